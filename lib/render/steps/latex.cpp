#include "render/steps/latex.hpp"

#include <fmt/core.h>

namespace ccs {
namespace {

std::string latex_name(std::string_view name) {
    std::string escaped;
    for (const char letter : name) {
        escaped += letter == '^'                                     ? "\\hat{\\ }"
                   : letter == '-'                                   ? "\\mbox{-}"
                   : letter == '`'                                   ? "\\mbox{`}"
                   : letter == '_' || letter == '#' || letter == '%' ? std::string{'\\', letter}
                                                                     : std::string{letter};
    }
    return "{\\mathit{" + escaped + "}}";
}

std::string_view latex_sign(char sign) {
    switch (sign) {
        case '|': return "\\mid ";
        case '\\': return "\\setminus ";
        case '{': return "\\{";
        case '}': return "\\}";
        case '%': return "\\bmod ";
        case '*': return "\\cdot ";
        case '!': return "{!}";
        case '?': return "{?}";
        case ':': return "{:}";
        case '.': return ".\\allowbreak ";
        case ',': return ",\\allowbreak ";
        default: return "";
    }
}

/// What stands between the marks of a printed term: signs and numbers.
std::string latex_signs(std::string_view text) {
    constexpr std::string_view differs = " != ";
    std::string result;
    while (!text.empty()) {
        const std::string_view sign = latex_sign(text[0]);
        result += text.starts_with(differs) ? "\\neq " : sign.empty() ? text.substr(0, 1) : sign;
        text.remove_prefix(text.starts_with(differs) ? differs.size() : 1);
    }
    return result;
}

}  // namespace

std::string latex(const Printed& printed) {
    const std::string_view text = printed.text;
    std::string result;
    std::size_t done = 0;
    for (const auto& [role, from, to] : printed.marks) {
        const std::string_view word = text.substr(from, to - from);
        result += latex_signs(text.substr(done, from - done));
        done = to;
        switch (role) {
            case Printed::Role::name: result += latex_name(word); break;
            case Printed::Role::co_name: result += "\\overline" + latex_name(word.substr(1)); break;
            case Printed::Role::keyword: result += fmt::format("\\ \\mathbf{{{}}}\\ ", word); break;
            case Printed::Role::silent: result += "\\tau "; break;
            case Printed::Role::highlight: done = from; break;
        }
    }
    return result + latex_signs(text.substr(done));
}

std::string latex_text(std::string_view text) {
    std::string result;
    for (const char& letter : text) {
        const std::string_view rest = text.substr(&letter - text.data());
        if (rest.starts_with("'s ")) {
            result += letter;  // any other apostrophe is a prime
        } else if (std::string_view("_#%&${}").find(letter) != std::string_view::npos) {
            result += {'\\', letter};
        } else if (std::string_view("|<>'").find(letter) != std::string_view::npos) {
            result += {'$', letter, '$'};
        } else {
            result += letter == '\\'  ? "$\\setminus$"
                      : letter == '~' ? "$\\sim$"
                      : letter == '^' ? "\\^{}"
                      : letter == '`' ? "{}`"
                                      : std::string{letter};
        }
    }
    return result;
}

std::string latex_document(const std::string& body, std::string_view preamble) {
    return "\\documentclass{article}\n\\usepackage{amsmath}\n\\pagestyle{empty}\n" +
           std::string(preamble) + "\\begin{document}\n" + body + "\\end{document}\n";
}

}  // namespace ccs

#include "render/typeset.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "base/system.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

bool in_name(char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 ||
           std::string_view("_#^").find(letter) != std::string_view::npos;
}

std::string latex_word(std::string_view word, bool is_co_name, bool is_action) {
    constexpr auto keywords =
        std::to_array<std::string_view>({"if", "then", "else", "sum", "par", "rec", "in", "for",
                                         "and", "or", "not", "forall", "exists"});
    if (word == "tau") {
        return "\\tau ";
    }
    if (std::isdigit(static_cast<unsigned char>(word[0])) != 0) {
        return std::string(word);
    }
    std::string escaped;
    for (const char letter : word) {
        escaped += letter == '^'                    ? "\\hat{\\ }"
                   : letter == '-'                  ? "\\mbox{-}"
                   : letter == '_' || letter == '#' ? std::string{'\\', letter}
                                                    : std::string{letter};
    }
    if (!is_action && std::ranges::find(keywords, word) != keywords.end()) {
        return fmt::format("\\ \\mathbf{{{}}}\\ ", word);
    }
    return fmt::format("{}{{\\mathit{{{}}}}}", is_co_name ? "\\overline" : "", escaped);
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

/// A printed term, for math mode.
std::string latex(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        const bool is_co_name = text[at] == '\'' && at + 1 < text.size() && in_name(text[at + 1]) &&
                                (at == 0 || !in_name(text[at - 1]));
        const std::size_t start = at + (is_co_name ? 1 : 0);
        std::size_t end = start;
        while (end < text.size() && (in_name(text[end]) || (text[end] == '-' && end > start))) {
            ++end;
        }
        if (text.substr(at, 4) == " != ") {
            result += "\\neq ";
            end = at + 4;
        } else if (end > start) {
            // A keyword is followed by a blank, and an action by its dot, value or index.
            const bool is_action = end == text.size() || text[end] != ' ';
            result += latex_word(text.substr(start, end - start), is_co_name, is_action);
        } else {
            result += latex_sign(text[at]).empty() ? text.substr(at, 1) : latex_sign(text[at]);
        }
        at = std::max(end, at + 1);
    }
    return result;
}

std::string document(const std::string& body) {
    return "\\documentclass{article}\n\\usepackage{amsmath}\n\\pagestyle{empty}\n\\begin{document}"
           "\n" +
           body + "\\end{document}\n";
}

/// Terms are set as paragraphs, so that long ones break into lines.
std::string item(const std::string& mark, const std::string& content) {
    return fmt::format("\\item[{{{}}}] {}\n", mark, content);
}

std::string item_list(const std::string& items) {
    return document("\\begin{list}{}{\\raggedright\\setlength{\\itemsep}{0pt}}\n" + items +
                    "\\end{list}\n");
}

void draw(const ProofTree& tree, const std::string& lead, const std::string& margin,
          std::string& out) {
    check_stack();
    out += fmt::format("{}[{}]  {}  --{}-->  {}\n", lead, tree.rule, tree.source, tree.action,
                       tree.target);
    for (const ProofTree& premise : tree.premises) {
        const bool is_last = &premise == &tree.premises.back();
        draw(premise, margin + (is_last ? "└─ " : "├─ "), margin + (is_last ? "   " : "│  "), out);
    }
}

std::string fraction(const ProofTree& tree) {
    check_stack();
    std::string premises;
    for (const ProofTree& premise : tree.premises) {
        premises += (premises.empty() ? "" : " \\qquad ") + fraction(premise);
    }
    return fmt::format("\\dfrac{{{}}}{{{} \\xrightarrow{{{}}} {}}}\\,\\text{{\\scriptsize {}}}\n",
                       premises, latex(tree.source), latex(tree.action), latex(tree.target),
                       tree.rule);
}

}  // namespace

std::string as_text(const Terms& terms, const Equation& equation) {
    const std::string term = "    " + print(terms, equation.term) + "\n";
    return equation.law == Law::given
               ? term
               : fmt::format("  =   {{ {} }}\n{}", statement_of(equation.law), term);
}

std::string as_text(const Terms& terms, const Derivation& derivation) {
    std::string text;
    for (const Equation& equation : derivation) {
        terms.budget().claim(text.size());
        text += as_text(terms, equation);
    }
    return text;
}

std::string as_text(const ProofTree& tree) {
    std::string text;
    draw(tree, "", "", text);
    return text;
}

std::string as_latex(const Terms& terms, const Derivation& derivation) {
    std::string items;
    for (const Equation& equation : derivation) {
        terms.budget().claim(2 * items.size());
        if (equation.law != Law::given) {
            const std::string law = name_of(equation.law);
            items += item(
                "$=$",
                "\\quad\\{ " + (equation.law == Law::unit ? "$" + latex(law) + "$" : law) + " \\}");
        }
        items += item("", "$" + latex(print(terms, equation.term)) + "$");
    }
    return item_list(items);
}

std::string as_latex(const ClosedSystem& system) {
    std::string items;
    for (const ClosedSystem::Line& line : system.lines) {
        items += item("$" + latex(line.name) + "$", "$= " + latex(line.expansion) + "$");
    }
    return item_list(items);
}

// A tree is often wider than a page, so the page is made to fit it.
std::string as_latex(const ProofTree& tree) {
    return document(
        "\\setbox0\\hbox{$" + fraction(tree) +
        "$}\n\\hoffset=-0.8in \\voffset=-0.8in\n\\pdfpagewidth=\\dimexpr\\wd0+0.4in\\relax\n"
        "\\pdfpageheight=\\dimexpr\\ht0+\\dp0+0.4in\\relax\n\\shipout\\box0\n");
}

}  // namespace ccs

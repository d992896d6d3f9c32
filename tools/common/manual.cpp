#include "common/manual.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "common/console.hpp"
#include "render/english.hpp"

namespace ccs::tools {
namespace {

constexpr std::string_view exit_statuses =
    "0 done, and every query holds; 1 a query fails; 2 bad input or usage; 3 a limit was reached, "
    "so the answer is unknown. With mixed results, 2 wins over 1 and 1 over 3.";

std::string heading(const Option& option) {
    return joined(names_of(option), ", ") +
           (option.value_name.empty() ? "" : " " + option.value_name);
}

std::string description(const Option& option) {
    return option.help + (option.choices.empty() ? "" : ": " + listed(option.choices, "or"));
}

std::string roff(std::string_view text) {
    std::string result = "\\&";
    for (const char letter : text) {
        result += letter == '-'    ? "\\-"
                  : letter == '\'' ? "\\(aq"
                  : letter == '\\' ? "\\e"
                                   : std::string{letter};
    }
    return result;
}

}  // namespace

std::vector<std::string> names_of(const Option& option) {
    std::vector<std::string> names(1);
    for (const char letter : option.names) {
        if (letter == ',') {
            names.emplace_back();
        } else {
            names.back() += letter;
        }
    }
    return names;
}

std::string help_text(const Manual& manual) {
    constexpr std::size_t width = 96;
    constexpr std::size_t column = 30;
    std::string text = fmt::format("{}: {}\n\nUsage:\n", manual.name, manual.summary);
    for (const auto& [form, effect] : manual.usage) {
        text += fmt::format("  {} {}\n      {}\n", manual.name, form, effect);
    }
    text += "\nA FILE of '-' is standard input.\n\nOptions:\n";
    for (const Option& option : manual.options) {
        text +=
            wrapped(fmt::format("  {:<{}}  {}", heading(option), column - 4, description(option)),
                    width, column) +
            "\n";
    }
    return text + "\n" + wrapped(fmt::format("Exit status: {}", exit_statuses), width, 0) + "\n";
}

std::string manual_page(const Manual& manual) {
    std::string text =
        fmt::format(".TH {0} 1 \"\" \"ccs {1}\"\n.SH NAME\n{0} \\- {2}\n.SH SYNOPSIS\n",
                    manual.name, CCS_VERSION, manual.summary);
    for (const auto& [form, effect] : manual.usage) {
        text +=
            fmt::format(".TP\n\\fB{}\\fR {}\n{}\n", roff(manual.name), roff(form), roff(effect));
    }
    text += ".SH OPTIONS\n";
    for (const Option& option : manual.options) {
        text +=
            fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(heading(option)), roff(description(option)));
    }
    return text + fmt::format(
                      ".SH EXIT STATUS\n{}\n.SH ENVIRONMENT\n.TP\n.B NO_COLOR\nTurns colour off.\n"
                      ".SH SEE ALSO\n{}\n",
                      exit_statuses,
                      roff("ccs-check(1), ccs-lts(1), ccs-step(1), and the manual and the examples "
                           "under share/doc/ccs and share/ccs in the installation prefix."));
}

std::string bash_completion(const Manual& manual) {
    std::string cases;
    std::vector<std::string> all;
    for (const Option& option : manual.options) {
        const std::vector<std::string> names = names_of(option);
        all.insert(all.end(), names.begin(), names.end());
        if (!option.choices.empty()) {
            cases += fmt::format("        {}) words='{}' ;;\n", joined(names, "|"),
                                 joined(option.choices, " "));
        }
    }
    return fmt::format(R"(_{0}() {{
    local current=${{COMP_WORDS[COMP_CWORD]}} words=
    case ${{COMP_WORDS[COMP_CWORD - 1]}} in
{1}        *) [[ $current == -* ]] && words='{2}' ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _{0} {0}
)",
                       manual.name, cases, joined(all, " "));
}

std::string zsh_completion(const Manual& manual) {
    std::string text = fmt::format("#compdef {}\n_arguments \\\n", manual.name);
    for (const Option& option : manual.options) {
        const std::string values =
            option.choices.empty() ? "_files" : "(" + joined(option.choices, " ") + ")";
        for (const std::string& name : names_of(option)) {
            text += fmt::format(
                "  '*{}{}' \\\n", name,
                option.value_name.empty() ? "" : fmt::format(":{}:{}", option.value_name, values));
        }
    }
    return text + "  '*:file:_files'\n";
}

}  // namespace ccs::tools

#include "render/steps/typeset.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/stack.hpp"
#include "base/text.hpp"
#include "render/answer_json.hpp"
#include "render/english.hpp"
#include "terms/print.hpp"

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

/// For math mode.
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

std::string_view rule_name(Rule rule) {
    switch (rule) {
        case Rule::prefix: return "prefix";
        case Rule::sum: return "sum";
        case Rule::composition: return "composition";
        case Rule::handshake: return "composition, handshake";
        case Rule::restriction: return "restriction";
        case Rule::relabelling: return "relabelling";
        case Rule::identifier: return "identifier";
        case Rule::recursion: return "recursion";
        case Rule::guard: break;
    }
    return "guard";
}

/// Its name and, for a numbered one, its equation.
std::string statement_of(Law law) {
    constexpr auto equations = std::to_array<std::string_view>(
        {"P + Q = Q + P", "(P + Q) + R = P + (Q + R)", "P + P = P", "P + 0 = P",
         "P + tau.P = tau.P", "a.tau.P = a.P", "a.(P + tau.Q) = a.(P + tau.Q) + a.Q", "0 \\ L = 0",
         "(P + Q) \\ L = P \\ L + Q \\ L", "(a.P) \\ L = 0 if a is in L, else a.(P \\ L)",
         "0[f] = 0", "(P + Q)[f] = P[f] + Q[f]", "(a.P)[f] = f(a).(P[f])"});
    static_assert(equations.size() == numbered_laws.size());
    const std::string name = in_words(name_of(law));
    return number_of(law) == 0 ? name
                               : fmt::format("{}: {}", name, equations.at(number_of(law) - 1));
}

std::string latex_document(const std::string& body) {
    return "\\documentclass{article}\n\\usepackage{amsmath}\n\\pagestyle{empty}\n\\begin{document}"
           "\n" +
           body + "\\end{document}\n";
}

/// Terms are set as paragraphs, so that long ones break into lines.
std::string item(const std::string& mark, const std::string& content) {
    return fmt::format("\\item[{{{}}}] {}\n", mark, content);
}

std::string item_list(const std::string& items) {
    return latex_document("\\begin{list}{}{\\raggedright\\setlength{\\itemsep}{0pt}}\n" + items +
                          "\\end{list}\n");
}

void draw_tree(const ProofTree& tree, const std::string& lead, const std::string& margin,
               std::string& out) {
    check_stack();
    out += fmt::format("{}[{}]  {}  --{}-->  {}\n", lead, rule_name(tree.rule), tree.source.text,
                       tree.action.text, tree.target.text);
    for (const ProofTree& premise : tree.premises) {
        const bool is_last = &premise == &tree.premises.back();
        draw_tree(premise, margin + (is_last ? "└─ " : "├─ "), margin + (is_last ? "   " : "│  "),
                  out);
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
                       rule_name(tree.rule));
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

std::string as_text(const ClosedSystem& system) {
    std::string text = system.has_caal_letters ? fmt::format("{}\n", caal_heading) : "";
    if (!system.symbols.empty()) {
        text +=
            fmt::format("type {} = {{{}}};\n", system.symbols_type, joined(system.symbols, ", "));
    }
    for (const ClosedSystem::Line& line : system.lines) {
        text +=
            fmt::format("{} = {};   // {}\n", line.name.text, line.expansion.text, line.meaning);
    }
    return text;
}

std::string as_text(const ProofTree& tree) {
    std::string text;
    draw_tree(tree, "", "", text);
    return text;
}

std::string as_json(const Terms& terms, const Derivation& derivation, const Answer* verdict) {
    NamedSteps steps;
    for (std::size_t letters = 0; const Equation& step : derivation) {
        letters += steps.emplace_back(print(terms, step.term), name_of(step.law)).first.size();
        terms.budget().claim(2 * letters);
    }
    return as_json(steps, verdict);
}

std::string as_latex(const Terms& terms, const Derivation& derivation) {
    std::string items;
    for (const Equation& equation : derivation) {
        terms.budget().claim(2 * items.size());
        if (equation.law != Law::given) {
            const std::string law =
                equation.law == Law::unit ? "$0 \\mid P = P$" : in_words(name_of(equation.law));
            items += item("$=$", "\\quad\\{ " + law + " \\}");
        }
        items += item("", "$" + latex(marked_up(terms, equation.term)) + "$");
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
    return latex_document(
        "\\setbox0\\hbox{$" + fraction(tree) +
        "$}\n\\hoffset=-0.8in \\voffset=-0.8in\n\\pdfpagewidth=\\dimexpr\\wd0+0.4in\\relax\n"
        "\\pdfpageheight=\\dimexpr\\ht0+\\dp0+0.4in\\relax\n\\shipout\\box0\n");
}

}  // namespace ccs

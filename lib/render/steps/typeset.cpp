#include "render/steps/typeset.hpp"

#include <fmt/core.h>

#include "base/stack.hpp"
#include "base/text.hpp"
#include "render/steps/latex.hpp"
#include "terms/print.hpp"

namespace ccs {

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
        case Rule::no_delay: return "no delay";
        case Rule::time: return "time passes";
        case Rule::termination: return "composition, termination";
        case Rule::sequence: return "sequence";
        case Rule::divergence: return "divergence";
        case Rule::guard: break;
    }
    return "guard";
}

namespace {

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

std::string as_latex(const ClosedSystem& system) {
    // Terms are set as paragraphs, so that long ones break into lines.
    std::string items;
    for (const ClosedSystem::Line& line : system.lines) {
        items += fmt::format("\\item[{{${}$}}] $= {}$\n", latex(line.name), latex(line.expansion));
    }
    return latex_document("\\begin{list}{}{\\raggedright\\setlength{\\itemsep}{0pt}}\n" + items +
                          "\\end{list}\n");
}

// A tree is often wider than a page, so the page is made to fit it.
std::string as_latex(const ProofTree& tree) {
    return latex_document(
        "\\setbox0\\hbox{$" + fraction(tree) +
        "$}\n\\hoffset=-0.8in \\voffset=-0.8in\n\\pdfpagewidth=\\dimexpr\\wd0+0.4in\\relax\n"
        "\\pdfpageheight=\\dimexpr\\ht0+\\dp0+0.4in\\relax\n\\shipout\\box0\n");
}

}  // namespace ccs

#include "render/steps/proof_export.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>
#include <sstream>

#include "algebra/shared_restriction.hpp"
#include "render/answer_json.hpp"
#include "render/answer_text.hpp"
#include "render/english.hpp"
#include "render/steps/latex.hpp"
#include "render/steps/proof_text.hpp"

namespace ccs {
namespace {

using Json = nlohmann::ordered_json;

std::string latex_sign_of(Relation relation) {
    return relation == Relation::strong ? "\\sim " : relation == Relation::weak ? "\\approx " : "=";
}

/// `\row{A}{B}` is a paragraph whose further lines hang under B, so a long term breaks well.
constexpr std::string_view proof_preamble =
    R"(\addtolength{\oddsidemargin}{-4em}\addtolength{\textwidth}{8em}
\setlength{\parindent}{0pt}\setlength{\parskip}{1pt}\raggedright
\newlength{\lead}
\newcommand{\row}[2]{\settowidth{\lead}{#1}\hangindent\dimexpr\lead+3em\relax#1#2\par}
\newcommand{\why}[1]{\hfill\penalty0\hbox{\qquad}\nobreak\hfill{\small\{\,#1\,\}}}
)";

std::string latex_reason(const Equation& step) {
    return step.law == Law::unit          ? "$0 \\mid P = P$"
           : step.law == Law::guarded_tau ? "$a.(P \\mid \\tau.Q) = a.(P \\mid Q)$"
           : step.law == Law::first_tau   ? "$\\tau.P \\approx P$"
                                          : latex_text(reason_of(step, false));
}

struct ProofTypesetter {
    [[nodiscard]] std::string math(Term term) const { return latex(marked_up(terms, term)); }

    /// One summand a line. `lead` stands before the first, and takes room before the others. There
    /// may be a reason for the whole, or one for each summand.
    void rows(const std::string& lead, const std::string& sign, Process term,
              std::vector<std::string> reasons = {}) {
        terms.budget().claim(2 * out.size());
        std::ranges::reverse(reasons);
        std::istringstream lines(
            latex(laid_out(terms, without_restriction(terms, term, restriction), 0)));
        const bool is_sum = terms.kind(term) == Kind::choice;
        std::string start =
            fmt::format("\\qquad${}{}$", lead,
                        sign.empty() ? (is_sum ? "\\phantom{{}+{}}" : "{}") : "{}" + sign + "{}");
        for (std::string line; std::getline(lines, line);) {
            const std::size_t indent = line.find_first_not_of(' ');
            const bool ends = lines.peek() == EOF || (reasons.size() > 1 && lines.peek() == '+');
            const std::string reason =
                ends && !reasons.empty() ? "\\why{" + reasons.back() + "}" : "";
            reasons.resize(reasons.size() - (reason.empty() ? 0 : 1));
            out += fmt::format("\\row{{{}\\hspace*{{{:.1f}em}}}}{{${{}}{}${}}}\n", start,
                               0.6 * static_cast<double>(indent), line.substr(indent), reason);
            start = fmt::format("\\qquad$\\phantom{{{}}}$", lead);
        }
    }

    [[nodiscard]] std::vector<std::string> reasons_of(const Equation& step) const {
        if (!tells_each_summand(terms, step)) {
            return {latex_reason(step)};
        }
        std::vector<std::string> reasons;
        reasons.reserve(step.details.size());
        for (const Message& detail : step.details) {
            reasons.push_back(latex_text(in_words(detail)));
        }
        return reasons;
    }

    void operator()(const Remark& remark) {
        std::string text = latex_text(in_words(remark.text));
        for (std::size_t at = 0; (at = text.find("\n- ")) != std::string::npos;) {
            text.replace(at, 3, "\\par\\quad-- ");
        }
        out += fmt::format("\\{}skip {}\\par\\nobreak\n", remark.starts_section ? "big" : "small",
                           text);
    }
    void operator()(const Range& range) {
        out += fmt::format("\\row{{\\qquad}}{{${} \\in {}$}}\n",
                           math(terms.variable(range.variable)), math(range.domain));
    }
    void operator()(const Naming& naming) {
        rows(math(naming.name), "\\stackrel{\\mathrm{def}}{=}", naming.body);
    }

    void operator()(const Derivation& steps) {
        constexpr std::size_t longest_lead = 20;
        const bool shares_line =
            is_compact && steps.size() > 1 && print(terms, steps[0].term).size() <= longest_lead;
        std::string lead = shares_line ? math(steps[0].term) : "\\quad ";
        out += "\\smallskip\n";
        if (!shares_line) {
            rows("", "", steps[0].term);
        }
        for (const Equation& step : std::span(steps).subspan(1)) {
            if (is_compact) {
                rows(lead, latex_sign_of(step.sign), step.term, reasons_of(step));
                lead = &step == &steps[1] ? "\\phantom{" + lead + "}" : lead;
            } else {
                out += fmt::format("\\row{{${}$\\qquad}}{{\\{{ {} \\}}}}\n",
                                   latex_sign_of(step.sign), latex_reason(step));
                rows("", "", step.term);
            }
        }
    }

    Terms& terms;
    Term restriction;
    /// Whether reasons stand beside the terms.
    bool is_compact;
    std::string out = {};
};

Json steps_json(const Terms& terms, const Derivation& derivation) {
    Json steps = Json::array();
    for (std::size_t letters = 0; const Equation& step : derivation) {
        const std::string term = print(terms, step.term);
        terms.budget().claim(2 * (letters += term.size()));
        steps.push_back({{"term", term}, {"law", in_words(name_of(step.law))}});
        if (step.sign == Relation::weak) {
            steps.back()["sign"] = sign_of(step.sign);
        }
    }
    return steps;
}

Json proof_json(Terms& terms, const Proof& proof) {
    Json document = {{"steps", Json::array()}};
    Json parts = Json::array();
    for (const Proof::Part& part : proof.parts) {
        if (const auto* const range = std::get_if<Range>(&part)) {
            parts.push_back({{"variable", print(terms, terms.variable(range->variable))},
                             {"domain", print(terms, range->domain)}});
        } else if (const auto* const naming = std::get_if<Naming>(&part)) {
            parts.push_back(
                {{"name", print(terms, naming->name)}, {"term", print(terms, naming->body)}});
        } else if (const auto* const steps = std::get_if<Derivation>(&part)) {
            parts.push_back({{"steps", document["steps"] = steps_json(terms, *steps)}});
        }
    }
    if (parts.size() > 1) {
        document["parts"] = std::move(parts);
    }
    return document;
}

std::string_view word_for(Correction::Kind kind) {
    switch (kind) {
        case Correction::Kind::false_step: return "false";
        case Correction::Kind::leap: return "leap";
        case Correction::Kind::wrong_law: return "wrong law";
        case Correction::Kind::undecided: break;
    }
    return "undecided";
}

}  // namespace

std::string as_latex(Terms& terms, const Proof& proof) {
    ProofTypesetter typesetter{terms, shared_restriction(terms, proof),
                               proof.all<Derivation>().size() > 1};
    if (const std::optional<Theorem>& theorem = proof.theorem) {
        std::string quantifiers;
        for (const Name variable : proof.processes) {
            quantifiers +=
                fmt::format("\\forall {}.\\ ", typesetter.math(terms.variable(variable)));
        }
        for (const auto& [variable, domain] : theorem->ranges) {
            quantifiers +=
                fmt::format("\\forall {} \\in {}.\\ ", typesetter.math(terms.variable(variable)),
                            typesetter.math(domain));
        }
        typesetter.out +=
            fmt::format("\\textbf{{Theorem.}} ${}{} {} {}$\\par\\smallskip\n", quantifiers,
                        typesetter.math(theorem->left), latex_sign_of(theorem->relation),
                        typesetter.math(theorem->right));
    }
    if (typesetter.restriction != no_term) {
        typesetter.out += fmt::format("Each composition $P$ stands for $P {}$.\\par\n",
                                      typesetter.math(typesetter.restriction));
    }
    for (const Proof::Part& part : proof.parts) {
        std::visit(typesetter, part);
    }
    return latex_document(typesetter.out, proof_preamble);
}

std::string as_json(Terms& terms, const Proof& proof, const Answer* verdict) {
    Json document = proof_json(terms, proof);
    if (verdict != nullptr) {
        document["verdict"] = word_for(verdict->verdict);
        if (verdict->verdict == Verdict::fails) {
            document["formula"] = verdict->formula;
            document["explanation"] = in_words(*verdict).explanation;
        }
    }
    return dumped(document);
}

std::string as_json(Terms& terms, const Marking& marking) {
    Json document = {{"correct", marking.is_correct},
                     {"message", in_words(marking.summary)},
                     {"laws", Json::array()},
                     {"faults", Json::array()}};
    for (const auto& [line, law, remark] : marking.laws_found) {
        document["laws"].push_back({{"line", line}, {"law", in_words(name_of(law))}});
    }
    for (const Correction& correction : marking.corrections) {
        Json fault = {{"line", correction.diagnostic.position.line},
                      {"kind", word_for(correction.kind)},
                      {"message", in_words(correction.diagnostic.message)}};
        if (correction.refutation) {
            fault["formula"] = correction.refutation->formula;
        }
        if (correction.steps_between) {
            fault["between"] = proof_json(terms, *correction.steps_between);
        }
        document["faults"].push_back(std::move(fault));
    }
    return dumped(document);
}

}  // namespace ccs

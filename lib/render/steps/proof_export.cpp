#include "render/steps/proof_export.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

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

struct ProofTypesetter {
    std::string math(Term term) const { return latex(marked_up(terms, term)); }
    std::string lines(Process term) const {
        terms.budget().claim(2 * items.size());
        return std::string(terms.kind(term) == Kind::choice ? "$\\phantom{{}+{}}" : "$") +
               latex(laid_out(terms, without_restriction(terms, term, restriction), 0)) + "$";
    }
    void sentence(const std::string& text) {
        items += latex_item("", "\\hspace*{-\\leftmargin}" + text);
    }

    void operator()(const Remark& remark) {
        items += remark.starts_section ? "\\medskip\n" : "";
        sentence(latex_text(in_words(remark.text)));
    }
    void operator()(const Range& range) {
        sentence(fmt::format("Let ${} \\in {}$.", math(terms.variable(range.variable)),
                             math(range.domain)));
    }
    void operator()(const Naming& naming) {
        const bool is_sum = terms.kind(naming.body) == Kind::choice;
        items += latex_item(
            "", fmt::format("${} \\stackrel{{\\mathrm{{def}}}}{{=}} {{}}${}{}", math(naming.name),
                            is_sum ? "\\\\\n" : "", lines(naming.body)));
    }
    void operator()(const Derivation& steps) {
        items += items.empty() ? "" : "\\smallskip\n";
        for (const Equation& step : steps) {
            if (step.law != Law::given) {
                const std::string law =
                    step.law == Law::unit          ? "$0 \\mid P = P$"
                    : step.law == Law::guarded_tau ? "$a.(P \\mid \\tau.Q) = a.(P \\mid Q)$"
                    : step.law == Law::first_tau   ? "$\\tau.P \\approx P$"
                                                   : latex_text(reason_of(step, false));
                items +=
                    latex_item("$" + latex_sign_of(step.sign) + "$", "\\quad\\{ " + law + " \\}");
            }
            items += latex_item("", lines(step.term));
        }
    }

    Terms& terms;
    Term restriction;
    std::string items = {};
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
    ProofTypesetter typesetter{terms, shared_restriction(terms, proof)};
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
        typesetter.sentence(fmt::format(
            "\\textbf{{Theorem.}} ${}{} {} {}$", quantifiers, typesetter.math(theorem->left),
            latex_sign_of(theorem->relation), typesetter.math(theorem->right)));
    }
    if (typesetter.restriction != no_term) {
        typesetter.sentence(fmt::format("Each composition $P$ stands for $P {}$.",
                                        typesetter.math(typesetter.restriction)));
    }
    for (const Proof::Part& part : proof.parts) {
        std::visit(typesetter, part);
    }
    return latex_list(typesetter.items);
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
    for (const auto& [line, law] : marking.laws_found) {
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

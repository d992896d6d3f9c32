#include "render/page/terms_json.hpp"

#include "algebra/subterms.hpp"
#include "base/stack.hpp"
#include "base/text.hpp"
#include "render/english.hpp"
#include "render/steps/proof_export.hpp"
#include "render/steps/proof_text.hpp"
#include "render/steps/typeset.hpp"

namespace ccs::page {

namespace {

std::string_view role_name(Printed::Role role) {
    switch (role) {
        case Printed::Role::name: return "name";
        case Printed::Role::co_name: return "co-name";
        case Printed::Role::keyword: return "keyword";
        case Printed::Role::silent: return "silent";
        case Printed::Role::highlight: break;
    }
    return "highlight";
}

/// The text in a range. `next` is the first mark that has not been used.
Json parts_json(const Printed& printed, std::size_t from, std::size_t to, std::size_t& next) {
    check_stack();
    Json parts = Json::array();
    const auto add_text = [&](std::size_t end) {
        if (from < end) {
            parts.push_back(printed.text.substr(from, end - from));
        }
    };
    while (next < printed.marks.size() && printed.marks[next].from < to) {
        const Printed::Mark& mark = printed.marks[next++];
        add_text(mark.from);
        Json& part = parts.emplace_back();
        part["role"] = role_name(mark.role);
        part["parts"] = parts_json(printed, mark.from, mark.to, next);
        from = mark.to;
    }
    add_text(to);
    return parts;
}

Json derivation_json(Terms& terms, const Derivation& steps, bool is_open) {
    Json rows = Json::array();
    for (const Equation& step : steps) {
        const bool is_last = is_open && &step == &steps.back();
        const Process term = is_last ? Subterms(terms, step.term).highlighted() : step.term;
        Json& row = rows.emplace_back();
        row["term"] = marked_json(marked_up(terms, term));
        if (&step != steps.data()) {
            row["sign"] = sign_of(step.sign, true);
            row["reason"] = reason_of(step, true);
        }
    }
    return rows;
}

}  // namespace

Json marked_json(const Printed& printed) {
    std::size_t next = 0;
    return parts_json(printed, 0, printed.text.size(), next);
}

Json tree_json(const ProofTree& tree) {
    check_stack();
    Json premises = Json::array();
    for (const ProofTree& premise : tree.premises) {
        premises.push_back(tree_json(premise));
    }
    Json whole = {{"rule", rule_name(tree.rule)},
                  {"source", marked_json(tree.source)},
                  {"action", marked_json(tree.action)},
                  {"target", marked_json(tree.target)}};
    whole["premises"] = std::move(premises);
    return whole;
}

Json proof_json(Terms& terms, const Proof& proof, bool is_open) {
    Json parts = Json::array();
    for (const Proof::Part& part : proof.parts) {
        if (const auto* const steps = std::get_if<Derivation>(&part)) {
            parts.emplace_back()["steps"] =
                derivation_json(terms, *steps, is_open && &part == &proof.parts.back());
        } else if (const auto* const remark = std::get_if<Remark>(&part)) {
            parts.push_back({{"remark", in_words(remark->text)}});
        } else {
            parts.push_back({{"declares", trimmed(excerpt_text(terms, {&part, 1}, no_term))}});
        }
    }
    Json whole = {
        {"theorem", proof.theorem ? statement_of(terms, *proof.theorem, proof.processes) : ""},
        {"text", as_text(terms, proof)},
        {"latex", as_latex(terms, proof)}};
    whole["parts"] = std::move(parts);
    return whole;
}

}  // namespace ccs::page

#include "evidence/witness.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "base/encoding.hpp"
#include "dialects/json_text.hpp"
#include "equiv/bisimulation.hpp"
#include "evidence/state_space.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

std::vector<std::vector<std::string>> classes_by_name(
    LtsPair pair, Relation relation, Budget& budget,
    const std::function<std::string(State)>& name_of_state) {
    const Reduction reduction = reduce(std::move(pair.lts), relation, budget);
    std::vector<std::vector<std::string>> classes(reduction.lts.size());
    std::unordered_set<std::string> listed;
    for (State state; state < reduction.class_of.size(); ++state) {
        budget.spend(16);
        if (const auto [name, is_new] = listed.insert(name_of_state(state)); is_new) {
            classes[reduction.class_of[state]].push_back(*name);
        }
    }
    return classes;
}

}  // namespace

bool has_witness(const Query& query) {
    return query.kind == Query::Kind::equivalence && !is_preorder(query.relation);
}

Witness witness_of(Program& program, const Query& query) {
    Budget& budget = program.terms.budget();
    StateSpace left(program, query.left);
    StateSpace right(program, query.right);
    left.finish();
    right.finish();
    const std::size_t offset = left.generator().states();
    return {query.relation, print(program.terms, query.left), print(program.terms, query.right),
            classes_by_name(
                unite(left.take(), right.take(), budget), query.relation, budget, [&](State state) {
                    const Process term =
                        state < offset ? left.term(state) : right.term(State(state - offset));
                    return print(program.terms, program.unfolder.settle(term));
                })};
}

Witness witness_of(const Lts& left, const Lts& right, Relation relation, Budget& budget) {
    const auto name = [&](State state) {
        return state < left.size() ? fmt::format("left {}", std::uint32_t{state})
                                   : fmt::format("right {}", state - left.size());
    };
    return {relation, name(left.initial), name(State(left.size() + right.initial)),
            classes_by_name(unite(copy_of(left, budget), right, budget), relation, budget, name)};
}

std::vector<Witness> read_witnesses(Input& input, Budget& budget) {
    std::vector<Witness> witnesses;
    try {
        const std::string text = decoded(input.read_all(budget));
        budget.claim(3 * text.size());
        const auto document = parse_json(text);
        if (document.at("format") != "ccs-witness" || document.at("version") != witness_version) {
            throw InputError(say(Say::witness_version, input.name(), witness_version));
        }
        for (const auto& each : document.at("witnesses")) {
            witnesses.push_back({parse_relation(each.at("relation").get<std::string>(), false),
                                 each.at("left"), each.at("right"), each.at("classes")});
        }
    } catch (const nlohmann::json::exception& problem) {
        const std::string_view cause = problem.what();
        throw InputError(say(Say::not_a_witness, input.name(), cause.substr(cause.find(' ') + 1)));
    }
    if (witnesses.empty()) {
        throw InputError(say(Say::no_witness, input.name()));
    }
    return witnesses;
}

}  // namespace ccs

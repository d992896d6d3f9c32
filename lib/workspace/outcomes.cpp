#include "workspace/outcomes.hpp"

#include <algorithm>
#include <map>

#include "base/stack.hpp"
#include "evidence/state_space.hpp"
#include "lts/cycles.hpp"
#include "semantics/ends.hpp"
#include "terms/print.hpp"

namespace ccs {

namespace {

/// Numbers by size, and all else part by part or by its text.
std::weak_ordering compare_values(const Terms& terms, Term one, Term other) {
    check_stack();
    if (terms.kind(one) != terms.kind(other) || terms.kind(one) == Kind::integer ||
        terms.kind(one) == Kind::boolean) {
        return std::pair(terms.kind(one), terms.number(one)) <=>
               std::pair(terms.kind(other), terms.number(other));
    }
    if (terms.kind(one) == Kind::symbol) {
        return terms.text(one) <=> terms.text(other);
    }
    return std::lexicographical_compare_three_way(
        terms.parts(one).begin(), terms.parts(one).end(), terms.parts(other).begin(),
        terms.parts(other).end(),
        [&](Term left, Term right) { return compare_values(terms, left, right); });
}

std::vector<programs::Sighting::Cell> shared_cells(Program& program, Process state) {
    std::vector<programs::Sighting::Cell> cells;
    for (const Process each : sequential_parts(program.terms, program.unfolder.settle(state))) {
        const std::optional<programs::Sighting> seen = program.parts.sight(each);
        if (seen && seen->part->kind == programs::Part::Kind::store && !seen->part->is_semaphore) {
            std::ranges::copy(seen->cells, std::back_inserter(cells));
        }
    }
    return cells;
}

bool has_cycle(const Lts& lts, Budget& budget) {
    bool is_found = false;
    for_each_cycle_set(lts, std::vector<bool>(lts.size(), true),
                       std::vector<std::uint8_t>(lts.labels.size()), budget,
                       [&](std::span<const State> /*states*/) { is_found = true; });
    return is_found;
}

}  // namespace

Outcomes outcomes_of(Program& program, Process process) {
    Terms& terms = program.terms;
    StateSpace space(program, process, {.engine = std::string(plain_engine)});
    if (std::ranges::none_of(sequential_parts(terms, program.unfolder.settle(process)),
                             [&](Process each) { return program.parts.sight(each).has_value(); })) {
        throw InputError(say(Say::not_a_program, print_short(terms, process)));
    }
    if (program.calculus.is_timed()) {
        throw LimitError(say(Say::outcomes_untimed));
    }
    space.finish();
    const Lts& lts = space.system();
    Outcomes outcomes{.may_loop = has_cycle(lts, terms.budget())};
    const auto is_less = [&](Term one, Term other) {
        return compare_values(terms, one, other) < 0;
    };
    std::map<Term, std::vector<Component::Parameter>, decltype(is_less)> finals(is_less);
    Ends ends(terms, program.unfolder);
    for (State state; state < lts.size(); ++state) {
        if (!lts.out(state).empty()) {
            continue;
        }
        if (!ends.is_proper(space.term(state))) {
            outcomes.may_deadlock = true;
            continue;
        }
        std::vector<Term> values;
        std::vector<Component::Parameter> named;
        for (const programs::Sighting::Cell& cell : shared_cells(program, space.term(state))) {
            values.push_back(cell.value);
            named.push_back({programs::subscripted(terms, cell.datum->name, cell.index),
                             print(terms, cell.value)});
        }
        finals.emplace(terms.make({Kind::list}, values), std::move(named));
    }
    for (auto& [values, named] : finals) {
        outcomes.finals.push_back(std::move(named));
    }
    return outcomes;
}

}  // namespace ccs

#include "prover/recursive.hpp"

#include <algorithm>

#include "algebra/derivations.hpp"
#include "lts/cycles.hpp"
#include "prover/manuscript.hpp"
#include "prover/minimal_system.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

/// The states of both sides, and their classes.
struct Sides {
    Sides(Program& program, const Theorem& theorem, bool is_symbolic, std::uint64_t longest)
        : forms(program),
          patterns(program, forms),
          graph(program, forms, patterns, is_symbolic, longest, theorem.ranges),
          left(graph.add_root(theorem.left, theorem.ranges)),
          right(graph.add_root(theorem.right, theorem.ranges)),
          minimal(program, graph, forms, theorem.relation, {right, left}) {}

    [[nodiscard]] bool are_related() const {
        return std::ranges::equal(
            left, right, [&](State one, State other) { return minimal.relates(one, other); });
    }

    Forms forms;
    Patterns patterns;
    StateGraph graph;
    std::vector<State> left;
    std::vector<State> right;
    MinimalSystem minimal;
};

class RecursiveProver {
public:
    RecursiveProver(Program& program, const Theorem& theorem, Sides& sides)
        : program_(program),
          terms_(program.terms),
          theorem_(theorem),
          sides_(sides),
          forms_(sides.forms),
          graph_(sides.graph),
          minimal_(sides.minimal),
          paper_(terms_, graph_, sides.patterns),
          is_replaced_(graph_.size()) {
        for (State state; state < graph_.size(); ++state) {
            equations_.push_back(graph_.sum(graph_[state].arcs));
        }
    }

    Proof prove() && {
        write_names();
        write_expansions();
        write_silent_loops();
        write_simplifications();
        write_solutions();
        write_conclusion();
        return std::move(paper_).finished(theorem_);
    }

private:
    using Family = StateGraph::Family;
    [[nodiscard]] Derivation stated(State state, Law law, std::vector<Message> details = {}) const {
        return {{graph_[state].name, Law::given}, {equations_[state], law, std::move(details)}};
    }

    void write_names() {
        paper_.start(say(Say::section_names));
        for (const Range& range : std::span(graph_.variables()).subspan(theorem_.ranges.size())) {
            paper_.write(range);
        }
        for (const Family& family : graph_.families()) {
            if (family.naming) {
                paper_.write(*family.naming);
            }
        }
        paper_.start(say(Say::section_minimal));
        for (const auto& [name, body] : minimal_.namings()) {
            paper_.write(Naming{name, sides_.patterns.with_inputs(body)});
        }
    }

    void write_expansions() {
        paper_.start(say(Say::section_expansion));
        paper_.write_all(paper_.for_each_state([&](State state) {
            if (!is_defined_so(program_, graph_, forms_, state)) {
                std::vector<Message> details;
                for (const std::vector<Message>& causes : graph_[state].causes) {
                    if (!causes.empty()) {
                        details.push_back(say(Say::ways_of_summand, causes));
                    }
                }
                return stated(state, Law::whole_expansion, details);
            }
            return minimal_.has(state) ? Derivation() : stated(state, Law::definition);
        }));
    }

    /// Appends the states that the term names, other than those of the minimal system.
    void add_unknowns(Process term, std::vector<State>& out, bool only_exposed = false) const {
        if (terms_.kind(term) == Kind::call) {
            if (const State state = graph_.named(term); state != no_state && !minimal_.has(state)) {
                out.push_back(state);
            }
        } else if (is_sequential(terms_, term) &&
                   (!only_exposed || terms_.kind(term) == Kind::choice ||
                    is_silent_prefix(terms_, term))) {
            const auto [first, last] = operand_range(terms_, term);
            for (std::size_t part = first; part < last; ++part) {
                add_unknowns(terms_.operand(term, part), out, only_exposed);
            }
        }
    }

    void find_unknowns() {
        is_unknown_.assign(graph_.size(), false);
        std::vector<State> pending;
        for (const std::vector<State>& side : {sides_.left, sides_.right}) {
            std::ranges::for_each(side,
                                  [&](State root) { add_unknowns(graph_[root].name, pending); });
        }
        while (!pending.empty()) {
            const State state = pending.back();
            pending.pop_back();
            if (!is_unknown_[state]) {
                is_unknown_[state] = true;
                add_unknowns(equations_[state], pending);
            }
        }
    }

    void write_silent_loops() {
        std::vector<Message> loops(graph_.size());
        const Lts lts = graph_.system();
        std::vector<std::uint8_t> is_barred(lts.labels.size(), 1);
        is_barred[tau] = theorem_.relation == Relation::strong ? 1 : 0;
        for_each_cycle_set(lts, std::vector<bool>(lts.size(), true), is_barred, terms_.budget(),
                           [&](std::span<const State> members) {
                               take_out_loop({members.begin(), members.end()}, loops);
                           });
        find_unknowns();
        paper_.start(say(Say::section_loops));
        paper_.write_all(paper_.for_each_state([&](State state) {
            return is_unknown_[state] && !loops[state].empty()
                       ? stated(state, Law::silent_loop, {loops[state]})
                       : Derivation();
        }));
    }

    void take_out_loop(std::vector<State> members, std::vector<Message>& loops) {
        make_set(members);
        StateGraph::Arcs exits;
        for (const State member : members) {
            std::ranges::copy_if(
                graph_[member].arcs, std::back_inserter(exits), [&](const StateGraph::Arc& arc) {
                    return (arc.label != Terms::silent ||
                            !std::ranges::binary_search(members, arc.target, std::less<>())) &&
                           std::ranges::count(exits, arc) == 0;
                });
        }
        const Process without = terms_.prefix(Terms::silent, graph_.sum(exits));
        const Message through = say(Say::loop_through, paper_.names_of(members));
        // A long sum is written for the first member only.
        constexpr std::size_t longest_repeated = 2;
        Process first = no_process;
        for (const State member : members) {
            equations_[member] =
                first != no_process && exits.size() > longest_repeated ? first : without;
            first = first == no_process && terms_.kind(graph_[member].name) == Kind::call
                        ? graph_[member].name
                        : first;
            loops[member] = through;
        }
    }

    /// With the equation of each replaced unknown in the place of its name.
    Process substituted(Process term) {
        return with_leaves(terms_, term, [&](Process leaf) {
            const State state = terms_.kind(leaf) == Kind::call ? graph_.named(leaf) : no_state;
            return state != no_state && is_replaced_[state] ? equations_[state] : leaf;
        });
    }

    void simplify(Derivation& steps) {
        for (Process next; (next = substituted(steps.back().term)) != steps.back().term;) {
            std::vector<State> used;
            add_unknowns(steps.back().term, used);
            std::erase_if(used, [&](State each) { return !is_replaced_[each]; });
            steps.push_back({next, Law::equation, {paper_.equations_of(used)}});
        }
        constexpr std::array laws = {Law::tau_prefix, Law::idempotence};
        normalise(forms_, steps,
                  std::span(laws).subspan(theorem_.relation == Relation::strong ? 1 : 0),
                  Forms::Reach::under_prefixes_and_sums);
    }

    /// Whether the state's equation would be a few prefixes before another unknown.
    bool passes_on(State state, Process side) {
        constexpr std::size_t longest_row = 3;
        for (std::size_t row = 0; row < longest_row && terms_.kind(side) == Kind::prefix; ++row) {
            side = terms_.continuation(side);
        }
        return terms_.kind(side) == Kind::call && side != graph_[state].name &&
               std::ranges::count(sides_.left, state) + std::ranges::count(sides_.right, state) ==
                   0;
    }

    /// Unless `is_last`, only an equation that can then replace its unknown is simplified.
    Derivation simplified(State state, bool is_last) {
        Derivation steps = stated(state, Law::equation, {paper_.equations_of({state})});
        simplify(steps);
        std::vector<State> unknowns;
        add_unknowns(steps.back().term, unknowns);
        if (unknowns.empty()) {
            append(steps, minimal_.reduce(steps.back().term));
        }
        is_replaced_[state] = !is_last && (unknowns.empty() || passes_on(state, steps.back().term));
        if (!is_last && !is_replaced_[state]) {
            return {};
        }
        is_unknown_[state] = !is_replaced_[state];
        equations_[state] = steps.back().term;
        steps = without_detours(forms_, steps);
        return steps.size() > 2 ? steps : Derivation();
    }

    void write_simplifications() {
        paper_.start(say(Say::section_simplification));
        const auto pass = [&](bool is_last) {
            paper_.write_all(paper_.for_each_state(
                [&](State state) {
                    return is_unknown_[state] ? simplified(state, is_last) : Derivation();
                },
                true));
        };
        for (std::vector<bool> before; before != is_replaced_;) {
            before = is_replaced_;
            pass(false);
        }
        pass(true);
    }

    void write_solutions() {
        const std::vector<Process> sides = equations_;
        std::vector<State> exposed;
        for (State state; state < graph_.size(); ++state) {
            if (is_unknown_[state]) {
                add_unknowns(sides[state], exposed, true);
                equations_[state] = minimal_.value_of(state);
                is_replaced_[state] = true;
            }
        }

        const std::vector<Derivation> solutions = paper_.for_each_state([&](State state) {
            return is_unknown_[state] ? stated(state, Law::unique_solution) : Derivation();
        });
        paper_.start(say(Say::section_solving));
        write_guesses(solutions);
        write_checks(sides);
        paper_.start(say(Say::section_uniqueness, theorem_.relation == Relation::strong ? 0
                                                  : exposed.empty()                     ? 1
                                                                                        : 2));
        paper_.write_all(solutions);
    }

    void write_guesses(const std::vector<Derivation>& solutions) {
        std::vector<Process> values;
        std::unordered_map<Process, std::vector<std::string>> unknowns;
        for (const Derivation& each : solutions) {
            if (!unknowns.contains(each[1].term)) {
                values.push_back(each[1].term);
            }
            unknowns[each[1].term].push_back(print(terms_, each[0].term));
        }
        for (const Process value : values) {
            paper_.write(Remark{say(Say::put_for, print(terms_, value), unknowns[value])});
        }
    }

    /// Shows that the values solve the equations, which have these right sides.
    void write_checks(const std::vector<Process>& sides) {
        // Many equations come to the same, and that is shown once.
        std::vector<std::pair<std::vector<State>, Derivation>> checks;
        std::unordered_map<Term, std::size_t> places;
        for (const Family& family : graph_.families()) {
            std::vector<Derivation> all;
            all.reserve(family.members.size());
            for (const State member : family.members) {
                all.push_back(is_unknown_[member] ? minimal_.reduce(substituted(sides[member]))
                                                  : Derivation());
            }
            for (Derivation& steps : paper_.merged(std::move(all), family.ranges)) {
                const auto [place, is_new] =
                    places.emplace(forms_.key(steps[0].term), checks.size());
                if (is_new) {
                    checks.emplace_back().second = std::move(steps);
                }
                checks[place->second].first.push_back(family.members[0]);
            }
        }
        for (const auto& [states, steps] : checks) {
            paper_.write(Remark{paper_.equations_of(states, Say::for_equations)});
            paper_.write(steps);
        }
    }

    /// From a side of the theorem to a process of the minimal system.
    Derivation down_from(Process side, State root) {
        Derivation steps = {{side, Law::given}, {graph_[root].name, Law::definition}};
        simplify(steps);
        append(steps, minimal_.reduce(steps.back().term));
        if (theorem_.relation == Relation::weak && is_silent_prefix(terms_, steps.back().term)) {
            steps.push_back(
                {terms_.continuation(steps.back().term), Law::first_tau, {}, Relation::weak});
        }
        return steps;
    }

    void write_conclusion() {
        paper_.start(say(Say::section_conclusion, theorem_.relation == Relation::strong));
        std::vector<Derivation> all;
        for (const Bindings& row : valuations(terms_, theorem_.ranges)) {
            const Process right = program_.evaluator.substitute(theorem_.right, row);
            Derivation steps = down_from(program_.evaluator.substitute(theorem_.left, row),
                                         sides_.left[all.size()]);
            append_reversed(steps, down_from(right, sides_.right[all.size()]));
            steps = without_detours(forms_, steps);
            if (steps.size() == 1) {
                steps.push_back({right, Law::rearrange});
            }
            all.push_back(std::move(steps));
        }
        paper_.write_all(paper_.merged(std::move(all), theorem_.ranges));
    }

    Program& program_;
    Terms& terms_;
    const Theorem& theorem_;
    Sides& sides_;
    Forms& forms_;
    StateGraph& graph_;
    MinimalSystem& minimal_;
    Manuscript paper_;
    /// For each state: the right side of its latest equation, whether it is an unknown of the
    /// system, and whether that side is put for it wherever it stands.
    std::vector<Process> equations_;
    std::vector<bool> is_unknown_;
    std::vector<bool> is_replaced_;
};

}  // namespace

std::optional<Proof> prove_by_unique_solution(Program& program, const Theorem& theorem,
                                              bool is_symbolic, std::uint64_t longest) {
    Sides sides(program, theorem, is_symbolic, longest);
    return sides.are_related() ? std::optional(RecursiveProver(program, theorem, sides).prove())
                               : std::nullopt;
}

bool are_related(Program& program, const Theorem& theorem, std::uint64_t longest) {
    return Sides(program, theorem, false, longest).are_related();
}

}  // namespace ccs

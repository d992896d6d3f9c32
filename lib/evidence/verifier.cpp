#include "evidence/verifier.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <set>

#include "analysis/resolver.hpp"
#include "base/text.hpp"
#include "equiv/relations.hpp"
#include "semantics/canonical.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

/// The system that a witness is about, whose states are any numbers.
struct System {
    using Moves = std::vector<std::pair<std::string, std::uint64_t>>;

    /// The state that a member of a class is.
    std::function<std::uint64_t(const std::string&)> read;
    /// The same for all the states that one text stands for.
    std::function<std::uint64_t(std::uint64_t)> key;
    std::function<std::string(std::uint64_t)> name;
    std::function<Moves(std::uint64_t)> moves;
    std::uint64_t left;
    std::uint64_t right;
};

/// Abilities that are no steps. No label has a line feed.
constexpr const char* divergence_mark = "\ndivergence";
constexpr const char* root_mark = "\nroot";
constexpr const char* seen_tau_mark = "\ntau";

struct Flaw {
    Message cause;
};

class Verifier {
public:
    Verifier(const Witness& witness, const System& system, Budget& budget)
        : witness_(witness), system_(system), budget_(budget) {
        for (std::size_t number = 0; number < witness.classes.size(); ++number) {
            for (const std::string& member : witness.classes[number]) {
                const std::uint64_t state = system.read(member);
                if (class_of_.emplace(system.key(state), number).first->second != number) {
                    throw Flaw{say(Say::in_two_classes, shortened(member, 200))};
                }
                find(state, [] { return Message(); });
            }
        }
        left_ = find(system.left, [] { return Message(); });
        right_ = find(system.right, [] { return Message(); });
        for (std::size_t next = 0; next < states_.size(); ++next) {
            budget.check_states(states_.size());
            for (const auto& move : system.moves(states_[next].state)) {
                const std::size_t target =
                    find(move.second, [&] { return say(Say::reached_by, name(next), move.first); });
                states_[next].moves.emplace_back(as_seen(move.first), target);
            }
        }
    }

    /// An equivalence is a bisimulation if the states of a class can all do the same, up to
    /// classes.
    void check() const {
        if (states_[left_].its_class != states_[right_].its_class) {
            throw Flaw{say(Say::different_classes)};
        }
        std::map<std::size_t, std::vector<std::size_t>> classes;
        for (std::size_t state = 0; state < states_.size(); ++state) {
            classes[states_[state].its_class].push_back(state);
        }
        for (const auto& [number, members] : classes) {
            const Abilities expected = abilities(members[0]);
            for (const std::size_t state : std::span(members).subspan(1)) {
                compare(members[0], expected, state, abilities(state));
            }
        }
        if (is_rooted(witness_.relation)) {
            compare(left_, after_first_silent_step(left_), right_, after_first_silent_step(right_));
        }
    }

private:
    struct Node {
        std::uint64_t state;
        std::size_t its_class;
        std::vector<std::pair<std::string, std::size_t>> moves;
    };
    using Set = std::set<std::size_t>;
    /// What a state can do, and into which class.
    using Abilities = std::set<std::pair<std::string, std::size_t>>;

    [[nodiscard]] std::string name(std::size_t index) const {
        return shortened(system_.name(states_[index].state), 200);
    }

    /// An untimed relation takes a tick for silent, and a strong one takes nothing else for that.
    [[nodiscard]] std::string as_seen(const std::string& label) const {
        if (!hides_time(witness_.relation)) {
            return label;
        }
        return label == tick_text                              ? "tau"
               : label == "tau" && !is_weak(witness_.relation) ? seen_tau_mark
                                                               : label;
    }

    /// Takes in a state, if it is new. `how` says how it was reached.
    std::size_t find(std::uint64_t state, const std::function<Message()>& how) {
        const auto [entry, is_new] = index_.emplace(state, states_.size());
        if (is_new) {
            const auto its_class = class_of_.find(system_.key(state));
            if (its_class == class_of_.end()) {
                throw Flaw{say(Say::in_no_class, shortened(system_.name(state), 200), how())};
            }
            states_.push_back({state, its_class->second, {}});
        }
        return entry->second;
    }

    [[nodiscard]] Set after(const Set& from, const std::string& label) const {
        Set result;
        for (const std::size_t state : from) {
            for (const auto& move : states_[state].moves) {
                if (move.first == label) {
                    result.insert(move.second);
                }
            }
        }
        return result;
    }

    /// What is reached by silent steps, within one class if `only` is given.
    [[nodiscard]] Set silently(Set reached, std::optional<std::size_t> only = std::nullopt) const {
        for (Set fresh = reached; !fresh.empty();) {
            budget_.spend(8 * fresh.size());
            fresh = after(fresh, "tau");
            std::erase_if(fresh, [&](std::size_t state) {
                return (only && states_[state].its_class != *only) || !reached.insert(state).second;
            });
        }
        return reached;
    }

    [[nodiscard]] Abilities abilities(std::size_t state) const {
        const RelationInfo& relation = info_of(witness_.relation);
        const std::size_t own = states_[state].its_class;
        const bool is_strong = relation.observation == Observation::strong && !relation.timed;
        const bool is_branching = relation.observation == Observation::branching;
        const Set before =
            is_strong ? Set{state}
                      : silently({state}, is_branching ? std::optional(own) : std::nullopt);
        std::map<std::string, Set> targets;
        for (const std::size_t each : before) {
            for (const auto& [label, target] : states_[each].moves) {
                targets[label].insert(target);
            }
            if (relation.sees_divergence && silently(after({each}, "tau")).contains(each)) {
                // For `diveq` it does not matter where the cycle is.
                targets[divergence_mark].insert(relation.relation == Relation::diveq ? state
                                                                                     : each);
            }
        }
        Abilities result;
        for (const auto& [label, reached] : targets) {
            for (const std::size_t target :
                 is_strong || is_branching ? reached : silently(reached)) {
                if (is_strong || label != "tau" || states_[target].its_class != own) {
                    result.emplace(label, states_[target].its_class);
                }
            }
        }
        return result;
    }

    [[nodiscard]] Abilities after_first_silent_step(std::size_t state) const {
        Abilities result;
        for (const std::size_t target : silently(after({state}, "tau"))) {
            result.emplace(root_mark, states_[target].its_class);
        }
        return result;
    }

    void compare(std::size_t one, const Abilities& its, std::size_t other,
                 const Abilities& theirs) const {
        Abilities differences;
        std::ranges::set_symmetric_difference(its, theirs,
                                              std::inserter(differences, differences.end()));
        if (!differences.empty()) {
            const auto& [label, target] = *differences.begin();
            const bool is_mine = its.contains(*differences.begin());
            throw Flaw{say(Say::move_unmatched, name(is_mine ? one : other),
                           label == divergence_mark ? say(Say::endless_silence)
                           : label == root_mark     ? say(Say::first_tau)
                                                    : say(Say::verbatim, trimmed(label)),
                           shortened(witness_.classes[target][0], 200),
                           name(is_mine ? other : one))};
        }
    }

    const Witness& witness_;
    const System& system_;
    Budget& budget_;
    /// By key.
    std::map<std::uint64_t, std::size_t> class_of_;
    std::map<std::uint64_t, std::size_t> index_;
    std::vector<Node> states_;
    std::size_t left_ = 0;
    std::size_t right_ = 0;
};

void verify(const Witness& witness, const System& system, Budget& budget, Answer& result) {
    try {
        Verifier(witness, system, budget).check();
        result.verdict = Verdict::holds;
    } catch (const Flaw& flaw) {
        result.verdict = Verdict::fails;
        result.explanation = {say(Say::witness_fails), flaw.cause};
    }
}

void verify(const Witness& witness, Process left, Process right, Program& program, Answer& result) {
    program.observe_by(witness.relation);
    CanonicalForms forms(program.terms);
    const auto settle = [&](Process process) { return program.unfolder.settle(process); };
    const auto moves = [&](std::uint64_t state) {
        System::Moves all;
        for (const Move& move : program.rules.ground(program.rules.moves(Process(Term(state))))) {
            all.emplace_back(print(program.terms, move.action), settle(move.target));
        }
        return all;
    };
    verify(
        witness,
        {[&](const std::string& text) { return settle(program.parse_printed(text, "<witness>")); },
         [&](std::uint64_t state) { return forms.of(Term(state)); },
         [&](std::uint64_t state) { return print_short(program.terms, Term(state), 200); }, moves,
         settle(left), settle(right)},
        program.terms.budget(), result);
}

}  // namespace

// The two sides are shown as one query, so they are read as one.
void verify(const Witness& witness, Program& program, Answer& result) {
    const Syntax left = program.document.parse(Goal::process, "<witness>", witness.left);
    const Syntax right = program.document.parse(Goal::process, "<witness>", witness.right);
    Resolver resolver(program, left, Resolver::Origin::printed);
    resolver.declare_symbols(right);
    const std::array sides = {resolver.process(left), resolver.process(right)};
    program.finish();
    verify(witness, sides[0], sides[1], program, result);
}

void verify(const std::vector<Witness>& witnesses, const std::string& query, Program& program,
            Answer& result) {
    const Syntax syntax =
        program.document.parse_typed(Goal::query, program.document.add_source("<query>", query));
    const std::optional<std::vector<Query>> instances = resolve_instances(program, syntax);
    if (!instances || !std::ranges::all_of(*instances, has_witness)) {
        throw InputError(say(Say::witness_relation));
    }
    const auto is_shown = [&](const Query& instance) {
        return std::ranges::any_of(witnesses, [&](const Witness& witness) {
            result.explanation.clear();
            verify({instance.relation, "", "", witness.classes}, instance.left, instance.right,
                   program, result);
            return result.verdict == Verdict::holds;
        });
    };
    result.verdict = std::ranges::all_of(*instances, is_shown) ? Verdict::holds : Verdict::fails;
}

void verify(const Witness& witness, const Lts& left, const Lts& right, Budget& budget,
            Answer& result) {
    // The states of the right come after those of the left.
    const auto name = [&](std::uint64_t state) {
        return state < left.size() ? fmt::format("left {}", state)
                                   : fmt::format("right {}", state - left.size());
    };
    const auto read = [&](const std::string& text) {
        const bool is_left = text.starts_with("left ");
        std::uint64_t number = UINT64_MAX;
        std::from_chars(text.data() + std::min(text.find(' ') + 1, text.size()),
                        text.data() + text.size(), number);
        const std::uint64_t state = number + (is_left ? 0 : left.size());
        if (number >= (is_left ? left : right).size() || text != name(state)) {
            throw Flaw{say(Say::not_a_state, shortened(text, 60))};
        }
        return state;
    };
    const auto moves = [&](std::uint64_t state) {
        const Lts& lts = state < left.size() ? left : right;
        const std::size_t offset = state < left.size() ? 0 : left.size();
        System::Moves all;
        for (const Edge& edge : lts.out(State(state - offset))) {
            all.emplace_back(lts.labels[edge.label].text(), offset + edge.target);
        }
        return all;
    };
    verify(witness, {read, std::identity(), name, moves, left.initial, left.size() + right.initial},
           budget, result);
}

}  // namespace ccs

#include "query/verifier.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <set>

#include "base/text.hpp"
#include "semantics/print.hpp"

namespace ccs {
namespace {

/// A state's own name, and each of its moves as a label and the target's name.
struct Described {
    std::string name;
    std::vector<std::pair<std::string, std::string>> moves;
};
using Describe = std::function<Described(const std::string&)>;

struct Flaw {
    std::string text;
};

class Verifier {
public:
    Verifier(const Witness& witness, const Describe& describe, Budget& budget)
        : witness_(witness), budget_(budget) {
        std::vector<Described> described;
        for (std::size_t number = 0; number < witness.classes.size(); ++number) {
            for (const std::string& member : witness.classes[number]) {
                Described state = describe(member);
                if (const auto [entry, is_new] = index_.emplace(state.name, states_.size());
                    is_new) {
                    states_.push_back({shortened(state.name, 200), number, {}});
                    described.push_back(std::move(state));
                } else if (states_[entry->second].its_class != number) {
                    throw Flaw{shortened(member, 200) + " is in two classes."};
                }
            }
        }
        for (std::size_t state = 0; state < states_.size(); ++state) {
            for (const auto& [label, target] : described[state].moves) {
                states_[state].moves.emplace_back(
                    label, find(target, fmt::format(", which {} reaches by {},",
                                                    states_[state].name, label)));
            }
        }
        left_ = find(describe(witness.left).name, "");
        right_ = find(describe(witness.right).name, "");
    }

    /// An equivalence is a bisimulation if the states of a class can all do the same, up to
    /// classes.
    void check() const {
        if (states_[left_].its_class != states_[right_].its_class) {
            throw Flaw{"The two processes are in different classes."};
        }
        Abilities expected;
        for (std::size_t state = 0, first = 0; state < states_.size(); ++state) {
            if (state == 0 || states_[state].its_class != states_[first].its_class) {
                expected = abilities(first = state);
            } else {
                compare(first, expected, state, abilities(state));
            }
        }
        if (witness_.relation == Relation::congruence) {
            compare(left_, after_first_silent_step(left_), right_, after_first_silent_step(right_));
        }
    }

private:
    struct Node {
        std::string name;
        std::size_t its_class;
        std::vector<std::pair<std::string, std::size_t>> moves;
    };
    using Set = std::set<std::size_t>;
    /// What a state can do, and into which class.
    using Abilities = std::set<std::pair<std::string, std::size_t>>;

    [[nodiscard]] std::size_t find(const std::string& name, const std::string& how) const {
        const auto found = index_.find(name);
        if (found == index_.end()) {
            throw Flaw{fmt::format("{}{} is in no class.", shortened(name, 200), how)};
        }
        return found->second;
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
        const Relation relation = witness_.relation;
        const std::size_t own = states_[state].its_class;
        const bool is_strong = relation == Relation::strong;
        const bool is_branching =
            relation == Relation::branching || relation == Relation::div_branching;
        const Set before =
            is_strong ? Set{state}
                      : silently({state}, is_branching ? std::optional(own) : std::nullopt);
        std::map<std::string, Set> targets;
        for (const std::size_t each : before) {
            for (const auto& [label, target] : states_[each].moves) {
                targets[label].insert(target);
            }
            const bool watches_cycles =
                relation == Relation::div_branching || relation == Relation::div_weak;
            if (watches_cycles && silently(after({each}, "tau")).contains(each)) {
                targets["an endless silent run"].insert(each);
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
            result.emplace("a first tau", states_[target].its_class);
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
            throw Flaw{fmt::format("{} can do {} into the class of {}, and {} cannot.",
                                   states_[is_mine ? one : other].name, label,
                                   shortened(witness_.classes[target][0], 200),
                                   states_[is_mine ? other : one].name)};
        }
    }

    const Witness& witness_;
    Budget& budget_;
    std::map<std::string, std::size_t> index_;
    /// Class by class.
    std::vector<Node> states_;
    std::size_t left_ = 0;
    std::size_t right_ = 0;
};

void verify(const Witness& witness, const Describe& describe, Budget& budget, Result& result) {
    try {
        Verifier(witness, describe, budget).check();
        result.verdict = Verdict::holds;
    } catch (const Flaw& flaw) {
        result.verdict = Verdict::fails;
        result.explanation = {"The witness does not show this.", flaw.text};
    }
}

}  // namespace

void verify(const Witness& witness, Program& program, Result& result) {
    const auto name = [&](Term process) {
        return print(program.terms, program.unfolder.settle(process));
    };
    const auto describe = [&](const std::string& text) {
        const Term process = program.parse_process(text, "<witness>");
        Described state{name(process), {}};
        for (const Move& move :
             program.rules.ground(program.rules.moves(program.unfolder.settle(process)))) {
            state.moves.emplace_back(print(program.terms, move.action), name(move.target));
        }
        return state;
    };
    verify(witness, describe, program.terms.budget(), result);
}

void verify(const std::vector<Witness>& witnesses, const std::string& query, Program& program,
            Result& result) {
    const Syntax syntax = program.document.parse(Goal::query, "<query>", query);
    const std::optional<Query> plain =
        syntax.form == Form::query ? std::optional(resolve_query(program, syntax)) : std::nullopt;
    if (!plain || !has_witness(*plain)) {
        throw Error("a witness can show only a bisimilarity or the congruence");
    }
    for (std::size_t at = 0; at < witnesses.size() && result.verdict != Verdict::holds; ++at) {
        result.explanation.clear();
        verify({plain->relation, print(program.terms, plain->left),
                print(program.terms, plain->right), witnesses[at].classes},
               program, result);
    }
}

void verify(const Witness& witness, const Lts& left, const Lts& right, Budget& budget,
            Result& result) {
    const auto describe = [&](const std::string& text) {
        const std::string side = text.starts_with("left ") ? "left " : "right ";
        const Lts& lts = side == "left " ? left : right;
        std::size_t number = SIZE_MAX;
        std::from_chars(text.data() + std::min(side.size(), text.size()), text.data() + text.size(),
                        number);
        if (number >= lts.size() || text != side + std::to_string(number)) {
            throw Flaw{fmt::format("'{}' is not a state of these systems.", shortened(text, 60))};
        }
        Described state{text, {}};
        for (const Edge& edge : lts.out(State(number))) {
            state.moves.emplace_back(lts.labels[edge.label], side + std::to_string(edge.target));
        }
        return state;
    };
    Witness claimed = witness;
    claimed.left = "left " + std::to_string(left.initial);
    claimed.right = "right " + std::to_string(right.initial);
    verify(claimed, describe, budget, result);
}

}  // namespace ccs

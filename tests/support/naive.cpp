#include "support/naive.hpp"

#include <algorithm>
#include <map>

#include "equiv/relations.hpp"
#include "support/fixture.hpp"

namespace ccs::test {
namespace {

class Transfer {
public:
    Transfer(const Lts& lts, Relation relation)
        : related(lts.size(), std::vector<bool>(lts.size(), true)), lts_(lts), relation_(relation) {
        for (State p; relation == Relation::diveq && p < lts.size(); ++p) {
            for (State q; q < lts.size(); ++q) {
                related[p][q] = can_diverge(lts, p) == can_diverge(lts, q);
            }
        }
    }

    /// Drops the pairs that fail under the present relation. False if there were none.
    bool refine() {
        Matrix next = related;
        for (State p; p < lts_.size(); ++p) {
            for (State q; q < lts_.size(); ++q) {
                next[p][q] = related[p][q] && answers(p, q) &&
                             (relation_ == Relation::pre ? is_as_defined(p, q)
                                                         : is_preorder(relation_) || answers(q, p));
            }
        }
        return std::exchange(related, next) != next;
    }

    Matrix related;
    bool attacks_weakly = false;

private:
    const States& weak(State from, Label label) {
        const auto [entry, is_new] = weak_.try_emplace({from, label});
        if (is_new) {
            entry->second = after_weak_step(lts_, {from}, label);
        }
        return entry->second;
    }

    bool any_related(State p, const States& candidates) const {
        return std::ranges::any_of(candidates, [&](State q) { return related[p][q]; });
    }

    bool answers_step(State p, const Edge& step, State q) {
        if (!is_weak(relation_)) {
            return any_related(step.target, after_step(lts_, {q}, step.label));
        }
        if (relation_ != Relation::branching && relation_ != Relation::div_branching) {
            return any_related(step.target, weak(q, step.label));
        }
        return (step.label == tau && related[step.target][q]) ||
               std::ranges::any_of(weak(q, tau), [&](State middle) {
                   return related[p][middle] &&
                          any_related(step.target, after_step(lts_, {middle}, step.label));
               });
    }

    bool is_on_cycle(State state) {
        return after_silence(lts_, after_step(lts_, {state}, tau)).contains(state);
    }

    // A finite system diverges by going round a silent cycle, and q must get to a related one.
    bool answers_divergence(State p, State q) {
        return (relation_ != Relation::div_weak && relation_ != Relation::div_branching) ||
               !is_on_cycle(p) || std::ranges::any_of(weak(q, tau), [&](State other) {
                   return related[p][other] && is_on_cycle(other);
               });
    }

    bool answers(State p, State q) {
        std::vector<Edge> attacks(lts_.out(p).begin(), lts_.out(p).end());
        for (Label label; attacks_weakly && label < lts_.labels.size(); ++label) {
            for (const State target : weak(p, label)) {
                attacks.push_back({label, target});
            }
        }
        return answers_divergence(p, q) && std::ranges::all_of(attacks, [&](const Edge& step) {
                   return answers_step(p, step, q);
               });
    }

    bool converges(State state, Label label) {
        return !can_diverge(lts_, state) &&
               std::ranges::none_of(weak(state, label),
                                    [&](State next) { return can_diverge(lts_, next); });
    }

    // Walker: where p converges on an action, so does q, and p answers what q does by it.
    bool is_as_defined(State p, State q) {
        for (Label label; label < lts_.labels.size(); ++label) {
            const auto is_answered = [&](State next) {
                return std::ranges::any_of(weak(p, label),
                                           [&](State own) { return related[own][next]; });
            };
            if (converges(p, label) &&
                !(converges(q, label) && std::ranges::all_of(weak(q, label), is_answered))) {
                return false;
            }
        }
        return true;
    }

    const Lts& lts_;
    Relation relation_;
    std::map<std::pair<State, Label>, States> weak_;
};

bool first_steps_answered(const Lts& lts, const Matrix& weakly, State p, State q) {
    return std::ranges::all_of(lts.out(p), [&](const Edge& step) {
        const States answers =
            after_silence(lts, after_step(lts, after_silence(lts, {q}), step.label));
        return std::ranges::any_of(answers,
                                   [&](State answer) { return weakly[step.target][answer]; });
    });
}

/// Every set of labels, as bits, that some stable state among these refuses.
std::set<unsigned> refusals(const Lts& lts, const States& states) {
    std::set<unsigned> result;
    for (const State state : states) {
        unsigned enabled = 0;
        for (const Edge& edge : lts.out(state)) {
            enabled |= 1U << edge.label;
        }
        for (unsigned refused = 0; (enabled & 1U) == 0 && refused < (1U << lts.labels.size());
             refused += 2) {
            if ((refused & enabled) == 0) {
                result.insert(refused);
            }
        }
    }
    return result;
}

/// De Nicola and Hennessy: after each trace along which the left converges, the right converges
/// too, and must do one of each set of actions of which the left must do one.
bool must_pass_as_much(const Lts& lts, State left, State right) {
    const auto diverges = [&](const States& states) {
        return std::ranges::any_of(states, [&](State state) { return can_diverge(lts, state); });
    };
    const auto must_do = [&](const States& states, unsigned labels) {
        return std::ranges::all_of(states, [&](State state) {
            bool can = false;
            for (Label label(1); label < lts.labels.size(); ++label) {
                can = can || ((labels >> label & 1U) != 0 &&
                              !after_weak_step(lts, {state}, label).empty());
            }
            return can;
        });
    };
    std::set<std::pair<States, States>> seen;
    std::vector pending = {std::pair(after_silence(lts, {left}), after_silence(lts, {right}))};
    while (!pending.empty()) {
        const auto [mine, theirs] = pending.back();
        pending.pop_back();
        if (diverges(mine) || !seen.emplace(mine, theirs).second) {
            continue;
        }
        for (unsigned labels = 0; labels < (1U << lts.labels.size()); labels += 2) {
            if (diverges(theirs) || (must_do(mine, labels) && !must_do(theirs, labels))) {
                return false;
            }
        }
        for (Label label(1); label < lts.labels.size(); ++label) {
            pending.emplace_back(after_weak_step(lts, mine, label),
                                 after_weak_step(lts, theirs, label));
        }
    }
    return true;
}

/// The moves that an untimed relation compares: each with any unseen steps before and after it. An
/// unseen step stands for any number of them.
Lts with_untimed_moves(const Lts& lts, bool is_weak) {
    const auto is_unseen = [&](Label label) {
        return lts.labels[label].text() == "1" || (is_weak && label == tau);
    };
    const auto unseen = [&](States states) {
        for (std::size_t round = 0; round < lts.size(); ++round) {
            for (Label label; label < lts.labels.size(); ++label) {
                states.merge(is_unseen(label) ? after_step(lts, states, label) : States());
            }
        }
        return states;
    };
    Budget budget(system_host());
    Lts moves = build_lts(lts.size(), budget, [&](State state, std::vector<Edge>& out) {
        const States before = unseen({state});
        for (Label label; label < lts.labels.size(); ++label) {
            for (const State target :
                 is_unseen(label) ? before : unseen(after_step(lts, before, label))) {
                out.push_back({label, target});
            }
        }
    });
    moves.labels = lts.labels;
    return moves;
}

bool is_related_in(const Lts& lts, State left, State right, Relation relation) {
    using enum Relation;
    const auto untimed = [&](Relation plain) {
        return is_related_in(with_untimed_moves(lts, is_weak(relation)), left, right, plain);
    };
    switch (relation) {
        case trace:
        case weak_trace:
        case failures:
        case failures_div: return naive_counterexample(lts, left, right, relation) == none;
        case may: return is_related_in(lts, left, right, weak_trace);
        case must: return must_pass_as_much(lts, left, right);
        case testing:
            return is_related_in(lts, left, right, may) && must_pass_as_much(lts, left, right);
        case untimed_strong:
        case untimed_weak: return untimed(strong);
        case untimed_sim:
        case untimed_weak_sim: return untimed(sim);
        case untimed_trace:
        case untimed_weak_trace: return untimed(trace);
        default: return naive_relation(lts, relation)[left][right];
    }
}

}  // namespace

States after_step(const Lts& lts, const States& from, Label label) {
    States result;
    for (const State state : from) {
        for (const Edge& edge : lts.out(state)) {
            if (edge.label == label) {
                result.insert(edge.target);
            }
        }
    }
    return result;
}

States after_silence(const Lts& lts, States from) {
    for (std::size_t before = 0; before != from.size();) {
        before = from.size();
        from.merge(after_step(lts, from, tau));
    }
    return from;
}

States after_weak_step(const Lts& lts, const States& from, Label label) {
    const States before = after_silence(lts, from);
    return label == tau ? before : after_silence(lts, after_step(lts, before, label));
}

bool can_diverge(const Lts& lts, State state) {
    States reached = {state};
    for (std::size_t step = 0; step < lts.size(); ++step) {
        reached = after_step(lts, reached, tau);
    }
    return !reached.empty();
}

Matrix naive_relation(const Lts& lts, Relation relation) {
    Transfer transfer(lts, relation);
    while (transfer.refine()) {
    }
    Matrix result = transfer.related;
    for (State p; relation == Relation::congruence && p < lts.size(); ++p) {
        for (State q; q < lts.size(); ++q) {
            result[p][q] = first_steps_answered(lts, transfer.related, p, q) &&
                           first_steps_answered(lts, transfer.related, q, p);
        }
    }
    return result;
}

std::uint32_t naive_depth(const Lts& lts, State left, State right, bool is_weak) {
    Transfer transfer(lts, is_weak ? Relation::weak : Relation::strong);
    transfer.attacks_weakly = is_weak;
    for (std::uint32_t depth = 1; transfer.refine(); ++depth) {
        if (!transfer.related[left][right]) {
            return depth;
        }
    }
    return none;
}

std::uint32_t naive_counterexample(const Lts& lts, State left, State right, Relation relation) {
    const bool weak = is_weak(relation);
    const auto start = [&](State state) {
        return weak ? after_silence(lts, {state}) : States{state};
    };
    const auto diverges = [&](const States& states) {
        return relation == Relation::failures_div &&
               std::ranges::any_of(states, [&](State state) { return can_diverge(lts, state); });
    };
    std::set<std::pair<States, States>> level = {{start(left), start(right)}};
    std::set<std::pair<States, States>> seen = level;
    for (std::uint32_t length = 0; !level.empty(); ++length) {
        for (const auto& [mine, theirs] : std::exchange(level, {})) {
            if (mine.empty() || diverges(theirs)) {
                continue;
            }
            if (theirs.empty() || diverges(mine) ||
                (sees_divergence(relation) &&
                 !std::ranges::includes(refusals(lts, theirs), refusals(lts, mine)))) {
                return length;
            }
            const auto after = weak ? after_weak_step : after_step;
            for (Label label(weak ? 1 : 0); label < lts.labels.size(); ++label) {
                if (const auto [next, is_new] =
                        seen.emplace(after(lts, mine, label), after(lts, theirs, label));
                    is_new) {
                    level.insert(*next);
                }
            }
        }
    }
    return none;
}

bool naively_related(const Lts& left, const Lts& right, Relation relation) {
    Budget budget(system_host());
    const LtsPair pair = unite(left, right, budget);
    return is_related_in(pair.lts, pair.left, pair.right, relation);
}

}  // namespace ccs::test

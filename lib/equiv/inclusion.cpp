#include "equiv/inclusion.hpp"

#include <algorithm>
#include <unordered_map>

#include "base/numbering.hpp"
#include "equiv/arena.hpp"

namespace ccs {
namespace {

/// What is compared, beside traces.
struct Observed {
    bool refusals;
    /// After one, the right allows everything.
    bool divergences;
};

class InclusionSearch {
public:
    InclusionSearch(const InclusionProblem& problem, Observed observed, Budget& budget)
        : lts_(problem.lts),
          observed_(observed),
          weak_(problem.is_weak),
          budget_(budget),
          open_(problem.open),
          sets_(budget),
          steps_(budget),
          pairs_(budget),
          in_set_(lts_.size()) {}

    std::optional<LinearCounterexample> run(State left, State right) {
        std::vector<State> start = {right};
        std::vector<Visit> layer = {{left, close(start), none, tau}};
        // A layer has the pairs after equally many observed steps, so the first counterexample
        // is a shortest.
        for (std::vector<Visit> next; !layer.empty(); layer = std::exchange(next, {})) {
            for (std::size_t at = 0; at < layer.size(); ++at) {
                const Visit visit = layer[at];
                if (!is_worth_visiting(visit)) {
                    continue;
                }
                const auto index = static_cast<std::uint32_t>(visits_.size());
                visits_.push_back(visit);
                budget_.check_states(visits_.size());
                if (std::optional<LinearCounterexample> counterexample = counterexample_at(visit)) {
                    counterexample->trace = trace_to(index);
                    return counterexample;
                }
                for (const Edge& edge : lts_.out(visit.state)) {
                    if (weak_ && edge.label == tau) {
                        layer.push_back({edge.target, visit.set, index, tau});
                    } else if (edge.label != open_) {
                        next.push_back(
                            {edge.target, after(visit.set, edge.label), index, edge.label});
                    }
                }
            }
        }
        return std::nullopt;
    }

private:
    struct Visit {
        State state;
        std::uint32_t set;
        std::uint32_t parent;
        Label label;
    };

    [[nodiscard]] bool is_stable(State state) const {
        return std::ranges::none_of(lts_.out(state), [&](const Edge& edge) {
            return edge.label == tau || edge.label == open_;
        });
    }
    [[nodiscard]] std::vector<Label> offers(State state) const {
        std::vector<Label> labels;
        std::ranges::transform(lts_.out(state), std::back_inserter(labels), &Edge::label);
        make_set(labels);
        return labels;
    }

    /// Numbers the set, after adding what it reaches silently.
    std::uint32_t close(std::vector<State>& states) {
        make_set(states);
        for (const State state : states) {
            in_set_[state] = true;
        }
        for (std::size_t at = 0; weak_ && at < states.size(); ++at) {
            for (const Edge& edge : lts_.out(states[at])) {
                if (edge.label == tau && !in_set_[edge.target]) {
                    in_set_[edge.target] = true;
                    states.push_back(edge.target);
                }
            }
        }
        for (const State state : states) {
            in_set_[state] = false;
        }
        std::ranges::sort(states, std::less<>());
        budget_.spend(4 * states.size());
        const std::uint32_t set = sets_.number(states);
        if (set == allows_all_.size()) {
            allows_all_.push_back(std::ranges::any_of(states, [&](State state) {
                return is_open(lts_, state, open_) ||
                       (observed_.divergences && lts_.has_silent_loop(state));
            }));
        }
        return set;
    }

    std::uint32_t after(std::uint32_t set, Label label) {
        budget_.spend(4);
        const std::uint32_t step = steps_.number(pack(set, label));
        if (step == step_results_.size()) {
            std::vector<State> targets;
            for (const State state : sets_[set]) {
                for (const Edge& edge : lts_.out(state)) {
                    if (edge.label == label) {
                        targets.push_back(edge.target);
                    }
                }
            }
            budget_.spend(sets_[set].size());
            step_results_.push_back(close(targets));
        }
        return step_results_[step];
    }

    bool is_worth_visiting(const Visit& visit) {
        // Skipping is only a saving, so an antichain may forget its oldest sets.
        constexpr std::size_t longest_antichain = 32;
        const std::span<const State> set = sets_[visit.set];
        const std::size_t seen = pairs_.size();
        if (allows_all_[visit.set] || std::ranges::binary_search(set, visit.state, std::less<>()) ||
            pairs_.number(pack(visit.state, visit.set)) < seen) {
            return false;
        }
        if (!antichain_of_.empty() || set.size() > 1) {
            std::vector<std::uint32_t>& antichain = antichain_of_[visit.state];
            const auto within = [&](std::span<const State> small, std::span<const State> large) {
                return small.size() < large.size() &&
                       std::ranges::includes(large, small, std::less<>());
            };
            if (std::ranges::any_of(antichain,
                                    [&](std::uint32_t old) { return within(sets_[old], set); })) {
                return false;
            }
            std::erase_if(antichain, [&](std::uint32_t old) { return within(set, sets_[old]); });
            if (antichain.size() == longest_antichain) {
                antichain.erase(antichain.begin());
            }
            antichain.push_back(visit.set);
        }
        return true;
    }

    [[nodiscard]] std::optional<LinearCounterexample> counterexample_at(const Visit& visit) const {
        if (sets_[visit.set].empty()) {
            return LinearCounterexample{LinearCounterexample::Kind::trace};
        }
        if (observed_.divergences && lts_.has_silent_loop(visit.state)) {
            return LinearCounterexample{LinearCounterexample::Kind::divergence};
        }
        if (!observed_.refusals || !is_stable(visit.state)) {
            return std::nullopt;
        }
        const std::vector<Label> mine = offers(visit.state);
        std::vector<Label> refused;
        for (const State state : sets_[visit.set]) {
            if (!is_stable(state)) {
                continue;
            }
            std::vector<Label> more;
            std::ranges::set_difference(offers(state), mine, std::back_inserter(more),
                                        std::less<>());
            if (more.empty()) {
                return std::nullopt;
            }
            if (std::ranges::find_first_of(more, refused) == more.end()) {
                refused.push_back(more[0]);
            }
        }
        return LinearCounterexample{LinearCounterexample::Kind::refusal, {}, refused};
    }

    [[nodiscard]] std::vector<Label> trace_to(std::uint32_t index) const {
        std::vector<Label> trace;
        for (; visits_[index].parent != none; index = visits_[index].parent) {
            if (!weak_ || visits_[index].label != tau) {
                trace.push_back(visits_[index].label);
            }
        }
        std::ranges::reverse(trace);
        return trace;
    }

    const Lts& lts_;
    Observed observed_;
    bool weak_;
    Budget& budget_;
    Label open_;
    SequenceNumbering<State> sets_;
    /// By set: nothing after it is a counterexample, since it diverges or is cut short.
    std::vector<bool> allows_all_;
    KeyNumbering steps_;
    Array<std::uint32_t> step_results_;
    KeyNumbering pairs_;
    std::unordered_map<State, std::vector<std::uint32_t>> antichain_of_;
    Array<Visit> visits_;
    std::vector<bool> in_set_;
};

Inclusion search(const InclusionProblem& problem, Observed observed, Budget& budget) {
    auto found = InclusionSearch(problem, observed, budget).run(problem.left, problem.right);
    return {!found.has_value(), std::move(found)};
}

}  // namespace

Inclusion trace_inclusion(const InclusionProblem& problem, Budget& budget) {
    return search(problem, {.refusals = false, .divergences = false}, budget);
}

Inclusion stable_failures(const InclusionProblem& problem, Budget& budget) {
    return search(problem, {.refusals = true, .divergences = false}, budget);
}

Inclusion failures_divergence(const InclusionProblem& problem, Budget& budget) {
    return search(problem, {.refusals = true, .divergences = true}, budget);
}

Inclusion must_testing(const InclusionProblem& problem, Budget& budget) {
    Inclusion result = failures_divergence(
        {problem.lts, problem.right, problem.left, problem.is_weak, problem.open}, budget);
    result.is_reversed = !result.holds;
    return result;
}

Inclusion may_and_must(const InclusionProblem& problem, Budget& budget) {
    const Inclusion may = trace_inclusion(problem, budget);
    return may.holds ? must_testing(problem, budget) : may;
}

}  // namespace ccs

#pragma once

#include <map>
#include <optional>

#include "engines/engine.hpp"
#include "engines/symbolic/paths.hpp"
#include "engines/symbolic/starvation.hpp"
#include "network/observer.hpp"

namespace ccs {

/// Decides a formula on sets of states. Its universal part is followed forward, as saturation does
/// best, and the rest is solved backward within the reachable states.
class Satisfier {
public:
    /// For a safety formula, `reachable` is needed only by `decide`.
    Satisfier(Sets& sets, const Question& question, Set reachable)
        : sets_(sets),
          formula_(question.formula),
          obligations_(question.obligations.all()),
          reachable_(reachable),
          truths_(formula_.size()) {
        for (const StateTest& test : question.tests) {
            solve_test(test, question.fairness);
        }
    }

    /// If it fails, and `seeks_run`, the finding has a run where one is quickly found.
    Finding decide(bool seeks_run);
    /// A run that shows why the formula fails, as far as one can. `goes_on` is as in a `Quest`.
    std::optional<Run> refutation(std::function<bool(Set, std::size_t)> goes_on = {});

private:
    using Node = FormulaGraph::Node;

    [[nodiscard]] std::vector<Quest::Arrow> arrows() const;
    Run completed(Trail trail, std::size_t place);
    Set broken(std::size_t obligation, Set states);
    Set satisfying(Node node, Set states);
    Set truth(Node node);
    void solve_test(const StateTest& test, Fairness fairness);
    Set proper_ends();
    Set observed(Observer& observer, Observer::Node node, Set states);
    void solve_alone(Node node);
    void solve_recursive(const std::vector<Node>& nodes);
    Set opposite(Set set) { return sets_.minus(reachable_, set); }
    Set before(Sets::Kind kind, const Filter& filter, Set set, bool is_universal);
    std::size_t avoid(Node node, Trail& trail);

    Sets& sets_;
    const FormulaGraph& formula_;
    const std::vector<Obligations::Obligation>& obligations_;
    Set reachable_;
    std::vector<std::optional<Set>> truths_;
    /// For each fair `until`, the states that wait for its goal and the runs that stay there.
    std::map<std::uint32_t, std::pair<Set, SymbolicStarvation>> untils_;
};

}  // namespace ccs

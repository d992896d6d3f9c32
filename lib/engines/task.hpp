#pragma once

#include <optional>
#include <string>

#include "ccs/relation.hpp"
#include "engines/explicit/generator.hpp"
#include "logic/abstraction.hpp"
#include "logic/fairness.hpp"
#include "logic/obligations.hpp"

namespace ccs {

/// A formula that an engine may decide without building a system.
struct Question {
    /// For `leadsto`. The formula is then the same claim without fairness, which implies it.
    struct Response {
        LabelSet triggers;
        LabelSet responses;
        Fairness fairness;
    };

    Question(const FormulaGraph& graph, FormulaGraph::Node node, Budget& budget,
             std::optional<Response> leadsto = {})
        : formula(graph),
          root(node),
          obligations(graph, node, budget),
          abstraction(graph, node),
          response(std::move(leadsto)) {}

    [[nodiscard]] bool is_fair() const {
        return (response ? response->fairness : fairness) != Fairness::none;
    }

    const FormulaGraph& formula;
    FormulaGraph::Node root;
    Obligations obligations;
    Abstraction abstraction;
    std::optional<Response> response;
    /// The nodes whose truth the engine must work out itself, innermost first, and under which
    /// fairness.
    std::vector<StateTest> tests;
    Fairness fairness = Fairness::none;
};

/// What is wanted of a network: a transition system, its size, or the answer to a question.
struct Task {
    enum class Want : std::uint8_t {
        verdict,
        /// The question is known to fail, and a run is to show it.
        run,
        /// The same, and no run may be shorter.
        shortest_run,
    };

    /// Any system that is related to it by this will do, after hiding what the question cannot
    /// see. Without one, only the system itself.
    std::optional<Relation> preserved = {};
    /// By enumeration. `batch` is for a safety formula.
    Generator::Keep keep = Generator::Keep::transitions;
    /// The name of the only engine to be tried. If it is empty, all are.
    std::string engine = {};
    const Question* question = nullptr;
    Want want = Want::verdict;
    /// For `shortest_run`, the length of a run that is known.
    std::size_t longest = SIZE_MAX;
    /// It is not what the user asked, so the host is not told of the engines.
    bool is_aside = false;
};

}  // namespace ccs

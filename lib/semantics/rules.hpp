#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <unordered_set>
#include <vector>

#include "semantics/unfolder.hpp"

namespace ccs {

/// P --action--> target. An input that has not met a value keeps its pattern, and the pattern's
/// variables are free in the target. So a restricted input is never tried on a whole domain.
struct Move {
    Action action;
    Process target;
    /// The inference that concludes it, when derivations are kept.
    std::uint32_t why = none;
};
using Moves = std::vector<Move>;

enum class Rule : std::uint8_t {
    prefix,
    sum,
    composition,
    handshake,
    restriction,
    relabelling,
    identifier,
    recursion,
    guard,
    /// A delay of no ticks.
    no_delay,
    time,
    termination,
    sequence,
    divergence,
};

/// One use of a rule in a derivation.
struct Inference {
    Rule rule;
    Process source;
    Action action;
    Process target;
    std::array<std::uint32_t, 2> premises = {none, none};
    /// In a composition, which operand each premise is about.
    std::array<std::uint32_t, 2> operands = {0, 0};
    /// For a silent step that was made of something else: the output of a handshake, or the
    /// action that a relabelling hid.
    Action cause = no_action;
};

/// Some sequential components of a state that stand side by side, counted from the left.
struct Stretch {
    std::uint32_t first = 0;
    std::uint32_t count = 0;

    [[nodiscard]] bool overlaps(Stretch other) const {
        return std::max(first, other.first) < std::min(first + count, other.first + other.count);
    }
};
/// Where the one or two movers of a step stand. The second stretch may be empty.
using Focus = std::array<Stretch, 2>;

/// The operational rules of pure and value-passing CCS, as sections 6.1 and 6.3 of Pettorossi's
/// Elements of Concurrent Programming give them. They define what the fast paths must compute.
class Rules {
public:
    Rules(Evaluator& evaluator, Scopes& scopes, Unfolder& unfolder)
        : terms_(evaluator.terms()), evaluator_(evaluator), scopes_(scopes), unfolder_(unfolder) {}

    /// The moves of a closed process. Their inferences are appended to `derivations`, if given.
    Moves moves(Process process, std::vector<Inference>* derivations = nullptr);
    /// The same without the tick, for a part of a state: whether time passes is up to the whole.
    Moves actions(Process process, std::vector<Inference>* derivations = nullptr);
    /// Only those of a settled state that need no component outside the focus. In a wide state
    /// that takes time linear in its width, where all its moves would take the square.
    Moves moves(Process state, const Focus& focus, std::vector<Inference>& derivations);

    /// The move that an input makes on a value, if its pattern takes it. An input without a
    /// pattern takes `no_term`.
    std::optional<Move> receive(const Move& input, Term value);

    /// The moves with each open input tried on every value of its type.
    Moves ground(const Moves& moves);

    /// Whether a component with an `@` before any action has a silent loop. That is how a relation
    /// which sees divergence comes to see it.
    bool loops_at_divergent = false;

private:
    /// The calls already opened within one choice, whose moves would only be found again.
    using Opened = std::unordered_set<Term>;

    void check_depth(std::uint64_t depth) const;
    void collect(Process process, Opened& opened, Moves& out);
    Moves moves_of_operand(Process process);
    void prefix(Process process, Moves& out);
    void summand(Rule rule, Process process, Process chosen, Opened& opened, Moves& out);
    void composition(Process process, Moves& out);
    void handshakes(Process process, const std::vector<Moves>& operands, Moves& out);
    void terminations(Process process, const std::vector<Moves>& operands, Moves& out);
    void sequence(Process process, Moves& out);
    void restriction(Process process, Moves& out);
    void relabelling(Process process, Moves& out);
    [[nodiscard]] bool is_termination(const Move& move) const {
        return move.action == unfolder_.calculus().termination;
    }
    Move conclude(const Inference& inference);

    Terms& terms_;
    Evaluator& evaluator_;
    Scopes& scopes_;
    Unfolder& unfolder_;
    std::vector<Inference>* derivations_ = nullptr;
    /// Null inside a sequential component. `position_` counts the components that have been passed.
    const Focus* focus_ = nullptr;
    std::uint32_t position_ = 0;
    /// Whether a sequential component is being worked on, and whether it has shown an `@`.
    bool is_in_component_ = false;
    bool has_met_divergent_ = false;
    std::uint64_t depth_ = 0;
};

}  // namespace ccs

#pragma once

#include "analysis/programs/joints.hpp"
#include "analysis/programs/stores.hpp"

namespace ccs::programs {

/// An atomic step that writes, as one handshake.
///
/// Values pass only one way, so the process sends the locals that the step needs, and its store
/// works out the step as an expression. If the process must learn something of the outcome, such as
/// a value that was read or where to go on, it offers every such result, and the store takes the
/// true one. Where the step has a choice, the expression is a list, and the process also offers
/// every place in it.
class Transaction {
public:
    Transaction(Encoding& encoding, const Thread& thread, const AtomicStep& step, Stores& stores);

    /// Adds the store's side to its group, and gives that of the process. `follow` gives the
    /// process that goes on from a node.
    Term encode(const std::function<Term(Point)>& follow);

private:
    void survey();
    /// The locals that the step sets and that are needed after this exit.
    [[nodiscard]] std::vector<const Variable*> results_at(Point exit) const;
    Term most_outcomes();
    Term outcome_from(Point point, std::size_t depth);
    Term outcome_of(Point point, std::size_t depth);
    Term choice_of(const Node& node, std::size_t depth);
    Term reply(std::size_t exit, std::vector<Term> results);
    void serve(Name channel, std::vector<Term> inputs, Term outcome);

    Encoding& out_;
    Terms& terms_;
    Maker make_;
    const Flow& flow_;
    const AtomicStep& step_;
    const Node& node_;
    Stores& stores_;
    Joints joints_;
    std::vector<Point> choices_;
    /// The variables that it sets, and those that it has anywhere.
    Live assigned_;
    Live mentioned_;
    bool has_reply_ = false;
};

}  // namespace ccs::programs

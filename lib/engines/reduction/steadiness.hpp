#pragma once

#include <vector>

#include "network/term_network.hpp"

namespace ccs {

/// Tells whether one move of a component commutes with all else that the component may do first.
///
/// The move is named by the end of a wire, or by `none` for the component's own `tau`. It is steady
/// if, in every local state that the other moves lead to, there is just one such move, with the
/// same action, and taking it before or after any other move comes to the same. Inputs are tried
/// with opaque values, so the answer holds whatever any partner will ever send. That is how a queue
/// is seen to let its sender and its receiver pass each other, whoever has written it.
class Steadiness {
public:
    explicit Steadiness(TermNetwork& network);

    /// With `is_shared`, the move may also be taken as part of some other step. A component that
    /// can only receive on one wire passes, however many ways it has: the caller must see that the
    /// message at hand is taken in just one.
    bool holds(std::size_t component, Process process, std::uint32_t end, bool is_shared);

private:
    /// How much of the lists among a call's arguments is made opaque. The more, the fewer states
    /// there are to look at, and the likelier that the process needs to know what was left out.
    enum class Blur : std::uint8_t { lengths, elements, nothing };
    struct Subject {
        std::size_t component;
        std::uint32_t end;
        bool is_shared;
        Blur blur;
    };

    bool holds_from(const Subject& subject, Process root);
    bool commutes(const Subject& subject, Process state, std::vector<Process>& successors);
    std::vector<Move> moves_at(const Subject& subject, const Moves& moves);
    Process blurred(Process process, Blur blur);
    Term shape_of(Term action);
    Process after(const Move& move, std::size_t first_opaque);

    TermNetwork& network_;
    Program& program_;
    Terms& terms_;
    /// A subject and a state.
    SequenceNumbering<std::uint32_t> keys_;
    enum class Known : std::uint8_t { nothing, steady, unsteady, pending };
    Array<Known> known_;
};

}  // namespace ccs

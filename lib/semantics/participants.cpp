#include "semantics/participants.hpp"

namespace ccs {

Participants participants(const Terms& terms, const std::vector<Inference>& derivations,
                          const Move& move) {
    Participants result{.is_tick = derivations[move.why].rule == Rule::time};
    if (result.is_tick) {
        return result;
    }
    // The position is `none` below a sequential component, where only the cause is looked for.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> pending = {{move.why, 0}};
    while (!pending.empty()) {
        auto [why, position] = pending.back();
        pending.pop_back();
        const Inference& inference = derivations[why];
        if (inference.cause != no_term && result.cause == no_term) {
            result.cause = inference.cause;
            result.is_handshake = inference.rule == Rule::handshake;
        }
        if (position != none && !terms.is_static(inference.source)) {
            result.movers.push_back(
                {position, inference.source, inference.target, inference.action});
            position = none;
        }
        for (const std::size_t premise : {1, 0}) {
            if (inference.premises.at(premise) == none) {
                continue;
            }
            std::uint32_t inner = position;
            for (std::size_t left = 0; position != none && left < inference.operands.at(premise);
                 ++left) {
                inner += terms.width(terms.part(inference.source, left));
            }
            pending.emplace_back(inference.premises.at(premise), inner);
        }
    }
    return result;
}

}  // namespace ccs

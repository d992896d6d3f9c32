#include "evidence/trace.hpp"

#include "terms/print.hpp"

namespace ccs {

Cause cause_of(const Terms& terms, const Participants& who) {
    if (who.cause == no_term) {
        return {};
    }
    const Term value = terms.payload(who.cause);
    return {who.is_handshake ? Cause::Kind::handshake : Cause::Kind::hidden,
            print_short(terms, who.cause), print_short(terms, terms.part(who.cause, 0)),
            value == no_term ? "" : print_short(terms, value)};
}

bool has_program(const std::vector<Component>& components) {
    return std::ranges::any_of(components, &Component::is_of_program);
}

}  // namespace ccs

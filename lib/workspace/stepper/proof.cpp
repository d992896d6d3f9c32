#include "workspace/stepper/proof.hpp"

#include <fmt/core.h>

#include "algebra/prover.hpp"

namespace ccs {

Derivation prove_query(Program& program, const std::string& query, Answer& result) {
    const Syntax syntax = program.document.parse(Goal::query, "<equation>", query);

    const Query plain = syntax.form == Form::query
                            ? resolve_query(Resolver(program, syntax), program, syntax)
                            : Query();
    if (plain.relation != Relation::congruence) {
        throw syntax.span.error(say(Say::only_congruence));
    }
    for (const std::size_t side : {0, 2}) {
        if (const auto name = find_recursion(program, side == 0 ? plain.left : plain.right)) {
            throw syntax[side].span.error(say(Say::recursive_equation, *name),
                                          say(Say::hint_check_instead));
        }
    }
    result.query = program.document.plain_text(syntax);
    answer(program, plain, {}, result);
    if (result.verdict != Verdict::holds) {
        return {};
    }
    std::optional<Derivation> proof = prove(program, plain.left, plain.right);
    if (!proof) {
        throw std::logic_error("two congruent processes have different normal forms");
    }
    return std::move(*proof);
}

}  // namespace ccs

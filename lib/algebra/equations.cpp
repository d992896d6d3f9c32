#include "algebra/equations.hpp"

#include <algorithm>

#include "evidence/state_space.hpp"
#include "syntax/words.hpp"

namespace ccs {

ClosedSystem closed_system(Program& program, Process process) {
    Terms& terms = program.terms;
    StateSpace space(program, process);
    space.finish();
    const Lts lts = space.take();
    ClosedSystem system{.symbols = program.symbols.names(),
                        .symbols_type = program.unused_stem("Symbols")};
    for (const ActionLabel& label : lts.labels) {
        system.has_caal_letters = system.has_caal_letters || has_caal_letter(label.channel());
        std::ranges::copy(label.symbols(), std::back_inserter(system.symbols));
    }
    make_set(system.symbols);
    const std::string stem = program.unused_stem("X");
    const auto name = [&](std::uint32_t state) {
        return terms.call(terms.intern(stem + std::to_string(state)));
    };
    for (State state; state < lts.size(); ++state) {
        std::vector<Term> summands;
        for (const Edge& edge : lts.out(state)) {
            summands.push_back(terms.prefix(space.network().action(edge.label), name(edge.target)));
        }
        system.lines.push_back({marked_up(terms, name(state)), space.label(state),
                                marked_up(terms, terms.join(Kind::choice, summands))});
    }
    return system;
}

}  // namespace ccs

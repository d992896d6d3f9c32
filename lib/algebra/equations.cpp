#include "algebra/equations.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "evidence/state_space.hpp"

namespace ccs {
namespace {

/// A stem that no definition's name starts with.
std::string unused_stem(Program& program, std::string stem) {
    while (std::ranges::any_of(program.definitions.all(), [&](const Definition& each) {
        return each.name().starts_with(stem) &&
               each.name().find_first_not_of("0123456789", stem.size()) == std::string_view::npos;
    })) {
        stem += '_';
    }
    return stem;
}

}  // namespace

ClosedSystem closed_system(Program& program, Process process) {
    Terms& terms = program.terms;
    StateSpace space(program, process);
    space.finish();
    const Lts lts = space.take();
    ClosedSystem system{.symbols = program.symbols.names(),
                        .symbols_type = unused_stem(program, "Symbols")};
    for (const ActionLabel& label : lts.labels) {
        system.has_caal_letters =
            system.has_caal_letters || label.channel().find_first_of("?!`%") != std::string::npos;
        std::ranges::copy(label.symbols(), std::back_inserter(system.symbols));
    }
    make_set(system.symbols);
    const std::string stem = unused_stem(program, "X");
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

#include "algebra/equations.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "explore/state_space.hpp"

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

std::string ClosedSystem::as_model() const {
    std::string text = symbols.empty() ? "" : symbols + "\n";
    for (const Line& line : lines) {
        text += fmt::format("{} = {};   // {}\n", line.name, line.expansion, line.meaning);
    }
    return text;
}

std::string expansion_of(const Lts& lts, State state, const std::string& stem) {
    std::vector<std::string> moves;
    for (const Edge& edge : lts.out(state)) {
        moves.push_back(
            fmt::format("{}.{}{}", lts.labels[edge.label], stem, std::uint32_t{edge.target}));
    }
    return moves.empty() ? "0" : joined(moves, " + ");
}

ClosedSystem closed_system(Program& program, Term process) {
    StateSpace space(program, process);
    space.finish();
    const Lts lts = space.generator().take();
    const std::string stem = unused_stem(program, "X");
    ClosedSystem system;
    if (std::vector<std::string> symbols = program.symbol_names(); !symbols.empty()) {
        make_set(symbols);
        system.symbols = fmt::format("type {} = {{{}}};", unused_stem(program, "Symbols"),
                                     joined(symbols, ", "));
    }
    for (State state; state < lts.size(); ++state) {
        system.lines.push_back(
            {stem + std::to_string(state), space.label(state), expansion_of(lts, state, stem)});
    }
    return system;
}

}  // namespace ccs

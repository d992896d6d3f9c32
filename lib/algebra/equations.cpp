#include "algebra/equations.hpp"

#include <fmt/core.h>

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

/// The model's symbols, and any others that the labels have.
std::vector<std::string> symbols_in(const Program& program, const StateSpace& space) {
    const Terms& terms = program.terms;
    std::vector<std::string> symbols = program.symbols.names();
    std::unordered_set<Term> seen;
    for (std::vector<Term> pending = space.network().actions(); !pending.empty();) {
        const Term term = pending.back();
        pending.pop_back();
        if (terms.kind(term) == Kind::symbol) {
            symbols.push_back(terms.text(term));
        } else if (seen.insert(term).second) {
            std::ranges::copy(terms.parts(term), std::back_inserter(pending));
        }
    }
    make_set(symbols);
    return symbols;
}

}  // namespace

std::string ClosedSystem::as_model() const {
    std::string text = preamble;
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
    const auto has_odd_letter = [](const std::string& label) {
        return label.find_first_of("?!`%") != std::string::npos;
    };
    if (!program.document.has_values() && std::ranges::any_of(lts.labels, has_odd_letter)) {
        system.preamble = fmt::format("{}\n", caal_heading);
    }
    if (const std::vector<std::string> symbols = symbols_in(program, space); !symbols.empty()) {
        system.preamble += fmt::format("type {} = {{{}}};\n", unused_stem(program, "Symbols"),
                                       joined(symbols, ", "));
    }
    for (State state; state < lts.size(); ++state) {
        system.lines.push_back(
            {stem + std::to_string(state), space.label(state), expansion_of(lts, state, stem)});
    }
    return system;
}

}  // namespace ccs

#pragma once

#include <deque>
#include <vector>

#include "network/term_network.hpp"

namespace ccs {

/// A sequential process in one component of a network.
using Token = Id<struct TokenSort>;
inline constexpr Token no_token{none};

/// The moves of the processes that components fork, each by itself. There are few of these where
/// the compositions of them are many.
class Tokens {
public:
    struct Moves {
        /// Their targets are tokens, which `parts` may take apart.
        std::vector<Offer> offers;
        /// Sorted.
        std::vector<Wire> listens;
    };

    /// The leaves must not be whole.
    Tokens(Program& program, Process process, Topology::Leaves leaves);

    [[nodiscard]] TermNetwork& network() { return network_; }
    [[nodiscard]] const TermNetwork& network() const { return network_; }
    [[nodiscard]] std::size_t size() const { return keys_.size(); }
    Token token(std::size_t component, Process process) {
        return token_at(component, network_.local_of(component, process));
    }
    [[nodiscard]] std::size_t component(Token token) const { return high_half(keys_[token]); }
    [[nodiscard]] Process term(Token token) const {
        return network_.term(component(token), low_half(keys_[token]));
    }

    /// The operands of a composition, none for `0`, and otherwise the token itself.
    const std::vector<Token>& parts(Token token);
    /// Throws if the model has a fault there.
    const Moves& moves(Token token) {
        return entries_[token].is_described ? entries_[token].moves : describe(token);
    }
    /// What a token whose moves are known may become by taking a message.
    std::span<const Token> answers(Token listener, Packet message);

private:
    struct Entry {
        bool is_described = false;
        bool is_split = false;
        Moves moves;
        std::vector<Token> parts;
    };

    Token token_at(std::size_t component, Local local);
    const Moves& describe(Token token);

    TermNetwork network_;
    KeyNumbering keys_;
    std::deque<Entry> entries_;
    KeyNumbering questions_;
    Array<std::uint32_t> answer_ends_;
    Array<Token> answers_;
};

}  // namespace ccs

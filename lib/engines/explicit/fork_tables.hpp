#pragma once

#include <vector>

#include "engines/explicit/chunk.hpp"
#include "network/tokens.hpp"

namespace ccs {

/// The generator's other form of states, for a network whose components fork. There, nearly every
/// state has a local state of its own, and remembering its moves is no use. So a state is instead
/// the row of all its tokens, from the left, with zeros after the last.
///
/// As with `StepTables`, any thread may expand, and learning runs alone.
class ForkTables {
public:
    /// The size of a token in bytes, and how many a state has room for.
    struct Shape {
        std::size_t bytes = 1;
        std::size_t slots = 0;

        [[nodiscard]] std::size_t words() const {
            return (bytes * slots + sizeof(Word) - 1) / sizeof(Word);
        }
        [[nodiscard]] std::vector<Token> read(const Word* key) const;
        void write(std::span<const Token> row, Word* key) const;
        bool operator==(const Shape&) const = default;
    };

    /// `label_for` gives the label of an edge for one of the network's.
    ForkTables(TermNetwork& network, std::function<Label(Label)> label_for);

    std::vector<Token> row_of(std::span<const Local> locals);
    std::vector<Local> locals_of(std::span<const Token> row);

    /// Works out all that it takes to leave a state.
    void learn(std::span<const Token> row);
    /// One that holds all the rows that have been made, and their successors if they were learnt.
    [[nodiscard]] Shape needed_shape() const;
    /// As the function for a `Layout`. It also stops where a successor does not fit the shape.
    void expand(Chunk& chunk, const Word* states, const Shape& shape) const;

private:
    template <typename Slot>
    class Finder;

    /// A part of one of the arrays. `count` is `none` while it is unknown.
    struct Range {
        std::uint32_t first = 0;
        std::uint32_t count = none;
    };
    struct Entry {
        Range moves;
        /// A bit for each wire that it listens on, modulo 64.
        std::uint64_t listens = 0;
    };
    struct TokenMove {
        Label label;
        Packet message;
        std::uint64_t wire_bit;
        Range result;
    };

    Range result_of(Token target);
    void describe(Token token);
    Range answers(Token listener, Packet message);

    TermNetwork& network_;
    Budget& budget_;
    std::function<Label(Label)> label_for_;
    Tokens tokens_;
    Array<Entry> entries_;
    Array<TokenMove> moves_;
    /// What tokens become, each token plus one.
    Array<std::uint32_t> results_;
    /// For a listener and a message, a range of `answers_`.
    KeyNumbering questions_;
    Array<Range> answer_ranges_;
    Array<Range> answers_;
    std::size_t longest_ = 1;
};

}  // namespace ccs

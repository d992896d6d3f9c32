#include "engines/explicit/fork_tables.hpp"

#include <cstring>

#include "engines/explicit/chunk_writer.hpp"

namespace ccs {

template <typename Slot>
class ForkTables::Finder : ChunkWriter<0> {
public:
    Finder(Chunk& chunk, const ForkTables& tables, const Shape& shape)
        : ChunkWriter(chunk, shape.words(), tables.budget_),
          tables_(tables),
          slots_(shape.slots),
          row_(slots_ + 1),
          next_(slots_) {}

    void run(const Word* states) {
        for (; chunk_.next < chunk_.last; ++chunk_.next) {
            std::memcpy(row_.data(), states + chunk_.next * words(), slots_ * sizeof(Slot));
            length_ = std::ranges::find(row_, 0) - row_.begin();
            const std::size_t first = size_;
            if (!take_steps()) {
                return;
            }
            close_state(first);
        }
    }

private:
    [[nodiscard]] const Entry& entry(std::size_t place) const {
        return tables_.entries_[row_[place] - 1];
    }

    bool take_steps() {
        std::uint64_t heard = 0;
        for (std::size_t place = 0; place < length_; ++place) {
            if (row_[place] > tables_.entries_.size() || entry(place).moves.count == none) {
                return false;
            }
            heard |= entry(place).listens;
        }
        for (std::size_t place = 0; place < length_; ++place) {
            const Range moves = entry(place).moves;
            for (const TokenMove& move :
                 tables_.moves_.slice(moves.first, moves.first + moves.count)) {
                const bool is_known =
                    move.message == no_message
                        ? write(move.label, place, move.result, length_, {0, 0})
                        : (heard & move.wire_bit) == 0 || take_handshakes(place, move);
                if (!is_known) {
                    return false;
                }
            }
        }
        return true;
    }

    bool take_handshakes(std::size_t sender, const TokenMove& move) {
        for (std::size_t place = 0; place < length_; ++place) {
            if (place == sender || (entry(place).listens & move.wire_bit) == 0) {
                continue;
            }
            const std::uint32_t question =
                tables_.questions_.find(pack(row_[place] - 1, move.message));
            if (question == none) {
                return false;
            }
            const Range answers = tables_.answer_ranges_[question];
            for (const Range answer :
                 tables_.answers_.slice(answers.first, answers.first + answers.count)) {
                if (!(sender < place ? write(move.label, sender, move.result, place, answer)
                                     : write(move.label, place, answer, sender, move.result))) {
                    return false;
                }
            }
        }
        return true;
    }

    /// Writes the row with two places replaced. The second may be just past its end.
    bool write(Label label, std::size_t left, Range on_left, std::size_t right, Range on_right) {
        if (length_ + on_left.count + on_right.count - (right < length_ ? 2 : 1) > slots_) {
            return false;
        }
        const std::uint32_t* const results = tables_.results_.data();
        Slot* out = next_.data();
        for (std::size_t place = 0; place < length_; ++place) {
            if (place != left && place != right) [[likely]] {
                *out++ = row_[place];
            } else {
                const Range range = place == left ? on_left : on_right;
                out = std::copy_n(results + range.first, range.count, out);
            }
        }
        std::fill(out, next_.data() + slots_, 0);
        make_room(1);
        std::memcpy(&chunk_.keys[size_ * words()], next_.data(), slots_ * sizeof(Slot));
        chunk_.labels[size_++] = label;
        return true;
    }

    const ForkTables& tables_;
    std::size_t slots_;
    /// With one more zero, so that it always has an end.
    std::vector<Slot> row_;
    std::vector<Slot> next_;
    std::size_t length_ = 0;
};

std::vector<Token> ForkTables::Shape::read(const Word* key) const {
    std::vector<Token> row;
    for (std::uint32_t slot = 1; row.size() < slots; row.emplace_back(slot - 1)) {
        slot = 0;
        std::memcpy(&slot, reinterpret_cast<const char*>(key) + row.size() * bytes, bytes);
        if (slot == 0) {
            break;
        }
    }
    return row;
}

void ForkTables::Shape::write(std::span<const Token> row, Word* key) const {
    static_assert(std::endian::native == std::endian::little);
    std::fill_n(key, words(), 0);
    for (std::size_t place = 0; place < row.size(); ++place) {
        const std::uint32_t slot = row[place] + 1;
        std::memcpy(reinterpret_cast<char*>(key) + place * bytes, &slot, bytes);
    }
}

ForkTables::ForkTables(TermNetwork& network, std::function<Label(Label)> label_for)
    : network_(network),
      budget_(network.program().terms.budget()),
      label_for_(std::move(label_for)),
      tokens_(network.program(), network.process(), Topology::Leaves::forking),
      questions_(budget_) {}

std::vector<Token> ForkTables::row_of(std::span<const Local> locals) {
    const Terms& terms = network_.program().terms;
    std::vector<Token> row;
    for (std::size_t component = 0; component < locals.size(); ++component) {
        // The composition itself gets no token, or there would be as many as local states.
        const Term whole = network_.term(component, locals[component]);
        for (const Term operand :
             terms.kind(whole) == Kind::parallel ? terms.parts(whole) : std::span(&whole, 1)) {
            std::ranges::copy(tokens_.parts(tokens_.token(component, Process(operand))),
                              std::back_inserter(row));
        }
    }
    longest_ = std::max(longest_, row.size());
    return row;
}

std::vector<Local> ForkTables::locals_of(std::span<const Token> row) {
    std::vector<std::vector<Term>> operands(network_.size());
    for (const Token token : row) {
        operands[tokens_.component(token)].push_back(tokens_.term(token));
    }
    std::vector<Local> locals;
    locals.reserve(operands.size());
    for (const std::vector<Term>& each : operands) {
        locals.push_back(
            network_.local_of(locals.size(), network_.program().terms.join(Kind::parallel, each)));
    }
    return locals;
}

ForkTables::Range ForkTables::result_of(Token target) {
    const auto first = static_cast<std::uint32_t>(results_.size());
    for (const Token part : tokens_.parts(target)) {
        results_.push_back(part + 1);
    }
    return {first, static_cast<std::uint32_t>(results_.size() - first)};
}

void ForkTables::describe(Token token) {
    const Tokens::Moves& moves = tokens_.moves(token);
    Entry entry{{static_cast<std::uint32_t>(moves_.size()),
                 static_cast<std::uint32_t>(moves.offers.size())}};
    for (const Offer& offer : moves.offers) {
        const Label label = label_for_(network_.label_for(tokens_.network().action(offer.label)));
        moves_.push_back(
            {label, offer.message, 1ULL << (offer.end / 2 % 64), result_of(Token(offer.target))});
    }
    for (const Wire wire : moves.listens) {
        entry.listens |= 1ULL << (wire % 64);
    }
    entries_[token] = entry;
}

ForkTables::Range ForkTables::answers(Token listener, Packet message) {
    if (questions_.find(pack(listener, message)) == none) {
        const std::span<const Token> targets = tokens_.answers(listener, message);
        const auto first = static_cast<std::uint32_t>(answers_.size());
        for (const Token target : targets) {
            answers_.push_back(result_of(target));
        }
        answer_ranges_.push_back({first, static_cast<std::uint32_t>(targets.size())});
    }
    return answer_ranges_[questions_.number(pack(listener, message))];
}

void ForkTables::learn(std::span<const Token> row) {
    for (const Token token : row) {
        if (entries_.grow_to(token, {}).moves.count == none) {
            describe(token);
        }
    }
    for (const Token& mover : row) {
        const Range moves = entries_[mover].moves;
        for (const TokenMove& move : moves_.slice(moves.first, moves.first + moves.count)) {
            const std::size_t length = row.size() - 1 + move.result.count;
            longest_ = std::max(longest_, move.message == no_message ? length : 0);
            budget_.spend(row.size());
            for (const Token& other : row.first(move.message == no_message ? 0 : row.size())) {
                if (&other == &mover || (entries_[other].listens & move.wire_bit) == 0) {
                    continue;
                }
                const Range range = answers(other, move.message);
                for (const Range answer : answers_.slice(range.first, range.first + range.count)) {
                    longest_ = std::max(longest_, length - 1 + answer.count);
                }
            }
        }
    }
    budget_.check_components(longest_);
}

ForkTables::Shape ForkTables::needed_shape() const {
    const std::size_t bytes = tokens_.size() <= UINT8_MAX    ? 1
                              : tokens_.size() <= UINT16_MAX ? 2
                                                             : 4;
    return {bytes, Shape{bytes, longest_}.words() * sizeof(Word) / bytes};
}

void ForkTables::expand(Chunk& chunk, const Word* states, const Shape& shape) const {
    switch (shape.bytes) {
        case 1: Finder<std::uint8_t>(chunk, *this, shape).run(states); break;
        case 2: Finder<std::uint16_t>(chunk, *this, shape).run(states); break;
        default: Finder<std::uint32_t>(chunk, *this, shape).run(states);
    }
}

}  // namespace ccs

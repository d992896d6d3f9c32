// The generator's inner loop. For each state it lists the steps of all components, then looks up
// each step's answer and writes the successor whether the answer agrees or not: only the count
// depends on it. So the loop has almost no branch that the processor could guess wrong.

#include "engines/explicit/chunk.hpp"

#include <algorithm>

#include <boost/container/small_vector.hpp>
#include <numeric>

#include "engines/explicit/chunk_writer.hpp"

namespace ccs {
namespace {

template <std::size_t Words>
class SuccessorFinder : ChunkWriter<Words> {
    using ChunkWriter<Words>::chunk_;
    using ChunkWriter<Words>::size_;
    using ChunkWriter<Words>::words;
    using ChunkWriter<Words>::make_room;

public:
    SuccessorFinder(Chunk& chunk, const Layout& layout, const StepTables& tables,
                    const Budget& budget)
        : ChunkWriter<Words>(chunk, layout.words(), budget),
          tables_(tables),
          is_timed_(tables.tick() != none),
          fields_(layout.fields()),
          locals_(fields_.size()),
          todo_(tables.most_steps() + unrolled, boost::container::default_init) {
        for (std::size_t component = 0; component < fields_.size(); ++component) {
            ranges_.push_back(tables.ranges(component));
        }
    }

    void run(const Word* states) {
        for (; chunk_.next < chunk_.last; ++chunk_.next) {
            const Word* key = states + chunk_.next * words();
            const std::size_t first = size_;
            const std::size_t steps = list_steps(key);
            if (steps == none || !take_steps(key, steps)) {
                return;
            }
            if (is_timed_) [[unlikely]] {
                let_time_pass(key, first);
            }
            this->close_state(first);
        }
    }

private:
    static constexpr std::uint32_t unrolled = 8;
    using Indices [[gnu::vector_size(16)]] = std::uint32_t;

    [[nodiscard]] static std::size_t word_of(const Layout::Field& field) {
        return Words == 1 ? 0 : field.word;
    }

    std::size_t list_steps(const Word* key) {
        std::uint32_t* todo = todo_.data();
        Local* const locals = locals_.data();
        const std::span<const Layout::Field> fields = fields_;
        const StepTables::Range* const* const ranges = ranges_.data();
        std::uint64_t open = 1;
        for (std::size_t component = 0; component < fields.size(); ++component) {
            const Layout::Field field = fields[component];
            const Local local = (key[word_of(field)] >> field.shift) & field.mask;
            locals[component] = local;
            const StepTables::Range range = ranges[component][local];
            open |= range.opens;
            const Indices low = Indices{0, 1, 2, 3} + range.first;
            const Indices high = low + 4;
            std::memcpy(todo, &low, sizeof low);
            std::memcpy(todo + 4, &high, sizeof high);
            if (range.count > unrolled) [[unlikely]] {
                if (range.count == none) {
                    return none;
                }
                std::iota(todo, todo + range.count, range.first);
            }
            todo += range.count;
        }
        const std::uint8_t* const gates = tables_.gates();
        std::uint32_t* kept = todo_.data();
        for (const std::uint32_t step : std::span(kept, todo)) {
            *kept = step;
            kept += (open >> gates[step]) & 1U;
        }
        return kept - todo_.data();
    }

    void write(Word* out, const Word* key, const StepTables::TableMove& step, std::uint32_t partner,
               Word flip) const {
        const Layout::Field mine = fields_[step.component];
        const Layout::Field theirs = fields_[partner];
        if constexpr (Words == 1) {
            *out = *key ^ (Word{step.flip} << mine.shift) ^ (flip << theirs.shift);
        } else {
            std::copy_n(key, words(), out);
            out[mine.word] ^= Word{step.flip} << mine.shift;
            out[theirs.word] ^= flip << theirs.shift;
        }
    }

    bool take_steps(const Word* key, std::size_t count) {
        make_room(count + 1);
        const StepTables::TableMove* const steps = tables_.steps();
        const StepTables::Row* const rows = tables_.rows();
        const Local* const locals = locals_.data();
        Word* keys = chunk_.keys.data();
        Label* labels = chunk_.labels.data();
        std::size_t size = size_;
        for (const std::uint32_t index : std::span(todo_.data(), count)) {
            const StepTables::TableMove step = steps[index];
            const StepTables::Row row = rows[step.row];
            const StepTables::Answer answer = row.answers[std::min(locals[row.partner], row.last)];
            if (answer < 0) [[unlikely]] {
                size_ = size;
                if (!take_unusual(key, step, count)) {
                    return false;
                }
                size = size_;
                keys = chunk_.keys.data();
                labels = chunk_.labels.data();
                continue;
            }
            const auto bits = static_cast<std::uint32_t>(answer);
            write(keys + size * words(), key, step, row.partner, bits >> 1U);
            labels[size] = step.label;
            size += bits & 1U;
        }
        size_ = size;
        return true;
    }

    /// Maximal progress: there is a tick unless one of the successors from `first` on is silent.
    [[gnu::noinline]] void let_time_pass(const Word* key, std::size_t first) {
        if (std::ranges::any_of(chunk_.labels.slice(first, size_),
                                [&](Label label) { return tables_.is_silent(label); })) {
            return;
        }
        make_room(1);
        Word* const out = &chunk_.keys[size_ * words()];
        std::copy_n(key, words(), out);
        for (std::size_t component = 0; component < fields_.size(); ++component) {
            out[fields_[component].word] ^= Word{tables_.tick_flip(component, locals_[component])}
                                            << fields_[component].shift;
        }
        chunk_.labels[size_++] = tables_.tick();
    }

    [[gnu::noinline]] bool take_unusual(const Word* key, const StepTables::TableMove& step,
                                        std::size_t room) {
        const std::uint32_t partner = tables_.rows()[step.row].partner;
        const StepTables::Answer answer = tables_.find_answer(step.row, locals_[partner]);
        if (answer == StepTables::unlisted) {
            return false;
        }
        const StepTables::Flips flips = tables_.flips(answer);
        make_room(flips.size() + room + 1);
        for (const std::uint32_t flip : flips) {
            write(&chunk_.keys[size_ * words()], key, step, partner, flip);
            chunk_.labels[size_++] = step.label;
        }
        return true;
    }

    const StepTables& tables_;
    bool is_timed_;
    std::span<const Layout::Field> fields_;

    boost::container::small_vector<Local, 64> locals_;
    boost::container::small_vector<std::uint32_t, 256> todo_;
    boost::container::small_vector<const StepTables::Range*, 64> ranges_;
};

}  // namespace

void expand(Chunk& chunk, const Word* states, const Layout& layout, const StepTables& tables,
            const Budget& budget) {
    switch (layout.words()) {
        case 1: SuccessorFinder<1>(chunk, layout, tables, budget).run(states); break;
        case 2: SuccessorFinder<2>(chunk, layout, tables, budget).run(states); break;
        default: SuccessorFinder<0>(chunk, layout, tables, budget).run(states);
    }
}

}  // namespace ccs

#include "engines/cluster/rows.hpp"

#include <numeric>

namespace ccs::cluster {
namespace {

/// The indices of some values in the order of these.
template <typename Values>
Array<State> sorted_indices(const Values& values, const Budget& budget) {
    budget.claim(values.size() * sizeof(State));
    Array<State> order(values.size(), State());
    std::iota(order.begin(), order.end(), State());
    std::sort(order.begin(), order.end(),
              [&](State one, State other) { return values[one] < values[other]; });
    return order;
}

}  // namespace

void Arcs::check_targets(Word count) const {
    if (count >> shift_ != 0) {
        throw LimitError(say(Say::too_many_labelled_states));
    }
}

void stream(const Rows& rows, Crew& crew, Sink* sink) {
    crew.budget().progress.activity = Say::writing;
    if (sink != nullptr) {
        sink->start(rows.size, rows.code);
    }
    const Array<State> order = sorted_indices(rows.numbers, crew.budget());
    const std::uint64_t window = 1 + crew.batch() / (2 + rows.size.transitions / rows.size.states);
    const State* next = order.begin();
    std::vector<std::span<const Word>> arrived;
    for (std::uint64_t first = 0; first < rows.size.states; first += window) {
        for (; next != order.end() && rows.numbers[*next] < first + window; ++next) {
            crew.to(0).push_back(rows.numbers[*next] - first);
            put_run(crew.to(0), rows.of(*next));
        }
        crew.exchange();
        if (sink != nullptr) {
            arrived.resize(std::min(window, rows.size.states - first));
            crew.read_all([&](ParcelReader& reader, std::size_t /*rank*/) {
                const Word place = reader.word();
                arrived[place] = reader.run();
            });
            std::ranges::for_each(arrived, std::bind_front(&Sink::take, sink));
        }
    }
}

Array<Word> places_of(std::span<const std::array<Word, 2>> keys, Word low, Word high, Crew& crew) {
    const Word width = (high - low) / crew.size() + 1;
    Array<std::array<Word, 2>> held;
    const Array<Word> ids = crew.ask(
        keys.size(),
        [&](std::size_t at) {
            const std::size_t rank = (keys[at][0] - low) / width;
            crew.post(rank, keys[at]);
            return rank;
        },
        [&](ParcelReader& reader) {
            held.push_back({reader.word(), reader.word()});
            return crew.global(held.size() - 1);
        });
    check_room(held.size());
    crew.exchange(held.size());
    Word place = 0;
    for (std::size_t rank = 0; rank < crew.rank(); ++rank) {
        place += crew.value_of(rank);
    }
    crew.budget().claim(held.size() * sizeof(Word));
    Array<Word> places(held.size(), 0);
    for (const State index : sorted_indices(held, crew.budget())) {
        places[index] = place++;
    }
    return crew.look_up(ids, places);
}

}  // namespace ccs::cluster

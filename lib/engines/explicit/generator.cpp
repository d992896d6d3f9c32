#include "engines/explicit/generator.hpp"

#include <algorithm>

namespace ccs {
namespace {

constexpr std::size_t chunk_size = 256;
/// A batch aims at this many words of successors, which stay in the cache between its phases.
constexpr std::size_t batch_words = 64 * 1024;

}  // namespace

Generator::Generator(Network& network, Budget& budget, Keep keep)
    : network_(network),
      budget_(budget),
      keep_(keep),
      tables_(network, budget),
      table_(Layout(network, 0), budget),
      chunks_(StateTable::most_chunks) {}

std::vector<Local> Generator::locals(State state) const {
    std::vector<Local> result;
    result.reserve(network_.size());
    for (const Layout::Field& field : table_.layout().fields()) {
        result.push_back(field.read(table_.key(state)));
    }
    return result;
}

std::span<Chunk> Generator::plan_batch() {
    const std::size_t last = std::min(states(), expanded_ + batch_size_);
    std::size_t count = 0;
    for (std::size_t first = expanded_; first < last; first += chunk_size) {
        Chunk& chunk = chunks_[count++];
        chunk.first = first;
        chunk.last = std::min(last, first + chunk_size);
    }
    return std::span(chunks_).first(count);
}

void Generator::expand_batch(std::span<Chunk> chunks) {
    const std::size_t work = (chunks.back().last - expanded_) * network_.size();
    const auto go_on = [&](Chunk& chunk) {
        expand(chunk, table_.data(), table_.layout(), tables_, budget_);
    };
    while (true) {
        budget_.workers().run(chunks.size(), work, [&](std::size_t index, unsigned /*worker*/) {
            chunks[index].restart();
            go_on(chunks[index]);
        });
        // What the tables lack is learnt by one thread in the order of the states, so the numbers
        // of local states and labels are the same on every run.
        bool has_learnt = false;
        for (Chunk& chunk : chunks) {
            for (; chunk.next < chunk.last; go_on(chunk)) {
                faulty_ = State(chunk.next);
                tables_.learn(locals(faulty_));
                has_learnt = true;
            }
        }
        faulty_ = no_state;
        if (!has_learnt || table_.layout().holds(network_)) {
            return;
        }
        repack();
    }
}

void Generator::repack() {
    // Components that keep outgrowing their fields get room to spare, at the price of memory.
    constexpr std::size_t tolerated = 4;
    repacked_ += states();
    if (repacked_ > tolerated * (states() + batch_words)) {
        ++spare_bits_;
        repacked_ = 0;
    }
    table_.repack(Layout(network_, spare_bits_));
}

void Generator::store_edges(std::span<Chunk> chunks, std::size_t successors) {
    lts_.first.resize(chunks.back().last + 1);
    lts_.edges.resize(transitions_ + successors);
    budget_.workers().run(chunks.size(), successors, [&](std::size_t index, unsigned /*worker*/) {
        const Chunk& chunk = chunks[index];
        Edge* const edges = lts_.edges.data() + chunk.first_edge;
        for (std::size_t at = 0, count = chunk.size(); at < count; ++at) {
            edges[at] = {chunk.labels[at], StateTable::number_of(chunks, chunk.numbers[at])};
        }
        for (std::size_t at = 0; at < chunk.ends.size(); ++at) {
            lts_.first[chunk.first + at + 1] = chunk.first_edge + chunk.ends[at];
        }
    });
}

void Generator::advance() {
    const std::span<Chunk> chunks = plan_batch();
    expand_batch(chunks);
    std::size_t successors = 0;
    for (Chunk& chunk : chunks) {
        chunk.first_edge = transitions_ + successors;
        successors += chunk.size();
    }
    if (keep_ == Keep::transitions) {
        check_transitions(transitions_ + successors);
    }
    table_.add(chunks, successors);
    if (keep_ == Keep::transitions) {
        store_edges(chunks, successors);
    }
    const std::size_t batch = chunks.back().last - std::exchange(expanded_, chunks.back().last);
    const std::size_t words = successors * table_.layout().words();
    transitions_ += successors;
    batch_size_ = std::clamp<std::size_t>(batch * batch_words / (words + 1), 1,
                                          std::min(4 * batch_size_, chunk_size * chunks_.size()));
    budget_.progress = {Say::exploring, states(), transitions_};
    budget_.check_states(states());
    budget_.spend(words + batch * (1 + network_.size() / 8));
}

const Lts& Generator::explored() {
    lts_.labels = network_.labels();
    lts_.first.resize(expanded_ + 1);
    lts_.first.resize(states() + 1, transitions_);
    return lts_;
}

Lts Generator::take() {
    explored();
    table_.drop_index();
    chunks_.clear();
    return std::move(lts_);
}

std::vector<Generator::Movers> Generator::movers(State state) {
    const std::vector<Local> at = locals(state);
    tables_.learn(at);
    const std::span<const Layout::Field> fields = table_.layout().fields();
    std::vector<Word> key(table_.layout().words());
    std::vector<Movers> result;
    for (std::uint32_t component = 0; component < at.size(); ++component) {
        const StepTables::Range range = tables_.ranges(component)[at[component]];
        for (const StepTables::TableMove& step :
             std::span(tables_.steps() + range.first, range.count)) {
            const std::uint32_t partner = tables_.rows()[step.row].partner;
            for (const std::uint32_t flip :
                 tables_.flips(tables_.find_answer(step.row, at[partner]))) {
                std::copy_n(table_.key(state), key.size(), key.begin());
                key[fields[component].word] ^= Word{step.flip} << fields[component].shift;
                key[fields[partner].word] ^= Word{flip} << fields[partner].shift;
                result.push_back({{step.label, table_.find(key.data())},
                                  {component, step.row == 0 ? none : partner}});
            }
        }
    }
    return result;
}

}  // namespace ccs

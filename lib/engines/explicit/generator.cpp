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
      tables_(network, budget, keep == Keep::movers),
      layout_(network, 0),
      table_(layout_.words(), budget),
      chunks_(StateTable::most_chunks) {}

Generator::Generator(TermNetwork& network, Keep keep, std::size_t most_forked)
    : Generator(network, network.program().terms.budget(), keep) {
    forking_ = network.program().calculus.has_local_steps() ? &network : nullptr;
    most_forked_ = most_forked;
}

std::vector<Local> Generator::locals(State state) const {
    if (forks_) {
        return forks_->locals_of(shape_.read(table_.key(state)));
    }
    std::vector<Local> result;
    layout_.unpack(table_.key(state), result);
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

void Generator::expand_chunk(Chunk& chunk) const {
    if (forks_) {
        forks_->expand(chunk, table_.data(), shape_);
    } else {
        expand(chunk, table_.data(), layout_, tables_, budget_);
    }
}

void Generator::learn(State state) {
    faulty_ = state;
    if (forks_) {
        forks_->learn(shape_.read(table_.key(state)));
    } else {
        tables_.learn(locals(state));
    }
    faulty_ = no_state;
}

bool Generator::fits() const {
    return forks_ ? forks_->needed_shape() == shape_ : layout_.holds(network_);
}

void Generator::expand_batch(std::span<Chunk> chunks) {
    const std::size_t work =
        (chunks.back().last - expanded_) * (forks_ ? shape_.slots : network_.size());
    while (true) {
        budget_.workers().run(chunks.size(), work, [&](std::size_t index, unsigned /*worker*/) {
            chunks[index].restart();
            expand_chunk(chunks[index]);
        });
        // What the tables lack is learnt by one thread in the order of the states, so the numbers
        // of local states and labels are the same on every run.
        bool has_learnt = false;
        for (Chunk& chunk : chunks) {
            // A row that is too long cannot be written at all, so that ends the learning.
            for (; chunk.next < chunk.last && (!forks_ || fits()); expand_chunk(chunk)) {
                learn(State(chunk.next));
                has_learnt = true;
            }
        }
        if (!has_learnt || fits()) {
            return;
        }
        repack();
    }
}

void Generator::repack() {
    if (forks_) {
        const ForkTables::Shape old = std::exchange(shape_, forks_->needed_shape());
        table_.repack(shape_.words(), [&](State state, Word* key) {
            shape_.write(old.read(table_.key(state)), key);
        });
        return;
    }
    repacker_.widen(layout_, table_, network_, states());
}

void Generator::change_to_forks() {
    auto forks = std::make_unique<ForkTables>(
        *forking_, [this](Label label) { return tables_.label_for(label, 0, none); });
    Array<Token> rows;
    Array<std::size_t> starts(1, 0);
    for (State state; state < states(); ++state) {
        rows.append(forks->row_of(locals(state)));
        starts.push_back(rows.size());
        budget_.spend(4 * network_.size());
    }
    const ForkTables::Shape shape = forks->needed_shape();
    table_.repack(shape.words(), [&](State state, Word* key) {
        shape.write(rows.slice(starts[state], starts[state + 1]), key);
    });
    forks_ = std::move(forks);
    shape_ = shape;
}

void Generator::count_repeats(const Chunk& chunk) {
    std::vector<Edge> plain;
    std::size_t repeats = 0;
    for (std::size_t at = 0, from = 0; at < chunk.ends.size(); from = chunk.ends[at++]) {
        plain.clear();
        for (const Edge& edge :
             lts_.edges.slice(chunk.first_edge + from, chunk.first_edge + chunk.ends[at])) {
            plain.push_back({attributed()[edge.label].label, edge.target});
        }
        make_set(plain);
        repeats += chunk.ends[at] - from - plain.size();
    }
    repeats_ += repeats;
}

void Generator::store_edges(std::span<Chunk> chunks, std::size_t edges_after) {
    const std::size_t first_state = keep_ == Keep::batch ? expanded_ : 0;
    lts_.first.resize(chunks.back().last + 1 - first_state);
    lts_.edges.resize(edges_after);
    budget_.workers().run(
        chunks.size(), edges_after - chunks[0].first_edge,
        [&](std::size_t index, unsigned /*worker*/) {
            const Chunk& chunk = chunks[index];
            Edge* const edges = lts_.edges.data() + chunk.first_edge;
            for (std::size_t at = 0, count = chunk.size(); at < count; ++at) {
                edges[at] = {chunk.labels[at], StateTable::number_of(chunks, chunk.numbers[at])};
            }
            for (std::size_t at = 0; at < chunk.ends.size(); ++at) {
                lts_.first[chunk.first - first_state + at + 1] = chunk.first_edge + chunk.ends[at];
            }
            if (keep_ == Keep::movers) {
                count_repeats(chunk);
            }
        });
}

void Generator::advance() {
    // Rows cost memory, so they are for where a good part of the states have needed learning. And
    // the plain rules are better at very wide states, of which they skip the repeats.
    constexpr std::size_t states_per_local = 32;
    constexpr std::size_t widest = 128;
    if (!forks_ && forking_ != nullptr && forking_->forked() > most_forked_ &&
        forking_->forked() * states_per_local > states() && forking_->widest() <= widest) {
        change_to_forks();
    }
    const std::span<Chunk> chunks = plan_batch();
    expand_batch(chunks);
    const std::size_t stored = keep_ == Keep::counts || keep_ == Keep::batch ? 0 : transitions_;
    std::size_t successors = 0;
    for (Chunk& chunk : chunks) {
        chunk.first_edge = stored + successors;
        successors += chunk.size();
    }
    check_transitions(stored + successors);
    table_.add(chunks, successors);
    if (keep_ != Keep::counts) {
        store_edges(chunks, stored + successors);
    }
    const std::size_t batch = chunks.back().last - std::exchange(expanded_, chunks.back().last);
    const std::size_t words = successors * table_.words();
    transitions_ += successors;
    batch_size_ = std::clamp<std::size_t>(batch * batch_words / (words + 1), 1,
                                          std::min(4 * batch_size_, chunk_size * chunks_.size()));
    budget_.progress = {Say::exploring, states(), transitions_};
    budget_.check_states(states());
    budget_.spend(words + batch * (1 + network_.size() / 8));
}

const Lts& Generator::explored() {
    lts_.labels = network_.labels();
    if (keep_ == Keep::movers) {
        const std::vector<ActionLabel> plain = std::exchange(lts_.labels, {});
        for (const StepTables::Attributed& each : attributed()) {
            lts_.labels.push_back(plain[each.label]);
        }
        if (is_complete()) {
            table_.drop_index();
        }
    }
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

std::vector<Edge> Generator::edges_of(State state) {
    Chunk chunk;
    chunk.first = chunk.next = state;
    chunk.last = state + 1;
    for (expand_chunk(chunk); chunk.next < chunk.last; expand_chunk(chunk)) {
        learn(state);
    }
    std::vector<Edge> edges;
    edges.reserve(chunk.size());
    for (std::size_t at = 0; at < chunk.size(); ++at) {
        edges.push_back({chunk.labels[at], table_.find(&chunk.keys[at * table_.words()])});
    }
    return edges;
}

}  // namespace ccs

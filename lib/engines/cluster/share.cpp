#include "engines/cluster/share.hpp"

namespace ccs::cluster {
namespace {

constexpr std::size_t chunk_states = 256;
constexpr std::size_t most_batch_chunks = 512;
constexpr std::size_t least_arrivals = 2048;

}  // namespace

Share::Share(Crew& crew, Replica& replica, Teacher* teacher)
    : crew_(crew),
      budget_(crew.budget()),
      replica_(replica),
      teacher_(teacher),
      tables_(replica, budget_, false),
      layout_(replica, 0),
      owners_(layout_, crew.size()),
      table_(layout_.words(), budget_, crew.is_leader()),
      desks_(budget_.workers().count()),
      chunks_(most_batch_chunks),
      arrivals_(StateTable::most_chunks) {}

void Share::sweep(std::size_t first, std::size_t last,
                  const std::function<void(const Visit&)>& visit,
                  const std::function<std::uint64_t(std::uint64_t)>& exchange,
                  const std::function<void(const Setback&)>& on_setback) {
    for (std::optional<Array<State>> again(std::in_place); again; again = take_lesson()) {
        do {
            batch_.clear();
            while (batch_.size() < batch_size_ && (first < last || !again->empty())) {
                batch_.push_back(first < last ? State(first++) : again->pop_back());
            }
            expand_batch(visit);
            for (Desk& desk : desks_) {
                std::ranges::for_each(std::exchange(desk.setbacks, {}), on_setback);
            }
        } while (end_batch(first < last || !again->empty(), exchange));
    }
}

// All wait while one table grows. So when one is nearly full, those that are not far behind grow
// with it.
bool Share::end_batch(bool has_more, const std::function<std::uint64_t(std::uint64_t)>& exchange) {
    const bool is_crowded = size() + size() / 32 > table_.capacity();
    const std::uint64_t sums = exchange(pack(is_crowded ? 1 : 0, has_more ? 1 : 0));
    if (high_half(sums) != 0) {
        table_.make_room(size() + size() / 16);
    }
    return low_half(sums) != 0;
}

void Share::expand_batch(const std::function<void(const Visit&)>& visit) {
    if (batch_.empty()) {
        return;
    }
    keys_.clear();
    for (const State state : batch_) {
        keys_.append({table_.key(state), layout_.words()});
    }
    is_aside_.clear();
    is_aside_.resize(batch_.size(), 0);
    const std::span chunks = std::span(chunks_).first((batch_.size() - 1) / chunk_states + 1);
    budget_.workers().run(chunks.size(), batch_.size() * replica_.size(),
                          [&](std::size_t index, unsigned /*worker*/) {
                              Chunk& chunk = chunks[index];
                              chunk.first = index * chunk_states;
                              chunk.last = std::min(batch_.size(), chunk.first + chunk_states);
                              chunk.restart();
                              expand(chunk, keys_.data(), layout_, tables_, budget_);
                          });
    std::size_t words = 0;
    for (Chunk& chunk : chunks) {
        complete(chunk);
        words += chunk.size() * layout_.words();
    }
    budget_.workers().run(chunks.size(), words, [&](std::size_t index, unsigned worker) {
        visit_chunk(chunks[index], worker, visit);
    });
    if (batch_.size() == batch_size_ || words > crew_.batch()) {
        batch_size_ =
            std::clamp<std::size_t>(batch_.size() * crew_.batch() / (words + 1), 1,
                                    std::min(4 * batch_size_, chunk_states * chunks_.size()));
    }
    budget_.spend(words + batch_.size());
}

void Share::complete(Chunk& chunk) {
    Desk& desk = desks_[0];
    while (chunk.next < chunk.last) {
        layout_.unpack(&keys_[chunk.next * layout_.words()], desk.locals);
        replica_.find_lack_of_moves(desk.locals, desk.lack);
        budget_.spend(desk.locals.size());
        if (sets_aside(desk, batch_[chunk.next])) {
            is_aside_[chunk.next++] = 1;
            chunk.ends.push_back(chunk.size());
        } else {
            tables_.learn(desk.locals);
        }
        expand(chunk, keys_.data(), layout_, tables_, budget_);
    }
}

void Share::visit_chunk(const Chunk& chunk, unsigned worker,
                        const std::function<void(const Visit&)>& visit) {
    Desk& desk = desks_[worker];
    const std::size_t words = layout_.words();
    for (std::size_t at = chunk.first, from = 0; at < chunk.last;
         from = chunk.ends[at++ - chunk.first]) {
        if (is_aside_[at] != 0) {
            continue;
        }
        const Word* const key = &keys_[at * words];
        const Word* const successors = chunk.keys.data() + from * words;
        const std::span<const Label> labels =
            chunk.labels.slice(from, chunk.ends[at - chunk.first]);
        if (replica_.tests() != 0) {
            const bool is_stuck =
                labels.empty() || (labels.size() == 1 && labels[0] == replica_.tick() &&
                                   std::equal(key, key + words, successors));
            layout_.unpack(key, desk.locals);
            replica_.test(desk.locals, is_stuck, desk.truths, desk.lack);
            if (sets_aside(desk, batch_[at])) {
                continue;
            }
        }
        visit({batch_[at], key, labels, successors, desk.truths, worker});
    }
}

bool Share::sets_aside(Desk& desk, State state) {
    if (desk.lack.empty()) {
        return false;
    }
    if (desk.lack.failure != answered) {
        desk.setbacks.push_back({desk.locals, desk.lack.failure});
    } else {
        desk.put_off.push_back(state);
        std::ranges::copy(desk.lack.requests, std::back_inserter(desk.requests));
    }
    // Many states lack the same few things.
    if (desk.requests.size() > 2 * desk.distinct_requests + chunk_states) {
        make_set(desk.requests);
        desk.distinct_requests = desk.requests.size();
    }
    desk.lack.requests.clear();
    desk.lack.failure = answered;
    return true;
}

std::optional<Array<State>> Share::take_lesson() {
    Array<State> put_off;
    for (Desk& desk : desks_) {
        put_off.append(std::exchange(desk.put_off, {}));
        make_set(desk.requests);
        for (const Request& each : std::exchange(desk.requests, {})) {
            crew_.post(0, each);
        }
        desk.distinct_requests = 0;
    }
    if (crew_.exchange(put_off.size()) == 0) {
        return std::nullopt;
    }
    if (teacher_ != nullptr) {
        std::vector<Request> requests;
        crew_.read_all([&](ParcelReader& reader, std::size_t /*rank*/) {
            requests.push_back({reader.word(), reader.word()});
        });
        make_set(requests);
        Parcel lesson;
        teacher_->write_lesson(requests, lesson);
        crew_.post_to_all(lesson);
    }
    crew_.exchange();
    answers_ += crew_.from(0)[0];
    replica_.learn(ParcelReader(crew_.from(0)));
    tables_.cover_known();
    fit_layout();
    return put_off;
}

void Share::fit_layout() {
    if (!layout_.holds(replica_)) {
        repacker_.widen(layout_, table_, replica_, crew_.exchange(table_.size()));
        owners_ = Owners(layout_, crew_.size());
    }
}

void Share::add(std::size_t extra,
                const std::function<void(State, std::size_t, const Word*)>& note) {
    const std::size_t words = layout_.words();
    std::vector<std::size_t> starts = {0};
    for (std::size_t rank = 0; rank < crew_.size(); ++rank) {
        starts.push_back(starts.back() + crew_.from(rank).size() / (words + extra));
    }
    const std::size_t count = starts.back();
    const std::size_t each = std::max(least_arrivals, count / arrivals_.size() + 1);
    const std::span chunks = std::span(arrivals_).first((count + each - 1) / each);
    // Calls `take(place in the chunk, sender, record)`.
    const auto read = [&](std::size_t index, auto take) {
        const std::size_t first = index * each;
        const std::size_t last = std::min(count, first + each);
        std::size_t rank = std::ranges::upper_bound(starts, first) - starts.begin() - 1;
        for (std::size_t at = first; at < last; ++rank) {
            const Word* record = crew_.from(rank).data() + (at - starts[rank]) * (words + extra);
            for (const std::size_t end = std::min(last, starts[rank + 1]); at < end;
                 record += words + extra) {
                take(at++ - first, rank, record);
            }
        }
    };
    budget_.claim(count * words * sizeof(Word));
    budget_.workers().run(chunks.size(), count, [&](std::size_t index, unsigned /*worker*/) {
        Chunk& chunk = chunks[index];
        chunk.ends.clear();
        chunk.ends.push_back(std::min(each, count - index * each));
        chunk.keys.resize(chunk.size() * words);
        chunk.hashes.resize(chunk.size());
        read(index, [&](std::size_t place, std::size_t /*rank*/, const Word* record) {
            for (std::size_t word = 0; word < words; ++word) {
                chunk.keys[place * words + word] = record[word];
            }
            chunk.hashes[place] = hash_state(record, words);
        });
    });
    check_room(table_.size() + count);
    table_.add(chunks, count);
    for (std::size_t index = 0; extra != 0 && index < chunks.size(); ++index) {
        read(index, [&](std::size_t place, std::size_t rank, const Word* record) {
            note(StateTable::number_of(chunks, chunks[index].numbers[place]), rank, record + words);
        });
    }
}

}  // namespace ccs::cluster

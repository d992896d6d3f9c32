#pragma once

#include <functional>
#include <initializer_list>

#include "engines/cluster/ranks.hpp"

namespace ccs::cluster {

/// The ranks at one piece of work. They go in step: each posts what it has for the others, and then
/// all exchange. Rank 0 is the leader.
///
/// Every exchange starts alike, with a trade of headers. So a rank that has thrown can join
/// whichever comes next and say so there, and none is left waiting for it.
class Crew {
public:
    /// Thrown on all ranks at once, by the exchange that `allow` does not allow.
    struct Overdue {};

    Crew(Ranks& ranks, Budget& budget);

    [[nodiscard]] std::size_t size() const { return out_.size(); }
    [[nodiscard]] std::size_t rank() const { return rank_; }
    [[nodiscard]] bool is_leader() const { return rank_ == 0; }
    [[nodiscard]] Budget& budget() const { return budget_; }
    /// How many words a rank should post before an exchange.
    [[nodiscard]] std::size_t batch() const { return batch_; }
    [[nodiscard]] std::uint64_t bytes_sent() const { return words_sent_ * sizeof(Word); }

    /// Runs `work` here, as the others do. If it throws on any rank, it ends on all. The leader
    /// then throws what it threw itself or else a limit with the cause, and the others return.
    void together(const std::function<void()>& work);

    Parcel& to(std::size_t rank) { return out_[rank]; }
    /// The same, counted toward a batch.
    void post(std::size_t rank, std::span<const Word> words) {
        out_[rank].append(words);
        posted_ += words.size();
    }
    void post(std::size_t rank, std::initializer_list<Word> words) { post(rank, std::span(words)); }
    void post_to_all(std::span<const Word> words);

    /// Sends all that was posted, and gives the sum of the ranks' values.
    std::uint64_t exchange(std::uint64_t value = 0);
    /// What the last exchange brought.
    [[nodiscard]] std::span<const Word> from(std::size_t rank) const { return in_[rank]; }
    [[nodiscard]] std::uint64_t value_of(std::size_t rank) const { return theirs_[rank].value; }
    /// Calls `take(reader, rank)` until all of that has been read.
    template <typename Take>
    void read_all(Take take) const {
        for (std::size_t rank = 0; rank < size(); ++rank) {
            for (ParcelReader reader(from(rank)); !reader.empty();) {
                take(reader, rank);
            }
        }
    }
    /// From now on, only so many more exchanges.
    void allow(std::uint64_t exchanges) { allowed_ = exchanges; }

    /// Calls `put(index)` for each index below `count`, and `take` as `read_all` does for what the
    /// ranks have posted in it, a batch at a time.
    template <typename Put, typename Take>
    void tell(std::size_t count, Put put, Take take) {
        for (std::size_t next = 0, busy = 1; busy != 0; read_all(take)) {
            for (; next < count && posted_ < batch_; ++next) {
                put(next);
            }
            busy = exchange(count - next);
        }
    }

    /// The same for the states in a queue to which `take` may add, until all queues are empty.
    template <typename Put, typename Take>
    void flood(Array<State>& queue, Put put, Take take) {
        for (std::size_t busy = 1; busy != 0; read_all(take)) {
            while (!queue.empty() && posted_ < batch_) {
                put(queue.pop_back());
            }
            busy = exchange(posted_);
        }
    }

    /// As `tell`, but `put` posts one request and gives its rank, where `answer(reader)` gives a
    /// word. These come back in the order of the requests.
    template <typename Put, typename Answer>
    Array<Word> ask(std::size_t count, Put put, Answer answer) {
        budget_.claim(count * sizeof(Word));
        Array<Word> answers;
        for (std::size_t busy = 1; busy != 0;) {
            const std::size_t first = answers.size();
            while (answers.size() < count && posted_ < batch_) {
                answers.push_back(put(answers.size()));
            }
            busy = exchange(count - answers.size());
            read_all([&](ParcelReader& reader, std::size_t rank) {
                out_[rank].push_back(answer(reader));
            });
            exchange();
            std::vector<std::size_t> taken(size());
            for (Word& each : std::span(answers).subspan(first)) {
                each = in_[each][taken[each]++];
            }
        }
        return answers;
    }

    /// One number for the `index`th of something at this rank, and the way back.
    [[nodiscard]] Word global(std::size_t index) const { return index * size() + rank_; }
    [[nodiscard]] std::size_t home_of(Word id) const { return id % size(); }
    [[nodiscard]] std::size_t index_of(Word id) const { return id / size(); }
    /// For each such number, what its home has in `values`.
    Array<Word> look_up(std::span<const Word> ids, std::span<const Word> values);

private:
    struct Abandoned {};

    /// Gives the union of the flags.
    std::uint64_t trade(std::uint64_t value, std::uint64_t flags);
    std::uint64_t send(std::uint64_t value);
    void drop_posted();

    Ranks& ranks_;
    Budget& budget_;
    std::size_t rank_;
    std::size_t batch_;
    std::vector<Parcel> out_;
    std::vector<Parcel> in_;
    std::vector<Ranks::Header> mine_;
    std::vector<Ranks::Header> theirs_;
    /// How many words each rank is known to have room for from this one.
    std::vector<std::size_t> room_;
    std::size_t posted_ = 0;
    std::uint64_t words_sent_ = 0;
    std::uint64_t allowed_ = UINT64_MAX;
};

/// Throws if one rank cannot number so many states or blocks, for which it has 32 bits.
void check_room(std::uint64_t count);

}  // namespace ccs::cluster

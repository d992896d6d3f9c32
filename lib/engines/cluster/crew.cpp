#include "engines/cluster/crew.hpp"

namespace ccs::cluster {
namespace {

constexpr std::uint64_t has_failed = 1;
constexpr std::uint64_t needs_room = 2;

/// A batch stays in the cache while the ranks are few, and its parcels stay long when they are
/// many.
constexpr std::size_t least_batch = 64 * 1024;
constexpr std::size_t least_parcel = 2 * 1024;
/// An exchange of nothing takes about as long as so many transitions.
constexpr std::uint64_t work_of_exchange = 256;

/// The room that is made for a parcel, so that a slightly longer one fits too.
std::size_t room_for(std::size_t words) {
    return words + words / 2;
}

Message cause_in(const std::exception_ptr& thrown) {
    try {
        std::rethrow_exception(thrown);
    } catch (const Failure& failure) {
        return cause_of(failure);
    } catch (const std::bad_alloc&) {
        return say(Say::out_of_memory);
    } catch (const std::exception& fault) {
        return say(Say::internal_error, std::string_view(fault.what()));
    }
}

}  // namespace

Crew::Crew(Ranks& ranks, Budget& budget)
    : ranks_(ranks),
      budget_(budget),
      rank_(ranks.own()),
      batch_(std::max(least_batch, least_parcel * ranks.count())),
      out_(ranks.count()),
      in_(size()),
      mine_(size()),
      theirs_(size()),
      room_(size()) {}

void Crew::together(const std::function<void()>& work) {
    std::exception_ptr thrown;
    try {
        work();
        send(0);
        return;
    } catch (const Abandoned&) {
        drop_posted();
    } catch (...) {
        thrown = std::current_exception();
        drop_posted();
        trade(0, has_failed);
    }
    std::ranges::fill(room_, 0);
    if (thrown && !is_leader()) {
        put_message(to(0), cause_in(thrown));
    }
    send(0);
    if (thrown && is_leader()) {
        std::rethrow_exception(thrown);
    }
    read_all([](ParcelReader& reader, std::size_t rank) {
        const Message cause = reader.message();
        if (cause.kind == Say::interrupted_after) {
            throw Interrupted(cause);
        }
        throw Exhausted(say(Say::on_rank, cause, rank));
    });
}

void Crew::post_to_all(std::span<const Word> words) {
    for (std::size_t rank = 0; rank < size(); ++rank) {
        post(rank, words);
    }
}

void Crew::drop_posted() {
    std::ranges::for_each(out_, &Parcel::clear);
    posted_ = 0;
}

std::uint64_t Crew::trade(std::uint64_t value, std::uint64_t flags) {
    for (std::size_t rank = 0; rank < size(); ++rank) {
        mine_[rank] = {out_[rank].size(), value, flags};
    }
    ranks_.trade(mine_, theirs_);
    for (const Ranks::Header& header : theirs_) {
        flags |= header.flags;
    }
    return flags;
}

std::uint64_t Crew::send(std::uint64_t value) {
    std::uint64_t flags = 0;
    for (std::size_t rank = 0; rank < size(); ++rank) {
        flags |= rank != rank_ && out_[rank].size() > room_[rank] ? needs_room : 0;
    }
    flags = trade(value, flags);
    // Once the parcels are under way nothing may throw, so all hear first that there is room.
    if (flags == needs_room) {
        for (std::size_t rank = 0; rank < size(); ++rank) {
            in_[rank].reserve(rank == rank_ ? 0 : room_for(theirs_[rank].words));
            room_[rank] = std::max(room_[rank], room_for(out_[rank].size()));
        }
        flags = trade(value, 0);
    }
    if ((flags & has_failed) != 0) {
        throw Abandoned();
    }
    std::swap(in_[rank_], out_[rank_]);
    out_[rank_].clear();
    std::uint64_t sum = 0;
    for (std::size_t rank = 0; rank < size(); ++rank) {
        in_[rank].resize(theirs_[rank].words);
        words_sent_ +=
            out_[rank].size() + (rank == rank_ ? 0 : sizeof(Ranks::Header) / sizeof(Word));
        sum += theirs_[rank].value;
    }
    ranks_.deliver(out_, in_);
    drop_posted();
    return sum;
}

std::uint64_t Crew::exchange(std::uint64_t value) {
    if (allowed_-- == 0) {
        drop_posted();
        throw Overdue();
    }
    const std::uint64_t sum = send(value);
    std::uint64_t work = work_of_exchange;
    for (const Parcel& parcel : in_) {
        work += parcel.size();
    }
    budget_.spend(work);
    return sum;
}

Array<Word> Crew::look_up(std::span<const Word> ids, std::span<const Word> values) {
    return ask(
        ids.size(),
        [&](std::size_t at) {
            post(home_of(ids[at]), {index_of(ids[at])});
            return home_of(ids[at]);
        },
        [&](ParcelReader& reader) { return values[reader.word()]; });
}

void check_room(std::uint64_t count) {
    if (count > Budget::most_states) {
        throw LimitError(say(Say::rank_full, Budget::most_states));
    }
}

}  // namespace ccs::cluster

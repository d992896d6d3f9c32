#include "engines/portfolio.hpp"

#include <array>

#include "engines/compositional/engine.hpp"
#include "engines/explicit/engine.hpp"

namespace ccs {

std::span<const Entrant> usual_entrants() {
    // Small systems are done before any reduction starts.
    constexpr std::uint64_t head_start = 100'000;
    static constexpr std::array entrants = {
        Entrant{explicit_engine, 1, 0},
        Entrant{compositional_engine, 2, head_start},
    };
    return entrants;
}

Portfolio::Portfolio(Job job, std::string title, std::span<const Entrant> entrants)
    : job_(std::move(job)), title_(std::move(title)) {
    for (const Entrant& entrant : entrants) {
        runners_.push_back({entrant});
    }
    runners_.front().engine = entrants.front().make(job_);
}

std::size_t Portfolio::next_turn() const {
    // After the first engine has met a limit, each of the others gets this much more.
    constexpr std::uint64_t last_chance = 10'000'000;
    std::size_t next = 0;
    std::uint64_t least = UINT64_MAX;
    for (std::size_t at = 1; at < runners_.size(); ++at) {
        const Runner& rival = runners_[at];
        const std::uint64_t weight = rival.entrant.weight * job_.task.reluctance;
        const std::uint64_t used = rival.entrant.delay + rival.work * weight;
        if (used < runners_.front().work + (limit_ ? last_chance * weight : 0) && used < least) {
            least = used;
            next = at;
        }
    }
    return next;
}

void Portfolio::advance() {
    const std::size_t turn = next_turn();
    if (turn == 0 && limit_) {
        std::rethrow_exception(limit_);
    }
    const std::uint64_t before = job_.budget.work();
    bool stays = true;
    if (turn == 0) {
        advance_first();
    } else {
        stays = advance_rival(runners_[turn]);
    }
    const std::uint64_t spent = job_.budget.work() - before + 1;
    work_ += spent;
    runners_[turn].work += spent;
    if (!stays) {
        const bool has_run = runners_[turn].engine != nullptr;
        runners_.erase(runners_.begin() + static_cast<std::ptrdiff_t>(turn));
        if (has_run) {
            job_.budget.host().release_free_memory();
        }
    } else if (runners_[turn].engine->standing() == Engine::Standing::done) {
        drop_all_but(turn, say(Say::another_finished));
        job_.budget.host().on_note(say(Say::engine_done, title_, leader().report()));
    }
}

void Portfolio::advance_first() {
    try {
        leader().advance();
    } catch (const Interrupted&) {
        throw;
    } catch (const Exhausted&) {
        drop_all_but(0, say(Say::memory_short));
        throw;
    } catch (const LimitError&) {
        if (is_done()) {
            throw;
        }
        limit_ = std::current_exception();
    }
}

bool Portfolio::advance_rival(Runner& rival) {
    // What is shown as progress, and told at a limit, is the first engine's.
    const Progress progress = job_.budget.progress;
    std::optional<Message> cause;
    try {
        rival.engine = rival.engine ? std::move(rival.engine) : rival.entrant.make(job_);
        if (!rival.engine) {
            return false;
        }
        rival.engine->advance();
        if (rival.engine->standing() == Engine::Standing::given_up) {
            cause = say(Say::engine_stuck);
        }
    } catch (const Interrupted&) {
        job_.budget.progress = progress;
        job_.budget.check();
        throw;
    } catch (const Failure& failure) {
        cause = cause_of(failure);
    }
    job_.budget.progress = progress;
    if (cause) {
        note_given_up(rival, *cause);
    }
    return !cause;
}

void Portfolio::note_given_up(const Runner& rival, const Message& cause) const {
    if (rival.engine) {
        job_.budget.host().on_note(
            say(Say::engine_given_up, title_, cause, rival.engine->report()));
    }
}

void Portfolio::drop_all_but(std::size_t index, const Message& cause) {
    bool frees = index != 0;
    for (std::size_t at = 1; at < runners_.size(); ++at) {
        if (at != index && runners_[at].engine) {
            note_given_up(runners_[at], cause);
            frees = true;
        }
    }
    std::swap(runners_.front(), runners_[index]);
    runners_.erase(runners_.begin() + 1, runners_.end());
    if (frees) {
        job_.budget.host().release_free_memory();
    }
}

}  // namespace ccs

#include "engines/portfolio.hpp"

#include <array>

#include "engines/compositional/engine.hpp"
#include "engines/explicit/engine.hpp"
#include "engines/reduction/engine.hpp"
#include "engines/search/engine.hpp"
#include "engines/symbolic/engine.hpp"

namespace ccs {
namespace {

/// Small systems are done before any rival starts.
constexpr std::uint64_t head_start = 100'000;
/// What each rival may still do once the first engine has met a limit, if it asks for no more.
constexpr std::uint64_t last_chance = 4'000'000;

/// What is left of an engine whose memory has been given to the others.
class RetiredEngine final : public Engine {
public:
    explicit RetiredEngine(const Engine& engine) : report_(engine.report()), size_(engine.size()) {}

    void advance() override {}
    [[nodiscard]] Standing standing() const override { return Standing::given_up; }
    [[nodiscard]] Message report() const override { return report_; }
    [[nodiscard]] Extent size() const override { return size_; }

private:
    Message report_;
    Extent size_;
};

}  // namespace

std::span<const Entrant> usual_entrants() {
    // With these weights all the rivals together take less time than the first. Enumeration that
    // cannot finish may still find a fault near the start, so it keeps a share.
    // clang-format off
    static const std::array entrants = {
        Entrant{plain_engine,    explicit_engine,      {1, 1,  48}, 0,               true, true},
        Entrant{"compositional", compositional_engine, {3, 10, 16}, head_start,      false},
        Entrant{"reduction",     reduction_engine,     {4, 4,  8},  4 * head_start},
        Entrant{"symbolic",      symbolic_engine,      {6, 8,  4},  head_start,      true, true},
        Entrant{"abstraction",   abstraction_engine,   {6, 6,  1},  10 * head_start, false},
        Entrant{"search",        search_engine,        {6, 16, 32}, head_start},
    };
    // clang-format on
    return entrants;
}

std::vector<std::string> engine_names() {
    std::vector<std::string> names;
    for (const Entrant& entrant : usual_entrants()) {
        names.emplace_back(entrant.name);
    }
    return names;
}

Portfolio::Portfolio(Job job, std::string title) : job_(std::move(job)), title_(std::move(title)) {
    if (const Entrant* const own = job_.budget().host().own_engine();
        own != nullptr && own->name == job_.task.engine) {
        runners_.push_back({*own});
    } else {
        enter_usual();
    }
    if (!runners_.empty()) {
        runners_.front().engine = runners_.front().entrant.make(job_);
    }
    if (runners_.empty() || !runners_.front().engine) {
        throw LimitError(say(Say::engine_unfit, job_.task.engine));
    }
}

void Portfolio::enter_usual() {
    const bool has_tests = job_.task.question != nullptr && !job_.task.question->tests.empty();
    const Calculus& calculus = job_.program().calculus;
    if (!calculus.has_local_steps() && job_.is_forced() && job_.task.engine != plain_engine) {
        throw LimitError(say(Say::needs_enumeration, job_.task.engine, !calculus.is_timed()));
    }
    for (const Entrant& entrant :
         usual_entrants().first(calculus.has_local_steps() ? usual_entrants().size() : 1)) {
        if ((!job_.is_forced() || entrant.name == job_.task.engine) &&
            (entrant.tests_states || !has_tests)) {
            runners_.push_back({entrant});
        }
    }
}

bool Portfolio::has_patience(const Runner& rival) const {
    // A shorter run is only a nicety once there is one.
    if (job_.task.want == Task::Want::shortest_run) {
        return rival.overtime < last_chance / 4;
    }
    return rival.overtime < last_chance + (rival.engine ? rival.engine->patience() : 0);
}

std::size_t Portfolio::next_turn() const {
    const bool is_late = is_outgrown_ && job_.task.want != Task::Want::shortest_run;
    const auto weighted = [&](const Runner& runner) {
        const auto& [building, deciding, late] = runner.entrant.weights;
        return runner.entrant.delay + runner.work * (is_late                         ? late
                                                     : job_.task.question == nullptr ? building
                                                                                     : deciding);
    };
    std::size_t next = 0;
    std::uint64_t least = limit_ ? UINT64_MAX : weighted(runners_.front());
    for (std::size_t at = 1; at < runners_.size(); ++at) {
        const Runner& rival = runners_[at];
        if (const std::uint64_t used = weighted(rival); used < least && has_patience(rival)) {
            least = used;
            next = at;
        }
    }
    return next;
}

void Portfolio::advance() {
    if (fault_ && (limit_ || is_outgrown_)) {
        std::rethrow_exception(fault_);
    }
    if (is_outgrown_ && !limit_ && job_.task.want == Task::Want::shortest_run &&
        runners_.front().work > last_chance) {
        // The runtime for WebAssembly lacks what `std::make_exception_ptr` calls.
        try {
            throw LimitError(say(Say::state_limit, job_.budget().limits().max_states));
        } catch (const LimitError&) {
            limit_ = std::current_exception();
        }
        return;
    }
    const std::size_t turn = next_turn();
    if (turn == 0 && limit_) {
        std::rethrow_exception(limit_);
    }
    const std::uint64_t before = job_.budget().work();

    bool stays = true;
    if (turn == 0) {
        advance_first();
    } else {
        stays = advance_rival(runners_[turn]);
    }
    const std::uint64_t spent = job_.budget().work() - before + 1;
    work_ += spent;
    runners_[turn].work += spent;
    runners_[turn].overtime += limit_ ? spent : 0;
    if (!stays) {
        const bool has_run = runners_[turn].engine != nullptr;
        runners_.erase(runners_.begin() + static_cast<std::ptrdiff_t>(turn));
        if (has_run) {
            job_.budget().host().release_free_memory();
        }
    } else if (runners_[turn].engine->standing() == Engine::Standing::done) {
        drop_all_but(turn, say(Say::another_finished));
        note(say(Say::engine_done, title_, leader().report(), runners_.front().entrant.name));
    }
}

void Portfolio::advance_first() {
    try {
        leader().advance();
        if (leader().standing() == Engine::Standing::given_up) {
            throw LimitError(say(Say::forced_engine_stuck, job_.task.engine, leader().report()));
        }
    } catch (const Interrupted&) {
        throw;
    } catch (const Exhausted&) {
        if (!is_outgrown_ || runners_.size() == 1) {
            drop_all_but(0, say(Say::memory_short));
            throw;
        }
        limit_ = std::current_exception();
        runners_.front().engine = std::make_unique<RetiredEngine>(leader());
        job_.budget().host().release_free_memory();
    } catch (const LimitError&) {
        if (is_done()) {
            throw;
        }
        limit_ = std::current_exception();
    }
}

bool Portfolio::advance_rival(Runner& rival) {
    // What is shown as progress, and told at a limit, is the first engine's.
    Budget& budget = job_.budget();
    const Progress progress = budget.progress;
    std::optional<Message> cause;
    try {
        if (!rival.engine) {
            rival.engine = rival.entrant.make(job_);
            return rival.engine != nullptr;
        }
        rival.engine->advance();
        if (rival.engine->standing() == Engine::Standing::given_up) {
            cause = say(Say::engine_stuck);
        }
    } catch (const Interrupted&) {
        budget.progress = progress;
        budget.check();
        throw;
    } catch (const ReachedFault& fault) {
        fault_ = std::current_exception();
        cause = cause_of(fault);
    } catch (const Failure& failure) {
        cause = cause_of(failure);
    }
    budget.progress = progress;
    is_outgrown_ = is_outgrown_ || (rival.engine && rival.engine->outgrows_enumeration());
    if (cause) {
        note_given_up(rival, *cause);
    }
    return !cause;
}

void Portfolio::note(const Message& message) const {
    if (!job_.task.is_aside) {
        job_.budget().host().on_note(message);
    }
}

void Portfolio::note_given_up(const Runner& rival, const Message& cause) const {
    if (rival.engine) {
        note(say(Say::engine_given_up, title_, cause, rival.engine->report()));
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
        job_.budget().host().release_free_memory();
    }
}

}  // namespace ccs

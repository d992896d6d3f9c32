#include "workspace/construction.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/system.hpp"
#include "base/text.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

/// Small systems are done before the composer starts.
constexpr std::uint64_t head_start = 100'000;

/// After plain generation has met a limit, the composer gets this much more.
constexpr std::uint64_t last_chance = 10'000'000;

}  // namespace

Construction::Construction(Program& program, Term process, std::optional<Relation> relation,
                           unsigned composing_weight)
    : program_(program),
      budget_(program.terms.budget()),
      space_(std::make_unique<StateSpace>(program, process)),
      composing_weight_(composing_weight) {
    if (relation && space_->network().size() > 1) {
        reduction_ = info_of(*relation).reduction;
    }
}

void Construction::advance() {
    const std::uint64_t share =
        plain_failure_ ? plain_work_ + last_chance * composing_weight_ : plain_work_;
    const bool composes = reduction_ && head_start + composing_work_ * composing_weight_ < share;
    if (plain_failure_ && !composes) {
        std::rethrow_exception(plain_failure_);
    }
    const std::uint64_t before = budget_.work();
    if (composes) {
        advance_composer();
    } else {
        advance_plainly();
    }
    (composes ? composing_work_ : plain_work_) += budget_.work() - before + 1;
}

void Construction::finish() {
    while (!is_done()) {
        advance();
    }
}

void Construction::advance_plainly() {
    const Generator& generator = space_->generator();
    try {
        space_->advance();
    } catch (const Interrupted&) {
        throw;
    } catch (const Exhausted&) {
        if (composer_) {
            give_up("memory is short");
        }
        throw;
    } catch (const LimitReached&) {
        plain_failure_ = std::current_exception();
    }
    size_ = {generator.states(), generator.transitions(), false, !generator.is_complete()};
    if (plain_failure_ || !generator.is_complete()) {
        return;
    }
    if (composer_) {
        give_up("plain generation finished first");
    }
    if (budget_.on_note) {
        budget_.note(fmt::format(
            "{}: generated in full from {}: {}, {}", print_short(program_.terms, space_->process()),
            counted(space_->network().size(), "component"), counted(size_.states, "state"),
            counted(size_.transitions, "transition")));
    }
}

void Construction::advance_composer() {
    const Progress progress = budget_.progress;
    try {
        if (!composer_) {
            leaves_ = std::make_unique<TermNetwork>(program_, space_->process());
            composer_ = std::make_unique<Composer>(*leaves_, reduction_.value_or(Relation::strong),
                                                   budget_);
        }
        composer_->advance();
    } catch (const Interrupted&) {
        budget_.progress = progress;
        budget_.check();
        throw;
    } catch (const std::runtime_error& problem) {
        give_up(shortened(problem.what(), 100));
    }
    budget_.progress = progress;
    if (composer_ && composer_->has_given_up()) {
        give_up("a component is unbounded or has a fault");
    } else if (composer_ && composer_->has_result()) {
        const Lts& lts = reduced_.emplace(composer_->take());
        size_ = {lts.size(), lts.edges.size(), true, false};
        budget_.note(fmt::format(
            "{}: compositional reduction ({}) of {} in {}; largest intermediate system {}; result "
            "{}, {}",
            print_short(program_.terms, space_->process()),
            name_of(reduction_.value_or(Relation::strong)), counted(leaves_->size(), "component"),
            counted(composer_->products(), "product"), counted(composer_->largest(), "state"),
            counted(size_.states, "state"), counted(size_.transitions, "transition")));
        composer_.reset();
        space_ = std::make_unique<StateSpace>(program_, space_->process());
    }
}

void Construction::give_up(const std::string& reason) {
    budget_.note(
        fmt::format("{}: compositional reduction given up, as {}; largest intermediate system {}",
                    print_short(program_.terms, space_->process()), reason,
                    counted(composer_ ? composer_->largest() : 0, "state")));
    composer_.reset();
    leaves_.reset();
    reduction_.reset();
    release_free_memory();
}

const Lts& Construction::system() {
    return reduced_ ? *reduced_ : space_->generator().explored();
}

std::size_t Construction::known() const {
    return reduced_ ? reduced_->size() : space_->generator().expanded();
}

Lts Construction::take() {
    return reduced_ ? std::move(*reduced_) : space_->generator().take();
}

bool build_until(const std::vector<Construction*>& constructions, unsigned growth,
                 std::vector<Size>& sizes, const std::function<bool()>& is_decided) {
    // Small systems are finished before the first look, so their faults are always reported.
    constexpr std::uint64_t first_look = 200'000;
    for (std::uint64_t next_look = first_look;;) {
        Construction* behind = nullptr;
        std::uint64_t work = 0;
        sizes.clear();
        for (Construction* each : constructions) {
            sizes.push_back(each->size());
            work += each->work();
            if (!each->is_done() && (behind == nullptr || each->work() < behind->work())) {
                behind = each;
            }
        }
        if (behind == nullptr) {
            return false;
        }
        if (work >= next_look) {
            next_look = work * growth;
            if (is_decided()) {
                return true;
            }
        }
        try {
            behind->advance();
        } catch (const Exhausted&) {
            throw;
        } catch (const LimitReached&) {
            for (Construction* each : constructions) {
                for (const std::uint64_t start = each->work();
                     each != behind && each->can_advance() && each->work() - start < first_look;) {
                    each->advance();
                }
            }
            std::ranges::transform(constructions, sizes.begin(), &Construction::size);
            if (is_decided()) {
                return true;
            }
            throw;
        }
    }
}

}  // namespace ccs

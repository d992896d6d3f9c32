#include "host/budget.hpp"

#include <algorithm>

namespace ccs {

Budget::Budget(Host& host, const Limits& limits)
    : host_(host), limits_(limits), workers_(host, limits.threads) {
    if (limits_.max_memory == 0) {
        limits_.max_memory = host.usable_memory() / 2;
    }
    // Past the container's limit there would be no answer at all, not even "unknown".
    limits_.max_memory = std::min(limits_.max_memory, host.container_memory());
    limits_.max_states = std::min(limits_.max_states, most_states);
}

Message Budget::counts() const {
    if (progress.states == 0) {
        return {};
    }
    return say(Say::after_progress, progress.states, progress.transitions);
}

void Budget::check(std::uint64_t extra_bytes) const {
    if (is_stopped()) {
        throw Interrupted(say(Say::interrupted_after, counts()));
    }
    // The margin covers what is allocated between two checks.
    const std::uint64_t margin = limits_.max_memory / 16;
    if (host_.resident_memory() + extra_bytes + margin > limits_.max_memory) {
        throw Exhausted(say(Say::memory_limit, limits_.max_memory, counts(),
                            limits_.max_memory == host_.container_memory()));
    }
}

void Budget::check_states(std::uint64_t states) const {
    if (states > limits_.max_states) {
        throw LimitError(say(Say::state_limit, limits_.max_states));
    }
}

void Budget::check_domain(std::uint64_t values, const Message& what) const {
    if (values > limits_.max_domain) {
        throw LimitError(say(Say::domain_limit, what, limits_.max_domain));
    }
}

void Budget::check_components(std::uint64_t components) const {
    if (components > limits_.max_components) {
        throw LimitError(say(Say::component_limit, limits_.max_components));
    }
}

void Budget::poll() {
    next_poll_ = work_ + poll_interval;
    check();
    if (work_ > deadline_) {
        throw Exhausted(say(Say::too_much_work));
    }
    host_.on_progress(progress);
}

Budget::Allowance::Allowance(Budget& budget, std::uint64_t units)
    : budget_(budget), outer_(budget.deadline_) {
    budget.deadline_ = std::min(outer_, budget.work_ + units);
}

}  // namespace ccs

#include "host/budget.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/system.hpp"
#include "base/text.hpp"

namespace ccs {
namespace {

/// State numbers keep their top bit free for the generator's provisional numbers.
constexpr std::uint64_t most_states = 2'000'000'000;

}  // namespace

Budget::Budget(const Limits& limits) : limits_(limits), workers_(limits.threads) {
    if (limits_.max_memory == 0) {
        limits_.max_memory = usable_memory() / 2;
    }
    // Past the container's limit there would be no answer at all, not even "unknown".
    limits_.max_memory = std::min(limits_.max_memory, container_memory());
    limits_.max_states = std::min(limits_.max_states, most_states);
}

std::string Budget::counts() const {
    if (progress.states == 0) {
        return "";
    }
    return fmt::format(" after {} and {}", counted(progress.states, "state"),
                       counted(progress.transitions, "transition"));
}

void Budget::check(std::uint64_t extra_bytes) const {
    if (is_stopped()) {
        throw Interrupted("interrupted" + counts());
    }
    // The margin covers what is allocated between two checks.
    const std::uint64_t margin = limits_.max_memory / 16;
    if (resident_memory() + extra_bytes + margin > limits_.max_memory) {
        const char* const remedy = limits_.max_memory == container_memory()
                                       ? "the container's limit, which --max-memory cannot lift"
                                       : "--max-memory";
        throw Exhausted(fmt::format("the memory limit of {} was reached{} ({})",
                                    byte_size(limits_.max_memory), counts(), remedy));
    }
}

void Budget::check_states(std::uint64_t states) const {
    if (states > limits_.max_states) {
        throw LimitReached(fmt::format("the limit of {} was reached (--max-states)",
                                       counted(limits_.max_states, "state")));
    }
}

void Budget::check_domain(std::uint64_t values, const std::string& what) const {
    if (values > limits_.max_domain) {
        throw LimitReached(fmt::format("{} has more than {} (--max-domain)", what,
                                       counted(limits_.max_domain, "value")));
    }
}

void Budget::check_components(std::uint64_t components) const {
    if (components > limits_.max_components) {
        throw LimitReached(fmt::format("a state has more than {} (--max-components)",
                                       counted(limits_.max_components, "component")));
    }
}

void Budget::poll() {
    next_poll_ = work_ + poll_interval;
    check();
    if (work_ > deadline_) {
        throw Exhausted("it takes too much work");
    }
    if (on_progress) {
        on_progress(progress);
    }
}

Budget::Allowance::Allowance(Budget& budget, std::uint64_t units)
    : budget_(budget), outer_(budget.deadline_) {
    budget.deadline_ = std::min(outer_, budget.work_ + units);
}

}  // namespace ccs

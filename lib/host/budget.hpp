#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <utility>

#include "ccs/limits.hpp"
#include "host/workers.hpp"

namespace ccs {

/// The limits and the host that one piece of work may use. Long loops report to it, and it
/// stops them by throwing `LimitError`.
class Budget {
public:
    /// State numbers keep their top bit free for the generator's provisional numbers.
    static constexpr std::uint64_t most_states = 2'000'000'000;

    explicit Budget(Host& host, const Limits& limits = {});

    [[nodiscard]] Host& host() const { return host_; }

    [[nodiscard]] const Limits& limits() const { return limits_; }
    [[nodiscard]] Workers& workers() { return workers_; }

    /// Counts work, in units of about one transition. The count does not depend on the clock or
    /// the threads, so strategies that are chosen by it give the same result on every run.
    void spend(std::uint64_t units = 1) {
        work_ += units;
        if (work_ >= next_poll_) [[unlikely]] {
            poll();
        }
    }
    [[nodiscard]] std::uint64_t work() const { return work_; }

    /// Throws unless `bytes` more fit in memory. Any thread may call it.
    void claim(std::uint64_t bytes) const {
        if (bytes >= small_claim) {
            check(bytes);
        }
    }
    /// Throws if memory is short or a stop was asked for. Any thread may call it.
    void check(std::uint64_t extra_bytes = 0) const;
    [[nodiscard]] bool is_stopped() const { return host_.is_stopped(); }
    void check_states(std::uint64_t states) const;
    void check_domain(std::uint64_t values, const Message& what) const;
    void check_components(std::uint64_t components) const;

    /// Whether an `Allowance` lives.
    [[nodiscard]] bool is_capped() const { return deadline_ != UINT64_MAX; }

    /// Caps the work done while it lives, for an attempt that may be given up.
    class Allowance {
    public:
        Allowance(Budget& budget, std::uint64_t units);
        Allowance(const Allowance&) = delete;
        Allowance& operator=(const Allowance&) = delete;
        ~Allowance() { budget_.deadline_ = outer_; }

    private:
        Budget& budget_;
        std::uint64_t outer_;
    };

    /// Lifts the memory limit while it lives, for the little work it takes to free memory.
    class UnlimitedMemory {
    public:
        explicit UnlimitedMemory(Budget& budget)
            : budget_(budget), limit_(std::exchange(budget.limits_.max_memory, UINT64_MAX)) {}
        UnlimitedMemory(const UnlimitedMemory&) = delete;
        UnlimitedMemory& operator=(const UnlimitedMemory&) = delete;
        ~UnlimitedMemory() { budget_.limits_.max_memory = limit_; }

    private:
        Budget& budget_;
        std::uint64_t limit_;
    };

    Progress progress;

private:
    static constexpr std::uint64_t small_claim = 1U << 20U;
    static constexpr std::uint64_t poll_interval = 1U << 15U;

    void poll();
    [[nodiscard]] Message counts() const;

    Host& host_;
    Limits limits_;
    Workers workers_;
    std::uint64_t work_ = 0;
    std::uint64_t next_poll_ = poll_interval;
    std::uint64_t deadline_ = UINT64_MAX;
};

}  // namespace ccs

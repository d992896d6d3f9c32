#pragma once

#include <functional>
#include <memory>

namespace ccs {

/// The one place that knows oneTBB.
class ThreadPool {
public:
    explicit ThreadPool(unsigned threads);
    ThreadPool(const ThreadPool&) = delete;
    ThreadPool& operator=(const ThreadPool&) = delete;
    ~ThreadPool();

    /// Calls `job` once with each number below the thread count, and waits for all.
    void run(const std::function<void(unsigned)>& job);

private:
    struct Arena;
    unsigned threads_;
    std::unique_ptr<Arena> arena_;
};

}  // namespace ccs

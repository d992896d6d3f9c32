#pragma once

#include <cstddef>
#include <functional>
#include <memory>

#include "host/host.hpp"

namespace ccs {

/// Runs independent tasks on several cores. No thread starts until a job is worth sharing.
class Workers {
public:
    /// `task` is the task's index, and `worker` is below `count()` and not in use by another task.
    using Task = std::function<void(std::size_t task, unsigned worker)>;

    /// 0 threads stands for every core that the process may use.
    Workers(Host& host, unsigned threads);

    [[nodiscard]] unsigned count() const { return count_; }

    /// Runs tasks 0 to `tasks - 1`, which together cost about `work` transitions. If several
    /// throw, the exception of the first in order is passed on.
    void run(std::size_t tasks, std::size_t work, const Task& task);

    /// Calls `part(from, to)` on pieces that cover 0 to `size`.
    void run_ranges(std::size_t size, const std::function<void(std::size_t, std::size_t)>& part);

private:
    Host& host_;
    unsigned count_;
    std::size_t work_alone_ = 0;
    std::unique_ptr<ThreadPool> pool_;
};

}  // namespace ccs

// Debian's oneTBB is built without ThreadSanitizer, which therefore cannot see how it hands over
// tasks. So this file is compiled without it too, and declares the fork and the join instead.

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>

#include "system/system_host.hpp"

#ifdef CCS_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#endif

namespace ccs {
namespace {

void publish([[maybe_unused]] void* point) {
#ifdef CCS_THREAD_SANITIZER
    __tsan_release(point);
#endif
}

void observe([[maybe_unused]] void* point) {
#ifdef CCS_THREAD_SANITIZER
    __tsan_acquire(point);
#endif
}

/// The one place that knows oneTBB.
class ArenaPool final : public ThreadPool {
public:
    explicit ArenaPool(unsigned threads)
        : threads_(threads),
          arena_(std::min(static_cast<int>(threads), tbb::info::default_concurrency())) {}

    void run(const std::function<void(unsigned)>& job) override {
        publish(&fork_);
        arena_.execute([&] {
            const auto one = [&](unsigned worker) {
                observe(&fork_);
                job(worker);
                publish(&join_);
            };
            tbb::parallel_for(0U, threads_, one, tbb::simple_partitioner());
        });
        observe(&join_);
    }

private:
    unsigned threads_;
    tbb::task_arena arena_;
    char fork_ = 0;
    char join_ = 0;
};

}  // namespace

std::unique_ptr<ThreadPool> SystemHost::start_threads(unsigned count) {
    return std::make_unique<ArenaPool>(count);
}

}  // namespace ccs

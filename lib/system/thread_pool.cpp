// Debian's oneTBB is built without ThreadSanitizer, which therefore cannot see how it hands over
// tasks. So this file is compiled without it too, and declares the fork and the join instead.

#include "system/thread_pool.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>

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

}  // namespace

struct ThreadPool::Arena {
    explicit Arena(int threads) : arena(std::min(threads, tbb::info::default_concurrency())) {}
    tbb::task_arena arena;
    char fork = 0;
    char join = 0;
};

ThreadPool::ThreadPool(unsigned threads)
    : threads_(threads), arena_(std::make_unique<Arena>(static_cast<int>(threads))) {}

ThreadPool::~ThreadPool() = default;

void ThreadPool::run(const std::function<void(unsigned)>& job) {
    publish(&arena_->fork);
    arena_->arena.execute([&] {
        const auto one = [&](unsigned worker) {
            observe(&arena_->fork);
            job(worker);
            publish(&arena_->join);
        };
        tbb::parallel_for(0U, threads_, one, tbb::simple_partitioner());
    });
    observe(&arena_->join);
}

}  // namespace ccs

#include "host/workers.hpp"

#include <algorithm>
#include <atomic>
#include <exception>

#include "host/lock.hpp"

namespace ccs {
namespace {

/// Below this a job is over before another thread has joined it.
constexpr std::size_t worth_sharing = 4096;
/// Starting the threads costs about as much as this.
constexpr std::size_t worth_starting = 100'000;
constexpr unsigned most_threads = 256;

}  // namespace

Workers::Workers(Host& host, unsigned threads)
    : host_(host), count_(std::min(threads == 0 ? host.cores() : threads, most_threads)) {}

void Workers::run(std::size_t tasks, std::size_t work, const Task& task) {
    const bool shared = count_ > 1 && tasks > 1 && work >= worth_sharing;
    work_alone_ += shared && !pool_ ? work : 0;
    if (!pool_ && work_alone_ >= worth_starting) {
        pool_ = host_.start_threads(count_);
    }
    if (!shared || !pool_) {
        for (std::size_t index = 0; index < tasks; ++index) {
            task(index, 0);
        }
        return;
    }

    // Each worker starts on a stretch of its own and then helps with the others'. Jobs that
    // follow one another over the same data thus find it in the cache of the same core, which a
    // pool's own scheduling does not promise.
    struct alignas(64) Stretch {
        std::atomic<std::size_t> next;
    };
    std::vector<Stretch> stretches(count_);
    const auto start_of = [&](unsigned stretch) { return tasks * stretch / count_; };
    for (unsigned stretch = 0; stretch < count_; ++stretch) {
        stretches[stretch].next = start_of(stretch);
    }
    Mutex failing;
    std::exception_ptr failure;
    std::atomic<std::size_t> failed = tasks;
    pool_->run([&](unsigned worker) {
        for (unsigned turn = 0; turn < count_; ++turn) {
            const unsigned stretch = (worker + turn) % count_;
            for (std::size_t index = stretches[stretch].next++;
                 index < std::min(start_of(stretch + 1), failed.load());
                 index = stretches[stretch].next++) {
                try {
                    task(index, worker);
                } catch (...) {
                    const std::lock_guard lock(failing);
                    if (index < failed) {
                        failed = index;
                        failure = std::current_exception();
                    }
                }
            }
        }
    });
    if (failure) {
        std::rethrow_exception(failure);
    }
}

void Workers::run_ranges(std::size_t size,
                         const std::function<void(std::size_t, std::size_t)>& part) {
    constexpr std::size_t piece = 1U << 14U;
    run((size + piece - 1) / piece, size, [&](std::size_t index, unsigned /*worker*/) {
        part(index * piece, std::min(size, (index + 1) * piece));
    });
}

}  // namespace ccs

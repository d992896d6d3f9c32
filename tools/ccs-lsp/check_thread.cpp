#include "check_thread.hpp"

#include "system/system_host.hpp"

namespace ccs::tools {
namespace {

class JobHost final : public SystemHost {
public:
    JobHost(std::size_t number, const std::atomic<std::size_t>& stopped_below)
        : number_(number), stopped_below_(stopped_below) {}
    [[nodiscard]] bool is_stopped() const override { return number_ < stopped_below_; }

private:
    std::size_t number_;
    const std::atomic<std::size_t>& stopped_below_;
};

}  // namespace

void CheckThread::start(const Job& job, Host& /*host*/) {
    waiting_.push_back(job);
    ++started_;
    if (!thread_.joinable()) {
        thread_ = std::thread([this] { work(); });
    }
    has_news_.notify_one();
}

void CheckThread::work() {
    std::unique_lock lock(lock_);
    for (std::size_t number = 0;; ++number) {
        has_news_.wait(lock, [&] { return is_ending_ || !waiting_.empty(); });
        if (waiting_.empty()) {
            return;
        }
        const Job job = std::move(waiting_.front());
        waiting_.pop_front();
        lock.unlock();
        JobHost host(number, stopped_below_);
        const std::function<void()> report = job(host);
        host.release_free_memory();
        lock.lock();
        try {
            report();
        } catch (const OutputError&) {
            stop();  // the editor has gone
        }
    }
}

void CheckThread::finish() {
    if (thread_.joinable()) {
        {
            const std::lock_guard lock(lock_);
            stop();
            is_ending_ = true;
        }
        has_news_.notify_one();
        thread_.join();
    }
}

}  // namespace ccs::tools

#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

#include "render/editor/language_server.hpp"

namespace ccs::tools {

/// Runs the checks one after another on a thread, so that the editor is answered meanwhile.
class CheckThread final : public lsp::Background {
public:
    /// Whoever uses the server holds `server_lock`, and so whoever calls `start` or `stop` does.
    explicit CheckThread(std::mutex& server_lock) : lock_(server_lock) {}
    CheckThread(const CheckThread&) = delete;
    CheckThread& operator=(const CheckThread&) = delete;
    ~CheckThread() override { finish(); }

    void start(const Job& job, Host& host) override;
    void stop() override { stopped_below_ = started_; }
    /// Waits for all that have been started. The lock must be free.
    void finish();

private:
    void work();

    std::mutex& lock_;
    std::condition_variable has_news_;
    std::deque<Job> waiting_;
    /// The jobs are numbered as they are started.
    std::size_t started_ = 0;
    std::atomic<std::size_t> stopped_below_ = 0;
    bool is_ending_ = false;
    std::thread thread_;
};

}  // namespace ccs::tools

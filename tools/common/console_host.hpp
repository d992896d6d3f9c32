#pragma once

#include <atomic>
#include <chrono>

#include "system/system_host.hpp"

namespace ccs::tools {

/// The system's host, with Ctrl-C, and with progress and notes on standard error.
class ConsoleHost final : public SystemHost {
public:
    [[nodiscard]] bool is_stopped() const override { return interrupted; }
    void on_progress(const Progress& progress) override;
    [[nodiscard]] const Entrant* own_engine() const override { return engine; }
    void on_note(const Message& note) override;

    /// Raised by Ctrl-C. A tool that goes on afterwards lowers it.
    static std::atomic<bool> interrupted;
    bool is_verbose = false;
    /// Whether progress is a line now and then under `is_verbose`, as suits a log, and not a
    /// status.
    bool logs_progress = false;
    const Entrant* engine = nullptr;

private:
    std::chrono::steady_clock::time_point last_shown_ = std::chrono::steady_clock::now();
    std::uint64_t states_when_shown_ = 0;
};

}  // namespace ccs::tools

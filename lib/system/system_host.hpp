#pragma once

#include "host/host.hpp"

namespace ccs {

/// The host that Linux is: its files, its limits on this process, oneTBB and Graphviz.
class SystemHost : public Host {
public:
    [[nodiscard]] std::unique_ptr<Reader> open(const std::string& path) override;
    [[nodiscard]] std::unique_ptr<OutputFile> create(const std::string& path) override;
    [[nodiscard]] bool exists(const std::string& path) override;
    [[nodiscard]] std::optional<std::string> identity(const std::string& path) override;

    /// The least of the machine's memory, the container's limit and the resource limits.
    [[nodiscard]] std::uint64_t usable_memory() const override;
    [[nodiscard]] std::uint64_t container_memory() const override;
    [[nodiscard]] std::uint64_t resident_memory() const override;
    void release_free_memory() override;

    /// The cores that the process may run on, or its container's quota if that is less.
    [[nodiscard]] unsigned cores() const override;
    [[nodiscard]] std::unique_ptr<ThreadPool> start_threads(unsigned count) override;

    [[nodiscard]] std::string lay_out(const std::string& dot,
                                      const std::vector<std::string>& options,
                                      const std::function<void()>& poll) override;

    /// How many processes of one job, this one included, share its memory and its cores.
    struct Sharers {
        unsigned memory = 1;
        unsigned cores = 1;
    } sharers;
};

/// One for all who do not change it.
[[nodiscard]] Host& system_host();

}  // namespace ccs

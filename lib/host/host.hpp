#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "diagnostics/diagnostic.hpp"
#include "host/output.hpp"

namespace ccs {

struct Entrant;

class Reader {
public:
    virtual ~Reader() = default;
    /// Fills `buffer`. Fewer than `size` bytes mean the end.
    virtual std::size_t read(char* buffer, std::size_t size) = 0;
};

class ThreadPool {
public:
    virtual ~ThreadPool() = default;
    /// Calls `job` once with each number below the thread count, and waits for all.
    virtual void run(const std::function<void(unsigned)>& job) = 0;
};

struct Progress {
    Say activity = Say::reading;
    std::uint64_t states = 0;
    std::uint64_t transitions = 0;
};

/// All that the library asks of the world around it. This class is a host with no files, no
/// threads and no Graphviz, on which everything else works; others override what they have.
class Host {
public:
    virtual ~Host() = default;

    /// Each throws `InputError` if it cannot. The path "-" is the standard stream.
    [[nodiscard]] virtual std::unique_ptr<Reader> open(const std::string& path);
    [[nodiscard]] virtual std::unique_ptr<OutputFile> create(const std::string& path);
    [[nodiscard]] virtual bool exists(const std::string& path) {
        return identity(path).has_value();
    }
    /// The same for all the paths to one regular file, and nothing if there is none.
    [[nodiscard]] virtual std::optional<std::string> identity(const std::string& /*path*/) {
        return std::nullopt;
    }

    /// How much memory there is, and how much can be used before the process is ended.
    [[nodiscard]] virtual std::uint64_t usable_memory() const { return UINT64_MAX; }
    [[nodiscard]] virtual std::uint64_t container_memory() const { return UINT64_MAX; }
    /// Any thread may call it.
    [[nodiscard]] virtual std::uint64_t resident_memory() const { return 0; }
    /// Hands freed memory back, so that it no longer counts as resident.
    virtual void release_free_memory() {}

    [[nodiscard]] virtual unsigned cores() const { return 1; }
    /// Null if there are no threads to be had.
    [[nodiscard]] virtual std::unique_ptr<ThreadPool> start_threads(unsigned /*count*/) {
        return nullptr;
    }

    /// An engine that only this host can run. It serves just the tasks that name it.
    [[nodiscard]] virtual const Entrant* own_engine() const { return nullptr; }

    /// Lays out DOT text with these options of Graphviz's `dot`. `poll` throws to stop it.
    [[nodiscard]] virtual std::string lay_out(const std::string& dot,
                                              const std::vector<std::string>& options,
                                              const std::function<void()>& poll);

    /// Whether the user has asked to stop. Any thread may call it.
    [[nodiscard]] virtual bool is_stopped() const { return false; }
    /// Called now and then during long work, on the thread that started it. The library reads no
    /// clock, so a host that wants a time limit or a rate looks at its own here.
    virtual void on_progress(const Progress& /*progress*/) {}
    /// Told of the strategy.
    virtual void on_note(const Message& /*note*/) {}
};

}  // namespace ccs

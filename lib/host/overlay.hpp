#pragma once

#include <map>
#include <string>

#include "host/host.hpp"

namespace ccs {

/// Texts by their paths.
using Texts = std::map<std::string, std::string>;

/// Another host, but for some files whose texts it holds itself, as an editor does until it saves.
/// Nothing can be written through it.
class Overlay final : public Host {
public:
    explicit Overlay(Host& base, Texts held = {}) : texts(std::move(held)), base_(base) {}

    [[nodiscard]] std::unique_ptr<Reader> open(const std::string& path) override;
    [[nodiscard]] std::optional<std::string> identity(const std::string& path) override;

    [[nodiscard]] std::uint64_t usable_memory() const override { return base_.usable_memory(); }
    [[nodiscard]] std::uint64_t container_memory() const override {
        return base_.container_memory();
    }
    [[nodiscard]] std::uint64_t resident_memory() const override { return base_.resident_memory(); }
    void release_free_memory() override { base_.release_free_memory(); }
    [[nodiscard]] unsigned cores() const override { return base_.cores(); }
    [[nodiscard]] std::unique_ptr<ThreadPool> start_threads(unsigned count) override {
        return base_.start_threads(count);
    }
    [[nodiscard]] bool is_stopped() const override { return base_.is_stopped(); }
    void on_progress(const Progress& progress) override { base_.on_progress(progress); }

    /// The entry of `texts` that a path means, or null.
    [[nodiscard]] const Texts::value_type* held(const std::string& path) const;

    Texts texts;

private:
    Host& base_;
};

/// Without `.` and `..`, as far as the path itself tells.
[[nodiscard]] std::string normal_path(const std::string& path);

}  // namespace ccs

#pragma once

#include <map>
#include <string>

#include "host/host.hpp"

namespace ccs::test {

/// A host whose files are a table, and which has no threads.
class MemoryHost final : public Host {
public:
    [[nodiscard]] std::unique_ptr<Reader> open(const std::string& path) override;
    [[nodiscard]] std::unique_ptr<OutputFile> create(const std::string& path) override;
    [[nodiscard]] std::optional<std::string> identity(const std::string& path) override {
        return files.contains(path) ? std::optional(path) : std::nullopt;
    }
    [[nodiscard]] bool is_stopped() const override { return stops; }

    std::map<std::string, std::string> files;
    bool stops = false;
};

}  // namespace ccs::test

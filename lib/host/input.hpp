#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "host/budget.hpp"

namespace ccs {

/// A file of the host or a text, read from start to end.
class Input {
public:
    Input(Host& host, const std::string& path);
    /// Reads from text in memory.
    Input(std::string name, std::string content);

    /// The name for messages.
    [[nodiscard]] const std::string& name() const { return name_; }

    /// The first few thousand bytes, which stay unread.
    [[nodiscard]] std::string_view start();
    /// Fills `buffer`. Fewer than `size` bytes mean the end.
    std::size_t read(char* buffer, std::size_t size);
    [[nodiscard]] std::string read_all(const Budget& budget);

private:
    std::size_t read_file(char* buffer, std::size_t size);

    std::string name_;
    /// Null once it has ended.
    std::unique_ptr<Reader> file_;
    std::string ahead_;
    std::size_t ahead_used_ = 0;
};

}  // namespace ccs

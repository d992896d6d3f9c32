#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "host/budget.hpp"

namespace ccs {

/// A file, or standard input for "-", read from start to end.
class Input {
public:
    explicit Input(const std::string& path);
    /// Reads from text in memory.
    Input(std::string name, std::string content);
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;
    ~Input();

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
    int file_ = -1;
    std::string ahead_;
    std::size_t ahead_used_ = 0;
};

/// Whether the bytes are UTF-16 or UTF-32, by a byte-order mark or by where their zeros stand.
[[nodiscard]] bool is_wide_text(std::string_view bytes);

/// The text in UTF-8 with line feeds, whatever it was saved as: UTF-8, -16 or -32, with or without
/// a byte-order mark, CR or CRLF. A byte that is not UTF-8 is read as Windows-1252.
[[nodiscard]] std::string decoded(std::string_view bytes);
/// A part of a file in UTF-8: only the bytes that are not UTF-8 change, read as Windows-1252.
[[nodiscard]] std::string as_utf8(std::string_view bytes);

}  // namespace ccs

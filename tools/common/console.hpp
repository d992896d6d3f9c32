#pragma once

#include <fmt/color.h>

#include <string>
#include <string_view>

#include "host/output.hpp"

// Standard output and standard error, with colour where they are terminals.

namespace ccs::tools {

enum class Stream : std::uint8_t { out = 1, err = 2 };

[[nodiscard]] bool is_terminal(Stream stream);
/// The text in this style, if the stream is a terminal and `NO_COLOR` is not set.
[[nodiscard]] std::string painted(std::string_view text, fmt::text_style style,
                                  Stream stream = Stream::out);

/// Throws `ClosedPipe`, or another `OutputError` as when the disk is full.
void write_out(std::string_view text);
/// Writes an error, a warning or a note, and a line feed.
void write_report(std::string_view report);
/// Shows a line on standard error that the next output replaces.
void show_status(std::string_view line);
void clear_status();

/// The text broken at blanks into lines of at most `width` columns, where it can be. Lines after
/// the first are indented. Colour codes take no room.
[[nodiscard]] std::string wrapped(std::string_view text, std::size_t width, std::size_t indent);

}  // namespace ccs::tools

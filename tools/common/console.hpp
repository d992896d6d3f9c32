#pragma once

#include <string>
#include <string_view>

#include "host/output.hpp"
#include "render/style.hpp"

// Standard output and standard error, with colour where they are terminals.

namespace ccs::tools {

enum class Stream : std::uint8_t { out = 1, err = 2 };

[[nodiscard]] bool is_terminal(Stream stream);
/// How wide a chart may be: `COLUMNS`, the width of the terminal, or else the usual one.
[[nodiscard]] std::size_t width_of(Stream stream);

/// Colour, if the stream is a terminal and `NO_COLOR` is not set.
[[nodiscard]] Painter painter(Stream stream);

/// Throws `ClosedPipe`, or another `OutputError` as when the disk is full.
void write_out(std::string_view text);
/// Writes an error, a warning or a note, and a line feed; or nothing, if it is empty.
void write_report(std::string_view report);
/// Shows a line on standard error that the next output replaces.
void show_status(std::string_view line);
void clear_status();

}  // namespace ccs::tools

#pragma once

#include <string>
#include <string_view>

namespace ccs {

/// Whether the bytes are UTF-16 or UTF-32, by a byte-order mark or by where their zeros stand.
[[nodiscard]] bool is_wide_text(std::string_view bytes);

/// The text in UTF-8 with line feeds, whatever it was saved as: UTF-8, -16 or -32, with or without
/// a byte-order mark, CR or CRLF. A byte that is not UTF-8 is read as Windows-1252.
[[nodiscard]] std::string decoded(std::string_view bytes);
/// A part of a file in UTF-8: only the bytes that are not UTF-8 change, read as Windows-1252.
[[nodiscard]] std::string as_utf8(std::string_view bytes);

}  // namespace ccs

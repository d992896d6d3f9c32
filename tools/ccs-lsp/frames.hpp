#pragma once

#include <optional>
#include <string>

namespace ccs::tools {

/// The messages on standard input, each of which follows a header with its length.
class Frames {
public:
    /// Waits for the next. Nothing at the end of the input.
    std::optional<std::string> next();
    /// Whether more has come than has been taken.
    [[nodiscard]] bool has_more() const;

private:
    bool read_more();

    std::string unread_;
};

void write_frame(const std::string& message);

}  // namespace ccs::tools

#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace ccs {

/// Bad input: a file that cannot be read, a mistake in a model, or a fault while running it.
/// `what()` is the whole report, with the source line and a caret where there is a place.
class Error : public std::runtime_error {
public:
    explicit Error(const std::string& message) : Error(message, "error: " + message) {}
    Error(std::string message, const std::string& report)
        : std::runtime_error(report), message_(std::move(message)) {}

    /// The cause alone, without the place.
    [[nodiscard]] const std::string& message() const noexcept { return message_; }

private:
    std::string message_;
};

/// The work was given up before its result was known. `what()` names the limit and its flag.
class LimitReached : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace ccs

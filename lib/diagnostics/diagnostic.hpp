#pragma once

#include <exception>
#include <optional>
#include <string>
#include <vector>

#include "diagnostics/message.hpp"

namespace ccs {

enum class Severity : std::uint8_t { error, warning };

/// A line of the user's text, or as much of it as is near the place in question.
struct Excerpt {
    std::string before;
    std::string from_there;
    /// How many characters the place has; 0 if it is the line as a whole.
    std::size_t marked = 0;

    bool operator==(const Excerpt&) const = default;
};

/// It refers to no source, and so can outlive the text that it is about.
struct Diagnostic {
    Severity severity = Severity::error;
    Message message = {};
    Message hint = {};
    /// Without a file if it is about no text.
    Position position = {};
    std::optional<Excerpt> excerpt = {};

    bool operator==(const Diagnostic&) const = default;
};
using Diagnostics = std::vector<Diagnostic>;

[[nodiscard]] Diagnostic warning(Message message, Position position = {});
/// Appends those that are not there yet.
void add_new(Diagnostics& all, const Diagnostics& more);

/// Past this many in a model, the rest are not looked for.
inline constexpr std::size_t most_errors = 50;
/// No more than those, and then one that says so.
[[nodiscard]] Diagnostics capped(Diagnostics errors);

/// What the library throws, other than for a fault of its own. It has no words: the installed
/// interface and the tools render it.
class Failure : public std::exception {};

/// A file that cannot be read, mistakes in a model, or a fault while running it.
class InputError : public Failure {
public:
    explicit InputError(Message message);
    explicit InputError(Diagnostics errors) : errors_(std::move(errors)) {}

    /// At least one.
    [[nodiscard]] const Diagnostics& errors() const { return errors_; }

private:
    Diagnostics errors_;
};

/// The work was given up before its result was known.
class LimitError : public Failure {
public:
    explicit LimitError(Message cause) : cause_(std::move(cause)) {}
    [[nodiscard]] const Message& cause() const { return cause_; }

private:
    Message cause_;
};

/// Memory or the user's patience ran out. Unlike other limits, it says nothing about the term
/// being worked on, so it is never put off until that term is needed.
class Exhausted : public LimitError {
public:
    using LimitError::LimitError;
};

/// The user asked to stop.
class Interrupted : public Exhausted {
public:
    explicit Interrupted(Message cause = {Say::interrupted}) : Exhausted(std::move(cause)) {}
};

/// The cause of either sort of failure, without its place.
[[nodiscard]] Message cause_of(const Failure& failure);

}  // namespace ccs

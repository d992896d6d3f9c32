#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "diagnostics/say.hpp"

namespace ccs {

/// Lines and columns count from 1, in characters. 0 stands for one that is not known.
struct Position {
    std::string file;
    std::size_t line = 0;
    std::size_t column = 0;

    bool operator==(const Position&) const = default;
};

struct Message;

/// A number, a piece of the user's own text, a position, or some messages.
struct Argument {
    template <std::integral Number>
    Argument(Number number);
    Argument(std::string_view text);
    Argument(const std::string& text);
    Argument(Position position);
    Argument(Message message);
    Argument(std::vector<Message> messages);
    Argument(const std::vector<std::string>& texts);

    // Out of line, since they would otherwise be compiled again wherever something is said.
    Argument(const Argument& other);
    Argument(Argument&& other) noexcept;
    Argument& operator=(const Argument& other);
    Argument& operator=(Argument&& other) noexcept;
    ~Argument();

    bool operator==(const Argument& other) const;

    std::variant<std::int64_t, std::string, Position, std::vector<Message>> value;
};

/// Something to tell the user, as its kind and its arguments. `render/` has the words for it.
struct Message {
    Say kind = Say::nothing;
    std::vector<Argument> arguments = {};

    [[nodiscard]] bool empty() const { return kind == Say::nothing; }
    bool operator==(const Message& other) const = default;
};

template <std::integral Number>
Argument::Argument(Number number) : value(static_cast<std::int64_t>(number)) {}

[[nodiscard]] Message message_of(Say kind, std::initializer_list<Argument> arguments);

template <typename... Arguments>
[[nodiscard]] Message say(Say kind, const Arguments&... arguments) {
    return message_of(kind, {Argument(arguments)...});
}

}  // namespace ccs

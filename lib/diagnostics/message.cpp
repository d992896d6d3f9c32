#include "diagnostics/message.hpp"

namespace ccs {

Argument::Argument(const Argument& other) = default;
Argument::Argument(Argument&& other) noexcept = default;
Argument& Argument::operator=(const Argument& other) = default;
Argument& Argument::operator=(Argument&& other) noexcept = default;
Argument::~Argument() = default;

bool Argument::operator==(const Argument& other) const {
    return value == other.value;
}

Argument::Argument(std::string_view text) : value(std::string(text)) {}
Argument::Argument(const std::string& text) : value(text) {}
Argument::Argument(Position position) : value(std::move(position)) {}
Argument::Argument(Message message) : value(std::vector{std::move(message)}) {}
Argument::Argument(std::vector<Message> messages) : value(std::move(messages)) {}

Argument::Argument(const std::vector<std::string>& texts) : value(std::vector<Message>()) {
    for (const std::string& text : texts) {
        std::get<std::vector<Message>>(value).push_back(say(Say::verbatim, text));
    }
}

Message message_of(Say kind, std::initializer_list<Argument> arguments) {
    return {kind, arguments};
}

}  // namespace ccs

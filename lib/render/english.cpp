#include "render/english.hpp"

#include <fmt/args.h>
#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <stdexcept>

#include "base/text.hpp"
#include "render/wording/wording.hpp"

namespace ccs {
namespace {

std::string number_in_words(std::int64_t number, std::string_view how, std::string_view detail) {
    if (how == "count") {
        return counted(number, detail);
    }
    return how == "grouped" ? grouped(number)
           : how == "bytes" ? byte_size(number)
                            : std::to_string(number);
}

std::string argument_in_words(const Argument& argument, std::string_view field) {
    const std::string_view how = field.substr(0, field.find(' '));
    const std::string_view detail = field.substr(std::min(how.size() + 1, field.size()));
    if (const auto* const number = std::get_if<std::int64_t>(&argument.value)) {
        if (field.find('|') == std::string_view::npos) {
            return number_in_words(*number, how, detail);
        }
        for (std::int64_t passed = 0; passed < *number; ++passed) {
            field.remove_prefix(field.find('|') + 1);
        }
        return std::string(field.substr(0, field.find('|')));
    }
    if (const auto* const position = std::get_if<Position>(&argument.value)) {
        return in_words(*position);
    }
    const auto* const messages = std::get_if<std::vector<Message>>(&argument.value);
    if (messages == nullptr) {
        return std::get<std::string>(argument.value);
    }
    std::vector<std::string> parts;
    for (const Message& message : *messages) {
        std::string& part = parts.emplace_back(in_words(message));
        if (how == "capital" && message.kind != Say::verbatim && !part.empty()) {
            part[0] = static_cast<char>(std::toupper(part[0]));
        }
    }
    return how == "list" ? listed(parts, detail) : joined(parts, detail);
}

std::string_view wording_of(Say kind) {
    for (const std::span<const Wording> table : wording_tables()) {
        if (const auto found = std::ranges::find(table, kind, &Wording::kind);
            found != table.end()) {
            return found->format;
        }
    }
    throw std::logic_error("a message has no wording");
}

struct Field {
    const Argument* argument;
};

}  // namespace
}  // namespace ccs

template <>
struct fmt::formatter<ccs::Field> {
    auto parse(format_parse_context& context) {
        const auto* const end = std::find(context.begin(), context.end(), '}');
        field = std::string_view(context.begin(), end);
        return end;
    }
    auto format(const ccs::Field& its, format_context& context) const {
        return fmt::format_to(context.out(), "{}", ccs::argument_in_words(*its.argument, field));
    }

    std::string_view field;
};

namespace ccs {

std::string grouped(std::uint64_t number) {
    std::string digits = std::to_string(number);
    for (std::size_t at = digits.size(); at > 3; at -= 3) {
        digits.insert(at - 3, ",");
    }
    return digits;
}

std::string counted(std::uint64_t number, std::string_view noun) {
    const char* plural = noun.ends_with('s') ? "es" : "s";
    return fmt::format("{} {}{}", grouped(number), noun, number == 1 ? "" : plural);
}

std::string byte_size(std::uint64_t bytes) {
    if (bytes >= (std::uint64_t{1} << 30U)) {
        return fmt::format("{:.1f} GB", static_cast<double>(bytes) / (1U << 30U));
    }
    if (bytes >= (1U << 20U)) {
        return fmt::format("{} MB", bytes >> 20U);
    }
    return counted(bytes, "byte");
}

std::string listed(const std::vector<std::string>& parts, std::string_view last_word) {
    if (parts.size() < 2) {
        return joined(parts, "");
    }
    return fmt::format("{} {} {}", fmt::join(parts.begin(), parts.end() - 1, ", "), last_word,
                       parts.back());
}

std::string in_words(const Message& message) {
    fmt::dynamic_format_arg_store<fmt::format_context> fields;
    for (const Argument& argument : message.arguments) {
        fields.push_back(Field{&argument});
    }
    return fmt::vformat(wording_of(message.kind), fields);
}

std::string in_words(const Position& position) {
    std::string text = position.file;
    for (const std::size_t number : {position.line, position.column}) {
        text += number == 0 ? "" : ":" + std::to_string(number);
    }
    return text;
}

}  // namespace ccs

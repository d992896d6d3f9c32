#include "engines/cluster/parcel.hpp"

namespace ccs::cluster {
namespace {

/// A rank that has no model has no positions to tell of.
enum class Tag : std::uint8_t { number, text, messages };

}  // namespace

void put_message(Parcel& parcel, const Message& message) {
    parcel.push_back(static_cast<Word>(message.kind));
    parcel.push_back(message.arguments.size());
    for (const Argument& argument : message.arguments) {
        if (const auto* const number = std::get_if<std::int64_t>(&argument.value)) {
            parcel.push_back(static_cast<Word>(Tag::number));
            parcel.push_back(static_cast<Word>(*number));
        } else if (const auto* const text = std::get_if<std::string>(&argument.value)) {
            parcel.push_back(static_cast<Word>(Tag::text));
            put_values<char>(parcel, *text);
        } else {
            const auto& parts = std::get<std::vector<Message>>(argument.value);
            parcel.push_back(static_cast<Word>(Tag::messages));
            parcel.push_back(parts.size());
            for (const Message& part : parts) {
                put_message(parcel, part);
            }
        }
    }
}

Message ParcelReader::message() {
    Message result{static_cast<Say>(word())};
    for (const Word count = word(); result.arguments.size() < count;) {
        switch (static_cast<Tag>(word())) {
            case Tag::number: result.arguments.emplace_back(word()); break;
            case Tag::text: {
                const std::vector<char> text = values<char>();
                result.arguments.emplace_back(std::string(text.begin(), text.end()));
                break;
            }
            case Tag::messages: {
                std::vector<Message> parts(word());
                std::ranges::generate(parts, [&] { return message(); });
                result.arguments.emplace_back(std::move(parts));
                break;
            }
        }
    }
    return result;
}

}  // namespace ccs::cluster

#include "workspace/stepper/named_move.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "terms/print.hpp"
#include "workspace/stepper/commands.hpp"

namespace ccs {
namespace {

/// The one move that fits, if there is any.
template <typename Move, typename Fits>
std::optional<std::size_t> only_fit(const std::vector<Move>& labels, const std::string& word,
                                    const std::string& command, const Fits& fits) {
    constexpr std::size_t most_listed = 25;
    std::optional<std::size_t> found;
    std::vector<Message> numbers;
    for (std::size_t at = 0; at < labels.size() && numbers.size() < most_listed; ++at) {
        if (fits(labels[at])) {
            found = at;
            numbers.push_back(say(Say::verbatim, at + 1));
        }
    }
    if (numbers.size() > 1) {
        throw InputError(say(Say::several_moves, word, command.empty() ? "" : command + " ",
                             numbers, numbers.size() == most_listed));
    }
    return found;
}

Message hint_for_move(const std::string& word, const std::vector<ActionLabel>& labels) {
    if (word == "exit" || word == "undo") {
        return word == "exit" ? say(Say::hint_quit) : say(Say::hint_back);
    }
    std::vector<std::string> known;
    std::ranges::transform(labels, std::back_inserter(known), &ActionLabel::text);
    std::ranges::copy(command_names(), std::back_inserter(known));
    const Message nearest = suggestion(word, known);
    return nearest.empty() ? say(Say::hint_moves_or_help) : nearest;
}

}  // namespace

NamedMove named_move(const Terms& terms, const std::vector<Action>& actions,
                     const std::string& text, const std::string& command) {
    const std::string word = split_word(text).first;
    const std::string rest = split_word(text).second;
    if (const std::optional<std::size_t> number = as_count(word)) {
        if (*number == 0 || *number > actions.size()) {
            throw InputError(say(Say::no_such_move, word, actions.size() == 1, actions.size()));
        }
        return {*number - 1, rest};
    }
    std::vector<ActionLabel> labels;
    std::ranges::transform(actions, std::back_inserter(labels),
                           [&](Action action) { return label_of(terms, action); });
    std::string whole = text;
    std::erase(whole, ' ');
    const std::string stem = word.substr(0, word.find('?'));
    const auto receives = [&](const ActionLabel& label) {
        return !label.is_output() && !label.value().empty() &&
               std::string(label.channel()).append(label.indices()) == stem;
    };
    // An action as it is printed, then an input with a value, then just the channel.
    if (const auto at = only_fit(labels, word, command, [&](const ActionLabel& label) {
            return label.text() == whole || (receives(label) && label.value() == rest);
        })) {
        return {*at};
    }
    if (const auto at = only_fit(labels, word, command, receives)) {
        return {*at, stem == word ? rest : std::string(trimmed(text).substr(stem.size() + 1))};
    }
    if (const auto at = only_fit(labels, word, command, [&](const ActionLabel& label) {
            return rest.empty() && !word.empty() && label.channel() == word;
        })) {
        return {*at};
    }
    throw InputError(
        say(Say::not_a_move, shortened(word, 40), command.empty(), hint_for_move(word, labels)));
}

std::optional<std::size_t> move_of_process(const Trace& moves, std::string name) {
    if (std::ranges::count(moves, name, &TraceStep::action) != 0) {
        return std::nullopt;
    }
    std::erase(name, ' ');
    return only_fit(moves, name, "", [&](const TraceStep& move) {
        return std::ranges::any_of(move.changes, [&](const Change& change) {
            std::string own = change.now.who.name;
            std::erase(own, ' ');
            return change.now.origin == Component::Origin::thread && own == name;
        });
    });
}

NamedMove named_move(const Terms& terms, const Choices& choices, const std::string& text,
                     const std::string& command) {
    std::vector<Action> actions;
    std::ranges::transform(choices.list, std::back_inserter(actions),
                           [](const Choice& choice) { return choice.move.action; });
    return named_move(terms, actions, text, command);
}

}  // namespace ccs

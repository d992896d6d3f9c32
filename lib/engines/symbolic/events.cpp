#include "engines/symbolic/events.hpp"

#include <algorithm>

namespace ccs {
namespace {

std::span<const Events::Answer> answers_to(const std::vector<Events::Answer>& answers,
                                           Event event) {
    return std::ranges::equal_range(answers, event, std::less<>(), &Events::Answer::event);
}

}  // namespace

Events::Events(TermNetwork& network, Network& moving, std::vector<std::uint32_t> order)
    : network_(network),
      moving_(moving),
      budget_(network.program().terms.budget()),
      order_(std::move(order)),
      levels_(order_.size()) {
    for (std::size_t level = 0; level < depth(); ++level) {
        confirm(level, 0);
    }
}

Events::WireUsers& Events::users(Wire wire) {
    wires_.resize(std::max<std::size_t>(wires_.size(), wire + 1));
    return wires_[wire];
}

void Events::describe(std::size_t level, Local local) {
    Behaviour behaviour;
    try {
        moving_.describe(order_[level], local, behaviour);
    } catch (const InputError& error) {
        behaviour = {};
        if (!fault_) {
            fault_.emplace(Fault{level, local, error});
        }
    }
    budget_.check_states(++described_);
    budget_.spend(16 + behaviour.offers.size());
    levels_[level].resize(std::max<std::size_t>(levels_[level].size(), local + 1));
    Entry& entry = levels_[level][local];
    for (const Offer& offer : behaviour.offers) {
        if (offer.message == no_message) {
            continue;
        }
        entry.answers.push_back({Event(2 * offer.message + 1), offer.target});
        if (Route& route = routes_.grow_to(offer.message, {}); route.sender == none) {
            route = {static_cast<std::uint32_t>(level), network_.wire_of(offer.message)};
            users(route.wire).messages.push_back(offer.message);
            ++version_;
        }
    }
    make_set(entry.answers);
    make_set(behaviour.listens);
    for (const Wire wire : behaviour.listens) {
        if (users(wire).lowest_listener < level) {
            users(wire).lowest_listener = level;
            ++version_;
        }
    }
    entry.offers = std::move(behaviour.offers);
    entry.listens = std::move(behaviour.listens);
    entry.is_described = true;
}

std::span<const Events::Answer> Events::receptions(Packet message, std::size_t level, Local local) {
    Entry& entry = levels_[level][local];
    if (!std::ranges::binary_search(entry.listens, routes_[message].wire)) {
        return {};
    }
    const Event event(2 * message);
    if (const auto place = std::ranges::lower_bound(entry.asked, message);
        place == entry.asked.end() || *place != message) {
        std::vector<Local> targets;
        moving_.receive(order_[level], local, message, targets);
        budget_.spend(4 + entry.answers.size() / 16);
        entry.asked.insert(place, message);
        make_set(targets);
        for (const Local target : targets) {
            const Answer answer{event, target};
            entry.answers.insert(std::ranges::lower_bound(entry.answers, answer), answer);
        }
    }
    return answers_to(entry.answers, event);
}

void Events::list_moves(std::size_t level, Local local) {
    Entry& entry = levels_[level][local];
    entry.moves.clear();
    for (const Offer& offer : entry.offers) {
        const Event event = offer.message == no_message ? no_event : Event(2 * offer.message);
        if (event == no_event || bottom(event) > level) {
            entry.moves.push_back({event, offer.label, offer.target});
        }
    }
    for (const Wire wire : entry.listens) {
        budget_.spend(wires_[wire].messages.size());
        for (const Packet message : wires_[wire].messages) {
            if (routes_[message].sender > level) {
                for (const Answer& answer : receptions(message, level, local)) {
                    entry.moves.push_back({Event(2 * message + 1), tau, answer.target});
                }
            }
        }
    }
    entry.version = version_;
}

std::span<const Events::LevelMove> Events::moves(Direction direction, std::size_t level,
                                                 Local local) {
    if (direction == Direction::backward) {
        turn_round();
        return levels_[level][local].moves_back;
    }
    if (levels_[level][local].version != version_) {
        list_moves(level, local);
    }
    return levels_[level][local].moves;
}

std::span<const Events::Answer> Events::answers(Direction direction, Event event, std::size_t level,
                                                Local local) {
    if (direction == Direction::backward) {
        return answers_to(levels_[level][local].answers_back, event);
    }
    if (event % 2 == 0) {
        return receptions(Packet(event / 2), level, local);
    }
    return answers_to(levels_[level][local].answers, event);
}

void Events::turn_round() {
    if (std::exchange(is_turned_, true)) {
        return;
    }
    for (std::deque<Entry>& entries : levels_) {
        for (Local source = 0; source < entries.size(); ++source) {
            budget_.spend(entries[source].moves.size() + entries[source].answers.size());
            for (const LevelMove& move : entries[source].moves) {
                if (move.target < entries.size()) {
                    entries[move.target].moves_back.push_back({move.event, move.label, source});
                }
            }
            for (const Answer& answer : entries[source].answers) {
                if (answer.target < entries.size()) {
                    entries[answer.target].answers_back.push_back({answer.event, source});
                }
            }
        }
        for (Entry& entry : entries) {
            make_set(entry.answers_back);
        }
    }
}

}  // namespace ccs

#include "engines/cluster/replica.hpp"

#include "semantics/ends.hpp"

namespace ccs::cluster {

Replica::Moves::Moves(ParcelReader reader)
    : later(reader.word()), standing(reader.word()), listens(reader.run()), offers(reader.rest()) {}

bool Replica::Moves::hears(Wire wire) const {
    return std::ranges::binary_search(listens, Word{wire});
}

Replica::Replica(ParcelReader outline, const Budget& budget)
    : outline_(outline.values<Outline>().at(0)),
      tests_(outline.values<TestOutline>()),
      watch_(outline),
      known_(outline_.components),
      requests_(budget),
      answer_starts_(1, 0) {
    if (watch_.handed_on() != 0) {
        known_.push_back(watch_.handed_on() + 1);
    }
    learn(outline);
}

void Replica::learn(ParcelReader lesson) {
    for (Word count = lesson.word(); count > 0; --count) {
        const std::span<const Word> asked = lesson.words(std::tuple_size_v<Request>);
        const std::span<const Word> answer = lesson.run();
        requests_.number(asked);
        answers_.append(answer);
        answer_starts_.push_back(answers_.size());
        if (answer[0] != answered || static_cast<Topic>(high_half(asked[0])) != Topic::moves) {
            continue;
        }
        const std::span<const Word> offers = Moves(ParcelReader(answer.subspan(1))).offers;
        for (std::size_t at = 0; at < offers.size(); at += 2) {
            if (const Packet message(low_half(offers[at])); message != no_message) {
                wires_.grow_to(message, Wire(none)) = Wire(low_half(offers[at + 1]));
            }
        }
    }
    edition_ = lesson.word();
    std::ranges::copy(lesson.words(outline_.components), known_.begin());
    rows_.append(lesson.run());
}

std::optional<std::span<const Word>> Replica::answer_to(const Request& request, Lack& lack) const {
    const std::uint32_t number = requests_.find(request);
    if (number == none) {
        lack.requests.push_back(request);
        return std::nullopt;
    }
    const std::size_t start = answer_starts_[number];
    if (answers_[start] != answered) {
        lack.failure = lack.failure == answered ? answers_[start] : lack.failure;
        return std::nullopt;
    }
    return answers_.slice(start + 1, answer_starts_[number + 1]);
}

Replica::Moves Replica::moves_of(std::size_t component, Local local) const {
    Lack lack;
    return Moves(ParcelReader(answer_to(request(Topic::moves, component, local), lack).value()));
}

void Replica::describe(std::size_t component, Local local, Behaviour& out) {
    if (component == outline_.components) {
        out.later = local;
        return;
    }
    const Moves moves = moves_of(component, local);
    out.later = moves.later;
    for (const Word wire : moves.listens) {
        out.listens.emplace_back(wire);
    }
    for (std::size_t at = 0; at < moves.offers.size(); at += 2) {
        out.offers.push_back({Label(high_half(moves.offers[at])),
                              Packet(low_half(moves.offers[at])), high_half(moves.offers[at + 1])});
    }
}

void Replica::receive(std::size_t component, Local local, Packet message, std::vector<Local>& out) {
    if (moves_of(component, local).hears(wire_of(message))) {
        Lack lack;
        const std::span<const Word> targets =
            answer_to(request(Topic::receipt, component, local, message), lack).value();
        out.insert(out.end(), targets.begin(), targets.end());
    }
}

void Replica::find_lack_of_moves(std::span<const Local> state, Lack& lack) const {
    std::vector<Moves> all;
    all.reserve(outline_.components);
    // Each is a wire and a component that listens on it.
    std::vector<Word> listeners;
    for (std::uint32_t component = 0; component < outline_.components; ++component) {
        if (const auto answer =
                answer_to(request(Topic::moves, component, state[component]), lack)) {
            for (const Word wire : all.emplace_back(ParcelReader(*answer)).listens) {
                listeners.push_back(pack(wire, component));
            }
        }
    }
    if (!lack.empty()) {
        return;
    }
    std::ranges::sort(listeners);
    for (std::size_t sender = 0; sender < all.size(); ++sender) {
        const std::span<const Word> offers = all[sender].offers;
        for (std::size_t at = 0; at < offers.size(); at += 2) {
            for (const Word listener :
                 std::ranges::equal_range(listeners, low_half(offers[at + 1]), {}, high_half)) {
                if (const std::uint32_t partner = low_half(listener); partner != sender) {
                    answer_to(
                        request(Topic::receipt, partner, state[partner], low_half(offers[at])),
                        lack);
                }
            }
        }
    }
}

bool Replica::is_proper_end(std::span<const Local> state) const {
    Word standing = 0;
    for (std::size_t component = 0; component < outline_.components; ++component) {
        standing = std::max(standing, moves_of(component, state[component]).standing);
    }
    return static_cast<Ends::Standing>(standing) == Ends::Standing::at_end;
}

void Replica::test(std::span<const Local> state, bool is_stuck, std::vector<std::uint8_t>& truths,
                   Lack& lack) const {
    truths.clear();
    for (const TestOutline& each : tests_) {
        bool is_true = false;
        if (each.is_condition) {
            auto node = answer_to(request(Topic::first_node, truths.size(), edition_), lack);
            while (node && low_half(node->front()) != none) {
                const Word word = node->front();
                node = answer_to(request(Topic::next_node, high_half(word), state[low_half(word)]),
                                 lack);
            }
            is_true = node && high_half(node->front()) != 0;
        } else {
            is_true = is_stuck && is_proper_end(state);
        }
        truths.push_back(is_true == each.is_positive ? 1 : 0);
    }
}

}  // namespace ccs::cluster

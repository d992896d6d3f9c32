#include "engines/cluster/teacher.hpp"

namespace ccs::cluster {

Teacher::Teacher(TermNetwork& network, const Question* question, const Obligations* obligations)
    : network_(network),
      question_(question),
      tests_(question != nullptr ? question->tests : std::span<const StateTest>()),
      watch_(obligations != nullptr ? Watch(question->formula, *obligations, tests_, sets_)
                                    : Watch()),
      ends_(network.program().terms, network.program().unfolder),
      observers_(tests_.size()),
      place_numbers_(network.program().terms.budget()) {}

void Teacher::write_outline(Parcel& parcel) {
    const Outline outline{static_cast<std::uint32_t>(network_.size()), network_.tick(),
                          static_cast<std::uint32_t>((sets_.size() + 63) / 64)};
    put_values<Outline>(parcel, {&outline, 1});
    std::vector<TestOutline> tests;
    tests.reserve(tests_.size());
    for (const StateTest& test : tests_) {
        tests.push_back({test.is_condition(), test.is_positive});
    }
    put_values<TestOutline>(parcel, tests);
    watch_.write(parcel);
    write_lesson({}, parcel);
}

void Teacher::write_lesson(std::span<const Request> requests, Parcel& parcel) {
    parcel.push_back(requests.size());
    Parcel out;
    for (const Request& each : requests) {
        const auto note_failure = [&](bool is_fault) {
            out.resize(1);
            out[0] = 2 * caught_.size() + (is_fault ? 1 : 0);
            caught_.push_back(std::current_exception());
        };
        out.clear();
        out.push_back(answered);
        try {
            answer(each, out);
        } catch (const Exhausted&) {
            throw;
        } catch (const LimitError&) {
            note_failure(false);
        } catch (const InputError&) {
            note_failure(true);
        }
        parcel.append(each);
        put_run(parcel, out);
        network_.program().terms.budget().spend(out.size());
    }
    if (std::ranges::any_of(observers_, [](auto& each) { return each && each->is_outdated(); })) {
        std::ranges::fill(observers_, nullptr);
        ++edition_;
    }
    parcel.push_back(edition_);
    for (std::size_t component = 0; component < network_.size(); ++component) {
        parcel.push_back(network_.known(component));
    }
    write_rows(parcel);
}

void Teacher::answer(const Request& request, Parcel& out) {
    const std::uint32_t first = low_half(request[0]);
    const std::uint32_t second = high_half(request[1]);
    switch (static_cast<Topic>(high_half(request[0]))) {
        case Topic::moves: write_moves(first, second, out); break;
        case Topic::receipt: {
            std::vector<Local> targets;
            network_.receive(first, second, Packet(low_half(request[1])), targets);
            std::ranges::for_each(targets, [&](Local target) { out.push_back(target); });
            break;
        }
        case Topic::first_node:
            observers_[first] = std::make_unique<Observer>(network_, Term(tests_[first].condition));
            out.push_back(word_for({first, Observer::root}));
            break;
        case Topic::next_node: {
            const Place place = places_[first];
            out.push_back(
                word_for({place.test, observers_[place.test]->after(place.node, second)}));
            break;
        }
    }
}

void Teacher::write_moves(std::size_t component, Local local, Parcel& out) {
    Behaviour behaviour;
    network_.describe(component, local, behaviour);
    out.push_back(behaviour.later);
    const bool asks_for_ends = !std::ranges::all_of(tests_, &StateTest::is_condition);
    out.push_back(asks_for_ends
                      ? static_cast<Word>(ends_.standing_of(
                            network_.program().unfolder.settle(network_.term(component, local))))
                      : 0);
    make_set(behaviour.listens);
    put_run(out, std::vector<Word>(behaviour.listens.begin(), behaviour.listens.end()));
    for (const Offer& offer : behaviour.offers) {
        out.push_back(pack(offer.label, offer.message));
        out.push_back(pack(offer.target, offer.message == no_message
                                             ? Wire(none)
                                             : network_.wire_of(offer.message)));
    }
}

Word Teacher::word_for(const Place& place) {
    const Observer& observer = *observers_[place.test];
    if (observer.component(place.node) == none) {
        const bool is_positive = tests_[place.test].is_positive;
        return pack(observer.truth(place.node).value_or(is_positive) ? 1 : 0, none);
    }
    const std::uint32_t number =
        place_numbers_.number(pack(edition_ * tests_.size() + place.test, place.node));
    places_.resize(place_numbers_.size(), place);
    return pack(number, observer.component(place.node));
}

void Teacher::write_rows(Parcel& parcel) {
    const std::size_t row_words = (sets_.size() + 63) / 64;
    Parcel rows;
    for (; labels_told_ < network_.label_count(); ++labels_told_) {
        const ActionLabel& label = network_.label(Label(labels_told_));
        network_.program().terms.budget().spend(sets_.size());
        const std::size_t start = rows.size();
        rows.resize(start + row_words, 0);
        rows[start] = question_ != nullptr && question_->abstraction.hides(label) ? 1 : 0;
        for (std::size_t set = 1; set < sets_.size(); ++set) {
            rows[start + set / 64] |= Word{sets_[set].has(label) ? 1U : 0U} << (set % 64);
        }
    }
    put_run(parcel, rows);
}

}  // namespace ccs::cluster

#pragma once

#include <exception>
#include <memory>

#include "engines/cluster/lessons.hpp"
#include "engines/cluster/watch.hpp"
#include "engines/task.hpp"
#include "network/observer.hpp"
#include "semantics/ends.hpp"

namespace ccs::cluster {

/// The leader's side of the lessons: it answers requests from the terms.
class Teacher {
public:
    /// `question` may be null. With `obligations` the ranks are to watch it.
    Teacher(TermNetwork& network, const Question* question, const Obligations* obligations);

    /// What a `Replica` is made from.
    void write_outline(Parcel& parcel);
    /// What it learns from. The requests must be in an order that does not depend on the ranks,
    /// since the numbers of new local states and labels follow it.
    void write_lesson(std::span<const Request> requests, Parcel& parcel);

    /// What it has caught, as an answer tells of it.
    [[nodiscard]] std::exception_ptr caught(Word failure) const { return caught_[failure / 2]; }

private:
    struct Place {
        std::size_t test;
        Observer::Node node;
    };

    void answer(const Request& request, Parcel& out);
    void write_moves(std::size_t component, Local local, Parcel& out);
    Word word_for(const Place& place);
    void write_rows(Parcel& parcel);

    TermNetwork& network_;
    const Question* question_;
    std::span<const StateTest> tests_;
    /// The first is a place for the bit of hidden labels.
    std::vector<LabelSet> sets_ = {LabelSet()};
    Watch watch_;
    Ends ends_;
    /// By test. They are made anew, in a new edition, when a component comes to matter to one.
    std::vector<std::unique_ptr<Observer>> observers_;
    std::uint32_t edition_ = 0;
    std::vector<Place> places_;
    KeyNumbering place_numbers_;
    std::size_t labels_told_ = 0;
    std::vector<std::exception_ptr> caught_;
};

}  // namespace ccs::cluster

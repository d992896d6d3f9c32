#pragma once

#include <optional>

#include "base/numbering.hpp"
#include "engines/cluster/lessons.hpp"
#include "engines/cluster/watch.hpp"

namespace ccs::cluster {

/// A rank's copy of the network, as far as the leader has told of it.
///
/// Where a watch hands obligations on, there is one more component, the *tag*, which never moves. A
/// state with the tag 0 is one of the system, and with another it is that state under an
/// obligation.
///
/// Any thread may read it. Only `learn` changes it, and it runs alone.
class Replica final : public Network {
public:
    Replica(ParcelReader outline, const Budget& budget);
    void learn(ParcelReader lesson);

    [[nodiscard]] std::size_t size() const override { return known_.size(); }
    [[nodiscard]] std::size_t known(std::size_t component) const override {
        return known_[component];
    }
    [[nodiscard]] Wire wire_of(Packet message) const override { return wires_[message]; }
    /// It has only their numbers.
    [[nodiscard]] std::vector<ActionLabel> labels() const override { return {}; }
    [[nodiscard]] Label tick() const override { return outline_.tick; }
    /// These two are for the states of which nothing is lacking.
    void describe(std::size_t component, Local local, Behaviour& out) override;
    void receive(std::size_t component, Local local, Packet message,
                 std::vector<Local>& out) override;

    [[nodiscard]] bool has_tag() const { return size() > outline_.components; }
    [[nodiscard]] const Watch& watch() const { return watch_; }
    [[nodiscard]] std::size_t tests() const { return tests_.size(); }
    [[nodiscard]] std::size_t label_count() const { return rows_.size() / outline_.row_words; }
    [[nodiscard]] bool is_hidden(Label label) const {
        return (rows_[label * outline_.row_words] & 1U) != 0;
    }
    [[nodiscard]] Watch::Sight sight(std::span<const Label> labels,
                                     std::span<const std::uint8_t> truths) const {
        return {labels, rows_.data(), outline_.row_words, truths};
    }

    /// What keeps a state from being expanded or tested. It depends on the state and the lessons so
    /// far, and so not on the rank.
    struct Lack {
        std::vector<Request> requests;
        Word failure = answered;

        [[nodiscard]] bool empty() const { return requests.empty() && failure == answered; }
    };
    void find_lack_of_moves(std::span<const Local> state, Lack& lack) const;
    /// Works out the state tests, unless something is lacking. `is_stuck` says that the state can
    /// at most let time pass.
    void test(std::span<const Local> state, bool is_stuck, std::vector<std::uint8_t>& truths,
              Lack& lack) const;

private:
    struct Moves {
        Local later;
        Word standing;
        std::span<const Word> listens;
        std::span<const Word> offers;

        explicit Moves(ParcelReader reader);
        [[nodiscard]] bool hears(Wire wire) const;
    };

    /// If there is none, it tells `lack` why.
    std::optional<std::span<const Word>> answer_to(const Request& request, Lack& lack) const;
    [[nodiscard]] Moves moves_of(std::size_t component, Local local) const;
    [[nodiscard]] bool is_proper_end(std::span<const Local> state) const;

    Outline outline_;
    std::vector<TestOutline> tests_;
    Watch watch_;
    std::vector<std::size_t> known_;
    std::uint32_t edition_ = 0;
    Array<Wire> wires_;
    Array<Word> rows_;
    SequenceNumbering<Word> requests_;
    Array<Word> answers_;
    Array<std::size_t> answer_starts_;
};

}  // namespace ccs::cluster

#pragma once

#include <array>
#include <boost/container/small_vector.hpp>
#include <span>
#include <vector>

#include "base/numbering.hpp"
#include "network/network.hpp"

namespace ccs {

/// The remembered moves of the components, in the form that the generator's inner loop reads.
///
/// A step is an offer together with one possible partner. Its row says, for each local state of
/// that partner, how the partner answers. A move without a partner has a row that always agrees,
/// so the loop treats all steps alike and hardly branches. Targets are kept as flips: the
/// exclusive or of the old and the new local state.
///
/// Most steps of a shared variable are with partners that are not listening. So each pair of a
/// wire and a listener has a gate, one of 63 bits, and steps whose gates are shut are not looked
/// up.
///
/// Any thread may read the tables. Only `learn` changes them, and it runs alone.
class StepTables {
public:
    struct TableMove {
        std::uint32_t component;
        std::uint32_t flip;
        Label label;
        std::uint32_t row;
    };
    struct Range {
        std::uint32_t first = 0;
        /// `none` while the steps are unknown or out of date.
        std::uint32_t count = none;
        /// The gates that this local state opens.
        std::uint64_t opens = 0;
    };
    /// 0 refuses, and `2 * flip + 1` agrees. The others are negative: `unlisted` sends the reader
    /// to `find_answer`, and the rest stand for several flips.
    using Answer = std::int32_t;
    static constexpr Answer unlisted = -1;
    using Flips = boost::container::small_vector<std::uint32_t, 8>;
    struct Row {
        const Answer* answers;
        /// The last answer is that for all higher local states.
        Local last;
        std::uint32_t partner;
    };

    /// A label together with the one or two components that take the step. The second may be
    /// `none`, and for a tick both are.
    struct Attributed {
        Label label;
        std::array<std::uint32_t, 2> movers;
    };

    /// With `attributes`, the label of a step is an index into `attributed()`.
    StepTables(Network& network, Budget& budget, bool attributes);

    Label label_for(Label label, std::uint32_t component, std::uint32_t partner);
    [[nodiscard]] const std::vector<Attributed>& attributed() const { return attributed_; }

    /// Works out all that it takes to leave a global state with these local states.
    void learn(std::span<const Local> locals);
    /// Makes room for local states that the network has come to know in some other way.
    void cover_known();

    [[nodiscard]] const Range* ranges(std::size_t component) const {
        return ranges_[component].data();
    }
    [[nodiscard]] const TableMove* steps() const { return steps_.data(); }
    /// For each step. Gate 0 is always open.
    [[nodiscard]] const std::uint8_t* gates() const { return gates_.data(); }
    [[nodiscard]] const Row* rows() const { return rows_.data(); }
    /// No global state has more steps.
    [[nodiscard]] std::size_t most_steps() const { return most_steps_; }

    /// The label of the tick, or `none` if there is no time.
    [[nodiscard]] Label tick() const { return tick_; }
    [[nodiscard]] std::uint32_t tick_flip(std::size_t component, Local local) const {
        return offer_ranges_[component][local].tick_flip;
    }
    [[nodiscard]] bool is_silent(Label label) const {
        return (attributes_ ? attributed_[label].label : label) == tau;
    }

    /// The partner's answer, or `unlisted` if it has not been learnt.
    [[nodiscard]] Answer find_answer(std::uint32_t row, Local local) const;
    /// The flips of an answer other than `unlisted`.
    [[nodiscard]] Flips flips(Answer answer) const {
        if (answer < 0) {
            return {several_[-answer - 2].begin(), several_[-answer - 2].end()};
        }
        return Flips(answer == 0 ? 0 : 1, answer / 2);
    }

private:
    struct Offers {
        std::uint32_t first = 0;
        /// `none` until the local state is described.
        std::uint32_t count = none;
        std::uint32_t tick_flip = 0;
    };
    struct WireUse {
        /// Sorted.
        std::vector<std::uint32_t> listeners;
        /// The component and local state of those whose steps were made from `listeners`.
        std::vector<std::pair<std::uint32_t, Local>> senders;
    };

    WireUse& use_of(Wire wire);
    std::uint8_t gate(Wire wire, std::uint32_t listener) {
        return 1 + gate_keys_.number(pack(wire, listener)) % 63;
    }
    void describe(std::uint32_t component, Local local);
    void make_steps(std::uint32_t component, Local local);

    std::uint32_t row_for(Packet message, std::uint32_t partner);
    void ask(std::uint32_t row, Local local);
    void cover_known(std::uint32_t component);

    Network& network_;
    Budget& budget_;
    std::vector<Array<Range>> ranges_;
    std::vector<Array<Offers>> offer_ranges_;
    Array<Offer> offers_;
    Array<TableMove> steps_;
    Array<std::uint8_t> gates_;
    KeyNumbering gate_keys_;
    std::vector<WireUse> wires_;
    std::vector<std::uint32_t> longest_;
    std::size_t most_steps_ = 0;

    KeyNumbering row_keys_;
    Array<Row> rows_;
    std::vector<std::vector<Answer>> dense_;
    std::size_t dense_size_ = 0;
    KeyNumbering sparse_keys_;
    Array<Answer> sparse_;
    SequenceNumbering<std::uint32_t> several_;

    bool attributes_;
    SequenceNumbering<std::uint32_t> attributed_keys_;
    std::vector<Attributed> attributed_;

    Label tick_{none};

    Behaviour behaviour_;
    std::vector<Local> targets_;
};

}  // namespace ccs

#pragma once

#include "engines/cluster/parcel.hpp"
#include "logic/obligations.hpp"

namespace ccs::cluster {

/// The obligations of a safety formula as a table of numbers, for ranks that have neither the
/// formula nor the labels. A label is known by a row of bits: which of the formula's sets have it.
class Watch {
public:
    /// One that asks nothing.
    Watch() = default;
    /// Appends the sets of labels that it numbers to `sets`.
    Watch(const FormulaGraph& formula, const Obligations& obligations,
          std::span<const StateTest> tests, std::vector<LabelSet>& sets);
    explicit Watch(ParcelReader& reader);
    void write(Parcel& parcel) const;

    [[nodiscard]] bool empty() const { return roots_.empty(); }
    /// Whether every state has the first obligation. No step then hands that on.
    [[nodiscard]] bool is_invariant() const { return is_invariant_; }
    /// How many obligations there are, or 0 if no step hands any on.
    [[nodiscard]] std::size_t handed_on() const;

    /// What a state is judged by.
    struct Sight {
        std::span<const Label> labels;
        /// The rows of all labels, each of `row_words`.
        const Word* rows;
        std::size_t row_words;
        /// For each state test.
        std::span<const std::uint8_t> truths;

        [[nodiscard]] bool has(std::uint32_t set, Label label) const {
            return ((rows[label * row_words + set / 64] >> (set % 64)) & 1U) != 0;
        }
    };
    /// Each step with a label in the set hands the obligation on.
    struct Step {
        std::uint32_t set;
        std::uint32_t obligation;
    };
    /// What an obligation asks of a state's successors, and all those that it has come to there.
    struct Demands {
        std::vector<Step> steps;
        std::vector<std::uint32_t> entered;
    };
    /// Whether the state passes the obligation's tests.
    bool passes(std::uint32_t obligation, const Sight& sight, Demands& demands) const;

private:
    enum class Op : std::uint8_t { all, any, can, cannot, test, step, enter };
    /// In preorder. The last two sorts are true, and add to the demands when they are reached.
    struct Node {
        Op op;
        /// A set of labels, or a state test.
        std::uint32_t subject = 0;
        std::uint32_t obligation = 0;
        /// Where its parts end.
        std::uint32_t end = 0;
    };
    class Writer;

    bool holds(std::uint32_t at, const Sight& sight, Demands& demands) const;

    std::vector<Node> nodes_;
    std::vector<std::uint32_t> roots_;
    bool is_invariant_ = false;
};

}  // namespace ccs::cluster

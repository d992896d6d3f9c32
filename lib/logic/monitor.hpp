#pragma once

#include <functional>
#include <vector>

#include "base/numbering.hpp"
#include "logic/obligations.hpp"

namespace ccs {

/// Follows a safety formula along the runs of a system whose labels are found as it goes.
class Monitor {
public:
    /// A set of obligations.
    using Duty = Id<struct DutySort>;

    /// The obligations must be those of a safety formula.
    Monitor(const FormulaGraph& formula, const Obligations& obligations,
            std::function<const ActionLabel&(Label)> labels, Budget& budget);

    /// That of the initial state, and none at all.
    static constexpr Duty initial{0};
    static constexpr Duty idle{1};

    Duty after(Duty duty, Label label) {
        const std::vector<Duty>& row = rows_[duty].after;
        return label < row.size() && row[label] != none ? row[label] : find_after(duty, label);
    }
    Duty both(Duty one, Duty other);
    /// Whether a state with just these edges fails one of the duty's tests.
    [[nodiscard]] bool is_broken(Duty duty, std::span<const Edge> edges);

private:
    struct Row {
        std::vector<FormulaGraph::Node> tests;
        std::vector<Duty> after;
    };

    Duty duty_of(std::vector<std::uint32_t> obligations);
    Duty find_after(Duty duty, Label label);
    bool holds(FormulaGraph::Node test, std::span<const Edge> edges);

    const FormulaGraph& formula_;
    const Obligations& obligations_;
    std::function<const ActionLabel&(Label)> labels_;
    Budget& budget_;
    SequenceNumbering<std::uint32_t> duties_;
    std::vector<Row> rows_;
    KeyNumbering pairs_;
    Array<Duty> unions_;
    /// For each modality in a test, whether it has each label.
    std::vector<std::vector<std::uint8_t>> selected_;
};

}  // namespace ccs

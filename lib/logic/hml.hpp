#pragma once

#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/numbering.hpp"
#include "logic/formula_graph.hpp"

namespace ccs {

/// A formula that tells two states apart, in a store that keeps equal parts once. Its last bit
/// says whether it is negated, so that a box is just a negated diamond.
using Hml = Id<struct HmlSort>;

class HmlStore {
public:
    enum class Shape : std::uint8_t {
        /// All of its parts.
        conjunction,
        /// A step with the label to its part.
        step,
        weak_step,
        /// Silent steps through its first part, then one with the label to its second. A silent
        /// last step may be left out.
        until,
        /// Silent steps for ever, through its part.
        divergence,
    };

    /// If `silent` is given, a weak step passes over those labels, and is written with fixpoints.
    HmlStore(std::vector<ActionLabel> labels, Budget& budget, std::vector<Label> silent = {})
        : labels_(std::move(labels)), silent_(std::move(silent)), budget_(budget), store_(budget) {
        all({});
    }

    static constexpr Hml truth{0};
    [[nodiscard]] static Hml negated(Hml hml) { return Hml(hml ^ 1U); }
    [[nodiscard]] static bool is_negated(Hml hml) { return (hml & 1U) != 0; }

    Hml make(Shape shape, Label label, std::vector<Hml> parts);
    Hml all(std::vector<Hml> parts) { return make(Shape::conjunction, tau, std::move(parts)); }

    [[nodiscard]] Shape shape(Hml hml) const { return static_cast<Shape>(store_[hml / 2][0]); }
    [[nodiscard]] Label label(Hml hml) const { return Label(store_[hml / 2][1]); }
    [[nodiscard]] const std::string& label_text(Hml hml) const {
        return labels_[label(hml)].text();
    }
    [[nodiscard]] const std::vector<Label>& silent() const { return silent_; }
    /// With the negation pushed into them.
    [[nodiscard]] std::vector<Hml> parts(Hml hml) const;
    /// The number of its nodes when written out as a tree, up to a million, and its height.
    [[nodiscard]] std::size_t size(Hml hml) const { return measures_[hml / 2].size; }
    [[nodiscard]] std::size_t height(Hml hml) const { return measures_[hml / 2].height; }

    /// The same formula in `formula()`, for checking.
    FormulaGraph::Node node(Hml hml);
    [[nodiscard]] const FormulaGraph& formula() const { return formula_; }

    /// As text, with `let` for the larger parts that are used more than once. `spell` writes a
    /// label.
    [[nodiscard]] std::string print(Hml hml, const std::function<std::string(Label)>& spell) const;

private:
    struct Measure {
        std::uint32_t size;
        std::uint32_t height;
    };

    FormulaGraph::Node make_node(Hml hml);
    /// The node holds after some of the `silent` steps or, for the dual, after all.
    FormulaGraph::Node after_silence(FormulaGraph::Node node, bool is_dual);

    std::vector<ActionLabel> labels_;
    std::vector<Label> silent_;
    Budget& budget_;
    SequenceNumbering<std::uint32_t> store_;
    Array<Measure> measures_;
    FormulaGraph formula_;
    std::unordered_map<Hml, FormulaGraph::Node> nodes_;
};

}  // namespace ccs

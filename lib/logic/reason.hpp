#pragma once

#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/numbering.hpp"
#include "logic/formula.hpp"

namespace ccs {

/// A formula that tells two states apart, in a store that keeps equal parts once. Its last bit
/// says whether it is negated, so that a box is just a negated diamond.
using Reason = Id<struct ReasonSort>;

class Reasons {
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

    Reasons(std::vector<std::string> labels, Budget& budget)
        : labels_(std::move(labels)), budget_(budget), store_(budget) {
        all({});
    }

    static constexpr Reason truth{0};
    [[nodiscard]] static Reason negated(Reason reason) { return Reason(reason ^ 1U); }
    [[nodiscard]] static bool is_negated(Reason reason) { return (reason & 1U) != 0; }

    Reason make(Shape shape, Label label, std::vector<Reason> parts);
    Reason all(std::vector<Reason> parts) {
        return make(Shape::conjunction, tau, std::move(parts));
    }

    [[nodiscard]] Shape shape(Reason reason) const {
        return static_cast<Shape>(store_[reason / 2][0]);
    }
    [[nodiscard]] Label label(Reason reason) const { return Label(store_[reason / 2][1]); }
    [[nodiscard]] const std::string& label_text(Reason reason) const {
        return labels_[label(reason)];
    }
    /// With the negation pushed into them.
    [[nodiscard]] std::vector<Reason> parts(Reason reason) const;
    /// The number of its nodes when written out as a tree, up to a million, and its height.
    [[nodiscard]] std::size_t size(Reason reason) const { return measures_[reason / 2].size; }
    [[nodiscard]] std::size_t height(Reason reason) const { return measures_[reason / 2].height; }

    /// The same formula in `formula()`, for checking.
    Formula::Node node(Reason reason);
    [[nodiscard]] const Formula& formula() const { return formula_; }

    /// As text, with `let` for the larger parts that are used more than once. `spell` writes a
    /// label.
    [[nodiscard]] std::string print(
        Reason reason, const std::function<std::string(const std::string&)>& spell) const;

private:
    struct Measure {
        std::uint32_t size;
        std::uint32_t height;
    };

    Formula::Node make_node(Reason reason);

    std::vector<std::string> labels_;
    Budget& budget_;
    SequenceNumbering<std::uint32_t> store_;
    Array<Measure> measures_;
    Formula formula_;
    std::unordered_map<Reason, Formula::Node> nodes_;
};

}  // namespace ccs

#include "render/prose.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "render/english.hpp"

namespace ccs {
namespace {

using Shape = HmlStore::Shape;

/// Each function gives a phrase that can follow "it".
class Prose {
public:
    explicit Prose(const HmlStore& store) : formulas_(store) {}

    std::string phrase(Hml hml) {
        if (clauses_left_-- <= 0) {
            return HmlStore::is_negated(hml) ? "fails the rest of the formula"
                                             : "meets the rest of the formula";
        }
        switch (formulas_.shape(hml)) {
            case Shape::conjunction: return junction(hml);
            case Shape::until: return until(hml);
            case Shape::divergence:
                return fmt::format("{} move silently for ever{}", can(hml), through(hml));
            case Shape::step:
            case Shape::weak_step: break;
        }
        return steps(hml);
    }

private:
    static const char* can(Hml hml) { return HmlStore::is_negated(hml) ? "cannot" : "can"; }
    [[nodiscard]] bool is_constant(Hml hml) const { return formulas_.parts(hml).empty(); }
    /// A part as it is written under the positive form.
    [[nodiscard]] Hml positive_part(Hml hml, std::size_t index) const {
        return formulas_.parts(Hml(hml & ~1U))[index];
    }

    std::string junction(Hml hml) {
        std::vector<std::string> phrases;
        for (const Hml part : formulas_.parts(hml)) {
            const bool is_last = clauses_left_ <= 0;
            const bool is_long = formulas_.height(part) > 2 && !is_last;
            phrases.push_back(
                fmt::format("{}{}{}", is_long ? "(" : "", phrase(part), is_long ? ")" : ""));
            if (is_last) {
                break;
            }
        }
        return listed(phrases, HmlStore::is_negated(hml) ? "or" : "and");
    }

    std::string through(Hml hml) {
        const Hml guard = positive_part(hml, 0);
        return is_constant(guard) ? "" : fmt::format(" through states where it {}", phrase(guard));
    }

    std::string until(Hml hml) {
        const std::string way = through(hml);
        const Hml goal = positive_part(hml, 1);
        if (formulas_.label(hml) == tau) {
            return fmt::format("{} move silently{} into a state where it {}", can(hml), way,
                               phrase(goal));
        }
        return fmt::format(
            "{} do {} (at once or after silent steps{}){}", can(hml), formulas_.label_text(hml),
            way, is_constant(goal) ? "" : " straight into a state where it " + phrase(goal));
    }

    /// A row of diamonds, or of boxes, is told as one sequence of actions.
    std::string steps(Hml hml) {
        constexpr std::size_t longest = 12;
        const bool is_box = HmlStore::is_negated(hml);
        const auto is_step = [&](Hml each) {
            return (formulas_.shape(each) == Shape::step ||
                    formulas_.shape(each) == Shape::weak_step) &&
                   HmlStore::is_negated(each) == is_box;
        };
        const bool is_weak = formulas_.shape(hml) == Shape::weak_step;
        std::vector<std::string> actions;
        for (; is_step(hml); hml = formulas_.parts(hml)[0]) {
            if (formulas_.shape(hml) == Shape::step || formulas_.label(hml) != tau) {
                actions.push_back(formulas_.label_text(hml));
            }
        }
        if (const std::size_t count = actions.size(); count > longest) {
            actions.erase(actions.begin() + longest / 2, actions.end() - 2);
            actions.insert(actions.end() - 2,
                           fmt::format("{} more actions", grouped(count - actions.size())));
        }
        const std::string sequence =
            joined(actions, ", then ") + (actions.size() > 1 && !is_constant(hml) ? "," : "");
        if (is_constant(hml)) {
            return fmt::format("{} do {}{}", is_box ? "cannot" : "can", sequence,
                               is_box && is_weak && !std::exchange(has_said_weak_, true)
                                   ? " (not even with silent steps)"
                                   : "");
        }
        if (!is_box) {
            return fmt::format(
                "can {} a state where it {}",
                actions.empty() ? "move silently into" : "do " + sequence + " and be in",
                phrase(hml));
        }
        return fmt::format("is, {} always in a state where it {}",
                           actions.empty()
                               ? "whatever silent steps it takes,"
                               : "whichever way it does " + joined(actions, ", then ") + ",",
                           phrase(hml));
    }

    const HmlStore& formulas_;
    int clauses_left_ = 7;
    bool has_said_weak_ = false;
};

}  // namespace

std::vector<std::string> in_words(const HmlStore& store, Hml hml,
                                  const std::array<std::string, 2>& names) {
    const std::size_t first = HmlStore::is_negated(hml) ? 1 : 0;
    const Hml able(hml & ~1U);
    return {
        fmt::format("{} {}.", names.at(first), Prose(store).phrase(able)),
        fmt::format("{} {}.", names.at(1 - first), Prose(store).phrase(HmlStore::negated(able)))};
}

}  // namespace ccs

#include "logic/prose.hpp"

#include <fmt/core.h>

#include "base/text.hpp"

namespace ccs {
namespace {

using Shape = Reasons::Shape;

/// Each function gives a phrase that can follow "it".
class Prose {
public:
    explicit Prose(const Reasons& reasons) : reasons_(reasons) {}

    std::string phrase(Reason reason) {
        if (clauses_left_-- <= 0) {
            return Reasons::is_negated(reason) ? "fails the rest of the formula"
                                               : "meets the rest of the formula";
        }
        switch (reasons_.shape(reason)) {
            case Shape::conjunction: return junction(reason);
            case Shape::until: return until(reason);
            case Shape::divergence:
                return fmt::format("{} move silently for ever{}", can(reason), through(reason));
            default: return steps(reason);
        }
    }

private:
    static const char* can(Reason reason) { return Reasons::is_negated(reason) ? "cannot" : "can"; }
    [[nodiscard]] bool is_constant(Reason reason) const { return reasons_.parts(reason).empty(); }
    /// A part as it is written under the positive form.
    [[nodiscard]] Reason positive_part(Reason reason, std::size_t index) const {
        return reasons_.parts(Reason(reason & ~1U))[index];
    }

    std::string junction(Reason reason) {
        std::vector<std::string> phrases;
        for (const Reason part : reasons_.parts(reason)) {
            const bool is_last = clauses_left_ <= 0;
            const bool is_long = reasons_.height(part) > 2 && !is_last;
            phrases.push_back(
                fmt::format("{}{}{}", is_long ? "(" : "", phrase(part), is_long ? ")" : ""));
            if (is_last) {
                break;
            }
        }
        return listed(phrases, Reasons::is_negated(reason) ? "or" : "and");
    }

    std::string through(Reason reason) {
        const Reason guard = positive_part(reason, 0);
        return is_constant(guard) ? "" : fmt::format(" through states where it {}", phrase(guard));
    }

    std::string until(Reason reason) {
        const std::string way = through(reason);
        const Reason goal = positive_part(reason, 1);
        if (reasons_.label(reason) == tau) {
            return fmt::format("{} move silently{} into a state where it {}", can(reason), way,
                               phrase(goal));
        }
        return fmt::format(
            "{} do {} (at once or after silent steps{}){}", can(reason),
            reasons_.label_text(reason), way,
            is_constant(goal) ? "" : " straight into a state where it " + phrase(goal));
    }

    /// A row of diamonds, or of boxes, is told as one sequence of actions.
    std::string steps(Reason reason) {
        constexpr std::size_t longest = 12;
        const bool is_box = Reasons::is_negated(reason);
        const auto is_step = [&](Reason each) {
            return (reasons_.shape(each) == Shape::step ||
                    reasons_.shape(each) == Shape::weak_step) &&
                   Reasons::is_negated(each) == is_box;
        };
        const bool is_weak = reasons_.shape(reason) == Shape::weak_step;
        std::vector<std::string> actions;
        for (; is_step(reason); reason = reasons_.parts(reason)[0]) {
            if (reasons_.shape(reason) == Shape::step || reasons_.label(reason) != tau) {
                actions.push_back(reasons_.label_text(reason));
            }
        }
        if (const std::size_t count = actions.size(); count > longest) {
            actions.erase(actions.begin() + longest / 2, actions.end() - 2);
            actions.insert(actions.end() - 2,
                           fmt::format("{} more actions", grouped(count - actions.size())));
        }
        const std::string sequence =
            joined(actions, ", then ") + (actions.size() > 1 && !is_constant(reason) ? "," : "");
        if (is_constant(reason)) {
            return fmt::format("{} do {}{}", is_box ? "cannot" : "can", sequence,
                               is_box && is_weak && !std::exchange(has_said_weak_, true)
                                   ? " (not even with silent steps)"
                                   : "");
        }
        if (!is_box) {
            return fmt::format(
                "can {} a state where it {}",
                actions.empty() ? "move silently into" : "do " + sequence + " and be in",
                phrase(reason));
        }
        return fmt::format("is, {} always in a state where it {}",
                           actions.empty()
                               ? "whatever silent steps it takes,"
                               : "whichever way it does " + joined(actions, ", then ") + ",",
                           phrase(reason));
    }

    const Reasons& reasons_;
    int clauses_left_ = 7;
    bool has_said_weak_ = false;
};

}  // namespace

std::vector<std::string> in_words(const Reasons& reasons, Reason reason,
                                  const std::array<std::string, 2>& names) {
    const std::size_t first = Reasons::is_negated(reason) ? 1 : 0;
    const Reason able(reason & ~1U);
    return {
        fmt::format("{} {}.", names.at(first), Prose(reasons).phrase(able)),
        fmt::format("{} {}.", names.at(1 - first), Prose(reasons).phrase(Reasons::negated(able)))};
}

}  // namespace ccs

#include "engines/symbolic/count.hpp"

#include <boost/multiprecision/cpp_int.hpp>
#include <map>
#include <set>

namespace ccs {
namespace {

using Natural = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

__extension__ using Wide = unsigned __int128;

/// A factor for some local states of one level, and one for all the others.
struct Weights {
    std::map<Local, std::uint32_t> listed;
    std::uint32_t others = 0;

    auto operator<=>(const Weights&) const = default;
};
/// By level. A state weighs the product of its factors.
using Weighting = std::map<std::size_t, Weights>;

/// The nodes of a set, level by level, with how many paths lead to each and on from it.
template <typename Number>
class PathCounts {
public:
    PathCounts(const Forest& forest, Set set, Budget& budget) : budget_(budget) {
        KeyNumbering nodes(budget);
        nodes.number(set);
        for (std::size_t node = 0; node < nodes.size(); ++node) {
            if (node == level_starts_.back()) {
                level_starts_.push_back(nodes.size());
            }
            const Set its(nodes[node]);
            for (std::size_t at = 0; its != anything && at < forest.width(its); ++at) {
                const Branch branch = forest.branch(its, at);
                arcs_.push_back({branch.local, nodes.number(branch.rest)});
            }
            budget.spend(2 + arcs_.size() - arc_starts_.back());
            arc_starts_.push_back(arcs_.size());
        }
        below_.resize(nodes.size());
        below_.back() = set == nothing ? 0 : 1;
        for (std::size_t node = nodes.size(); node-- > 0;) {
            for (const Arc& arc : arcs_of(node)) {
                below_[node] += below_[arc.target];
            }
        }
    }

    [[nodiscard]] const Number& states() const { return below_[0]; }

    /// The sum of the weights of the states. It looks only at the levels that the weighting spans.
    Number total(const Weighting& weighting) {
        count_above();
        const std::size_t top = weighting.begin()->first;
        const std::size_t end = weighting.rbegin()->first + 1;
        for (std::size_t level = end; level-- > top;) {
            const auto weights = weighting.find(level);
            const std::vector<Number>& next = level + 1 == end ? below_ : weighted_;
            for (std::size_t node = level_starts_[level]; node < level_starts_[level + 1]; ++node) {
                weighted_[node] = 0;
                budget_.spend(1 + arcs_of(node).size() / 4);
                for (const Arc& arc : arcs_of(node)) {
                    const std::uint32_t factor =
                        weights == weighting.end() ? 1 : factor_of(weights->second, arc.local);
                    if (factor != 0) {
                        weighted_[node] +=
                            factor == 1 ? next[arc.target] : next[arc.target] * factor;
                    }
                }
            }
        }
        Number sum = 0;
        for (std::size_t node = level_starts_[top]; node < level_starts_[top + 1]; ++node) {
            sum += above_[node] * weighted_[node];
        }
        return sum;
    }

private:
    struct Arc {
        Local local;
        std::uint32_t target;
    };

    static std::uint32_t factor_of(const Weights& weights, Local local) {
        const auto found = weights.listed.find(local);
        return found == weights.listed.end() ? weights.others : found->second;
    }
    [[nodiscard]] std::span<const Arc> arcs_of(std::size_t node) const {
        return arcs_.slice(arc_starts_[node], arc_starts_[node + 1]);
    }
    void count_above() {
        if (!above_.empty()) {
            return;
        }
        weighted_.resize(below_.size());
        above_.resize(below_.size());
        above_[0] = 1;
        for (std::size_t node = 0; node < above_.size(); ++node) {
            for (const Arc& arc : arcs_of(node)) {
                above_[arc.target] += above_[node];
            }
        }
    }

    Budget& budget_;
    std::vector<std::size_t> level_starts_ = {0};
    Array<std::size_t> arc_starts_ = Array<std::size_t>(1, 0);
    Array<Arc> arcs_;
    std::vector<Number> above_;
    std::vector<Number> below_;
    std::vector<Number> weighted_;
};

/// Sorts the steps of a network by what they change, since two steps are one transition if they
/// have the same label and make the same change.
class Changes {
public:
    /// A move of the component of a level.
    struct Shift {
        std::size_t level;
        Local from;
        Local to;
        auto operator<=>(const Shift&) const = default;
    };

    Changes(Events& events, Budget& budget) {
        std::map<Event, std::vector<Shift>> lower_halves;
        for (std::size_t level = events.depth(); level-- > 0;) {
            for (Local local = 0; local < events.locals(level); ++local) {
                if (!events.is_confirmed(level, local)) {
                    continue;
                }
                for (const Events::LevelMove& move :
                     events.moves(Direction::forward, level, local)) {
                    const Shift upper{level, local, move.target};
                    if (move.event == no_event) {
                        add_alone(upper, move.label);
                        continue;
                    }
                    for (const Shift& lower : lower_halves[move.event]) {
                        budget.spend(4);
                        add_handshake(upper, lower);
                    }
                }
            }
            for (Local local = 0; local < events.locals(level); ++local) {
                for (const Events::Answer& answer : events.known_answers(level, local)) {
                    lower_halves[answer.event].push_back({level, local, answer.target});
                }
            }
        }
    }

    /// The labels of steps that change nothing.
    std::set<Label> loops;

    /// The transitions that change something.
    template <typename Number>
    Number count(PathCounts<Number>& paths) {
        make_set(alone_);
        make_set(both_);
        Number sum = 0;
        std::map<std::size_t, Weights> singles;
        // By two levels, and the local state of the first.
        std::map<std::pair<std::size_t, std::size_t>, std::map<Local, Weights>> pairs;
        for (const auto& [shift, label] : alone_) {
            ++singles[shift.level].listed[shift.from];
            if (label == tau) {
                helped_.erase(shift);
            }
        }
        for (const auto& [upper, lower] : both_) {
            ++pairs[{upper.level, lower.level}][upper.from].listed[lower.from];
        }
        // Those with several helpers count where the component is there, unless none of them is.
        std::map<std::pair<std::size_t, Weighting>, Weights> unhelped;
        for (const auto& [shift, helpers] : helped_) {
            if (helpers.size() > 1) {
                ++singles[shift.level].listed[shift.from];
                ++unhelped[{shift.level, helpers}].listed[shift.from];
                continue;
            }
            const auto& [level, absent] = *helpers.begin();
            for (const auto& [local, zero] : absent.listed) {
                ++pairs[{shift.level, level}][shift.from].listed[local];
            }
        }
        for (const auto& [level, weights] : singles) {
            sum += paths.total({{level, weights}});
        }
        for (const auto& [levels, rows] : pairs) {
            std::map<Weights, Weights> alike;
            for (const auto& [local, row] : rows) {
                alike[row].listed[local] = 1;
            }
            for (const auto& [row, locals] : alike) {
                sum += paths.total({{levels.first, locals}, {levels.second, row}});
            }
        }
        for (const auto& [key, weights] : unhelped) {
            Weighting weighting = key.second;
            weighting[key.first] = weights;
            sum -= paths.total(weighting);
        }
        return sum;
    }

private:
    void add_alone(const Shift& shift, Label label) {
        if (shift.from == shift.to) {
            loops.insert(label);
        } else {
            alone_.emplace_back(shift, label);
        }
    }
    void add_handshake(const Shift& upper, const Shift& lower) {
        const bool upper_stays = upper.from == upper.to;
        const bool lower_stays = lower.from == lower.to;
        if (upper_stays && lower_stays) {
            loops.insert(tau);
        } else if (upper_stays || lower_stays) {
            const Shift& helper = upper_stays ? upper : lower;
            Weights& absent = helped_[upper_stays ? lower : upper][helper.level];
            absent.listed[helper.from] = 0;
            absent.others = 1;
        } else {
            both_.emplace_back(upper, lower);
        }
    }

    std::vector<std::pair<Shift, Label>> alone_;
    std::vector<std::pair<Shift, Shift>> both_;
    /// Silent changes of one component that take a partner which stays as it is. The weighting is
    /// of the states without such a partner.
    std::map<Shift, Weighting> helped_;
};

template <typename Number>
std::array<Natural, 2> count_with(Forest& forest, Events& events, Images& images, Set reachable,
                                  Budget& budget) {
    PathCounts<Number> paths(forest, reachable, budget);
    Changes changes(events, budget);
    Natural transitions = changes.count(paths);
    for (const Label label : changes.loops) {
        const Set looping =
            images.of(Images::Kind::looping, {{only(events.network().label(label).text())}},
                      reachable, anything, UINT64_MAX);
        transitions += PathCounts<Number>(forest, looping, budget).states();
    }
    return {paths.states(), transitions};
}

}  // namespace

double estimate_states(const Forest& forest, Set set, Budget& budget) {
    return PathCounts<double>(forest, set, budget).states();
}

Extent count_exactly(Forest& forest, Events& events, Images& images, Set reachable,
                     Budget& budget) {
    // A state has fewer than 2^25 transitions, so up to here all the sums fit in two words.
    constexpr double few = 0x1p100;
    const auto [states, transitions] =
        estimate_states(forest, reachable, budget) < few
            ? count_with<Wide>(forest, events, images, reachable, budget)
            : count_with<Natural>(forest, events, images, reachable, budget);
    const auto fitted = [](const Natural& number, std::string& text) {
        text = number > UINT64_MAX ? number.str() : "";
        return text.empty() ? number.convert_to<std::uint64_t>() : UINT64_MAX;
    };
    Extent extent;
    extent.states = fitted(states, extent.many_states);
    extent.transitions = fitted(transitions, extent.many_transitions);
    return extent;
}

}  // namespace ccs

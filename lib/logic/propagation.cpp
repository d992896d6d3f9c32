#include "logic/propagation.hpp"

#include <algorithm>
#include <unordered_map>

namespace ccs {
namespace {

using Node = FormulaGraph::Node;

class Propagation {
public:
    Propagation(const FormulaGraph& formula, std::span<const Node> nodes, bool is_least,
                PartialModel& model, Truths& truths)
        : formula_(formula),
          flipped_(is_least ? 1 : 0),
          model_(model),
          lts_(model.lts),
          truths_(truths) {
        std::unordered_map<Node, std::uint32_t> index;
        for (const Node node : nodes) {
            model.budget.claim(lts_.size());
            truths[node] = Array<std::uint8_t>(lts_.size(), 1 - flipped_);
            const FormulaGraph::Entry& entry = formula[node];
            const bool needs_all = !FormulaGraph::is_fixpoint(entry.form) &&
                                   FormulaGraph::is_universal(entry.form) == is_least;
            index[node] = members_.size();
            members_.push_back({node, entry.form, needs_all, truths[node].data()});
        }
        for (std::uint32_t user = 0; user < members_.size(); ++user) {
            for (const Node part : formula[members_[user].node].parts) {
                if (const auto inner = index.find(part); inner != index.end()) {
                    members_[inner->second].users.push_back(user);
                } else {
                    members_[user].constants.push_back(part);
                }
            }
        }
    }

    void run() {
        for (std::uint32_t member = 0; member < members_.size(); ++member) {
            start(member);
        }
        while (!pending_.empty()) {
            const std::uint64_t next = pending_.pop_back();
            tell_users(high_half(next), State(low_half(next)));
        }
    }

private:
    struct Member {
        Node node;
        FormulaGraph::Form form;
        bool needs_all;
        std::uint8_t* truth;
        std::vector<std::uint32_t> users = {};
        /// Its operands that are solved already.
        std::vector<Node> constants = {};
        std::vector<std::uint8_t> selected = {};
        /// By state, or for a silent run by silent component: the operands yet to flip.
        Array<std::uint32_t> missing = {};
    };

    void flip(std::uint32_t member, State state) {
        if (std::exchange(members_[member].truth[state], flipped_) != flipped_) {
            model_.budget.spend();
            pending_.push_back(pack(member, state));
        }
    }

    [[nodiscard]] bool is_met(const Member& member, const std::vector<Node>& parts,
                              State state) const {
        const auto has_flipped = [&](Node part) { return truths_[part][state] == flipped_; };
        return member.needs_all ? std::ranges::all_of(parts, has_flipped)
                                : std::ranges::any_of(parts, has_flipped);
    }

    /// Counts the operands, and flips what needs no flip of another member.
    void start(std::uint32_t index) {
        Member& member = members_[index];
        const bool moves =
            FormulaGraph::is_modal(member.form) || FormulaGraph::is_silent(member.form);
        if (FormulaGraph::is_modal(member.form)) {
            member.selected = formula_[member.node].labels.select(lts_.labels);
        }
        if (moves && member.needs_all) {
            count_operands(index);
            return;
        }
        const bool open_states_flip = moves && model_.assumed == (flipped_ == 1);
        for (State state(model_.known);
             open_states_flip && model_.known < lts_.size() && state < lts_.size(); ++state) {
            flip(index, state);
        }
        if (!member.needs_all && !member.constants.empty()) {
            for (State state; state < lts_.size(); ++state) {
                if (is_met(member, member.constants, state)) {
                    flip(index, state);
                }
            }
        }
    }

    void count_operands(std::uint32_t index) {
        Member& member = members_[index];
        const bool is_modal = FormulaGraph::is_modal(member.form);
        const Partition* const cycles = is_modal ? nullptr : &model_.silent_cycles();
        model_.budget.claim(lts_.size() * 4);
        model_.budget.spend(lts_.edges.size());
        member.missing.resize(lts_.size(), 0);
        for (State state; state < lts_.size(); ++state) {
            std::uint32_t count =
                state >= model_.known && model_.assumed != (flipped_ == 1) ? 1 : 0;
            for (const Edge& edge : lts_.out(state)) {
                count += is_modal ? member.selected[edge.label]
                                  : edge.label == tau &&
                                        cycles->class_of[edge.target] != cycles->class_of[state];
            }
            member.missing[is_modal ? state : cycles->class_of[state]] +=
                count + (is_modal ? 0 : 1);
            if (is_modal && count == 0) {
                flip(index, state);
            }
        }
    }

    /// One operand of the member has flipped.
    void count_down(std::uint32_t index, State state) {
        Member& member = members_[index];
        if (!member.needs_all ||
            --member.missing[FormulaGraph::is_modal(member.form)
                                 ? state
                                 : model_.silent_cycles().class_of[state]] == 0) {
            flip(index, state);
        }
    }

    void tell_users(std::uint32_t index, State state) {
        const Member& member = members_[index];
        for (const std::uint32_t user_index : member.users) {
            const Member& user = members_[user_index];
            if (FormulaGraph::is_modal(user.form)) {
                for (const Edge& back : model_.backward().out(state)) {
                    if (user.selected[back.label] != 0) {
                        count_down(user_index, back.target);
                    }
                }
            } else if (FormulaGraph::is_silent(user.form)) {
                count_down(user_index, state);
            } else if (!user.needs_all || is_met(user, formula_[user.node].parts, state)) {
                flip(user_index, state);
            }
        }
        if (FormulaGraph::is_silent(member.form)) {
            tell_silent_predecessors(index, state);
        }
    }

    void tell_silent_predecessors(std::uint32_t index, State state) {
        for (const Edge& back : model_.backward().out(state)) {
            if (back.label != tau) {
                continue;
            }
            if (members_[index].needs_all && model_.silent_cycles().class_of[back.target] ==
                                                 model_.silent_cycles().class_of[state]) {
                flip(index, back.target);
            } else {
                count_down(index, back.target);
            }
        }
    }

    const FormulaGraph& formula_;
    std::uint8_t flipped_;
    PartialModel& model_;
    const Lts& lts_;
    Truths& truths_;
    std::vector<Member> members_;
    Array<std::uint64_t> pending_;
};

}  // namespace

void propagate(const FormulaGraph& formula, std::span<const Node> nodes, bool is_least,
               PartialModel& model, Truths& truths) {
    Propagation(formula, nodes, is_least, model, truths).run();
}

}  // namespace ccs

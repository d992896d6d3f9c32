#pragma once

#include <optional>
#include <vector>

#include "algebra/proof_tree.hpp"
#include "ccs/relation.hpp"
#include "equiv/bisimulation.hpp"
#include "lts/annotation.hpp"

namespace ccs {

/// The graph of a process, as far as the user has opened it. It goes by the plain rules and builds
/// nothing ahead, so it suits infinite processes, until states are to be compared.
class Explorer {
public:
    /// A state, by the numbers of the moves that lead to it. It means the same to another explorer
    /// of the process.
    using Way = std::vector<std::uint32_t>;

    struct View {
        /// The states whose moves are shown, where they are reached.
        std::vector<Way> opened = {};
        /// Further states are opened, the nearest first, until the picture has this many.
        std::size_t at_least = 0;
        /// A bisimilarity, to tell the classes of.
        std::optional<Relation> relation = {};
        /// Each class is one state.
        bool is_collapsed = false;
    };

    struct Picture {
        struct Shown {
            Way way;
            bool is_open = false;
            bool has_moves = false;
            /// How many states it stands for.
            std::size_t members = 1;
            /// Why it has no moves, if it runs into an error.
            Diagnostics fault = {};
            /// It stands for other states too, or the picture leaves out its own silent moves.
            bool hides_moves = false;
        };

        Lts lts;
        /// Without `classes`, which would not survive a move of the picture.
        Annotation annotation;
        std::vector<Shown> states;
        /// Empty without a relation.
        Partition classes;
    };

    Explorer(Program& program, Process start);

    [[nodiscard]] Picture picture(const View& view);
    /// The derivation of a move in that picture. In a collapsed one, it is a member's.
    [[nodiscard]] ProofTree why(const View& view, const Way& from, const std::string& action,
                                const Way& to);

private:
    struct Node {
        Process state;
        State parent;
        std::uint32_t move;
        bool is_expanded = false;
        std::vector<Edge> edges = {};
        Diagnostics fault = {};
    };

    State number(Process process, State parent, std::uint32_t move);
    const Node& expanded(State state);
    [[nodiscard]] Process shown(State state) const;
    [[nodiscard]] Way way_to(State state) const;
    State state_at(const Way& way);
    /// It expands all states.
    void relate(Relation relation);
    /// What stands for a state in the view, and the moves of that.
    [[nodiscard]] State stand_in(const View& view, State state) const;
    std::vector<Edge> edges_in(const View& view, State state);
    void describe(const View& view, const std::vector<State>& states, Picture& picture);

    Program& program_;
    Process start_;
    KeyNumbering states_;
    KeyNumbering actions_;
    std::vector<ActionLabel> labels_;
    std::vector<Node> nodes_;
    std::optional<Relation> related_by_;
    Reduction reduction_;
    /// Of each class, in order.
    std::vector<std::vector<State>> members_;
};

}  // namespace ccs

#pragma once

#include <vector>

#include "analysis/program.hpp"

namespace ccs {

/// The static part of a state: the tree of `|`, restriction and relabelling above its sequential
/// components, which are the leaves from left to right.
class Topology {
public:
    /// The way of one leaf's channel up the tree.
    struct ChannelPath {
        /// The operator that blocks or hides the channel, or `none` if it gets to the top.
        std::uint32_t end = none;
        /// Its name when it gets there.
        Term channel;
        /// What the environment sees: a channel or a co-name, `Terms::silent` or `Scopes::blocked`.
        Term outside;
        /// The compositions that it passes, from the leaf up, with its name at each.
        std::vector<std::pair<std::uint32_t, Term>> crossings;
        /// Whether an input has become an output when it gets to the end, and the other way round.
        bool is_turned = false;
        /// The first relabelling that turns it, which no value can pass.
        Term turner = no_term;
    };

    enum class Leaves : std::uint8_t {
        /// Each is one component, whatever it becomes.
        whole,
        /// Each counts as a composition of the processes that it forks.
        forking,
        /// The same, and an operand that a composition has several times is a leaf whatever it is.
        pooled,
        /// The whole state is one, as where a termination needs all its components at once.
        one,
    };

    /// `state` is settled.
    Topology(Program& program, Process state, Leaves leaves = Leaves::whole);

    [[nodiscard]] std::size_t size() const { return leaves_.size(); }
    [[nodiscard]] Process initial(std::size_t leaf) const { return nodes_[leaves_[leaf]].term; }
    /// The leaf as the user wrote it, with the restrictions and relabellings that are its alone.
    [[nodiscard]] Process as_written(std::size_t leaf) const;

    /// The first of the leaves that are operands of one composition with this one. All their
    /// channels go the same way.
    [[nodiscard]] std::size_t first_sibling(std::size_t leaf) const;
    /// Whether a relabelling above the leaf renames any channel of this family.
    [[nodiscard]] bool may_rename(std::size_t leaf, Name family) const;

    [[nodiscard]] ChannelPath route(std::size_t leaf, Term channel) const;
    /// Two routes with the same end meet if they have one name where their leaves are composed.
    /// A relabelling further up may give them one name too, but makes no handshake.
    [[nodiscard]] static bool meet(const ChannelPath& first, const ChannelPath& second);

    /// The whole term, with these processes for the leaves.
    [[nodiscard]] Process assemble(std::span<const Term> leaves) const;

private:
    struct Node {
        Process term;
        std::uint32_t parent;
        bool is_leaf = false;
        std::uint32_t first_leaf = none;
    };

    Program& program_;
    bool forks_;
    /// In preorder.
    std::vector<Node> nodes_;
    std::vector<std::uint32_t> leaves_;
};

}  // namespace ccs

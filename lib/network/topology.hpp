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

    /// `state` is settled.
    Topology(Program& program, Process state);

    [[nodiscard]] std::size_t size() const { return leaves_.size(); }
    [[nodiscard]] Process initial(std::size_t leaf) const { return nodes_[leaves_[leaf]].term; }
    /// The leaf as the user wrote it, with the restrictions and relabellings that are its alone.
    [[nodiscard]] Process as_written(std::size_t leaf) const;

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
    };

    Program& program_;
    /// In preorder.
    std::vector<Node> nodes_;
    std::vector<std::uint32_t> leaves_;
};

}  // namespace ccs

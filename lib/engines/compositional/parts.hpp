#pragma once

#include <vector>

#include "engines/compositional/leaves.hpp"

namespace ccs {

/// The current pieces of a network, each an LTS, and who talks to whom.
class Parts {
public:
    using Index = std::uint32_t;

    Parts(Alphabet alphabet, std::vector<Lts> systems);

    [[nodiscard]] const Alphabet& alphabet() const { return alphabet_; }
    [[nodiscard]] const Lts& system(Index part) const { return parts_[part].lts; }
    [[nodiscard]] Lts take(Index part) { return std::move(parts_[part].lts); }
    [[nodiscard]] bool is_live(Index part) const { return parts_[part].is_live; }
    [[nodiscard]] std::vector<Index> live() const;
    [[nodiscard]] std::size_t live_count() const { return live_count_; }

    /// Puts one part in the place of several. Its initial state is 0.
    Index replace(std::span<const Index> group, Lts lts);

    /// The parts that have the other end of a link's label.
    [[nodiscard]] const std::vector<Index>& partners(Label label) const {
        return users_[alphabet_.end_of(label) ^ 1U];
    }
    /// Whether such a part stands outside the sorted group. If none does, the restriction on the
    /// link can be pushed in to the group.
    [[nodiscard]] bool stays_open(Label label, std::span<const Index> group) const;
    [[nodiscard]] std::vector<Index> neighbours(Index part) const;

    /// About how many transitions the product of two parts has that are not handshakes between
    /// them. It is low for small parts that mostly talk to each other.
    [[nodiscard]] double cost(Index one, Index other) const;

private:
    struct Part {
        Lts lts;
        /// Each label of a link that it uses, with the number of such edges.
        std::vector<std::pair<Label, std::uint32_t>> uses;
        bool is_live = true;
    };

    Alphabet alphabet_;
    std::vector<Part> parts_;
    std::size_t live_count_ = 0;
    /// For each end of a link.
    std::vector<std::vector<Index>> users_;
};

/// A sorted group of parts as components for the generator.
class Product final : public Network {
public:
    Product(const Parts& parts, std::vector<Parts::Index> group, Budget& budget)
        : parts_(parts), group_(std::move(group)), links_(budget), labels_(budget) {}

    [[nodiscard]] const std::vector<Parts::Index>& group() const { return group_; }

    [[nodiscard]] std::size_t size() const override { return group_.size(); }
    [[nodiscard]] std::size_t known(std::size_t component) const override {
        return parts_.system(group_[component]).size();
    }
    [[nodiscard]] Wire wire_of(Packet message) const override { return Wire(message); }
    /// The names are in the alphabet, and are not copied into every part.
    [[nodiscard]] std::vector<ActionLabel> labels() const override { return {}; }
    void describe(std::size_t component, Local local, Behaviour& out) override;
    void receive(std::size_t component, Local local, Packet message,
                 std::vector<Local>& out) override;

private:
    bool stays_open(Label label);

    const Parts& parts_;
    std::vector<Parts::Index> group_;
    KeyNumbering links_;
    KeyNumbering labels_;
    std::vector<bool> is_open_;
};

}  // namespace ccs

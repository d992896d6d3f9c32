#pragma once

#include <vector>

#include "network/term_network.hpp"

namespace ccs {

/// A network in which the local states of each waiting loop are one. A waiting loop is a cycle of
/// steps that change no other component, as when a process reads some variables again and again.
///
/// The merged state can do all that its members can, so this network simulates the other. Which
/// states are merged affects only how close it comes. Where in its loop each process stands is
/// what makes most of the states of an algorithm over shared variables.
class WaitsMerged final : public Network {
public:
    /// It explores each component by itself, up to a bound.
    explicit WaitsMerged(TermNetwork& network);

    [[nodiscard]] bool merges_any() const { return merges_any_; }

    [[nodiscard]] std::size_t size() const override { return network_.size(); }
    [[nodiscard]] std::size_t known(std::size_t component) const override {
        return network_.known(component);
    }
    [[nodiscard]] Wire wire_of(Packet message) const override { return network_.wire_of(message); }
    [[nodiscard]] std::vector<ActionLabel> labels() const override { return network_.labels(); }
    void describe(std::size_t component, Local local, Behaviour& out) override;
    void receive(std::size_t component, Local local, Packet message,
                 std::vector<Local>& out) override;

private:
    /// A loop is named by its lowest member.
    [[nodiscard]] Local merged(std::size_t component, Local local) const;
    [[nodiscard]] std::vector<Local> members(std::size_t component, Local local) const;

    TermNetwork& network_;
    /// For each component and each local state that was explored.
    std::vector<std::vector<Local>> merged_;
    std::vector<std::vector<std::vector<Local>>> members_;
    bool merges_any_ = false;
};

}  // namespace ccs

#pragma once

#include <deque>
#include <vector>
#include "network/term_network.hpp"

namespace ccs {

/// Watches a network as it is explored, so as to tell at a limit what kept growing.
class RunawayWatch {
public:
    explicit RunawayWatch(const TermNetwork& network) : network_(network) {}

    /// So many states have been found by now.
    void note(std::uint64_t states);

    /// The cause of a limit, together with what kept growing: the components, or a parameter that
    /// has no domain. Just the cause if nothing did.
    [[nodiscard]] Message explain(const Message& cause) const;

private:
    const TermNetwork& network_;
    /// How many local states each component had, the last few times that the states had doubled.
    std::deque<std::vector<std::size_t>> counts_;
    std::uint64_t next_count_ = 0;
};

}  // namespace ccs

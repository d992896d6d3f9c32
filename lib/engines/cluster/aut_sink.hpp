#pragma once

#include "engines/cluster/rows.hpp"
#include "network/term_network.hpp"

namespace ccs::cluster {

/// Writes a system of the network as `write_aut` does, but of any size.
class AutSink final : public Sink {
public:
    AutSink(const TermNetwork& network, Output& output, bool is_for_cadp)
        : network_(network), output_(output), is_for_cadp_(is_for_cadp) {}

    void start(const Size& size, const Arcs& code) override;
    void take(std::span<const Word> arcs) override;

private:
    const TermNetwork& network_;
    Output& output_;
    bool is_for_cadp_;
    Arcs code_;
    std::vector<std::string> middles_;
    std::uint64_t state_ = 0;
    std::string text_;
};

}  // namespace ccs::cluster

#pragma once

#include "common/tool.hpp"
#include "engines/cluster/engine.hpp"

namespace ccs::tools {

/// Makes `ccs-check` or `ccs-lts` the command of that name of `ccs-cluster`.
class ClusterBackend final : public Backend {
public:
    ClusterBackend(cluster::Ranks& ranks, SystemHost::Sharers sharers)
        : leader_(ranks), sharers_(sharers) {}

    void adapt(Manual& manual) const override;
    void start(Tool& tool, const Limits& limits, bool has_max_states) override;
    std::optional<Extent> stream(Program& program, Process process,
                                 std::optional<Relation> relation, Output* output,
                                 bool is_for_cadp) override;

private:
    cluster::Leader leader_;
    SystemHost::Sharers sharers_;
};

}  // namespace ccs::tools

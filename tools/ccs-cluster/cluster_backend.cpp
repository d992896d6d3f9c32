#include "ccs-cluster/cluster_backend.hpp"

#include <fmt/core.h>

#include "evidence/state_space.hpp"

namespace ccs::tools {
namespace {

/// These need every state on one machine.
constexpr std::array<std::string_view, 5> single_options = {"--relation", "--witness", "--verify",
                                                            "--coverage", "--outcomes"};

constexpr std::array<std::pair<std::string_view, std::string_view>, 6> other_help = {{
    {"--max-states", "Give up past this many states on all ranks together (default: no limit)"},
    {"--max-memory",
     "Give up past this much memory on a rank (default: half of its share of the machine)"},
    {"--threads", "Use this many threads on each rank (default: its share of the cores)"},
    {"--no-reduce", "Has no effect, since the states are always enumerated"},
    {"--engine", "Has no effect either, and can only be cluster or explicit"},
    {"-v,--verbose", "Tell what the ranks hold and send, and the progress twice a minute"},
}};

}  // namespace

void ClusterBackend::adapt(Manual& manual) const {
    const std::string single = std::exchange(manual.name, "ccs-cluster " + manual.name.substr(4));
    for (const std::string_view name : single_options) {
        if (std::erase_if(manual.options, [&](const Option& each) { return each.names == name; }) !=
            0) {
            manual.refused.emplace(
                name,
                fmt::format(
                    "ccs-cluster cannot do {}, which needs every state on one machine; use {}",
                    name, single));
        }
        std::erase_if(manual.usage,
                      [&](const auto& form) { return form.first.find(name) != std::string::npos; });
    }
    std::erase_if(manual.usage, [](const auto& form) { return form.first.starts_with("IN.aut"); });
    for (Option& option : manual.options) {
        const auto other = std::ranges::find_if(
            other_help, [&](const auto& each) { return each.first == option.names; });
        if (other != other_help.end()) {
            option.help = other->second;
            option.choices.clear();
        }
    }
}

void ClusterBackend::start(Tool& tool, const Limits& limits, bool has_max_states) {
    std::string& engine = tool.settings.engine;
    if (!engine.empty() && engine != plain_engine && engine != cluster::engine_name) {
        throw UsageError(
            fmt::format("ccs-cluster cannot run the {} engine; use ccs-check or ccs-lts", engine));
    }
    engine = cluster::engine_name;
    tool.host.engine = &leader_.entrant;
    tool.host.sharers = sharers_;
    tool.host.logs_progress = true;
    leader_.settings = {.max_states = has_max_states ? limits.max_states : UINT64_MAX,
                        .max_memory = limits.max_memory,
                        .threads = limits.threads};
}

std::optional<Extent> ClusterBackend::stream(Program& program, Process process,
                                             std::optional<Relation> relation, Output* output,
                                             bool is_for_cadp) {
    if (!cluster::Leader::can_stream(relation)) {
        return std::nullopt;
    }
    leader_.output = output;
    leader_.is_for_cadp = is_for_cadp;
    StateSpace space(program, process,
                     {.preserved = relation,
                      .keep = Generator::Keep::counts,
                      .engine = std::string(cluster::engine_name)});
    space.finish();
    return space.size();
}

}  // namespace ccs::tools

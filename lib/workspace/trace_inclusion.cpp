#include "workspace/trace_inclusion.hpp"

#include "logic/trace_formula.hpp"

namespace ccs {
namespace {

/// Its visible steps, after it has been replayed by the plain rules.
Lts chain_of(Program& program, Process process, const Run& run) {
    Narrator(program, process).follow(run.stem);
    Lts chain;
    for (const RunStep& step : run.stem) {
        if (step.label != chain.labels[tau]) {
            const Label label(std::ranges::find(chain.labels, step.label) - chain.labels.begin());
            chain.labels.resize(std::max<std::size_t>(chain.labels.size(), label + 1), step.label);
            chain.edges.push_back({label, State(chain.size() + 1)});
            chain.close_state();
        }
    }
    chain.close_state();
    return chain;
}

}  // namespace

std::optional<TraceInclusion> ask_trace_inclusion(Program& program, Process process,
                                                  const Lts& specification,
                                                  const std::string& engine) {
    constexpr std::size_t most_modalities = 4096;
    Budget& budget = program.terms.budget();
    FormulaGraph formula;
    const std::optional<FormulaGraph::Node> root =
        weak_trace_formula(specification, formula, most_modalities, budget);
    if (!root) {
        return std::nullopt;
    }
    const Question question(formula, *root, budget);
    Task task{.preserved = Relation::branching,
              .keep = Generator::Keep::batch,
              .engine = engine,
              .question = &question};
    std::optional<StateSpace> space(std::in_place, program, process, task);
    space->finish();
    TraceInclusion result{space->size()};
    if (space->finding()->holds) {
        return result;
    }
    if (!space->finding()->run) {
        if (space->engine() == plain_engine || !space->finds_runs()) {
            return std::nullopt;  // comparing the systems will find it too
        }
        task.engine = space->engine();
        task.want = Task::Want::run;
        space.emplace(program, process, task).finish();
    }
    result.run = chain_of(program, process, space->finding()->run.value());
    return result;
}

}  // namespace ccs

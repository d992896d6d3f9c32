#include "evidence/fragment.hpp"

#include "terms/print.hpp"

namespace ccs {

Fragment::Fragment(Program& program, Process process, const Run& run)
    : program_(program),
      process_(process),
      states_(program.terms.budget()),
      labels_(program.terms.budget()) {
    std::vector<RunStep> steps = run.stem;
    steps.insert(steps.end(), run.loop.begin(), run.loop.end());
    labels_.number("tau");
    // Listing the moves of a state takes about the square of its width.
    constexpr std::size_t affordable = 1'000'000;
    std::size_t cost = 0;
    for (std::size_t at = steps.size() + 1; at-- > 0;) {
        const State state = state_of(at == 0 ? process : steps[at - 1].target);
        const std::size_t width = program.terms.width(term(state));
        known_ = cost < affordable ? states_.size() : known_;
        cost += width * width;
    }
    lts_.initial = state_of(process);
    for (const RunStep& step : steps) {
        const State source = path_.empty() ? lts_.initial : path_.back().target;
        path_.push_back({source, label_for(step.label), state_of(step.target)});
        movers_.emplace(std::pair(source, Edge{path_.back().label, path_.back().target}),
                        step.movers);
    }
    auto own = movers_.begin();
    for (std::vector<Edge> edges; lts_.size() < states_.size(); lts_.close_state()) {
        const State state(lts_.size());
        edges.clear();
        for (; own != movers_.end() && own->first.first == state; ++own) {
            edges.push_back(own->first.second);
        }
        for (const Move& move :
             state < known_ ? program.rules.ground(program.rules.moves(term(state))) : Moves()) {
            edges.push_back(
                {label_for(label_of(program.terms, move.action)), state_of(move.target)});
        }
        make_set(edges);
        lts_.edges.append(edges);
    }
}

State Fragment::state_of(Process process) {
    // A neighbour of the run may have a fault, which is none of its business.
    const Process state = [&] {
        try {
            return program_.unfolder.settle(process);
        } catch (const InputError&) {
            return process;
        }
    }();
    return State(states_.number(state));
}

Label Fragment::label_for(const ActionLabel& label) {
    const Label number(labels_.number(label.text()));
    if (number == lts_.labels.size()) {
        lts_.labels.push_back(label);
    }
    return number;
}

Counterexample Fragment::as_counterexample(const Run& run, FormulaGraph::Form form) const {
    const auto loop = path_.begin() + std::ssize(run.stem);
    return {run.loop.empty() ? Counterexample::End::violation : Counterexample::End::avoidance,
            {path_.begin(), loop},
            {},
            {loop, path_.end()},
            form == FormulaGraph::Form::greatest || form == FormulaGraph::Form::all_silent};
}

Trace Fragment::narrate(const Path& path) const {
    Narrator narrator(program_, process_);
    Trace steps;
    for (const Transition& step : path) {
        const auto movers = movers_.find({step.source, {step.label, step.target}});
        steps.push_back(narrator.follow(lts_.labels[step.label].text(), term(step.target),
                                        movers == movers_.end() ? std::nullopt : movers->second));
    }
    return steps;
}

}  // namespace ccs

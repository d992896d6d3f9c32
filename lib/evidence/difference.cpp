#include "evidence/difference.hpp"

#include <map>

#include "base/text.hpp"
#include "evidence/narrator.hpp"

#include "analysis/formula_compiler.hpp"
#include "analysis/resolver.hpp"
#include "logic/counterexample.hpp"

#include "evidence/refutation.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

Formula read_formula(Program& program, const std::string& text) {
    const Formula formula =
        Resolver(program).formula(program.document.parse(Goal::formula, "<formula>", text));
    program.finish();
    return formula;
}

/// Whether the label has a symbol that only its query declares.
bool has_private_symbol(const Program& program, const ActionLabel& label) {
    return std::ranges::any_of(label.symbols(), [&](const std::string& symbol) {
        return !program.symbols.has(symbol) && program.symbols.allowance(symbol) == nullptr;
    });
}

/// A label stands bare in a formula if it is one of our actions and covers no other label. If not,
/// it is quoted.
std::string spelled(const Program& program, const ActionLabel& label,
                    const std::vector<ActionLabel>& labels, bool is_ours) {
    if (label.text() == "tau" || label.text() == tick_text) {
        return label.text();
    }
    const bool is_name =
        !label.channel().empty() && label.indices().empty() && label.value().empty();
    const bool is_readable =
        is_name || (is_ours && !label.channel().empty() && !has_private_symbol(program, label));
    const bool is_alone = std::ranges::none_of(
        labels, [&](const ActionLabel& other) { return other != label && label.covers(other); });
    return is_readable && is_alone ? label.text() : in_quotes(label.text());
}

void check_on_both_sides(const FormulaGraph& formula, FormulaGraph::Node node,
                         const TruncatedPair& systems, Budget& budget) {
    PartialModel doubting(systems.pair.lts, budget, systems.known(), false);
    PartialModel trusting(systems.pair.lts, budget, systems.known(), true);
    Checker left(formula, doubting);
    Checker right(formula, trusting);
    if (!left.holds(node, systems.pair.left) ||
        (systems.open == none ? left : right).holds(node, systems.pair.right)) {
        throw std::logic_error("a formula does not pass its check");
    }
}

/// The formula as text, or nothing if it is too deep to be read back.
std::string checked_text(HmlStore& store, Hml hml, const TruncatedPair& systems,
                         const std::vector<ActionLabel>& labels, bool is_ours, Program& program) {
    Budget& budget = program.terms.budget();
    if (store.height(hml) >= budget.limits().max_nesting / 2) {
        const FormulaGraph::Node node = store.node(hml);
        check_on_both_sides(store.formula(), node, systems, budget);
        return "";
    }
    std::map<Label, std::string> spellings;
    std::string text = store.print(hml, [&](Label label) {
        std::string& spelling = spellings[label];
        return spelling.empty() ? spelling = spelled(program, labels[label], labels, is_ours)
                                : spelling;
    });
    FormulaGraph formula;
    FormulaGraph::Node node;
    try {
        node = FormulaCompiler(program, formula).compile(read_formula(program, text));
    } catch (const InputError&) {
        throw std::logic_error("a formula cannot be read back");
    }
    check_on_both_sides(formula, node, systems, budget);
    return text;
}

void explain_counterexample(const Decision& decision, const Operand& doer, const Operand& other,
                            Program& program, Answer& result) {
    const LinearCounterexample& counterexample = *decision.counterexample;
    const std::vector<ActionLabel>& labels = decision.systems.pair.lts.labels;
    std::vector<std::string> actions;
    result.trace.emplace();
    for (const Label label : counterexample.trace) {
        result.trace->push_back({actions.emplace_back(labels[label].text())});
    }
    result.process = doer.process == no_term ? "" : print(program.terms, doer.process);
    for (const Label label : counterexample.refused) {
        result.refusals.push_back(labels[label].text());
    }
    if (counterexample.kind == LinearCounterexample::Kind::trace) {
        result.explanation.push_back(say(Say::extra_trace, doer.name, other.name));
    } else if (counterexample.kind == LinearCounterexample::Kind::divergence) {
        result.explanation.push_back(
            say(Say::extra_divergence, actions.empty(), doer.name, other.name));
    } else {
        result.explanation.push_back(say(Say::extra_refusal, actions.empty(), doer.name, other.name,
                                         result.refusals.empty(), result.refusals));
    }
    if (!is_weak(decision.relation) && doer.process != no_term) {
        result.trace = Narrator(program, doer.process).follow(actions);
    }
}

/// For a side whose system was composed of reduced parts, and has no way back to the process. The
/// diagrams are good at the same networks.
Trace way_by_diagrams(Program& program, Process process, const FormulaGraph& formula,
                      FormulaGraph::Node denial) {
    // The formula is the evidence, so the run is worth about a tenth of a second.
    constexpr std::uint64_t most_work = 1'000'000;
    Budget& budget = program.terms.budget();
    try {
        const Budget::Allowance allowance(budget, most_work);
        const Question question(formula, denial, budget);
        StateSpace space(program, process,
                         {.engine = "symbolic", .question = &question, .want = Task::Want::run});
        space.finish();
        return Narrator(program, process).follow(space.finding()->run.value().stem);
    } catch (const Interrupted&) {
        throw;
    } catch (const Failure&) {
        return {};
    }
}

/// Shows one run of the side that can do what the formula starts with.
void show_a_way(HmlStore& store, Hml hml, const TruncatedPair& unreduced,
                const std::array<Operand, 2>& operands, Answer& result) {
    const bool is_right = HmlStore::is_negated(hml);
    const Operand& operand = operands.at(is_right ? 1 : 0);
    if (operand.space == nullptr) {
        return;
    }
    const State start = is_right ? unreduced.pair.right : unreduced.pair.left;
    const FormulaGraph::Node denial = store.node(Hml(hml | 1U));
    PartialModel model(unreduced.pair.lts, operand.space->program().terms.budget(),
                       unreduced.known());
    Checker checker(store.formula(), model);
    Path path = find_counterexample(checker, denial, start).stem();
    if (path.empty() || path.back().target >= unreduced.known()) {
        return;
    }
    for (Transition& step : path) {
        step = {State(step.source - start), step.label, State(step.target - start)};
    }
    Program& program = operand.space->program();
    result.example = operand.space->finds_runs()
                         ? operand.space->narrate(path, unreduced.pair.lts.labels)
                         : way_by_diagrams(program, operand.process, store.formula(), denial);
    result.process = result.example.empty() ? "" : print(program.terms, operand.process);
    if (operand.space->network().size() > 1 &&
        std::ranges::any_of(result.example, &TraceStep::is_silent)) {
        result.distinction->shown_side = is_right ? 1 : 0;
    }
}

/// The run of a system that was read, from where it starts in both.
std::optional<Story> run_in(const TruncatedPair& systems, State start, const FormulaGraph& formula,
                            FormulaGraph::Node denial, Program& program) {
    PartialModel model(systems.pair.lts, program.terms.budget());
    Checker checker(formula, model);
    const auto narrate = [&](const Path& path) {
        Trace steps;
        for (const Transition& step : path) {
            steps.push_back({model.lts.labels[step.label].text()});
        }
        return steps;
    };
    Answer refuted;
    explain_refutation({program, no_process, checker, denial, start, nullptr, false, narrate},
                       refuted);
    return refuted.run;
}

/// Adds the whole run of the side that can do what the formula starts with.
void add_run(HmlStore& store, Hml hml, const Decision& decision, const TruncatedPair* unreduced,
             const std::array<Operand, 2>& operands, const RunFinder& find_run, Program& program,
             Answer& result) {
    const std::size_t side =
        (decision.counterexample ? decision.is_reversed : HmlStore::is_negated(hml)) ? 1 : 0;
    const FormulaGraph::Node denial = store.node(side == 1 ? hml : HmlStore::negated(hml));
    if (find_run) {
        result.run = find_run(
            operands.at(side).process, store.formula(), denial,
            info_of(decision.relation).observation == Observation::weak && decision.silent.empty());
    } else if (unreduced != nullptr) {
        result.run = run_in(*unreduced, side == 1 ? unreduced->pair.right : unreduced->pair.left,
                            store.formula(), denial, program);
    }
    if (result.run) {
        Story& story = *result.run;
        story.owner = operands.at(side).name;
        const bool is_trace = decision.counterexample &&
                              decision.counterexample->kind == LinearCounterexample::Kind::trace;
        story.mark = {
            story.loop.value_or(story.steps.size()),
            say(is_trace ? Say::mark_unmatched : Say::mark_differs, operands.at(1 - side).name),
            is_trace};
    }
}

}  // namespace

void explain_difference(const Decision& decision, const TruncatedPair* unreduced,
                        const std::array<Operand, 2>& operands, Program& program, Answer& result,
                        const RunFinder& find_run) {
    Budget& budget = program.terms.budget();
    const std::vector<ActionLabel>& labels = decision.systems.pair.lts.labels;
    const auto shared = std::make_shared<HmlStore>(labels, budget, decision.silent);
    HmlStore& store = *shared;
    const Hml hml = distinguishing_formula(decision, store, budget);
    result.formula = checked_text(store, hml, unreduced != nullptr ? *unreduced : decision.systems,
                                  labels, operands[0].process != no_term, program);
    const std::size_t doer = decision.is_reversed ? 1 : 0;
    if (decision.counterexample) {
        explain_counterexample(decision, operands.at(doer), operands.at(1 - doer), program, result);
    } else if (decision.shared_class != no_state) {
        result.explanation = {say(Say::idle_first_step, operands.at(doer).name),
                              say(Say::congruence_asks, operands.at(1 - doer).name)};
    } else {
        result.distinction = {shared, hml, {operands[0].name, operands[1].name}};
        if (unreduced != nullptr) {
            show_a_way(store, hml, *unreduced, operands, result);
        }
    }
    if (!decision.silent.empty() && !decision.counterexample) {
        result.explanation.push_back(say(Say::time_is_silent));
    }
    add_run(store, hml, decision, unreduced, operands, find_run, program, result);
}

void seek_evidence(Budget& budget, Answer& result, const std::function<void()>& find,
                   bool runs_engines) {
    constexpr std::uint64_t least_work = 300'000'000;
    std::uint64_t size = 0;
    for (const Size& each : result.sizes) {
        // A system that was not enumerated may have any size.
        size += std::min<std::uint64_t>(each.states, none) +
                std::min<std::uint64_t>(each.transitions, none);
    }
    const auto give_up = [&](const Message& cause) {
        result.warnings.push_back(
            warning(say(Say::no_evidence, !result.formula.empty() || result.trace, cause)));
    };
    try {
        const Budget::Allowance allowance(budget,
                                          runs_engines ? UINT64_MAX / 2 : least_work + 100 * size);
        budget.progress.activity = Say::explaining;
        find();
    } catch (const Failure& failure) {
        give_up(cause_of(failure));
    } catch (const std::bad_alloc&) {
        give_up(say(Say::out_of_memory));
    }
}

Message name_in_prose(const Terms& terms, Process process, const Message& otherwise) {
    constexpr std::size_t longest = 32;
    const std::string text = print_short(terms, process, longest);
    return text.size() > longest ? otherwise : say(Say::verbatim, text);
}

}  // namespace ccs

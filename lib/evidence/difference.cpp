#include "evidence/difference.hpp"

#include <fmt/core.h>

#include <map>

#include "base/text.hpp"
#include "evidence/narrator.hpp"

#include "analysis/formula_compiler.hpp"
#include "analysis/resolver.hpp"
#include "logic/counterexample.hpp"
#include "render/prose.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

Term read_formula(Program& program, const std::string& text) {
    const Term formula =
        Resolver(program).formula(program.document.parse(Goal::formula, "<formula>", text));
    program.finish();
    return formula;
}

/// A label stands bare in a formula if it reads back as itself and no other. If not, it is quoted.
std::string spelled(Program& program, const std::string& label,
                    const std::vector<std::string>& labels) {
    try {
        FormulaGraph unused;
        const Term diamond = read_formula(program, "<" + label + ">tt");
        if (program.terms.kind(diamond) == Kind::diamond &&
            program.terms.part(diamond, 1) == Terms::true_value &&
            FormulaCompiler(program, unused)
                    .labels(program.terms.part(diamond, 0))
                    .select(labels) == only(label).select(labels)) {
            return label;
        }
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch)
    }
    return in_quotes(label);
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
std::string checked_text(HmlStore& store, Hml hml, const TruncatedPair& systems, Program& program) {
    Budget& budget = program.terms.budget();
    if (store.height(hml) >= budget.limits().max_nesting / 2) {
        const FormulaGraph::Node node = store.node(hml);
        check_on_both_sides(store.formula(), node, systems, budget);
        return "";
    }
    std::map<std::string, std::string> spellings;
    std::string text = store.print(hml, [&](const std::string& label) {
        std::string& spelling = spellings[label];
        return spelling.empty() ? spelling = spelled(program, label, systems.pair.lts.labels)
                                : spelling;
    });
    FormulaGraph formula;
    FormulaGraph::Node node;
    try {
        node = FormulaCompiler(program, formula).compile(read_formula(program, text));
    } catch (const Error& error) {
        throw std::logic_error("a formula cannot be read back: " + error.message());
    }
    check_on_both_sides(formula, node, systems, budget);
    return text;
}

void explain_counterexample(const Decision& decision, const Operand& doer, const Operand& other,
                            Program& program, Result& result) {
    const LinearCounterexample& counterexample = *decision.counterexample;
    const std::vector<std::string>& labels = decision.systems.pair.lts.labels;
    std::vector<std::string> actions;
    for (const Label label : counterexample.trace) {
        result.trace.push_back({actions.emplace_back(labels[label]), ""});
    }
    result.has_trace = true;
    result.process = doer.process == no_term ? "" : print(program.terms, doer.process);
    for (const Label label : counterexample.refused) {
        result.refusals.push_back(labels[label]);
    }
    const char* const when = actions.empty() ? "From the start," : "After this trace";
    const char end = actions.empty() ? '.' : ':';
    if (counterexample.kind == LinearCounterexample::Kind::trace) {
        result.explanation.push_back(fmt::format(
            "{} can do this trace, and {} cannot do its last step:", doer.name, other.name));
    } else if (counterexample.kind == LinearCounterexample::Kind::divergence) {
        result.explanation.push_back(fmt::format(
            "{} {} can move silently for ever, and {} cannot{}", when, doer.name, other.name, end));
    } else {
        result.explanation.push_back(
            fmt::format("{} {} can come to rest{}{}, and {} cannot{}", when, doer.name,
                        result.refusals.empty() ? "" : " where it refuses ",
                        listed(result.refusals, "and"), other.name, end));
    }
    if (!is_weak(decision.relation) && doer.process != no_term) {
        result.trace = Narrator(program, doer.process).follow(actions);
    }
}

/// Shows one run of the side that can do what the formula starts with.
void show_a_way(HmlStore& store, Hml hml, const TruncatedPair& unreduced,
                const std::array<Operand, 2>& operands, Result& result) {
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
    const Counterexample way = find_counterexample(checker, denial, start);
    Path path = way.trace;
    path.insert(path.end(), way.beyond.begin(), way.beyond.end());
    if (path.empty() || path.back().target >= unreduced.known()) {
        return;
    }
    for (Transition& step : path) {
        step = {State(step.source - start), step.label, State(step.target - start)};
    }
    result.example = operand.space->narrate(path, unreduced.pair.lts.labels);
    result.process = print(operand.space->program().terms, operand.process);
    if (operand.space->network().size() > 1 &&
        std::ranges::find(path, tau, &Transition::label) != path.end()) {
        result.explanation.push_back(fmt::format("One way for {} to get there:", operand.name));
    }
}

}  // namespace

void explain_difference(const Decision& decision, const TruncatedPair* unreduced,
                        const std::array<Operand, 2>& operands, Program& program, Result& result) {
    Budget& budget = program.terms.budget();
    HmlStore store(decision.systems.pair.lts.labels, budget);
    const Hml hml = distinguishing_formula(decision, store, budget);
    result.formula =
        checked_text(store, hml, unreduced != nullptr ? *unreduced : decision.systems, program);
    const std::size_t doer = decision.is_reversed ? 1 : 0;
    if (decision.counterexample) {
        explain_counterexample(decision, operands.at(doer), operands.at(1 - doer), program, result);
        return;
    }
    if (decision.shared_class != no_state) {
        result.explanation = {fmt::format("They are weakly bisimilar, but {} can start with a "
                                          "silent step that changes nothing.",
                                          operands.at(doer).name),
                              fmt::format("The congruence asks {} to answer with at least one "
                                          "silent step, and it has no such step.",
                                          operands.at(1 - doer).name)};
        return;
    }
    result.explanation = in_words(store, hml, {operands[0].name, operands[1].name});
    if (unreduced != nullptr) {
        show_a_way(store, hml, *unreduced, operands, result);
    }
}

void seek_evidence(Budget& budget, Result& result, const std::function<void()>& find) {
    constexpr std::uint64_t least_work = 300'000'000;
    std::uint64_t size = 0;
    for (const Size& each : result.sizes) {
        size += each.states + each.transitions;
    }
    const auto give_up = [&](const char* cause) {
        const bool has_some = !result.formula.empty() || result.has_trace;
        result.warnings.push_back(
            fmt::format("warning: the verdict stands, but there is no {}evidence for it: {}",
                        has_some ? "further " : "", cause));
    };
    try {
        const Budget::Allowance allowance(budget, least_work + 100 * size);
        budget.progress.activity = "finding the reason";
        find();
    } catch (const LimitReached& limit) {
        give_up(limit.what());
    } catch (const std::bad_alloc&) {
        give_up("the system has no more memory to give");
    } catch (const Error& fault) {
        give_up(fault.what());
    }
}

std::string name_in_prose(const Terms& terms, Term process, const std::string& otherwise) {
    constexpr std::size_t longest = 32;
    const std::string text = print_short(terms, process, longest);
    return text.size() > longest ? otherwise : text;
}

}  // namespace ccs

// Each engine, forced on, against plain enumeration.

#include <fmt/core.h>

#include <cstdlib>
#include <map>
#include <set>

#include "analysis/formula_compiler.hpp"
#include "analysis/resolver.hpp"
#include "equiv/bisimulation.hpp"
#include "evidence/decision.hpp"
#include "evidence/state_space.hpp"
#include "logic/checker.hpp"
#include "support/fixture.hpp"
#include "support/random_protocol.hpp"
#include "workspace/trace_inclusion.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

struct Case {
    std::string model;
    /// Null if a fault can be reached.
    std::optional<Lts> lts;
};

/// Nothing if the system is large.
std::optional<Case> random_case(Random& random) {
    std::string model = random_protocol(random);
    if (random.one_in(5)) {
        model = random.definitions();
        model += "Sys = " + random.network(2 + random.below(3)) + ";";
    }
    try {
        return Case{model, Fixture(model, {.max_states = 400, .max_components = 8}).lts("Sys")};
    } catch (const RunTimeFault&) {
        return Case{model, std::nullopt};
    } catch (const LimitError&) {
        return std::nullopt;
    }
}

Fixture with_engine(const std::string& model, const std::string& engine) {
    return Fixture(model, {.max_states = 2000, .max_components = 16}, {.engine = engine});
}

/// Gives whether the engine had a verdict.
bool check_agreement(const Case& each, const Result& plain, const std::string& engine,
                     const std::string& query) {
    CAPTURE(engine);
    const Result result = with_engine(each.model, engine).check(query);
    CAPTURE(result.message);
    if (result.verdict == Verdict::unknown) {
        const bool may_decline =
            engine == "search" || engine == "abstraction" || !each.lts ||
            contains(query, "fairness") ||
            (engine == "compositional" &&
             (contains(result.message, "(--max-") || contains(result.message, "unbounded")));
        REQUIRE(may_decline);
        return false;
    }
    // A search may come to a violation before it comes to a fault.
    REQUIRE((result.verdict == plain.verdict || (!each.lts && result.verdict == Verdict::fails)));
    if (each.lts && engine != "compositional") {
        REQUIRE((result.verdict != Verdict::fails || !result.explanation.empty()));
        REQUIRE(
            (result.warnings.empty() || !contains(result.warnings.back(), "the verdict stands")));
    }
    REQUIRE((result.verdict != Verdict::error || result.has_trace));
    return true;
}

void check_queries(unsigned count, const std::function<std::string(Random&)>& make_query,
                   const std::map<std::string, unsigned>& least_verdicts) {
    std::map<std::string, unsigned> verdicts;
    for (unsigned seed = 0; seed < seeds(count); ++seed) {
        Random random(seed);
        const std::optional<Case> each = random_case(random);
        const std::string query = make_query(random);
        if (!each) {
            continue;
        }
        CAPTURE(seed);
        CAPTURE(each->model);
        CAPTURE(query);
        const Result plain = with_engine(each->model, "explicit").check(query);
        for (const auto& [engine, least] : least_verdicts) {
            if (each->lts ? plain.verdict != Verdict::unknown : plain.verdict == Verdict::error) {
                verdicts[engine] += check_agreement(*each, plain, engine, query) ? 1 : 0;
            }
        }
    }
    for (const auto& [engine, least] : least_verdicts) {
        CHECK_MESSAGE(verdicts[engine] >= least, engine);
    }
}

/// The components that can move in a state, by the plain rules.
std::set<std::uint32_t> able_to_move(Program& program, Process state) {
    std::set<std::uint32_t> able;
    std::vector<Inference> derivations;
    for (const Move& move :
         program.rules.ground(program.rules.moves(program.unfolder.settle(state), &derivations))) {
        for (const Participants::Mover& mover :
             participants(program.terms, derivations, move).movers) {
            able.insert(mover.position);
        }
    }
    return able;
}

void check_is_fair(Program& program, const Run& run, Fairness fairness) {
    if (run.loop.empty()) {
        REQUIRE(able_to_move(program, run.stem.back().target).empty());
        return;
    }
    REQUIRE(run.loop.back().target == run.stem.back().target);
    std::map<std::uint32_t, std::size_t> chances;
    for (const RunStep& step : run.loop) {
        for (const std::uint32_t component : able_to_move(program, step.target)) {
            ++chances[component];
        }
    }
    for (const auto& [component, count] : chances) {
        const Stretch its{component, 1};
        const bool moves = std::ranges::any_of(run.loop, [&](const RunStep& step) {
            return step.movers->at(0).overlaps(its) || step.movers->at(1).overlaps(its);
        });
        REQUIRE((moves || (fairness == Fairness::weak && count < run.loop.size())));
    }
}

}  // namespace

TEST_CASE("a reduced system is related to the full one, and has its faults") {
    unsigned smaller = 0;
    for (unsigned seed = 0; seed < seeds(1500); ++seed) {
        Random random(seed);
        const std::optional<Case> each = random_case(random);
        if (!each) {
            continue;
        }
        CAPTURE(seed);
        CAPTURE(each->model);
        Fixture model = with_engine(each->model, "");
        for (const Relation relation :
             {Relation::strong, Relation::div_branching, Relation::congruence}) {
            StateSpace space(model.program(), model.term("Sys"),
                             {.preserved = relation, .engine = "reduction"});
            if (!each->lts) {
                // There may be no end of states before it.
                REQUIRE_THROWS_AS(space.finish(), Failure);
                continue;
            }
            space.finish();
            smaller += space.size().states < each->lts->size() ? 1 : 0;
            REQUIRE(compare(unite(*each->lts, space.take(), model.budget), relation, model.budget)
                        .holds);
        }
    }
    CHECK(smaller > 500);
}

TEST_CASE("a step that only looks confluent is kept") {
    Fixture model("Twin = 'c.a.b.0 + a.'c.b.0;");
    for (const char* const process : {
             "(c!0.0 | (c?x.a.0 + c?x.b.0)) \\ {c}",                // it can be taken in two ways
             "(Twin | Twin | c.0) \\ {c}",                          // a twin is a rival
             "((d.e.a.0 + e.d.b.0) | 'd.0 | 'e.0) \\ {d, e}",       // the order shows later
             "((c!0.d.0 + d.c!1.0) | 'd.0 | c?x.o!x.0) \\ {c, d}",  // the value changes
             "((c?x.e?y.o!x.0 + e?y.c?x.o!y.0) | c!0.0 | e!1.0) \\ {c, e}",  // which value is kept
         }) {
        StateSpace space(model.program(), model.term(process),
                         {.preserved = Relation::div_branching, .engine = "reduction"});
        space.finish();
        CHECK_MESSAGE(compare(unite(model.lts(process), space.take(), model.budget),
                              Relation::div_branching, model.budget)
                          .holds,
                      process);
    }
}

TEST_CASE("the diagrams leave fairness to forked components to enumeration") {
    const std::string query = "a.(b.0 | rec X. tau.X) |= a leadsto b under weak fairness";
    CHECK(with_engine("", "symbolic").check(query).verdict == Verdict::unknown);
    CHECK(with_engine("", "").holds(query));
}

TEST_CASE("the diagrams count the states and transitions that enumeration does") {
    for (unsigned seed = 0; seed < seeds(600); ++seed) {
        Random random(seed);
        if (const std::optional<Case> each = random_case(random); each && each->lts) {
            CAPTURE(each->model);
            Fixture model = with_engine(each->model, "");
            StateSpace space(model.program(), model.term("Sys"),
                             {.keep = Generator::Keep::counts, .engine = "symbolic"});
            space.finish();
            REQUIRE(space.size().states == each->lts->size());
            REQUIRE(space.size().transitions == each->lts->edges.size());
        }
    }
}

TEST_CASE("rows of tokens give the system that local states do") {
    unsigned forked = 0;
    for (unsigned seed = 0; seed < seeds(2000); ++seed) {
        Random random(seed);
        if (const std::optional<Case> each = random_case(random); each && each->lts) {
            CAPTURE(each->model);
            Fixture model(each->model);
            TermNetwork network(model.program(), model.term("Sys"));
            Generator generator(network, Generator::Keep::transitions, 0);
            while (!generator.is_complete()) {
                generator.advance();
            }
            forked += network.forked() > 0 ? 1 : 0;
            REQUIRE(generator.states() == each->lts->size());
            REQUIRE(generator.transitions() == each->lts->edges.size());
            REQUIRE(compare(unite(*each->lts, generator.take(), model.budget), Relation::strong,
                            model.budget)
                        .holds);
        }
    }
    CHECK(forked > 50);
}

TEST_CASE("every engine gives the verdicts of enumeration on formulas") {
    check_queries(900, [](Random& random) { return "Sys |= " + random_property(random); },
                  {{"compositional", 500},
                   {"reduction", 500},
                   {"symbolic", 500},
                   {"abstraction", 30},
                   {"search", 50}});
}

TEST_CASE("every engine gives the verdicts of enumeration on leadsto") {
    check_queries(600,
                  [](Random& random) {
                      const std::string claim =
                          random.pick({"a leadsto b", "b leadsto a", "a leadsto a",
                                       "tau leadsto a, b", "a leadsto tau"});
                      return "Sys |= " + claim +
                             random.pick({"", " under weak fairness", " under strong fairness"});
                  },
                  {{"compositional", 200}, {"reduction", 200}, {"symbolic", 300}});
}

TEST_CASE("every engine gives the verdicts of enumeration on relations") {
    check_queries(400,
                  [](Random& random) {
                      const Relation relation =
                          all_relations()[random.below(all_relations().size())].relation;
                      return relation_query(
                          "Sys", relation,
                          random.pick({"tau.Sys", "Sys[tau/a]", "Sys \\ {b}", "(Sys + a.0)",
                                       "rec X. (a.X + b.X)", "0"}));
                  },
                  {{"compositional", 200}, {"reduction", 200}});
}

TEST_CASE("weak trace inclusion as a formula agrees with comparing the systems") {
    unsigned runs = 0;
    for (unsigned seed = 0; seed < seeds(300); ++seed) {
        Random random(seed);
        const std::optional<Case> each = random_case(random);
        const Lts specification = random.lts(4);
        if (!each || !each->lts) {
            continue;
        }
        CAPTURE(seed);
        Fixture model(each->model);
        const auto is_included = [&](const Lts& lts) {
            return decide({unite(lts, specification, model.budget)}, Relation::weak_trace, true,
                          model.budget)
                .holds;
        };
        for (const char* const engine : {"symbolic", "reduction"}) {
            const TraceInclusion found =
                ask_trace_inclusion(model.program(), model.term("Sys"), specification, engine)
                    .value();
            REQUIRE(found.run.has_value() != is_included(*each->lts));
            REQUIRE((!found.run || !is_included(*found.run)));
            runs += found.run ? 1 : 0;
        }
    }
    CHECK(runs > 50);
}

TEST_CASE("watching for a violation agrees with checking the whole system") {
    unsigned watched = 0;
    for (unsigned seed = 0; seed < seeds(900); ++seed) {
        Random random(seed);
        const std::optional<Case> each = random_case(random);
        const std::string property = random_property(random);
        if (!each || !each->lts) {
            continue;
        }
        CAPTURE(each->model);
        CAPTURE(property);
        Fixture model(each->model);
        Program& program = model.program();
        const Syntax syntax = program.document.parse(Goal::formula, "<formula>", property);
        FormulaGraph formula;
        const Formula term = Resolver(program).formula(syntax);
        program.finish();
        const Question question(formula, FormulaCompiler(program, formula).compile(term),
                                model.budget);
        PartialModel whole(*each->lts, model.budget);
        const bool holds = Checker(formula, whole).holds(question.root, State(0));
        if (!question.obligations.is_safety()) {
            continue;
        }
        ++watched;
        StateSpace space(
            program, model.term("Sys"),
            {.keep = Generator::Keep::batch, .engine = "explicit", .question = &question});
        space.finish();
        REQUIRE(space.finding()->holds == holds);
        if (!holds) {
            // The reduction engine counts only the steps to where an invariant is first broken.
            std::vector<std::size_t> lengths;
            for (const char* const engine : {"symbolic", "reduction", "explicit"}) {
                StateSpace shortest(program, model.term("Sys"),
                                    {Relation::strong, Generator::Keep::batch, engine, &question,
                                     Task::Want::shortest_run});
                shortest.finish();
                const std::optional<Run>& run = shortest.finding()->run;
                lengths.push_back(run ? run->stem.size() : lengths.at(0));
            }
            const Result plain = model.check("Sys |= " + property);
            REQUIRE(lengths[0] <= lengths[1]);
            REQUIRE(lengths[0] == lengths[2]);
            REQUIRE(
                (!plain.has_trace || lengths[0] <= plain.trace.size() + plain.continuation.size()));
        }
    }
    CHECK(watched > 200);
}

TEST_CASE("the runs that the diagrams find under fairness are fair") {
    unsigned loops = 0;
    for (unsigned seed = 0; seed < seeds(600); ++seed) {
        Random random(seed);
        const std::optional<Case> each = random_case(random);
        const Fairness fairness = random.one_in(2) ? Fairness::weak : Fairness::strong;
        if (!each || !each->lts) {
            continue;
        }
        CAPTURE(each->model);
        Fixture model(each->model);
        FormulaGraph formula;
        const Question question(formula, formula.add({FormulaGraph::Form::all, {}}), model.budget,
                                {{every_label(), only("b"), fairness}});
        StateSpace space(model.program(), model.term("Sys"),
                         {.engine = "symbolic", .question = &question, .want = Task::Want::run});
        try {
            space.finish();
        } catch (const LimitError&) {
            continue;  // it forks
        }
        if (const std::optional<Run>& run = space.finding()->run) {
            check_is_fair(model.program(), *run, fairness);
            loops += run->loop.empty() ? 0 : 1;
        }
    }
    CHECK(loops > 50);
}

TEST_CASE("the diagrams agree with enumeration on proper ends and fair goals") {
    std::size_t failures = 0;
    for (unsigned seed = 0; seed < seeds(120); ++seed) {
        Random random(seed);
        std::string text;
        for (const char* const name : {"P", "Q", "R", "S"}) {
            text += fmt::format("{}{} = ", random.one_in(2) ? "end " : "", name);
            for (std::size_t summands = random.below(3); summands > 0; --summands) {
                text += random.pick({"a.", "'a.", "b.", "'b.", "c.", "tau."}) +
                        random.pick({"P", "Q", "R", "S"}) + " + ";
            }
            text += "0;";
        }
        Fixture plain(text, {}, {.engine = "explicit"});
        Fixture diagrams(text, {}, {.engine = "symbolic"});
        for (const std::string formula :
             {"deadlock-free", "possibly terminated", "always not terminated",
              "eventually terminated", "always [b] eventually <c>tt",
              "always (<b>tt => [c]ff until <c>tt)",
              "possibly not (<tau>tt until eventually <'b>tt)"}) {
            const std::string query = fmt::format(R"((P | Q | R) \ {{a}} |= {} under {} fairness)",
                                                  formula, random.pick({"weak", "strong"}));
            INFO(text, query);
            const Result found = diagrams.check(query);
            REQUIRE(found.verdict == plain.check(query).verdict);
            failures += found.verdict == Verdict::fails ? 1 : 0;
        }
    }
    CHECK(failures > 100);
}

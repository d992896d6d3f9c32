#include <fmt/core.h>

#include "equiv/relations.hpp"
#include "evidence/decision.hpp"
#include "evidence/difference.hpp"
#include "evidence/verifier.hpp"
#include "support/fixture.hpp"
#include "support/naive.hpp"
#include "support/random.hpp"
#include "workspace/spectrum.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

Lts labelled(Lts lts, unsigned seed) {
    return seed % 2 == 0 ? std::move(lts) : with_ticks(std::move(lts));
}

struct Pair {
    explicit Pair(unsigned seed)
        : random(seed),
          left(labelled(random.lts(seed % 5 == 0 ? 12 : 6), seed)),
          right(labelled(random.mutated(left), seed)),
          model(as_model(left, "P") + as_model(right, "Q")),
          both(unite(left, right, model.budget)) {}

    Random random;
    Lts left;
    Lts right;
    Fixture model;
    LtsPair both;
};

std::uint32_t modal_depth(const Syntax& formula,
                          std::map<std::string_view, std::uint32_t> named = {}) {
    if (formula.form == Form::call) {
        return named.at(formula[0].text());
    }
    if (formula.form == Form::let) {
        for (std::size_t at = 0; at + 1 < formula.size(); at += 2) {
            named[formula[at].text()] = modal_depth(formula[at + 1], named);
        }
        return modal_depth(formula.last(), named);
    }
    std::uint32_t depth = 0;
    for (const Syntax& part : formula.children) {
        depth = std::max(depth, modal_depth(part, named));
    }
    return depth + (formula.form >= Form::diamond && formula.form <= Form::weak_box ? 1 : 0);
}

/// The text with each conjunct or disjunct in turn made idle.
void weakenings(const Syntax& formula, std::vector<std::string>& out) {
    for (const Syntax& part : formula.children) {
        if (formula.form == Form::conjunction || formula.form == Form::disjunction) {
            out.push_back(std::string(part.span.source->text())
                              .replace(part.span.offset, part.span.length,
                                       formula.form == Form::conjunction ? "tt" : "ff"));
        }
        weakenings(part, out);
    }
}

}  // namespace

TEST_CASE("every relation has the naive verdict, and a formula that tells the sides apart") {
    for (unsigned seed = 0; seed < 250; ++seed) {
        Pair pair(seed);
        for (const RelationInfo& info : all_relations()) {
            INFO(std::string(info.name), " with seed ", seed);
            const bool forward = naively_related(pair.left, pair.right, info.relation);
            const bool backward = naively_related(pair.right, pair.left, info.relation);
            const Result result = pair.model.check(fmt::format("P ~[{}] Q", info.name));
            REQUIRE(result.verdict == (forward && backward ? Verdict::holds : Verdict::fails));
            if (result.verdict == Verdict::fails) {
                REQUIRE(result.warnings == std::vector<std::string>());
                REQUIRE(pair.model.holds("P |= " + result.formula));
                REQUIRE_FALSE(pair.model.holds("Q |= " + result.formula));
                REQUIRE_FALSE(result.explanation.empty());
            }
            REQUIRE(pair.model.holds(relation_query("Q", info.relation, "P")) == backward);
        }
    }
}

TEST_CASE("strong and weak formulas have the least depth and no needless conjunct") {
    for (unsigned seed = 0; seed < 500; ++seed) {
        Pair pair(seed);
        for (const bool weak : {false, true}) {
            const std::string text = pair.model.check(weak ? "P ~~ Q" : "P ~ Q").formula;
            if (text.empty()) {
                continue;
            }
            INFO(text, " with seed ", seed);
            const Syntax formula = pair.model.workspace.document().parse(Goal::formula, "f", text);
            REQUIRE(modal_depth(formula) ==
                    naive_depth(pair.both.lts, pair.both.left, pair.both.right, weak));
            std::vector<std::string> smaller;
            weakenings(formula, smaller);
            for (const std::string& each : smaller) {
                REQUIRE((!pair.model.holds("P |= " + each) || pair.model.holds("Q |= " + each)));
            }
        }
    }
}

TEST_CASE("counterexamples to the linear preorders are shortest") {
    for (unsigned seed = 0; seed < 400; ++seed) {
        Pair pair(seed);
        for (const Relation relation :
             {Relation::trace, Relation::weak_trace, Relation::failures, Relation::failures_div}) {
            const Result result = pair.model.check(relation_query("P", relation, "Q"));
            REQUIRE((result.has_trace ? result.trace.size() : none) ==
                    naive_counterexample(pair.both.lts, pair.both.left, pair.both.right, relation));
        }
    }
    const Result refusal = Fixture().check("a.b.0 + a.c.0 <=[failures] a.(b.0 + c.0)");
    CHECK(actions(refusal.trace) == "a");
    CHECK(refusal.refusals.size() == 1);
}

TEST_CASE("a difference found in the starts of two systems is one in the whole") {
    int found = 0;
    for (unsigned seed = 0; seed < 600; ++seed) {
        Pair pair(seed);
        Budget& budget = pair.model.budget;
        const std::size_t left_known = 1 + pair.random.below(pair.left.size());
        const TruncatedPair systems = cut_short(pair.left, left_known, pair.right,
                                                1 + pair.random.below(pair.right.size()), budget);
        for (const RelationInfo& info : all_relations()) {
            if (!decide(systems, info.relation, true, budget).holds) {
                REQUIRE_MESSAGE(!naively_related(pair.left, pair.right, info.relation),
                                std::string(info.name), " with seed ", seed);
                ++found;
            }
        }
    }
    CHECK(found > 300);
}

TEST_CASE("infinite processes fail at once where they can, and never hold by default") {
    Fixture model("P = a.(P | b.0); Up(n) = a.Up(n + 1) + if n == 5 then (stop.0 + bad.Up(0));",
                  {.max_states = 300});
    for (const std::string query :
         {"P ~ a.a.0", "P ~~ a.a.0", "P <=[trace] rec X. a.X", "P <=[weak-sim] rec X. a.X"}) {
        const Result result = model.check(query);
        CHECK(result.verdict == Verdict::fails);
        CHECK_CONTAINS(result.formula, "b>");
    }
    CHECK(actions(model.check("Up(0) |= deadlock-free").trace) == "a a a a a stop");
    CHECK(actions(model.check("Up(0) |= always [bad]ff").trace) == "a a a a a");
    CHECK_FALSE(model.holds("Up(0) |= stop leadsto a under weak fairness"));
    for (const std::string query :
         {"Up(6) ~ rec X. a.X", "Up(6) <=[trace] rec X. a.X", "rec X. a.X <=[sim] Up(6)",
          "Up(6) |= deadlock-free", "Up(6) |= divergence-free", "Up(6) |= a leadsto a",
          "Up(6) |= eventually <stop>tt"}) {
        CHECK_MESSAGE(model.check(query).verdict == Verdict::unknown, query);
    }
    Fixture unlimited("P = a.(P | b.0);");
    CHECK_FALSE(unlimited.holds("P ~ a.a.0"));
    CHECK(unlimited.budget.work() < 10'000'000);
}

TEST_CASE("shared parts of a formula are named") {
    // Telling level n apart takes both formulas of the level below, twice over.
    Fixture model(R"(
        X(n) = if n == 0 then x.0 else (a.Y(n - 1) + a.Z(n - 1));
        Y(n) = if n == 0 then y.0 else (a.X(n - 1) + a.Z(n - 1));
        Z(n) = if n == 0 then z.0 else (a.X(n - 1) + a.Y(n - 1));
    )");
    const Result result = model.check("X(40) ~ Y(40)");
    CHECK(result.formula.size() < 5000);
    CHECK(model.holds("X(40) |= " + result.formula));
}

TEST_CASE("the Peterson example is explained") {
    Fixture model(read_file(source_path("examples/peterson.ccs")));
    const Result result = model.check("Named ~~ Either");
    CHECK((result.formula == "<<tau>>[[in1]]ff" || result.formula == "<<tau>>[[in2]]ff"));
    CHECK_CONTAINS(result.explanation.at(0),
                   "Named can move silently into a state where it cannot do in");
    CHECK_CONTAINS(result.example.at(0).detail, "meet on");
}

TEST_CASE("evidence also comes from reduced systems") {
    Fixture model(read_file(source_path("tools/bench/models/buffers.ccs")), {},
                  {.constants = {{"N", "60"}}});
    const Result result = model.check("Chain(N - 1) ~~ Count(0)");
    CHECK(result.sizes.at(0).reduced);
    CHECK(model.holds("Chain(N - 1) |= " + result.formula));
    CHECK_FALSE(model.holds("Count(0) |= " + result.formula));
    CHECK(model.holds("Buffers |= deadlock-free and divergence-free"));
}

TEST_CASE("a witness verifies exactly while it is a bisimulation") {
    for (unsigned seed = 0; seed < 150; ++seed) {
        Pair pair(seed);
        Program& program = pair.model.program();
        for (const RelationInfo& info : all_relations()) {
            if (is_preorder(info.relation)) {
                continue;
            }
            INFO(std::string(info.name), " with seed ", seed);
            Witness witness = witness_of(program, {.left = pair.model.term("P"),
                                                   .right = pair.model.term("Q"),
                                                   .relation = info.relation});
            Answer result;
            verify(witness, program, result);
            REQUIRE((result.verdict == Verdict::holds) ==
                    naively_related(pair.left, pair.right, info.relation));
            if (witness.classes.size() > 1) {
                std::ranges::copy(witness.classes.back(), std::back_inserter(witness.classes[0]));
                witness.classes.pop_back();
                verify(witness, program, result);
                REQUIRE(result.verdict == Verdict::fails);
            }
        }
    }
}

TEST_CASE("the spectrum agrees with the single queries") {
    for (unsigned seed = 0; seed < 150; ++seed) {
        Pair pair(seed);
        for (const Spectrum::Row& row : spectrum_of(pair.model.workspace, "P", "Q").rows) {
            REQUIRE((row.equivalence.verdict == Verdict::holds) ==
                    pair.model.holds(row.equivalence.query));
            for (const Answer& direction : row.directions) {
                REQUIRE((direction.verdict == Verdict::holds) == pair.model.holds(direction.query));
            }
        }
    }
    Fixture model;
    CHECK(spectrum_of(model.workspace, "a.b.0 + a.0", "a.b.0").finest ==
          std::vector<std::string>{"sim"});
}

TEST_CASE("evidence that fails its check leaves no verdict") {
    Fixture model;
    const auto pair_of = [&](const char* left, const char* right) {
        return TruncatedPair{unite(model.lts(left), model.lts(right), model.budget)};
    };
    const auto outcome = [&](const std::function<void(Answer&)>& find) {
        Answer result;
        guarded(result, [&] {
            result.verdict = Verdict::fails;
            seek_evidence(model.budget, result, [&] { find(result); });
        });
        return in_words(result);
    };
    // An engine that errs is played by a decision on other systems than those that it is checked
    // on.
    const Decision decision = decide(pair_of("a.0", "0"), Relation::strong, true, model.budget);
    const TruncatedPair real = pair_of("a.0", "a.0");
    const Result wrong_formula = outcome(
        [&](Answer& result) { explain_difference(decision, &real, {}, model.program(), result); });
    const Result wrong_trace = outcome([&](Answer& result) {
        result.trace = Narrator(model.program(), model.term("a.0")).follow({"b"});
    });
    for (const Result& result : {wrong_formula, wrong_trace}) {
        CHECK(result.verdict == Verdict::unknown);
        CHECK(result.message.starts_with("internal error"));
        CHECK_CONTAINS(result.message, "Please report it");
    }
    const Result no_room = outcome(
        [](Answer& /*result*/) { throw Exhausted(say(Say::verbatim, std::string("no room"))); });
    CHECK(no_room.verdict == Verdict::fails);
    CHECK_CONTAINS(no_room.warnings.at(0), "the verdict stands");
}

#include <map>

#include "analysis/formula_compiler.hpp"
#include "analysis/resolver.hpp"
#include "logic/checker.hpp"
#include "support/fixture.hpp"
#include "support/naive.hpp"
#include "support/random.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

/// The states that satisfy a formula, straight from its syntax tree, with fixpoints by iteration.
class Meaning {
public:
    explicit Meaning(const Lts& lts) : lts_(lts) {}

    States of(const Syntax& formula, std::map<std::string_view, States> variables = {}) const {
        const auto part = [&](std::size_t index) { return of(formula[index], variables); };
        switch (formula.form) {
            case Form::truth: return complement({});
            case Form::falsity: return {};
            case Form::call: return variables.at(formula[0].text());
            case Form::negation: return complement(part(0));
            case Form::disjunction: return either(part(0), part(1));
            case Form::conjunction:
                return complement(either(complement(part(0)), complement(part(1))));
            case Form::diamond: return can(formula[0], part(1), after_step);
            case Form::weak_diamond: return can(formula[0], part(1), after_weak_step);
            case Form::box: return complement(can(formula[0], complement(part(1)), after_step));
            case Form::weak_box:
                return complement(can(formula[0], complement(part(1)), after_weak_step));
            case Form::possibly: return reaching(part(0));
            case Form::always: return complement(reaching(complement(part(0))));
            case Form::eventually: return inevitably(part(0));
            case Form::deadlock_free:
                return complement(
                    reaching(where([&](State state) { return lts_.out(state).empty(); })));
            case Form::divergence_free:
                return complement(
                    reaching(where([&](State state) { return can_diverge(lts_, state); })));
            default: {
                States guess = formula.form == Form::least ? States() : complement({});
                do {
                    variables[formula[0].text()] = guess;
                    guess = part(1);
                } while (guess != variables[formula[0].text()]);
                return guess;
            }
        }
    }

private:
    States where(const std::function<bool(State)>& holds) const {
        States result;
        for (State state; state < lts_.size(); ++state) {
            if (holds(state)) {
                result.insert(state);
            }
        }
        return result;
    }
    States complement(const States& states) const {
        return where([&](State state) { return !states.contains(state); });
    }
    static States either(States one, States other) {
        one.merge(other);
        return one;
    }
    States can(const Syntax& labels, const States& goal,
               States (*after)(const Lts&, const States&, Label)) const {
        return where([&](State state) {
            for (Label label; label < lts_.labels.size(); ++label) {
                const bool is_listed = std::ranges::find(labels.children, lts_.labels[label].text(),
                                                         &Syntax::text) != labels.children.end();
                const States reached = after(lts_, {state}, label);
                if (is_listed == (labels.form == Form::labels) &&
                    std::ranges::find_first_of(reached, goal) != reached.end()) {
                    return true;
                }
            }
            return false;
        });
    }
    States reaching(States goal) const {
        for (std::size_t round = 0; round < lts_.size(); ++round) {
            goal = either(goal, where([&](State state) {
                              return std::ranges::any_of(lts_.out(state), [&](const Edge& edge) {
                                  return goal.contains(edge.target);
                              });
                          }));
        }
        return goal;
    }
    States inevitably(States goal) const {
        for (std::size_t round = 0; round < lts_.size(); ++round) {
            goal = either(goal, where([&](State state) {
                              return !lts_.out(state).empty() &&
                                     std::ranges::all_of(lts_.out(state), [&](const Edge& edge) {
                                         return goal.contains(edge.target);
                                     });
                          }));
        }
        return goal;
    }

    const Lts& lts_;
};

}  // namespace

TEST_CASE("the checker agrees with the definition, on whole systems and on their starts") {
    Fixture model;
    for (unsigned seed = 0; seed < 1500; ++seed) {
        Random random(seed);
        const Lts lts = random.lts(seed % 8 == 0 ? 20 : 6);
        const std::string text = random.formula(4);
        const Syntax syntax = model.workspace.document().parse(Goal::formula, "f", text);
        const States expected = Meaning(lts).of(syntax);
        FormulaGraph formula;
        const FormulaGraph::Node root = FormulaCompiler(model.program(), formula)
                                            .compile(Resolver(model.program()).formula(syntax));

        const std::size_t known = random.below(lts.size());
        Lts start = lts;
        start.edges.resize(start.first[known]);
        std::fill(start.first.begin() + known, start.first.end(), start.edges.size());
        PartialModel whole(lts, model.budget);
        PartialModel doubting(start, model.budget, known, false);
        PartialModel trusting(start, model.budget, known, true);
        Checker exact(formula, whole);
        Checker lower(formula, doubting);
        Checker upper(formula, trusting);
        for (State state; state < lts.size(); ++state) {
            REQUIRE_MESSAGE(exact.holds(root, state) == expected.contains(state), text,
                            " with seed ", seed);
            REQUIRE(lower.holds(root, state) <= expected.contains(state));
            REQUIRE(upper.holds(root, state) >= expected.contains(state));
        }
    }
}

TEST_CASE("every failing formula's trace replays, and reduction changes no verdict") {
    for (unsigned seed = 0; seed < 400; ++seed) {
        Random random(seed);
        const Lts lts = random.lts(8);
        const std::string text = random.formula(3);
        Fixture model(as_model(lts, "P"));
        const Syntax syntax = model.workspace.document().parse(Goal::formula, "f", text);
        CHECK(model.holds("P |= " + text) == Meaning(lts).of(syntax).contains(lts.initial));
    }
}

TEST_CASE("a formula without alternation takes linear work, weak modalities included") {
    constexpr std::uint64_t length = 5000;
    for (const std::string formula :
         {"max X. <<a>>X or [[a]]ff", "min X. [[a]]X", "always eventually [-]ff"}) {
        Fixture model("P(n) = if n < 5000 then (tau.P(n + 1) + a.P(n + 1));");
        CHECK(model.holds("P(0) |= " + formula));
        CHECK(model.budget.work() < 400 * length);
    }
}

TEST_CASE("invariants, deadlocks and divergences have shortest traces") {
    Fixture model("P = a.a.a.0 + b.(c.bad.P + d.rec X. tau.tau.X) + e.e.0;");
    CHECK(actions(model.check("P |= deadlock-free").trace) == "e e");
    const Result broken = model.check("P |= always [bad]ff");
    CHECK(actions(broken.trace) == "b c");
    CHECK(actions(broken.continuation) == "bad");
    CHECK(actions(model.check("P |= max X. [-]X and not <bad>tt").trace) == "b c");
    CHECK(actions(model.check("P |= not possibly <bad>tt").trace) == "b c");
    const Result diverging = model.check("P |= divergence-free");
    CHECK(actions(diverging.trace) == "b d");
    CHECK(actions(diverging.loop) == "tau tau");
    CHECK(actions(model.check("rec X. (a.X + b.c.0) |= eventually <c>tt").loop) == "a");
    CHECK(actions(model.check("b.(a.0 + c.0) |= min X. <->tt and [-a]X").trace) == "b c");
    CHECK(actions(model.check("a.rec X. (b.X + c.0) |= always [a] min X. [-c]X").loop) == "b");
}

TEST_CASE("a silent step is told with its channel, value and components") {
    Fixture model("Sender = c[1]!(2, true).0; Receiver = c[1]?x.hide.0;");
    const Result result = model.check("(Sender | Receiver) \\ {c} [tau/hide] |= deadlock-free");
    REQUIRE(result.trace.size() == 2);
    CHECK(result.trace[0].detail == "Sender sends c[1]!(2,true) to Receiver");
    CHECK(result.trace[1].detail == "Receiver does hide, which is hidden");
}

TEST_CASE("props take values, channels and formulas") {
    Fixture model(R"(
        prop Inv(P) = max X. P and [-]X;
        prop Can(chan c) = <c>tt;
        prop AtMost(n, chan c) = if n == 0 then [c]ff else [c]AtMost(n - 1, c);
        Q = a.'b.Q;
    )");
    CHECK(model.holds("Q |= Inv(Can(a) or Can('b))"));
    CHECK(model.holds("Q |= Inv(Inv(<a>tt => [a]not Can(a)))"));
    CHECK(model.holds("a.a.0 |= AtMost(2, a) and not AtMost(1, a)"));
    CHECK(model.holds(
        "sum i in 1..3: c!i.0 |= (forall i in 1..3: <c!i>tt) and not exists i in 4..5: <c!i>tt"));
    CHECK(model.holds("a.0 + a[1].b.0 |= [\"a\"][b]ff and <a><b>tt"));
    CHECK(model.holds("a.0 |= max X. let A = [a]X in min X. A"));
    CHECK(model.holds("forall i in 1..2: c!i.0 |= <c!i>tt"));
    CHECK(model.check("forall i in 1..3: c!2.0 |= [c!i]ff").explanation.at(0) == "For i = 2:");
}

TEST_CASE("bad formulas are errors, and an unknown action is a warning") {
    Fixture model("P = enter.P;");
    CHECK_CONTAINS(model.check("P |= <enter>X").message, "'X' is not defined");
    CHECK_CONTAINS(model.check("P |= max X. not <enter>X").message, "not monotone in 'X'");
    CHECK_CONTAINS(model.check("P |= max X. let A = X in A => ff").message, "not monotone");
    CHECK_CONTAINS(load_error("prop Bad = min X. X => X;"), "not monotone");
    CHECK_CONTAINS(load_error("prop A = <a>A;"), "defined in terms of itself");
    CHECK(model.holds("P |= max X. not <enter>not X"));
    const Result result = model.check("P |= [entre]ff");
    CHECK(result.verdict == Verdict::holds);
    CHECK_CONTAINS(result.warnings.at(0), "did you mean 'enter'?");
}

TEST_CASE("a prop may be called again inside a fixpoint that is its argument") {
    Fixture model("prop Pos(F) = min X. F or <->X; prop Step(F) = <a>F; A = a.A;");
    CHECK(model.holds("A |= Pos(max Y. <a>Pos(Y))"));
    CHECK_FALSE(model.holds("A |= Pos(min Y. <a>Pos(Y))"));
    CHECK(model.holds("A |= Step(max X. Step(X))"));
    CHECK_FALSE(model.holds("a.a.0 |= Step(max X. Step(X))"));
    CHECK_CONTAINS(Fixture("prop R(F) = <a>R(F);").check("0 |= max X. R(X)").message,
                   "in terms of itself");
}

TEST_CASE("a formula that no one run refutes is told by its false part") {
    const Result result = Fixture().check("a.b.0 |= [a]<b>tt and <b>tt");
    CHECK(result.explanation == std::vector<std::string>{"This part is false: <b>tt",
                                                         "It can start with a, and nothing else."});
}

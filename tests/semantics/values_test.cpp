#include "support/fixture.hpp"

using namespace ccs;
using namespace ccs::test;

TEST_CASE("expressions have their values") {
    Fixture model("type T = {red, green}; fun fact(n) = if n == 0 then 1 else n * fact(n - 1);");
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"1 + 2 * 3", "7"},
        {"-7 / 2", "-4"},
        {"7 / -2", "-4"},
        {"-1 % 5", "4"},
        {"1 % -5", "-4"},
        {"-9223372036854775808 % -1", "0"},
        {"min(2, 1) + max(2, 1) + abs(-4)", "7"},
        {"false and 1 / 0 == 1", "false"},
        {"true or 1", "true"},
        {"not 1 == 2", "true"},
        {"red == 1", "false"},
        {"(1, (red, true))[1][0]", "red"},
        {"fact(5)", "120"},
        {"[1] ++ tail([2, 3])", "[1,3]"},
        {"update((1, 2), 1, len([]))", "(1,0)"},
        {"[i * i for i in 1..4 if i != 2]", "[1,9,16]"},
        {"forall i in 1..0: false", "true"},
        {"exists c in T: c == green", "true"},
        {"(red, 2) in (T, 0..1)", "false"},
        {"[6 / i for i in 0..2 if i > 0]", "[6,3]"}};
    for (const auto& [expression, value] : cases) {
        CHECK(model.reprinted("c!(" + expression + ").0") == "c!" + value + ".0");
    }
}

TEST_CASE("a fault has its place and a trace") {
    Fixture model("P(n) = a.b!(n * 4294967296).P(n * 4294967296);");
    const Result result = model.check("P(1) ~ P(1)");
    CHECK(result.verdict == Verdict::error);
    CHECK_CONTAINS(result.message, "m.ccs:1:13: error: integer overflow");
    CHECK(actions(result.trace) == "a b!4294967296 a");
}

TEST_CASE("each kind of fault is named") {
    Fixture model(
        "P(x) = c!x[2].0; Loop(n) = if n > 0 then Loop(n); Up(n) = if n > 0 then Up(n + 1);"
        "fun f(x) = f(x + 1);",
        {.max_unfolding = 100, .max_domain = 100, .max_components = 10});
    const std::vector<std::tuple<std::string, Verdict, std::string>> cases = {
        {"P((1, 2))", Verdict::error, "the index 2 is out of range"},
        {"P(1)", Verdict::error, "expected a tuple or a list, but the value is 1"},
        {"c!(1 + true).0", Verdict::error, "expected a number"},
        {"if 1 then a.0", Verdict::error, "expected true or false"},
        {"c!(-9223372036854775808 / -1).0", Verdict::error, "overflow"},
        {"c!head([]).0", Verdict::error, "the empty list has no head"},
        {"c?(x, 1).0", Verdict::error, "write c?(x:Type, 1)"},
        {"(c?x.0)[tau/c]", Verdict::error, "needs a type"},
        {"a.Loop(1)", Verdict::error, "unguarded recursion: Loop(1) -> Loop(1)"},
        {"Up(1)", Verdict::unknown, "--max-unfolding): Up(1) -> Up(2)"},
        {"c!f(0).0", Verdict::unknown, "--max-unfolding"},
        {"sum i in 0..100: a.0", Verdict::unknown, "--max-domain"},
        {"c?x:-9223372036854775808..9223372036854775807.0", Verdict::unknown, "--max-domain"},
        {"par i in 0..10: a.0", Verdict::unknown, "--max-components"}};
    for (const auto& [process, verdict, message] : cases) {
        const Result result = model.check(process + " ~ " + process);
        CHECK_MESSAGE(result.verdict == verdict, process);
        CHECK_CONTAINS(result.message, message);
    }
}

TEST_CASE("what never runs has no fault") {
    Fixture model("P(x) = c!(1 / x).0; Q(x) = if x != 0 then P(1 / x);");
    CHECK(model.holds("('a.P(1 / 0)) \\ {a} | b.0 ~ b.0"));
    CHECK(model.holds("Q(0) ~ 0"));
}

TEST_CASE("a restricted input is not expanded over its type") {
    Fixture model("", {.max_domain = 10});
    CHECK(model.holds("(c!999.0 | c?x:0..1000000000.d!x.0) \\ {c} ~ tau.d!999.0"));
    CHECK(model.holds("(c!2.0 | c?x:0..1.a.0) \\ {c} ~ 0"));
    CHECK(model.holds("(c!1.0 | c.a.0 | 'c[0].0) \\ {c} ~ 0"));
}

TEST_CASE("families are restricted and relabelled whole or by member") {
    Fixture model("P = c[1].0 + c[2].0 + c.0; Turn = a.(Turn \\ {b})[c/d];");
    CHECK(model.holds("P \\ {c} ~ 0"));
    CHECK(model.holds("P \\ {c[1]} ~ c[2].0 + c.0"));
    CHECK(model.holds("P[d/c] ~ d[1].0 + d[2].0 + d.0"));
    CHECK(model.holds("P[d/c, e/c[1]] \\ {d} ~ e.0"));
    CHECK(model.holds("P[d[7]/c] \\ {d[7]} ~ d[7, 1].0 + d[7, 2].0"));
    CHECK(model.lts("Turn").size() <= 2);
}

TEST_CASE("values can be named, and tuples taken apart") {
    Fixture model(
        "fun swap(p) = let (a, b) = p: (b, a); P(x) = let y = x + 1: c?x:0..0.d!(x, y).0;");
    CHECK(model.holds("P(4) ~ c?0.d!(0, 5).0"));
    CHECK(model.holds(
        "sum (a, b) in {(1, 2), (3, 4)}: c[a]!swap((a, b)).0 ~ c[1]!(2, 1).0 + c[3]!(4, 3).0"));
    CHECK(model.holds(
        "forall (a, b) in (0..1, 0..1): c![x + y for (x, y) in [(a, b)]].0 |= <c![a + b]>tt"));
    CHECK(model.holds("let.0 ~ let.0"));
}

TEST_CASE("channels can be parameters") {
    Fixture model("Copy(chan from, chan to) = from.'to.Copy(to, from); At(chan c, i) = c[i]!i.0;");
    CHECK(model.holds("Copy(a, b) ~ rec X. a.'b.b.'a.X"));
    CHECK(model.holds("Copy('a, tau) ~ rec X. 'a.tau.tau.a.X"));
    CHECK(model.holds("At(d[1], 2) ~ d[1, 2]!2.0"));
}

TEST_CASE("constants can be overridden, and others follow") {
    Fixture model("const M = N + 1; const N = 1;", {}, {.constants = {{"N", "2 * 2"}}});
    CHECK(model.reprinted("c!M.0") == "c!5.0");
}

TEST_CASE("tau for a channel that receives leaves no variable unbound") {
    Fixture model("P(chan c, x) = c?x:0..1.d!x.0; Q(chan c) = c?x:0..1.d.0;");
    CHECK_CONTAINS(model.check("P(tau, 7) |= <tau><d!7>tt").message, "tau was passed");
    CHECK(model.holds("Q(tau) ~ Q(h)[tau/h]"));
}

TEST_CASE("a variable that is renamed is not captured by one with a prime") {
    Fixture model(
        "X = 0; P = rec X. a.rec X'. (b.X + c.X'); type T = {x};"
        "Q = sum x in 0..1: sum x' in 2..3: d!(x, x').0; R(x', x) = d!(x', x).0;");
    CHECK(model.holds("P |= <a><b><a>tt"));
    CHECK(model.holds("Q |= <d!(0, 2)>tt"));
    CHECK(model.holds("R(1, 2) ~ d!(1, 2).0"));
}

TEST_CASE("domains inside values are not compared by how they are written") {
    CHECK_CONTAINS(load_error("const B = ({1, 2}, 0) == ({2, 1}, 0);"), "a single value");
    CHECK_CONTAINS(load_error("const B = {1, 2} in [{2, 1}];"), "a single value");
}

TEST_CASE("a relabelling may turn a direction, but not of a value") {
    Fixture model("Flip = a.Flip['a/a]; prop NoOne(chan c) = always [c!1]ff;");
    for (const char* query : {"(a.'a.0)['b/a] ~ 'b.b.0", "(a.0)[b/'a] ~ 'b.0", "(a.0)['b/'a] ~ b.0",
                              "(c[1].0)['d/c] ~ 'd[1].0", "((a.0)['a/a] | a.b.0) \\ {a} ~ tau.b.0",
                              "((a.0)['a/a] | 'a.b.0) \\ {a} ~ 0",
                              "(a.0 | 'a.b.0)['c/a] \\ {c} ~ tau.b.0", "Flip ~ rec X. a.'a.X"}) {
        CHECK_MESSAGE(model.holds(query), query);
    }
    for (const char* query :
         {"(c!1.0)['d/c] ~ 0", "a.(c?x:Bool.0)['d/c] ~ 0", "a!1.0 |= NoOne('a)"}) {
        CHECK_CONTAINS(model.check(query).message, "a channel that carries values");
    }
}

TEST_CASE("a relabelling that keeps adding indices is named") {
    const Result result = Fixture("P = a.P[a[1]/a];").check("P[tau/a] ~ rec X. tau.X");
    CHECK(result.verdict == Verdict::unknown);
    CHECK_CONTAINS(result.message, "the relabelling [a[1]/a]");
}

// Constructors, `case`, guarded inputs, slices, parameters' domains and proper ends.

#include <fmt/core.h>

#include "support/fixture.hpp"
#include "support/random.hpp"
#include "terms/print.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

const char* const messages = "type Bit = 0..1; type Msg = {data(Bit, Bit), ack(Bit), nak};";

/// A pattern, the condition on `m` under which it matches, and the value of its `x`. There `m` is
/// a tuple of a tag and two fields.
struct Alternative {
    std::string pattern;
    std::string condition;
    std::string x;
};

Alternative random_alternative(Random& random) {
    const std::vector<Alternative> all = {
        {"data(x, _)", "m[0] == 0", "m[1]"},
        {"data(1, x)", "m[0] == 0 and m[1] == 1", "m[2]"},
        {"data(x, m) when x == m", "m[0] == 0 and m[1] == m[2]", "m[1]"},
        {"data(y, x:{0}) when y > n", "m[0] == 0 and m[2] == 0 and m[1] > n", "m[2]"},
        {"ack(x)", "m[0] == 1", "m[1]"},
        {"ack(x) when x != n", "m[0] == 1 and m[1] != n", "m[1]"},
        {"nak", "m[0] == 2", "x"},
        {"_ when n == 1", "n == 1", "x"}};
    return all[random.below(all.size())];
}

}  // namespace

TEST_CASE("case and guarded inputs agree with conditions on tuples") {
    for (unsigned seed = 0; seed < seeds(80); ++seed) {
        Random random(seed);
        std::string arms;
        std::string values;
        std::string inputs;
        std::string chain;
        std::string sums;
        for (int arm = 0; arm < 3; ++arm) {
            const auto [pattern, condition, x] = random_alternative(random);
            arms += fmt::format("{} => o!({}, x).P(1 - n, x), ", pattern, arm);
            values += fmt::format("{} => ({}, x), ", pattern, arm);
            inputs += fmt::format("c?{}.o!({}, x).G(1 - n, x) + ", pattern, arm);
            chain += fmt::format("if {0} then o!({1}, {2}).Q(1 - n, {2}) else ", condition, arm, x);
            sums +=
                fmt::format("(if {0} then tau.o!({1}, {2}).H(1 - n, {2})) + ", condition, arm, x);
        }
        const std::string text = fmt::format(
            "{0} type Plain = {{(0,0,0), (0,0,1), (0,1,0), (0,1,1), (1,0,0), (1,1,0), (2,0,0)}};"
            "S = c!Msg.S; T = c!Plain.T;"
            "P(n, x) = c?m.case m of {{ {1} _ => o!(3, x).P(n, x) }};"
            "fun f(m, n, x) = case [m][0] of {{ {2} _ => (3, x) }};"
            "F(n, x) = c?m.let (arm, y) = f(m, n, x): o!(arm, y).F(if arm == 3 then n else 1 - n, "
            "y);"
            "Q(n, x) = c?m.{3} o!(3, x).Q(n, x);"
            "G(n, x) = {4} 0; H(n, x) = sum m in Plain: ({5} 0);",
            messages, arms, values, chain, inputs, sums);
        CAPTURE(text);
        Fixture model(text);
        CHECK(model.holds(R"((S | P(0, 0)) \ {c} ~ (T | Q(0, 0)) \ {c})"));
        CHECK(model.holds(R"((S | F(0, 0)) \ {c} ~ (T | Q(0, 0)) \ {c})"));
        CHECK(model.holds(R"((S | G(0, 0)) \ {c} ~ H(0, 0))"));
        for (const char* const call : {"P(0, 1)", "G(1, 0)"}) {
            const Process body = model.program().unfolder.unfold(model.term(call));
            const std::string printed = print(model.program().terms, body);
            CHECK(print(model.program().terms, model.program().parse_printed(printed, "<state>")) ==
                  printed);
            CHECK(model.holds(
                fmt::format(R"((S | {}) \ {{c}} ~ (S | ({})) \ {{c}})", call, printed)));
        }
    }
}

TEST_CASE("messages and case print as they are written") {
    Fixture model(messages);
    for (const std::string text :
         {"c?m.case m of { data(s, x) when s > x => d!ack(x).0 + a.0, nak => 0, _ => b.0 }",
          "c?m.case m of { ack(s) => d!s.0 }", "c?m.d!(case m of { ack(s) => s + 1, _ => 0 }).0",
          "c?data(s, x:Bit) when s == x or x > 0.d!data(x, s).0",
          "c?ms.d![y for case y:Msg in ms].0", "c?ms.d![s for case ack(s) in ms].d!ms[1..2].0"}) {
        CHECK(model.reprinted(text) == text);
    }
}

TEST_CASE("a case on a constant is decided when it is read") {
    Fixture model(messages);
    CHECK(model.reprinted("c?x.d!(case nak of { y:Msg => x, _ => 1 }).0") ==
          "c?x.d!head([x for case y:Msg in [nak]]).0");
    CHECK(model.reprinted("c?x.case 1 of { 0 => a.0, _ => d!x.0 }") == "c?x.d!x.0");
}

TEST_CASE("mistakes with constructors and case are named") {
    const auto error_in = [](const std::string& text) { return load_error(messages + text); };
    CHECK_CONTAINS(error_in("P = c!data(0).0;"), "takes 2");
    CHECK_CONTAINS(error_in("P = c?dat(x, y).0;"), "did you mean 'data'");
    CHECK_CONTAINS(error_in("P = c!frame(0).0;"), "declare it as a constructor");
    CHECK_CONTAINS(error_in("fun f(x) = x; P = c?f(x).0;"), "is a function");
    CHECK_CONTAINS(error_in("P = c?m.case m of { nack => a.0, ack(_) => 0 };"),
                   "no value gets to this arm");
    CHECK_CONTAINS(error_in("P = c?x if x > 0.0;"), "'when'");
    CHECK_CONTAINS(error_in("P = c!_.0;"), "only in a pattern");
    CHECK_CONTAINS(warnings_of("fun next(x) = x; type T = {nxt(1)};"), "declares a constructor");
    CHECK_CONTAINS(Fixture(messages).check("case nak of { ack(_) => 0 } ~ 0").message,
                   "no arm of the case matches nak");
}

TEST_CASE("the new words are still free as names") {
    Fixture model(
        "type T = {case, of, when}; fun end(of) = of; fun data(x) = x + 1; type U = {data(1)};"
        "prop Can(chan a) = <a>tt;"
        "P(until) = case.of.end.when?terminated:U.c!end(until).c![case for case in "
        "[1]].fault-free.0;"
        "assert P(when) ~ case.of.end.when?2.c!when.c![1].fault-free.0;"
        "assert terminated.until.0 |= Can(terminated) and [terminated]Can(until);"
        "assert fault-free.0 |= Can(fault-free);");
    CHECK(model.verdicts() == "hhh");
}

TEST_CASE("a slice has both its ends") {
    Fixture model("const Xs = [5, 6, 7];");
    CHECK(model.reprinted("c!(Xs[1..2], Xs[..0], Xs[1..], Xs[3..], Xs[1..0], Xs[1..][0]).0") ==
          "c!([6,7],[5],[6,7],[],[],6).0");
    for (const std::string slice : {"-1..1", "1..3", "2..0", "4.."}) {
        CHECK_CONTAINS(model.check("c!Xs[" + slice + "].0 ~ 0").message, "is out of range");
    }
}

TEST_CASE("a set can be hidden") {
    Fixture model("set H = {a, c[1]}; set None = {};");
    CHECK(model.holds("(a.'c[1].c[2].b.0)[tau/H, d/b] ~ tau.tau.c[2].d.0"));
    CHECK(model.holds("(a.b.0)[tau/{a, b}][tau/None] ~ tau.tau.0"));
}

TEST_CASE("an underscore in a formula's action is any part") {
    Fixture model(std::string(messages) +
                  "type A = {a_b}; P = d[1, 2]!((0, [1, 2]), a_b, data(0, 1)).0;");
    for (const std::string action :
         {"d!_", "d[_, 2]!(_, _, _)", "d!((_, [_, 2]), a_b, data(_, 1))"}) {
        CHECK(model.holds("P |= <" + action + ">tt"));
    }
    for (const std::string action : {"d?_", "d[_]!_", "d!(_, _)", "d!((_, [_]), _, _)",
                                     "d!(_, _, data(1, _))", "d!(_, _, ack(_))"}) {
        CHECK(model.holds("P |= [" + action + "]ff"));
    }
    CHECK(model.holds("'d.0 |= [d!_]ff"));
}

TEST_CASE("leaving a parameter's domain is a fault, which fault-free finds") {
    Fixture model(
        "fun half(n: {0, 2}) = n / 2; C(top, n: 0..top) = up.C(top, n + 1) + o!half(0).0;"
        "Safe(n: 0..2) = if n < 2 then up.Safe(n + 1); prop Fine = fault-free;");
    const Result found = model.check("C(2, 0) |= Fine and deadlock-free");
    CHECK(found.verdict == Verdict::fails);
    CHECK(actions(found.trace) == "up up up");
    CHECK_CONTAINS(found.explanation.at(0), "'n' of C is 3, which is outside its domain 0..2");
    CHECK(model.check("C(2, 0) |= deadlock-free").verdict == Verdict::error);
    CHECK(model.check("C(2, 0) |= fault-free or <up>tt").verdict == Verdict::error);
    CHECK(model.holds("C(2, 0) |= not fault-free"));
    CHECK(model.holds("Safe(0) |= always fault-free"));
    CHECK_FALSE(model.holds("Safe(0) |= fault-free and deadlock-free"));
    CHECK_FALSE(model.holds("Safe(3) |= fault-free"));
    CHECK_FALSE(model.holds("a.o!half(1).0 |= fault-free"));
}

TEST_CASE("a proper end is no deadlock") {
    Fixture model(R"(import channels;
        end Done = 0; end Server = get?x.'ok.Server; end Both = a.0 | b.0;
        Client(n) = if n == 0 then Done else put!n.ok.Client(n - 1);
        Patient(n) = put!n.ok.Patient(n - 1) \ {put} + if n == 0 then Done;
        Sure = (Client(2) | Fifo(put, get, 1) | Server) \ {put, get, ok};
        Lossy = (Client(2) | LossyFifo(put, get, 1) | Server) \ {put, get, ok};)");
    CHECK(model.holds("Sure |= deadlock-free and eventually terminated"));
    CHECK(model.holds("Lossy |= possibly terminated and not deadlock-free"));
    CHECK(model.check("Lossy |= deadlock-free").trace.size() == 2);
    CHECK(actions(model.check("a.Done + b.c.0 |= deadlock-free").trace) == "b c");
    CHECK(model.holds("a.0 | b.Done |= deadlock-free"));
    CHECK(model.holds(R"(Patient(0) \ {put} |= terminated)"));
    CHECK_FALSE(model.holds(R"(Patient(1) \ {put} |= deadlock-free)"));
    CHECK_FALSE(model.holds("a.0 |= deadlock-free"));
    CHECK(model.holds("Done ~ 0"));
    CHECK(Fixture("end R(chan c) = rec X. c.X;").holds(R"((R(r) | 'r.0) \ {r} |= deadlock-free)"));
    CHECK_CONTAINS(model.check("Both ~ 0").message, "not one sequential component");
}

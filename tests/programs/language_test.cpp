// The language of programs, form by form, and its mistakes.

#include <fmt/core.h>

#include "analysis/model_text.hpp"
#include "base/text.hpp"
#include "support/fixture.hpp"
#include "workspace/outcomes.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

std::string program(const std::string& members) {
    return "program T " + members + " end;";
}

/// With a bar between two outcomes, and a mark if some runs do not end well.
std::string outcomes(const std::string& model) {
    Fixture fixture(model);
    const Outcomes found = outcomes_of(fixture.program(), fixture.term("T"));
    std::vector<std::string> texts;
    for (const std::vector<Component::Parameter>& values : found.finals) {
        std::vector<std::string> parts;
        std::ranges::transform(values, std::back_inserter(parts), &Component::Parameter::value);
        texts.push_back(joined(parts, " "));
    }
    return joined(texts, " | ") + (found.may_deadlock ? " stuck" : "") +
           (found.may_loop ? " loops" : "");
}

std::size_t states(const std::string& members) {
    return Fixture(program(members)).lts("T").size();
}

}  // namespace

TEST_CASE("a step is one read or one write, from left to right") {
    const std::string flip =
        "var x, y: 0..1 := 0; var r: 0..9 := 9; process W x := 1; y := 1 end process R ";
    CHECK(outcomes(program(flip + "r := 2 * x + y end")) == "1 1 0 | 1 1 1 | 1 1 2 | 1 1 3");
    CHECK(outcomes(program(flip + "r := y + 2 * x end")) == "1 1 0 | 1 1 2 | 1 1 3");
    CHECK(outcomes("atomic " + program(flip + "r := 2 * x + y end")) == "1 1 0 | 1 1 2 | 1 1 3");
    CHECK(outcomes(program(flip + "r := let v = x: v + v end")) == "1 1 0 | 1 1 2");
    CHECK(outcomes(program(flip + "r := case x of { 0 => 5, v => v + y } end")) ==
          "1 1 1 | 1 1 2 | 1 1 5");
    CHECK(outcomes(program(flip + "r := len([v for (v, w) in [(1, 0), (2, 1)] if x = w]) end")) ==
          "1 1 1 | 1 1 2");
    CHECK(states("var x: 0..1 := 0; process P if x = 0 or x = 1 or 1 / x = 1 then skip end end") ==
          2);
}

TEST_CASE("local work adds no states, and an endless loop of it diverges") {
    CHECK(states("var x: 0..1 := 0; process P var s: 0..600000 := 0; for j in 1..1000 do s := s + "
                 "j end; while s > 1 do s := s / 2 end; x := s end") == 2);
    CHECK(states("var x: 0..9 := 0; process P var t: 0..9; loop t := x; x := t; x := any 0..9 end "
                 "end") == 30);
    for (const std::string body :
         {"loop end", "l: goto l", "var j: 0..2 := 0; loop j := (j + 1) mod 3 end",
          "await false"}) {
        Fixture model(program("process P " + body + " end"));
        CHECK(model.holds("T |= deadlock-free"));
        CHECK(!model.holds("T |= divergence-free"));
    }
    CHECK(outcomes(program("process P atomic await false end end")) == " stuck");
}

TEST_CASE("procedures take values and variables, and recur") {
    CHECK(outcomes(program(R"(var f: 0..99 := 0;
        procedure fib(n, var r) var a, b: 0..99;
            if n < 2 then r := n else fib(n - 1, a); fib(n - 2, b); r := a + b end
        end
        process P fib(9, f) end)")) == "34");
    CHECK(outcomes(program(R"(var e: Bool := false;
        procedure even(n) if n = 0 then e := true else odd(n - 1) end end
        procedure odd(n) while n > 5 do n := n - 2 end; if n > 0 then even(n - 1) end end
        process P even(10) end)")) == "true");
    CHECK(outcomes(program(R"(var a[1..4]: 0..9 := [1, 2, 3, 3]; var sum: 0..9 := 0;
        procedure add(var v, lo, hi, var r) var l, h: 0..9;
            if lo = hi then r := v[lo] else
                cobegin add(v, lo, (lo + hi) / 2, l) || add(v, (lo + hi) / 2 + 1, hi, h) coend;
                r := l + h
            end
        end
        process P add(a, 1, 4, sum) end)")) == "1 2 3 3 9");
    // The cell is the one that was meant at the call.
    CHECK(outcomes(program("var a[0..1]: 0..1 := 0; var i: 0..1 := 0; procedure f(var c) i := 1; c "
                           ":= 1 end process P f(a[i]) end")) == "1 0 1");
    CHECK(Fixture(program("procedure f() f() end process P f() end"))
              .check("T |= fault-free")
              .verdict == Verdict::unknown);
}

TEST_CASE("the books' further spellings") {
    CHECK(outcomes(program(
              "var n: 0..9 := 0; var a[1..3] := [1, 2, 4]; process P for j in 1..3 except n + 2 do "
              "if j = 3 then n := n + a[j] elsif j = 2 then abort else n := 1 end end end")) ==
          "5 1 2 4");
    CHECK(
        outcomes(program("var x: 0..3 := 1; var r[1..3]: Bool := false; process P r[1] := (x, 2) < "
                         "(1, 3); r[2] := (x, 0) <= (0, 5); r[3] := (x, 1, 1) >= (1, 1, 1) end")) ==
        "1 true false true");
    CHECK(Fixture(program("process P non-critical section; critical section end"))
              .holds("T ~ rec X. (rest[1].X + ask[1].enter[1].exit[1].0)"));
    for (const std::string sort : {"", "mesa"}) {
        CHECK(
            outcomes(program(
                sort +
                " monitor M var woke: 0..2 := 0; condition c[1..2]; procedure sleep() wait(c[2]) "
                "end procedure wake() while woke = 0 and empty(c[1]) and not empty(c[2]) do woke "
                ":= 1; signal(c[2]) end end end process P M.sleep() end process Q M.wake() end")) ==
            "1 stuck");
    }
    // A server that waits for work is at a proper end, and a bare label is the next statement.
    Fixture model(
        program("semaphore work := 1; var x: 0..1 := 0; process P loop end: wait(work); p: while x "
                "= 0 do q: x := 1 end end end"));
    CHECK(model.holds("T |= deadlock-free and always {not (p and q)} and possibly {at(p) and q}"));
}

TEST_CASE("branches share the locals of their process") {
    CHECK(outcomes(program("var r[1..2]: 0..9 := 0; process P(i in 1..2) var n: 0..9 := i; cobegin "
                           "n := n + 1 || n := n + 1 coend; r[i] := n - i; n := 0 end")) ==
          "1 1 0 0 | 1 2 0 0 | 2 1 0 0 | 2 2 0 0");
    Fixture model(
        program("var x, y: 0..1 := 0; process P cobegin a: x := 1 || b: y := 1 coend end"));
    CHECK(model.holds("T |= always {(x = 0 <=> at(P, a)) and (y = 0 <=> b)}"));
    CHECK(model.holds("T |= eventually terminated"));
}

TEST_CASE("an atomic block is one step, whatever is in it") {
    CHECK(outcomes(program(
              "var x: 0..2 := 0; process P atomic for k in 0..2 do x := k end end end")) == "2");
    CHECK(states("var a[1..3]: Bool := false; process P atomic for j in 1..3 do a[j] := any Bool "
                 "end end end") == 9);
    CHECK(outcomes(program("var m, n: 0..30 := 12; process P n := 18; atomic do m > n -> m := m - "
                           "n [] n > m -> n := n - m od end end")) == "6 6");
    CHECK(outcomes(program("var lock: Bool := false; var n: 0..2 := 0; process P(i in 1..2) var "
                           "old: Bool; again: atomic old := lock; lock := true end; if old goto "
                           "again; n := n + 1; lock := false end")) == "false 2 loops");
    CHECK(Fixture(program("var a[1..9]: Bool := false; process P atomic for j in 1..9 do a[j] := "
                          "any Bool end end end"))
              .check("T |= deadlock-free")
              .verdict == Verdict::unknown);
}

TEST_CASE("an atomic step that may never end gives unknown, with its place") {
    for (const std::string body : {"x := any 0..1", "skip"}) {
        const Result result = Fixture(program("var x: 0..1 := 0; process P atomic while x = 0 do " +
                                              body + " end end end"))
                                  .check("T |= deadlock-free");
        CHECK(result.verdict == Verdict::unknown);
        // A sanitizer's frames are so large that the tests' stack ends before the rounds do.
#ifndef CCS_SANITIZED
        CHECK_CONTAINS(result.message, ":1:46: an atomic step");
#endif
    }
}

TEST_CASE("arrays have any domain for their indices, and programs have parameters") {
    CHECK(outcomes("type Side = {left, right};" +
                   program("var a[Side, 0..1]: 0..1 := 0; process P(s in Side, k in 0..1) atomic "
                           "a[s, k] := if s = left then k else 1 - k end end")) == "0 1 1 0");
    Fixture model(R"(
        program Copy(chan from, chan to, size: 1..3)
            var cell: 0..size := 0;
            semaphore full := 0, empty := 1;
            process In loop wait(empty); action from?cell; signal(full) end end
            process Out loop wait(full); action to!cell; signal(empty) end end
        end
        B = a?x:0..1.b!x.B;
        Two = (B[m/b] | B[m/a]) \ {m};)");
    CHECK(model.holds("Copy(a, b, 1) ~~ B"));
    CHECK(model.holds("(Copy(a, m, 1) | Copy(m, b, 1)) \\ {m} ~~ Two"));
    CHECK(model.holds("(a!1.0 | Copy(a, b, 2)) \\ {a} |= always {cell < 2}"));
    CHECK_CONTAINS(model.check("Copy(a, m, 1) | Copy(m, b, 1) |= always {cell = 0}").message,
                   "more than one program");
    Fixture printed(model_text(model.program(), model.term("Copy(a, b, 1) | Two")));
    CHECK(printed.holds("Copy(a, b, 1) ~~ B"));
    CHECK(printed.lts("Main").size() == model.lts("Copy(a, b, 1) | Two").size());
}

TEST_CASE("the names of an encoding take none of the user's") {
    Fixture model("type Odd = {value, new, k, i}; Var_x = 0; P_1 = a.0;" +
                  program("var x: Odd := new; process P action read_x; action write_x!x end"));
    CHECK(model.holds("T ~~ read_x.write_x!new.0"));
    CHECK(model.holds("P_1 ~ a.0"));
    CHECK(Fixture(model_text(model.program(), model.term("T"))).holds("T ~~ read_x.write_x!new.0"));
}

TEST_CASE("the new words and signs leave other models as they were") {
    Fixture model(
        "P(mod, end) = program.var.at.c!(mod + end).0; prop Has(s) = exists v in s: <v1[v]>tt; "
        "assert v1[on].0 |= Has({on});");
    CHECK(model.verdicts() == "h");
    CHECK(model.holds("P(1, 2) ~ program.var.at.c!3.0"));
    CHECK_CONTAINS(load_error("P = if 1 = 1 then a.0;"), "==");
}

TEST_CASE("formulas see labels and locals, and add no behaviour") {
    Fixture model(program(R"(var x, y: 0..1 := 0;
        procedure put(var v) inner: v := 1 end
        process P(i in 1..2) var r: 0..1 := 0;
            outer: if i = 1 then put(x) else put(y) end;
            r := if i = 1 then y else x;
            cs: skip;
            for j in 1..2 do maybe: if j = 3 then x := 0 end end
        end)"));
    CHECK(model.holds("T |= always (terminated => {P(1).r = 1 or P(2).r = 1})"));
    CHECK(model.holds("T |= possibly (terminated and {P(1).r = 0})"));
    CHECK(model.holds("T |= {at(P(1), outer) and at(P(1), inner)}"));
    CHECK(model.holds("T |= possibly {at(P(1), cs) and at(P(2), cs)}"));
    CHECK(model.holds("T |= forall j in 1..2: eventually {at(P(2), maybe) and P(2).j = j}"));
    CHECK(model.holds("T |= always ({forall i in 1..2: at(P(i), end)} => terminated and [-]ff)"));
    CHECK(model.holds("T |= divergence-free"));
    CHECK(model.check("T |= always {x < 2}").sizes[0].states == model.lts("T").size());
    for (const auto& [query, cause] : std::vector<std::pair<std::string, std::string>>{
             {"T |= {at(P(3), cs)}", "has no process P(3)"},
             {"T |= {at(P(1), sc)}", "no program has a label 'sc'"},
             {"T |= {r = 0}", "P(...).r"},
             {"a.0 |= {x = 0}", "has no variable x"},
             {"T |= {x}", "expected a truth value"},
             {"T |= always not {x = true}", "compares a number"},
             {"T |= always x = 1", "in braces"}}) {
        CHECK_CONTAINS(model.check(query).message, cause);
    }
}

TEST_CASE("a local that is passed by var is seen as it is written") {
    for (const std::string body : {"o := 1; x := 1; x := 2; if n > 0 then f(n - 1, o) end",
                                   "cobegin o := 1; x := 1; x := 2 || skip coend"}) {
        CHECK(Fixture(program("var x: 0..2 := 0; procedure f(n, var o) " + body +
                              " end process P var l: 0..1 := 0; f(1, l) end"))
                  .holds("T |= always {x = 1 => P.l = 1}"));
    }
}

TEST_CASE("a program with any starts at every value, before anything else happens") {
    for (const std::string engine : {"explicit", "symbolic"}) {
        Fixture model(program("var x: 1..2 := any; var y: 0..2 := 0; process P var j: 0..1 := any; "
                              "action a; l: y := x; action b!x end"),
                      {}, {.engine = engine});
        CHECK(model.holds("T |= {y = 0} and always ({x = 1} => always {x = 1})"));
        CHECK(model.holds("T |= {x = 1} or {x = 2}"));
        CHECK(model.holds("T |= forall v in 1..2: possibly {y = v and P.j = 1}"));
        CHECK(model.holds("T |= {x = 2} leadsto {y = 2}"));
        CHECK(!model.holds("T |= eventually {x = 1}"));
        CHECK(!model.holds("T |= not possibly {x = 2}"));
        CHECK(
            model.holds("T |= (tt => possibly {x = 2}) and (ff or <<b!1>>ff or possibly {x = 1}) "
                        "and <a><<b!2>>{y = 2}"));
        CHECK_CONTAINS(model.check("T |= {x = 1} => possibly {y = 2}").warnings.at(0),
                       "several first states");
    }
    CHECK(Fixture(program("var x: 1..2 := any; process P action a; action b!x end"))
              .holds("T ~~ tau.a.b!1.0 + tau.a.b!2.0"));
}

TEST_CASE("a fault is told at its place in the program") {
    for (const auto& [statement, cause] : std::vector<std::pair<std::string, std::string>>{
             {"x := x + 2", "'x' would be 2, which is outside its domain 0..1"},
             {"x := any 0..2", "'x' would be 2"},
             {"j := x + 2", "'j' would be 2"},
             {"atomic x := 1; x := x + 1 end", "'x' would be 2"},
             {"a[x] := 0", "the index of a[x] is 0, which is outside 1..2"},
             {"assert x = 1", "'assert x = 1' is false"},
             {"abort", "the program aborts"},
             {"if x = 1 -> skip [] x = 2 -> skip fi", "no guard is true"},
             {"f(1 / x)", "division by zero"},
             {"j := any 1..x", "no value to choose"}}) {
        Fixture model(
            program("var x: 0..1 := 0; var a[1..2]: 0..1 := 0; procedure f(n) end process P var j: "
                    "0..1 := 0; x := 0;\n" +
                    statement + " end"));
        const Result result = model.check("T |= fault-free");
        REQUIRE(result.verdict == Verdict::fails);
        CHECK_CONTAINS(result.explanation[0], cause);
        CHECK_CONTAINS(result.explanation[1], ":2:");
        CHECK(model.check("T |= always {x < 5}").verdict == Verdict::error);
    }
}

TEST_CASE("a mistake is told at its place in the program") {
    const std::string members =
        "var x: 0..1 := 0; var a[1..2]: Bool := false; safe var z: Bool := false; semaphore s := "
        "1; monitor M var m: Bool := true; condition c; procedure p() end end procedure f(n, var "
        "v) end process P(i in 1..2)\n";
    for (const auto& [statement, report] : std::vector<std::pair<std::string, std::string>>{
             {"x := true", "2:6: error: expected a number, but this is a truth value"},
             {"if x then skip end", "2:4: error: expected a truth value"},
             {"await a[1] = 1", "2:7: error: this compares a truth value with a number"},
             {"x := a[true]", "2:6: error: expected a number"},
             {"goto nowhere", "2:6: error: there is no label 'nowhere'"},
             {"wait(c)", "2:6: error: 'c' is a condition of the monitor M"},
             {"wait(M.c)", "2:6: error: 'c' is a condition of the monitor M"},
             {"m := true", "2:1: error: 'm' is a variable of the monitor M"},
             {"y := 1", "2:1: error: 'y' is not declared"},
             {"i := 1", "2:1: error: 'i' is a parameter"},
             {"x[1] := 1", "is not an array"},
             {"a := true", "needs an index"},
             {"x := s", "2:6: error: 's' is a semaphore"},
             {"wait(x)", "needs a semaphore or a condition"},
             {"p()", "M.p"},
             {"f(1)", "takes 2 arguments"},
             {"f(1, 2)", "2:6: error: expected a variable"},
             {"f(a, x)", "only to a var parameter"},
             {"l: skip; l: skip", "2:10: error: 'l' is defined twice"},
             {"goto l; for j in 1..2 do l: skip end", "cannot enter"},
             {"l: region x do goto l end", "cannot leave"},
             {"atomic x := 1; await x = 1 end", "2:16: error: an await"},
             {"atomic wait(s) end", "2:8: error: this takes a step"},
             {"atomic z := true end", "'z' is safe"},
             {"x = 1", "x := x + 1"},
             {"x := 1\nx := 0", "2:7: error: expected ';'"},
             {"loop skip", "an 'end' is missing"},
             {"  while x = 0 do\n    skip\n end\n process Q skip", "the 'while' on line 2"},
             {"for j := 1 to 2 do end", "for j in 1..N"},
             {"P(s)", "wait(s)"}}) {
        const std::string error = load_error(program(members + statement + " end"));
        CHECK_CONTAINS(error, report);
        CHECK(!contains(error, "<program>"));
        CHECK(error.find("error:") == error.rfind("error:"));
    }
    const std::string all = load_error(program(
        "var x: 0..1 := 0; procedure unused() goto l end\nprocess P x := true;\ny := 1 end"));
    CHECK((contains(all, "1:53:") && contains(all, "2:16:") && contains(all, "3:1:")));
    CHECK_CONTAINS(warnings_of(program(
                       "var v, w: Bool := false; process P region v when w do end; w := true end")),
                   "goes unnoticed");
}

TEST_CASE("a file without asserts gets the standard report") {
    const auto report = [](const std::string& members) {
        return Fixture(program(members)).verdicts();
    };
    const std::string flags =
        "var c[1..2]: Bool := false; var turn: 1..2 := 1; process P(i in 1..2) loop noncritical; ";
    CHECK(report(flags + "await turn = i; critical; turn := 3 - i end end") == "hhhhfff");
    CHECK(report(flags + "await not c[3 - i]; c[i] := true; critical; c[i] := false end end") ==
          "hhfhhfh");
    CHECK(report(flags + "c[i] := true; await not c[3 - i]; critical; c[i] := false end end") ==
          "hhhfffh");
    CHECK(report(flags + "c[i] := true; turn := i; await not c[3 - i] or turn != i; critical; c[i] "
                         ":= false end end") == "hhhhhhh");
    // Two processes have one `enter[1]`, or nobody asks, or all end.
    const std::string turn = "wait(s); critical; signal(s)";
    const auto two = [&](const std::string& sort, const std::string& body) {
        return report(
            fmt::format("{} s := 1; process A(i in 1..1) {} end process B(i in 1..1) {} end", sort,
                        body, body));
    };
    CHECK(two("semaphore", "loop noncritical; " + turn + " end") == "hhhhhfh");
    CHECK(two("fifo semaphore", "loop " + turn + " end") == "hhhhhhh");
    CHECK(two("semaphore", "noncritical; " + turn) == "hhhhhhh");
    for (const std::string action : {"enter", "ask[i]", "exit!i"}) {
        CHECK(two("semaphore", "loop noncritical; action " + action + "; " + turn + " end") ==
              "hhu");
    }
    CHECK(report("process P abort end") == "f");
    CHECK_CONTAINS(warnings_of(program("process P critical: skip end")),
                   "mutual exclusion is not checked");
    CHECK(
        Fixture("program T(n: 1..2) semaphore s := n - 1; process P wait(s) end end").verdicts() ==
        "hf");
    CHECK(Fixture("program T(n: 0..1) process P(i in 1..n) loop noncritical; critical end end end")
              .verdicts() == "hhhhhhh");
    CHECK(report("var x: Bool := true; process P(i in 1..2) l: if i = 1 and x then skip end end") ==
          "hh");
    CHECK(Fixture("program T(n) process P end end").verdicts() == "u");
}

#include "support/fixture.hpp"

using namespace ccs;
using namespace ccs::test;

TEST_CASE("an error has a place, the line, a caret and a suggestion") {
    CHECK(load_error("Sender = a.0;\nSystem = (Sender | Sendr) \\ {a};\n") ==
          "m.ccs:2:20: error: 'Sendr' is not defined\n"
          "    2 | System = (Sender | Sendr) \\ {a};\n"
          "      |                    ^^^^^ did you mean 'Sender'?");
}

TEST_CASE("mistakes are named in a user's words") {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"P = a.;", "1:7: error: expected a process, but found ';'"},
        {"P = (a.0;", "1:9: error: expected ')', but found ';'"},
        {"P = a.0 +", "expected a process, but found the end of the text"},
        {"P = a.0\nQ = b.0;", "1:8: error: expected ';' at the end of the statement"},
        {"P = a.0 * note\n\nassert P ~ P;", "1:8: error: expected ';'"},
        {"p = a.0;", "write 'P'"},
        {"agent p = a.0;", "write 'P'"},
        {"P = a.b;", "write 'b.0' to stop after it, or 'B' if it is a process"},
        {"P = tau + b.0;", "add '.0' here"},
        {"P = A.0;", "an action starts in lower case: 'a'"},
        {"P = a.nil;", "the process that does nothing is 0"},
        {"P = a.STOP;", "the process that does nothing is 0"},
        {"P(x) = c!x+1.0;", "c!(x + 1)"},
        {"P(n) = if n = 0 then a.0;", "compare with =="},
        {"prop A = <a>true;", "write tt or ff"},
        {"prop A = tt; assert 0 |= A && A;", "write 'and'"},
        {"P = (a.0) / {a};", "a restriction is written"},
        {"N = 3;", "start with 'const'"},
        {"# note\nP = 0;", "a comment starts with //"},
        {"P = a!.P;", "--dialect caal"},
        {"P = a?.P;", "--dialect caal"},
        {"P = 'tau.0;", "'tau' is not a channel"},
        {"P = a.0 \\ {tau};", "'tau' is not a channel"},
        {"P = 'c!1.0;", "with no apostrophe"},
        {"P(x) = P(1 2);", "1:12: error: expected ',' or ')', but found '2'"},
        {"P = if true a.0;", "expected 'then'"},
        {"P = c!(1 +).0;", "expected a value, but found ')'"},
        {"asert P ~ P;", "did you mean 'assert'?"},
        {"assert a.0;", "expected a relation"},
        {"P = a.0; P = b.0;", "'P' is defined twice"},
        {"const N = 1; N = 0;", "'N' is defined twice"},
        {"P(x) = 0; Q = P(1, 2);", "'P' takes 1 argument, but is given 2"},
        {"P(x) = 0; Q = P;", "'P' takes 1 argument, but is given 0"},
        {"P(x, x) = 0;", "the parameter 'x' is named twice"},
        {"P = c?(x, x).0;", "'x' is bound twice"},
        {"P(count) = c!cuont.0;", "did you mean 'count'?"},
        {"P = Q + a.0; Q = b.0 | P;", "unguarded recursion: P -> Q -> P"},
        {"P = rec X. (X + a.0);", "unguarded recursion: X -> X"},
        {"const A = B; const B = A + 1;", "defined in terms of itself"},
        {"const N = 1 / 0;", "1:11: error: division by zero"},
        {"const N = 99999999999999999999;", "does not fit in 64 bits"},
        {"type T = 3;", "expected a type, a range, a set or a list"},
        {"const N = 1; P = a.N;", "'N' is a constant, but a process is needed here"},
        {"P = a.0 \\ L;", "'L' is not defined"},
        {"P = (a.0)[b/a, c/a];", "'a' is renamed twice"},
        {"P = a.0 || b.0;", "a single |"},
        {"P = (a.0) \\ {a, 'a};", "both its directions"},
        {"P = 0; Q = P[a->b];", "write [b/a]"},
        {"P = (a.0 + b.0).c.0;", "into each branch"},
        {"C(0) = 0;", "one definition with cases"},
        {"assert 0 |= AG <->tt;", "write 'always F'"},
        {"prop A = EF(tt);", "write 'possibly F'"},
        {"set L = {a?};", "covers both directions"},
        {"P = inC x.P;", "write inC?x"},
        {"P = 'outC x.P;", "write outC!x"},
        {"P = c!⟨1,2⟩.0;", "round brackets: (1,2)"},
        {"P = (a.0)[b/tau];", "tau cannot be renamed"},
    };
    for (const auto& [text, message] : cases) {
        CHECK_CONTAINS(load_error(text), message);
    }
}

TEST_CASE("a star is a comment wherever it cannot multiply") {
    Fixture model(
        "* one\nconst N = 2 * 3; * two\nP = c!N * three\n . d!(N * * four\n 2).0 // five\n;");
    CHECK(model.holds("P ~ c!6.d!12.0"));
}

TEST_CASE("a hyphen is a letter of a name but a minus in an expression") {
    Fixture model("const N = 3; Dekker-2 = a-b#1.c!(N-1).S'; S' = 0;");
    CHECK(model.holds("Dekker-2 ~ a-b#1.c!2.0"));
}

TEST_CASE("an assert is shown without its comments") {
    Fixture model("assert a.0 * left\n   ~ a.0 // right\n;");
    model.workspace.check_all([](const Answer& result) { CHECK(result.query == "a.0 ~ a.0"); });
}

TEST_CASE("deep nesting is refused by name, and long chains are not nesting") {
    CHECK_CONTAINS(
        load_error("P = " + std::string(60, '(') + "0" + std::string(60, ')'), {.max_nesting = 50}),
        "--max-nesting");
    std::string chain;
    for (int prefix = 0; prefix < 20'000; ++prefix) {
        chain += "a.";
    }
    Fixture model("P(x) = " + chain + "c!x.0;", {.max_nesting = 50});
    CHECK(model.lts("P(1)").size() == 20'002);
}

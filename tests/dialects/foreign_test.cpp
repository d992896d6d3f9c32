// pseuCo, CWB-NC and .aut files as models, and each dialect in our language.

#include "equiv/bisimulation.hpp"
#include "support/fixture.hpp"
#include "support/process.hpp"
#include "support/random.hpp"
#include "workspace/conversion.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

/// The process of the model is the one in our language, and so it is after conversion.
void check_meaning(const std::string& model, const std::string& process, const std::string& ours) {
    INFO(model);
    Fixture original(model);
    Fixture moved(converted(original.workspace).text);
    Fixture expected;
    for (Fixture* const each : {&original, &moved}) {
        CHECK(compare(unite(each->lts(process), expected.lts(ours), expected.budget),
                      Relation::strong, expected.budget)
                  .holds);
    }
}

std::string in_utf16(const std::string& text) {
    std::string wide = "\xFF\xFE";
    for (const char letter : text) {
        wide += letter == '\n' ? std::string("\r\0\n\0", 4) : std::string{letter, '\0'};
    }
    return wide;
}

}  // namespace

TEST_CASE("pseuCo's processes mean what they do there") {
    for (const auto& [model, ours] : std::vector<std::pair<std::string, std::string>>{
             {"a!.0 + b?.0 | c!", "('a.0 + b.0) | 'c.0"},
             {"a!.b!.0 \\ {a}", "0"},
             {"(a.0 | a!.0 | a?.i.0) \\ {a}", "tau.tau.0"},
             {"(a!1 | a?.b!) \\ {a}", "0"},
             {"(a!.1 | b!.1) ; c!.1", "'a.'b.tau.'c.e.0 + 'b.'a.tau.'c.e.0"},
             {"(1 | 0) ; a!", "0"},
             {"(a!.1 + 1) \\ {*}", "e.0"},
             {"(a!.b!.0 + c!.0) \\ {*, a}", "'a.0"},
             {"range R := 1..2\nin?x:R.out!x * 2.0", "in?1.out!2.0 + in?2.out!4.0"},
             {"(c!3 | c?x:0..2.a!) \\ {c}", "0"},
             {"((c!1) + (c!2) | c?(1 + 1).a!) \\ {c}", "tau.'a.0"},
             {"C[n:0..1] := up!.C[n + 1]\nC[0]", "'up.'up.0"},
             {"C[n] := when (n < 1) up!.C[n + 1] + when (n > 0) stop!\nC[0]", "'up.'stop.0"},
             {"a!(-7 / 2).a!(-7 % 2).0", "a!(-4).a!(-1).0"},
             {"X[s] := a!s ^ 1 ^ true\nX[\"n\"]", "a!\"n1true\".0"},
             {"F[c, d] := c?x:0..0.d(x)!x\nF[p, q]", "p?0.q[0]!0.0"},
             {"# one\n// two\n(* three (* four *) *) a!", "'a.0"},
             {"Main := a!.0\nMain | b!", "'a.0 | 'b.0"},
             {"a!.Missing", "'a.0"},
             {"P[e] := a!.1\nP[z] ; b!", "'a.tau.'b.0"},
             {"Main[x] := a!x.0\nMain", "0"},
             {"(* the\nproc that runs *) a!", "'a.0"},
             {"a.b.0 + c.0", "a.b.0 + c.0"},
         }) {
        check_meaning(model, "Main", ours);
    }
    CHECK_CONTAINS(warnings_of("a!.Missing"), "is 0 as in pseuCo");
    CHECK_CONTAINS(load_error("X := i!.0\nX"), "1:6: error: 'i' is the silent action");
    CHECK_CONTAINS(load_error("a?x:R.0"), "1:5: error: 'R' is not defined");
    CHECK_CONTAINS(load_error("a?x:2..1.0"), "ends before it starts");
    CHECK_CONTAINS(load_error("P[c] := c!.0\nP[1]"), "1:9: error: 'c' holds a value");
    CHECK_CONTAINS(load_error("a?x:0..1.x!"), "1:10: error: 'x' holds a value");
    std::string unclosed = "P := a!.0\n";
    for (int level = 0; level < 60; ++level) {
        unclosed += "(* ";
    }
    CHECK_CONTAINS(load_error(unclosed), "error");
    CHECK_CONTAINS(
        Fixture("P := a!.P ; b!\nP", {.max_components = 1000}).check("P |= deadlock-free").message,
        "nested more than 50 deep");
    CHECK(Fixture("a?x.0").check("Main |= deadlock-free").verdict == Verdict::error);
}

TEST_CASE("CWB-NC's processes mean what they do there") {
    for (const auto& [model, ours] : std::vector<std::pair<std::string, std::string>>{
             {"proc P = a.t.nil + 'b.nil | c.nil", "a.tau.0 + ('b.0 | c.0)"},
             {"proc P = a.b.nil \\ {a}", "0"},
             {"proc P = a.q[b/a] proc q = a.nil", "a.b.0"},
             {"set l = {a}\nproc P = (a.nil | 'a.b.nil) \\ l", "tau.b.0"},
             {"proc P = X where X = a.Y and Y = b.X end", "rec X. a.b.X"},
             {"proc Q = a.X proc X = b.nil proc P = Q + (Q where X = c.nil end)", "a.b.0 + a.c.0"},
             {"proc P = a.nil proc P = b.nil", "b.0"},
             {"proc Unused = Missing proc P = Send.nil", "\"Send\".0"},
             {"proc P = Aut(start = 01, 00: b {1} 1: a {0, 2})", "rec X. (a.b.X + a.0)"},
         }) {
        check_meaning(model, "P", ours);
    }
    CHECK(Fixture("proc P = a.Spec proc spec = b.nil").check("P ~ 0").verdict == Verdict::error);
    CHECK(Fixture("proc P = Missing").check("P ~ 0").verdict == Verdict::error);
}

TEST_CASE("a query may be in our spelling or in the model's") {
    Fixture pseuco("X[n] := a!n.i.0\nX[1]");
    CHECK(pseuco.holds("Main ~ a!1.tau.0"));
    CHECK(pseuco.holds("X[1] ~ a!1.i.0"));
    CHECK(pseuco.holds("X(2) |= <a!2><tau>tt"));
    Fixture nc("proc spec = a.t.nil");
    CHECK(nc.holds("spec ~ a.t.nil"));
    CHECK(nc.holds("Spec ~ a.tau.0"));
    CHECK(nc.holds("not spec ~ nil"));
    CHECK(Fixture("range R := 0..1\na?x:R").holds("Main ~ a?x:R.0"));
}

TEST_CASE("a query that would not mean what it does in the file is refused") {
    const auto refusal = [](const std::string& model, const std::string& query) {
        return Fixture(model).check(query).message;
    };
    const std::string three = "P := a!\nQ := b!.0\nH[c] := c!.0 \\ {*, a}\nP + Q | H[a]";
    CHECK_CONTAINS(refusal(three, "Main ~ P + Q | P"), "groups this otherwise");
    CHECK_CONTAINS(refusal(three, "a!1.0 \\ {a} ~ 0"), "groups this otherwise");
    CHECK_CONTAINS(refusal(three, "P ; b! ~ 0"), "never runs 'P' before");
    CHECK_CONTAINS(refusal(three, "H(z) ~ 0"), "has no channel 'z'");
    CHECK_CONTAINS(refusal("proc P = b.nil", "P ~ a.P \\ {a}"), "groups this otherwise");
    CHECK_CONTAINS(refusal("proc P = b.nil", "P ~ t.0"), "means something else");
    CHECK(Fixture(three).holds("Main ~ (P + Q) | H(a)"));
    CHECK(Fixture(three).holds("not Main ~ P + (Q | a.(P \\ {b}))"));
}

TEST_CASE("the files of other tools read the same however they were saved") {
    for (const std::string text : {"# note\nP := a!.i.P\nP\n", "* note\nproc Main = 'a.t.Main\n",
                                   "des (0, 2, 2)\n(0, \"'a\", 1)\n(1, i, 0)\n"}) {
        std::string old_mac = text;
        std::ranges::replace(old_mac, '\n', '\r');
        for (const std::string& saved : {text, "\xEF\xBB\xBF" + text, in_utf16(text), old_mac}) {
            CHECK_MESSAGE(Fixture(saved).holds("Main ~ rec X. 'a.tau.X"), saved);
        }
    }
    CHECK(Fixture("proc P = \u2019a.\u03C4.nil").holds("P ~ 'a.tau.0"));
    CHECK(Fixture("P :=\u00A0a!.\u03C4.0\nP").holds("Main ~ 'a.tau.0"));
}

TEST_CASE("an .aut file is the system that it lists, as a model and converted") {
    for (unsigned seed = 0; seed < 60; ++seed) {
        Lts lts = Random(seed).lts(8);
        lts.labels = as_labels({"tau", "send(d1, true)", seed % 2 == 0 ? "c!1" : "1",
                                seed % 3 == 0 ? "c!max(1,2)" : "'a"});
        Fixture original(aut_text(lts));
        Fixture moved(converted(original.workspace).text);
        for (Fixture* const each : {&original, &moved}) {
            REQUIRE(
                compare(unite(lts, each->lts("Main"), each->budget), Relation::strong, each->budget)
                    .holds);
        }
    }
}

TEST_CASE("the labels of an .aut file are not taken for time or for values in silence") {
    Fixture model("des (0, 3, 3)\n(0, 1, 1)\n(1, 2, 2)\n(0, \"'c(1)\", 0)\n");
    CHECK_CONTAINS(model.check("Main |= [1][2]ff").message, "is a label of the model");
    CHECK(model.holds("Main |= <1><\"2\">tt and <'c(1)>tt"));
    CHECK_CONTAINS(warnings_of("des (0, 1, 1)\n(0, 1, 0)\n"), "an action like any other");
}

TEST_CASE("an .aut file is composed, compared, stepped and written for CADP") {
    const Folder folder;
    const std::string cell =
        folder.file("cell.aut", "des (0, 3, 3)\n(0, \"r(1)\", 1)\n(1, i, 2)\n(2, \"out!1\", 0)\n");
    const std::string model = folder.file("m.ccs", R"x(import "cell.aut" as Cell;
        assert (Cell | '"r(1)".out?x.got!x.0) \ {"r(1)", out} ~~ got!1.0;
        assert Cell#1 |= <tau><out!1><"r(1)">tt;)x");
    CHECK_CONTAINS(run({"ccs-check", model}).out, "2 hold");
    CHECK_CONTAINS(run({"ccs-check", cell, "--tau", "r", "-q", "Main ~~ rec X. out!1.X"}).out,
                   "1 holds");
    CHECK_CONTAINS(run({"ccs-check", "--spectrum", cell, cell}).out, "div-branching");
    CHECK_CONTAINS(run({"ccs-step", cell}, "quit\n").out, "r(1)");
    CHECK_CONTAINS(run({"ccs-lts", model, "Cell", "--format", "aut", "--cadp"}).out, "(1,i,2)");
    CHECK_CONTAINS(run({"ccs-lts", "i.0", "--format", "aut", "--cadp"}).err, "relabel it first");
    CHECK_CONTAINS(run({"ccs-check", folder.file("n.ccs", "import \"cell.aut\";")}).err, "as X;");
}

TEST_CASE("coverage counts every claim of a script, and a termination that is consumed") {
    for (const char* const text :
         {"agent V = a.V; eq(V, V); agent W = b.0; eq(W, W);",
          R"({"ccs": "A = a.A;", "properties": [{"className": "HML", "options":
              {"process": "A", "definitions": "X max= <a>X;", "topFormula": "X;"}}]})",
          "termination done; A = a.done.0; S = A >> b.0; assert S ~~ a.b.0;"}) {
        const Coverage found = Fixture(text).workspace.coverage({});
        CHECK_MESSAGE(found.definitions.size() + found.branches.size() == 0, text);
    }
}

TEST_CASE("colours tell '@' from 0 where the relation does") {
    const auto classes = [](const std::string& relation) {
        return run({"ccs-lts", "a.@ + b.0", "--color", relation, "--format", "json"}).out;
    };
    CHECK(classes("diveq").find(R"("class": 2)") != std::string::npos);
    CHECK(classes("weak").find(R"("class": 2)") == std::string::npos);
}

TEST_CASE("converted claims keep their verdicts") {
    for (
        const char* const text :
        {"agent B(x, y) = x.'y.B(x, y); relabel R = [c/a]; prop Box(P) = max(X. P & [-]X);"
         "eq(B(a, b)[R], B(c, b)); cp(B(a, b), Box(<a>T)); mustpre(@, B(a, b)); stable(tau.0);",
         R"({"ccs": "P = a!.2.P;", "inputMode": "TCCS", "properties": [{"className": "HML", "options":
              {"process": "P", "definitions": "X max= [a!]<<2>>X;", "topFormula": "X;"}}]})",
         "type T = {red, blue}; P = c!red.d.P; assert P |= [c!blue]ff and <c!_>tt; assert P |= 'c "
         "leadsto d, e;",
         "Y = z.0; F(agent Y) = a.Y; Rep(n, agent X) = if n == 0 then X else Rep(n - 1, F(X));"
         "assert Rep(2, Y) ~ a.a.z.0;",
         "import semaphores; const N = 2; P(n) = if n < N then a.P(n + 1);"
         "assert forall i in 0..0: P(i) ~ a.a.0; assert not P(0) |= deadlock-free;"}) {
        Fixture original(text);
        const std::string ours = converted(original.workspace).text;
        CHECK_MESSAGE(Fixture(ours).verdicts() == original.verdicts(), ours);
    }
    Fixture broken("proc P = a.Missing");
    CHECK(converted(broken.workspace).warnings.size() == 1);
    Fixture script("agent P = a.0; sort P;");
    CHECK_CONTAINS(converted(script.workspace).text, "// left out: sort P");
}

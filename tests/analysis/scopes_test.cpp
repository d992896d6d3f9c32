#include "algebra/equations.hpp"
#include "algebra/expander.hpp"
#include "base/text.hpp"
#include "dialects/standard_library.hpp"
#include "evidence/verifier.hpp"
#include "render/steps/typeset.hpp"
#include "support/fixture.hpp"
#include "support/process.hpp"
#include "terms/print.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

/// Writes the witness of a query in one session, and verifies it in another.
Verdict verified(const std::string& model, const std::string& query) {
    Fixture writer(model);
    std::vector<Witness> witnesses;
    writer.workspace.on_holds = [&](Program& program, const Query& holding, Answer& /*result*/) {
        witnesses.push_back(witness_of(program, holding));
    };
    REQUIRE(writer.holds(query));
    Answer result;
    verify(witnesses.at(0), Fixture(model).program(), result);
    return result.verdict;
}

}  // namespace

TEST_CASE("a module means the same whatever its importer declares") {
    CHECK_FALSE(Fixture("import channels; type Line = {m, e, s, i};"
                        "Sys = (put!s.0 | get?v.'bad.0 | Fifo(put, get, 1)) \\ {put, get};")
                    .holds("Sys |= always ['bad]ff"));
    CHECK(Fixture("import lists; fun max(a, b) = a;")
              .holds("c!(largest([1, 2]), max(1, 2)).0 ~ c!(2, 1).0"));
    CHECK(Fixture("import properties; prop Precedes(chan a, chan b) = tt;")
              .holds("i.i.0 |= Precedes(o, i) and not Exclusive(i, o)"));
}

TEST_CASE("no module declares a symbol, which its importer would not see") {
    for (const StandardModule& module : standard_library()) {
        Budget budget(system_host());
        Document document(budget);
        CHECK(symbols_declared_in(document.parse(Goal::model, "m", module.text)).empty());
    }
}

TEST_CASE("a user may reuse the names of a module, and otherwise has them") {
    Fixture model("import channels; Holding = a.Holding;");
    CHECK(model.holds("Holding ~ a.Holding"));
    CHECK(model.holds("(p!1.0 | Fifo(p, g, 1)) \\ {p} ~~ g!1.0"));
    CHECK(Fixture("import channels;").holds("Holding(p, g, 0, [1], false, false) ~ g!1.0"));

    const Folder folder;
    const std::string other = folder.file("other.ccs", "import lists; const Sum = total([1, 2]);");
    CHECK(Fixture("import " + in_quotes(other) + "; fun total(xs) = 0;")
              .holds("c!(Sum, total([1])).0 ~ c!(3, 0).0"));
}

TEST_CASE("no assert or query changes what a definition or another claim means") {
    const std::string system = "Sys = (c?x.'bad.0 | c!1.0) \\ {c};";
    CHECK(Fixture(system + "assert Sys |= always ['bad]ff; assert (c?x.a.0 | c!1.0) \\ {c} ~~ a.0;"
                           "assert forall v in {x, y}: (c?x.a.0 | c!1.0) \\ {c} ~ 0;")
              .verdicts() == "fhh");
    Fixture model(system);
    CHECK(model.holds("forall v in {x}: Sys ~~ 'bad.0"));
    CHECK(model.check("c!x.0 ~ 0").verdict == Verdict::error);
    model.term("sum v in {x}: 0");
    CHECK(model.holds("(c?x.a.0 | c!1.0) \\ {c} ~~ a.0"));
}

TEST_CASE("a symbol that an assert declares can still be used as one") {
    CHECK(Fixture("P = c!red.0; Q = c?red.a.0; assert forall v in {red, blue}: 0 ~ 0;"
                  "assert (c!blue.0 | Q) \\ {c} ~ 0; assert (P | Q) \\ {c} ~~ a.0;")
              .verdicts() == "hhh");
}

TEST_CASE("a constant's new value changes no pattern") {
    CHECK(Fixture("P = c?x.bad.0; const K = 0; assert forall v in {x}: e!v.0 ~ e!K.0;", {},
                  {.constants = {{"K", "x"}}})
              .holds("(P | c!1.0) \\ {c} ~~ bad.0"));
}

TEST_CASE("a definition that is typed in gets the warnings that it causes") {
    Fixture model("S = c?x.bad.0;");
    CHECK_CONTAINS(report(model.workspace.define("type T = {x}").warnings.at(0)),
                   "'x' is not a variable here");
    CHECK(model.workspace.define("Q = 0").warnings.empty());
}

TEST_CASE("witnesses show a forall if they show each instance") {
    Fixture model;
    const Witness zero{Relation::strong, "", "", {{"c!0.0", "c!0.0 + c!0.0"}, {"0"}}};
    const Witness one{Relation::strong, "", "", {{"c!1.0", "c!1.0 + c!1.0"}, {"0"}}};
    const std::string query = "forall v in 0..1: c!v.0 ~ c!v.0 + c!v.0";
    Answer result;
    verify({zero, one}, query, model.program(), result);
    CHECK(result.verdict == Verdict::holds);
    verify({zero}, query, model.program(), result);
    CHECK(result.verdict == Verdict::fails);
}

TEST_CASE("a name in braces is a symbol where no variable has it") {
    CHECK(Fixture("P = (sum x in {a}: c!x.0) + sum a in 0..0: sum y in {a}: d!y.0;")
              .holds("P ~ c!a.0 + d!0.0"));
}

TEST_CASE("a witness cannot change what the model means") {
    Fixture model("P = go.(c?x.bad.0 | c!1.0) \\ {c}; Q = go.0;");
    for (const char* declaration : {"if false then sum i in {x}: 0", "(c!x.0) \\ {c}"}) {
        const Witness forged{Relation::strong,
                             "P",
                             "Q",
                             {{"P", "Q"}, {"0", declaration, "(c?x.bad.0 | c!1.0) \\ {c}"}}};
        Answer alone;
        verify(forged, model.program(), alone);
        CHECK(alone.verdict == Verdict::fails);
        Answer for_query;
        verify({forged}, "P ~ Q", model.program(), for_query);
        CHECK(for_query.verdict == Verdict::fails);
    }
}

TEST_CASE("our own witnesses verify") {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"Q(chan c) = b.(c.0 | 'c.0) \\ {c};", "Q('a)"},
        {"Q(chan c) = b.a.(c.0) \\ {c};", "Q(tau)"},
        {"Q(chan c, chan d) = b.a.(c.0)[d/c];", "Q('a, 'b)"},
        {"Q(chan c) = a.(z.c!1.0 + z.(a.0)[b/c] + a.0) \\ {z};", "Q('a) + Q(tau)"},
        {"fun head(xs) = 7; P = a.c?x:0..1.d!(let y = x + 1: y).0;", "P"},
        {"import monitors; fun head(xs) = 7; MonitorHeld = 0;",
         "(Monitor(1) | 'lock.notify!(0, 1).0) \\ MonitorChannels"},
        {"P(y) = a.c?x:0..1.d!(x, y).0;", "sum v in {x}: P(v) + a.c?x.0"},
        {"P(b) = a.c?y:0..1.d!((if b then 1 else y) + 1).0;", "P(true)"},
        {"P = a.c?n:0..1.sum i in (if n == 0 then (0..1) else (2..3)): d!i.0;", "P"},
        {"P = a.c?n:0..1.sum (i, j) in {(n, 1)}: d!(j, i).0;", "P"}};
    for (const auto& [model, process] : cases) {
        CHECK_MESSAGE(verified(model, process + " ~ " + process) == Verdict::holds, model);
    }
}

TEST_CASE("a witness of release 1.0 verifies, though terms are now printed otherwise") {
    Fixture model("type T = {m}; P = a.c?n:{1}.sum (i, j) in {(n, 2)}: d!(let m = j: m + i).0;");
    const std::string input =
        "c?n:{1}.sum tuple'1 in {(n, 2)}: d!head([m' + tuple'1[0] for m' in [tuple'1[1]]]).0";
    Answer result;
    verify({Relation::strong, "P", "P", {{"P"}, {input}, {"d!3.0"}, {"0"}}}, model.program(),
           result);
    CHECK(result.verdict == Verdict::holds);
}

TEST_CASE("an expansion is closed, and bisimilar to its process") {
    for (const std::string text :
         {"P(x) = a.0; S = c?x:0..1.(P(x) | b.0) + d.(a.0 | b.0);",
          "fun all(x) = (x..1); S = c?x:0..1.(d!all(x).0 | d?y.e!y.e!y.0) \\ {d};"}) {
        Fixture model(text);
        Derivation steps = {{model.term("S"), Law::given}};
        Expander(model.program(), Expander::Purpose::reading).expand(steps, 3);
        for (const Equation& step : steps) {
            CHECK(model.holds("S ~ " + print(model.program().terms, step.term)));
        }
    }
}

TEST_CASE("equations load by themselves") {
    Fixture caal("P = a!.b?c.P;", {}, {.dialect = Dialect::caal});
    CHECK(
        Fixture(as_text(closed_system(caal.program(), caal.term("P")))).holds("X0 |= <a!><b?c>tt"));
    Fixture empty;
    CHECK(Fixture(as_text(closed_system(empty.program(), empty.term("c?v:{x, y}.0"))))
              .holds("X0 ~ c?x.0 + c?y.0"));
}

TEST_CASE("a formula does not need the symbols of the query that gave it") {
    Fixture model;
    const std::string formula = model.check("sum v in {x}: d!v.0 ~ 0").formula;
    CHECK(model.holds("not 0 |= " + formula));
}

#include "support/fixture.hpp"
#include "support/process.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

std::string verdicts(const std::string& text) {
    return Fixture(text).verdicts();
}

std::string project(const std::string& ccs, const std::string& properties) {
    return R"({"title": "t", "ccs": ")" + ccs + R"(", "properties": [)" + properties +
           R"(], "inputMode": "CCS"})";
}

std::string relation(const std::string& kind, const std::string& type) {
    return R"({"className": ")" + kind + R"(", "status": 0, "options": {"type": ")" + type +
           R"(", "time": null, "firstProcess": "P", "secondProcess": "Q"}})";
}

std::string hml(const std::string& definitions, const std::string& formula) {
    return R"({"className": "HML", "status": "1", "options": {"process": "P", "definitions": ")" +
           definitions + R"(", "topFormula": ")" + formula + R"("}})";
}

}  // namespace

TEST_CASE("a CAAL project's properties are its queries, whatever status they store") {
    std::string properties;
    for (const char* kind : {"Bisimulation", "Simulation", "SimulationEquivalence",
                             "TraceEquivalence", "TraceInclusion"}) {
        properties += relation(kind, "strong") + "," + relation(kind, "weak") + ",";
    }
    CHECK(verdicts(project("P = tau.a.b.0 + a.c.0; Q = a.(b.0 + c.0);",
                           properties + relation("Other", "weak"))) == "fffhfffhfhu");
    CHECK(verdicts(project("P = a!.'b?.P; X = 0;",
                           hml("X max= <a!>Y and [-][-]X;\\nY MIN= <'b?>T;", "X;") + "," +
                               hml("X min= <->X", "X;") + "," + hml("", "<a>tt;") + "," +
                               hml("", "<a") + "," + hml("", "X;"))) == "hffee");
    CHECK_CONTAINS(load_error(project("P = Nope;", "")), "m.ccs (ccs):1:5");
    CHECK_CONTAINS(load_error(R"({"ccs": "P = )"), "not a whole CAAL project");
    CHECK(Fixture("P = a!.b?c.P;", {}, {.dialect = Dialect::caal})
              .holds("P |= <a!>(<b?c>tt and [b]ff)"));
}

TEST_CASE("a CAAL project's formulas read as in CAAL") {
    CHECK(verdicts(project("P = a.b.P;", hml("X max= <a>Y; Y max= <b>X;", "X;") + "," +
                                             hml("X min= <a>Y; Y min= <b>X;", "X;") + "," +
                                             hml("X max= <a>Y; Y min= <b>X;", "X;") + "," +
                                             hml("", "< <a> >[ [a] ]ff;"))) == "hfeh");
    CHECK(verdicts(project("P = a-.'b--.0;",
                           hml("", "<a-><<'b-->>tt;") + "," + hml("", "<a>tt;"))) == "hf");
}

TEST_CASE("a Workbench script runs, command by command") {
    CHECK(verdicts(R"(* a comment
        agent Cell(set,true) = set.'true.Cell(set,true);
        set L = {m};
        relabel R = [c/b];
        agent Two = (Cell(a,m) | Cell(m,b))\L;
        agent Spec = a.One;  agent One = 'b.Spec + a.'b.One;  agent Unused = Missing;
        strongeq(Two,Spec); eq(Two,Spec); cong(Two,Spec); branchingeq Two, Spec; mayeq(Two[R], Spec); maypre(a.0, Spec);
        dfstrong(Two,Spec); dfweak(Two,Spec); dftrace(Two\a, 0);
        echo "a; b"; vs(3, Two); testeq(Two, Spec);
        stable Two; stable(tau.0); deadlocks Two; deadlocks(a.0); deadlocks Cell(tau,tau);
        agent One = 'b.Spec;
        eq(Two,Spec); eq(Unused, 0); eq(@, 0);
        quit; eq(0,0);)") ==
          "fhhhfh"
          "fhh"
          "uh"
          "hfhff"
          "feh");
}

TEST_CASE("Workbench props take formulas, actions and sets, and -q can use them") {
    Fixture model(R"(
        agent P = a.tau.'b.P;  set K = {a,'b};
        prop Box(P) = max(X. P & [-]X);  prop Can(x) = <<x>>T;  prop Some(P) = min(X. P | <->X);
        checkprop(P, Box(Can(a) | Can('b)));  cp(P, ~Can('b) & (Can(a) => <a><<eps>><'b>T));  cp P, Box([-K]F);
    )");
    CHECK(model.verdicts() == "hhf");
    for (const char* query : {"P |= Some(Can('b)) and Box(not <c>tt)", "P |= Box(<<eps>><K>T)",
                              "eq(P, a.'b.P)", "P ~~ a.'b.P"}) {
        CHECK_MESSAGE(model.holds(query), query);
    }
    CHECK(Fixture("agent B(x,y) = x.'y.B(x,y);").holds("B(true, a-b) ~ rec X. true.'a-b.X"));
    CHECK(Fixture("agent P = a.0; agent P = b.0;").holds("P ~ b.0"));
    CHECK(Fixture("agent P(x) = x!x.0;").holds("P(1) ~ x!1.0"));
}

TEST_CASE("size and min") {
    Fixture model(
        "agent P = tau.a.tau.P; size P; min(M, P); size(M); agent P = 0; agent A = a.A; "
        "strongeq(M, A);");
    const std::vector<Result> results = model.check_all();
    CHECK(results.at(0).sizes.at(0).states == 3);
    CHECK(results.at(2).sizes.at(0).states == 1);
    CHECK(results.at(3).verdict == Verdict::holds);
    CHECK(Fixture("agent P = tau.a.P; min(M, P);").holds("M ~ rec X. a.X"));
}

TEST_CASE("input and import read files beside the one that names them") {
    const Folder folder;
    static_cast<void>(folder.file("sub/cell.cwb", "agent Cell = a.Cell; stable Cell;"));
    static_cast<void>(folder.file(
        "sub/cell.ccs", "import \"../main.ccs\"; import lists; Cell = a.Cell; assert Cell ~ 0;"));
    CHECK_CONTAINS(
        run({"ccs-check", folder.file("a.ccs", "input \"sub/cell.cwb\"; eq(Cell, a.Cell);")}).out,
        "2 hold");
    CHECK_CONTAINS(run({"ccs-check", folder.file("main.ccs",
                                                 "import \"sub/cell.ccs\"; import lists; assert "
                                                 "Cell | c!total([1, 2]).0 |= <c!3>tt;")})
                       .out,
                   "1 query: 1 holds");
    CHECK_CONTAINS(run({"ccs-check", folder.file("b.cwb", "input \"b.cwb\";")}).err,
                   "being read already");
    CHECK_CONTAINS(load_error("import \"nothing.ccs\";"), "there is no file");
    CHECK_CONTAINS(load_error("import nothing;"), "the standard library has");
}

TEST_CASE("a dialect is recognised by its content") {
    CHECK(Fixture("* spec\nproc P = a.t.P + 'b.nil").holds("P ~ a.tau.P + 'b.0"));
    CHECK(Fixture("set L = {a}\nproc P = a.nil \\ L").holds("P ~ 0"));
    CHECK(Fixture("P := a!.i.P\n\nP").holds("Main ~ 'a.tau.Main"));
    CHECK(Fixture("input?.a!.0").holds("Main ~ input.'a.0"));
    CHECK(Fixture("P = i.t.0;").holds("P |= <i><t>tt and [tau]ff"));
    CHECK_CONTAINS(load_error("P = a.0\nQ = x := 1;"), "expected ';'");
    CHECK_CONTAINS(load_error("* x := 1\nP = a.;"), "expected a process");
    CHECK_CONTAINS(load_error("P := a!.(\nP"), "2:2: error: expected ')'");
    CHECK_CONTAINS(load_error("proc P = a.nil\nproc Q = +"), "2:10: error: expected a process");
    CHECK_CONTAINS(load_error("agent P = $a.P; size P;"), "timed CCS");
}

TEST_CASE("a file that could be read two ways names --dialect") {
    CHECK_CONTAINS(load_error("a.0 + b.0 | c.0"), "--dialect pseuco");
    CHECK(Fixture("a.0 + b.0 | c.0", {}, {.dialect = Dialect::pseuco})
              .holds("Main ~ (a.0 + b.0) | c.0"));
    CHECK_CONTAINS(load_error("P := tau.a!.0\nP"), "--dialect pseuco");
    CHECK_CONTAINS(load_error("proc P = tau.nil"), "--dialect cwb-nc");
    CHECK(Fixture("proc P = tau.nil", {}, {.dialect = Dialect::cwb_nc})
              .holds("P |= [tau]ff and <->tt"));
    CHECK_CONTAINS(load_error("agent P = a.0; agent P = 1.a.0;"), "--dialect caal");
}

TEST_CASE("a timed CAAL project has timed and untimed properties") {
    const auto timed = [](const std::string& kind, const std::string& time) {
        std::string property = relation(kind, "strong");
        return property.replace(property.find("null"), 4, '"' + time + '"') + ",";
    };
    std::string text =
        project("P = 100.a.0; Q = 10.a.0;",
                timed("Bisimulation", "timed") + timed("Bisimulation", "untimed") +
                    timed("TraceInclusion", "timed") + timed("Simulation", "untimed") +
                    hml("", "[0,99][a]ff and <100><a>tt;"));
    CHECK(verdicts(text.replace(text.rfind("CCS"), 3, "TCCS")) == "fhhhh");
    CHECK(Fixture(R"({"ccs": "P = a.0;", "inputMode": "TCCS"})").lts("P").edges.size() == 3);
}

TEST_CASE("the Workbench's testing relations, pre and diveq") {
    CHECK(verdicts(R"(agent Choice = a.b.0 + a.c.0; agent Late = a.(b.0 + c.0);
        mayeq(Choice, Late); mustpre(Choice, Late); mustpre(Late, Choice); musteq(Choice, Late);
        testpre(Choice, Late); testeq(Choice, a.(tau.b.0 + tau.c.0)); testpre(@, a.0); testpre(a.0 + @, 0);
        pre(@, a.0); pre(a.0, @); pre(a.@, a.b.0); pre(a.0, a.0 + b.0); pre(a.0 + @, a.0 + b.0);
        agent Spin = tau.Spin + tau.@ + a.0;
        diveq(Spin, tau.@ + a.0); diveq(@, 0); eq(@, 0);)") ==
          "hhff"
          "hhhf"
          "hfhfh"
          "hfh");
    Fixture model("Spin = tau.Spin + tau.Stuck + a.0; Stuck = tau.Stuck;");
    CHECK(model.holds("Spin ~[diveq] tau.Stuck + a.0"));
    CHECK_FALSE(model.holds("Spin ~[div-weak] tau.Stuck + a.0"));
    CHECK_FALSE(model.holds("a.@ |= divergence-free"));
    CHECK(model.holds("@ ~ 0"));
}

TEST_CASE("agents and sets are parameters") {
    CHECK(verdicts(R"(set L = {b}; agent R(P, S) = P \ S; agent T(P, Q, x) = x.T(Q, P, x) + R(P, L);
        strongeq(R(a.b.0, L), a.0); strongeq(R(a.b.0, {a}), 0);
        agent One = c.Two + a.0; agent Two = c.One; strongeq(T(a.0, b.0, c), One);)") == "hhh");
    CHECK(Fixture("Twice(agent X, set L) = (X | X) \\ L;")
              .holds("Twice(a.0 + 'a.b.0, {a}) ~ tau.b.0"));
}

TEST_CASE("Milner's value passing reads wherever it has one meaning") {
    Fixture model("Cell = in(x).'out(x + 1).Cell; Swap = in(x, y).'out(y, x).0;");
    CHECK(model.holds("('in(1).0 | Cell) \\ {in} ~ tau.out!2.0"));
    CHECK(model.holds("('in(1, 2).0 | Swap) \\ {in} |= <tau><'out(2, 1)>tt"));
    CHECK_CONTAINS(load_error("P(x) = c(x).0;"), "write c?x to receive, c!x to send");
    CHECK_CONTAINS(load_error("P = sum x in 0..1: c(x).0;"), "is bound already");
    CHECK_CONTAINS(load_error("P = c(x).d(x + 1).0;"), "only an output has an expression");
    CHECK_CONTAINS(warnings_of("P = c(x).d(x).0;"), "receives a new 'x'");
}

TEST_CASE("a file reads the same however it was saved or pasted") {
    const std::string clean =
        "* caf\u00e9\nP = 'in.tau.P;\nassert P ~~ 'in.P;\nassert P ~ P;\nassert P |= not <a>tt;\n";
    std::string wide;
    for (const char letter :
         std::string("P = 'in.tau.P; assert P ~~ 'in.P; assert P ~ P; assert P |= not <a>tt")) {
        wide += {'\0', letter};
    }
    for (const std::string& text :
         {clean, "\xEF\xBB\xBF" + clean, wide, "\xFE\xFF" + wide,
          std::string("* caf\xE9\rP\t=\xA0\x92in.tau.P;\r\nassert P ~~ 'in.P;\rassert P ~ P;assert "
                      "P |= not <a>tt"),
          std::string("P =def i\u0305n\u0305 → τ.P; assert P ≈ ‘in.P; assert P\u00A0∼ īn.tau.P; "
                      "assert P ⊨ ¬⟨a⟩tt"),
          std::string("P ≝ ‾in.τ.P; assert P ≈ ’in.P; assert P ∼ P; assert P |= <a>tt → ff")}) {
        CHECK_MESSAGE(verdicts(text) == "hhh", text);
    }
    CHECK_CONTAINS(
        load_error("P = τ.τ.Nope;"),
        "1:9: error: 'Nope' is not defined\n    1 | P = τ.τ.Nope;\n      |         ^^^^");
}

TEST_CASE("a file of agents takes queries in the Workbench's spelling") {
    Fixture model("agent A = a.A; agent B = tau.a.B;");
    CHECK(model.holds("eq(A, B)"));
    CHECK_FALSE(model.holds("strongeq(A, B)"));
    CHECK(model.holds("A |= max(X. <a>T & [a]X)"));
}

// Work is counted, not timed.
TEST_CASE("long chains, wide sums and many definitions take linear work") {
    constexpr int count = 20'000;
    std::string chain = "P = ";
    std::string sum = "P = 0";
    std::string definitions = "P = P0; P" + std::to_string(count) + " = 0;";
    for (int index = 0; index < count; ++index) {
        chain += "a.";
        sum += " + a" + std::to_string(index) + ".0";
        definitions += "P" + std::to_string(index) + " = a.P" + std::to_string(index + 1) + ";";
    }
    for (const std::string& text : {chain + "0;", sum, definitions}) {
        Fixture model(text);
        CHECK(model.holds("P ~ P + 0"));
        CHECK(model.budget.work() < 1000 * count);
    }
}

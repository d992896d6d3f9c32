// The verdicts are those of version 7.0 of the Workbench, except where a warning says otherwise.

#include "support/fixture.hpp"
#include "support/process.hpp"

using namespace ccs;
using namespace ccs::test;

TEST_CASE("tau and eps differ") {
    CHECK(
        Fixture(
            "prop P(a) = <<a>>T; prop S(a) = <a>T; cp(0, P(eps)); cp(0, P(tau)); cp(tau.0, P(tau));"
            "cp(tau.0, S(eps)); cp(0, <<-tau>>T); cp(tau.0, <-eps>T); cp(tau.0, <<-eps>>T); "
            "cp(tau.0, <eps>T);")
            .verdicts() == "hfhfhhfe");
}

TEST_CASE("a set may be the argument of a prop") {
    CHECK(
        Fixture(
            "set S = {b,c}; prop P(a) = <a>T; prop Q(x) = P(x); cp(b.0, P({b,c})); cp(b.0, Q(S));"
            "cp(b.0, P(-c)); cp(b.0, P(-S)); cp(b.0, P({-a,b})); cp(tau.0, P(-)); cp(b.0, P({}));")
            .verdicts() == "hhhffhf");
}

TEST_CASE("an agent's parameter reaches into its named sets and relabellings") {
    CHECK(Fixture("set S = {x}; relabel R = [c/x]; agent C(x) = (x.0)\\S; agent D(x) = (x.0)[R];"
                  "agent E = (a.0)\\S; strongeq(C(a), 0); strongeq(D('a), 'c.0); strongeq(D('a), "
                  "c.0); strongeq(E, a.0);")
              .verdicts() == "hfhh");
}

TEST_CASE("the first pair of a relabelling wins, and min leaves no implied transition") {
    CHECK(Fixture(
              "agent A(x) = (a.tau.0)[b/x,c/a]; agent B(x) = (tau.0)[b/x]; strongeq(A(a), b.tau.0);"
              "strongeq(A(tau), c.tau.0); strongeq(B(tau), tau.0); strongeq((a.0)[c/'a,b/a], 'c.0);"
              "min(M, a.0 + tau.(b.0 + tau.a.0) + c.0); cp(M, [a]F & <<a>>T);"
              "min(N, a.b.0 + a.(c.0 + tau.b.0)); strongeq(N, a.(c.0 + tau.b.0));")
              .verdicts() == "hhhhhhhh");
}

TEST_CASE("every word of the Workbench is known") {
    CHECK(Fixture("agent B = b.0; bi B = a.0; eq(a.0, B); pi B = c.0; df(B, c.0); bpi P = F; ppi P "
                  "= T; cp(0, P);"
                  "basi S = {c}; fd B\\S; musteq(tau.a.0, a.0); agent D = tau.D; diveq(D, 0); tr "
                  "B; eq(B, c.0);")
              .verdicts() == "hhhfhfuh");
    CHECK(Fixture("agent A` = a%1%.A`; agent M = a.0:{a} || a.0:{a}; cp(A`, []F); cp(A`, <>T);"
                  "strongeq((a.0)['b/a][], 'b.0); eq(M, 0); eq(a.0 ++ b.0, 0);")
              .verdicts() == "hfhuu");
    const Folder folder;
    static_cast<void>(folder.file("cell.cwb", "agent Cell = a.Cell;"));
    CHECK(run({"ccs-check", folder.file("a.cwb", "input cell.cwb; eq(Cell, a.Cell);")}).status ==
          0);
    CHECK(
        run({"ccs-check", folder.file("b.cwb", "agent A = 0; prop P = <<-tau>>T;"), "-q", "A |= P"})
            .status == 0);
}

TEST_CASE("what an unknown command may have bound is unknown") {
    Fixture misspelt("agent A = a.0; strnogeq(A, A); eq(A, a.0);");
    CHECK(misspelt.verdicts() == "eh");
    CHECK_CONTAINS(misspelt.check_all()[0].message, "did you mean 'strongeq'?");
    CHECK(Fixture("agent A = a.0; agent B = A; agnet A = b.0; eq(B, a.0); eq(0, 0); agent A = 0; "
                  "eq(B, 0);")
              .verdicts() == "euhh");
    CHECK(Fixture("agent A = a.0; sim b.0; bind A; eq(A, a.0);").verdicts().ends_with('u'));
    CHECK(Fixture("agent A = a.0; inptu \"f\"; eq(A, a.0);").verdicts() == "eu");
}

TEST_CASE("where the Workbench reads a formula otherwise, there is a warning") {
    const std::vector<std::tuple<std::string, std::string, std::string>> cases = {
        {"cp(0, F & F | T);", "h", "'A & (B | C)'"},
        {"prop P(a) = <a,c>T; cp(b.0, P(b));", "h", "only where it is a whole modality"},
        {"prop P(a) = [-a]F; cp(b.0, P(b));", "h", "only where it is a whole modality"},
        {"prop P(a) = <'a>T; cp('b.0, P(b));", "h", "only where it is a whole modality"},
        {"prop Bx(P) = max(Z. P & [-]Z); cp(a.0, min(Z. <a>Bx(Z)));", "f", "capture this 'Z'"},
        {"prop V(X) = min(X. X); cp(0, V(T));", "f", "would take the parameter"},
        {"prop P(F) = F; cp(0, P(T));", "h", "always false"},
        {"set S = {y}; agent A(y) = (tau.0)\\S; agent B(x) = A(x); stable B(tau);", "f",
         "would block it"},
        {"prop X = F; prop Q = X; cp(0, max(X. Q));", "f", "capture this 'X'"}};
    for (const auto& [script, verdicts, warning] : cases) {
        CHECK(Fixture(script).verdicts() == verdicts);
        CHECK_CONTAINS(warnings_of(script), warning);
    }
    CHECK(warnings_of("prop Bx(P) = max(Z. P & [-]Z); prop Can(a) = <a>T;"
                      "cp(b.0, (F & F) | T | F & Bx(Bx(Can(b))));")
              .empty());
}

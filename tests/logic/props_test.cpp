#include "support/fixture.hpp"

using namespace ccs;
using namespace ccs::test;

TEST_CASE("an argument is read as what its parameter is") {
    Fixture model("import properties; const N = 1; const B = true; prop Is(v) = <c!v>tt;");
    CHECK(model.holds("s.rec X. a.X |= Between(s, e, possibly <a, b>tt)"));
    CHECK(model.holds("s.a.e.0 |= Between(s, e, [a]<b, e>tt)"));
    CHECK_FALSE(model.holds("s.a.0 |= Between(s, e, [a]<b, e>tt)"));
    CHECK(model.holds(
        "c!1.0 + c!false.0 |= Is(N) and Is(not B) and Is(if B then N else N) and Is(B and not B)"));
    CHECK(model.holds("ff.0 |= Reachable(ff)"));
}

TEST_CASE("props may recur by name through fixpoints of one kind") {
    Fixture model(
        "Loop = a.Loop; prop B(n) = max X. <a>B(0); prop L(n) = min X. <a>L(0);"
        "prop Mixed(n) = max X. min Y. <a>Mixed(0); prop Odd(n) = max X. not Odd(0); prop Bare(n) "
        "= <a>Bare(0);"
        "prop Steps(n, F) = if n == 0 then F else min Y. <a>Steps(n - 1, F) or <b>Y;");
    for (const std::string n : {"0", "1"}) {
        CHECK(model.holds("Loop |= B(" + n + ") and not L(" + n + ")"));
        CHECK_CONTAINS(model.check("Loop |= Mixed(" + n + ")").message,
                       "both a least and a greatest");
        CHECK_CONTAINS(model.check("Loop |= Odd(" + n + ")").message, "not monotone");
        CHECK_CONTAINS(model.check("Loop |= Bare(" + n + ")").message, "in terms of itself");
    }
    CHECK(model.holds("Loop |= max Z. Steps(2, Z)"));
    CHECK(Fixture("prop A(F) = max X. F and [-]A(F);").holds("not rec X. a.X |= min Y. <a>A(Y)"));
}

TEST_CASE("either side of leadsto may be every action") {
    Fixture model("Loop = a.b.Loop;");
    for (const char* query : {"Loop |= a leadsto -", "Loop |= a leadsto - under weak fairness",
                              "Loop |= - leadsto b", "not a.0 |= - leadsto - under strong fairness",
                              "not Loop |= a leadsto -a, b", "a.under.0 |= a leadsto under",
                              "not a.under.0 |= a leadsto -under under weak fairness"}) {
        CHECK_MESSAGE(model.holds(query), query);
    }
}

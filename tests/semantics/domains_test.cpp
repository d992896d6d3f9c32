#include "support/fixture.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

constexpr const char* declarations =
    "type D = {d0, d1}; type Id = 0..1; const S = {0, 1}; const Pair = (Id, 7); set L = {c[Id]};"
    "P = c[0].0 + c[1].0 + c[2].0; Send(x) = c!x.0; On(chan e) = e.0; fun upto(n) = (0..n);"
    "prop Can(chan e, x) = <e!x>tt;";

}  // namespace

TEST_CASE("a domain covers its members") {
    Fixture model(declarations);
    for (const char* query : {"c!D.0 ~ c!d0.0 + c!d1.0",
                              "c!Pair.0 ~ c!(0, 7).0 + c!(1, 7).0",
                              "c!{}.0 ~ 0",
                              "c![S, 2].0 ~ c![0, 2].0 + c![1, 2].0",
                              "c!{S, {2}}.0 ~ c!(0..2).0",
                              "c[0..2].0 ~ P",
                              "Send(S) ~ c!0.0 + c!1.0",
                              "On(c[Id]) ~ c[0].0 + c[1].0",
                              "d?v:{1}.c!upto(v).0 ~ d?1.c!S.0",
                              "sum v in {5}: c[Id]!v.d!v.0 ~ c[0]!5.d!5.0 + c[1]!5.d!5.0",
                              "c?S.0 ~ c?0.0 + c?1.0",
                              "c?{S, {1, 2}}.0 ~ c?0..2.0",
                              "c?Bool.0 ~ c?x:Bool.0",
                              "c?Pair.0 ~ c?(x:Id, 7).0",
                              "c?0..1.0 ~ c?{0, 1}.0",
                              "(c?S.a.0 | c!1.0) \\ {c} ~ tau.a.0",
                              "(c?S.a.0 | c!2.0) \\ {c} ~ 0",
                              "P \\ {c[Id]} ~ c[2].0",
                              "P \\ L ~ c[2].0",
                              "P \\ {c[{}]} ~ P",
                              "P[tau/c[Id]] ~ tau.0 + c[2].0",
                              "P[e/c[S]] ~ e.0 + c[2].0",
                              "P[d[Id]/c[Id]] ~ d[0].0 + d[1].0 + c[2].0",
                              "c?x:D.0 |= <c?D>tt and [-c?D]ff",
                              "c[1].0 |= <c[Id]>tt and <L>tt",
                              "c[2].0 |= [c[Id]]ff",
                              "c!(1, 7).0 |= <c!Pair>tt and Can(c, Pair)",
                              "not c[1].0 |= c[Id] leadsto a"}) {
        CHECK_MESSAGE(model.holds(query), query);
    }
}

TEST_CASE("domains can be kept in lists and sets, to be used as domains") {
    CHECK(Fixture("const Next = [{1, 2}, {0}];")
              .holds("sum q in {{0}, {1}}: sum i in q: sum j in Next[i]: c!j.0 ~ c!(0..2).0"));
}

TEST_CASE("a domain is no value, a tuple no domain, and a tuple has its length") {
    Fixture model(declarations);
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"if S == S then a.0", "a single value"},
        {"if S in Id then a.0", "a single value"},
        {"if 1 in {S} then a.0", "a single value"},
        {"c?x:{S, D}.0", "a single value"},
        {"P[d[Id]/c]", "not one channel"},
        {"if 1 in (1, 2) then a.0", "write {1, 2}"},
        {"if 1 in (S, 2) then a.0", "is a tuple, not a domain"},
        {"(c?x:(0, 1).0 | c!1.0) \\ {c}", "write {0, 1}"},
        {"sum i in (d0, d1): 0", "write {d0, d1}"},
        {"sum (i, j) in {(1, 2, 3)}: a.0", "takes a tuple of 2 parts"},
        {"par (i, j) in {1}: a.0", "takes a tuple of 2 parts"},
        {"let (i, j, k) = (1, 2): a.0", "takes a tuple of 3 parts"},
        {"c![i for (i, j) in [(1, 2, 3)]].0", "takes a tuple of 2 parts"},
        {"sum (i, i) in {(1, 2)}: 0", "bound twice"}};
    for (const auto& [process, message] : cases) {
        const Result result = model.check(process + " ~ 0");
        CHECK_MESSAGE(result.verdict == Verdict::error, process);
        CHECK_CONTAINS(result.message, message);
    }
    CHECK(model.check("forall (i, j) in {(1, 2, 3)}: 0 ~ 0").verdict == Verdict::error);
    CHECK(model.check("0 |= forall (i, j) in {(1, 2, 3)}: tt").verdict == Verdict::error);
    CHECK_CONTAINS(load_error("type Bit = (0, 1);"), "write {0, 1}");
}

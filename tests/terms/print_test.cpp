#include "semantics/canonical.hpp"
#include "support/fixture.hpp"
#include "support/random.hpp"

using namespace ccs;
using namespace ccs::test;

TEST_CASE("terms print with the fewest parentheses") {
    Fixture model("P = 0; Q(x, y) = 0; set L = {a}; type T = {d0, d1}; fun f(x) = x;");
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"((a.0) + (b.0)) + (c.0 | (d.0))", "a.0 + b.0 + c.0 | d.0"},
        {"a.(P \\ L)", "a.P \\ L"},
        {"(P[b/a]) \\ {c[1+1]}", "P[b/a] \\ {c[2]}"},
        {"c?x.d!((x)).Q((x * 2) + 1, (-(x)))", "c?x.d!x.Q(x * 2 + 1, -x)"},
        {"c?x.(if x then (a.0) else (if (not (x)) then (b.0)))",
         "c?x.if x then a.0 else if not x then b.0"},
    };
    for (const auto& [text, printed] : cases) {
        CHECK(model.reprinted(text) == printed);
    }
    for (const std::string text :
         {"a.0 + (b.0 + c.0)", "(a.0 + b.0) | c.0", "(a.P) \\ L", "c!(d0,1).c!-1.'c[1,2].0",
          "rec X. (a.X + b.0)", "c?x.if x then (if x then a.0) else b.0",
          "c?x.if x then a.(if x then a.0) else b.0", "c?(x:T, _, 1).d!(x - (x - 1)).0",
          "c?x.d!((x < 1) == (x in 0..3)).0", "c?x.sum i in 0..x + 1: par j in T: P",
          "c?x.d![f(i) for i in x if i > 0].0", "c?x.d!((forall i in x: i > 0) and true).0",
          "c?x.d!(1 + (if x then 1 else 2)).0", "c?x.d!(x ++ [1])[0].0"}) {
        CHECK(model.reprinted(text) == text);
    }
}

TEST_CASE("a binder does not capture a symbol or a process of its name in print") {
    Fixture model("type T = {red}; X = b.0; P(v) = sum red in 0..1: c!(v, red).0;");
    Program& program = model.program();
    CHECK(model.reprinted("rec X. a.X") == "rec X'. a.X'");
    CHECK(model.holds("P(red) ~ c!(red, 0).0 + c!(red, 1).0"));
    CHECK(program.terms.is_closed(program.unfolder.unfold(model.term("P(red)"))));
}

TEST_CASE("random terms print and parse back") {
    for (unsigned seed = 0; seed < 300; ++seed) {
        Random random(seed);
        Fixture model(random.definitions());
        const std::string pure = random.process(5, {"A", "B"});
        CanonicalForms forms(model.program().terms);
        CHECK_MESSAGE(forms.of(model.term(model.reprinted(pure))) == forms.of(model.term(pure)),
                      pure);
        const std::string valued = random.value_process(4);
        const std::string printed = model.reprinted(valued);
        CHECK(model.reprinted(printed) == printed);
        CHECK(forms.of(model.term(printed)) == forms.of(model.term(valued)));
        CHECK_MESSAGE(model.holds(valued + " ~ " + printed), valued);
    }
}

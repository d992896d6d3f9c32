#include "base/text.hpp"
#include "support/fixture.hpp"
#include "support/process.hpp"

using namespace ccs;
using namespace ccs::test;

TEST_CASE("the classic slips get a warning") {
    const auto warning = [](const std::string& text) {
        const Fixture model(text);
        return model.workspace.warnings().empty() ? "" : report(model.workspace.warnings()[0]);
    };
    CHECK_CONTAINS(warning("S = send.S; R = send.R; Sys = (S | R) \\ {send};"),
                   "'send': nothing inside sends on it");
    CHECK_CONTAINS(warning("Sys = ('send.0 | send.0) \\ {sned};"), "did you mean 'send'?");
    CHECK(warning("C = a.'b.C; Sys = (C[m/b] | C[m/a]) \\ {m, unused};").empty());
    CHECK(warning("C(chan x) = x.0; Sys = (C(m) | C('m)) \\ {m};").empty());
    CHECK_CONTAINS(Fixture().check("(a.b.0 | a.0) \\ {a} ~~ b.0").warnings.at(0),
                   "nobody can meet");
    CHECK_CONTAINS(warning("S = (c?x.0 | 'c.0) \\ {c};"), "one side has a value");
    CHECK_CONTAINS(warning("S = (a.0 + 'a.0) \\ {a};"), "joined by '|'");
    CHECK_CONTAINS(warning("S = a.0 | 'a.0 \\ {a};"), "only to the 0");
    CHECK_CONTAINS(warning("type D = {red, green}; S = c?gren.0;"), "did you mean 'green'?");
    CHECK_CONTAINS(warning("P(chan c) = (c.0) \\ {m}; W(chan d) = P(d); S = W(m);"),
                   "'m' is caught");
    CHECK(warning("P(chan c) = (c.m.0 | 'm.0) \\ {m}; S = P(k);").empty());
}

TEST_CASE("an action that the process does only in the other direction gets a warning") {
    Fixture model("P = a.bad!1.P;");
    CHECK_CONTAINS(model.check("P |= always [bad]ff").warnings.at(0), "write 'bad");
    CHECK_CONTAINS(model.check("P |= bad leadsto a").warnings.at(0), "write 'bad");
    CHECK(model.check("P |= [bad]ff and <a><'bad>tt").warnings.empty());
}

TEST_CASE("a slip gets a warning that names its cause") {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"type M = {dataS}; P = c?(1, [datas, x]).d!x.0;", "did you mean 'dataS'?"},
        {"type S = {idle}; P(idle) = a.0;", "the parameter 'idle' hides the symbol"},
        {"type S = {idle}; fun f(idle) = 1;", "the parameter 'idle' hides the symbol"},
        {"P = c?x.a.0; Q = sum i in {x}: 0;", "'x' is not a variable here"},
        {"type L = {m, e}; B = put?m.get!m.B;", "'m' is not a variable here"},
        {"type C = {red, green}; Q(y) = if y in {red, gren} then a.0;", "did you mean 'green'?"},
        {"type A = {1}; type B = {2}; type All = {A, B};", "a set of domains"},
        {"import variables; type Bit = 0..1; V = Variable(r, w, Bit);", "Bit is a domain"},
        {"U = ((a.0)['c/a] | 'c.0) \\ {c};", "nothing inside receives"},
        {"P = (a.0)[a/b];", "did you mean [b/a]?"},
        {"L = a.0; R = 'a.0; P = L | R \\ {a};", "applies only to R"},
        {"L = a.0; R = 'a.0; P = L | R | b.L \\ {a};", "applies only to L"},
        {"P = c?x.0; assert sum v in {x}: 0 ~ 0;", "'x' is a new variable"},
        {"type D = {green}; assert (c?gren.0) \\ {c} ~ 0;", "did you mean 'green'?"}};
    for (const auto& [text, warning] : cases) {
        CHECK_CONTAINS(warnings_of(text), warning);
    }
}

TEST_CASE("a sender and a receiver that can never agree get a warning") {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"P = (c!(1, 2).0 | c?(x, y, z).0) \\ {c};",
         "a tuple of 2 parts, (1, 2), and the receiver takes a tuple of 3"},
        {"P = (c!(1, 2).0 | c?(x, y).0 | c?(x, y, z).0) \\ {c};", "c?(x, y, z) can never agree"},
        {"P = (c!true.0 | c!1.0 | c?x:0..3.0) \\ {c};", "the sender gives true"},
        {"P = (c!5.0 | c?x:0..3.0) \\ {c};", "the sender gives 5, and the receiver takes 0..3"},
        {"type T = {x}; P = (c!1.0 | c?x.0) \\ {c};",
         "'x' is no variable, but the symbol declared at m.ccs:1:11"},
        {"P = (c[0]!1.0 | c?x.0) \\ {c};", "the sender has 1 index, and the receiver 0 indices"},
        {"fun pair(n) = (n, n + 1); S(chan o, n) = o!pair(n).S(o, n + 1); P = (S(c, 0) | "
         "(d?[x].0)[c/d]) \\ {c};",
         "o!pair(n) and d?[x] can never agree on 'c'"},
        {"import channels; P = (put!(1, 2).0 | Fifo(put, get, 2) | get?(x, y, z).0) \\ {put, get};",
         "can never agree on 'get'"},
        {"assert (c!(1, 2).0 | c?(x, y, z).a.0) \\ {c} |= [[a]]ff;", "can never agree"}};
    for (const auto& [text, warning] : cases) {
        CHECK_CONTAINS(warnings_of(text), warning);
    }
}

TEST_CASE("what is sensible gets no warning") {
    for (const std::string text :
         {"V = r!0.V + w.r!1.V; P = (V | 'w.r?1.0) \\ {r, w};",
          ("type T = {get, put, stop}; P = (c!(put, 1).0 | c?(put, x).0 + c?(get, x, y).0 + "
           "c?stop.0) \\ {c};"),
          ("import channels; P = (a!1.c!(1, 2).0 | Fifo(a, b, 1) | Fifo(c, d, 1) | b?1.d?(x, y).0) "
           "\\ {a, b, c, d};"),
          "T(v) = (c!v.0 | c?1.0) \\ {c}; P = T(0);", "type D = 0..1; P = (c!D.0 | c?1.0) \\ {c};",
          "P = ((c[1]!1.0)[d/c[1]] | d?x.0) \\ {d};", "P = rec X. (c!1.0 + a.(X | c?x.0) \\ {c});",
          "P = (a.0)[a/b, b/a];", "assert (c!1.0 | c?2.0) \\ {c} ~ 0;",
          "type T = {a, b}; C = put?a.get!a.C + put?b.get!b.C; E = put?{a}.get!a.0;",
          "type T = {ping}; E = i?ping.o!ping.E;",
          "import variables; V = Array(r, w, 0..2, 0) | SafeVariable(r, w, d, 0, 0..1);",
          "P = ((a.0)['a/a] | a.0) \\ {a};", "L = a.0; R = b.0; P = L | 'a.0 | (R \\ {a});",
          "type D = {data}; P = c?dat.d!dat.0;",
          "import channels; import variables; type T = {m, size, value};"}) {
        CHECK_MESSAGE(warnings_of(text).empty(), text, warnings_of(text));
    }
}

TEST_CASE("a symbol of one file that makes a match of another's variable gets a warning") {
    const Folder folder;
    const auto with = [&](const std::string& imported, const std::string& text) {
        return warnings_of("import " + in_quotes(folder.file("other.ccs", imported)) + "; " + text);
    };
    CHECK_CONTAINS(with("B = put?m.0;", "type L = {m};"),
                   "other.ccs:1:9: warning: 'm' is not a variable here");
    CHECK_CONTAINS(with("type L = {m};", "B = put?m.get!m.0;"), "'m' is not a variable here");
    CHECK_CONTAINS(with("B = c!max(1, 2).0;", "fun max(a, b) = a;"),
                   "'max' is not the built-in one");
    CHECK(with("type L = {m, e};", "B = c?m.a.0 + c?e.b.0;").empty());
    CHECK(with("B = c?m.c!m.0 + d!m.0;", "type L = {m};").empty());
    CHECK(with("B(m) = c!m.0;", "type L = {m};").empty());
}

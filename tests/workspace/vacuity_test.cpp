// Claims that hold for no good reason, and what no run reaches.

#include <fmt/core.h>

#include "render/answer_text.hpp"
#include "support/fixture.hpp"
#include "support/random.hpp"

using namespace ccs;
using namespace ccs::test;

TEST_CASE("a claim whose trigger never happens gets a warning") {
    Fixture model("import properties; P = ask.grant.P; Other = never[0].never[1].late.0;");
    const auto is_vacuous = [&](const std::string& claim) {
        const Result result = model.check(claim);
        CHECK(result.verdict == Verdict::holds);
        return std::ranges::any_of(result.warnings, [](const std::string& each) {
            return contains(each, "holds only because");
        });
    };
    for (const std::string claim :
         {"late leadsto grant", "late leadsto grant under weak fairness", "always [late]<grant>tt",
          "always (<late>tt => <grant>tt)", "always [ask][late]<ask>tt", "Exclusive(late, grant)",
          "Precedes(ask, late)", "forall i in 0..1: always [never[i]] eventually <ask>tt"}) {
        CAPTURE(claim);
        CHECK(is_vacuous("P |= " + claim));
    }
    for (const std::string claim :
         {"ask leadsto grant", "always [ask]<grant>tt", "Never(late)", "always [late]ff",
          "deadlock-free", "always (<ask>tt => [grant]ff)", "Exclusive(ask, grant)",
          "Precedes(ask, grant)", "Inevitable(grant)", "[ask]<grant>tt or [ask]<ask>tt",
          "possibly [ask]<grant>tt", "(<ask>tt => <late>tt) until <->tt"}) {
        CAPTURE(claim);
        CHECK_FALSE(is_vacuous("P |= " + claim));
    }
}

TEST_CASE("an action that the process restricts gets a warning") {
    Fixture model("S = (c!1.0 | c?x.done.0) \\ {c};");
    CHECK_CONTAINS(model.check("S |= always [c!_]ff").warnings.at(0), "'c' is restricted in S");
    CHECK(model.check("S |= possibly <done>tt").warnings.empty());
}

TEST_CASE("coverage lists the outermost of what no run reaches") {
    Fixture model(R"(import channels;
Sender(n) = if n < 2 then put!n.Sender(n + 1) else if n > 5 then Reset else 0;
Reset = reset.Sender(0);
Receiver = get?n.case n of { 0 => Receiver, 1 => done.Receiver, _ => odd.Receiver } + nak.log.Receiver;
Sys = (Sender(0) | Fifo(put, got, 1)[get/got] | Receiver) \ {put, get, nak};
assert not Sys |= deadlock-free;)");
    CHECK(coverage_text(model.workspace.coverage({})) ==
          "Definitions that no run reaches:\n  m.ccs:3:1: Reset\n"
          "Branches that no run takes:\n  m.ccs:2:66: Reset\n  m.ccs:4:65: _ => odd.Receiver\n"
          "  m.ccs:4:87: nak.log.Receiver\n"
          "Restricted channels that nothing ever passes on:\n  nak\n");
    Fixture endless("Up(n) = a.Up(n + 1) + if n < 0 then b.0;", {.max_states = 100});
    CHECK(endless.workspace.coverage({"Up(0) ~ 0"}).gaps.size() == 1);
}

TEST_CASE("an action is covered exactly if some run takes it") {
    for (unsigned seed = 0; seed < seeds(60); ++seed) {
        Random random(seed);
        // Each handshake is followed by a visible action of its own, on a line of its own.
        std::string text;
        for (int line = 0; line < 12; ++line) {
            text += fmt::format("{} {}.seen[{}].P{}{}\n",
                                line % 2 == 0 ? fmt::format("P{} =", line / 2) : "+",
                                random.pick({"a", "'a", "b", "'b", "c!1", "c?x", "c?0"}), line,
                                random.below(6), line % 2 == 0 ? "" : ";");
        }
        const std::string system = R"((P0 | P1 | P2) \ {a, b, c})";
        Fixture model(text);
        const Coverage coverage = model.workspace.coverage({system + " |= tt"});
        for (std::size_t line = 0; line < 12; ++line) {
            const auto lists = [](const std::vector<Coverage::Item>& items, std::size_t number) {
                return std::ranges::any_of(items, [&](const Coverage::Item& item) {
                    return item.position.line == number + 1;
                });
            };
            CAPTURE(text);
            CHECK(
                (lists(coverage.branches, line) || lists(coverage.definitions, line - line % 2)) ==
                model.holds(fmt::format("{} |= always [seen[{}]]ff", system, line)));
        }
    }
}

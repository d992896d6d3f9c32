#include <fmt/core.h>

#include <map>

#include "equiv/bisimulation.hpp"
#include "evidence/verifier.hpp"
#include "render/graphs/chart_picture.hpp"
#include "support/fixture.hpp"
#include "support/process.hpp"
#include "support/random.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

/// Timed CCS with termination, from its rules. It shares nothing with the library.
struct Timed {
    /// "0", "+", "|", ">>", "\\" for the restriction of `a`, a delay, or an action.
    std::string head;
    std::vector<Timed> parts = {};

    using Moves = std::vector<std::pair<std::string, Timed>>;

    [[nodiscard]] bool is_delay() const { return head[0] > '0' && head[0] <= '9'; }

    [[nodiscard]] std::string text() const {
        return parts.empty() ? "0"
               : parts.size() == 2
                   ? fmt::format("({} {} {})", parts[0].text(), head, parts[1].text())
               : head == "\\" ? fmt::format("({}) \\ {{a}}", parts[0].text())
                              : head + "." + parts[0].text();
    }

    [[nodiscard]] Timed with(std::size_t at, const Timed& part) const {
        Timed copy = *this;
        copy.parts[at] = part;
        return copy;
    }

    [[nodiscard]] Moves joint_steps() const {
        Moves moves;
        for (const auto& [one, left] : parts[0].steps()) {
            for (const auto& [other, right] : parts[1].steps()) {
                const bool ends = one == "done" && other == "done";
                if (ends || one == "'" + other || other == "'" + one) {
                    moves.emplace_back(ends ? "done" : "tau", Timed{"|", {left, right}});
                }
            }
        }
        return moves;
    }

    [[nodiscard]] Moves steps() const {
        if (parts.empty() || is_delay()) {
            return {};
        }
        if (parts.size() == 1 && head != "\\") {
            return {{head, parts[0]}};
        }
        Moves moves = head == "|" ? joint_steps() : Moves();
        for (std::size_t at = 0; at < (head == ">>" ? 1 : parts.size()); ++at) {
            for (const auto& [label, next] : parts[at].steps()) {
                if (head == ">>" && label == "done") {
                    moves.emplace_back("tau", parts[1]);
                } else if (!(head == "|" && label == "done") &&
                           !(head == "\\" && (label == "a" || label == "'a"))) {
                    moves.emplace_back(label, head == "+" ? next : with(at, next));
                }
            }
        }
        return moves;
    }

    [[nodiscard]] Timed later() const {
        if (is_delay()) {
            return head == "1" ? parts[0] : Timed{std::to_string(std::stoi(head) - 1), parts};
        }
        return head == "+" || head == "|"     ? Timed{head, {parts[0].later(), parts[1].later()}}
               : head == ">>" || head == "\\" ? with(0, parts[0].later())
                                              : *this;
    }
};

Timed random_timed(Random& random, int depth, bool has_time, bool has_ends) {
    const auto part = [&] { return random_timed(random, depth - 1, has_time, has_ends); };
    if (depth == 0) {
        return has_ends && !random.one_in(4) ? Timed{"done", {{"0"}}} : Timed{"0"};
    }
    const std::string head =
        random.pick({"+", "|", "|", "\\", "a", "'a", "b", "'b", "tau", has_ends ? ">>" : "a",
                     has_time ? "1" : "'a", has_time ? "2" : "b"});
    return head == "+" || head == "|" || head == ">>" ? Timed{head, {part(), part()}}
                                                      : Timed{head, {part()}};
}

Lts system_of(const Timed& start, bool has_time) {
    std::vector<Timed> states = {start};
    std::map<std::string, std::size_t> numbers = {{start.text(), 0}};
    std::string edges;
    for (std::size_t at = 0; at < states.size(); ++at) {
        Timed::Moves moves = states[at].steps();
        if (has_time &&
            std::ranges::none_of(moves, [](const auto& move) { return move.first == "tau"; })) {
            moves.emplace_back("1", states[at].later());
        }
        for (const auto& [label, next] : moves) {
            const auto [entry, is_new] = numbers.emplace(next.text(), states.size());
            states.resize(states.size() + (is_new ? 1 : 0), next);
            edges += fmt::format("({}, \"{}\", {})\n", at, label, entry->second);
        }
    }
    return parse_aut(fmt::format("des (0, 0, {})\n{}", states.size(), edges));
}

}  // namespace

TEST_CASE("time and termination agree with their rules, in the generator too") {
    for (unsigned seed = 0; seed < seeds(300); ++seed) {
        Random random(seed);
        const bool has_time = seed % 3 != 0;
        const bool has_ends = seed % 3 != 1;
        const Timed term = random_timed(random, 4, has_time, has_ends);
        CAPTURE(term.text());
        Fixture model(fmt::format("{}{}P = {};", has_time ? "timed; " : "",
                                  has_ends ? "termination done; " : "", term.text()));
        const Lts expected = system_of(term, has_time);
        for (const Lts& found : {model.lts("P"), model.plain_lts("P")}) {
            REQUIRE(compare(unite(expected, found, model.budget), Relation::strong, model.budget)
                        .holds);
        }
    }
}

TEST_CASE("a delay guards recursion, and may be computed") {
    Fixture model("Clock = 1.Clock + a.0; Wait(n) = (n).done.0; Again = (0).Again;");
    CHECK(model.lts("Clock").size() <= 3);
    CHECK(model.holds("Wait(3) ~ 1.2.done.0"));
    CHECK(model.holds("Wait(0) ~ done.0"));
    CHECK(model.check("Wait(-1) ~ 0").verdict == Verdict::error);
    CHECK(model.check("Again ~ 0").verdict == Verdict::error);
}

TEST_CASE("formulas count ticks") {
    Fixture model("P = 1.tau.2.a.0;");
    CHECK(model.holds("P |= <1>[1]ff and <<3>><a>tt and [[0,2]][a]ff and <<2,5>><a>tt and <0>tt"));
    CHECK_FALSE(model.holds("P |= <3>tt"));
    CHECK_FALSE(model.holds("P |= [[2,3]]<a>tt"));
    CHECK(model.check("P |= <3,1>tt").verdict == Verdict::error);
}

TEST_CASE("a timed deadlock is a state where only time will pass") {
    Fixture model("Loop = a.2.Loop;");
    CHECK(model.holds("Loop |= deadlock-free"));
    CHECK(actions(model.check("a.1.b.3.0 |= deadlock-free").trace) == "a 1 b");
}

TEST_CASE("a run of ticks alone is told and drawn") {
    Fixture model("timed;");
    const Answer answer = model.workspace.check("a.0 |= [1]ff");
    CHECK_CONTAINS(answer_text(answer, true), "time passes");
    REQUIRE(answer.run.has_value());
    StringOutput picture;
    draw_chart(answer.run.value_or(Story()), "", "dot", picture, model.budget);
    CHECK_CONTAINS(picture.text, "tick");
}

TEST_CASE("what time leaves without a meaning is refused, or warned of") {
    CHECK(Fixture().check("@ + 1.a.0 <=[testing] 1.0").verdict == Verdict::unknown);
    CHECK_FALSE(Fixture().holds("@ + 1.a.0 ~~ @"));
    CHECK_CONTAINS(warnings_of("P(n) = n.b.0;"), "write '(n).' for a delay");
    CHECK(Fixture("W = 1.(W \\ a + b.0);", {.max_components = 600}).check("W ~ 1.b.0").verdict ==
          Verdict::unknown);
}

TEST_CASE("a witness with a computed delay verifies") {
    Fixture model("X = 1.(v?x:0..1.(x).0 + (X + X));");
    Answer result;
    verify(witness_of(model.program(), {.left = model.term("X"), .right = model.term("X")}),
           model.program(), result);
    CHECK(result.verdict == Verdict::holds);
}

TEST_CASE("the stepper leaves time behind with the term that had it") {
    CHECK(
        run({"ccs-step"}, "start 2.a.0\nstart b.0\n").out.ends_with(run({"ccs-step", "b.0"}).out));
}

TEST_CASE("a query with a delay leaves the other queries of its model untimed") {
    CHECK(Fixture("P = a.0; assert P |= [-][-]ff; assert P ~ 1.P + P; assert P |= [-][-]ff;")
              .verdicts() == "hhh");
}

// Each pair shows what the reduction would take for the same, and the system that tells them apart.
TEST_CASE("each reduction that maximal progress makes unsound is off") {
    Fixture model("Spin = tau.Spin; Late = 1.late.0; Sender = 'c.0; Timeout = c.ok.0 + 1.late.0;");
    SUBCASE("minimising a part: its silent loop stops everyone's time") {
        CHECK(model.holds("Spin ~[untimed-weak] 0"));
        CHECK(model.holds("Spin | Late ~[untimed-weak] 0"));
        CHECK_FALSE(model.holds("0 | Late ~[untimed-weak] 0"));
    }
    SUBCASE("exploring a part alone: a partner's handshake takes its tick away") {
        CHECK(model.holds("Timeout |= possibly <late>tt"));
        CHECK(model.holds("(Sender | Timeout) \\ {c} |= always [late]ff"));
    }
    SUBCASE("hiding what the formula does not mention: a hidden action is urgent") {
        CHECK(model.holds("Timeout |= possibly <late>tt"));
        CHECK(model.holds("Timeout[tau/c] |= always [late]ff"));
    }
    SUBCASE("merging a waiting loop: without it time would pass") {
        CHECK(model.holds("Spin | Late |= always [late]ff"));
    }
    SUBCASE("no other engine is let in") {
        for (const char* const engine :
             {"compositional", "reduction", "symbolic", "abstraction", "search"}) {
            Fixture forced("P = (rec X. tau.X) | 1.late.0;", {}, {.engine = engine});
            const Result result = forced.check("P |= always [late]ff");
            CHECK(result.verdict == Verdict::unknown);
            CHECK_CONTAINS(result.message, "is not sound with time");
        }
    }
}

TEST_CASE("a timed system past the limit is unknown, where an untimed one is reduced") {
    const std::string cells = "Cell = tau.tau.0; Many = par i in 1..12: Cell;";
    CHECK(Fixture(cells, {.max_states = 500}).holds("Many ~~ 0"));
    CHECK(Fixture("timed;" + cells, {.max_states = 500}).check("Many ~~ 0").verdict ==
          Verdict::unknown);
}

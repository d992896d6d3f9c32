#include <fmt/core.h>

#include "base/text.hpp"
#include "render/answer_text.hpp"
#include "render/graphs/chart_picture.hpp"
#include "step/searches.hpp"
#include "support/fixture.hpp"
#include "support/random.hpp"
#include "terms/print.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

const char* const protocol = R"(import channels;
    Sender(n) = if n < 2 then send.put!n.Sender(n + 1);
    Receiver(last) = get?n.deliver!n.Receiver(n);
    Lossy = (Sender(0) | LossyFifo(put, get, 2) | Receiver(-1)) \ {put, get};
    Twice = (Sender(0) | DuplicatingFifo(put, get, 2) | Receiver(-1)) \ {put, get};
    prop Ordered = forall n in 0..1: [[deliver!n]](tt and [[deliver!n]]ff);)";

std::string told(Fixture& model, const std::string& query, std::size_t width = usual_width) {
    return answer_text(model.workspace.check(query), true, unpainted, width);
}

/// Follows the run by the plain rules, and gives the process where it ends.
std::string replayed(Fixture& model, const Story& story) {
    Program& program = model.program();
    const Process start = program.parse_printed(story.process, "<run>");
    const std::optional<Route> route = retell(program, start, story.steps);
    REQUIRE(route.has_value());
    const auto state_after = [&](std::size_t steps) {
        return state_of(program, steps == 0 ? start : route->at(steps - 1).target);
    };
    if (story.loop) {
        CHECK(model.holds(print(program.terms, state_after(*story.loop)) + " ~ " +
                          print(program.terms, state_after(route->size()))));
    }
    return print(program.terms, state_after(route->size()));
}

}  // namespace

TEST_CASE("every failure has a run that the rules can follow") {
    for (unsigned seed = 0; seed < seeds(60); ++seed) {
        Random random(seed);
        Fixture model(random.definitions(), {.max_states = 2000});
        const std::string left = random.network(2 + random.below(2));
        const std::string right = random.network(2);
        std::vector<std::string> queries = {
            left + " |= " + random.formula(3), left + " |= always (" + random.formula(2) + ")",
            left + " |= deadlock-free", left + " |= a leadsto b under weak fairness"};
        for (const RelationInfo& info : all_relations()) {
            queries.push_back(fmt::format("{} ~[{}] {}", left, info.name, right));
        }
        for (const std::string& query : queries) {
            CAPTURE(query);
            const Answer answer = model.workspace.check(query);
            CHECK(answer.message.kind != Say::internal_error);
            if (answer.verdict == Verdict::fails) {
                REQUIRE(answer.run.has_value());
                replayed(model, *answer.run);
                CHECK_FALSE(answer_text(answer, true, unpainted, 60).empty());
                StringOutput picture;
                draw_chart(*answer.run, query, "dot", picture, model.budget);
                CHECK_FALSE(contains(picture.text, "nan"));
            }
        }
    }
}

TEST_CASE("a grouped run ends where the invariant is broken") {
    std::size_t regrouped = 0;
    for (unsigned seed = 0; seed < seeds(100); ++seed) {
        Random random(seed);
        Fixture model(fmt::format(R"(import channels;
            S(i, n) = if n < 3 then (put!(i, n).S(i, n + 1) + tau.S(i, n + 1));
            R(got) = get?m.if len(got) < 2 then R(got ++ [m]) else o!(got ++ [m]).0;
            Sys = (S(0, 0) | {}(put, get, {}) | R([]) | S(1, 0)) \ {{put, get}};)",
                                  random.pick({"Fifo", "LossyFifo", "UnreliableFifo"}),
                                  1 + random.below(3)));
        const std::string invariant =
            fmt::format("not <o![(_, {}), ({}, _), (_, {})]>tt or <tau>tt and ff", random.below(3),
                        random.below(2), random.below(3));
        const Answer answer = model.workspace.check("Sys |= always (" + invariant + ")");
        if (answer.verdict == Verdict::fails) {
            CAPTURE(seed);
            CHECK_FALSE(model.holds(replayed(model, answer.run.value()) + " |= " + invariant));
            const auto mover = [](const TraceStep& step) { return step.participants[0]; };
            regrouped +=
                std::ranges::equal(answer.run->steps, *answer.trace, {}, mover, mover) ? 0 : 1;
        }
    }
    CHECK(regrouped > 10);
}

TEST_CASE("a run is told in the user's words") {
    Fixture model(protocol);
    const std::string lost = told(model,
                                  "Lossy <=[weak-trace] rec X. (send.X + deliver!0.deliver!1.0 + "
                                  "deliver!0.send.deliver!1.0)");
    CHECK_CONTAINS(lost, "LossyFifo loses 0");
    CHECK_CONTAINS(lost, "x lost, from 2");
    CHECK_CONTAINS(lost, "n: 0 -> 1");
    CHECK_CONTAINS(lost, "Receiver   is  Receiver(last=1)");
    CHECK_FALSE(contains(lost, "Holding"));
    const std::string twice = told(model, "Twice |= always Ordered");
    CHECK_CONTAINS(twice, "0 again from 2");
    CHECK_CONTAINS(twice, "What fails: Ordered, for n = 0, the part [[deliver!n]]ff.");
    CHECK_CONTAINS(told(model, "Twice |= always Ordered", 30), "repeats");
    CHECK_CONTAINS(told(model, "a.c.0 |= always [a](<c>tt and <b>tt)"), "Then it cannot do b.");
    CHECK_CONTAINS(told(model, "a.0 |= always (<a>tt => eventually <b>tt)"), "the run ends here");
}

TEST_CASE("the released keys keep their content beside the run") {
    Fixture model(protocol);
    const Answer answer = model.workspace.check("Lossy <=[weak-trace] send.send.0");
    CHECK(actions(in_words(answer).trace) == "send deliver!0");
    CHECK(answer.run.value().steps.size() == 4);
}

TEST_CASE("a possibly that holds has a witness, if one is wanted") {
    Fixture plain(protocol);
    CHECK_FALSE(plain.workspace.check("Lossy |= possibly <deliver!1>tt").run.has_value());
    CHECK(plain.workspace.check("not Lossy |= possibly <deliver!1>tt").run.has_value());
    Fixture model(protocol, {}, {.finds_witnesses = true});
    const Story story = model.workspace.check("Lossy |= possibly <deliver!1>tt").run.value();
    CHECK(story.steps.back().action == "deliver!1");
    CHECK_FALSE(story.mark.is_fault);
    // The first instance has no instances of its own.
    const Answer nested = model.workspace.check("a.0 |= exists i in 0..1: exists j in 1..i: <a>tt");
    CHECK(nested.verdict == Verdict::holds);
    CHECK(nested.run.value().steps.size() == 1);
}

TEST_CASE("a parameter that keeps growing is named at a limit") {
    Fixture model(
        "Up(bit, n) = a.Up(1 - bit, n + 1); Q(xs) = put?x:Bool.Q(xs ++ [x]);"
        "Ring(n) = a.Ring((n + 1) % 8);",
        {.max_states = 3000});
    CHECK_CONTAINS(model.check("Ring(0) | Up(0, 0) |= deadlock-free").message,
                   "the parameter 'n' of Up keeps growing");
    CHECK_CONTAINS(model.check("Q([]) |= deadlock-free").message,
                   "the list 'xs' of Q keeps growing");
    Fixture wide("Ring(i, n) = a[i].Ring(i, (n + 1) % 3);", {.max_states = 3000},
                 {.engine = "explicit"});
    CHECK_FALSE(
        contains(wide.check("par i in 1..12: Ring(i, 0) |= deadlock-free").message, "growing"));
}

// Systems that cannot be enumerated, with no engine named. The bounds are on work, not on time.

#include <fmt/core.h>

#include "support/fixture.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

constexpr std::uint64_t most_work = 60'000'000;

/// A model of the benchmark, perhaps with one piece of its text replaced.
std::string model_text(const std::string& name, const std::string& old = "",
                       const std::string& fresh = "") {
    std::string text = read_file(source_path("tools/bench/models/" + name + ".ccs"));
    REQUIRE(contains(text, old));
    return text.replace(text.find(old), old.size(), fresh);
}

std::vector<Result> results_of(const std::string& text, int size, const std::string& query = "") {
    Fixture model(text, {}, {.constants = {{"N", std::to_string(size)}}});
    std::vector<Result> results =
        query.empty() ? model.check_all() : std::vector{model.check(query)};
    CHECK(model.budget.work() < most_work);
    return results;
}

bool all_hold(const std::string& text, int size, const std::string& query = "") {
    return std::ranges::all_of(results_of(text, size, query), [](const Result& result) {
        return result.verdict == Verdict::holds;
    });
}

}  // namespace

TEST_CASE("protocols are decided far past the limit on states") {
    CHECK(all_hold(model_text("scheduler"), 100,
                   "Scheduler |= deadlock-free and always [start[0]][start[0]]ff"));
    CHECK(all_hold(model_text("scheduler"), 40,
                   "Scheduler |= start[0] leadsto finish[1] under weak fairness"));
    CHECK(all_hold(model_text("leader"), 30));
    CHECK(all_hold(model_text("semaphore"), 500));
    CHECK(all_hold(model_text("fork"), 30));
    CHECK(all_hold(model_text("commit"), 9));
    CHECK(all_hold(model_text("german"), 5));
}

TEST_CASE("a queue of the user's own gains as the standard one does") {
    for (const std::string queue :
         {"put[i]?m.Q(i, xs ++ [m]) + if len(xs) > 0 then get[i]!xs[0].Q(i, tail(xs))",
          "if len(xs) < 9 then put[i]?(k, v).Q(i, xs ++ [(k, v)]) + if xs != [] then "
          "get[i]!head(xs).Q(i, tail(xs))"}) {
        CHECK(all_hold(model_text("leader", "Fifo(put[i], get[i], 2 * N)", "Q(i, [])") +
                           "Q(i, xs) = " + queue + ";",
                       25));
    }
}

TEST_CASE("the order in which components are written does not count") {
    const std::string shuffled =
        model_text("deadlock", "par i in 0..N - 1: (Phil(i) | Fork(i))",
                   "par i in 0..N - 1: Fork(i * 7 % N) | par i in 0..N - 1: Phil(i * 11 % N)");
    const Result result = results_of(shuffled, 60, "Table |= deadlock-free")[0];
    CHECK(result.verdict == Verdict::fails);
    CHECK(result.trace.size() == 120);
    CHECK_CONTAINS(result.explanation.at(0), "there may be a shorter run");
}

TEST_CASE("a broken protocol fails with a run") {
    const Result stuck =
        results_of(model_text("semaphore", "Sem = p.v.Sem", "Sem = p.v.0"), 300)[0];
    CHECK(stuck.trace.size() == 305);
    const std::vector<Result> leaderless =
        results_of(model_text("leader", "'leader.0\n", "0\n"), 20);
    CHECK(leaderless[0].formula == "[['leader]]ff");
    CHECK(leaderless[1].trace.size() > 100);
    const Result hasty = results_of(model_text("commit", "ok and v", "ok or v"), 9)[0];
    CHECK(hasty.verdict == Verdict::fails);
    CHECK(!hasty.continuation.empty());
}

TEST_CASE("a trace is the shortest wherever enumeration could find one") {
    const Result result = results_of(model_text("deadlock"), 8, "Table |= deadlock-free")[0];
    CHECK(result.trace.size() == 16);
    CHECK_CONTAINS(result.explanation.at(0), "It is stuck after 16 steps");
}

TEST_CASE("a safety formula about the first steps holds of an infinite system") {
    CHECK(all_hold("const N = 0; Up(n) = a.Up(n + 1);", 0, "Up(0) |= [b]ff and [a][[b]]ff"));
}

TEST_CASE("a fault that enumeration cannot reach is found, with the way to it") {
    const std::string text =
        model_text("scheduler", "start[i].(", "start[i].if 1 / (N - 1 - i) >= 0 then (");
    const Result result = results_of(text, 60, "Scheduler |= deadlock-free")[0];
    CHECK(result.verdict == Verdict::error);
    CHECK_CONTAINS(result.message, "division by zero");
    CHECK(result.trace.back().action == "start[59]");
}

TEST_CASE("weak traces are compared with a small specification without building the system") {
    const std::string text = model_text("scheduler") + R"(
        Busy(on) = (if on then finish[0].Busy(false) else start[0].Busy(true))
                 + sum i in 1..N - 1: (start[i].Busy(on) + finish[i].Busy(on));
        Early = start[0].finish[0].Early + sum i in 1..N - 2: (start[i].Early + finish[i].Early);)";
    CHECK(all_hold(text, 40, "Scheduler <=[weak-trace] Busy(false)"));
    CHECK(results_of(text, 40, "Scheduler <=[weak-trace] Early")[0].verdict == Verdict::fails);
}

TEST_CASE("merging waiting loops shows exclusion on fewer states, and never shows a failure") {
    const std::string query = "Filter |= Exclusive(enter, exit)";
    const Settings settings{.constants = {{"N", "3"}}, .engine = "abstraction"};
    const Result merged = Fixture(model_text("peterson-n"), {}, settings).check(query);
    CHECK(merged.verdict == Verdict::holds);
    CHECK(merged.sizes[0].states < Fixture(model_text("peterson-n")).lts("Filter").size());
    // The merged loop can leave after reading y alone, which the process cannot.
    const std::string text = R"(
        import variables;
        Wait = x?v.if v then y?w.(if w then bad.0 else Wait) else Wait;
        Sys = (Wait | Variable(x, setX, false) | Variable(y, setY, false) | setY!true.0 | 'never.setX!true.setY!false.0) \ {x, y, setX, setY, never};)";
    CHECK(Fixture(text, {}, {.engine = "abstraction"}).check("Sys |= always [bad]ff").verdict ==
          Verdict::unknown);
}

TEST_CASE("a forking system keeps its size when its states become rows") {
    Fixture model(model_text("fork"), {}, {.constants = {{"N", "6"}}, .engine = "explicit"});
    const Lts lts = model.lts("System");
    CHECK(lts.size() == model.plain_lts("System").size());
    CHECK(model.holds("System |= deadlock-free and always [read] max X. [read]ff and [-write]X"));
    const Result six =
        model.check("System |= always ['reply]['reply]['reply]['reply]['reply]['reply]ff");
    CHECK(actions(six.continuation) == "'reply 'reply 'reply 'reply 'reply 'reply");
}

TEST_CASE("a fault in a condition that is never tried is no fault, whichever engine tries it") {
    const std::string text = R"(
        Late(d) = c?x when 1 / (x - d) != 5.Late(1 - d);
        Sender = c!1.c!0.Sender;)";
    for (const std::string& engine : engine_names()) {
        Fixture model(text, {.max_states = 10'000}, {.engine = engine});
        for (const std::string system : {"(Late(0) | Sender)", "(Sender | Late(0))"}) {
            const Verdict verdict = model.check(system + " \\ {c} |= deadlock-free").verdict;
            CHECK((verdict == Verdict::holds || verdict == Verdict::unknown));
        }
    }
}

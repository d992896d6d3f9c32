#include <nlohmann/json.hpp>

#include "support/fixture.hpp"
#include "support/process.hpp"

using namespace ccs::test;

namespace {

Outcome step(const std::string& file, const std::string& process, const std::string& commands) {
    return run({"ccs-step", source_path("examples/" + file), process}, commands);
}

}  // namespace

TEST_CASE("a pipe gets the expansion form, with no prompt or colour") {
    const Outcome outcome = run({"ccs-step", "a.0 | 'a.b.0"}, "3\nb\nback 2\ntrace\n");
    const std::string start =
        "a.0 | 'a.b.0\n  = [1] a.(0 | 'a.b.0)\n  + [2] 'a.(a.0 | b.0)\n  + [3] tau.(0 | b.0)   // "
        "handshake on a\n";
    CHECK(outcome.out == start +
                             "  1. tau   handshake on a\nb.0\n  = [1] b.0\n  2. b\n0\n  = 0   // "
                             "no move is possible: a deadlock\n" +
                             start + "No move has been taken.\n");
    CHECK(outcome.status == 0);
}

TEST_CASE("an open input stays symbolic and asks for its value") {
    CHECK_CONTAINS(step("abp.ccs", "C", "").out, "[1] inC?x:Data.outC!x.C");
    for (const std::string commands :
         {"1\nd1\n", "inC\nd1\n", "inC?d1\n", "inC d1\n", "1 d1\n", "1\n7\n1\nd1\n"}) {
        CHECK_CONTAINS(step("abp.ccs", "C", commands).out, "1. inC?d1\noutC!d1.C\n");
    }
    CHECK_CONTAINS(step("abp.ccs", "C", "1 d0\noutC\n").out,
                   "seen before: this is the state at the start");
}

TEST_CASE("a mistake loses nothing") {
    const Outcome outcome =
        step("peterson.ccs", "R", "in\n9\nbakc\nP = \nstart Nope\nexpand law 99\nsave\ntrace\n");
    CHECK_CONTAINS(outcome.err, "there is no move 9");
    CHECK_CONTAINS(outcome.err, "did you mean 'back'?");
    CHECK(outcome.out.ends_with("  1. in\n"));
}

TEST_CASE("weak moves, searches and seeded walks") {
    CHECK_CONTAINS(step("peterson.ccs", "Peterson", "weak\n").out, "[1] ==in==>");
    CHECK_CONTAINS(step("peterson.ccs", "Peterson", "weak in\n").out, "  4. in\n");
    CHECK_CONTAINS(step("peterson.ccs", "Peterson", "run out\n").out, "  5. out\n");
    CHECK_CONTAINS(step("peterson.ccs", "Peterson", "run deadlock\n").out,
                   "No deadlock can be reached");
    CHECK(step("abp.ccs", "SYST", "random 30 seed 5\n").out ==
          step("abp.ccs", "SYST", "random 30 seed 5\n").out);
    CHECK(step("abp.ccs", "SYST", "random 30 seed 5\n").out !=
          step("abp.ccs", "SYST", "random 30 seed 6\n").out);
    CHECK_CONTAINS(run({"ccs-step"}, "P = tau.(P | a.0)\nstart P\nweak\n").out, "there are more");
}

TEST_CASE("a counterexample is replayed to the very state") {
    const Folder folder;
    const std::string model = folder.file("m.ccs", "P = a.P + a.b.0 + a.b.P;");
    const std::string json =
        folder.file("c.json", run({"ccs-check", model, "--json", "-q", "P |= deadlock-free"}).out);
    CHECK(run({"ccs-step", model, "--replay", json}).out.ends_with("a deadlock\n"));
    CHECK(run({"ccs-step", model, "P"}, "P |= deadlock-free\nreplay\n")
              .out.ends_with("a deadlock\n"));
    CHECK_CONTAINS(step("peterson.ccs", "Swapped", "replay in in\n").out, "  8. in\n");
    CHECK_CONTAINS(step("peterson.ccs", "Peterson", "replay in in\n").err, "cannot do step 2");
}

TEST_CASE("a derivation tree names its rules") {
    const std::string tree =
        run({"ccs-step"}, "A = c!1.0 + b.0\nstart (A[d/c] | d?x.e!x.0) \\ {d}\nwhy tau\n").out;
    for (const char* part : {"[restriction]", "[composition, handshake]", "[relabelling]",
                             "[identifier]", "[sum]", "[prefix]  d?x.e!x.0  --d?1-->  e!1.0"}) {
        CHECK_CONTAINS(tree, part);
    }
}

TEST_CASE("the user may pick the law and the subterm, and save the derivation") {
    const Folder folder;
    const Outcome outcome = run({"ccs-step", "a.tau.0 + b.tau.0 + 0"},
                                "expand law 6 on b.tau.0\nexpand tidy\nsave " +
                                    folder.path("d.tex") + "\nsave " + folder.path("d.txt") + "\n");
    CHECK_CONTAINS(outcome.out, "{ law 6: a.tau.P = a.P }\n      a.tau.0\n    + b.0\n    + 0\n");
    CHECK(read_file(folder.path("d.txt")).ends_with("      a.0\n    + b.0\n"));
    CHECK_CONTAINS(read_file(folder.path("d.tex")), "\\tau");
}

TEST_CASE("--expand and --prove have their fixed forms") {
    CHECK(run({"ccs-step", "a.0 | b.0", "--expand", "2"}).out == "a.b.0 + b.a.0\n");
    const auto steps = nlohmann::json::parse(
        run({"ccs-step", "--prove", "a.tau.b.0 == a.b.0", "--json"}).out)["steps"];
    CHECK(steps.dump() == R"([{"law":"given","term":"a.tau.b.0"},{"law":"law 6","term":"a.b.0"}])");
    const Outcome wrong = run({"ccs-step", "--prove", "tau.a.0 == a.0"});
    CHECK(wrong.status == 1);
    CHECK_CONTAINS(wrong.out, "<tau>tt");
    CHECK(run({"ccs-step", "--prove", "a.0 <=[sim] a.0"}).status == 2);
    CHECK(run({"ccs-step", "a.0 | 0", "--expand", "1", "--steps"}).out ==
          "    a.0 | 0\n  =   { 0 | P = P }\n    a.0\n");
}

TEST_CASE("--check reads what --prove prints, and says what is wrong with another proof") {
    const std::string abp = source_path("examples/abp.ccs");
    const Outcome proof = run({"ccs-step", abp, "--prove", "SYST_AB == C"});
    const Outcome checked = run({"ccs-step", abp, "--check", "-"}, proof.out);
    CHECK(proof.status + checked.status == 0);
    CHECK_CONTAINS(checked.out, "it shows SYST_AB == C");
    const auto json =
        nlohmann::json::parse(run({"ccs-step", abp, "--prove", "SYST_AB == C", "--json"}).out);
    CHECK(json["steps"].back()["term"] == "C");
    CHECK(json["parts"][1]["name"] == "X1(x)");
    CHECK_CONTAINS(run({"ccs-step", abp, "--prove", "SYST ~~ C", "--latex"}).out, "\\approx");
    const Outcome limited = run({"ccs-step", abp, "--prove", "SYST ~~ C", "--max-proof", "10"});
    CHECK(limited.status == 3);
    CHECK_CONTAINS(limited.err, "it holds, but the proof needs more than 10 steps (--max-proof)");

    const Outcome faulty = run({"ccs-step", "--check", "-", "--json"},
                               "a.tau.(b.0 + b.0)\n= a.b.0\n= a.b.0 + 0\n= a.0\n");
    const auto marking = nlohmann::json::parse(faulty.out);
    CHECK(faulty.status == 1);
    CHECK(marking["laws"].dump() == R"([{"law":"law 4","line":3}])");
    CHECK(marking["faults"][0]["between"]["steps"].size() == 3);
    CHECK(marking["faults"][1]["formula"] == "<<a>><<b>>tt");
    CHECK(run({"ccs-step", "--check", "-"}, "a.0 = = ").status == 2);
    CHECK(run({"ccs-step", "--prove", "forall P: P | P | P == P | P | P | 0"}).status == 0);
}

TEST_CASE("the game says why it ended") {
    CHECK_CONTAINS(run({"ccs-step", "a.b.0 + a.c.0"}, "game defend a.(b.0 + c.0)\n1\n").out,
                   "The tool wins: the left side cannot do c");
    CHECK_CONTAINS(run({"ccs-step"}, "game weak attack rec X. tau.a.X vs rec X. a.X\n1\n1\n").out,
                   "this position has occurred before");
}

TEST_CASE("at a terminal: completion, history, colour, wrapping, paging, reload and Ctrl-C") {
    const Folder folder;
    const std::string model = folder.file(
        "m.ccs", "Counter(n) = increment.Counter(n + 1); Many = sum i in 1..40: pick[i].0;");
    Terminal terminal({"ccs-step", model, "Counter(0)"}, 20, 40);
    CHECK_CONTAINS(terminal.expect("ccs> "), "\x1b[36mCounter(1)");
    terminal.type("incr\t\r");
    terminal.expect("1. increment");
    terminal.expect("ccs> ");
    terminal.type("\x1b[A\r");
    terminal.expect("2. increment");
    terminal.expect("ccs> ");

    terminal.type("run deadlock\r");
    terminal.expect("searching");
    terminal.type("\x03");
    terminal.expect("stopped: interrupted");
    terminal.expect("ccs> ");
    terminal.type("tra\t\r");
    terminal.expect("2. increment");
    terminal.expect("ccs> ");

    static_cast<void>(folder.file(
        "m.ccs", "Counter(n) = increment.Counter(n + 5); Many = sum i in 1..40: pick[i].0;"));
    terminal.type("reload\r");
    terminal.expect("Counter(10)");
    terminal.expect("ccs> ");

    terminal.type("start Ma\t\r");
    CHECK_FALSE(contains(terminal.expect("-- more"), "pick[30]"));
    terminal.type("\r");
    terminal.expect("pick[30]");
    terminal.expect("-- more");
    terminal.type("7\r");
    terminal.expect("1. pick[7]");
    terminal.expect("ccs> ");

    terminal.type("start first.0 + second.0 + third.0 + fourth.0 + fifth.0\r");
    terminal.expect("fourth.0\r\n      + fifth.0");
    terminal.expect("ccs> ");
    terminal.type("\x04");
    CHECK(terminal.exit_status() == 0);
}

TEST_CASE("the part explored so far is drawn") {
    const Folder folder;
    CHECK_CONTAINS(step("peterson.ccs", "Peterson", "1\ndraw " + folder.path("p.dot") + "\n").out,
                   "Drew 5 states");
    CHECK_CONTAINS(read_file(folder.path("p.dot")), "dashed");
}

TEST_CASE("a command in place of a value is obeyed") {
    const Outcome outcome = run({"ccs-step", "c?x:0..3.0"}, "1\nquit\ntrace\n");
    CHECK_CONTAINS(outcome.out, "the move was not taken");
    CHECK_FALSE(contains(outcome.out, "No move has been taken"));
}

TEST_CASE("the run behind a distinguishing formula can be replayed") {
    CHECK_CONTAINS(run({"ccs-step"}, "a.b.0 ~ a.c.0\nreplay\n").out, "From a.b.0:");
}

TEST_CASE("a program is stepped by its lines, and a scenario about its locals is replayed") {
    const Folder folder;
    const std::string model = folder.file("m.ccs", R"(program T
    var x: 0..2 := any;
    process P(i in 1..2) var r, unused: 0..2 := 0;
        r := x;
        unused := any 0..1;
        x := i
    end
end)");
    const std::string stepped = run({"ccs-step", model, "T"}, "2\nP(1)\nP(1)\n").out;
    CHECK_CONTAINS(stepped, "P(1), line 4: r := x; x is 1, r = 1");
    CHECK_CONTAINS(stepped, "P(1)  is  at line 5: unused := any 0..1, with r = 1, unused = 0");
    const Outcome failed =
        run({"ccs-check", model, "--json", "-q", "T |= always {P(2).r != 1 or x != 2}"});
    CHECK_CONTAINS(failed.out, R"("statement": "x := i")");
    const Outcome replayed =
        run({"ccs-step", model, "T"}, "replay " + folder.file("run.json", failed.out) + "\n");
    CHECK(replayed.err.empty());
    CHECK_CONTAINS(replayed.out, "P(2)  is  at its end, with r = 1");
}

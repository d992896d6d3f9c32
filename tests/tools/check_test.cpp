#include <nlohmann/json.hpp>

#include "support/fixture.hpp"
#include "support/process.hpp"

using namespace ccs::test;

TEST_CASE("ccs-check prints a line a query and a summary") {
    const Outcome outcome = run({"ccs-check", "-"}, "P = a.P; assert P ~ a.P; assert not P ~ 0;");
    CHECK(outcome.status == 0);
    CHECK(outcome.out ==
          "holds    P ~ a.P  (1 state, 1 transition; 2 states, 2 transitions)\n"
          "holds    not P ~ 0  (1 state, 1 transition; 1 state, 0 transitions)\n"
          "2 queries: 2 hold\n");
    CHECK(outcome.err.empty());
}

TEST_CASE("2 wins over 1 and 1 over 3, and one bad query does not stop the others") {
    const auto check = [](std::vector<std::string> queries) {
        queries.insert(queries.begin(), {"ccs-check", "-", "--max-states", "100", "--json", "-q"});
        const Outcome outcome = run(queries, "Up(n) = a.Up(n + 1);");
        std::string verdicts = std::to_string(outcome.status);
        const auto document = nlohmann::json::parse(outcome.out);
        for (const auto& result : document["results"]) {
            verdicts += " " + result["verdict"].get<std::string>();
        }
        return verdicts;
    };
    CHECK(check({"0 ~ 0", "Up(0) ~ Up(0)"}) == "3 holds unknown");
    CHECK(check({"Up(0) ~ Up(0)", "-q", "a.0 ~ 0"}) == "1 unknown fails");
    CHECK(check({"a.0 ~ 0", "Nope ~ 0", "a. ~", "0 ~[wek] 0", "0 ~ 0"}) ==
          "2 fails error error error holds");
}

TEST_CASE("a model that does not load is still reported in JSON") {
    const Outcome outcome = run({"ccs-check", "-", "--json"}, "P = \"");
    CHECK(outcome.status == 2);
    CHECK_CONTAINS(nlohmann::json::parse(outcome.out)["error"].get<std::string>(), "<stdin>:1:5");
    CHECK_CONTAINS(outcome.err, "expected a process");
}

TEST_CASE("the file may follow the queries, and -D sets constants") {
    const Folder folder;
    const std::string model = folder.file("m.ccs", "const Size = 1; P = c!Size.0;");
    CHECK(run({"ccs-check", "-D", "Size=2", "-q", "P ~ c!2.0", model}).status == 0);
    CHECK(run({"ccs-check", "-DSize=2", model, "-q", "P ~ c!2.0"}).status == 0);
    CHECK_CONTAINS(run({"ccs-check", model, "-D", "Sise=2"}).err, "did you mean 'Size'?");
}

TEST_CASE("--relation compares two .aut files") {
    const Folder folder;
    const std::string left = folder.file("a.aut", "des (0,2,3)\n(0,\"i\",1)\n(1,a,2)\n");
    const std::string right = folder.file("b.aut", "des (1,1,2)\n(1,a,0)\n");
    CHECK(run({"ccs-check", "--relation", "weak", left, right}).status == 1);
    CHECK(run({"ccs-check", "--relation", "weak", "--tau", "i", left, right}).status == 0);
    CHECK(run({"ccs-check", "--relation", "congruence", "--tau", "i", left, right}).status == 1);
}

TEST_CASE("bad usage has status 2 and says what is wrong") {
    const std::vector<std::pair<std::vector<std::string>, std::string>> cases = {
        {{"ccs-check"}, "give a model file"},
        {{"ccs-check", "missing.ccs"}, "cannot read 'missing.ccs'"},
        {{"ccs-check", "/"}, "Is a directory"},
        {{"ccs-check", "--jsno", "-q", "0 ~ 0"}, "did you mean '--json'?"},
        {{"ccs-check", "--max-memory", "lots", "-q", "0 ~ 0"}, "a size such as 500M"},
        {{"ccs-check", "--threads", "0", "-q", "0 ~ 0"}, "more than 0"},
        {{"ccs-lts", "a.0", "--minimize", "trace"}, "expected strong"},
        {{"ccs-lts", "a.0", "--format", "gif"}, "--format is dot"},
        {{"ccs-lts", "missing.aut"}, "cannot read"}};
    for (const auto& [words, message] : cases) {
        const Outcome outcome = run(words);
        CHECK(outcome.status == 2);
        CHECK(outcome.out.empty());
        CHECK_CONTAINS(outcome.err, message);
    }
    CHECK_CONTAINS(run({"ccs-check", "--help"}).out, "--max-states");
    CHECK(run({"ccs-lts", "--version"}).out.starts_with("ccs-lts 1."));
}

TEST_CASE("--verbose tells the strategy, and --no-reduce turns reduction off") {
    const std::string model = source_path("tools/bench/models/buffers.ccs");
    CHECK_CONTAINS(run({"ccs-check", model, "-D", "N=40", "--verbose"}).err,
                   "largest intermediate");
    CHECK(run({"ccs-check", model, "-D", "N=40", "--no-reduce", "--max-states", "20k"}).status ==
          3);
}

TEST_CASE("--engine picks one engine, and --verbose names the one that answered") {
    const std::string model = source_path("tools/bench/models/scheduler.ccs");
    const std::string query = "Scheduler |= deadlock-free";
    const Outcome symbolic = run(
        {"ccs-check", model, "-D", "N=70", "-q", query, "--engine", "symbolic", "-v", "--json"});
    CHECK_CONTAINS(symbolic.err, "(--engine symbolic)");
    const auto size = nlohmann::json::parse(symbolic.out)["results"][0]["sizes"][0];
    CHECK(size["states"] == UINT64_MAX);
    CHECK(size["exact_states"] == "123962120175328186859520");  // 105 * 2^70

    const Outcome unfit = run({"ccs-check", model, "--engine", "search"});
    CHECK(unfit.status == 3);
    CHECK_CONTAINS(unfit.out, "the search engine cannot do this");
    CHECK_CONTAINS(run({"ccs-check", model, "--engine", "magic"}).err,
                   "--engine is explicit, compositional,");
    CHECK(run({"ccs-check", model, "--engine", "symbolic", "--no-reduce"}).status == 2);
    CHECK_CONTAINS(run({"ccs-lts", model, "Scheduler", "-D", "N=70", "--stats"}).out,
                   "states: 123962120175328186859520\n");
}

TEST_CASE("a terminal shows progress, and Ctrl-C stops with the counts so far") {
    Terminal terminal({"ccs-lts", source_path("tools/bench/models/scheduler.ccs"), "Scheduler",
                       "-D", "N=40", "--stats", "--no-reduce", "--max-states", "1G"});
    terminal.expect("states/s");
    terminal.type("\x03");
    terminal.expect("interrupted after ");
    terminal.expect("transitions");
    CHECK(terminal.exit_status() == 3);
}

TEST_CASE("colour appears on a terminal, unless NO_COLOR is set") {
    CHECK_CONTAINS(Terminal({"ccs-check", "-q", "0 ~ 0"}).expect("1 holds"), "\x1b[");
    CHECK_FALSE(contains(
        Terminal({"env", "NO_COLOR=1", tool_path("ccs-check"), "-q", "0 ~ 0"}).expect("1 holds"),
        "\x1b["));
}

TEST_CASE("--json has the formula, the trace and the loop") {
    const Outcome outcome =
        run({"ccs-check", "--json", "-q", "a.0 ~~ b.0", "-q", "not a.rec X. b.X |= a leadsto a"});
    const auto results = nlohmann::json::parse(outcome.out)["results"];
    CHECK(results[0]["formula"] == "<<a>>tt");
    CHECK(results[1]["verdict"] == "holds");
    CHECK(results[1]["trace"].dump() == R"(["a"])");
    CHECK(results[1]["loop"].dump() == R"(["b"])");
}

TEST_CASE("a formula about .aut files quotes the labels that need it") {
    const Folder folder;
    const Outcome outcome = run({"ccs-check", "--relation", "strong",
                                 folder.file("a.aut", "des (0,2,3)\n(0,a,1)\n(1,\"f(\"x\")\",2)\n"),
                                 folder.file("b.aut", "des (0,1,2)\n(0,a,1)\n")});
    CHECK_CONTAINS(outcome.out, R"x(<a><"f(\"x\")">tt)x");
}

TEST_CASE("a witness is written, verified, and refused for a changed model") {
    const Folder folder;
    const std::string model = source_path("examples/abp.ccs");
    const std::string witness = folder.path("w.json");
    CHECK(run({"ccs-check", model, "--witness", witness}).status == 0);
    CHECK(run({"ccs-check", model, "--verify", witness}).status == 0);
    CHECK(run({"ccs-check", model, "--verify", witness, "-q", "C ~~ SYST"}).status == 0);
    CHECK(run({"ccs-check", model, "--verify", witness, "-q", "C ~ SYST"}).status == 1);
    CHECK(run({"ccs-check", model, "--verify", witness, "-D", "K=3"}).status == 1);
    CHECK_CONTAINS(run({"ccs-check", model, "--verify", folder.file("bad", "{}")}).err,
                   "is not a witness file");

    const std::string one = folder.file("a.aut", "des (0,2,2)\n(0,a,1)\n(1,a,0)\n");
    const std::string other = folder.file("b.aut", "des (0,1,1)\n(0,a,0)\n");
    CHECK(run({"ccs-check", "--relation", "strong", one, other, "--witness", witness}).status == 0);
    CHECK(run({"ccs-check", one, other, "--verify", witness}).status == 0);
}

TEST_CASE("a witness of format version 1 verifies") {
    CHECK(
        run({"ccs-check", "--verify", "-"},
            R"({"format": "ccs-witness", "version": 1, "witnesses": [{"relation": "weak", "left": "tau.a.0",
                  "right": "a.0", "classes": [["tau.a.0", "a.0"], ["0"]]}]})")
            .status == 0);
}

TEST_CASE("--spectrum names the finest relations") {
    const Outcome outcome = run({"ccs-check", "--spectrum", "a.b.0 + a.c.0", "a.(b.0 + c.0)"});
    CHECK(outcome.status == 0);
    CHECK_CONTAINS(outcome.out, "sim             fails     holds     fails\n");
    CHECK_CONTAINS(outcome.out, "The finest that holds: trace.");
}

TEST_CASE("a run is drawn as a chart, given as data and replayed") {
    const Folder folder;
    const std::string model = source_path("examples/sliding-window.ccs");
    const std::string query = "Broken <=[weak-trace] Queue([])";
    for (const auto& [name, start] :
         {std::pair("c.svg", "<?xml"), std::pair("c.png", "\x89PNG"), std::pair("c.pdf", "%PDF")}) {
        CHECK(run({"ccs-check", model, "-q", query, "--chart", folder.path(name)}).status == 1);
        CHECK(read_file(folder.path(name)).starts_with(start));
    }
    CHECK_CONTAINS(read_file(folder.path("c.svg")), "cannot do this step");
    CHECK_CONTAINS(run({"ccs-check", model, "--chart", folder.path("c.txt")}).err,
                   "is none of these");
    CHECK_CONTAINS(run({"ccs-check", "-q", "0 ~ 0", "--chart", folder.path("d.svg")}).err,
                   "no run to draw");

    const Outcome found = run({"ccs-check", model, "-q", query, "--json", "--coverage"});
    const auto document = nlohmann::json::parse(found.out);
    const nlohmann::json& steps = document["results"][0]["run"]["steps"];
    CHECK(steps.size() == 14);
    CHECK(steps[2]["components"][0]["changes"][0]["parameter"] == "sent");
    CHECK(steps[3]["components"][0]["message"]["sent_in"] == 3);
    CHECK(document["coverage"]["definitions"][0]["text"] == "Sound");
    const Outcome stepped = run({"ccs-step", model, "--replay", folder.file("r.json", found.out)},
                                "trace\nchart " + folder.path("s.svg") + "\n");
    CHECK_CONTAINS(stepped.out, "3,4. |~~");
    CHECK_CONTAINS(stepped.out, "Drew 14 steps");
}

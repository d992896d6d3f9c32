#include <nlohmann/json.hpp>

#include "support/fixture.hpp"
#include "support/process.hpp"

using namespace ccs::test;

TEST_CASE("--stats prints just two lines") {
    CHECK(run({"ccs-lts", "-", "P | P", "--stats"}, "P = a.0;").out ==
          "states: 4\ntransitions: 4\n");
    CHECK(run({"ccs-lts", "a.0 | a.0", "--stats", "--minimize", "strong"}).out ==
          "states: 3\ntransitions: 2\n");
}

TEST_CASE("the format follows the ending") {
    const Folder folder;
    for (const auto& [name, start] :
         {std::pair("x.aut", "des (0,1,2)"), std::pair("x.json", "{"), std::pair("x.svg", "<?xml"),
          std::pair("x.pdf", "%PDF"), std::pair("$(x) ;.png", "\x89PNG"),
          std::pair("x.txt", "digraph")}) {
        CHECK(run({"ccs-lts", "a.0", "-o", folder.path(name)}).status == 0);
        CHECK(read_file(folder.path(name)).starts_with(start));
    }
    CHECK(run({"ccs-lts", folder.path("x.aut"), "--format", "aut"}).out ==
          "des (0,1,2)\n(0,\"a\",1)\n");
}

TEST_CASE("states are labelled by term or number, and coloured by class") {
    const auto states = [](std::vector<std::string> options) {
        options.insert(options.begin(), {"ccs-lts", "-", "P", "--format", "json"});
        return nlohmann::json::parse(run(options, "P = tau.Q; Q = a.0;").out)["states"].dump();
    };
    CHECK(states({}) == R"([{"id":0,"term":"P"},{"id":1,"term":"Q"},{"id":2,"term":"0"}])");
    CHECK(states({"--labels", "number", "--color", "weak"}) ==
          R"([{"class":0,"id":0},{"class":0,"id":1},{"class":1,"id":2}])");
}

TEST_CASE("without Graphviz there is a clear message and no file") {
    const Folder folder;
    const Outcome outcome = run({"env", "PATH=" + folder.path(""), tool_path("ccs-lts"), "a.0",
                                 "-o", folder.path("x.svg")});
    CHECK(outcome.status == 2);
    CHECK_CONTAINS(outcome.err, "Install the package graphviz");
    CHECK(folder.entries() == 0);
}

TEST_CASE("an output file is written whole or not at all") {
    const Folder folder;
    const std::string path = folder.file("x.aut", "old");
    CHECK(run({"ccs-lts", "-", "Up(0)", "--max-states", "10", "-o", path}, "Up(n) = a.Up(n + 1);")
              .status == 3);
    const Outcome cut =
        run({"sh", "-c", R"(ulimit -f 1; exec "$0" "par i in 1..9: a[i].0" -o "$1")",
             tool_path("ccs-lts"), path});
    CHECK(cut.status == 2);
    CHECK_CONTAINS(cut.err, "File too large");
    CHECK(read_file(path) == "old");
    CHECK(folder.entries() == 1);
}

TEST_CASE("a full disk and a closed pipe are reported") {
    CHECK_CONTAINS(run({"ccs-lts", "a.0", "-o", "/dev/full"}).err, "No space left");
    CHECK_CONTAINS(run({"sh", "-c", R"("$0" -q "0 ~ 0" >/dev/full)", tool_path("ccs-check")}).err,
                   "No space left");
    CHECK_CONTAINS(
        run({"sh", "-c", R"("$0" "par i in 1..12: a[i].0" | true)", tool_path("ccs-lts")}).err,
        "Broken pipe");
}

#ifndef CCS_SANITIZED
TEST_CASE("infinite processes stop within the memory limit") {
    for (const std::string process : {"P", "Up(0)", "(Up(0) | Up(0) | Up(0) | Up(0))"}) {
        const Outcome outcome =
            run({"ccs-lts", "-", process, "--max-memory", "100M", "-o", "/dev/null"},
                "P = a.(P | P); Up(n) = a.Up(n + 1);");
        CHECK(outcome.status == 3);
        CHECK_CONTAINS(outcome.err, "--max-memory");
        CHECK(outcome.peak_megabytes <= 100);
    }
}
#endif

TEST_CASE("no tool writes over the model that it reads") {
    const Folder folder;
    const std::string model = folder.file("m.ccs", "P = a.P;");
    CHECK(run({"ccs-lts", model, "P", "-o", model}).status == 2);
    CHECK(run({"ccs-check", model, "--witness", model, "-q", "P ~ P"}).status == 2);
    CHECK_CONTAINS(run({"ccs-step", model, "P"}, "expand\nsave " + model + "\n").err,
                   "is being read");
    CHECK(read_file(model) == "P = a.P;");
}

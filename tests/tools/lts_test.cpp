#include <csignal>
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

TEST_CASE("a full disk is reported") {
    CHECK_CONTAINS(run({"ccs-lts", "a.0", "-o", "/dev/full"}).err, "No space left");
    CHECK_CONTAINS(run({"sh", "-c", R"("$0" -q "0 ~ 0" >/dev/full)", tool_path("ccs-check")}).err,
                   "No space left");
}

TEST_CASE("a closed pipe ends every tool quietly") {
    const Folder folder;
    // Descriptor 4 is a pipe whose only reader has left before the tool starts.
    const std::string script = R"(cd "$0"; mkfifo p; exec 3<>p 4>p 3<&-; rm p; exec "$@" )";
    const auto check = [&](std::vector<std::string> words, const std::string& redirection,
                           const std::string& input = "") {
        words[0] = tool_path(words[0]);
        words.insert(words.begin(), {"sh", "-c", script + redirection, folder.path("")});
        const Outcome outcome = run(words, input);
        CHECK(outcome.status == 128 + SIGPIPE);
        CHECK(outcome.err == "");
        CHECK(folder.entries() == 0);
        return outcome.out;
    };
    check({"ccs-lts", "a.0"}, ">&4");
    check({"ccs-lts", "par i in 1..12: a[i].0", "-o", "-", "--format", "aut"}, ">&4");
    check({"ccs-lts", "--help"}, ">&4");
    check({"ccs-check", "-q", "0 ~ 0"}, ">&4");
    CHECK(check({"ccs-check", "--json", "--witness", "/dev/fd/4", "-q", "0 ~ 0"}, "") == "");
    check({"ccs-step", "a.0"}, ">&4");
    check({"ccs-step", "a.0"}, "", "expand\nsave /dev/fd/4\n");

    const Outcome fifo =
        run({"sh", "-c", R"(mkfifo "$1"; : <"$1" & exec "$0" "par i in 1..12: a[i].0" -o "$1")",
             tool_path("ccs-lts"), folder.path("fifo")});
    CHECK(fifo.status == 128 + SIGPIPE);
    CHECK(fifo.err == "");
}

TEST_CASE("output to a redirected stream is appended to its file") {
    const Folder folder;
    for (const std::string ending : {"/dev/stderr 2>>log", "/dev/fd/1 >>log", "/dev/fd/5 5>>log",
                                     "log >>log", "./log 2>>log"}) {
        const std::string log = folder.file("log", "old\n");
        CHECK(run({"sh", "-c", R"(cd "$1"; "$0" a.0 --format aut -o )" + ending,
                   tool_path("ccs-lts"), folder.path("")})
                  .status == 0);
        CHECK(read_file(log) == "old\ndes (0,1,2)\n(0,\"a\",1)\n");
    }
}

TEST_CASE("--tau takes a list of names, and warns of one that no file has") {
    const Folder folder;
    const std::string left = folder.file("l.aut", "des (0,2,3)\n(0,\"m(1)\",1)\n(1,a,2)\n");
    const std::string right = folder.file("r.aut", "des (0,1,2)\n(0,a|n,1)\n");
    const Outcome compared =
        run({"ccs-check", "--relation", "weak", "--tau", "m,n,x", left, right});
    CHECK(compared.status == 0);
    CHECK(compared.err == "warning: --tau 'x' matches no label of " + left + " or " + right + "\n");
    CHECK(run({"ccs-lts", left, "--tau", "m,n", "--stats"}).err ==
          "warning: --tau 'n' matches no label of " + left + "\n");
    const std::string idle = "warning: --tau 'a' has no effect, since no .aut file is read\n";
    CHECK(run({"ccs-lts", "a.0", "--tau", "a"}).err == idle);
    CHECK(run({"ccs-check", "--tau", "a", "-q", "a.0 ~ a.0"}).err == idle);
}

TEST_CASE("multi-actions in another order differ, with a warning") {
    const Folder folder;
    const Outcome outcome =
        run({"ccs-check", "--relation", "strong", folder.file("l.aut", "des (0,1,2)\n(0,a|b,1)\n"),
             folder.file("r.aut", "des (0,1,2)\n(0,b|a,1)\n")});
    CHECK(outcome.status == 1);
    CHECK_CONTAINS(outcome.err, "only in the order of its parts");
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

TEST_CASE("a picture states a shared restriction once, and JSON keeps whole terms") {
    const std::string process = R"((a.b.0 | 'a.0) \ {a})";
    const std::string dot = run({"ccs-lts", process}).out;
    CHECK_CONTAINS(dot, R"(label="Every state is under \\ {a}")");
    CHECK_CONTAINS(dot, R"(label="b.0 | 0")");
    CHECK_CONTAINS(run({"ccs-lts", process, "--format", "json"}).out, R"((b.0 | 0) \\ {a})");
    CHECK_FALSE(contains(run({"ccs-lts", "c." + process}).out, "Every state"));
}

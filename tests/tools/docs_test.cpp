#include <filesystem>
#include <sstream>

#include "support/fixture.hpp"
#include "support/process.hpp"

using namespace ccs::test;

namespace {

struct Transcript {
    std::string command;
    std::string input;
    std::string output;
};

/// The sessions in a page's console blocks. A block that starts at a prompt continues the last.
std::vector<Transcript> transcripts(const std::string& page) {
    std::vector<Transcript> found;
    std::istringstream lines(read_file(source_path(page)));
    bool is_console = false;
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("```")) {
            is_console = line == "```console";
        } else if (is_console && line.starts_with("$ ")) {
            found.push_back({line.erase(line.find("./run "), 6).substr(2), "", ""});
        } else if (is_console && (line.starts_with("ccs> ") || line.starts_with("answer> "))) {
            found.back().input += line.substr(line.find(' ') + 1) + "\n";
        } else if (is_console) {
            found.back().output += line + "\n";
        }
    }
    return found;
}

std::string first_model(const std::string& page) {
    const std::string text = read_file(source_path(page));
    const std::size_t start = text.find("```\n") + 4;
    return text.substr(start, text.find("```", start) - start);
}

}  // namespace

TEST_CASE("the transcripts in the README and the manual are what the tools print") {
    for (const std::string page :
         {"README.md", "docs/tutorial.md", "docs/engines.md", "docs/proofs.md", "docs/debugging.md",
          "docs/programs.md", "docs/language.md", "tests/tools/transcripts.md"}) {
        const std::vector<Transcript> sessions = transcripts(page);
        CHECK(!sessions.empty());
        for (const Transcript& workspace : sessions) {
            const std::string script =
                R"(cd "$0" && PATH="$1:$PATH" && exec 2>&1 && )" + workspace.command;
            CHECK(run({"sh", "-c", script, source_path(""), tool_path("")}, workspace.input).out ==
                  workspace.output);
        }
    }
}

TEST_CASE("the models and the program in the manual work") {
    for (const std::string page :
         {"docs/language.md", "docs/programs.md", "docs/standard-library.md"}) {
        const Outcome outcome = run({"ccs-check", "-"}, first_model(page));
        CHECK(outcome.status == 0);
        CHECK(outcome.err.empty());
    }
    CHECK_CONTAINS(read_file(source_path("docs/installing.md")),
                   read_file(source_path("tests/install/example.cpp")));
}

TEST_CASE("every example with a claim is in the table of examples") {
    const std::string table = read_file(source_path("docs/examples.md"));
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(source_path("examples"))) {
        if (entry.is_regular_file() && contains(read_file(entry.path()), "\nassert ")) {
            const std::string link =
                "(../" + entry.path().lexically_relative(source_path("")).string() + ")";
            CHECK_MESSAGE(contains(table, link), link);
        }
    }
}

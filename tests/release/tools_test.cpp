// Runs the table in 1.0/commands.txt: the files, options and JSON keys of release 1.0 still work.

#include <doctest/doctest.h>

#include <filesystem>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "support/fixture.hpp"
#include "support/process.hpp"

using namespace ccs::test;

namespace {

using Json = nlohmann::json;

struct Row {
    int status = 0;
    std::string command;
    /// The stored file that the output must match, if any.
    std::string file;
    /// What the output must contain, if anything.
    std::string text;
};

/// Cuts `mark` and what follows it off the line, and gives what followed.
std::string cut_at(std::string& line, const std::string& mark) {
    const std::size_t place = line.find(mark);
    if (place == std::string::npos) {
        return "";
    }
    std::string rest = line.substr(place + mark.size());
    line.erase(place);
    return rest;
}

std::vector<Row> read_table(const std::string& path) {
    std::vector<Row> rows;
    std::istringstream lines(read_file(path));
    for (std::string line; std::getline(lines, line);) {
        if (!line.empty() && !line.starts_with('#')) {
            Row& row = rows.emplace_back();
            row.file = cut_at(line, " => ");
            row.text = cut_at(line, " -> ");
            row.command = cut_at(line, " ");
            row.status = std::stoi(line);
        }
    }
    return rows;
}

bool is_for_people(const std::string& key) {
    return key == "message" || key == "error" || key == "explanation" || key == "warnings" ||
           key.ends_with("_details");
}

/// The value with each text blanked and each list of texts cut down to one.
Json shape_of(const Json& value) {
    if (value.is_array() && !value.empty()) {
        return Json::array({shape_of(value.front())});
    }
    return value.is_string() ? Json("") : value;
}

void check_kept(const Json& stored, const Json& today, const std::string& place) {
    INFO("at ", place);
    if (stored.is_object() && today.is_object()) {
        for (const auto& item : stored.items()) {
            const std::string& key = item.key();
            if (!today.contains(key)) {
                FAIL_CHECK("the key '", key, "' is gone");
            } else if (is_for_people(key)) {
                check_kept(shape_of(item.value()), shape_of(today.at(key)), place + "/" + key);
            } else {
                check_kept(item.value(), today.at(key), place + "/" + key);
            }
        }
    } else if (stored.is_array() && today.is_array() && stored.size() == today.size()) {
        for (std::size_t i = 0; i < stored.size(); ++i) {
            check_kept(stored.at(i), today.at(i), place + "/" + std::to_string(i));
        }
    } else {
        CHECK(today.dump() == stored.dump());
    }
}

}  // namespace

TEST_CASE("the tools do what release 1.0 did") {
    const std::string samples = source_path("tests/release/1.0");
    const Folder folder;
    const std::string copy = folder.path("samples");
    std::filesystem::copy(samples, copy, std::filesystem::copy_options::recursive);

    const std::vector<Row> rows = read_table(samples + "/commands.txt");
    REQUIRE(!rows.empty());
    for (const Row& row : rows) {
        INFO(row.command);
        // Scratch files go first, so that no command can pass on the output of an earlier one.
        for (const char* scratch : {"/o.aut", "/o.json", "/o.dot"}) {
            std::filesystem::remove(copy + scratch);
        }
        const Outcome outcome =
            run({"sh", "-c", R"(cd "$1" || exit 99; PATH="$2:$PATH"; )" + row.command, "sh", copy,
                 tool_path("")});
        const std::string output = outcome.out + outcome.err;
        CHECK_MESSAGE(outcome.status == row.status, output);
        CHECK_CONTAINS(output, row.text);
        if (row.file.ends_with(".json")) {
            check_kept(Json::parse(read_file(samples + "/" + row.file)),
                       Json::parse(outcome.out, nullptr, false), row.file);
        } else if (!row.file.empty()) {
            CHECK(outcome.out == read_file(samples + "/" + row.file));
        }
    }
}

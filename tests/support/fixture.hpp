#pragma once

#include <doctest/doctest.h>

#include <string>

#include "lts/lts.hpp"
#include "render/answer_text.hpp"
#include "render/english.hpp"
#include "render/report.hpp"
#include "system/system_host.hpp"
#include "workspace/workspace.hpp"

namespace ccs::test {

/// A model given as text.
struct Fixture {
    explicit Fixture(const std::string& text = "", const Limits& limits = {},
                     const Settings& settings = {}, Host& host = system_host());

    Program& program() { return workspace.program(); }
    Process term(const std::string& process) { return program().parse_process(process); }
    /// The process as it prints after being read.
    std::string reprinted(const std::string& process);
    /// By the fast generator.
    Lts lts(const std::string& process);
    /// By a search over terms with the plain rules.
    Lts plain_lts(const std::string& process);
    /// Fails the test if a self-check fails, and so do the next two.
    Result check(const std::string& query);
    std::vector<Result> check_all();
    /// A letter for each claim: holds, fails, unknown or error.
    std::string verdicts();
    /// The verdict, which must be `holds` or `fails`.
    bool holds(const std::string& query);

    Budget budget;
    Input input;
    Workspace workspace;
};

/// The report of an error, or the cause of a limit.
std::string words_of(const Failure& failure);
std::vector<std::string> reports(const Diagnostics& diagnostics);
std::vector<ActionLabel> as_labels(const std::vector<std::string>& texts);

/// The report of the error or the limit that loading the model meets, or "no error".
std::string load_error(const std::string& text, const Limits& limits = {});

/// All the warnings from loading the model and checking its claims.
std::string warnings_of(const std::string& text);

bool contains(const std::string& text, const std::string& part);
/// The actions of a trace, with blanks between them.
std::string actions(const std::vector<Step>& steps);

Lts parse_aut(const std::string& text, std::vector<std::string>* warnings = nullptr);
std::string aut_text(const Lts& lts);

std::string source_path(const std::string& relative);
std::string read_file(const std::string& path);

}  // namespace ccs::test

#define CHECK_CONTAINS(text, part)                                        \
    do {                                                                  \
        std::string whole_text;                                           \
        whole_text.append(text);                                          \
        CHECK_MESSAGE(ccs::test::contains(whole_text, part), whole_text); \
    } while (false)

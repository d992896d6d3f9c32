#pragma once

#include <string>
#include <vector>

#include "evidence/trace.hpp"

namespace ccs {

/// The run of a program as the books set it out: a column for each process, a row for each step
/// with its line of the source, and beside that what has changed.
struct Scenario {
    struct Row {
        /// `none` for the choice of a first value, which is no process's.
        std::size_t column = none;
        std::string statement = {};
        std::vector<std::string> notes = {};
    };

    std::vector<std::string> columns;
    std::vector<Row> rows;
};

[[nodiscard]] Scenario scenario_of(const Story& story);

/// The process of a program that takes the step, or null.
[[nodiscard]] const Change* program_actor(const TraceStep& step);
/// "12: x := x + 1"
[[nodiscard]] std::string statement_text(const Statement& statement);
/// What a step with a part of a program in it shows, reads and changes.
[[nodiscard]] std::vector<std::string> program_notes(const TraceStep& step);
/// "x = 1" for each variable that these stores hold.
[[nodiscard]] std::vector<std::string> shared_values(const std::vector<Component>& components);
/// Whether a component gets a line of its own where a state is listed.
[[nodiscard]] bool is_listed(const Component& component);

}  // namespace ccs

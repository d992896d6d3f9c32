#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>

#include "syntax/tree.hpp"

namespace ccs::programs {

using Names = std::set<std::string, std::less<>>;

/// As `for_each_node`, for a process or a procedure of a program and the procedures that it may
/// call. They are matched by name alone, which errs on the safe side.
void for_each_reached(const Syntax& program, const Syntax& caller,
                      const std::function<void(const Syntax&)>& visit);

/// Without its monitor.
[[nodiscard]] std::string_view callee_of(const Syntax& invocation);

[[nodiscard]] inline bool is_program(const Syntax& statement) {
    return statement.form == Form::process_definition && statement.last().form == Form::program;
}

/// Whether a declaration has this word, such as `safe` or `semaphore`.
[[nodiscard]] bool has_word(const Syntax& declaration, std::string_view word);

/// One name of a declaration. The parts that it lacks are null.
struct Declared {
    const Syntax& name;
    const Syntax* indices;
    const Syntax* domain;
    const Syntax* initial;
};
[[nodiscard]] std::vector<Declared> declared_in(const Syntax& declaration);

/// The declarations that a block starts with.
[[nodiscard]] std::span<const Syntax> leading_declarations(const Syntax& block);

/// What formulas may name in the programs of a model, from their text alone. A formula does not say
/// which program it is about, so it is only on a state that a name gets its value.
struct Outline {
    /// As `x`, `Monitor.x` or `Process.x`, each with whether it is an array.
    std::map<std::string, bool, std::less<>> variables;
    /// With the numbers of parameters that they have.
    std::map<std::string, std::set<std::size_t>, std::less<>> processes;
    Names labels;

    void add(const Syntax& program);
    [[nodiscard]] bool has(std::string_view name) const {
        return variables.contains(name) || labels.contains(name);
    }
};

/// A selection without its arguments: `P.j` for `P(1).j`.
[[nodiscard]] std::string qualified_name(const Syntax& selection);

/// The locals that a query selects, itself or through the props among these statements.
[[nodiscard]] Names locals_named_in(const Syntax& query, std::span<const Syntax> statements);

/// The name of the texts that the compiler writes for itself.
inline constexpr const char* encoding_source = "<program>";

/// The labels that a process has without being given them.
inline constexpr std::string_view critical_label = "critical";
inline constexpr std::string_view resting_label = "noncritical";
inline constexpr std::string_view end_label = "end";
inline constexpr std::array own_labels = {critical_label, resting_label, end_label};
/// The actions of its sections.
inline constexpr auto own_actions =
    std::to_array<std::string_view>({"rest", "ask", "enter", "exit"});

/// A `Form::keyword` in its usual spelling.
[[nodiscard]] inline std::string_view keyword_of(const Syntax& keyword) {
    return keyword.text().starts_with("non") ? resting_label : keyword.text();
}

}  // namespace ccs::programs

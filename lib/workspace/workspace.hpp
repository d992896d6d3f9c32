#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "dialects/script.hpp"
#include "workspace/agenda.hpp"
#include "workspace/answering.hpp"
#include "workspace/coverage.hpp"

namespace ccs {

struct Settings {
    /// Values for constants, as text.
    std::map<std::string, std::string> constants;
    Dialect dialect = Dialect::native;
    /// The name of the only engine to be tried. If it is empty, all are.
    std::string engine = {};
    /// Whether to find evidence for a query that fails as its `not` says it should.
    bool explains_negated = true;
    /// Whether to find a run for a `possibly` that holds.
    bool finds_witnesses = false;
    /// What is to be silent in the .aut files that it reads, if anything. It must outlive the
    /// workspace.
    Hiding* hiding = nullptr;
};

/// A loaded model, and the queries on it. A query never throws, and never spoils the next.
class Workspace {
public:
    /// Throws `InputError` if the model has a mistake.
    Workspace(Input& input, Settings settings, Budget& budget);

    /// The model as it stands at the end of its file. A query may replace it by a fresh copy.
    Program& program() { return enter(script_.sections.size() - 1); }
    /// The same, without the time or the termination that an earlier query may have brought in.
    Program& unchanged_program();
    /// The same, for a caller that keeps terms across queries. Showing every local of a program
    /// tells apart states that are otherwise one.
    [[nodiscard]] std::unique_ptr<Program> fresh_program(bool shows_locals = true) {
        return make_program(script_.sections.back(), {.observed = {.is_all = shows_locals}});
    }
    struct Defined {
        std::vector<std::string> names;
        /// Those that the model did not have before.
        Diagnostics warnings;
    };
    /// Adds definitions, in the place of any with the same names. If that leaves a mistake in the
    /// model, it throws and changes nothing.
    Defined define(const std::string& text);
    /// Lets queries use the symbols of this process as values, as if an assert had it.
    void mention(const std::string& process);
    [[nodiscard]] Document& document() { return document_; }
    [[nodiscard]] const Diagnostics& warnings() const { return warnings_; }

    using Listener = std::function<void(const Answer&)>;
    /// Checks the file's own claims in order. Without any, each of its programs gets the standard
    /// report.
    void check_all(const Listener& listener);
    /// The same, one by one. An item is good until the next `define`.
    [[nodiscard]] std::vector<AgendaItem> agenda() const { return agenda_of(script_, name_); }
    void check(const AgendaItem& item, const Listener& listener);
    [[nodiscard]] bool is_current(const AgendaItem& item) const {
        return stays_current(script_, item);
    }
    [[nodiscard]] bool defines_main() const;
    [[nodiscard]] const Script& script() const { return script_; }
    /// The program in which the claims of a section are made.
    [[nodiscard]] std::unique_ptr<Program> program_of(const Section& section) {
        return make_program(section);
    }
    Answer check(const std::string& query);
    /// What the processes of these queries never reach or, without any, those of the file's claims.
    Coverage coverage(const std::vector<std::string>& queries);
    /// Compares two processes of `document()`, from left to right if by a preorder.
    Answer compare(const std::string& title, const Syntax& left, Relation relation,
                   const Syntax& right);

    /// Told of each plain query that holds, while its terms are still good.
    std::function<void(Program&, const Query&, Answer&)> on_holds;

private:
    /// What a program is to show, beyond what it does.
    struct Extras {
        bool marks_branches;
        Program::Observed observed;
    };

    Program& enter(std::size_t section, const programs::Names& observed = {});
    void undo_last_query();
    std::unique_ptr<Program> make_program(const Section& section, const Extras& extras = {});
    std::unique_ptr<Program> resolved(const Section& section, const Extras& extras);
    Answer check(const Claim& claim, std::size_t section);

    void report_on(const Syntax& program, const Listener& listener);
    Answer attempt(std::string text, std::size_t section,
                   const std::function<void(Program&, Answer&)>& work);
    /// It replaces the program if the query asks for the locals of a process.
    void decide(const Syntax& query, Answer& result);
    void minimise(const Claim& claim, Program& program, Answer& result);

    Settings settings_;
    std::string name_;
    Document document_;
    Script script_;
    Overrides overrides_;
    std::unique_ptr<Program> program_;
    std::size_t section_ = 0;
    std::size_t size_when_loaded_ = 0;
    Calculus calculus_when_loaded_;
    Diagnostics warnings_;
    /// For each `minimal_definition`, by the place of its text: the result of its claim, and the
    /// system that it stands for.
    std::map<const char*, std::pair<Answer, std::shared_ptr<const Lts>>> minimised_;
};

}  // namespace ccs

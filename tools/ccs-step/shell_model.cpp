// The commands that change or ask about the model.

#include <fmt/core.h>

#include "base/system.hpp"
#include "base/text.hpp"
#include "common/console.hpp"
#include "common/results.hpp"
#include "shell.hpp"

namespace ccs::tools {

std::unique_ptr<Workspace> Shell::load() const {
    Input input = path_.empty() ? Input("<no file>", "") : Input(path_);
    std::unique_ptr<Workspace> workspace = tool_.load(input);
    for (const std::string& text : typed_definitions_) {
        workspace->define(text);
    }
    if (!process_.empty()) {
        workspace->mention(process_);
    }
    return workspace;
}

void Shell::rebuild(Workspace& workspace) {
    // Memory may be at its limit, and will be less afterwards.
    const Budget::UnlimitedMemory unlimited(tool_.budget());
    const std::vector<Step> steps = walk_ ? walk_->steps() : std::vector<Step>();
    std::unique_ptr<Program> program = workspace.fresh_program();
    auto walk =
        std::make_unique<Walk>(*program, program->parse_process(process_.empty() ? "0" : process_));
    const Replay again = replay(*program, walk->start(), steps);
    walk->take(again.route);

    last_shown_ = nullptr;
    derivation_.clear();
    expander_ = std::make_unique<Expander>(*program, Expander::Purpose::reading);
    walk_ = std::move(walk);
    program_ = std::move(program);
    release_free_memory();
    if (again.followed < steps.size()) {
        terminal_.show(fmt::format("Only {} of the {} taken can still be taken.", again.followed,
                                   counted(steps.size(), "move")));
    }
}

void Shell::start(const std::string& process) {
    walk_ = std::make_unique<Walk>(*program_, program_->parse_process(process));
    workspace_->mention(process);
    process_ = process;
    derivation_.clear();
    show_moves();
}

void Shell::define(const std::string& text) {
    const auto [names, warnings] = workspace_->define(text);
    std::ranges::for_each(warnings, write_report);
    typed_definitions_.push_back(text);
    const std::string before = process_;
    try {
        rebuild(*workspace_);
    } catch (const Error&) {
        // The process being stepped no longer fits the definitions.
        process_.clear();
        walk_.reset();
        rebuild(*workspace_);
        terminal_.show(fmt::format("{} no longer has a meaning: type 'start PROCESS'.", before));
    }
    terminal_.show(fmt::format("Defined {}.", listed(names, "and")));
}

void Shell::check(const std::string& query) {
    const Result result = workspace_->check(query);
    if (Tool::interrupted) {
        throw Interrupted(result.message);
    }
    if (result.verdict != Verdict::error) {
        terminal_.show(result_text(result, false));
    }
    report_problems(result);
    last_result_ = result;
}

void Shell::reload(const std::string& /*rest*/) {
    if (path_.empty() || path_ == "-") {
        throw Error("there is no file to read again");
    }
    std::unique_ptr<Workspace> workspace = load();
    rebuild(*workspace);
    workspace_ = std::move(workspace);
    terminal_.show(fmt::format("Read {} again.", path_));
    show_moves();
}

}  // namespace ccs::tools

// The requests that change or ask about the model.
#include "workspace/stepper/stepper.hpp"

namespace ccs {

std::unique_ptr<Workspace> Stepper::load() const {
    Input input = open_();
    auto workspace = std::make_unique<Workspace>(input, settings_, budget_);
    for (const std::string& text : typed_definitions_) {
        workspace->define(text);
    }
    if (!process_.empty()) {
        workspace->mention(process_);
    }
    return workspace;
}

void Stepper::rebuild(Workspace& workspace) {
    // Memory may be at its limit, and will be less afterwards.
    const Budget::UnlimitedMemory unlimited(budget_);
    const Trace steps = walk_ ? walk_->steps() : Trace();
    std::unique_ptr<Program> program = workspace.fresh_program();
    auto walk =
        std::make_unique<Walk>(*program, program->parse_process(process_.empty() ? "0" : process_));
    const Replay again = replay(*program, walk->start(), steps);
    walk->take(again.route);
    last_shown_.reset();
    if (is_proving()) {
        out_.emplace_back(say(Say::proof_abandoned));
    }
    notebook_.reset();
    finished_match_.reset();
    walk_ = std::move(walk);
    program_ = std::move(program);
    budget_.host().release_free_memory();
    if (again.followed < steps.size()) {
        out_.emplace_back(say(Say::route_shortened, again.followed, steps.size()));
    }
}

void Stepper::run(const request::Start& start) {
    // A term with a delay has made the program timed, which the next need not be.
    const bool is_stale =
        program_->calculus.is_timed() && !workspace_->unchanged_program().calculus.is_timed();
    walk_ = std::make_unique<Walk>(*program_, program_->parse_process(start.process));
    workspace_->mention(start.process);
    process_ = start.process;
    if (is_stale) {
        rebuild(*workspace_);
    }
    is_wide_ = false;
    drop_derivation();
    run(request::ShowMoves{});
}

void Stepper::run(const request::Define& define) {
    const auto [names, warnings] = workspace_->define(define.text);
    if (!warnings.empty()) {
        out_.emplace_back(response::Problem{warnings});
    }
    typed_definitions_.push_back(define.text);
    try {
        rebuild(*workspace_);
    } catch (const InputError&) {
        // The process being stepped no longer fits the definitions.
        const std::string before = std::exchange(process_, "");
        walk_.reset();
        rebuild(*workspace_);
        out_.emplace_back(say(Say::process_lost, before));
    }
    out_.emplace_back(say(Say::names_defined, names));
}

void Stepper::run(const request::Check& check) {
    Answer answer = workspace_->check(check.query);
    if (budget_.is_stopped()) {
        throw answer.verdict == Verdict::unknown ? Interrupted(answer.message) : Interrupted();
    }
    last_answer_ = answer;
    out_.emplace_back(response::Verdict{std::move(answer)});
}

void Stepper::run(const request::Reload& /*reload*/) {
    if (path_.empty() || path_ == "-") {
        throw InputError(say(Say::nothing_to_reload));
    }
    std::unique_ptr<Workspace> workspace = load();
    rebuild(*workspace);
    workspace_ = std::move(workspace);
    if (!warnings().empty()) {
        out_.emplace_back(response::Problem{warnings()});
    }
    out_.emplace_back(say(Say::reloaded, path_));
    run(request::ShowMoves{});
}

}  // namespace ccs

#include "workspace/inquiry.hpp"

#include "evidence/difference.hpp"
#include "workspace/lockstep.hpp"

namespace ccs {
namespace {

/// Up to here the transitions are kept to explain a failure. The trace is then the shortest to the
/// state where an invariant is first broken, however long the rest.
constexpr std::size_t few_states = 2'000'000;

}  // namespace

bool Inquiry::holds(Task::Want want, const std::string& engine, std::vector<Extent>& sizes) {
    const Task task{.preserved = question_.abstraction.ignores_stuttering()
                                     ? Relation::div_branching
                                     : Relation::strong,
                    .keep = question_.is_fair() ? Generator::Keep::movers
                            : is_lean_          ? Generator::Keep::batch
                                                : Generator::Keep::transitions,
                    .engine = engine,
                    .question = &question_,
                    .want = want,
                    .longest = run_ ? run_->stem.size() + run_->loop.size() : SIZE_MAX,
                    .is_aside = approach_.is_aside};
    StateSpace& space = space_.emplace(program_, process_, task);
    std::optional<bool> verdict;
    build_until({&space}, examiner_.growth, sizes, [&] {
        verdict = space.is_reduced() ? std::nullopt : examiner_.decide(space);
        return verdict.has_value();
    });
    if (space.finding() != nullptr) {
        return space.finding()->holds;
    }
    return verdict ? *verdict : examiner_.decide(space).value();
}

bool Inquiry::refute(Task::Want want, const std::string& engine) {
    if (std::vector<Extent> ignored; holds(want, engine, ignored)) {
        throw std::logic_error("one engine finds that a claim fails, and another that it holds");
    }
    if (space_->finding() == nullptr) {
        examiner_.explain(*space_);
        return false;
    }
    const std::optional<Run>& run = space_->finding()->run;
    if (space_->engine() == plain_engine && (!run || space_->size().states < few_states)) {
        is_lean_ = false;
        return refute(want, std::string(plain_engine));
    }
    run_ = run.value();
    return true;
}

void Inquiry::find_evidence(Answer& result) {
    if (space_->finding() == nullptr) {
        examiner_.explain(*space_);
        return;
    }
    run_ = space_->finding()->run;
    const bool has_enumerated = space_->engine() == plain_engine;
    is_lean_ = is_lean_ && (!has_enumerated || space_->size().states >= few_states);
    if (!run_ && !has_enumerated &&
        !refute(Task::Want::run, std::string(space_->finds_runs() ? space_->engine() : ""))) {
        return;
    }
    try {
        if ((has_enumerated || approach_.engine.empty()) &&
            !refute(Task::Want::shortest_run, approach_.engine)) {
            return;
        }
    } catch (const Interrupted&) {
        throw;
    } catch (const Failure&) {
        if (!run_) {
            throw;
        }
    }
    space_.reset();
    examiner_.explain_run(*run_);
    if (!run_->is_shortest && run_->stem.size() + run_->loop.size() > 1 && result.trace) {
        result.explanation.insert(result.explanation.begin(), say(Say::maybe_not_shortest));
    }
}

void Inquiry::answer(Answer& result) {
    const bool does_hold = holds(Task::Want::verdict, approach_.engine, result.sizes);
    result.verdict = does_hold ? Verdict::holds : Verdict::fails;
    if (!result.sizes.back().partial) {
        examiner_.note_labels(space_->system().labels);
    }
    if (!does_hold && approach_.wants_evidence) {
        seek_evidence(program_.terms.budget(), result, [&] { find_evidence(result); }, true);
    }
}

}  // namespace ccs

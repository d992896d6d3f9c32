#include "evidence/refutation.hpp"

#include <set>

#include "evidence/falsity.hpp"
#include "evidence/story.hpp"
#include "terms/print.hpp"

namespace ccs {

namespace {

/// The first of some actions, if there are too many to list.
std::vector<Message> abridged(const std::vector<std::string>& actions) {
    constexpr std::size_t most = 30;
    std::vector<Message> shown;
    for (const std::string& action : std::span(actions).first(std::min(actions.size(), most))) {
        shown.push_back(say(Say::verbatim, action));
    }
    if (actions.size() > most) {
        shown.push_back(say(Say::more_actions, actions.size() - most));
    }
    return shown;
}

class Refuter {
public:
    using End = Counterexample::End;

    Refuter(const Refutation& refutation, const Counterexample& found, Answer& result)
        : its_(refutation),
          checker_(refutation.checker),
          lts_(checker_.model().lts),
          found_(found),
          result_(result) {}

    void run() {
        Path path = path_of(found_);
        const std::size_t told = path.size();
        Counterexample last = found_;
        if (found_.end == End::violation && found_.part != none &&
            checker_.formula()[found_.part].form == FormulaGraph::Form::any) {
            last = find_counterexample(checker_, found_.part, end_of(path), true);
            if (its_.go_on) {
                its_.go_on(last, end_of(path));
            }
            last.parts.insert(last.parts.begin(), found_.parts.begin(), found_.parts.end() - 1);
            std::ranges::copy(path_of(last), std::back_inserter(path));
        }
        const Trace steps = its_.narrate(path);
        if (found_.end == End::violation && !found_.is_invariant && told == 0) {
            explain_at_start();
        } else {
            explain(std::span(steps).first(told));
        }
        tell_story(steps, told, last, end_of(path));
    }

private:
    static Path path_of(const Counterexample& found) {
        Path path = found.stem();
        path.insert(path.end(), found.loop.begin(), found.loop.end());
        return path;
    }

    [[nodiscard]] State end_of(const Path& path) const {
        return path.empty() ? its_.start : path.back().target;
    }

    [[nodiscard]] bool is_stuck(State state) const {
        return state < checker_.model().known && lts_.out(state).empty();
    }

    [[nodiscard]] bool is_timed_deadlock(const Counterexample& found) const {
        return found.end == End::deadlock && its_.program.calculus.is_timed();
    }

    /// For a formula that no one run refutes.
    void explain_at_start() {
        for (const FormulaGraph::Node part : checker_.formula()[its_.root].parts) {
            const std::string text =
                its_.notes == nullptr ? "" : its_.notes->conjunct(its_.root, part);
            if (!text.empty() && !checker_.holds(part, its_.start)) {
                result_.explanation.push_back(say(Say::false_part, text));
            }
        }
        std::set<std::string> moves;
        for (const Edge& edge : lts_.out(its_.start)) {
            moves.insert(lts_.labels[edge.label].text());
        }
        if (its_.start < checker_.model().known) {
            result_.explanation.push_back(
                moves.empty() ? say(Say::no_move)
                              : say(Say::first_moves, abridged({moves.begin(), moves.end()})));
        }
    }

    void explain(std::span<const TraceStep> steps) {
        const std::span<const TraceStep> rest = steps.subspan(found_.trace.size());
        result_.trace.emplace(steps.begin(), rest.begin());
        result_.process = its_.process == no_process ? "" : print(its_.program.terms, its_.process);
        const Message where = found_.trace.empty() ? say(Say::at_the_start)
                                                   : say(Say::after_steps, found_.trace.size());
        std::vector<Message>& lines = result_.explanation;
        if (!found_.loop.empty()) {
            result_.loop.assign(rest.begin(), rest.end());
            const bool is_fair =
                !its_.kind_of_run.empty() &&
                checker_.formula()[found_.part].origin == FormulaGraph::Origin::given;
            lines.push_back(
                found_.end == End::divergence
                    ? say(Say::diverges, where)
                    : say(Say::never_holds, is_fair ? its_.kind_of_run : say(Say::any_run)));
        } else if (found_.end != End::violation &&
                   (lts_.out(end_of(found_.trace)).empty() || is_timed_deadlock(found_))) {
            lines.push_back(
                say(Say::stuck, where, found_.end == End::avoidance, steps.empty(),
                    found_.end == End::avoidance && its_.program.definitions.has_ends()));
        } else if (!found_.is_invariant || found_.end == End::avoidance) {
            lines.push_back(steps.empty() ? say(Say::fails_at_once) : say(Say::fails_along));
        } else {
            std::vector<std::string> visible;
            for (const TraceStep& step : rest) {
                if (!step.is_silent() || rest.size() == 1) {
                    visible.push_back(step.action);
                }
            }
            lines.push_back(
                say(Say::invariant_broken, where, visible.empty(), visible, steps.empty()));
            result_.continuation.assign(rest.begin(), rest.end());
        }
    }

    /// `last` is the counterexample that the run ends with, after the first `told` steps if there
    /// are two.
    void tell_story(const Trace& steps, std::size_t told, Counterexample last, State state) {
        std::vector<std::size_t> stops = {found_.unordered};
        if (its_.ignores_silence && found_.end == End::violation) {
            stops = {found_.is_invariant && its_.notes != nullptr ? found_.trace.size() : 0, told};
        }
        Story& story = result_.run.emplace(
            its_.process == no_process ? Story{.steps = steps}
                                       : story_of(its_.program, its_.process, steps, stops));
        if (found_.is_invariant && its_.notes != nullptr && !found_.trace.empty() &&
            !result_.continuation.empty()) {
            story.turn = found_.trace.size();
        }
        if (!last.loop.empty()) {
            story.loop = steps.size() - last.loop.size();
        }
        const Message why = last.part == none ? Message() : why_at_end(last, state);
        const bool is_forbidden =
            why.empty() && last.part != none && last.end == End::violation && !steps.empty();
        if (story.loop) {
            story.mark = {};
        } else if (last.end != End::violation && (is_stuck(state) || is_timed_deadlock(last))) {
            story.mark = {steps.size(),
                          say(last.end == End::deadlock ? Say::mark_deadlock : Say::mark_ended)};
        } else {
            story.mark = {steps.size(), say(is_forbidden ? Say::mark_forbidden : Say::mark_false),
                          is_forbidden};
        }
        if (const std::vector<Message> notes =
                its_.notes == nullptr ? std::vector<Message>() : its_.notes->along(last.parts);
            !notes.empty()) {
            story.reasons.push_back(say(Say::what_fails, notes));
        }
        if (!why.empty()) {
            story.reasons.push_back(say(Say::then_clause, !steps.empty() && !story.loop, why));
        }
    }

    /// At the end of a run that avoids a goal, it is the goal that is false, and what was to hold
    /// until it.
    Message why_at_end(Counterexample& last, State state) {
        if (last.end == End::violation) {
            return why_false(checker_, last.parts, state);
        }
        const FormulaGraph& formula = checker_.formula();
        const FormulaGraph::Entry& body = formula[formula[last.part].parts[0]];
        if (last.end != End::avoidance || body.form != FormulaGraph::Form::any ||
            body.parts.size() != 2 || checker_.holds(body.parts[0], state)) {
            return {};
        }
        std::vector<FormulaGraph::Node> way = {body.parts[0]};
        std::vector<Message> clauses = {why_false(checker_, way, state)};
        if (const std::vector<FormulaGraph::Node>& waiting = formula[body.parts[1]].parts;
            waiting.size() == 3 && last.loop.empty() && !checker_.holds(waiting[0], state)) {
            way = {waiting[0]};
            clauses.insert(clauses.begin(), why_false(checker_, way, state));
        }
        std::erase_if(clauses, [](const Message& clause) { return clause.empty(); });
        return clauses.empty() ? Message() : say(Say::both_clauses, clauses);
    }

    const Refutation& its_;
    Checker& checker_;
    const Lts& lts_;
    const Counterexample& found_;
    Answer& result_;
};

}  // namespace

void explain_refutation(const Refutation& refutation, const Counterexample& found, Answer& result) {
    Refuter(refutation, found, result).run();
}

void explain_refutation(const Refutation& refutation, Answer& result) {
    Counterexample found =
        find_counterexample(refutation.checker, refutation.root, refutation.start);
    if (refutation.go_on) {
        refutation.go_on(found, refutation.start);
    }
    explain_refutation(refutation, found, result);
}

}  // namespace ccs

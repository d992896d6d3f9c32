#include "render/steps/response_text.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "render/answer_text.hpp"
#include "render/english.hpp"
#include "render/graphs/chart_picture.hpp"
#include "render/graphs/export.hpp"
#include "render/report.hpp"
#include "render/steps/help.hpp"
#include "render/steps/proof_export.hpp"
#include "render/steps/proof_text.hpp"
#include "render/steps/typeset.hpp"
#include "render/story_text.hpp"
#include "render/trace_text.hpp"

namespace ccs {
namespace {

std::string with_highlights(const Printed& printed, Painter paint) {
    std::string text;
    std::size_t done = 0;
    for (const auto& [role, from, to] : printed.marks) {
        if (role == Printed::Role::highlight && from >= done) {
            text.append(printed.text, done, from - done)
                .append(paint(printed.text.substr(from, to - from), Style::highlight));
            done = to;
        }
    }
    return text.append(printed.text, done);
}

std::string document_text(const response::Document& document, bool is_latex) {
    return std::visit(
        [&]<typename Kind>(const Kind& each) {
            if constexpr (std::is_same_v<Kind, response::Rewriting>) {
                return is_latex ? as_latex(each.program->terms, each.proof)
                                : as_text(each.program->terms, each.proof);
            } else {
                return is_latex ? as_latex(each) : as_text(each);
            }
        },
        document);
}

}  // namespace

std::string change_text(const Change& change, Painter paint) {
    const Component& now = change.now;
    if (now.is_of_program()) {
        return "";
    }
    if (now.process == now.who.name && (change.is_elsewhere || change.was_midway)) {
        return in_words(now.who) + " is back at its start";
    }
    if (now.origin == Component::Origin::user &&
        (now.definition.empty() || change.is_elsewhere || change.was_midway)) {
        return fmt::format("{} becomes {}", in_words(now.who),
                           paint(shortened(now.process, 70), Style::highlight));
    }
    std::vector<std::string> parts;
    parts.reserve(change.arguments.size());
    for (const auto& [parameter, before, after] : change.arguments) {
        parts.push_back(fmt::format("{} {}{} {}", parameter, before, before.empty() ? "=" : " ->",
                                    paint(after, Style::highlight)));
    }
    return parts.empty() ? "" : fmt::format("{}: {}", in_words(now.who), joined(parts, ", "));
}

namespace {

struct Presenter {
    Budget& budget;
    const Screen& screen;

    void operator()(const Message& message) const { screen.show(in_words(message) + "\n"); }
    void operator()(const response::Help& help) const { screen.show(help_text(help.command)); }
    void operator()(const response::Document& document) const {
        screen.show(document_text(document, false));
    }
    void operator()(const response::Problem& problem) const {
        screen.report(report(problem.diagnostics, problem.trace, screen.paint_reported));
    }
    void operator()(const response::Stopped& stop) const {
        screen.report("stopped: " + in_words(stop.cause));
    }
    void operator()(const response::Steps& taken) const {
        screen.show(format_trace(in_words(taken.steps), "", taken.first_number));
    }

    void operator()(const response::Current& current) const {
        std::string text = current.process + "\n";
        if (current.components) {
            text = has_program(*current.components) ? "The state:\n"
                   : !current.has_only_changes      ? "The components:\n"
                   : current.components->empty()    ? "Nothing has changed.\n"
                                                    : "Now:\n";
            text += components_text(*current.components, "  ", screen.width);
        }
        if (const std::optional<std::size_t> first = current.first_visit) {
            text += *first == 0
                        ? "  (seen before: this is the state at the start)\n"
                        : fmt::format("  (seen before: this is the state after move {})\n", *first);
        } else if (current.was_on_other_route) {
            text += "  (seen before, on a route that was taken back)\n";
        }
        screen.show(text);
    }

    void operator()(const response::Moves& moves) const {
        std::string text;
        for (std::size_t number = 1; const auto& [prefix, cause] : moves.offers) {
            text += fmt::format("  {} [{}] {}{}\n", number == 1 ? '=' : '+', number,
                                with_highlights(prefix, screen.paint_shown),
                                cause.kind == Cause::Kind::none ? "" : "   // " + in_words(cause));
            ++number;
        }
        screen.show(text.empty() ? fmt::format("  = 0   // no move is possible: {}\n",
                                               moves.is_proper_end ? "a proper end" : "a deadlock")
                                 : text);
    }

    void operator()(const response::Interactions& moves) const {
        constexpr std::size_t widest_column = 24;
        std::size_t width = 0;
        for (const TraceStep& each : moves.offers) {
            width = std::max(width, std::min(each.action.size(), widest_column));
        }
        std::string text = moves.offers.empty()
                               ? fmt::format("No move is possible: {}\n",
                                             moves.is_proper_end ? "a proper end" : "a deadlock")
                               : "The moves:\n";
        for (std::size_t number = 0; const TraceStep& step : moves.offers) {
            const std::string start = fmt::format("  [{}] {:<{}}   ", ++number, step.action, width);
            text += start + detail_of(step) + "\n";
            for (const Change& change : step.changes) {
                if (const std::string told = change_text(change, screen.paint_shown);
                    !told.empty()) {
                    text += fmt::format("{:{}}{}\n", "", std::min(start.size(), widest_column) + 2,
                                        told);
                }
            }
        }
        screen.show(text);
    }

    void operator()(const response::WeakMoves& moves) const {
        std::string text = moves.offers.empty() ? "There is no weak move, but to stay here.\n" : "";
        for (std::size_t number = 0; const auto& [action, state] : moves.offers) {
            text += fmt::format("  [{}] =={}==> {}\n", ++number, action, in_words(state));
        }
        if (!moves.is_complete) {
            text += fmt::format("These are the nearest {}; there are more.\n", moves.offers.size());
        }
        screen.show(text + (moves.offers.empty() ? "" : "Take one with 'weak N'.\n"));
    }

    void operator()(const response::Laws& laws) const {
        std::string text;
        for (std::size_t number = 0; const auto& [law, subterm] : laws.offers) {
            text += fmt::format("  [{}] {}, on {}\n", ++number, in_words(name_of(law)), subterm);
        }
        screen.show(text.empty() ? "No law fits.\n" : text + "Apply one with 'expand use N'.\n");
    }

    void operator()(const response::Plays& plays) const {
        std::string text;
        for (std::size_t number = 0; const Message& play : plays.offers) {
            text += fmt::format("  [{}] {}\n", ++number, in_words(play));
        }
        screen.show(text);
    }

    void operator()(const response::Added& added) const {
        screen.show(excerpt_text(*added.terms, added.parts, added.restriction));
    }

    void operator()(const response::Suggested& hint) const {
        screen.show(typed_text(*hint.terms, hint.steps, hint.restriction, hint.continues));
    }

    void operator()(const response::Refused& refused) const {
        const std::string text = as_text(*refused.terms, refused.correction, screen.paint_reported);
        screen.report(text.substr(0, text.size() - 1));
    }

    void operator()(const response::Skipped& expanded) const {
        screen.show(fmt::format("  =   {{ {}; 'expand show' lists them }}\n    {}\n",
                                counted(expanded.steps, "step"), expanded.term));
    }

    void operator()(const response::Verdict& verdict) const {
        if (verdict.answer.verdict != Verdict::error) {
            screen.show(answer_text(verdict.answer, verdict.with_evidence, screen.paint_shown,
                                    screen.width));
        }
        if (const std::string problems =
                problems_text(verdict.answer, screen.paint_reported, screen.width);
            !problems.empty()) {
            screen.report(problems);
        }
    }

    void operator()(const response::SaveFile& save) const {
        const std::unique_ptr<OutputFile> file = budget.host().create(save.path);
        file->write(document_text(save.document, save.path.ends_with(".tex")));
        file->commit();
        screen.show(fmt::format("Saved {}.\n", save.path));
    }

    void operator()(const Story& story) const { screen.show(steps_text(story, "", screen.width)); }

    void operator()(const response::ChartFile& chart) const {
        const std::string format = chart_format(chart.path);
        const std::unique_ptr<OutputFile> file = budget.host().create(chart.path);
        draw_chart(chart.story, shortened(chart.story.process, 200), format, *file, budget);
        file->commit();
        screen.show(
            fmt::format("Drew {} in {}.\n", counted(chart.story.steps.size(), "step"), chart.path));
    }

    void operator()(const response::DrawFile& drawing) const {
        const auto& [lts, annotation] = drawing.picture;
        const std::unique_ptr<OutputFile> file = budget.host().create(drawing.path);
        export_lts(lts, annotation, format_for(drawing.path), *file, budget);
        file->commit();
        screen.show(fmt::format("Drew {} in {}. Dashed ones have not been visited.\n",
                                counted(lts.size(), "state"), drawing.path));
    }
};

}  // namespace

void present(const Response& response, Budget& budget, const Screen& screen) {
    for (const response::Item& item : response) {
        std::visit(Presenter{budget, screen}, item);
    }
}

std::string prompt_text(const Stepper::Prompt& prompt) {
    switch (prompt.wanted) {
        case Stepper::Prompt::For::value: return fmt::format("value for {}> ", prompt.action);
        case Stepper::Prompt::For::attack: return "attack> ";
        case Stepper::Prompt::For::answer: return "answer> ";
        case Stepper::Prompt::For::command: break;
    }
    return "ccs> ";
}

}  // namespace ccs

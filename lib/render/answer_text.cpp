#include "render/answer_text.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "base/text.hpp"
#include "render/english.hpp"
#include "render/prose.hpp"
#include "render/report.hpp"
#include "render/story_text.hpp"
#include "render/trace_text.hpp"

namespace ccs {
namespace {

constexpr std::string_view evidence_indent = "         ";

/// The word in its colour, padded to the width of the longest.
std::string styled_verdict(Verdict verdict, Painter paint) {
    return paint(fmt::format("{:<7}", word_for(verdict)), verdict == Verdict::holds ? Style::good
                                                          : verdict == Verdict::unknown
                                                              ? Style::doubtful
                                                              : Style::bad);
}

/// A count that is past 64 bits has its first digits and its power of ten.
std::string count_text(std::uint64_t count, const std::string& digits, std::string_view noun) {
    return digits.empty() ? counted(count, noun)
                          : fmt::format("{}.{}e{} {}s", digits[0], digits.substr(1, 2),
                                        digits.size() - 1, noun);
}

std::vector<std::string> explanation_of(const Answer& answer) {
    std::vector<std::string> lines;
    lines.reserve(answer.explanation.size());
    for (const Message& line : answer.explanation) {
        lines.push_back(in_words(line));
    }
    if (const std::optional<Distinction>& told = answer.distinction) {
        const auto subject = [&](std::size_t side) {
            return in_words(say(Say::sentence_start, told->names.at(side)));
        };
        std::ranges::move(in_words(*told->store, told->formula, {subject(0), subject(1)}),
                          std::back_inserter(lines));
        if (const std::optional<std::size_t> side = told->shown_side) {
            lines.push_back(
                fmt::format("One way for {} to get there:", in_words(told->names.at(*side))));
        }
    }
    return lines;
}

std::string paragraph(std::string_view text) {
    const std::size_t hanging =
        evidence_indent.size() + std::min(text.find_first_not_of(' '), text.size()) + 2;
    return wrapped(fmt::format("{}{}", evidence_indent, text), usual_width, hanging) + "\n";
}

std::string run_text(const Answer& answer, std::size_t width) {
    const RunTelling telling = telling_of(answer);
    std::string text;
    for (const std::string& line : telling.before) {
        text += paragraph(line);
    }
    if (telling.shows_run) {
        text += answer.run->steps.empty() ? "" : steps_text(*answer.run, evidence_indent, width);
        text += ending_text(*answer.run, evidence_indent, width);
    }
    for (const std::string& line : telling.after) {
        text += paragraph(line);
    }
    return text;
}

std::string traces_text(const Answer& answer, const Result& result) {
    // A run that the explanation has told in words is not repeated.
    std::string text = answer.distinction && answer.distinction->shown_side
                           ? format_trace(result.example, evidence_indent)
                           : "";
    text += format_trace(result.trace, evidence_indent);
    if (!result.continuation.empty()) {
        text += result.trace.empty() ? "" : paragraph("And from there:");
        text += format_trace(result.continuation, evidence_indent, result.trace.size() + 1);
    }
    if (!result.loop.empty()) {
        text += paragraph(result.trace.empty() ? "From the start, for ever:" : "Then, for ever:");
        text += format_trace(result.loop, evidence_indent, result.trace.size() + 1);
    }
    return text;
}

std::string evidence_text(const Answer& answer, std::size_t width) {
    constexpr std::size_t longest_formula = 2000;
    const Result result = in_words(answer);
    std::string text;
    if (!result.formula.empty()) {
        text +=
            paragraph("Formula: " + shortened(result.formula, longest_formula) +
                      (result.formula.size() > longest_formula ? " (--json has all of it)" : ""));
    }
    for (const std::string& line : result.explanation) {
        text += paragraph(line);
    }
    if (answer.run) {
        return text + run_text(answer, width);
    }
    return text + traces_text(answer, result);
}

}  // namespace

std::string sizes_text(const std::vector<Extent>& sizes) {
    std::vector<std::string> parts;
    parts.reserve(sizes.size());
    for (const Extent& size : sizes) {
        parts.push_back(
            fmt::format("{}{}, {}{}", size.partial ? "stopped at " : "",
                        count_text(size.states, size.many_states, "state"),
                        count_text(size.transitions, size.many_transitions, "transition"),
                        size.reduced ? " after reduction" : ""));
    }
    return joined(parts, "; ");
}

std::string traces_text(const Answer& answer) {
    return traces_text(answer, in_words(answer));
}

RunTelling telling_of(const Answer& answer) {
    const Story& story = *answer.run;
    // Without steps there is no run to show, unless the state itself is at fault.
    RunTelling telling{.shows_run = !story.steps.empty() || (answer.trace && story.owner.empty())};
    const bool is_told =
        answer.trace ? answer.trace->size() + answer.continuation.size() + answer.loop.size() ==
                           story.steps.size()
                     : answer.verdict == Verdict::holds ||
                           (answer.distinction && answer.distinction->shown_side);
    if (telling.shows_run && !is_told && !story.owner.empty()) {
        if (answer.trace && !answer.trace->empty()) {
            std::vector<std::string> actions;
            std::ranges::transform(*answer.trace, std::back_inserter(actions), &TraceStep::action);
            constexpr std::size_t longest = 2000;
            telling.before.push_back("  " + shortened(joined(actions, ", "), longest));
        }
        telling.before.push_back(
            fmt::format("One way for {} to get there:", in_words(story.owner)));
    }
    // Of a comparison, the formula has been told already.
    if (!story.steps.empty() || story.owner.empty()) {
        for (const Message& reason : story.reasons) {
            telling.after.push_back(in_words(reason));
        }
    }
    return telling;
}

std::string_view word_for(Verdict verdict) {
    switch (verdict) {
        case Verdict::holds: return "holds";
        case Verdict::fails: return "fails";
        case Verdict::unknown: return "unknown";
        case Verdict::error: break;
    }
    return "error";
}

Result in_words(const Answer& answer) {
    Result result{.query = answer.query,
                  .verdict = answer.verdict,
                  .message = answer.errors.empty() ? in_words(answer.message)
                                                   : report(answer.errors, answer.trace),
                  .formula = answer.formula,
                  .has_trace = answer.trace.has_value(),
                  .trace = in_words(answer.trace.value_or(Trace())),
                  .loop = in_words(answer.loop),
                  .continuation = in_words(answer.continuation),
                  .example = in_words(answer.example),
                  .process = answer.process,
                  .refusals = answer.refusals,
                  .explanation = explanation_of(answer),
                  .sizes = {answer.sizes.begin(), answer.sizes.end()}};
    for (const Diagnostic& warning : answer.warnings) {
        result.warnings.push_back(report(warning));
    }
    return result;
}

std::string answer_text(const Answer& answer, bool with_evidence, Painter paint,
                        std::size_t width) {
    std::string query = shortened(answer.query, 400);
    std::ranges::replace(query, '\n', ' ');
    const std::string sizes = sizes_text(answer.sizes);
    std::string text =
        fmt::format("{}  {}{}\n", styled_verdict(answer.verdict, paint), query,
                    sizes.empty() ? "" : "  " + paint("(" + sizes + ")", Style::faint));
    if (!answer.message.empty()) {
        text += fmt::format("{}{}\n", evidence_indent, in_words(answer.message));
    } else if (answer.verdict != Verdict::error &&
               (with_evidence || answer.verdict == Verdict::fails)) {
        text += evidence_text(answer, width);
    }
    return text;
}

std::string problems_text(const Answer& answer, Painter paint, std::size_t width) {
    Diagnostics all = answer.warnings;
    all.insert(all.end(), answer.errors.begin(), answer.errors.end());
    if (!answer.errors.empty() && answer.run && !answer.run->steps.empty()) {
        const std::string run =
            steps_text(*answer.run, "  ", width) + ending_text(*answer.run, "  ", width);
        return report(all, std::nullopt, paint) + "\nnote: this happens after the trace\n" +
               run.substr(0, run.size() - 1);
    }
    return report(all, answer.errors.empty() ? std::nullopt : answer.trace, paint);
}

std::string coverage_text(const Coverage& coverage) {
    std::string text;
    const auto section = [&](std::string_view title, const std::vector<Coverage::Item>& items) {
        text += items.empty() ? "" : fmt::format("{}:\n", title);
        for (const auto& [item, position] : items) {
            text += fmt::format("  {}{}\n", position.file.empty() ? "" : in_words(position) + ": ",
                                item);
        }
    };
    section("Definitions that no run reaches", coverage.definitions);
    section("Branches that no run takes", coverage.branches);
    section("Restricted channels that nothing ever passes on", coverage.channels);
    text = text.empty() ? "Every definition, branch and restricted channel is reached.\n" : text;
    for (const Message& gap : coverage.gaps) {
        text += in_words(gap) + "\n";
    }
    return text;
}

std::string outcomes_text(const Outcomes& outcomes) {
    std::string text;
    for (const std::vector<Component::Parameter>& values : outcomes.finals) {
        text +=
            (values.empty() ? "(no shared variables)" : joined(named_values(values), ", ")) + "\n";
    }
    return text + fmt::format("{}{}{}\n", counted(outcomes.finals.size(), "outcome"),
                              outcomes.may_deadlock ? "; some runs end in a deadlock" : "",
                              outcomes.may_loop ? "; some runs never end" : "");
}

std::string summary_text(const std::vector<Verdict>& verdicts) {
    std::vector<std::string> parts;
    const auto mention = [&](Verdict verdict, std::string_view one, std::string_view many) {
        if (const auto count = std::ranges::count(verdicts, verdict); count != 0) {
            parts.push_back(fmt::format("{} {}", grouped(count), count == 1 ? one : many));
        }
    };
    mention(Verdict::holds, "holds", "hold");
    mention(Verdict::fails, "fails", "fail");
    mention(Verdict::unknown, "is unknown", "are unknown");
    mention(Verdict::error, "has an error", "have errors");
    return fmt::format("{} {}: {}", grouped(verdicts.size()),
                       verdicts.size() == 1 ? "query" : "queries", joined(parts, ", "));
}

std::string spectrum_table(const Spectrum& spectrum, const std::string& left,
                           const std::string& right, Painter paint) {
    std::size_t width = 16;
    for (const Spectrum::Row& row : spectrum.rows) {
        width = std::max(width, name_of(row.relation).size() + 2);
    }
    std::string text = fmt::format("P = {}\nQ = {}\n\n{:<{}}{:<10}{:<10}{}\n", left, right,
                                   "relation", width, "P ~ Q", "P <= Q", "Q <= P");
    std::string cause;
    for (const Spectrum::Row& row : spectrum.rows) {
        std::string line = fmt::format("{:<{}}{}", name_of(row.relation), width,
                                       styled_verdict(row.equivalence.verdict, paint));
        for (const Answer& direction : row.directions) {
            line += "   " + styled_verdict(direction.verdict, paint);
        }
        text.append(trimmed(line)).append("\n");
        cause =
            row.equivalence.verdict == Verdict::unknown ? in_words(row.equivalence.message) : cause;
    }
    if (!cause.empty()) {
        text += fmt::format("\nUnknown, because {}.", cause);
    }
    const char* const among = cause.empty() ? "" : ", of those decided";
    if (spectrum.finest.empty()) {
        return text + fmt::format("\nNo equivalence holds{}.\n", among);
    }
    return text + fmt::format("\nThe finest that {}{}: {}.\n",
                              spectrum.finest.size() == 1 ? "holds" : "hold", among,
                              listed(spectrum.finest, "and"));
}

}  // namespace ccs

#include "common/results.hpp"

#include <fmt/core.h>

#include <numeric>

#include "base/text.hpp"
#include "common/console.hpp"
#include "evidence/trace.hpp"

namespace ccs::tools {
namespace {

constexpr std::string_view indent = "         ";
constexpr std::size_t line_width = 100;

std::string sizes_text(const std::vector<Size>& sizes) {
    std::vector<std::string> parts;
    parts.reserve(sizes.size());
    for (const Size& size : sizes) {
        parts.push_back(fmt::format(
            "{}{}, {}{}", size.partial ? "stopped at " : "", counted(size.states, "state"),
            counted(size.transitions, "transition"), size.reduced ? " after reduction" : ""));
    }
    return parts.empty() ? ""
                         : "  " + painted("(" + joined(parts, "; ") + ")", fmt::emphasis::faint);
}

std::string paragraph(std::string_view text) {
    const std::size_t hanging =
        indent.size() + std::min(text.find_first_not_of(' '), text.size()) + 2;
    return wrapped(fmt::format("{}{}", indent, text), line_width, hanging) + "\n";
}

std::string evidence_text(const Result& result) {
    constexpr std::size_t longest_formula = 2000;
    std::string text;
    if (!result.formula.empty()) {
        text +=
            paragraph("Formula: " + shortened(result.formula, longest_formula) +
                      (result.formula.size() > longest_formula ? " (--json has all of it)" : ""));
    }
    for (std::string line : result.explanation) {
        if (line.starts_with("the ")) {
            line[0] = 'T';
        }
        text += paragraph(line);
    }
    // A run that the explanation has told in words is not introduced, and not repeated.
    if (!result.explanation.empty() && result.explanation.back().ends_with(':')) {
        text += format_trace(result.example, indent);
    }
    text += format_trace(result.trace, indent);
    if (!result.continuation.empty()) {
        text += result.trace.empty() ? "" : paragraph("And from there:");
        text += format_trace(result.continuation, indent, result.trace.size() + 1);
    }
    if (!result.loop.empty()) {
        text += paragraph(result.trace.empty() ? "From the start, for ever:" : "Then, for ever:");
        text += format_trace(result.loop, indent, result.trace.size() + 1);
    }
    return text;
}

}  // namespace

std::string_view word_for(Verdict verdict) {
    constexpr std::array words = {"holds", "fails", "unknown", "error"};
    return words.at(static_cast<std::size_t>(verdict));
}

std::string styled_verdict(Verdict verdict) {
    using enum fmt::terminal_color;
    constexpr std::array colours = {green, red, yellow, red};
    return painted(fmt::format("{:<7}", word_for(verdict)),
                   fmt::fg(colours.at(static_cast<std::size_t>(verdict))) | fmt::emphasis::bold);
}

void report_problems(const Result& result) {
    for (const std::string& warning : result.warnings) {
        write_report(warning);
    }
    if (result.verdict == Verdict::error) {
        write_report(result.message);
    }
}

std::string result_text(const Result& result, bool with_evidence) {
    std::string query = shortened(result.query, 400);
    std::ranges::replace(query, '\n', ' ');
    std::string text =
        fmt::format("{}  {}{}\n", styled_verdict(result.verdict), query, sizes_text(result.sizes));
    if (result.verdict == Verdict::unknown ||
        (result.verdict == Verdict::holds && !result.message.empty())) {
        text += fmt::format("{}{}\n", indent, result.message);
    } else if (result.verdict != Verdict::error &&
               (with_evidence || result.verdict == Verdict::fails)) {
        text += evidence_text(result);
    }
    return text;
}

std::size_t Tally::total() const {
    return std::accumulate(counts_.begin(), counts_.end(), std::size_t{0});
}

std::string Tally::summary() const {
    std::vector<std::string> parts;
    const auto mention = [&](Verdict verdict, std::string_view one, std::string_view many) {
        if (count(verdict) != 0) {
            parts.push_back(
                fmt::format("{} {}", grouped(count(verdict)), count(verdict) == 1 ? one : many));
        }
    };
    mention(Verdict::holds, "holds", "hold");
    mention(Verdict::fails, "fails", "fail");
    mention(Verdict::unknown, "is unknown", "are unknown");
    mention(Verdict::error, "has an error", "have errors");
    return fmt::format("{} {}: {}", grouped(total()), total() == 1 ? "query" : "queries",
                       joined(parts, ", "));
}

Status Tally::status() const {
    if (count(Verdict::error) != 0) {
        return Status::bad_input;
    }
    if (count(Verdict::fails) != 0) {
        return Status::fails;
    }
    return count(Verdict::unknown) != 0 ? Status::unknown : Status::success;
}

}  // namespace ccs::tools

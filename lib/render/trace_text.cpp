#include "render/trace_text.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "render/english.hpp"

namespace ccs {
namespace {

std::string detail_of(const TraceStep& step) {
    const Cause& cause = step.cause;
    if (step.participants.empty()) {
        return in_words(cause);
    }
    const std::string first = in_words(step.participants[0]);
    if (cause.kind == Cause::Kind::none) {
        return step.is_silent() ? first + " takes a silent step of its own" : first;
    }
    if (cause.kind == Cause::Kind::hidden) {
        return fmt::format("{} does {}, which is hidden", first, cause.action);
    }
    if (step.participants.size() == 1) {
        return fmt::format("two parts of {} meet on {}", first,
                           cause.value.empty() ? cause.channel : cause.action);
    }
    const std::string second = in_words(step.participants[1]);
    return cause.value.empty() ? fmt::format("{} and {} meet on {}", first, second, cause.channel)
                               : fmt::format("{} sends {} to {}", first, cause.action, second);
}

}  // namespace

std::string in_words(const Participant& who) {
    return who.number == 0 ? who.name : fmt::format("{} (no. {})", who.name, who.number);
}

std::string in_words(const Cause& cause) {
    switch (cause.kind) {
        case Cause::Kind::hidden: return "hidden " + cause.action;
        case Cause::Kind::handshake:
            return fmt::format("handshake on {}{}", cause.channel,
                               cause.value.empty() ? "" : ", value " + cause.value);
        case Cause::Kind::none: break;
    }
    return "";
}

std::vector<Step> in_words(const Trace& trace) {
    std::vector<Step> steps;
    steps.reserve(trace.size());
    for (const TraceStep& step : trace) {
        steps.push_back({step.action, detail_of(step), step.state});
    }
    return steps;
}

std::string format_trace(const std::vector<Step>& steps, std::string_view indent,
                         std::size_t first_number) {
    constexpr std::size_t shown_at_each_end = 100;
    constexpr std::size_t widest_column = 24;
    std::size_t width = 0;
    for (const Step& step : steps) {
        width = std::max(width, std::min(step.action.size(), widest_column));
    }
    std::string text;
    for (std::size_t at = 0; at < steps.size(); ++at) {
        if (at == shown_at_each_end && steps.size() > 3 * shown_at_each_end) {
            text += fmt::format("{}     ... {} ...\n", indent,
                                counted(steps.size() - 2 * shown_at_each_end, "step"));
            at = steps.size() - shown_at_each_end;
        }
        const Step& step = steps[at];
        text += fmt::format("{}{:>3}. {:<{}}{}{}\n", indent, at + first_number, step.action,
                            step.detail.empty() ? 0 : width, step.detail.empty() ? "" : "   ",
                            step.detail);
    }
    return text;
}

std::string way_to_fault(const std::vector<Step>& trace) {
    if (trace.empty()) {
        return "\nnote: this happens in the initial state";
    }
    std::string note = "\nnote: this happens after the trace\n" + format_trace(trace, "  ");
    note.pop_back();
    return note;
}

}  // namespace ccs

#include "evidence/trace.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

std::string with_trace(const Error& cause, const std::vector<Step>& trace) {
    if (trace.empty()) {
        return fmt::format("{}\nnote: this happens in the initial state", cause.what());
    }
    std::string report = fmt::format("{}\nnote: this happens after the trace\n{}", cause.what(),
                                     format_trace(trace, "  "));
    report.pop_back();
    return report;
}

}  // namespace

std::string describe_move(const Terms& terms, const Participants& who,
                          const std::vector<std::string>& names, bool is_silent) {
    if (who.cause == no_term) {
        return is_silent ? names[0] + " takes a silent step of its own" : names[0];
    }
    if (!who.is_handshake) {
        return fmt::format("{} does {}, which is hidden", names[0], print_short(terms, who.cause));
    }
    const std::string channel = print_short(terms, terms.part(who.cause, 0));
    const Term value = terms.payload(who.cause);
    if (names.size() == 1) {
        return fmt::format("two parts of {} meet on {}", names[0],
                           value == no_term ? channel : print_short(terms, who.cause));
    }
    if (value == no_term) {
        return fmt::format("{} and {} meet on {}", names[0], names[1], channel);
    }
    return fmt::format("{} sends {} to {}", names[0], print_short(terms, who.cause), names[1]);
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

RuntimeError::RuntimeError(const Error& cause, std::vector<Step> trace)
    : Error(cause.message(), with_trace(cause, trace)), trace_(std::move(trace)) {}

}  // namespace ccs

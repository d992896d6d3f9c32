#include "render/report.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "render/english.hpp"
#include "render/trace_text.hpp"

namespace ccs {

std::string_view word_for(Severity severity) {
    return severity == Severity::error ? "error" : "warning";
}

std::string report(const Diagnostic& diagnostic, Painter paint) {
    const auto& [severity, message, hint, position, excerpt] = diagnostic;
    std::string text =
        fmt::format("{}{} {}", position.file.empty() ? "" : in_words(position) + ": ",
                    paint(fmt::format("{}:", word_for(severity)),
                          severity == Severity::error ? Style::bad : Style::warning),
                    in_words(message));
    if (!excerpt) {
        return hint.empty() ? text : text + "; " + in_words(hint);
    }
    const std::string number = fmt::format("{:>5}", position.line);
    text += fmt::format("\n{} | {}{}", number, excerpt->before, excerpt->from_there);
    if (excerpt->marked != 0) {
        text += fmt::format("\n{:{}} | {:{}}{:^<{}}{}", "", number.size(), "",
                            characters(excerpt->before), "", excerpt->marked,
                            hint.empty() ? "" : " " + in_words(hint));
    }
    return text;
}

std::string report(const Diagnostics& all, const std::optional<Trace>& trace, Painter paint) {
    std::vector<std::string> reports;
    for (const Diagnostic& each : all) {
        reports.push_back(report(each, paint));
    }
    return joined(reports, "\n") + (trace ? way_to_fault(in_words(*trace)) : "");
}

std::string report(const InputError& error, Painter paint) {
    const auto* const fault = dynamic_cast<const RunTimeFault*>(&error);
    return report(error.errors(), fault != nullptr ? std::optional(fault->trace()) : std::nullopt,
                  paint);
}

}  // namespace ccs

#include "spectrum_table.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "common/results.hpp"

namespace ccs::tools {

std::string spectrum_table(const Spectrum& spectrum, const std::string& left,
                           const std::string& right) {
    std::string text = fmt::format("P = {}\nQ = {}\n\n{:<16}{:<10}{:<10}{}\n", left, right,
                                   "relation", "P ~ Q", "P <= Q", "Q <= P");
    std::string cause;
    for (const Spectrum::Row& row : spectrum.rows) {
        std::string line =
            fmt::format("{:<16}{}", name_of(row.relation), styled_verdict(row.equivalence.verdict));
        for (const Result& direction : row.directions) {
            line += "   " + styled_verdict(direction.verdict);
        }
        text.append(trimmed(line)).append("\n");
        cause = row.equivalence.verdict == Verdict::unknown ? row.equivalence.message : cause;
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

}  // namespace ccs::tools

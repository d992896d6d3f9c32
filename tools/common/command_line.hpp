#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <variant>
#include <vector>

#include "diagnostics/diagnostic.hpp"

namespace ccs::tools {

/// A command line that makes no sense. Each tool has its own words for that.
class UsageError : public InputError {
public:
    explicit UsageError(const std::string& words) : InputError(say(Say::verbatim, words)) {}
};

/// One option, from which the parser, `--help`, the manual page and shell completion are made.
struct Option {
    /// "-o,--output"
    std::string names;
    /// What the help calls its value; nothing for a flag.
    std::string value_name;
    std::string help;
    /// A list collects one value each time the option is given.
    std::variant<bool*, std::string*, std::vector<std::string>*> target;
    /// The values to complete to.
    std::vector<std::string> choices = {};
    /// A list takes all the words that follow.
    bool is_greedy = false;
};

struct Manual {
    std::string name;
    std::string summary;
    /// Each form of the command line after the name, with what it does.
    std::vector<std::pair<std::string, std::string>> usage;
    std::vector<Option> options;
    /// Options of a like tool that this one lacks, each with the error for it.
    std::map<std::string, std::string> refused = {};
};

/// Fills in the options and `arguments`. False if it has printed the help or the version instead.
/// Throws `Error` on bad usage.
bool parse_command_line(const Manual& manual, int argc, const char* const* argv,
                        std::vector<std::string>& arguments);

/// A whole number that may end in K, M or G, or for bytes also in T, B or iB.
[[nodiscard]] std::uint64_t parse_amount(const std::string& text, const std::string& option,
                                         bool is_bytes = false);

}  // namespace ccs::tools

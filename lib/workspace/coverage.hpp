#pragma once

#include <span>
#include <string>
#include <vector>

#include "analysis/program.hpp"

namespace ccs {

/// What no run of some processes reaches, in the user's own files.
struct Coverage {
    struct Item {
        std::string text;
        /// Without a file for a channel, which may be restricted in many places.
        Position position = {};
    };

    /// Of processes.
    std::vector<Item> definitions;
    /// In the other definitions: actions that are never taken and branches that are never chosen,
    /// but none that lies behind another.
    std::vector<Item> branches;
    /// Those that are restricted and have no handshake.
    std::vector<Item> channels;
    /// For each process that was not explored in full, why not.
    std::vector<Message> gaps;
};

/// For the processes of these queries, in a program that marks its branches.
[[nodiscard]] Coverage coverage_of(Program& program, std::span<const Syntax> queries);

}  // namespace ccs

#pragma once

#include <cstdint>

namespace ccs {

/// How far the work may go. Each field is the command-line flag of the same name.
struct Limits {
    std::uint64_t max_states = 50'000'000;
    /// Resident bytes of the whole process; 0 stands for half of what it may use.
    std::uint64_t max_memory = 0;
    /// Levels of parentheses and operators in the text.
    std::uint64_t max_nesting = 20'000;
    /// Definitions unfolded inside one another with no prefix between them.
    std::uint64_t max_unfolding = 200'000;
    /// Values that one sum, par, quantifier or open input runs through.
    std::uint64_t max_domain = 1'000'000;
    /// Sequential components side by side in one state.
    std::uint64_t max_components = 10'000;
    /// 0 stands for every core that the process may use.
    unsigned threads = 0;
};

}  // namespace ccs

#pragma once

#include <string>
#include <vector>

#include "analysis/program.hpp"

namespace ccs {

/// Finds the words that can come next at the prompt. In a term or a query it asks the parser what
/// it expects there.
struct Completer {
    /// After the start of a line.
    [[nodiscard]] std::vector<std::string> words_after(const std::string& before) const;
    /// After the start of a text of that sort.
    [[nodiscard]] std::vector<std::string> words_in(Goal goal, const std::string& start,
                                                    bool is_of_proof = false) const;

    Program& program;
    /// The same model, with the names of the proof.
    Program& of_proof;
    Process current;
    bool is_proving;
};

}  // namespace ccs

#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "host/budget.hpp"
#include "lts/action_label.hpp"

// To us a label is only a text. mCRL2 reads `a(1)|b` as a bag of actions that happen at once, each
// a name with arguments, and its files need that much structure to be read as they were meant.

namespace ccs {

/// The pieces between the separators that stand outside all brackets and quotes, without the blanks
/// around them.
[[nodiscard]] std::vector<std::string_view> split_outside_brackets(std::string_view text,
                                                                   char separator);

/// The actions of a multi-action, as written. Any other label is its own only part.
[[nodiscard]] std::vector<std::string_view> parts_of(std::string_view label);

/// A text that is the same for two labels just if they have the same bag of parts.
[[nodiscard]] std::string in_sorted_order(std::string_view label);

/// Finds multi-actions that are spelt in two ways, in one file or across several.
class Spellings {
public:
    /// Adds at most one warning for the file.
    void add(const std::string& file, const std::vector<ActionLabel>& labels, Diagnostics& warnings,
             Budget& budget);

private:
    struct Spelling {
        std::string label;
        std::size_t file;
    };

    std::vector<std::string> files_;
    /// The first spelling of each multi-action, by its sorted text.
    std::unordered_map<std::string, Spelling> first_;
    std::unordered_set<std::string> reported_;
};

}  // namespace ccs

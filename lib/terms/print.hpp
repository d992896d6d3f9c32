#pragma once

#include <string>
#include <vector>

#include "lts/action_label.hpp"
#include "terms/term.hpp"

namespace ccs {

/// A term as text, with what it takes to typeset or colour it.
struct Printed {
    enum class Role : std::uint8_t { name, co_name, keyword, silent, highlight };
    /// A co-name starts with its apostrophe.
    struct Mark {
        Role role;
        std::size_t from;
        std::size_t to;
    };

    std::string text;
    /// In the order of their starts. Only a highlight has others within it.
    std::vector<Mark> marks = {};
};

/// A process, an action or an expression, with the fewest parentheses that let it parse back.
[[nodiscard]] std::string print(const Terms& terms, Term term);

/// As `print`, with the marks.
[[nodiscard]] Printed marked_up(const Terms& terms, Term term);
/// The same with one summand a line: in the outermost sum if that is longer than `widest`, and in
/// any other long one that is no component. The lines of the outermost sum start with their `+`.
[[nodiscard]] Printed laid_out(const Terms& terms, Term term, std::size_t widest);
/// The label of an action, whose text is the action as it is printed.
[[nodiscard]] ActionLabel label_of(const Terms& terms, Term action);

/// As `print`, but cut to about `width` characters, for a message.
[[nodiscard]] std::string print_short(const Terms& terms, Term term, std::size_t width = 60);

}  // namespace ccs

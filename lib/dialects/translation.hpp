#pragma once

#include <functional>

#include "dialects/script.hpp"

// A dialect whose terms have counterparts in ours is read by writing it out in our language. Each
// piece remembers what it stands for, so a mistake is still shown where the user made it.

namespace ccs {

class Translation {
public:
    Translation(Document& document, const Span& original)
        : document_(document), original_(*original.source), anchors_{{0, 0, 0}} {}

    /// Appends text, which is placed at the start of `origin`.
    void write(const Syntax& origin, std::string_view text);
    /// Appends text at the same place as the last.
    void write(std::string_view text);
    /// Calls `each` on the nodes, with the separator between them.
    void list(std::span<const Syntax> nodes, std::string_view separator,
              const std::function<void(const Syntax&)>& each);
    /// Writes a query of the form of `grammar::foreign_query`, or a process.
    void typed(Goal goal, const Syntax& syntax, const std::function<void(const Syntax&)>& process);

    [[nodiscard]] Span finish() && {
        return document_.add_translation(original_, std::move(text_), std::move(anchors_));
    }

private:
    Document& document_;
    const Source& original_;
    std::string text_;
    std::vector<Source::Anchor> anchors_;
};

/// Lets the processes that the user types be in the model's dialect too. A text is ours if it reads
/// as ours, unless it has an action that `is_theirs`. Otherwise `translate` is tried. One that
/// the dialect would group otherwise is refused.
void read_typed_texts(Document& document, Dialect dialect,
                      std::function<bool(const Syntax&)> is_theirs,
                      std::function<Span(Goal, const Span&)> translate);

/// Throws `InputError` if the name is `tau`, which is a visible action in this dialect. It is for a
/// file whose dialect the user has not named.
void check_visible_tau(Dialect dialect, const Syntax& name);
/// Whether the name is a Greek tau, which the grammar has been given as `tau`.
[[nodiscard]] bool is_greek_tau(const Syntax& name);

}  // namespace ccs

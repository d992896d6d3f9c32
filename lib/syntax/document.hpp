#pragma once

#include <deque>
#include <map>
#include <string>
#include <string_view>

#include "base/arena.hpp"
#include "host/budget.hpp"
#include "syntax/tree.hpp"

namespace ccs {

enum class Dialect : std::uint8_t {
    /// Ours, unless the content shows that it is another.
    native,
    /// As native, but `?`, `!`, `%` and the backtick are letters of a name.
    caal,
    workbench,
    cwb_nc,
    pseuco,
};

/// As `--dialect` takes them, in the order of `Dialect`.
inline constexpr auto dialect_names =
    std::to_array<std::string_view>({"ccs", "caal", "workbench", "cwb-nc", "pseuco"});

/// As the first line of a model, this does what `--dialect caal` does.
inline constexpr std::string_view caal_heading = "// ccs-dialect: caal";

/// What a text is expected to be.
enum class Goal : std::uint8_t {
    model,
    query,
    process,
    formula,
    labels,
    action,
    channels,
    expression,
    theorem,
    proof
};

/// All the syntax errors of a model, and its tree, in which each has left a `Form::broken`.
class SyntaxErrors : public InputError {
public:
    SyntaxErrors(Diagnostics errors, const Syntax& tree)
        : InputError(std::move(errors)), tree_(tree) {}
    [[nodiscard]] const Syntax& tree() const { return tree_; }

private:
    Syntax tree_;
};

/// The one syntax error of a text that has no recovery.
class SyntaxError : public InputError {
public:
    SyntaxError(const InputError& error, std::size_t at, std::vector<Say> instead)
        : InputError(error), offset(at), expected(std::move(instead)) {}

    /// How far the parse got, and what would have let it go on.
    std::size_t offset;
    std::vector<Say> expected;
};

/// Owns texts and their syntax trees.
class Document {
public:
    explicit Document(Budget& budget, Dialect dialect = Dialect::native)
        : budget_(budget), dialect_(dialect) {}

    /// Throws `InputError` for a syntax error, or `SyntaxErrors` if it could read on.
    Syntax parse(Goal goal, std::string name, std::string_view bytes);
    /// Reads a stretch of a source as `goal`.
    Syntax parse(Goal goal, const Span& span);
    /// Reads a query or a process that the user has typed. It may be in the model's own dialect.
    Syntax parse_typed(Goal goal, const Span& span) {
        return typed_reader ? typed_reader(goal, span) : parse(goal, span);
    }
    std::function<Syntax(Goal, const Span&)> typed_reader;
    /// Reads a model in our own language, whatever the document's is.
    Syntax parse_native(const Span& span);
    /// What could follow the text, if it is the start of a `goal`.
    std::vector<Say> expected_after(Goal goal, std::string_view start);
    /// The whole of a new source.
    Span add_source(std::string name, std::string_view bytes, bool is_module = false);
    /// The whole of a new source that says in our language what `original` does in another.
    Span add_translation(const Source& original, std::string text,
                         std::vector<Source::Anchor> anchors);
    Syntax node(Form form, const Span& span, std::span<const Syntax> children) {
        return {form, span, children_.keep(children)};
    }

    /// In the order in which they were added.
    [[nodiscard]] const std::deque<Source>& sources() const { return sources_; }

    /// The text of a node on one line, without its comments.
    [[nodiscard]] std::string plain_text(const Span& span) const;
    [[nodiscard]] std::string plain_text(const Syntax& node) const { return plain_text(node.span); }
    void note_comment(const Span& comment) { comments_[comment.text().data()] = comment.length; }

    [[nodiscard]] Dialect dialect() const { return dialect_; }
    /// False where `?` and `!` are letters, so that a label is just a name.
    [[nodiscard]] bool has_values() const { return dialect_ != Dialect::caal; }
    void set_dialect(Dialect dialect) { dialect_ = dialect; }
    [[nodiscard]] Budget& budget() const { return budget_; }

private:
    Budget& budget_;
    Dialect dialect_;
    std::deque<Source> sources_;
    Arena<Syntax> children_;
    std::map<const char*, std::uint32_t> comments_;
};

}  // namespace ccs

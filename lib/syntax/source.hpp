#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "diagnostics/diagnostic.hpp"

namespace ccs {

/// A text to be parsed, with what it takes to point at a place in it.
class Source {
public:
    /// From here on, offsets in `text()` and `written()` advance together, the second as far as
    /// `end`.
    struct Anchor {
        std::size_t text;
        std::size_t written;
        std::size_t end = SIZE_MAX;
    };

    /// `bytes` may be in any encoding that `decoded` knows.
    Source(std::string name, std::string_view bytes, bool is_module = false);
    /// A translation, whose places are told as those of the original. The first anchor is at 0.
    Source(const Source& original, std::string text, std::vector<Anchor> anchors);

    [[nodiscard]] const std::string& name() const { return name_; }
    /// Whether it is part of the standard library.
    [[nodiscard]] bool is_module() const { return is_module_; }
    [[nodiscard]] bool is_translation() const { return is_translation_; }
    /// What the grammar reads: the text with typographic signs spelled in ASCII.
    [[nodiscard]] const std::string& text() const { return text_; }

    /// The text as the user wrote it, and where an offset in `text()` is in that.
    [[nodiscard]] const std::string& written() const { return written_; }
    [[nodiscard]] std::size_t as_written(std::size_t offset) const;
    /// A line of it, counted from 1 and without its end. It is empty if there is none.
    [[nodiscard]] std::string_view line(std::size_t number) const;

    /// The line, from 1, of an offset in `text()`.
    [[nodiscard]] std::size_t line_of(std::size_t offset) const;
    [[nodiscard]] Position position(std::size_t offset) const;
    /// The line as the user wrote it, around the range.
    [[nodiscard]] Excerpt excerpt(std::size_t offset, std::size_t length) const;

private:
    void respell();

    std::string name_;
    bool is_module_;
    bool is_translation_ = false;
    std::string written_;
    std::string text_;
    std::vector<Anchor> anchors_;
    std::vector<std::size_t> line_starts_;
};

/// A rough cut of the comments from a text that could not be parsed, to guess its language by.
[[nodiscard]] std::string without_comments(std::string_view text);

/// A range of a source, which must outlive it.
struct Span {
    const Source* source = nullptr;
    std::uint32_t offset = 0;
    std::uint32_t length = 0;

    [[nodiscard]] std::string_view text() const {
        return std::string_view(source->text()).substr(offset, length);
    }
    [[nodiscard]] Position position() const { return source->position(offset); }
    /// From its own start to the end of a later span.
    [[nodiscard]] Span through(const Span& last) const {
        return {source, offset, last.offset + last.length - offset};
    }
    /// A span without a source gives one without a position.
    [[nodiscard]] Diagnostic diagnostic(Severity severity, Message message,
                                        Message hint = {}) const;
    [[nodiscard]] Diagnostic warning(Message message, Message hint = {}) const;
    [[nodiscard]] InputError error(Message message, Message hint = {}) const;
};

}  // namespace ccs

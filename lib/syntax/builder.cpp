#include "syntax/builder.hpp"

#include <algorithm>

#include "base/stack.hpp"
#include "syntax/recovery.hpp"

namespace ccs {

TreeBuilder::TreeBuilder(Document& document, const Span& text, Layout layout)
    : document_(document),
      text_(text),
      layout_(layout),
      furthest_(text.text().data()),
      before_furthest_(furthest_) {}

Span TreeBuilder::span(const char* begin, const char* end) const {
    return {text_.source, static_cast<std::uint32_t>(begin - text_.source->text().data()),
            static_cast<std::uint32_t>(std::max(end, begin) - begin)};
}

void TreeBuilder::add_node(Form form, std::size_t first_child, const char* begin, const char* end) {
    document_.budget().spend();
    const Syntax node = document_.node(form, span(begin, end == gap_end_ ? token_end_ : end),
                                       std::span(nodes_).subspan(first_child));
    nodes_.resize(first_child);
    nodes_.push_back(node);
}

bool TreeBuilder::may_continue(const char* at) const {
    const std::string_view before = text_.text().substr(0, at - text_.text().data());
    const std::size_t last =
        layout_ == Layout::lines_matter ? before.find_last_not_of(" \t") : std::string_view::npos;
    return last == std::string_view::npos || (before[last] != '\n' && before[last] != '\r');
}

void TreeBuilder::enter(const char* at) {
    const std::uint64_t limit = document_.budget().limits().max_nesting;
    if (++depth_ > limit) {
        throw LimitError(
            say(Say::nesting_limit, text_.source->position(span(at, at).offset), limit));
    }
    document_.budget().spend();
    check_stack();
}

void TreeBuilder::expect(const Role& failed, const char* at, std::size_t older) {
    if (at < furthest_ || is_quiet_) {
        return;
    }
    furthest_mode_ = at == furthest_ ? std::max(mode_, furthest_mode_) : mode_;
    furthest_ = at;
    before_furthest_ = at == gap_end_ ? token_end_ : at;
    expected_.resize(older);
    expected_.push_back(&failed);
}

ParseFailure TreeBuilder::failure() const {
    const bool dominated = std::ranges::any_of(expected_, &Role::dominates);
    std::vector<Say> expected;
    for (const Role* failed : expected_) {
        if ((failed->dominates || !dominated) &&
            std::ranges::find(expected, failed->expected) == expected.end()) {
            expected.emplace_back(failed->expected);
        }
    }
    return {text_,
            span(furthest_, furthest_).offset,
            span(before_furthest_, before_furthest_).offset,
            expected,
            furthest_mode_ == Mode::program,
            layout_ == Layout::foreign};
}

std::optional<std::size_t> TreeBuilder::recover(Recovery how, const char* at) {
    const std::string_view rest = text_.text().substr(at - text_.text().data());
    if (how == Recovery::at_next_statement &&
        (at != furthest_ || !starts_statement(rest) || errors_.size() >= most_errors)) {
        return std::nullopt;
    }
    const ParseFailure failed = failure();
    if (const std::optional<InputError> foreign =
            errors_.empty() ? foreign_language(failed) : std::nullopt) {
        throw InputError(*foreign);
    }
    add_new(errors_, syntax_error(failed).errors());
    std::size_t skipped = 0;
    if (how == Recovery::by_skipping) {
        skipped = errors_.size() >= most_errors
                      ? rest.size()
                      : next_statement(rest, std::max(furthest_, at) - at);
        add_node(Form::broken, nodes_.size(), at, at + skipped);
    }
    furthest_ = before_furthest_ = at + skipped;
    furthest_mode_ = Mode::plain;
    expected_.clear();
    return skipped;
}

Syntax TreeBuilder::finish(bool matched) {
    if (!matched) {
        const ParseFailure failed = failure();
        throw SyntaxError(foreign_language(failed).value_or(syntax_error(failed)), failed.offset,
                          failed.expected);
    }
    for (const Span& comment : comments_) {
        document_.note_comment(comment);
    }
    if (!errors_.empty()) {
        throw SyntaxErrors(capped(errors_), nodes_.back());
    }
    return nodes_.back();
}

}  // namespace ccs

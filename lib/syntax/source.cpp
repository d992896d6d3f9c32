#include "syntax/source.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "syntax/typography.hpp"

namespace ccs {
Source::Source(std::string name, std::string_view bytes, bool is_module)
    : name_(std::move(name)),
      is_module_(is_module),
      written_(decoded(bytes)),
      anchors_{{0, 0}},
      line_starts_{0} {
    if (written_.size() > INT32_MAX) {
        throw InputError(say(Say::model_too_large, name_));
    }
    respell();
    for (std::size_t at = 0; (at = written_.find('\n', at)) != std::string::npos;) {
        line_starts_.push_back(++at);
    }
}

Source::Source(const Source& original, std::string text, std::vector<Anchor> anchors)
    : name_(original.name_),
      is_module_(false),
      is_translation_(true),
      written_(original.written_),
      text_(std::move(text)),
      anchors_(std::move(anchors)),
      line_starts_(original.line_starts_) {
    if (text_.size() > INT32_MAX) {
        throw InputError(say(Say::model_too_large, name_));
    }
}

void Source::respell() {
    std::size_t copied = 0;
    for (const Respelling& change : respellings(written_)) {
        text_.append(written_, copied, change.offset - copied);
        // A barred word has no place for the apostrophe, so its name starts where it does.
        if (change.ascii.size() > 1 && change.ascii[0] == '\'') {
            anchors_.push_back({text_.size() + 1, change.offset});
        }
        text_ += change.ascii;
        copied = change.offset + change.length;
        anchors_.push_back({text_.size(), copied});
    }
    text_.append(written_, copied);
}

std::size_t Source::as_written(std::size_t offset) const {
    const auto next = std::ranges::upper_bound(anchors_, offset, {}, &Anchor::text);
    const std::size_t written = next[-1].written + (offset - next[-1].text);
    return std::min({written, next[-1].end,
                     next == anchors_.end() || is_translation_ ? written_.size() : next->written});
}

std::string_view Source::line(std::size_t number) const {
    if (number == 0 || number > line_starts_.size()) {
        return {};
    }
    const std::string_view rest = std::string_view(written_).substr(line_starts_[number - 1]);
    return rest.substr(0, rest.find('\n'));
}

std::size_t Source::line_of(std::size_t offset) const {
    return std::ranges::upper_bound(line_starts_, as_written(offset)) - line_starts_.begin();
}

Position Source::position(std::size_t offset) const {
    const std::size_t line = line_of(offset);
    const std::size_t start = line_starts_[line - 1];
    const std::string_view before =
        std::string_view(written_).substr(start, as_written(offset) - start);
    return {name_, line, characters(before) + 1};
}

Excerpt Source::excerpt(std::size_t offset, std::size_t length) const {
    constexpr std::size_t reach = 100;
    const std::string_view all = written_;
    const std::size_t line = line_of(offset);
    const std::size_t at = as_written(offset);
    const std::size_t line_end = std::min(all.find('\n', at), all.size());
    std::size_t start = line_starts_[line - 1];
    std::string before;
    if (at - start > reach) {
        before = "...";
        for (start = at - reach / 2; start < at && is_continuation(all[start]);) {
            ++start;
        }
    }
    before += printable(all.substr(start, at - start));
    const std::size_t end =
        std::min({std::max(as_written(offset + length), at), line_end, at + reach});
    const std::size_t carets = std::max<std::size_t>(characters(all.substr(at, end - at)), 1);
    return {before, printable(shortened(all.substr(at, line_end - at), reach)), carets};
}

std::string without_comments(std::string_view text) {
    std::string code;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '*' || text.substr(at, 2) == "//") {
            at = std::min(text.find('\n', at), text.size()) - 1;
        } else {
            code += text[at];
        }
    }
    return code;
}

Diagnostic Span::diagnostic(Severity severity, Message message, Message hint) const {
    if (source == nullptr) {
        return {severity, std::move(message), std::move(hint)};
    }
    return {severity, std::move(message), std::move(hint), position(),
            source->excerpt(offset, length)};
}

Diagnostic Span::warning(Message message, Message hint) const {
    return diagnostic(Severity::warning, std::move(message), std::move(hint));
}

InputError Span::error(Message message, Message hint) const {
    return InputError(
        Diagnostics{diagnostic(Severity::error, std::move(message), std::move(hint))});
}

}  // namespace ccs

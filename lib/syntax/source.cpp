#include "syntax/source.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "host/input.hpp"
#include "syntax/typography.hpp"

namespace ccs {
namespace {

std::size_t characters(std::string_view text) {
    return std::ranges::count_if(text, [](char byte) { return !is_continuation(byte); });
}

/// Control characters would move the caret or drive the terminal.
std::string printable(std::string_view text) {
    std::string result(text);
    std::ranges::replace_if(
        result, [](char byte) { return (byte >= 0 && byte < ' ') || byte == '\x7F'; }, ' ');
    return result;
}

}  // namespace

Source::Source(std::string name, std::string_view bytes, bool is_module)
    : name_(std::move(name)),
      is_module_(is_module),
      written_(decoded(bytes)),
      anchors_{{0, 0}},
      line_starts_{0} {
    if (written_.size() > INT32_MAX) {
        throw Error(fmt::format("'{}' is too large for a model", name_));
    }
    respell();
    for (std::size_t at = 0; (at = written_.find('\n', at)) != std::string::npos;) {
        line_starts_.push_back(++at);
    }
}

void Source::respell() {
    std::size_t copied = 0;
    for (const Respelling& change : respellings(written_)) {
        text_.append(written_, copied, change.offset - copied);
        text_ += change.ascii;
        copied = change.offset + change.length;
        anchors_.push_back({text_.size(), copied});
    }
    text_.append(written_, copied);
}

std::size_t Source::as_written(std::size_t offset) const {
    const auto next = std::ranges::upper_bound(anchors_, offset, {}, &Anchor::text);
    const std::size_t written = next[-1].written + (offset - next[-1].text);
    return std::min(written, next == anchors_.end() ? written_.size() : next->written);
}

std::size_t Source::line_of(std::size_t offset) const {
    return std::ranges::upper_bound(line_starts_, as_written(offset)) - line_starts_.begin();
}

std::string Source::position(std::size_t offset) const {
    const std::size_t line = line_of(offset);
    const std::size_t start = line_starts_[line - 1];
    const std::string_view before =
        std::string_view(written_).substr(start, as_written(offset) - start);
    return fmt::format("{}:{}:{}", name_, line, characters(before) + 1);
}

std::string Source::excerpt(std::size_t offset, std::size_t length, std::string_view hint) const {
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
    const std::size_t end = std::min({as_written(offset + length), line_end, at + reach});
    const std::size_t carets = std::max<std::size_t>(characters(all.substr(at, end - at)), 1);
    return fmt::format("{:>5} | {}{}\n{:>{}} | {:{}}{:^<{}}{}{}", line, before,
                       printable(shortened(all.substr(at, line_end - at), reach)), "",
                       std::max<std::size_t>(std::to_string(line).size(), 5), "",
                       characters(before), "", carets, hint.empty() ? "" : " ", hint);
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

std::string Span::report(std::string_view severity, std::string_view message,
                         std::string_view hint) const {
    if (source == nullptr) {
        return fmt::format("{}: {}{}{}", severity, message, hint.empty() ? "" : "; ", hint);
    }
    return fmt::format("{}: {}: {}\n{}", source->position(offset), severity, message,
                       source->excerpt(offset, length, hint));
}

Error Span::error(const std::string& message, std::string_view hint) const {
    return {message, report("error", message, hint)};
}

}  // namespace ccs

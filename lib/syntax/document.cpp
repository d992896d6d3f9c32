#include "syntax/document.hpp"

#include <cctype>
#include <utility>

#include "base/text.hpp"
#include "syntax/words.hpp"

namespace ccs {

Span Document::add_source(std::string name, std::string_view bytes, bool is_module) {
    budget_.claim(2 * bytes.size());
    const Source& source = sources_.emplace_back(std::move(name), bytes, is_module);
    return {&source, 0, static_cast<std::uint32_t>(source.text().size())};
}

Span Document::add_translation(const Source& original, std::string text,
                               std::vector<Source::Anchor> anchors) {
    budget_.claim(original.written().size() + text.size());
    const Source& source = sources_.emplace_back(original, std::move(text), std::move(anchors));
    return {&source, 0, static_cast<std::uint32_t>(source.text().size())};
}

Syntax Document::parse(Goal goal, std::string name, std::string_view bytes) {
    return parse(goal, add_source(std::move(name), bytes));
}

Syntax Document::parse_native(const Span& span) {
    const Dialect own = std::exchange(dialect_, Dialect::native);
    const Syntax model = parse(Goal::model, span);
    dialect_ = own;
    return model;
}

std::vector<Say> Document::expected_after(Goal goal, std::string_view start) {
    const Span text = add_source("<input>", std::string(start) + no_letter);
    try {
        parse(goal, text);
    } catch (const SyntaxError& error) {
        return error.offset + 1 == text.length ? error.expected : std::vector<Say>();
    }
    return {};
}

std::string Document::plain_text(const Span& span) const {
    const std::string_view text = span.text();
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto comment = comments_.find(text.data() + at);
        if (comment == comments_.end() && std::isspace(static_cast<unsigned char>(text[at])) == 0) {
            plain += text[at];
            continue;
        }
        at += comment == comments_.end() ? 0 : comment->second - 1;
        if (!plain.ends_with(' ')) {
            plain += ' ';
        }
    }
    return std::string(trimmed(plain));
}

}  // namespace ccs

#include "render/editor/protocol.hpp"

#include <fmt/core.h>
#include <cctype>
#include <charconv>

#include "base/text.hpp"
#include "host/overlay.hpp"
#include "render/english.hpp"
#include "syntax/recovery.hpp"

namespace ccs::lsp {

namespace {

constexpr std::string_view file_scheme = "file://";

/// How many units of UTF-16 the character has that starts with this byte.
std::size_t units_of(char byte) {
    return is_continuation(byte) ? 0 : static_cast<unsigned char>(byte) >= 0xF0U ? 2 : 1;
}

Json position_json(const Source& source, std::size_t line, std::size_t column) {
    std::size_t units = 0;
    for (const char byte : before_column(source.line(line), column)) {
        units += units_of(byte);
    }
    return {{"line", std::max<std::size_t>(line, 1) - 1}, {"character", units}};
}

/// The protocol's numbers for a kind of symbol, and for a kind of completion.
std::pair<int, int> numbers_of(NameKind kind) {
    switch (kind) {
        case NameKind::process: return {5, 7};
        case NameKind::program_part: return {2, 9};
        case NameKind::constant: return {14, 21};
        case NameKind::type: return {10, 13};
        case NameKind::set:
        case NameKind::relabelling: return {18, 22};
        case NameKind::function:
        case NameKind::procedure: return {12, 3};
        case NameKind::prop: return {11, 8};
        case NameKind::channel:
        case NameKind::channel_parameter: return {24, 10};
        case NameKind::symbol:
        case NameKind::constructor: return {22, 20};
        case NameKind::label: return {20, 18};
        case NameKind::variable:
        case NameKind::recursion_variable:
        case NameKind::formula_variable:
        case NameKind::program_variable: break;
    }
    return {13, 6};
}

}  // namespace

std::string compact(const Json& message) {
    return message.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string path_of(const std::string& uri) {
    if (!uri.starts_with("file:/")) {
        return normal_path(uri);
    }
    std::string path;
    // Two slashes are followed by a host's name.
    for (std::size_t at = uri.find('/', uri.starts_with(file_scheme) ? file_scheme.size() : 0);
         at < uri.size(); ++at) {
        unsigned byte = 0;
        const char* const digits = uri.data() + at + 1;
        const bool is_escape = uri[at] == '%' && at + 2 < uri.size() &&
                               std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
        path += is_escape ? static_cast<char>(byte) : uri[at];
        at += is_escape ? 2 : 0;
    }
    return normal_path(path);
}

std::string uri_of(const std::string& path) {
    std::string uri(file_scheme);
    for (const char letter : normal_path(path)) {
        const auto byte = static_cast<unsigned char>(letter);
        const bool is_plain = std::isalnum(byte) != 0 ||
                              std::string_view("/-._~").find(letter) != std::string_view::npos;
        uri += is_plain ? std::string(1, letter) : fmt::format("%{:02X}", byte);
    }
    return uri;
}

Position position_from(const Json& position, const Source& source) {
    Position found{source.name(), position.at("line").get<std::size_t>() + 1, 1};
    const auto wanted = position.at("character").get<std::size_t>();
    for (std::size_t units = 0; const char byte : source.line(found.line)) {
        found.column += units < wanted && !is_continuation(byte) ? 1 : 0;
        units += units_of(byte);
    }
    return found;
}

Json range_json(const Span& span) {
    const Position start = span.position();
    const Position end = end_of(span);
    return {{"start", position_json(*span.source, start.line, start.column)},
            {"end", position_json(*span.source, end.line, end.column)}};
}

Json diagnostic_json(const Diagnostic& diagnostic, const Analysis& analysis) {
    const Source& source = analysis.source();
    Position start = diagnostic.position;
    std::string text = in_words(diagnostic.message);
    std::size_t length = diagnostic.excerpt ? diagnostic.excerpt->marked : 0;
    if (start.file != source.name()) {
        text = (start.file.empty() ? "" : in_words(start) + ": ") + text;
        start = {source.name(), 1, 1};
        length = 0;
    }
    const std::size_t end = length == 0 ? SIZE_MAX : start.column + length;
    return {{"range",
             {{"start", position_json(source, start.line, start.column)},
              {"end", position_json(source, start.line, end)}}},
            {"severity", diagnostic.severity == Severity::error ? 1 : 2},
            {"source", "ccs"},
            {"message", diagnostic.hint.empty() ? text : text + "\n" + in_words(diagnostic.hint)}};
}

Json symbol_json(const Declaration& declaration) {
    Json members = Json::array();
    for (const Declaration& member : declaration.members) {
        members.push_back(symbol_json(member));
    }
    return {{"name", declaration.name.text()},
            {"kind", numbers_of(declaration.kind).first},
            {"range", range_json(declaration.whole)},
            {"selectionRange", range_json(declaration.name.span)},
            {"children", members}};
}

Json completion_json(const Suggestion& suggestion) {
    constexpr int keyword = 14;
    if (!suggestion.kind) {
        return {{"label", suggestion.word}, {"kind", keyword}};
    }
    return {{"label", suggestion.word},
            {"kind", numbers_of(*suggestion.kind).second},
            {"detail", in_words(noun_for(*suggestion.kind))}};
}

std::string text_before_word(const Source& source, const Position& position) {
    const std::string& text = source.written();
    const std::string_view start = before_column(source.line(position.line), position.column);
    std::size_t end =
        start.data() == nullptr ? text.size() : start.data() + start.size() - text.data();
    const std::size_t cursor = end;
    while (end > 0 && in_name(text[end - 1])) {
        --end;
    }
    // An apostrophe before a channel is no part of its name.
    return text.substr(0, end < cursor && text[end] == '\'' ? end + 1 : end);
}

}  // namespace ccs::lsp

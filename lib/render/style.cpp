#include "render/style.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace ccs {
namespace {

std::size_t columns_of(std::string_view text) {
    std::size_t columns = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\x1b') {
            at = std::min(text.find('m', at), text.size());
        } else if (!is_continuation(text[at])) {
            ++columns;
        }
    }
    return columns;
}

}  // namespace

std::string unpainted(std::string_view text, Style /*style*/) {
    return std::string(text);
}

std::vector<std::string> wrapped_lines(std::string_view text, std::size_t width) {
    const std::string all = wrapped(text, width, 0);
    std::vector<std::string> lines;
    for (std::size_t from = 0; from < all.size(); from += lines.back().size() + 1) {
        lines.push_back(all.substr(from, all.find('\n', from) - from));
    }
    return lines;
}

std::string wrapped(std::string_view text, std::size_t width, std::size_t indent) {
    std::string result;
    std::size_t column = 0;
    while (!text.empty()) {
        const std::size_t start = std::min(text.find_first_not_of(' '), text.size());
        std::string_view piece = text.substr(0, text.find(' ', start));
        text.remove_prefix(piece.size());
        if (column > indent && column + columns_of(piece) > width) {
            result += '\n' + std::string(column = indent, ' ');
            piece.remove_prefix(start);
        }
        result += piece;
        column += columns_of(piece);
    }
    return result;
}

}  // namespace ccs

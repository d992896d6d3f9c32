#include "base/encoding.hpp"

#include <array>
#include <boost/locale/encoding_utf.hpp>

namespace ccs {
namespace {

using namespace std::string_view_literals;
namespace utf = boost::locale::utf;

struct Encoding {
    std::size_t unit = 1;
    bool big_endian = false;
};

Encoding encoding_of(std::string_view bytes) {
    const auto zero = [&](std::size_t at) { return at < bytes.size() && bytes[at] == '\0'; };
    if (zero(0) && zero(1) && !zero(3)) {
        return {4, true};
    }
    if (!zero(0) && zero(2) && zero(3)) {
        return {4, false};
    }
    if (bytes.starts_with("\xFE\xFF") || (zero(0) && !zero(1))) {
        return {2, true};
    }
    if (bytes.starts_with("\xFF\xFE") || (!zero(0) && zero(1))) {
        return {2, false};
    }
    return {};
}

template <typename Unit>
std::string narrowed(std::string_view bytes, bool big_endian) {
    std::basic_string<Unit> units;
    for (std::size_t at = 0; at + sizeof(Unit) <= bytes.size(); at += sizeof(Unit)) {
        std::uint32_t unit = 0;
        for (std::size_t byte = 0; byte < sizeof(Unit); ++byte) {
            const std::size_t from = big_endian ? byte : sizeof(Unit) - 1 - byte;
            unit = (unit << 8U) | static_cast<unsigned char>(bytes[at + from]);
        }
        units += static_cast<Unit>(unit);
    }
    return boost::locale::conv::utf_to_utf<char>(units);
}

/// Windows-1252 is Latin-1 but for 0x80 to 0x9F, of which the quotes and dashes matter here.
utf::code_point from_windows_1252(unsigned char byte) {
    constexpr std::array<utf::code_point, 7> marks = {0x2018, 0x2019, 0x201C, 0x201D,
                                                      0x2022, 0x2013, 0x2014};
    return byte >= 0x91 && byte <= 0x97 ? marks.at(byte - 0x91) : byte;
}

}  // namespace

bool is_wide_text(std::string_view bytes) {
    return encoding_of(bytes).unit > 1;
}

std::string decoded(std::string_view bytes) {
    std::string narrow;
    if (const Encoding encoding = encoding_of(bytes); encoding.unit > 1) {
        narrow = encoding.unit == 2 ? narrowed<char16_t>(bytes, encoding.big_endian)
                                    : narrowed<char32_t>(bytes, encoding.big_endian);
        bytes = narrow;
    }
    while (bytes.starts_with("\xEF\xBB\xBF"sv)) {
        bytes.remove_prefix(3);
    }
    std::string text = as_utf8(bytes);
    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] != '\r' || text[at + 1] != '\n') {
            text[kept++] = text[at] == '\r' ? '\n' : text[at];
        }
    }
    text.resize(kept);
    return text;
}

std::string as_utf8(std::string_view bytes) {
    std::string text;
    text.reserve(bytes.size());
    const char* const end = bytes.data() + bytes.size();
    for (const char* at = bytes.data(); at != end;) {
        const char* next = at;
        utf::code_point point = utf::utf_traits<char>::decode(next, end);
        if (point == utf::illegal || point == utf::incomplete) {
            point = from_windows_1252(static_cast<unsigned char>(*at));
            next = at + 1;
        }
        utf::utf_traits<char>::encode(point, std::back_inserter(text));
        at = next;
    }
    return text;
}

}  // namespace ccs

#include "syntax/typography.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <span>

namespace ccs {
namespace {

struct Sign {
    std::string_view written;
    std::string_view ascii;
};

// clang-format off
constexpr auto signs = std::to_array<Sign>({
    {"\u00A0", " "}, {"\u2002", " "}, {"\u2003", " "}, {"\u2007", " "}, {"\u2009", " "},
    {"\u200A", " "}, {"\u202F", " "}, {"\u3000", " "}, {"\u2028", " "}, {"\u2029", " "},
    {"\u200B", ""}, {"\u2060", ""}, {"\uFEFF", ""}, {"\u00AD", ""},
    {"‘", "'"}, {"’", "'"}, {"′", "'"}, {"″", "''"}, {"´", "'"}, {"ʼ", "'"},
    {"‾", "'"}, {"¯", "'"}, {"“", "\""}, {"”", "\""},
    {"τ", "tau"}, {"𝜏", "tau"}, {"𝛕", "tau"}, {"𝝉", "tau"}, {"𝞃", "tau"}, {"𝞽", "tau"},
    {"≈", "~~"}, {"∼", "~"}, {"˜", "~"}, {"≝", "="}, {"≜", "="},
    {"⊨", "|="}, {"→", "->"}, {"⇒", "=>"}, {"¬", " not "}, {"∧", " and "}, {"∨", " or "},
    {"≤", "<="}, {"≥", ">="}, {"≠", "!="}, {"−", "-"}, {"–", "-"}, {"‐", "-"}, {"‑", "-"},
    {"∣", "|"}, {"∖", "\\"}, {"∗", "*"}, {"×", "*"}, {"·", "."}, {"⋅", "."}, {"…", ".."},
    {"⟨", "<"}, {"⟩", ">"}, {"⟪", "<<"}, {"⟫", ">>"}, {"⟦", "[["}, {"⟧", "]]"},
    {"∥", "|"}, {"‖", "|"}, {"𝟎", "0"}, {"𝟘", "0"},
    {"∈", " in "}, {"Σ", " sum "}, {"∑", " sum "}, {"μ", " min "}, {"ν", " max "},
    {"∀", " forall "}, {"∃", " exists "}, {"←", ":="}, {"≔", ":="}, {"≡", "<=>"}, {"↔", "<=>"}, {"⇔", "<=>"},
    {"□", "[]"}, {"▯", "[]"}, {"⫿", "[]"},
    {"ﬀ", "ff"}, {"ﬁ", "fi"}, {"ﬂ", "fl"},
    {"₀", "0"}, {"₁", "1"}, {"₂", "2"}, {"₃", "3"}, {"₄", "4"},
    {"₅", "5"}, {"₆", "6"}, {"₇", "7"}, {"₈", "8"}, {"₉", "9"},
});

/// A bar that combines with the letter before it, and the letters that come with one.
constexpr auto bars = std::to_array<Sign>({
    {"\u0304", ""}, {"\u0305", ""},
    {"ā", "a"}, {"ē", "e"}, {"ḡ", "g"}, {"ī", "i"}, {"ō", "o"}, {"ū", "u"}, {"ȳ", "y"},
});
// clang-format on

const Sign* sign_at(std::span<const Sign> table, std::string_view text) {
    const auto found = std::ranges::find_if(
        table, [&](const Sign& sign) { return text.starts_with(sign.written); });
    return found == table.end() ? nullptr : &*found;
}

bool in_word(char byte) {
    return std::isalnum(static_cast<unsigned char>(byte)) != 0 || byte == '_';
}

/// The whole word around the bar at `at` becomes its co-name, however many bars it has.
Respelling barred_word(std::string_view text, std::size_t at, std::size_t floor) {
    while (at > floor && in_word(text[at - 1])) {
        --at;
    }
    Respelling word{at, 0, "'"};
    while (at < text.size()) {
        if (in_word(text[at])) {
            word.ascii += text[at++];
        } else if (const Sign* bar = sign_at(bars, text.substr(at))) {
            word.ascii += bar->ascii;
            at += bar->written.size();
        } else {
            break;
        }
    }
    word.length = at - word.offset;
    return word;
}

}  // namespace

std::vector<Respelling> respellings(std::string_view text) {
    std::vector<Respelling> changes;
    std::size_t done = 0;
    bool in_string = false;
    for (std::size_t at = 0; at < text.size(); at = std::max(at + 1, done)) {
        if (text[at] == '"' || text[at] == '\n') {
            in_string = text[at] == '"' && !in_string;
        } else if (in_string) {
            at += text[at] == '\\' ? 1 : 0;
        } else if (static_cast<unsigned char>(text[at]) >= 0xC0) {
            if (const Sign* sign = sign_at(signs, text.substr(at))) {
                const bool opens = at > 0 && text[at - 1] == '{' && sign->ascii.starts_with(' ');
                changes.push_back(
                    {at, sign->written.size(), std::string(sign->ascii.substr(opens ? 1 : 0))});
            } else if (sign_at(bars, text.substr(at)) != nullptr) {
                changes.push_back(barred_word(text, at, done));
            } else {
                continue;
            }
            done = changes.back().offset + changes.back().length;
        }
    }
    return changes;
}

}  // namespace ccs

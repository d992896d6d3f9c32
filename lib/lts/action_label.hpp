#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ccs {

/// The label of a tick of time, as in CAAL.
inline constexpr std::string_view tick_text = "1";

/// What a transition is labelled with: a channel, its indices, a direction and a value. The parts
/// are kept as pieces of the text, which is what two labels are compared by.
class ActionLabel {
public:
    /// A label without parts, such as `tau`.
    explicit ActionLabel(std::string text) : text_(std::move(text)) {}
    /// `indices` has its brackets. It and `value` may be empty.
    ActionLabel(std::string_view channel, std::string_view indices, bool is_output,
                std::string_view value, std::vector<std::string> symbols = {});
    /// For a label from outside, as in an .aut file: it has parts if it is spelt as ours are.
    [[nodiscard]] static ActionLabel read(std::string_view text);

    [[nodiscard]] const std::string& text() const { return text_; }
    /// Empty for a label without parts.
    [[nodiscard]] std::string_view channel() const { return piece(has_bar_ ? 1 : 0, channel_end_); }
    [[nodiscard]] std::string_view indices() const { return piece(channel_end_, indices_end_); }
    [[nodiscard]] std::string_view value() const {
        return channel_end_ == 0 || indices_end_ == text_.size()
                   ? ""
                   : piece(indices_end_ + 1, text_.size());
    }
    /// Those in its indices and its value, if it comes from a model.
    [[nodiscard]] const std::vector<std::string>& symbols() const { return symbols_; }
    [[nodiscard]] bool is_output() const { return is_output_; }

    /// As an action in a formula: what it leaves out, indices or a value, may be anything, and so
    /// may the symbol `_`.
    [[nodiscard]] bool covers(const ActionLabel& other) const;
    bool operator==(const ActionLabel& other) const { return text_ == other.text_; }

private:
    [[nodiscard]] std::string_view piece(std::size_t from, std::size_t to) const {
        return std::string_view(text_).substr(from, to - from);
    }

    std::string text_;
    std::vector<std::string> symbols_;
    std::uint32_t channel_end_ = 0;
    std::uint32_t indices_end_ = 0;
    bool is_output_ = false;
    bool has_bar_ = false;
    bool has_wildcard_ = false;
};

}  // namespace ccs

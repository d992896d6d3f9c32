#include <algorithm>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "lts/aut.hpp"
#include "lts/aut_lines.hpp"
#include "lts/edge_list.hpp"
#include "lts/hiding.hpp"

namespace ccs {
namespace {

/// Reads the file a block at a time. The threads parse one block while the next is being read.
class AutReader {
public:
    AutReader(Input& input, Hiding* hiding, Budget& budget)
        : input_(input),
          hiding_(hiding),
          budget_(budget),
          edges_(budget),
          labels_(budget),
          originals_(budget) {
        labels_.number("tau");
    }

    Lts read(Diagnostics& warnings) && {
        budget_.progress = {Say::reading};
        for (fill(block_); !block_.empty(); std::swap(block_, next_)) {
            const std::string_view lines = header_ ? whole_lines(block_) : after_header();
            next_.clear();
            next_.append(block_.slice(whole_lines(block_).size(), block_.size()));
            parse(lines);
        }
        if (!header_) {
            throw InputError(say(Say::aut_empty, input_.name()));
        }
        const AutHeader header = *header_;
        check_count(header, warnings);
        Lts lts = std::move(edges_).finish(State(header.initial), header.states);
        lts.labels.reserve(labels_.size());
        for (std::uint32_t label = 1; label < labels_.size(); ++label) {
            lts.labels.push_back(ActionLabel::read(labels_[label]));
        }
        if (lts.size() < header.states) {
            warnings.push_back(warning(say(Say::aut_states_unmentioned, header.states, lts.size()),
                                       {input_.name()}));
        }
        if (!has_silent_ && labels_.find("i") != none) {
            warnings.push_back(warning(say(Say::aut_quoted_i), {input_.name()}));
        }
        return lts;
    }

private:
    static constexpr std::size_t piece_size = std::size_t{128} << 10U;
    static constexpr std::size_t block_size = 16 * piece_size;

    static std::string_view whole_lines(const Array<char>& block) {
        const std::string_view text(block.data(), block.size());
        return text.substr(0, text.rfind('\n') + 1);
    }

    void fill(Array<char>& block) {
        const std::size_t old = block.size();
        const std::size_t wanted = std::max(old, step_);
        step_ = std::min(4 * step_, block_size);
        budget_.claim(wanted);
        block.resize(old + wanted);
        block.resize(old + input_.read(block.data() + old, wanted));
        if (block.size() < old + wanted && !block.empty() && block.back() != '\n') {
            block.push_back('\n');
        }
        block.resize(block.size() + AutLines::padding, '\0');
        block.resize(block.size() - AutLines::padding);
    }

    [[noreturn]] void fail(std::string_view line, const Message& cause) const {
        throw InputError(
            Diagnostics{{Severity::error,
                         cause,
                         {},
                         {input_.name(), lines_ + 1},
                         Excerpt{"", printable(shortened(decoded(shortened(line, 400)), 120))}}});
    }

    std::string_view after_header() {
        std::string_view text = whole_lines(block_);
        for (; !header_ && !text.empty(); ++lines_) {
            const std::string_view line = text.substr(0, text.find('\n'));
            text.remove_prefix(line.size() + 1);
            if (unpadded(line).empty()) {
                continue;
            }
            if (is_probabilistic_header(line)) {
                fail(line, say(Say::aut_random_start));
            }
            header_ = parse_aut_header(line);
            if (!header_) {
                fail(line, say(Say::aut_expected_header));
            }
            if (header_->initial >= std::min<std::uint64_t>(header_->states, none)) {
                fail(line, say(Say::aut_no_initial_state, header_->initial, header_->states));
            }
        }
        return text;
    }

    void parse(std::string_view text) {
        const std::size_t work = text.size() / 16;
        const std::uint64_t states = header_ ? header_->states : 0;
        std::vector<std::string_view> texts;
        for (; !text.empty(); text.remove_prefix(texts.back().size())) {
            texts.push_back(
                text.substr(0, text.find('\n', std::min(piece_size, text.size() - 1)) + 1));
        }
        while (pieces_.size() < texts.size()) {
            pieces_.emplace_back(budget_);
        }
        budget_.workers().run(texts.size() + 1, work, [&](std::size_t task, unsigned /*worker*/) {
            if (task == 0) {
                fill(next_);
            } else {
                pieces_[task - 1].parse(texts[task - 1], states);
            }
        });
        std::vector<EdgeList::Batch> batches;
        for (const AutLines& piece : std::span(pieces_).first(texts.size())) {
            lines_ += piece.lines;
            if (piece.fault) {
                fail(piece.fault->line, piece.fault->cause);
            }
            batches.push_back({piece.transitions, {}, piece.is_sorted});
            for (const std::string_view label : piece.labels) {
                batches.back().labels.push_back(label_for(label));
            }
        }
        edges_.add(batches);
        budget_.progress.transitions = edges_.size();
    }

    Label label_for(std::string_view written) {
        std::string text;
        if (std::ranges::any_of(written, [](char byte) { return (byte & 0x80) != 0; })) {
            text = as_utf8(written);
            written = text;
        }
        const std::string_view label =
            written.starts_with('"') ? written.substr(1, written.size() - 2) : written;
        if (written == "i") {
            // It is silent anyway, but a `--tau i` has then matched.
            if (hiding_ != nullptr) {
                static_cast<void>(hiding_->apply(label));
            }
            has_silent_ = true;
            return tau;
        }
        const Label number =
            hiding_ == nullptr ? Label(labels_.number(label)) : after_hiding(label);
        has_silent_ = has_silent_ || number == tau;
        return number;
    }

    /// A label comes again in every piece of the file, but is taken apart only once.
    Label after_hiding(std::string_view label) {
        const std::uint32_t original = originals_.number(label);
        if (original == images_.size()) {
            images_.emplace_back(labels_.number(hiding_->apply(label)));
        }
        return images_[original];
    }

    void check_count(const AutHeader& header, Diagnostics& warnings) const {
        const Message mismatch = say(Say::aut_wrong_count, header.transitions, edges_.size());
        if (edges_.size() < header.transitions) {
            throw InputError(Diagnostics{
                {Severity::error, say(Say::aut_cut_short, mismatch), {}, {input_.name(), lines_}}});
        }
        if (edges_.size() > header.transitions) {
            warnings.push_back(warning(mismatch, {input_.name()}));
        }
    }

    Input& input_;
    Hiding* hiding_;
    Budget& budget_;
    std::size_t step_ = piece_size / 4;
    Array<char> block_;
    Array<char> next_;
    std::vector<AutLines> pieces_;
    std::optional<AutHeader> header_;
    std::size_t lines_ = 0;
    EdgeList edges_;
    StringNumbering labels_;
    /// The labels before hiding, and what each becomes.
    StringNumbering originals_;
    std::vector<Label> images_;
    bool has_silent_ = false;
};

}  // namespace

bool looks_like_aut(std::string_view start) {
    const std::string text = decoded(start);
    const std::string_view content = unpadded(text);
    const std::string_view line = content.substr(0, content.find('\n'));
    return parse_aut_header(line) || is_probabilistic_header(line);
}

Lts read_aut(Input& input, Hiding* hiding, Diagnostics& warnings, Budget& budget) {
    const std::string_view start = input.start();
    const std::size_t carriage_return = start.find('\r');
    const bool has_bare_returns =
        carriage_return < start.size() - 1 && start[carriage_return + 1] != '\n';
    if (is_wide_text(start) || has_bare_returns) {
        Input plain(input.name(), decoded(input.read_all(budget)));
        return AutReader(plain, hiding, budget).read(warnings);
    }
    return AutReader(input, hiding, budget).read(warnings);
}

}  // namespace ccs

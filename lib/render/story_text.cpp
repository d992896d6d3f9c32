#include "render/story_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <ranges>
#include <span>
#include <utility>

#include "base/text.hpp"
#include "render/chart.hpp"
#include "render/english.hpp"
#include "render/scenario.hpp"
#include "render/style.hpp"
#include "render/trace_text.hpp"

namespace ccs {

namespace {

/// The parts with commas between them, in lines that break only there.
std::vector<std::string> packed_lines(const std::vector<std::string>& parts, std::size_t width) {
    std::vector<std::string> lines;
    for (const std::string& part : parts) {
        const bool fits = !lines.empty() && lines.back().size() + part.size() + 3 <= width;
        if (!lines.empty()) {
            lines.back() += fits ? ", " + part : ",";
        }
        lines.resize(lines.size() + (fits ? 0 : 1), part);
    }
    return lines;
}

/// What changes in a step, with the name of each component if there are two.
std::string notes_on(const TraceStep& step) {
    std::vector<std::string> notes;
    for (const Change& change : step.changes) {
        if (const std::string text = joined(changes_text(change), ", ");
            !text.empty() && !change.carriage) {
            notes.push_back(step.changes.size() > 1 ? in_words(change.now.who) + " " + text : text);
        }
    }
    return joined(notes, "; ");
}

/// Calls `show` with each step that is shown, and puts the marks between them. `show` gives the
/// lines, and may pass over further steps.
std::string with_marks(const Story& story, std::string_view indent,
                       const std::function<std::string(std::size_t&)>& show) {
    const std::size_t count = story.steps.size();
    std::string text;
    for (std::size_t at = 0; at <= count; ++at) {
        if (at >= shown_at_each_end && at + shown_at_each_end < count &&
            count > 3 * shown_at_each_end) {
            const std::size_t next = story.loop > at
                                         ? std::min(*story.loop, count - shown_at_each_end)
                                         : count - shown_at_each_end;
            text += fmt::format("{}     ... {} ...\n", indent, counted(next - at, "step"));
            at = next;
        }
        if (at == story.mark.after && !story.mark.text.empty()) {
            text += fmt::format("{}     {} {}\n", indent,
                                story.mark.is_step ? "^^^" : "===", in_words(story.mark.text));
        }
        if (at == story.turn) {
            text += fmt::format("{}And from there:\n", indent);
        }
        if (at == story.loop) {
            text += fmt::format("{}{}\n", indent,
                                at == 0 ? "From the start, for ever:" : "Then, for ever:");
        }
        text += at < count ? show(at) : "";
    }
    return text;
}

std::string list_text(const Story& story, std::string_view indent, std::size_t width) {
    constexpr std::size_t widest_column = 24;
    std::size_t column = 0;
    for (const TraceStep& step : story.steps) {
        column = std::max(column, std::min(step.action.size(), widest_column));
    }
    return with_marks(story, indent, [&](const std::size_t& at) {
        const TraceStep& step = story.steps[at];

        std::vector<std::string> parts = {detail_of(step), notes_on(step)};
        std::erase(parts, "");
        const std::string start = fmt::format("{}{:>3}. {:<{}}", indent, at + 1, step.action,
                                              parts.empty() ? 0 : column + 3);
        const char* const gap = parts.empty() || start.ends_with(' ') ? "" : " ";
        return wrapped(start + gap + joined(parts, "; "), width, indent.size() + column + 10) +
               "\n";
    });
}

// A row has only one entry, which may therefore reach into the columns after its own.
std::string scenario_text(const Story& story, std::string_view indent, std::size_t width) {
    constexpr std::size_t for_numbers = 5;
    constexpr std::size_t for_notes = 26;
    constexpr std::size_t narrowest = 8;
    constexpr std::size_t shortest_statement = 26;
    const Scenario scenario = scenario_of(story);
    const std::size_t count = std::max<std::size_t>(scenario.columns.size(), 1);
    const std::size_t left = indent.size() + for_numbers;
    const std::size_t room =
        std::max(width, left + for_notes + shortest_statement) - left - for_notes;
    std::size_t longest = 0;
    std::size_t pitch = std::max(narrowest, room / (count + 1));
    for (const Scenario::Row& row : scenario.rows) {
        longest = std::max(longest, row.statement.size() + 2);
    }
    pitch = std::min(pitch, longest);
    for (const std::string& name : scenario.columns) {
        pitch = std::max(pitch, name.size() + 2);
    }
    if (count > 1) {
        pitch = std::max(pitch, std::min(longest * count <= room
                                             ? longest
                                             : (room - std::min(longest, room)) / (count - 1),
                                         longest));
    }
    const auto entry = [&](const Scenario::Row& row) {
        const std::size_t offset = row.column == none ? 0 : row.column * pitch;
        return std::string(offset, ' ') +
               shortened(row.statement,
                         std::max(room, offset + shortest_statement + 2) - offset - 2);
    };
    std::string head;
    for (std::size_t column = 0; column < scenario.columns.size(); ++column) {
        head.append(column * pitch - head.size(), ' ').append(scenario.columns[column]);
    }
    std::size_t margin = head.size();
    for (const Scenario::Row& row : scenario.rows) {
        margin = std::max(margin, entry(row).size());
    }
    return fmt::format("{:{}}{}\n", "", left, head) +
           with_marks(story, indent, [&](const std::size_t& at) {
               const Scenario::Row& row = scenario.rows[at];
               std::string line = fmt::format("{}{:>3}. {}", indent, at + 1, entry(row));
               std::string text;
               for (const std::string& piece :
                    packed_lines(row.notes,
                                 std::max(width, left + margin + for_notes) - left - margin - 2)) {
                   line.resize(left + margin + 2, ' ');
                   text += std::exchange(line, "") + piece + "\n";
               }
               return text.empty() ? line + "\n" : text;
           });
}

class TextChart {
public:
    using Row = Chart::Row;
    /// A lane, and some things to say of it.
    using Note = std::pair<std::size_t, std::vector<std::string>>;

    TextChart(const Story& story, std::string_view indent, std::size_t width)
        : story_(story), chart_(chart_of(story)), indent_(indent), width_(width) {
        // The room between each lane and the next.
        std::vector<std::size_t> gaps(chart_.lanes.size());
        for (std::size_t lane = 0; lane + 1 < gaps.size(); ++lane) {
            gaps[lane] = (name(lane).size() + 1) / 2 + name(lane + 1).size() / 2 + 2;
        }
        for (std::size_t at = 0; gaps.size() > 1 && at < chart_.rows.size(); ++at) {
            const std::size_t around = is_alone(chart_.rows[at]) ? 4 : 9;
            std::size_t& gap = gaps[gap_of(chart_.rows[at])];
            gap = std::max(gap, label(at).size() + around);
            at += is_joined(at) ? 1 : 0;
        }
        constexpr std::size_t for_numbers = 7;
        for (std::size_t place =
                 gaps.empty() ? 0 : indent.size() + std::max(for_numbers, name(0).size() / 2);
             const std::size_t gap : gaps) {
            places_.push_back(std::exchange(place, place + gap));
        }
    }

    [[nodiscard]] bool fits() const {
        return places_.size() > 1 &&
               places_.back() + (name(places_.size() - 1).size() + 1) / 2 <= width_;
    }

    [[nodiscard]] std::string text() const {
        std::string head;
        for (std::size_t lane = 0; lane < places_.size(); ++lane) {
            put(head, places_[lane] - name(lane).size() / 2, name(lane));
        }
        return head + "\n" +
               with_marks(story_, indent_, [&](std::size_t& at) { return row_text(at); });
    }

private:
    static void put(std::string& line, std::size_t place, std::string_view text) {
        line.resize(std::max(line.size(), place + text.size()), ' ');
        line.replace(place, text.size(), text);
    }

    static bool is_alone(const Row& row) {
        return row.kind == Row::Kind::action || row.kind == Row::Kind::silent ||
               row.kind == Row::Kind::loss;
    }

    [[nodiscard]] std::string name(std::size_t lane) const {
        return in_words(chart_.lanes[lane].who);
    }

    /// A message that arrives at once has one line for both its steps.
    [[nodiscard]] bool is_joined(std::size_t at) const {
        return at + 1 < chart_.rows.size() && chart_.rows[at + 1].kind == Row::Kind::delivery &&
               chart_.rows[at + 1].sent_in == at && story_.loop != at + 1 &&
               story_.turn != at + 1 && (story_.mark.after != at + 1 || story_.mark.text.empty());
    }

    /// The lane to the left of the row's label.
    [[nodiscard]] std::size_t gap_of(const Row& row) const {
        if (row.from == row.to) {
            return std::min(row.from, chart_.lanes.size() - 2);
        }
        if (row.kind == Row::Kind::delivery) {
            return row.from < row.to ? row.to - 1 : row.to;
        }
        return row.from < row.to ? row.from : row.from - 1;
    }

    [[nodiscard]] std::string label(std::size_t at) const {
        const Row& row = chart_.rows[at];
        if (row.kind == Row::Kind::loss) {
            return fmt::format("x lost, from {}", row.sent_in + 1);
        }
        return row.kind == Row::Kind::delivery
                   ? fmt::format("{} {}from {}", row.label, row.is_repeat ? "again " : "",
                                 row.sent_in + 1)
                   : row.label;
    }

    [[nodiscard]] std::string lifelines() const {
        std::string line;
        std::ranges::for_each(places_, [&](std::size_t place) { put(line, place, "|"); });
        return line;
    }

    void draw(std::size_t at, std::string& line) const {
        const Row& row = chart_.rows[at];
        const std::string text = label(at);
        const std::size_t left = places_[gap_of(row)];
        const std::size_t right = places_[gap_of(row) + 1];
        if (row.kind == Row::Kind::collective) {
            std::ranges::replace(line.begin() + static_cast<std::ptrdiff_t>(places_[0]), line.end(),
                                 ' ', '.');
            put(line, (left + right - 1 - text.size()) / 2, " " + text + " ");
            return;
        }
        if (row.from == row.to) {
            put(line, places_[row.from], row.kind == Row::Kind::action ? "*" : "o");
            put(line, places_[row.from] == left ? left + 2 : right - 1 - text.size(), text);
            return;
        }
        if (row.kind == Row::Kind::loss) {
            put(line, (left + right + 1 - text.size()) / 2, text);
            return;
        }
        const bool is_rightward = row.from < row.to;
        const bool is_whole = row.kind == Row::Kind::handshake || is_joined(at);
        const char stroke = row.kind == Row::Kind::handshake ? '-' : '~';
        if (is_whole) {
            const auto [first, last] = std::minmax(places_[row.from], places_[row.to]);
            put(line, first + 1, std::string(last - first - 1, stroke));
            put(line, (left + right - 1 - text.size()) / 2, " " + text + " ");
        } else {
            const bool leans_left = is_rightward == (row.kind == Row::Kind::sending);
            put(line, leans_left ? left + 1 : right - text.size() - 6, "~~ " + text + " ~~");
        }
        if (is_whole || row.kind == Row::Kind::delivery) {
            put(line, is_rightward ? places_[row.to] - 1 : places_[row.to] + 1,
                is_rightward ? ">" : "<");
        }
    }

    /// What there is to say of some rows, each with the lane that it is about.
    [[nodiscard]] std::vector<Note> notes(std::size_t first, std::size_t last,
                                          bool with_names) const {
        std::vector<Note> all;
        for (std::size_t at = first; at <= last; ++at) {
            const Row& row = chart_.rows[at];
            if (const std::string mishap = mishap_of(story_.steps[at]); !mishap.empty()) {
                all.push_back({row.kind == Row::Kind::delivery ? row.to : row.from, {mishap}});
            }
            for (const auto& [lane, change] : row.changes) {
                const bool needs_name = with_names && (first != last || row.changes.size() > 1);
                if (std::vector<std::string> parts = changes_text(*change); !parts.empty()) {
                    parts[0].insert(0, needs_name ? name(lane) + " " : "");
                    all.emplace_back(lane, std::move(parts));
                }
            }
        }
        return all;
    }

    /// Lines that break between the parts of the notes, where that is enough.
    static std::vector<std::string> lines_of(std::span<const Note> notes, std::size_t width) {
        std::vector<std::string> lines;
        for (const auto& [lane, parts] : notes) {
            for (const std::string& part : parts) {
                if (!lines.empty()) {
                    lines.back() += &part == parts.data() ? ';' : ',';
                }
                if (!lines.empty() && lines.back().size() + part.size() + 2 <= width) {
                    lines.back() += ' ' + part;
                } else {
                    std::ranges::copy(wrapped_lines(part, width), std::back_inserter(lines));
                }
            }
        }
        return lines;
    }

    std::string row_text(std::size_t& at) const {
        const std::size_t first = at;
        at += is_joined(at) ? 1 : 0;
        std::string line = lifelines();
        const std::string number =
            first == at ? fmt::format("{}.", at + 1) : fmt::format("{},{}.", first + 1, at + 1);
        put(line, std::max(indent_.size() + 6, number.size()) - number.size(), number);
        draw(first, line);
        constexpr std::size_t least_margin = 30;
        std::string text;
        if (const std::size_t margin = places_.back() + 3; margin + least_margin <= width_) {
            for (const std::string& piece : lines_of(notes(first, at, true), width_ - margin)) {
                put(line, margin, piece);
                text += std::exchange(line, lifelines()) + "\n";
            }
            return text.empty() ? line + "\n" : text;
        }
        // Each note goes under the row, beside its lane.
        text = line + "\n";
        for (const Note& note : notes(first, at, false)) {
            const std::size_t lane = note.first;
            const bool is_last = lane + 1 == places_.size();
            const std::size_t room = is_last ? places_[lane] - places_[lane - 1] - 3
                                             : places_[lane + 1] - places_[lane] - 3;
            for (const std::string& piece : lines_of({&note, 1}, std::max(room, least_margin))) {
                line = lifelines();
                put(line,
                    is_last ? places_[lane] - 1 - std::min(piece.size(), places_[lane] - 1)
                            : places_[lane] + 2,
                    piece);
                text += line + "\n";
            }
        }
        return text;
    }

    const Story& story_;
    Chart chart_;
    std::string_view indent_;
    std::size_t width_;
    /// The column of each lane.
    std::vector<std::size_t> places_;
};

}  // namespace

std::string steps_text(const Story& story, std::string_view indent, std::size_t width) {
    if (has_program(story.first) || has_program(story.last)) {
        return scenario_text(story, indent, width);
    }
    if (!story.first.empty()) {
        if (const TextChart chart(story, indent, width); chart.fits()) {
            return chart.text();
        }
    }
    return list_text(story, indent, width);
}

std::string components_text(const std::vector<Component>& components, std::string_view indent,
                            std::size_t width) {
    std::size_t column = 0;
    for (const Component& each : components | std::views::filter(is_listed)) {
        column = std::max(column, in_words(each.who).size());
    }
    std::string text;
    for (const Component& each : components | std::views::filter(is_listed)) {
        text +=
            wrapped(fmt::format("{}{:<{}}  is  {}", indent, in_words(each.who), column,
                                state_text(each) +
                                    (each.is_at_end && !each.is_finished ? ", a proper end" : "")),
                    width, indent.size() + column + 8) +
            "\n";
    }
    for (const std::string& line :
         packed_lines(shared_values(components), width - std::min(width, indent.size()))) {
        text += fmt::format("{}{}\n", indent, line);
    }
    return text;
}

std::string ending_text(const Story& story, std::string_view indent, std::size_t width) {
    const std::string title = fmt::format(
        "{}{}", indent, story.loop ? "The state where the loop starts" : "The last state");
    if (story.last.size() > 1) {
        return title + ":\n" + components_text(story.last, std::string(indent) + "  ", width);
    }
    return story.last.empty() ? ""
                              : wrapped(fmt::format("{} is {}", title, state_text(story.last[0])),
                                        width, indent.size() + 2) +
                                    "\n";
}

}  // namespace ccs

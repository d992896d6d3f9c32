#include "render/graphs/chart_picture.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "render/chart.hpp"
#include "render/english.hpp"
#include "render/graphs/canvas.hpp"
#include "render/graphs/export.hpp"
#include "render/graphs/scenario_picture.hpp"
#include "render/style.hpp"
#include "render/trace_text.hpp"

namespace ccs {

namespace {

constexpr Canvas::Look name_look{12, ink, "#dfe9f3", ink, true};
constexpr Canvas::Look message_look{10.5, ink, "white"};
constexpr Canvas::Look action_look{10.5, ink, "#fff6cc", "#b79a2b", true};
constexpr Canvas::Look fault_look{10.5, red, "#fbdcd9", red, true};
constexpr Canvas::Look note_look{9.5, blue, "white"};
constexpr Canvas::Look caption_look{11, ink};

/// How far a message that does not arrive gets towards the next lane.
constexpr double stray_share = 0.66;

/// From the step that forks a component to its name.
constexpr double birth_drop = 24;

class ChartPicture {
public:
    using Row = Chart::Row;
    using Point = Canvas::Point;

    explicit ChartPicture(const Story& story) : story_(story), chart_(chart_of(story)) {
        // A run without steps shows who there is, and a system that was read is one lane.
        if (chart_.lanes.empty()) {
            chart_.lanes =
                story.first.empty()
                    ? std::vector<Component>{{{story.owner.empty() ? "0" : in_words(story.owner)},
                                              ""}}
                    : story.first;
        }
        place_lanes();
        place_rows();
    }

    std::string draw(const std::string& title) && {
        for (std::size_t lane = 0; lane < xs_.size(); ++lane) {
            draw_lane(lane);
        }
        draw_marks();
        for (std::size_t at = 0; at < chart_.rows.size(); ++at) {
            draw_step(at);
        }
        for (std::size_t at = 0; at < chart_.rows.size(); ++at) {
            draw_words(at);
        }
        const auto letters = static_cast<std::size_t>(std::max(right_ - left_, 360.0) / 5.8);
        const std::vector<std::string> heading = wrapped_lines(title, letters);
        canvas_.text(
            {(left_ + right_) / 2, -24 - Canvas::height_of(heading.size(), caption_look) / 2},
            heading, {12, ink});
        draw_ending(letters);
        return canvas_.dot_text();
    }

private:
    static std::vector<std::string> note_of(const Change& change) {
        constexpr std::size_t letters = 34;
        std::vector<std::string> lines;
        for (const std::string& part : changes_text(change, "\u2192")) {
            std::ranges::copy(wrapped_lines(part, letters), std::back_inserter(lines));
        }
        return lines;
    }

    /// The notes of the outer lanes stand beside the chart, and the others away from the row's
    /// arrow.
    [[nodiscard]] bool is_noted_right(const Row& row, std::size_t lane) const {
        return lane + 1 == chart_.lanes.size() || (lane > 0 && lane == std::max(row.from, row.to));
    }

    /// A message that is simply lost is shown so where it is sent, and needs no row for that.
    [[nodiscard]] static bool is_lost(const Row& row) {
        return row.kind == Row::Kind::loss && !row.is_repeat;
    }

    [[nodiscard]] static std::string label_of(const Row& row) {
        return row.kind == Row::Kind::silent && row.label.starts_with("tau")
                   ? "\u03c4" + row.label.substr(3)
                   : row.label;
    }

    /// How far the row's own box reaches to each side of its lifeline.
    [[nodiscard]] static double reach_of(const Row& row) {
        return row.kind == Row::Kind::action || row.kind == Row::Kind::silent
                   ? Canvas::width_of({label_of(row)}, action_look) / 2
                   : 0;
    }

    void place_lanes() {
        const std::size_t count = chart_.lanes.size();
        std::vector<double> reach(count);
        std::vector<double> gaps(count, 110);
        std::array<double, 2> beside = {0, 0};
        for (std::size_t lane = 0; lane < count; ++lane) {
            reach[lane] = Canvas::width_of({in_words(chart_.lanes[lane].who)}, name_look) / 2;
        }
        for (const Row& row : chart_.rows) {
            reach[row.from] = std::max(reach[row.from], reach_of(row));
            if (row.kind == Row::Kind::handshake || row.kind == Row::Kind::sending) {
                double& gap = gaps[row.from < row.to ? row.from : row.from - 1];
                gap = std::max(gap, Canvas::width_of({row.label}, message_look) *
                                            (row.kind == Row::Kind::sending ? 1.7 : 1) +
                                        44);
            }
            for (const auto& [lane, change] : row.changes) {
                const bool is_right = is_noted_right(row, lane);
                double& room = lane + 1 == count ? beside[1]
                               : lane == 0       ? beside[0]
                                                 : gaps[is_right ? lane : lane - 1];
                room = std::max(room,
                                reach_of(row) + 10 + Canvas::width_of(note_of(*change), note_look));
            }
        }
        for (std::size_t lane = 0; lane < count; ++lane) {
            xs_.push_back(lane == 0 ? 0
                                    : xs_.back() + std::max(gaps[lane - 1],
                                                            reach[lane - 1] + reach[lane] + 16));
        }
        left_ = -std::max(reach[0], beside[0]) - 10;
        right_ = xs_.back() + std::max(reach.back(), beside[1]) + 10;
    }

    [[nodiscard]] bool is_stray(std::size_t sending) const {
        return std::ranges::none_of(chart_.rows, [&](const Row& row) {
            return row.kind == Row::Kind::delivery && row.sent_in == sending;
        });
    }

    void place_rows() {
        double y = 20;
        for (std::size_t at = 0; at <= chart_.rows.size(); ++at) {
            if (at == story_.mark.after && !story_.mark.text.empty()) {
                mark_y_ = y + 12;
                y += 26;
            }
            if (at == story_.loop) {
                loop_y_ = y + 10;
                y += 20;
            }
            if (at == chart_.rows.size()) {
                break;
            }
            const Row& row = chart_.rows[at];
            if (is_lost(row)) {
                ys_.push_back(ys_[row.sent_in] + 10);
                continue;
            }
            double above = row.kind == Row::Kind::handshake || row.kind == Row::Kind::sending ||
                                   row.kind == Row::Kind::collective
                               ? 17
                               : 11;
            double below = reach_of(row) > 0                ? 11
                           : row.kind == Row::Kind::sending ? (is_stray(at) ? 17 : 7)
                                                            : 5;
            for (const auto& [lane, change] : row.changes) {
                const double half = Canvas::height_of(note_of(*change).size(), note_look) / 2 + 2;
                above = std::max(above, half);
                below = std::max({below, half, change->forks.empty() ? 0 : birth_drop + 12});
            }
            ys_.push_back(y + above);
            y += above + below;
        }
        bottom_ = y + 12;
    }

    /// Part of the way to the next lane, in the row's direction.
    [[nodiscard]] double towards(const Row& row, double share) const {
        return xs_[row.from] +
               share * (xs_[row.from < row.to ? row.from + 1 : row.from - 1] - xs_[row.from]);
    }

    [[nodiscard]] bool is_at_fault(std::size_t at) const {
        return story_.mark.is_step && story_.mark.after == at + 1;
    }

    /// From where the component starts to where it ends.
    void draw_lane(std::size_t lane) {
        const Participant& who = chart_.lanes[lane].who;
        std::optional<double> top;
        double bottom = bottom_;
        if (std::ranges::count(story_.first, who, &Component::who) != 0 || story_.first.empty()) {
            top = 0;
        }
        for (std::size_t at = 0; at < story_.steps.size(); ++at) {
            for (const Change& change : story_.steps[at].changes) {
                const bool is_born = std::ranges::count(change.forks, who, &Component::who) != 0;
                if (is_born) {
                    top = top.value_or(ys_[at] + birth_drop);
                    bottom = bottom_;
                } else if (change.now.who == who &&
                           (change.now.process == "0" || !change.forks.empty())) {
                    bottom = ys_[at] + 13;
                }
            }
        }
        const double x = xs_[lane];
        canvas_.line({x, top.value_or(0)}, {x, bottom}, {grey, 0.8});
        if (bottom < bottom_) {
            canvas_.line({x - 7, bottom}, {x + 7, bottom}, {ink, 2});
        }
        canvas_.text({x, top.value_or(0)}, {in_words(who)}, name_look);
    }

    void draw_step(std::size_t at) {
        const Row& row = chart_.rows[at];
        const Point from{
            xs_[row.from],
            ys_[row.kind == Row::Kind::delivery || row.kind == Row::Kind::loss ? row.sent_in : at]};
        const std::string_view colour = is_at_fault(at) || row.is_repeat ? red : ink;
        if (row.kind == Row::Kind::handshake || row.kind == Row::Kind::delivery) {
            canvas_.arrow(from, {xs_[row.to], ys_[at]}, {colour, 1, row.is_repeat});
        } else if (row.kind == Row::Kind::collective) {
            canvas_.line({xs_.front() - 12, from.y}, {xs_.back() + 12, from.y},
                         {is_at_fault(at) ? red : grey, 1, true});
        } else if (row.kind == Row::Kind::loss) {
            const Point end{towards(row, stray_share), ys_[at]};
            canvas_.line(from, end, {red, 1, true});
            for (const double side : {-4.0, 4.0}) {
                canvas_.line({end.x - 4, end.y - side}, {end.x + 4, end.y + side}, {red, 1.8});
            }
        } else if (row.is_under_way) {
            const Point end{towards(row, stray_share), from.y + 10};
            canvas_.line(from, end, {grey, 1, true});
            canvas_.ring(end, grey);
        }
    }

    void draw_words(std::size_t at) {
        using Anchor = Canvas::Anchor;
        const Row& row = chart_.rows[at];
        const double y = ys_[at];
        const double side = row.from < row.to ? 1 : -1;
        const Anchor onward = row.from < row.to ? Anchor::left : Anchor::right;
        if (!is_lost(row)) {
            canvas_.text({left_ - 4, y}, {std::to_string(at + 1)}, {9, grey}, Anchor::right);
        }
        if (reach_of(row) > 0) {
            const Canvas::Look look = row.kind == Row::Kind::action
                                          ? action_look
                                          : Canvas::Look{10.5, ink, "white", grey};
            canvas_.text({xs_[row.from], y}, {label_of(row)}, is_at_fault(at) ? fault_look : look);
        } else if (row.kind == Row::Kind::handshake) {
            canvas_.text({towards(row, 0.5), y - 8.5}, {row.label}, message_look);
        } else if (row.kind == Row::Kind::collective) {
            canvas_.text({xs_.size() > 1 ? (xs_[0] + xs_[1]) / 2 : xs_[0], y - 8.5}, {row.label},
                         message_look);
        } else if (row.kind == Row::Kind::sending) {
            canvas_.text({xs_[row.from] + 8 * side, y - 7}, {row.label}, message_look, onward);
        } else if (row.kind == Row::Kind::loss) {
            canvas_.text({towards(row, stray_share) + 8 * side, y},
                         {fmt::format("{}lost ({})", row.is_repeat ? "copy " : "", at + 1)},
                         {9.5, red, "white"}, onward);
        } else if (row.is_repeat) {
            canvas_.text({xs_[row.to] - 14 * side, y + 6}, {"again"}, {9.5, red},
                         row.from < row.to ? Anchor::right : Anchor::left);
        }
        for (const auto& [lane, change] : row.changes) {
            const bool is_right = is_noted_right(row, lane);
            canvas_.text({xs_[lane] + (is_right ? 1 : -1) * (reach_of(row) + 6), y},
                         note_of(*change), note_look, is_right ? Anchor::left : Anchor::right);
        }
    }

    void draw_marks() {
        if (story_.loop) {
            const std::array<Point, 4> corners = {
                {{left_, loop_y_}, {right_, loop_y_}, {right_, bottom_ - 6}, {left_, bottom_ - 6}}};
            for (std::size_t at = 0; at < corners.size(); ++at) {
                canvas_.line(corners.at(at), corners.at((at + 1) % corners.size()), {red, 1.2});
            }
            canvas_.text({left_ + 6 + Canvas::width_of({"for ever"}, action_look) / 2, loop_y_},
                         {"for ever"}, fault_look);
        }
        if (const Story::Mark& mark = story_.mark; !mark.text.empty()) {
            const std::string_view colour = mark.is_fault ? red : green;
            canvas_.line({left_, mark_y_}, {right_, mark_y_}, {colour, 1.2, true});
            canvas_.text({(left_ + right_) / 2, mark_y_}, {in_words(mark.text)},
                         {10.5, colour, "white", "white", true});
        }
    }

    void draw_ending(std::size_t letters) {
        double y = bottom_ + 6;
        const auto write = [&](const std::string& text, double indent, const Canvas::Look& look) {
            for (double hanging = 0; const std::string& line : wrapped_lines(text, letters)) {
                canvas_.text({left_ + indent + std::exchange(hanging, 14),
                              y += Canvas::height_of(1, look) + 1},
                             {line}, look, Canvas::Anchor::left);
            }
        };
        if (!story_.last.empty()) {
            write(story_.loop ? "Where the loop starts:" : "At the end:", 0, caption_look);
        }
        for (const Component& each : story_.last) {
            write(fmt::format("{} is {}{}", in_words(each.who), state_text(each),
                              each.is_at_end ? ", a proper end" : ""),
                  10, {10, blue});
        }
        for (const Message& reason : story_.reasons) {
            write(in_words(reason), 0, caption_look);
        }
    }

    const Story& story_;
    Chart chart_;
    Canvas canvas_;
    /// Of each lane, and of each row.
    std::vector<double> xs_;
    std::vector<double> ys_;
    double left_ = 0;
    double right_ = 0;
    double bottom_ = 0;
    double mark_y_ = 0;
    double loop_y_ = 0;
};

}  // namespace

std::string chart_format(const std::string& path) {
    std::string format = format_for(path);
    if (format == "aut" || format == "json" ||
        (format == "dot" && !path.ends_with(".dot") && !path.ends_with(".gv"))) {
        throw InputError(say(Say::chart_format, path));
    }
    return format;
}

void draw_chart(const Story& story, const std::string& title, const std::string& format,
                Output& output, Budget& budget) {
    constexpr std::size_t most_steps = 2000;
    if (story.steps.size() > most_steps) {
        throw LimitError(say(Say::chart_too_long, story.steps.size(), most_steps));
    }
    const std::string dot = has_program(story.first) || has_program(story.last)
                                ? scenario_picture(story, title)
                                : ChartPicture(story).draw(title);
    std::vector<std::string> options = {"-T" + format};
    if (format == "png") {
        options.insert(options.end(), {"-Gdpi=144", "-Gsize=100,200"});
    }
    output.write(format == "dot" ? dot
                                 : budget.host().lay_out(dot, options, [&] { budget.check(); }));
}

}  // namespace ccs

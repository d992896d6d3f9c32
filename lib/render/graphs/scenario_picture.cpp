#include "render/graphs/scenario_picture.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <ranges>

#include "base/text.hpp"
#include "render/english.hpp"
#include "render/graphs/canvas.hpp"
#include "render/scenario.hpp"
#include "render/style.hpp"
#include "render/trace_text.hpp"

namespace ccs {

namespace {

class ScenarioPicture {
public:
    explicit ScenarioPicture(const Story& story) : story_(story), scenario_(scenario_of(story)) {
        std::vector<double> widths(scenario_.columns.size() + 1, 60);
        for (std::size_t column = 0; column < scenario_.columns.size(); ++column) {
            widths[column] =
                std::max(widths[column], Canvas::width_of({scenario_.columns[column]}, heading));
        }
        for (const Scenario::Row& row : scenario_.rows) {
            widths.back() = std::max(widths.back(), Canvas::width_of(notes_of(row), noted));
            if (row.column != none) {
                widths[row.column] =
                    std::max(widths[row.column], Canvas::width_of(lines_of(row), plain));
            }
        }
        for (const double width : widths) {
            edges_.push_back(edges_.back() + width + 2 * padding);
        }
    }

    std::string draw(const std::string& title) && {
        const auto letters = static_cast<std::size_t>(std::max(edges_.back(), 360.0) / 5.8);
        paragraph(title, letters, {12, ink});
        y_ += 8;
        rule({ink, 1.2});
        for (std::size_t column = 0; column < scenario_.columns.size(); ++column) {
            canvas_.text({edges_[column] + padding, y_ + 11}, {scenario_.columns[column]}, heading,
                         Canvas::Anchor::left);
        }
        advance(22);
        rule({ink, 1.2});
        for (std::size_t at = 0; at <= scenario_.rows.size(); ++at) {
            if (at == story_.mark.after && !story_.mark.text.empty()) {
                band(in_words(story_.mark.text), story_.mark.is_fault ? red : green);
            }
            if (at == story_.loop) {
                band("for ever:", red);
            }
            if (at < scenario_.rows.size()) {
                draw_row(at);
            }
        }
        rule({ink, 1.2});
        draw_ending(letters);
        return canvas_.dot_text();
    }

private:
    static constexpr double padding = 6;
    static constexpr Canvas::Look heading{11, ink, {}, {}, true};
    static constexpr Canvas::Look plain{10.5, ink};
    static constexpr Canvas::Look noted{10, blue};

    static std::vector<std::string> lines_of(const Scenario::Row& row) {
        return wrapped_lines(row.statement, 40);
    }
    static std::vector<std::string> notes_of(const Scenario::Row& row) {
        return wrapped_lines(joined(row.notes, ", "), 44);
    }

    void rule(const Canvas::Pen& pen) { canvas_.line({0, y_}, {edges_.back(), y_}, pen); }

    /// Goes down by a row, with the lines between its columns.
    void advance(double height) {
        for (const double x : std::span(edges_).first(edges_.size() - 1)) {
            canvas_.line({x, y_}, {x, y_ + height}, {grey, 0.5});
        }
        y_ += height;
    }

    void band(const std::string& text, std::string_view colour) {
        canvas_.text({padding, y_ + 10}, {text}, {10.5, colour, {}, {}, true},
                     Canvas::Anchor::left);
        y_ += 20;
        rule({grey, 0.5});
    }

    void draw_row(std::size_t at) {
        const Scenario::Row& row = scenario_.rows[at];
        const double height =
            Canvas::height_of(
                std::max({lines_of(row).size(), notes_of(row).size(), std::size_t{1}}), plain) +
            7;
        const double middle = y_ + height / 2;
        canvas_.text({edges_[0] - padding, middle}, {std::to_string(at + 1)}, {9, grey},
                     Canvas::Anchor::right);
        if (row.column != none) {
            canvas_.text({edges_[row.column] + padding, middle}, lines_of(row), plain,
                         Canvas::Anchor::left);
        }
        canvas_.text({edges_[scenario_.columns.size()] + padding, middle}, notes_of(row), noted,
                     Canvas::Anchor::left);
        advance(height);
        rule({grey, 0.5});
    }

    void paragraph(const std::string& text, std::size_t letters, const Canvas::Look& look) {
        for (const std::string& line : wrapped_lines(text, letters)) {
            y_ += Canvas::height_of(1, look) + 2;
            canvas_.text({0, y_ - 6}, {line}, look, Canvas::Anchor::left);
        }
    }

    void draw_ending(std::size_t letters) {
        y_ += 6;
        paragraph(story_.loop ? "Where the loop starts:" : "At the end:", letters, {11, ink});
        for (const Component& each : story_.last | std::views::filter(is_listed)) {
            paragraph(fmt::format("{} is {}", in_words(each.who), state_text(each)), letters,
                      noted);
        }
        paragraph(joined(shared_values(story_.last), ", "), letters, noted);
        for (const Message& reason : story_.reasons) {
            paragraph(in_words(reason), letters, {11, ink});
        }
    }

    const Story& story_;
    Scenario scenario_;
    Canvas canvas_;
    /// Where each column starts, then the notes, and then where these end.
    std::vector<double> edges_ = {30};
    double y_ = 0;
};

}  // namespace

std::string scenario_picture(const Story& story, const std::string& title) {
    return ScenarioPicture(story).draw(title);
}

}  // namespace ccs

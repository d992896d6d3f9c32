#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ccs {

inline constexpr std::string_view ink = "#1f2d3d";
inline constexpr std::string_view grey = "#8a94a0";
inline constexpr std::string_view red = "#c0392b";
inline constexpr std::string_view green = "#1e8449";
inline constexpr std::string_view blue = "#1f618d";

/// A drawing whose every part has its place, written as DOT for Graphviz to render as it stands.
/// Lengths are in points, and y runs down the page. Text lies over lines.
class Canvas {
public:
    struct Point {
        double x;
        double y;
    };
    struct Pen {
        std::string_view colour;
        double width = 1;
        bool is_dashed = false;
    };
    struct Look {
        double size;
        std::string_view colour;
        /// Of the box round the text. Empty for none.
        std::string_view fill = {};
        std::string_view border = {};
        bool is_bold = false;
    };
    enum class Anchor : std::uint8_t { left, centre, right };

    /// An estimate, with room to spare for a wider font.
    [[nodiscard]] static double width_of(const std::vector<std::string>& lines, const Look& look);
    [[nodiscard]] static double height_of(std::size_t lines, const Look& look);

    void line(Point from, Point to, const Pen& pen);
    void arrow(Point from, Point to, const Pen& pen);
    void ring(Point at, std::string_view colour);
    /// `at` is halfway down the text. Without lines, nothing is drawn.
    void text(Point at, const std::vector<std::string>& lines, const Look& look,
              Anchor anchor = Anchor::centre);

    [[nodiscard]] std::string dot_text() const;

private:
    std::size_t node(Point at, const std::string& attributes);
    void edge(Point from, Point to, const Pen& pen, const std::string& tip);

    std::string body_;
    std::size_t nodes_ = 0;
};

}  // namespace ccs

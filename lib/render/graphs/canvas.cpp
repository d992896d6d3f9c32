#include "render/graphs/canvas.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "render/graphs/drawing.hpp"

namespace ccs {

namespace {

constexpr double points_per_inch = 72;

std::string place_of(Canvas::Point point) {
    return fmt::format("{:.1f},{:.1f}", point.x, -point.y);
}

/// In Helvetica, as a share of the font's size.
double letter_width(char letter) {
    if (is_continuation(letter)) {
        return 0;
    }
    if (std::string_view("ijlft.,:;!|'()[] ").find(letter) != std::string_view::npos) {
        return 0.3;
    }
    const bool is_wide = std::string_view("mwMW").find(letter) != std::string_view::npos ||
                         static_cast<unsigned char>(letter) > 127;
    return is_wide ? 0.9 : letter >= 'A' && letter <= 'Z' ? 0.7 : 0.56;
}

}  // namespace

double Canvas::width_of(const std::vector<std::string>& lines, const Look& look) {
    double widest = 0;
    for (const std::string& line : lines) {
        double width = 0;
        std::ranges::for_each(line, [&](char letter) { width += letter_width(letter); });
        widest = std::max(widest, width);
    }
    return widest * look.size * (look.is_bold ? 1.24 : 1.08) + (look.border.empty() ? 2 : 12);
}

double Canvas::height_of(std::size_t lines, const Look& look) {
    return static_cast<double>(lines) * (look.size + 1.5) + (look.border.empty() ? 0 : 6);
}

std::size_t Canvas::node(Point at, const std::string& attributes) {
    body_ += fmt::format("n{} [pos=\"{}\", {}];\n", nodes_, place_of(at), attributes);
    return nodes_++;
}

void Canvas::edge(Point from, Point to, const Pen& pen, const std::string& tip) {
    const std::string end = "shape=point, style=invis, width=0, height=0";
    const std::size_t first = node(from, end);
    body_ += fmt::format(
        "n{0} -> n{1} [pos=\"{2}{3} {3} {4} {4}\", color=\"{5}\", penwidth={6}{7}{8}];\n", first,
        node(to, end), tip, place_of(from), place_of(to), pen.colour, pen.width,
        pen.is_dashed ? ", style=dashed" : "", tip.empty() ? ", dir=none" : "");
}

void Canvas::line(Point from, Point to, const Pen& pen) {
    edge(from, to, pen, "");
}

void Canvas::arrow(Point from, Point to, const Pen& pen) {
    constexpr double head = 8;
    const double length = std::hypot(to.x - from.x, to.y - from.y);
    const auto before = [&](double distance) {
        return Point{to.x - (to.x - from.x) * distance / length,
                     to.y - (to.y - from.y) * distance / length};
    };
    edge(from, before(head + 1), pen, fmt::format("e,{} ", place_of(before(1))));
}

void Canvas::ring(Point at, std::string_view colour) {
    node(at,
         fmt::format(R"(shape=circle, width=0.085, style=filled, color="{}", fillcolor="white")",
                     colour));
}

void Canvas::text(Point at, const std::vector<std::string>& lines, const Look& look,
                  Anchor anchor) {
    if (lines.empty()) {
        return;
    }
    const double width = width_of(lines, look);
    at.x += anchor == Anchor::left ? width / 2 : anchor == Anchor::right ? -width / 2 : 0;
    std::vector<std::string> pieces;
    for (const std::string& line : lines) {
        pieces.push_back(dot_string(line));
        pieces.emplace_back(anchor == Anchor::left    ? R"("\l")"
                            : anchor == Anchor::right ? R"("\r")"
                                                      : R"("\n")");
    }
    const std::string box =
        look.fill.empty()
            ? "shape=none"
            : fmt::format(R"(shape=box, style="filled{}", fillcolor="{}", color="{}")",
                          look.border.empty() ? "" : ",rounded", look.fill,
                          look.border.empty() ? look.fill : look.border);
    node(
        at,
        fmt::format(
            R"({}, width={:.3f}, height={:.3f}, fontsize={}, fontcolor="{}", fontname="{}", label={})",
            box, width / points_per_inch, height_of(lines.size(), look) / points_per_inch,
            look.size, look.colour, look.is_bold ? "Helvetica-Bold" : "Helvetica",
            joined(pieces, " + ")));
}

std::string Canvas::dot_text() const {
    return "digraph chart {\ngraph [layout=nop2, outputorder=edgesfirst, pad=0.15, "
           "bgcolor=white];\n"
           "node [fixedsize=true, margin=0, label=\"\", penwidth=0.8];\nedge [arrowsize=0.8];\n" +
           body_ + "}\n";
}

}  // namespace ccs

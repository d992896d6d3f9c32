#include <fmt/core.h>

#include <array>
#include <boost/graph/graphviz.hpp>
#include <ostream>

#include "base/text.hpp"
#include "lts/boost_view.hpp"
#include "render/graphs/drawing.hpp"

namespace ccs {
namespace {

class OutputBuffer : public std::streambuf {
public:
    explicit OutputBuffer(Output& output) : output_(output) {}

protected:
    std::streamsize xsputn(const char* bytes, std::streamsize size) override {
        output_.write({bytes, static_cast<std::size_t>(size)});
        return size;
    }
    int_type overflow(int_type byte) override {
        output_.write(std::string(1, traits_type::to_char_type(byte)));
        return byte;
    }

private:
    Output& output_;
};

/// Light colours that stay apart, and after them hues spread by the golden ratio.
std::string class_colour(std::uint32_t number) {
    constexpr std::array palette = {"#a6d3f2", "#fdd49e", "#b8e6b0", "#dcc6f0",
                                    "#fff3a0", "#a8e6df", "#f7c4dd", "#d9d2c5"};
    if (number < palette.size()) {
        return palette.at(number);
    }
    return fmt::format("{:.4f} {} 0.95", std::fmod(number * 0.6180339887, 1.0),
                       number % 2 == 0 ? "0.45" : "0.25");
}

std::string state_attributes(const Lts& lts, const Annotation& annotation, State state) {
    constexpr std::size_t line_width = 22;
    const bool is_unexplored = annotation.is_unexplored && annotation.is_unexplored(state);
    const bool is_stuck = lts.out(state).empty() && !is_unexplored;
    const bool is_deadlock =
        is_stuck && !(annotation.is_proper_end && annotation.is_proper_end(state));
    std::vector<std::string> attributes;
    if (annotation.term) {
        attributes.push_back("label=" + dot_string(annotation.term(state), line_width));
    }
    if (annotation.classes != nullptr) {
        attributes.push_back(
            fmt::format("fillcolor=\"{}\"", class_colour(annotation.classes->class_of[state])));
    } else if (state == annotation.current) {
        attributes.emplace_back("fillcolor=\"#fff3a0\"");
    } else if (is_deadlock) {
        attributes.emplace_back("fillcolor=\"#fbdcd9\"");
    }
    if (is_deadlock) {
        attributes.emplace_back("color=\"#c0392b\", peripheries=2");
    } else if (is_stuck) {
        attributes.emplace_back("peripheries=2");
    }
    if (is_unexplored) {
        attributes.emplace_back("style=\"rounded,filled,dashed\"");
    }
    if (state == lts.initial) {
        attributes.emplace_back("penwidth=2.2");
    }
    return attributes.empty() ? "" : " [" + joined(attributes, ", ") + "]";
}

}  // namespace

std::string dot_string(std::string_view text, std::size_t width) {
    constexpr std::size_t longest_piece = 8000;  // Graphviz reads no longer string in one piece
    std::string result = "\"";
    std::size_t column = 0;
    std::size_t piece_start = 0;
    char previous = 0;
    for (const char& byte : text) {
        const bool is_near_end = text.data() + text.size() - &byte < 10;
        if (result.size() - piece_start > longest_piece && !is_continuation(byte)) {
            result += "\" + \"";
            piece_start = result.size();
        }
        const bool after_operator = previous == '|' || previous == '+';
        if (byte == ' ' && !is_near_end && (after_operator ? column : column / 2) >= width) {
            result += "\\n";
            column = 0;
        } else if (byte == '&') {
            result += "&amp;";
        } else if (static_cast<unsigned char>(byte) < ' ') {
            result += ' ';
        } else {
            result += byte == '"' || byte == '\\' ? std::string{'\\', byte} : std::string{byte};
        }
        ++column;
        previous = byte;
    }
    return result + '"';
}

void write_dot(const Lts& lts, const Annotation& annotation, Output& output, Budget& budget) {
    OutputBuffer buffer(output);
    std::ostream stream(&buffer);
    stream.exceptions(std::ios::badbit);
    const auto write_state = [&](std::ostream& out, std::uint32_t state) {
        budget.spend();
        out << state_attributes(lts, annotation, State(state));
    };
    const auto write_edge = [&](std::ostream& out, const view::Arc& arc) {
        budget.spend();
        out << "[label=" << dot_string(lts.labels[arc.edge->label].text())
            << (arc.edge->label == tau ? R"(, style=dashed, color="#8a94a0", fontcolor="#6b7580"])"
                                       : "]");
    };
    const auto write_defaults = [&](std::ostream& out) {
        if (annotation.term && !annotation.shared_restriction.empty()) {
            out << "graph [fontname=\"Helvetica\", fontsize=13, labelloc=b, label="
                << dot_string("Every state is under " + annotation.shared_restriction, 40)
                << "];\n";
        }
        // Many wide boxes in a row would make a ribbon.
        out << "graph [rankdir=" << (annotation.term && lts.size() > 12 ? "TB" : "LR")
            << ", nodesep=0.3, ranksep=0.35, pad=0.2];\n"
            << "node [fontname=\"Helvetica\", fontsize=13, color=\"#2c3e50\", "
               "fillcolor=\"#eef3f8\", "
            << (annotation.term ? "shape=box, style=\"rounded,filled\", height=0.4, width=0.4"
                                : "shape=circle, style=filled, width=0.42, margin=0.02")
            << "];\n"
            << "edge [fontname=\"Helvetica\", fontsize=13, color=\"#2c3e50\", arrowsize=0.8];\n"
            << "start [shape=point, style=invis, width=0.01, height=0.01];\n"
            << "start->" << std::uint32_t{lts.initial} << " [penwidth=2.2];\n";
    };
    boost::write_graphviz(stream, view::Graph<>{&lts}, write_state, write_edge, write_defaults,
                          view::StateIndex());
}

}  // namespace ccs

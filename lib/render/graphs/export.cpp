#include "render/graphs/export.hpp"

#include <algorithm>
#include <cctype>

#include "lts/aut.hpp"

namespace ccs {
namespace {

/// Past the first size a layered layout takes minutes, so a force-directed one is used. Past the
/// second, no layout is readable or quick.
constexpr std::size_t most_layered = 400;
constexpr std::size_t most_drawn = 10'000;

void draw(const Lts& lts, const Annotation& annotation, const std::string& format, Output& output,
          Budget& budget) {
    const std::size_t size = std::max(lts.size(), lts.edges.size());
    if (size > most_drawn) {
        throw LimitError(say(Say::too_many_to_draw, lts.size(), lts.edges.size(), most_drawn));
    }
    StringOutput dot;
    write_dot(lts, annotation, dot, budget);
    std::vector<std::string> options = {"-T" + format};
    if (size > most_layered) {
        options.insert(options.end(), {"-Ksfdp", "-Goverlap=prism", "-Gsep=+12"});
    }
    if (format == "png") {
        options.insert(options.end(), {"-Gdpi=144", "-Gsize=50,50"});
    }
    output.write(budget.host().lay_out(dot.text, options, [&] { budget.check(); }));
}

}  // namespace

const std::vector<std::string>& export_formats() {
    static const std::vector<std::string> formats = {"dot", "aut", "json", "svg", "pdf", "png"};
    return formats;
}

std::string format_for(const std::string& path) {
    const std::size_t dot = path.rfind('.');
    std::string ending = dot == std::string::npos ? "" : path.substr(dot + 1);
    std::ranges::transform(ending, ending.begin(),
                           [](unsigned char letter) { return std::tolower(letter); });
    return std::ranges::find(export_formats(), ending) == export_formats().end() ? "dot" : ending;
}

void export_lts(const Lts& lts, const Annotation& annotation, const std::string& format,
                Output& output, Budget& budget) {
    budget.progress = {Say::writing, lts.size(), lts.edges.size()};
    if (format == "aut") {
        write_aut(lts, output, budget);
    } else if (format == "json") {
        write_json(lts, annotation, output, budget);
    } else if (format == "dot") {
        write_dot(lts, annotation, output, budget);
    } else {
        draw(lts, annotation, format, output, budget);
    }
}

}  // namespace ccs

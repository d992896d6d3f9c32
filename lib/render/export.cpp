#include "render/export.hpp"

#include <algorithm>
#include <cctype>

#include "lts/aut.hpp"

namespace ccs {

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
    budget.progress = {"writing", lts.size(), lts.edges.size()};
    if (format == "aut") {
        write_aut(lts, output, budget);
    } else if (format == "json") {
        write_json(lts, annotation, output, budget);
    } else if (format == "dot") {
        write_dot(lts, annotation, output, budget);
    } else {
        render(lts, annotation, format, output, budget);
    }
}

}  // namespace ccs

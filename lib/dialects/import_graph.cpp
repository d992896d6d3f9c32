#include "dialects/import_graph.hpp"

#include <vector>

namespace ccs {

bool ImportGraph::sees(const Source& file, const Source& other) const {
    if (&file == &other || !has(file)) {
        return true;
    }
    std::set<std::string> reached = {file.name()};
    for (std::vector<std::string> pending = {file.name()}; !pending.empty();) {
        const std::set<std::string>& imported = imports_.at(pending.back());
        pending.pop_back();
        for (const std::string& each : imported) {
            if (reached.insert(each).second) {
                pending.push_back(each);
            }
        }
    }
    return reached.contains(other.name());
}

}  // namespace ccs

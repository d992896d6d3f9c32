#pragma once

#include <map>
#include <set>
#include <string>

#include "syntax/source.hpp"

namespace ccs {

/// Which files and modules of a model import which, by the names of their sources.
class ImportGraph {
public:
    void add(const std::string& file) { imports_[file]; }
    void add(const std::string& file, const std::string& imported) {
        imports_[file].insert(imported);
    }

    [[nodiscard]] bool has(const Source& file) const { return imports_.contains(file.name()); }
    /// Whether `other` would be there if `file` were loaded alone. A text that is no file of the
    /// model, such as a query, sees everything.
    [[nodiscard]] bool sees(const Source& file, const Source& other) const;

private:
    std::map<std::string, std::set<std::string>> imports_;
};

}  // namespace ccs

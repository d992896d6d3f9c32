#pragma once

#include <string>
#include <vector>

#include "equiv/relations.hpp"
#include "workspace/workspace.hpp"

namespace ccs {

/// Every relation between two processes.
struct Spectrum {
    struct Row {
        Relation relation;
        Answer equivalence;
        /// For a preorder: left below right, and right below left.
        std::vector<Answer> directions;
    };

    /// From fine to coarse.
    std::vector<Row> rows;
    /// The equivalences that hold and follow from no other that does.
    std::vector<std::string> finest;
};

[[nodiscard]] Spectrum spectrum_of(Workspace& workspace, const std::string& left,
                                   const std::string& right);

}  // namespace ccs

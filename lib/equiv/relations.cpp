#include "equiv/relations.hpp"

#include <algorithm>

namespace ccs {

std::string_view name_of(Relation relation) {
    return info_of(relation).name;
}

std::optional<Relation> relation_named(std::string_view name) {
    const auto* const found = std::ranges::find(relations, name, &RelationInfo::name);
    return found == relations.end() ? std::nullopt : std::optional(found->relation);
}

std::string relation_query(const std::string& left, Relation relation, const std::string& right) {
    return left + (is_preorder(relation) ? " <=[" : " ~[") + std::string(name_of(relation)) + "] " +
           right;
}

std::vector<std::string> relation_names(bool with_preorders) {
    std::vector<std::string> names;
    for (const RelationInfo& info : relations) {
        if (with_preorders || !is_preorder(info.relation)) {
            names.emplace_back(info.name);
        }
    }
    return names;
}

}  // namespace ccs

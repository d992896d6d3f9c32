#include "syntax/tree.hpp"

#include <ranges>

namespace ccs {

const Syntax* find_node(const Syntax& root, const std::function<bool(const Syntax&)>& test) {
    for (std::vector<const Syntax*> pending = {&root}; !pending.empty();) {
        const Syntax* const node = pending.back();
        pending.pop_back();
        if (test(*node)) {
            return node;
        }
        std::ranges::transform(node->children | std::views::reverse, std::back_inserter(pending),
                               [](const Syntax& child) { return &child; });
    }
    return nullptr;
}

void for_each_node(const Syntax& root, const std::function<void(const Syntax&)>& visit) {
    static_cast<void>(find_node(root, [&](const Syntax& node) {
        visit(node);
        return false;
    }));
}

}  // namespace ccs

#pragma once

#include <string>

#include "workspace/editor/analysis.hpp"

namespace ccs {

/// What is to be written there. A name with a bar over it becomes one with an apostrophe.
[[nodiscard]] std::string replacement_for(const Span& mention, const std::string& name);

/// Throws `InputError` if no other name would do for it.
void check_renamable(const Analysis& analysis, const Entity& entity);

/// Throws `InputError` unless the model means the same with `name` for the entity's. It tries that:
/// the model must still have no mistake, and each name stand for what it stood for.
void check_renaming(Host& host, const Analysis& analysis, const Entity& entity,
                    const std::string& name);

}  // namespace ccs

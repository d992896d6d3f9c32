#pragma once

#include "render/page/terms_json.hpp"
#include "step/explorer.hpp"
#include "workspace/stepper/match.hpp"

namespace ccs::page {

[[nodiscard]] Json picture_json(const Explorer::Picture& picture);
/// The two graphs, or as much of each as is near the position, and the plays on offer.
[[nodiscard]] Json game_json(const Match& match);

}  // namespace ccs::page

#pragma once

#include <array>
#include <span>

#include "render/english.hpp"

namespace ccs {

[[nodiscard]] std::span<const Wording> system_wording();
[[nodiscard]] std::span<const Wording> syntax_wording();
[[nodiscard]] std::span<const Wording> analysis_wording();
[[nodiscard]] std::span<const Wording> semantics_wording();
[[nodiscard]] std::span<const Wording> answers_wording();
[[nodiscard]] std::span<const Wording> proofs_wording();
[[nodiscard]] std::span<const Wording> programs_wording();
[[nodiscard]] std::span<const Wording> editor_wording();
[[nodiscard]] std::span<const Wording> dialects_wording();

[[nodiscard]] inline auto wording_tables() {
    return std::array{system_wording(),    syntax_wording(),  analysis_wording(),
                      semantics_wording(), answers_wording(), proofs_wording(),
                      programs_wording(),  editor_wording(),  dialects_wording()};
}

}  // namespace ccs

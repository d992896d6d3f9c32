#pragma once

#include <functional>
#include <string>

#include "render/style.hpp"
#include "workspace/stepper/stepper.hpp"

namespace ccs {

/// Where the stepper's responses go: whole lines, and reports of what went wrong.
struct Screen {
    std::function<void(const std::string&)> show;
    std::function<void(const std::string&)> report;
    Painter paint_shown = unpainted;
    Painter paint_reported = unpainted;
    std::size_t width = usual_width;
};

/// Shows each item, and has the host write the files. Throws if a file cannot be made.
void present(const Response& response, Budget& budget, const Screen& screen);

/// What a move would do to a component, or nothing if that stays as it is.
[[nodiscard]] std::string change_text(const Change& change, Painter paint = unpainted);

[[nodiscard]] std::string prompt_text(const Stepper::Prompt& prompt);

}  // namespace ccs

#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ccs/result.hpp"
#include "engines/extent.hpp"
#include "evidence/trace.hpp"
#include "logic/hml.hpp"

namespace ccs {

/// A formula that holds on the left and not on the right, to be told in words.
struct Distinction {
    std::shared_ptr<const HmlStore> store;
    Hml formula;
    /// What to call the two sides.
    std::array<Message, 2> names;
    /// The side that `Answer::example` is a run of, if that run tells more than the formula does.
    std::optional<std::size_t> shown_side = {};
};

/// The outcome of a query, as data. `Result` is the same in words, and says what the fields mean.
struct Answer {
    std::string query;
    Verdict verdict = Verdict::unknown;
    /// The cause of `unknown`, or what a Workbench command found.
    Message message = {};
    /// The cause of `error`. If the process ran into it, `trace` leads there.
    Diagnostics errors = {};
    Diagnostics warnings = {};
    std::vector<Extent> sizes = {};

    std::vector<Message> explanation = {};
    std::string formula = {};
    std::optional<Distinction> distinction = {};
    std::string process = {};
    std::optional<Trace> trace = {};
    Trace loop = {};
    Trace continuation = {};
    Trace example = {};
    std::vector<std::string> refusals = {};
    /// The same as one whole run. It may be another, where `trace` leaves out the silent steps.
    std::optional<Story> run = {};
};

}  // namespace ccs

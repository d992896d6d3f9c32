#pragma once

#include <string>

#include "render/page/terms_json.hpp"
#include "workspace/stepper/stepper.hpp"

namespace ccs::page {

/// A stepper that is told its whole script each time, and carries out what is new in that. The page
/// thus keeps all that matters, and loses nothing when its engine is stopped.
///
/// An entry of a script is a line as `ccs-step` takes it, or `{subterm, way}` for a rewriting.
class Session {
public:
    Session(const std::string& path, const std::string& process, const Settings& settings,
            Budget& budget);

    /// Whether the script starts with all that has been carried out.
    [[nodiscard]] bool can_follow(const Json& script) const;
    /// Gives, for each entry, what it has to tell beyond how things then stand.
    const Json& follow(const Json& script);

    /// The route so far, the present state and its moves.
    Json walk_json();
    /// The derivation of a move of the present state, counted from 0.
    Json why_json(std::size_t move);
    Json notebook_json();
    /// What the laws can make of a subterm of the present term.
    Json rewritings_json(std::size_t subterm);
    /// Null if there is no game.
    [[nodiscard]] Json match_json() const;

private:
    Json told_by(const Response& response);

    Budget& budget_;
    Stepper stepper_;
    Json done_ = Json::array();
    Json told_ = Json::array();
};

}  // namespace ccs::page

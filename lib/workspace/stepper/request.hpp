#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>

#include "algebra/laws.hpp"

// What the stepper can be asked to do. Terms, actions and queries are in the model language.

namespace ccs::request {

struct Nothing {};
struct ShowMoves {};
/// A move is named by its number in the list or by its action. A value may follow either.
struct Take {
    std::string move;
};
/// The value for the input that was chosen last.
struct GiveValue {
    std::string value;
};
struct Back {
    std::size_t steps = 1;
};
struct Reset {};
struct ShowTrace {};
/// Lists the weak moves if none is named.
struct TakeWeak {
    std::string move = {};
};
struct Random {
    std::size_t steps = 1;
    std::optional<std::uint64_t> seed = {};
};
/// To a deadlock, if there is no action.
struct RunTo {
    std::optional<std::string> action = {};
};
/// A file of results, perhaps with a number; or actions; or, if empty, the last query's trace.
struct Replay {
    std::string source = {};
};
struct Draw {
    std::string path;
};

struct Why {
    std::string move = {};
};
struct Expand {
    enum class How : std::uint8_t {
        step,
        to_depth,
        within,
        list_laws,
        use_listed,
        tidy,
        back,
        show
    };
    How how = How::step;
    /// The depth, or the entry of the list.
    std::size_t number = 0;
    /// For `within`. Without a law it takes the usual step, and without a subterm the first.
    std::optional<Law> law = {};
    std::string subterm = {};
};
struct Equations {};
struct Prove {
    std::string equation;
};
struct Save {
    std::string path;
};

struct StartGame {
    bool is_weak = false;
    bool user_attacks = true;
    /// The present state, if there is none.
    std::optional<std::string> left = {};
    std::string right = {};
};
/// One of the plays on offer, counted from 1.
struct Play {
    std::size_t number;
};
/// Gives up the game, or the input that waits for a value.
struct Cancel {};

struct Start {
    std::string process;
};
struct Define {
    std::string text;
};
struct Check {
    std::string query;
};
struct Reload {};
struct Help {
    std::string command = {};
};
struct Quit {};

}  // namespace ccs::request

namespace ccs {

using Request =
    std::variant<request::Nothing, request::ShowMoves, request::Take, request::GiveValue,
                 request::Back, request::Reset, request::ShowTrace, request::TakeWeak,
                 request::Random, request::RunTo, request::Replay, request::Draw, request::Why,
                 request::Expand, request::Equations, request::Prove, request::Save,
                 request::StartGame, request::Play, request::Cancel, request::Start,
                 request::Define, request::Check, request::Reload, request::Help, request::Quit>;

}  // namespace ccs

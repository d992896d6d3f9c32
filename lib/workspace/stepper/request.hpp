#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>

#include "algebra/expander.hpp"

// What the stepper can be asked to do. Terms, actions and queries are in the model language.

namespace ccs::request {

struct Nothing {};
struct ShowMoves {
    /// As a sum, even if the process is too wide to be read so.
    bool as_terms = false;
};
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

struct DrawChart {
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
    bool is_backwards = false;
    Expander::Grain grain = Expander::Grain::big;
};
/// Takes one of the `Notebook::rewritings_of` one of the present term's `Subterms`, both from 0.
struct Rewrite {
    std::size_t subterm;
    std::size_t way;
};
struct Equations {};
struct Prove {
    std::string equation;
};
/// Starts a proof that the user writes; or, without an equation, abandons it.
struct StartProof {
    std::string equation = {};
};
/// Steps, derivations and names, as a proof's file has them.
struct Write {
    std::string text;
};
/// Starts another derivation in the proof.
struct From {
    std::string term;
};
/// Without a subterm: the first composition, or else the whole.
struct NameTerm {
    std::string name;
    std::string subterm = {};
};
struct Fold {
    std::string name;
};
struct Hint {};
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
/// Takes back the user's last play, even if it has ended the game.
struct TakeBackPlay {};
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

using Request = std::variant<
    request::Nothing, request::ShowMoves, request::Take, request::GiveValue, request::Back,
    request::Reset, request::ShowTrace, request::TakeWeak, request::Random, request::RunTo,
    request::Replay, request::Draw, request::DrawChart, request::Why, request::Expand,
    request::Rewrite, request::Equations, request::Prove, request::StartProof, request::Write,
    request::From, request::NameTerm, request::Fold, request::Hint, request::Save,
    request::StartGame, request::Play, request::TakeBackPlay, request::Cancel, request::Start,
    request::Define, request::Check, request::Reload, request::Help, request::Quit>;

}  // namespace ccs

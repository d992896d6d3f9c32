#include "render/page/graphs_json.hpp"

#include <algorithm>

#include "render/report.hpp"

namespace ccs::page {

namespace {

Json move_json(std::size_t from, const Lts& lts, const Edge& edge, std::size_t to) {
    return {{"from", from}, {"action", lts.labels[edge.label].text()}, {"to", to}};
}

/// The states that can be reached from the first of `states`, as long as they are few.
bool add_nearest(const Lts& lts, std::vector<State>& states, std::size_t most) {
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows under the loop
    for (std::size_t next = 0; next < states.size(); ++next) {
        for (const Edge& edge : lts.out(states[next])) {
            if (std::ranges::count(states, edge.target) != 0) {
                continue;
            }
            if (states.size() >= most) {
                return false;
            }
            states.push_back(edge.target);
        }
    }
    return true;
}

/// All of a small system, so that it stays in its place through the game.
std::vector<State> states_to_show(const Match& match, std::size_t side) {
    constexpr std::size_t small = 24;
    constexpr std::size_t few = 10;
    const LtsPair& pair = match.game().systems();
    std::vector<State> states = {side == 0 ? pair.left : pair.right};
    if (add_nearest(pair.lts, states, small)) {
        return states;
    }
    states = {match.game().at(side)};
    std::vector<Match::Play> plays = match.plays();
    if (match.open_attack()) {
        plays.push_back(*match.open_attack());
    }
    for (const Match::Play& play : plays) {
        if (play.side == side && states.size() < small &&
            std::ranges::count(states, play.edge.target) == 0) {
            states.push_back(play.edge.target);
        }
    }
    add_nearest(pair.lts, states, few);
    return states;
}

Json side_json(const Match& match, std::size_t side) {
    constexpr std::size_t most_moves = 200;
    const LtsPair& pair = match.game().systems();
    const std::vector<State> states = states_to_show(match, side);
    Json told = {{"states", Json::array()}, {"moves", Json::array()}};
    for (const State state : states) {
        bool is_whole = true;
        for (const Edge& edge : pair.lts.out(state)) {
            if (std::ranges::count(states, edge.target) == 0 ||
                told["moves"].size() == most_moves) {
                is_whole = false;
            } else {
                told["moves"].push_back(move_json(state, pair.lts, edge, edge.target));
            }
        }
        told["states"].push_back({{"id", std::uint32_t{state}},
                                  {"label", match.game().name(state)},
                                  {"isInitial", state == pair.left || state == pair.right},
                                  {"hasMore", !is_whole}});
    }
    told["at"] = std::uint32_t{match.game().at(side)};
    return told;
}

}  // namespace

Json picture_json(const Explorer::Picture& picture) {
    const Annotation& annotation = picture.annotation;
    Json told = {{"states", Json::array()},
                 {"moves", Json::array()},
                 {"restriction", annotation.shared_restriction}};
    for (State state; state < picture.lts.size(); ++state) {
        const Explorer::Picture::Shown& shown = picture.states[state];
        Json& node = told["states"].emplace_back(Json{{"id", std::uint32_t{state}},
                                                      {"label", annotation.term(state)},
                                                      {"isInitial", state == 0},
                                                      {"hasMore", annotation.is_unexplored(state)},
                                                      {"way", shown.way},
                                                      {"isOpen", shown.is_open},
                                                      {"members", shown.members}});
        if (!shown.fault.empty()) {
            node["fault"] = report(shown.fault);
        }
        if (!shown.has_moves) {
            node["stop"] = !shown.fault.empty()              ? "fault"
                           : shown.hides_moves               ? "stuck"
                           : annotation.is_proper_end(state) ? "end"
                                                             : "deadlock";
        }
        if (picture.classes.classes != 0) {
            node["colour"] = std::uint32_t{picture.classes.class_of[state]};
        }
        for (const Edge& edge : picture.lts.out(state)) {
            told["moves"].push_back(move_json(state, picture.lts, edge, edge.target));
        }
    }
    return told;
}

Json game_json(const Match& match) {
    const BisimulationGame& game = match.game();
    const auto play_json = [&](const Match::Play& play) {
        Json told = move_json(game.at(play.side), game.systems().lts, play.edge, play.edge.target);
        told["side"] = play.side;
        told["target"] = game.name(play.edge.target);
        return told;
    };
    Json told = {{"sides", Json::array({side_json(match, 0), side_json(match, 1)})},
                 {"plays", Json::array()}};
    for (const Match::Play& play : match.plays()) {
        told["plays"].push_back(play_json(play));
    }
    if (match.open_attack()) {
        told["attack"] = play_json(*match.open_attack());
    }
    return told;
}

}  // namespace ccs::page

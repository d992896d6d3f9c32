#include "step/explorer.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "evidence/state_labels.hpp"
#include "step/walk.hpp"

namespace ccs {

namespace {

/// A few seconds' work by the plain rules.
constexpr std::size_t most_related = 100'000;
constexpr std::size_t most_moves_shown = 1000;

}  // namespace

Explorer::Explorer(Program& program, Process start)
    : program_(program),
      start_(start),
      states_(program.terms.budget()),
      actions_(program.terms.budget()),
      labels_(Lts().labels) {
    actions_.number(Terms::silent);
    number(start, no_state, 0);
}

State Explorer::number(Process process, State parent, std::uint32_t move) {
    const Process settled = state_of(program_, process);
    const State state(states_.number(settled));
    if (state == nodes_.size()) {
        nodes_.push_back({settled, parent, move});
    }
    return state;
}

const Explorer::Node& Explorer::expanded(State state) {
    if (nodes_[state].is_expanded) {
        return nodes_[state];
    }
    std::vector<Edge> edges;
    try {
        std::set<Edge> seen;
        for (const Move& move : program_.rules.ground(program_.rules.moves(nodes_[state].state))) {
            program_.terms.budget().spend();
            const Edge edge{Label(actions_.number(move.action)),
                            number(move.target, state, static_cast<std::uint32_t>(edges.size()))};
            while (labels_.size() < actions_.size()) {
                labels_.push_back(label_of(program_.terms, Term(actions_[labels_.size()])));
            }
            if (seen.insert(edge).second) {
                edges.push_back(edge);
            }
        }
    } catch (const InputError& fault) {
        edges.clear();
        nodes_[state].fault = fault.errors();
    }
    nodes_[state].edges = std::move(edges);
    nodes_[state].is_expanded = true;
    return nodes_[state];
}

Process Explorer::shown(State state) const {
    return state == 0 ? start_
                      : presentable(program_, program_.unfolder.refold(nodes_[state].state));
}

Explorer::Way Explorer::way_to(State state) const {
    Way way;
    for (; state != 0; state = nodes_[state].parent) {
        way.push_back(nodes_[state].move);
    }
    std::ranges::reverse(way);
    return way;
}

State Explorer::state_at(const Way& way) {
    State state;
    for (const std::uint32_t move : way) {
        const std::vector<Edge>& edges = expanded(state).edges;
        if (move >= edges.size()) {
            throw InputError(say(Say::no_such_move_shown));
        }
        state = edges[move].target;
    }
    return state;
}

void Explorer::relate(Relation relation) {
    if (related_by_ == relation) {
        return;
    }
    Budget& budget = program_.terms.budget();
    Lts lts;
    for (State state; state < nodes_.size(); ++state) {
        if (nodes_.size() > most_related) {
            throw LimitError(say(Say::too_many_to_relate, most_related));
        }
        budget.progress = {Say::exploring, nodes_.size(), lts.edges.size()};
        const Node& node = expanded(state);
        if (!node.fault.empty()) {
            throw InputError(node.fault);
        }
        std::vector<Edge> edges = node.edges;
        make_set(edges);
        lts.edges.append(edges);
        lts.close_state();
    }
    lts.labels = labels_;
    related_by_.reset();
    reduction_ = reduce(std::move(lts), relation, budget);
    members_.assign(reduction_.lts.size(), {});
    for (State state; state < nodes_.size(); ++state) {
        members_[reduction_.class_of[state]].push_back(state);
    }
    related_by_ = relation;
}

State Explorer::stand_in(const View& view, State state) const {
    return view.relation && view.is_collapsed ? members_[reduction_.class_of[state]][0] : state;
}

std::vector<Edge> Explorer::edges_in(const View& view, State state) {
    if (!view.relation || !view.is_collapsed) {
        return expanded(state).edges;
    }
    std::vector<Edge> edges;
    for (const Edge& edge : reduction_.lts.out(reduction_.class_of[state])) {
        edges.push_back({edge.label, members_[edge.target][0]});
    }
    return edges;
}

Explorer::Picture Explorer::picture(const View& view) {
    if (view.relation) {
        relate(*view.relation);
    }
    std::set<State> opened;
    for (const Way& way : view.opened) {
        opened.insert(stand_in(view, state_at(way)));
    }
    Picture picture;
    std::vector<State> states = {State()};
    std::map<State, State> numbers = {{State(), State()}};
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows under the loop
    for (std::size_t next = 0; next < states.size(); ++next) {
        const State state = states[next];
        const std::vector<Edge> edges = edges_in(view, state);
        const bool fits = picture.lts.edges.size() + edges.size() <= most_moves_shown;
        if (!fits && opened.contains(state)) {
            throw LimitError(say(Say::too_many_to_show, most_moves_shown));
        }
        const bool is_open = opened.contains(state) || (fits && states.size() < view.at_least);
        for (const Edge& edge : is_open ? edges : std::vector<Edge>()) {
            const auto [entry, is_new] = numbers.emplace(edge.target, State(states.size()));
            if (is_new) {
                states.push_back(edge.target);
            }
            picture.lts.edges.push_back({edge.label, entry->second});
        }
        picture.lts.close_state();
        picture.states.push_back({way_to(state), is_open, !edges.empty(), 1, nodes_[state].fault});
    }
    picture.lts.labels = labels_;
    describe(view, states, picture);
    return picture;
}

void Explorer::describe(const View& view, const std::vector<State>& states, Picture& picture) {
    std::vector<Process> terms;
    std::vector<bool> is_unexplored;
    std::map<State, State> colours;
    for (const State state : states) {
        Picture::Shown& told = picture.states[terms.size()];
        terms.push_back(shown(state));
        is_unexplored.push_back(told.has_moves && !told.is_open);
        if (view.relation) {
            const State own = reduction_.class_of[state];
            picture.classes.class_of.push_back(
                colours.emplace(own, State(colours.size())).first->second);
            told.members = view.is_collapsed ? members_[own].size() : 1;
            told.hides_moves = told.members > 1 || told.has_moves == nodes_[state].edges.empty();
        }
    }
    picture.classes.classes = colours.size();
    label_states(
        program_, terms.size(), [terms](State state) { return terms[state]; }, picture.annotation);
    picture.annotation.is_unexplored = [is_unexplored](State state) -> bool {
        return is_unexplored[state];
    };
    picture.annotation.is_proper_end = [&program = program_, terms](State state) {
        return is_proper_end(program, terms[state]);
    };
}

ProofTree Explorer::why(const View& view, const Way& from, const std::string& action,
                        const Way& to) {
    if (view.relation) {
        relate(*view.relation);
    }
    const State source = state_at(from);
    const State target = stand_in(view, state_at(to));
    const bool is_class = view.relation && view.is_collapsed;
    for (const State member :
         is_class ? members_[reduction_.class_of[source]] : std::vector{source}) {
        std::vector<Inference> derivations;
        for (const Move& move :
             program_.rules.ground(program_.rules.moves(shown(member), &derivations))) {
            const State reached(states_.find(state_of(program_, move.target)));
            if (reached != no_state && stand_in(view, reached) == target &&
                label_of(program_.terms, move.action).text() == action) {
                return proof_tree(program_, derivations, move.why);
            }
        }
    }
    throw InputError(say(Say::no_such_move_shown));
}

}  // namespace ccs

#include "step/searches.hpp"

#include <algorithm>

#include "semantics/canonical.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

/// A breadth-first search over pairs of a state and a phase, whose meaning is the caller's.
class Search {
public:
    /// The phase after a move, or `none` if the move is not to be followed.
    using Next = std::function<std::uint32_t(std::uint32_t phase, Action action)>;

    Search(Program& program, Process from)
        : program_(program), from_(from), nodes_(program.terms.budget()) {
        nodes_.number(pack(state_of(program, from), 0));
        links_.push_back({none, no_action});
    }

    [[nodiscard]] std::uint32_t size() const { return nodes_.size(); }
    [[nodiscard]] std::uint32_t phase(std::uint32_t node) const { return low_half(nodes_[node]); }

    [[nodiscard]] Process state(std::uint32_t node) const {
        return Process(Term(high_half(nodes_[node])));
    }

    /// Adds a node's successors, and says how many moves it has, but for a tick that changes
    /// nothing.
    std::size_t expand(std::uint32_t node, const Next& next) {
        Budget& budget = program_.terms.budget();
        const Moves moves = program_.rules.ground(program_.rules.moves(state(node)));
        for (const Move& move : moves) {
            const std::uint32_t after = next(phase(node), move.action);
            if (after != none &&
                nodes_.number(pack(state_of(program_, move.target), after)) == links_.size()) {
                links_.push_back({node, move.action});
            }
        }
        budget.progress = {Say::searching, size(), transitions_ += moves.size()};
        budget.check_states(size());
        return std::ranges::count_if(moves, [&](const Move& move) {
            return move.action != Terms::tick || !program_.calculus.is_timed() ||
                   state_of(program_, move.target) != state(node);
        });
    }

    /// The search is over settled states. The route is taken again on the terms as they are shown.
    [[nodiscard]] Route route_to(std::uint32_t node) const {
        std::vector<std::uint32_t> nodes;
        for (; node != 0; node = links_[node].parent) {
            nodes.push_back(node);
        }
        Route route;
        for (auto at = nodes.rbegin(); at != nodes.rend(); ++at) {
            route.push_back(
                step_from(program_, route.empty() ? from_ : route.back().target,
                          [&](const Moves& moves) {
                              return &*std::ranges::find_if(moves, [&](const Move& move) {
                                  return move.action == links_[*at].action &&
                                         state_of(program_, move.target) == state(*at);
                              });
                          })
                    .value());
        }
        return route;
    }

    static std::optional<Taken> step_from(Program& program, Process process,
                                          const std::function<const Move*(const Moves&)>& choose) {
        std::vector<Inference> derivations;
        const Moves moves = program.rules.ground(program.rules.moves(process, &derivations));
        const Move* const move = choose(moves);
        if (move == nullptr) {
            return std::nullopt;
        }
        return Taken{move->action, presentable(program, move->target),
                     cause_of(program.terms, participants(program.terms, derivations, *move))};
    }

private:
    struct Link {
        std::uint32_t parent;
        Action action;
    };

    Program& program_;
    Process from_;
    KeyNumbering nodes_;
    Array<Link> links_;
    std::size_t transitions_ = 0;
};

std::optional<Taken> step_as_recorded(Program& program, Process process, const TraceStep& step) {
    CanonicalForms forms(program.terms);
    const auto form_of = [&](Process term) { return forms.of(state_of(program, term)); };
    try {
        const Term wanted = form_of(program.parse_printed(step.state, "<trace>"));
        return Search::step_from(program, process, [&](const Moves& moves) {
            const auto found = std::ranges::find_if(moves, [&](const Move& move) {
                return print(program.terms, move.action) == step.action &&
                       form_of(move.target) == wanted;
            });
            return found == moves.end() ? nullptr : &*found;
        });
    } catch (const InputError&) {
        return std::nullopt;
    }
}

}  // namespace

std::optional<Route> route_to_action(Program& program, Process from,
                                     const std::function<bool(const ActionLabel&)>& is_wanted) {
    Search search(program, from);
    for (std::uint32_t node = 0; node < search.size(); ++node) {
        const std::uint32_t known = search.size();
        search.expand(node, [&](std::uint32_t /*phase*/, Action action) {
            return is_wanted(label_of(program.terms, action)) ? 1 : 0;
        });
        for (std::uint32_t fresh = known; fresh < search.size(); ++fresh) {
            if (search.phase(fresh) == 1) {
                return search.route_to(fresh);
            }
        }
    }
    return std::nullopt;
}

std::optional<Route> route_to_deadlock(Program& program, Process from) {
    Search search(program, from);
    for (std::uint32_t node = 0; node < search.size(); ++node) {
        if (search.expand(node, [](std::uint32_t phase, Term /*action*/) { return phase; }) == 0 &&
            !is_proper_end(program, search.state(node))) {
            return search.route_to(node);
        }
    }
    return std::nullopt;
}

Route random_route(Program& program, Process from, std::size_t steps, std::mt19937_64& random) {
    Route route;
    while (route.size() < steps) {
        const std::optional<Taken> step = Search::step_from(
            program, route.empty() ? from : route.back().target, [&](const Moves& moves) {
                return moves.empty() ? nullptr : &moves[random() % moves.size()];
            });
        if (!step) {
            break;
        }
        route.push_back(*step);
    }
    return route;
}

// The phase is 0 before any step, and afterwards the action so far, which is `tau` until a visible
// one.
WeakMoves weak_moves(Program& program, Process from, std::size_t most) {
    Search search(program, from);
    std::uint32_t node = 0;
    for (; node < search.size() && search.size() <= most; ++node) {
        search.expand(node, [](std::uint32_t phase, Action action) -> std::uint32_t {
            if (phase == 0 || phase == Terms::silent) {
                return action;
            }
            return action == Terms::silent ? phase : none;
        });
    }
    WeakMoves result{{}, node == search.size()};
    for (node = 1; node < std::min<std::size_t>(search.size(), most + 1); ++node) {
        result.list.push_back({Action(Term(search.phase(node))), search.route_to(node)});
    }
    std::ranges::stable_partition(
        result.list, [](const WeakMoves::Weak& move) { return move.action != Terms::silent; });
    return result;
}

std::optional<Route> retell(Program& program, Process from, const Trace& steps) {
    // A stored run has a component's parameters in any order.
    const auto is_same = [](const Component& one, const Component& other) {
        // A program's terms depend on which of its locals are kept, and here all are.
        if (one.is_of_program()) {
            return one.who == other.who && one.statement.line == other.statement.line &&
                   one.statement.column == other.statement.column &&
                   std::ranges::all_of(other.parameters, [&](const Component::Parameter& each) {
                       return std::ranges::count(one.parameters, each) != 0;
                   });
        }
        return one.who == other.who && one.process == other.process &&
               std::ranges::is_permutation(one.parameters, other.parameters);
    };
    Route route;
    Cast cast(program, from);
    for (const TraceStep& step : steps) {
        std::vector<Inference> derivations;
        const Moves moves =
            program.rules.ground(program.rules.moves(state_of(program, from), &derivations));
        const auto found = std::ranges::find_if(moves, [&](const Move& move) {
            if (print(program.terms, move.action) != step.action) {
                return false;
            }
            const TraceStep told =
                cast.preview(participants(program.terms, derivations, move), move.action);
            return told.cause.channel == step.cause.channel &&
                   told.cause.value == step.cause.value &&
                   std::ranges::equal(told.changes, step.changes, is_same, &Change::now,
                                      &Change::now);
        });
        if (found == moves.end()) {
            return std::nullopt;
        }
        TraceStep told = cast.take(participants(program.terms, derivations, *found), found->action);
        from = presentable(program, found->target);
        route.push_back({found->action, from, told.cause, cast, std::move(told)});
    }
    return route;
}

Replay replay(Program& program, Process from, const Trace& steps) {
    constexpr std::size_t most_searched = 200'000;
    Replay result;
    for (; result.followed < steps.size(); ++result.followed) {
        const std::optional<Taken> step = step_as_recorded(program, from, steps[result.followed]);
        if (!step) {
            break;
        }
        from = result.route.emplace_back(*step).target;
    }
    const std::span<const TraceStep> rest = std::span(steps).subspan(result.followed);
    const bool has_silent_steps = std::ranges::any_of(steps, &TraceStep::is_silent);
    Search search(program, from);
    std::uint32_t best = 0;
    for (std::uint32_t node = 0;
         node < search.size() && search.phase(best) < rest.size() && node < most_searched; ++node) {
        const std::uint32_t known = search.size();
        search.expand(node, [&](std::uint32_t phase, Action action) {
            if (print(program.terms, action) == rest[phase].action) {
                return phase + 1;
            }
            return action == Terms::silent && !has_silent_steps ? phase : none;
        });
        for (std::uint32_t fresh = known; fresh < search.size(); ++fresh) {
            best = search.phase(fresh) > search.phase(best) ? fresh : best;
        }
    }
    std::ranges::copy(search.route_to(best), std::back_inserter(result.route));
    result.followed += search.phase(best);
    return result;
}

}  // namespace ccs

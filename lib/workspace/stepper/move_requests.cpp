// The requests that move through the states.
#include <algorithm>

#include "analysis/formula_compiler.hpp"
#include "analysis/resolver.hpp"
#include "evidence/stored_runs.hpp"
#include "terms/print.hpp"
#include "workspace/files.hpp"
#include "workspace/stepper/commands.hpp"
#include "workspace/stepper/named_move.hpp"
#include "workspace/stepper/stepper.hpp"

namespace ccs {
namespace {

Trace actions_along(const Terms& terms, const Route& route) {
    Trace steps;
    for (const Taken& step : route) {
        steps.push_back({print(terms, step.action), "", step.cause});
    }
    return steps;
}

}  // namespace

void Stepper::run(const request::ShowMoves& show) {
    show_moves(show.as_terms, std::nullopt);
}

void Stepper::show_moves(bool as_terms, const std::optional<std::vector<Component>>& before) {
    response::Current current{print(terms(), walk_->current()), walk_->first_visit(),
                              !walk_->route().empty() && walk_->was_here_before()};
    Choices choices;
    try {
        choices = choices_of(*program_, walk_->current());
    } catch (const InputError& fault) {
        const std::vector<Component> components =
            program_->parts.empty() ? std::vector<Component>() : walk_->cast().components();
        if (has_program(components)) {
            current.components = components;
        }
        out_.emplace_back(std::move(current));
        throw RunTimeFault(fault, has_program(components) ? walk_->story().steps
                                                          : actions_along(terms(), walk_->route()));
    }
    is_wide_ = is_wide_ || is_wide(*program_, walk_->current(), choices);
    const bool has_ended = choices.list.empty() && is_proper_end(*program_, walk_->current());
    if (as_terms || !is_wide_) {
        response::Moves moves{{}, has_ended};
        for (const Choice& choice : choices.list) {
            moves.offers.push_back({marked_up(terms(), choice.shown), choice.cause});
        }
        out_.insert(out_.end(), {std::move(current), std::move(moves)});
        return;
    }
    const std::vector<Component> components = walk_->cast().components();
    current.has_only_changes = before && !has_program(components);
    current.components =
        current.has_only_changes ? changed_components(*before, components) : components;
    out_.insert(out_.end(), {std::move(current),
                             response::Interactions{interactions_of(*walk_, choices), has_ended}});
}

void Stepper::run(const request::Take& take) {
    const Choices choices = choices_of(*program_, walk_->current());
    const std::optional<std::size_t> own =
        is_wide_ ? move_of_process(interactions_of(*walk_, choices), take.move) : std::nullopt;
    const NamedMove named = own ? NamedMove{*own} : named_move(terms(), choices, take.move, "");
    const Choice& choice = choices.list[named.index];
    std::vector<Name> variables;
    terms().binders(choice.move.action, variables);
    if (!named.value.empty()) {
        take_with(choice, named.value);
    } else if (variables.empty()) {
        go({{choice.move.action, presentable(*program_, choice.move.target), choice.cause}});
    } else {
        open_input_ = choice;
    }
}

void Stepper::run(const request::GiveValue& given) {
    const std::optional<Choice> input = std::exchange(open_input_, std::nullopt);
    if (!input) {
        throw InputError(say(Say::no_open_input));
    }
    if (given.value.empty()) {
        throw InputError(say(Say::value_needed, print(terms(), input->move.action)));
    }
    take_with(*input, given.value);
}

void Stepper::take_with(const Choice& choice, const std::string& value) {
    const Syntax syntax = program_->document.parse(Goal::expression, "<value>", value);
    const Term given = program_->evaluator.evaluate(Resolver(*program_).expression(syntax));
    const std::optional<Move> move = terms().kind(choice.move.action) == Kind::input
                                         ? program_->rules.receive(choice.move, given)
                                         : std::nullopt;
    if (!move) {
        throw InputError(say(Say::value_refused, print(terms(), choice.move.action),
                             print_short(terms(), given)));
    }
    go({{move->action, presentable(*program_, move->target), choice.cause}});
}

void Stepper::go(const Route& route) {
    response::Steps steps{actions_along(terms(), route), walk_->route().size() + 1};
    std::optional<std::vector<Component>> before;
    if (is_wide_ && !route.empty()) {
        before = walk_->cast().components();
    }
    walk_->take(route);
    if (before || (!route.empty() && route.back().cast)) {
        walk_->cast();
        std::ranges::transform(std::span(walk_->route()).last(route.size()), steps.steps.begin(),
                               &Taken::told);
    }
    drop_derivation();
    out_.emplace_back(std::move(steps));
    show_moves(false, before);
}

void Stepper::run(const request::Back& back) {
    // With no move to take back, the user means a step of the proof, or the play that ended a game.
    if (walk_->route().empty() && is_proving()) {
        run(request::Expand{request::Expand::How::back});
        return;
    }
    if (walk_->route().empty() && finished_match_ && finished_match_->can_take_back()) {
        out_.emplace_back(say(Say::hint_game_back));
    }
    if (walk_->route().empty()) {
        out_.emplace_back(say(Say::at_start_already));
    }
    walk_->back(back.steps);
    go({});
}

void Stepper::run(const request::Reset& /*reset*/) {
    walk_->back(SIZE_MAX);
    go({});
}

void Stepper::run(const request::ShowTrace& /*show*/) {
    if (walk_->route().empty()) {
        out_.emplace_back(say(Say::no_move_taken));
    } else {
        out_.emplace_back(walk_->story());
    }
}

void Stepper::run(const request::TakeWeak& weak) {
    // More than anyone would read, and found in an instant.
    constexpr std::size_t most = 500;
    const WeakMoves moves = weak_moves(*program_, walk_->current(), most);
    if (weak.move.empty()) {
        response::WeakMoves list{{}, moves.is_complete};
        for (const WeakMoves::Weak& move : moves.list) {
            const Process target = move.route.back().target;
            list.offers.push_back({print(terms(), move.action),
                                   is_wide_ ? new_components(*program_, walk_->current(), target)
                                            : say(Say::verbatim, print(terms(), target))});
        }
        out_.emplace_back(std::move(list));
        return;
    }
    std::vector<Action> actions;
    std::vector<const Route*> routes;
    for (const WeakMoves::Weak& move : moves.list) {
        // By its action, the first and so the shortest such move is meant.
        if (as_count(split_word(weak.move).first) ||
            std::ranges::count(actions, move.action) == 0) {
            actions.push_back(move.action);
            routes.push_back(&move.route);
        }
    }
    go(*routes[named_move(terms(), actions, weak.move, "weak").index]);
}

void Stepper::run(const request::Random& random) {
    if (random.seed) {
        random_.seed(*random.seed);
    }
    go(random_route(*program_, walk_->current(), random.steps, random_));
}

void Stepper::run(const request::RunTo& goal) {
    std::optional<Route> route;
    if (const std::optional<std::string>& action = goal.action) {
        FormulaGraph unused;
        FormulaCompiler compiler(*program_, unused);
        const LabelSet wanted = compiler.labels(Resolver(*program_).labels(
            program_->document.parse(Goal::labels, "<action>", *action)));
        if (!compiler.warnings.empty()) {
            throw InputError(Diagnostics{compiler.warnings[0]});
        }
        // A bare name stands for the channel in both directions.
        route = route_to_action(*program_, walk_->current(), [&](const ActionLabel& label) {
            return wanted.has(label) || label.channel() == *action;
        });
    } else {
        route = route_to_deadlock(*program_, walk_->current());
    }
    if (route) {
        go(*route);
    } else {
        out_.emplace_back(goal.action ? say(Say::action_unreachable, *goal.action)
                                      : say(Say::deadlock_unreachable));
    }
}

Answer Stepper::runs_in(const std::string& source) const {
    if (source.empty()) {
        return last_answer_;
    }
    if (names_a_file(budget_.host(), source)) {
        return read_runs(source, std::nullopt, budget_);
    }
    if (const auto [path, number] = split_word(source);
        as_count(number) && names_a_file(budget_.host(), path)) {
        return read_runs(path, as_count(number), budget_);
    }
    Trace steps;
    for (auto words = split_word(source); !words.first.empty(); words = split_word(words.second)) {
        steps.push_back({words.first});
    }
    return {.trace = steps};
}

void Stepper::run(const request::Replay& wanted) {
    const Answer runs = runs_in(wanted.source);
    if (runs.run && !runs.run->steps.empty() && !runs.run->process.empty()) {
        if (const std::optional<Route> route =
                retell(*program_, program_->parse_printed(runs.run->process, "<trace>"),
                       runs.run->steps)) {
            start_replay(runs.run->process, *route);
            return;
        }
    }
    if (!runs.trace && runs.example.empty()) {
        throw InputError(say(Say::nothing_to_replay));
    }
    Trace steps;
    for (const Trace& part :
         {runs.example, runs.trace.value_or(Trace()), runs.continuation, runs.loop}) {
        steps.insert(steps.end(), part.begin(), part.end());
    }
    const Process from =
        runs.process.empty() ? walk_->start() : program_->parse_printed(runs.process, "<trace>");
    const Replay found = replay(*program_, from, steps);
    if (found.followed < steps.size()) {
        throw InputError(say(Say::cannot_replay, print_short(terms(), from), found.followed + 1,
                             steps[found.followed].action));
    }
    start_replay(runs.process, found.route);
}

void Stepper::start_replay(const std::string& process, const Route& route) {
    const Process from =
        process.empty() ? walk_->start() : program_->parse_printed(process, "<trace>");
    if (from != walk_->start()) {
        walk_ = std::make_unique<Walk>(*program_, from);
        process_ = process;
    }
    walk_->back(SIZE_MAX);
    out_.emplace_back(say(Say::replay_starts, print(terms(), from)));
    go(route);
}

void Stepper::run(const request::DrawChart& draw) {
    check_output(draw.path, Say::chart_where);
    out_.emplace_back(response::ChartFile{draw.path, walk_->story()});
}

void Stepper::run(const request::Draw& draw) {
    check_output(draw.path, Say::draw_where);
    out_.emplace_back(response::DrawFile{draw.path, walk_->picture()});
}

}  // namespace ccs

// The commands that move through the states.

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "analysis/formula_compiler.hpp"
#include "analysis/resolver.hpp"
#include "base/text.hpp"
#include "evidence/trace.hpp"
#include "render/export.hpp"
#include "shell.hpp"
#include "terms/print.hpp"

namespace ccs::tools {
namespace {

std::vector<Step> as_steps(const Terms& terms, const Route& route) {
    std::vector<Step> steps;
    for (const Taken& step : route) {
        steps.push_back({print(terms, step.action), step.note});
    }
    return steps;
}

std::size_t count_or(const std::string& text, std::size_t otherwise, std::string_view usage) {
    if (!text.empty() && !as_count(text)) {
        throw Error(fmt::format("expected a number, not '{}': {}", shortened(text, 40), usage));
    }
    return as_count(text).value_or(otherwise);
}

/// The runs of the result that `ccs-check --json` has at this place, or of the first that has any.
Result read_result(const std::string& path, std::optional<std::size_t> number, Budget& budget) {
    Input input(path);
    try {
        const auto document = nlohmann::json::parse(decoded(input.read_all(budget)));
        for (std::size_t at = 0; const auto& each : document.at("results")) {
            ++at;
            if (number.value_or(at) != at ||
                !(each.contains("trace") || each.contains("example"))) {
                continue;
            }
            Result result{.has_trace = true, .process = each.value("process", "")};
            for (const auto& [key, steps] :
                 {std::pair<std::string, std::vector<Step>*>("trace", &result.trace),
                  {"loop", &result.loop},
                  {"continuation", &result.continuation},
                  {"example", &result.example}}) {
                const auto states = each.value(key + "_states", std::vector<std::string>());
                for (const std::string& action : each.value(key, std::vector<std::string>())) {
                    steps->push_back(
                        {action, "", steps->size() < states.size() ? states[steps->size()] : ""});
                }
            }
            return result;
        }
    } catch (const nlohmann::json::exception&) {
        throw Error(fmt::format("'{}' is not the output of ccs-check --json", path));
    }
    throw Error(fmt::format("'{}' has no trace{}", path,
                            number ? fmt::format(" in result {}", *number) : ""));
}

}  // namespace

void Shell::show_moves(const std::string& /*rest*/) {
    std::string text = print(terms(), walk_->current()) + "\n";
    if (const std::optional<std::size_t> first = walk_->first_visit()) {
        text += *first == 0
                    ? "  (seen before: this is the state at the start)\n"
                    : fmt::format("  (seen before: this is the state after move {})\n", *first);
    } else if (!walk_->route().empty() && walk_->was_here_before()) {
        text += "  (seen before, on a route that was taken back)\n";
    }
    Choices choices;
    try {
        choices = choices_of(*program_, walk_->current());
    } catch (const Error& fault) {
        terminal_.show(text);
        throw RuntimeError(fault, as_steps(terms(), walk_->route()));
    }
    for (std::size_t number = 1; const Choice& choice : choices.list) {
        text += fmt::format("  {} [{}] {}{}\n", number == 1 ? '=' : '+', number,
                            print(terms(), choice.shown),
                            choice.note.empty() ? "" : "   // " + choice.note);
        ++number;
    }
    terminal_.show(choices.list.empty() ? text + "  = 0   // no move is possible: a deadlock\n"
                                        : text);
}

// `text` is a number or an action, and perhaps a value. What is left of it is the value.
std::size_t Shell::choose(const std::vector<Term>& actions, std::string& text,
                          const std::string& command) {
    const auto [word, rest] = split_word(text);
    if (const std::optional<std::size_t> number = as_count(word)) {
        if (*number == 0 || *number > actions.size()) {
            throw Error(fmt::format("there is no move {}: there {} {}", word,
                                    actions.size() == 1 ? "is" : "are",
                                    counted(actions.size(), "move")));
        }
        text = rest;
        return *number - 1;
    }
    std::string whole = text;
    std::erase(whole, ' ');
    std::vector<std::string> labels;
    std::ranges::transform(actions, std::back_inserter(labels),
                           [&](Term action) { return print(terms(), action); });
    const std::string stem = word.substr(0, word.find('?'));
    // An action as it is printed, then an input with a value, then just the channel.
    const std::array<std::function<bool(const std::string&)>, 3> ways = {
        [&](const std::string& label) { return label == whole || label == stem + "?" + rest; },
        [&](const std::string& label) { return label.starts_with(stem + "?"); },
        [&](const std::string& label) {
            return rest.empty() && (LabelPattern{word}.covers(label) ||
                                    LabelPattern{word, false, true}.covers(label));
        }};
    for (const auto& fits : ways) {
        std::vector<std::string> numbers;
        for (std::size_t at = 0; at < labels.size(); ++at) {
            if (fits(labels[at])) {
                numbers.push_back(std::to_string(at + 1));
            }
        }
        if (numbers.size() > 1) {
            throw Error(fmt::format("several moves do {}: type {}{}", word, command,
                                    shortened(listed(numbers, "or"), 100)));
        }
        if (numbers.size() == 1) {
            text = &fits != &ways[1] ? "" : stem == word ? rest : text.substr(stem.size() + 1);
            return std::stoul(numbers[0]) - 1;
        }
    }
    for (const Command& each : commands()) {
        labels.emplace_back(each.name);
    }
    const std::string hint = word == "exit"   ? "to leave, type 'quit'"
                             : word == "undo" ? "to take a move back, type 'back'"
                                              : suggestion(word, labels);
    throw Error(fmt::format("'{}' is not {}a move of this process; {}", shortened(word, 40),
                            command.empty() ? "a command or " : "",
                            hint.empty() ? "try 'moves' or 'help'" : hint));
}

std::optional<Move> Shell::with_value(const Move& input, std::string text) {
    std::vector<Name> variables;
    terms().binders(input.action, variables);
    if (variables.empty() && text.empty()) {
        return input;
    }
    const std::string action = print(terms(), input.action);
    if (text.empty()) {
        text = trimmed(terminal_.read(fmt::format("value for {}> ", action)).value_or(""));
        const std::string word = split_word(text).first;
        if (std::ranges::find(commands(), word, &Command::name) != commands().end() &&
            !terms().is_declared(word, Use::constant)) {
            terminal_.show(fmt::format("{} needs a value, so the move was not taken.", action));
            execute(text);
            return std::nullopt;
        }
    }
    if (text.empty()) {
        throw Error(fmt::format("{} needs a value, so the move was not taken", action));
    }
    const Syntax syntax = program_->document.parse(Goal::expression, "<value>", text);
    const Term value = program_->evaluator.evaluate(Resolver(*program_).expression(syntax));
    if (std::optional<Move> move = terms().kind(input.action) == Kind::input
                                       ? program_->rules.receive(input, value)
                                       : std::nullopt) {
        return move;
    }
    throw Error(fmt::format("{} does not take the value {}", action, print_short(terms(), value)));
}

void Shell::take(const std::string& rest) {
    const Choices choices = choices_of(*program_, walk_->current());
    std::vector<Term> actions;
    std::ranges::transform(choices.list, std::back_inserter(actions),
                           [](const Choice& choice) { return choice.move.action; });
    std::string value = rest;
    const Choice& choice = choices.list[choose(actions, value, "")];
    if (const std::optional<Move> move = with_value(choice.move, value)) {
        go({{move->action, presentable(*program_, move->target), choice.note}});
    }
}

void Shell::go(const Route& route) {
    const std::string steps = format_trace(as_steps(terms(), route), "", walk_->route().size() + 1);
    walk_->take(route);
    derivation_.clear();
    terminal_.show(steps);
    show_moves();
}

void Shell::back(const std::string& rest) {
    const std::size_t steps = count_or(rest, 1, "back [N]");
    if (walk_->route().empty()) {
        terminal_.show("This is the start already.");
    }
    walk_->back(steps);
    go({});
}

void Shell::reset(const std::string& /*rest*/) {
    walk_->back(SIZE_MAX);
    go({});
}

void Shell::trace(const std::string& /*rest*/) {
    terminal_.show(walk_->route().empty() ? "No move has been taken."
                                          : format_trace(as_steps(terms(), walk_->route()), ""));
}

void Shell::weak(const std::string& rest) {
    constexpr std::size_t most = 500;
    const WeakMoves moves = weak_moves(*program_, walk_->current(), most);
    if (!rest.empty()) {
        std::vector<Term> actions;
        std::ranges::transform(moves.list, std::back_inserter(actions), &WeakMoves::Weak::action);
        // By its action, the first and so the shortest such move is meant.
        for (auto action = actions.begin(); !as_count(rest) && action != actions.end(); ++action) {
            *action = std::find(actions.begin(), action, *action) == action ? *action : Terms::nil;
        }
        std::string text = rest;
        go(moves.list[choose(actions, text, "weak ")].route);
        return;
    }
    std::string text = moves.list.empty() ? "There is no weak move, but to stay here.\n" : "";
    for (std::size_t number = 0; const WeakMoves::Weak& move : moves.list) {
        text += fmt::format("  [{}] =={}==> {}\n", ++number, print(terms(), move.action),
                            print(terms(), move.route.back().target));
    }
    terminal_.show(text +
                   (moves.is_complete
                        ? ""
                        : fmt::format("These are the nearest {}; there are more.\n", most)) +
                   (moves.list.empty() ? "" : "Take one with 'weak N'."));
}

void Shell::random(const std::string& rest) {
    constexpr std::string_view usage = "random [N] [seed S]";
    auto [count, seed] =
        rest.starts_with("seed") ? std::pair(std::string(), rest) : split_word(rest);
    seed = seed.starts_with("seed") ? split_word(seed).second : seed;
    const std::size_t steps = count_or(count, 1, usage);
    if (!seed.empty()) {
        random_.seed(count_or(seed, 0, usage));
    }
    go(random_route(*program_, walk_->current(), steps, random_));
}

void Shell::run_to(const std::string& rest) {
    const std::string goal = rest.starts_with("to ") ? split_word(rest).second : rest;
    std::optional<Route> route;
    if (goal.empty()) {
        throw Error("say where to: run ACTION, or run deadlock");
    }
    if (goal == "deadlock") {
        route = route_to_deadlock(*program_, walk_->current());
    } else {
        FormulaGraph unused;
        FormulaCompiler compiler(*program_, unused);
        const LabelSet wanted = compiler.labels(
            Resolver(*program_).labels(program_->document.parse(Goal::labels, "<action>", goal)));
        if (!compiler.warnings.empty()) {
            throw Error(compiler.warnings[0], compiler.warnings[0]);
        }
        // A bare name stands for the channel in both directions.
        const auto is_wanted = [&](const std::string& label) {
            return wanted.has(label) || LabelPattern{goal, false, true}.covers(label);
        };
        route = route_to_action(*program_, walk_->current(), is_wanted);
    }
    if (route) {
        go(*route);
    } else {
        terminal_.show(fmt::format("No {} can be reached from here.", goal));
    }
}

void Shell::replay_trace(const std::string& rest) {
    const auto [first, more] = split_word(rest);
    Result result = last_result_;
    if (names_a_file(rest) || (names_a_file(first) && as_count(more))) {
        result = names_a_file(rest) ? read_result(rest, std::nullopt, tool_.budget())
                                    : read_result(first, as_count(more), tool_.budget());
    } else if (!rest.empty()) {
        result = {.has_trace = true};
        for (auto words = split_word(rest); !words.first.empty();
             words = split_word(words.second)) {
            result.trace.push_back({words.first, ""});
        }
    }
    if (!result.has_trace && result.example.empty()) {
        throw Error(
            "there is no trace to replay: check a query that one run refutes, or give a file from "
            "ccs-check --json");
    }
    std::vector<Step> steps;
    for (const std::vector<Step>* part :
         {&result.example, &result.trace, &result.continuation, &result.loop}) {
        steps.insert(steps.end(), part->begin(), part->end());
    }
    const Term from = result.process.empty() ? walk_->start()
                                             : program_->parse_printed(result.process, "<trace>");
    const Replay found = replay(*program_, from, steps);
    if (found.followed < steps.size()) {
        throw Error(fmt::format("{} cannot do step {} of the trace, {}", print_short(terms(), from),
                                found.followed + 1, steps[found.followed].action));
    }
    if (from != walk_->start()) {
        walk_ = std::make_unique<Walk>(*program_, from);
        process_ = result.process;
    }
    walk_->back(SIZE_MAX);
    terminal_.show(fmt::format("From {}:", print(terms(), from)));
    go(found.route);
}

void Shell::draw(const std::string& path) {
    if (path.empty()) {
        throw Error("name the picture: draw FILE.svg");
    }
    const Walk::Picture picture = walk_->picture();
    keep_apart(path_, path);
    FileOutput file(path);
    export_lts(picture.lts, picture.annotation, format_for(path), file, tool_.budget());
    file.commit();
    terminal_.show(fmt::format("Drew {} in {}. Dashed ones have not been visited.",
                               counted(picture.lts.size(), "state"), path));
}

}  // namespace ccs::tools

#include "render/page/session.hpp"

#include <algorithm>

#include "algebra/subterms.hpp"
#include "base/text.hpp"
#include "render/english.hpp"
#include "render/page/answers_json.hpp"
#include "render/page/graphs_json.hpp"
#include "render/report.hpp"
#include "render/steps/proof_text.hpp"
#include "render/steps/response_text.hpp"
#include "render/story_text.hpp"
#include "render/trace_text.hpp"
#include "workspace/files.hpp"

namespace ccs::page {

namespace {

/// These tell how to type, or what the page shows in another way.
bool is_for_terminal(const Message& message) {
    constexpr std::array kinds = {
        Say::game_starts,        Say::game_round,          Say::proof_starts, Say::replay_starts,
        Say::restriction_shared, Say::restriction_written, Say::hint_steps};
    return std::ranges::count(kinds, message.kind) != 0;
}

Json step_json(const TraceStep& step) {
    Json changes = Json::array();
    for (const Change& change : step.changes) {
        if (const std::string text = change_text(change); !text.empty()) {
            changes.push_back(text);
        }
    }
    return {{"action", step.action}, {"detail", detail_of(step)}, {"changes", changes}};
}

}  // namespace

Session::Session(const std::string& path, const std::string& process, const Settings& settings,
                 Budget& budget)
    : budget_(budget),
      stepper_([&budget, path] { return open_model(budget.host(), path); }, "", process, settings,
               1, budget) {}

bool Session::can_follow(const Json& script) const {
    return done_.size() <= script.size() && std::equal(done_.begin(), done_.end(), script.begin());
}

const Json& Session::follow(const Json& script) {
    while (done_.size() < script.size()) {
        const Json& entry = script.at(done_.size());
        told_.push_back(told_by(entry.is_string() ? stepper_.handle_line(entry)
                                                  : stepper_.handle(request::Rewrite{
                                                        entry.at("subterm"), entry.at("way")})));
        done_.push_back(entry);
    }
    return told_;
}

Json Session::told_by(const Response& response) {
    Json all = Json::array();
    const Screen screen{[](const std::string& /*shown*/) {},
                        [&](const std::string& problem) { all.push_back({{"problem", problem}}); }};
    for (const response::Item& item : response) {
        const auto* const document = std::get_if<response::Document>(&item);
        if (const auto* const message = std::get_if<Message>(&item)) {
            if (!is_for_terminal(*message)) {
                const bool is_result =
                    message->kind == Say::game_won || message->kind == Say::game_lesson;
                all.push_back({{is_result ? "result" : "note", in_words(*message)}});
            }
        } else if (const auto* const verdict = std::get_if<response::Verdict>(&item)) {
            all.emplace_back()["answer"] =
                answer_json(verdict->answer, stepper_.walk().program().document);
        } else if (const auto* const hint = std::get_if<response::Suggested>(&item)) {
            const auto text = [&](Term restriction) {
                return std::string(
                    trimmed(typed_text(*hint->terms, hint->steps, restriction, hint->continues)));
            };
            all.push_back({{"hint", text(no_term)}, {"line", text(hint->restriction)}});
        } else if (const auto* const proved = std::get_if<response::Rewriting>(document)) {
            all.emplace_back()["proof"] = proof_json(proved->program->terms, proved->proof, false);
        } else if (std::holds_alternative<response::Problem>(item) ||
                   std::holds_alternative<response::Stopped>(item) ||
                   std::holds_alternative<response::Refused>(item)) {
            present({item}, budget_, screen);
        }
    }
    return all;
}

Json Session::walk_json() {
    Walk& walk = stepper_.walk();
    Program& program = walk.program();
    const Story story = walk.story();
    Json told = {{"start", print(program.terms, walk.start())},
                 {"steps", Json::array()},
                 {"moves", Json::array()},
                 {"chart", chart_json(story, budget_)},
                 {"term", marked_json(marked_up(program.terms, walk.current()))}};
    for (const TraceStep& step : story.steps) {
        told["steps"].push_back(step_json(step));
    }
    if (const std::optional<std::size_t> first = walk.first_visit()) {
        told["firstVisit"] = *first;
    }
    const std::vector<Component> components = walk.cast().components();
    bool is_too_wide = has_program(components);
    try {
        const Choices choices = choices_of(program, walk.current());
        is_too_wide = is_too_wide || is_wide(program, walk.current(), choices);
        const Trace interactions = interactions_of(walk, choices);
        for (std::size_t number = 0; const Choice& choice : choices.list) {
            std::vector<Name> variables;
            program.terms.binders(choice.move.action, variables);
            Json& move = told["moves"].emplace_back(step_json(interactions.at(number++)));
            move["needsValue"] = !variables.empty();
            if (!is_too_wide) {
                move["target"] = marked_json(marked_up(
                    program.terms,
                    program.terms.part(choice.shown,
                                       program.terms.kind(choice.shown) == Kind::delay ? 0 : 1)));
            }
        }
        if (choices.list.empty()) {
            told["stop"] = is_proper_end(program, walk.current()) ? "end" : "deadlock";
        }
    } catch (const InputError& fault) {
        told["stop"] = "fault";
        told["fault"] = report(fault);
    }
    if (is_too_wide) {
        told["components"] = components_text(components, "", usual_width);
    }
    return told;
}

Json Session::why_json(std::size_t move) {
    Program& program = stepper_.walk().program();
    const Choices choices = choices_of(program, stepper_.walk().current());
    return tree_json(proof_tree(program, choices.derivations, choices.list.at(move).move.why));
}

Json Session::notebook_json() {
    const Notebook& book = stepper_.notebook();
    Json told = proof_json(book.program()->terms, book.proof(), !stepper_.is_proved());
    told["isProved"] = stepper_.is_proved();
    return told;
}

Json Session::rewritings_json(std::size_t subterm) {
    Notebook& book = stepper_.notebook();
    Terms& terms = book.program()->terms;
    const Process term = Subterms(terms, book.steps().back().term)[subterm];
    Json ways = Json::array();
    for (const Equation& step : book.rewritings_of(term)) {
        ways.push_back(
            {{"law", reason_of(step, true)}, {"term", marked_json(marked_up(terms, step.term))}});
    }
    return {{"subterm", print(terms, term)}, {"ways", ways}};
}

Json Session::match_json() const {
    return stepper_.match() != nullptr ? game_json(*stepper_.match()) : Json();
}

}  // namespace ccs::page

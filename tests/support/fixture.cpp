#include "support/fixture.hpp"

#include <map>

#include "base/text.hpp"
#include "evidence/state_space.hpp"
#include "lts/aut.hpp"
#include "terms/print.hpp"

namespace ccs::test {

namespace {

Result sound(const Answer& answer) {
    Result result = in_words(answer);
    REQUIRE_MESSAGE(answer.message.kind != Say::internal_error, result.query, ": ", result.message);
    return result;
}

}  // namespace

Fixture::Fixture(const std::string& text, const Limits& limits, const Settings& settings,
                 Host& host)
    : budget(host, limits), input("m.ccs", text), workspace(input, settings, budget) {}

std::string Fixture::reprinted(const std::string& process) {
    return print(program().terms, term(process));
}

Lts Fixture::lts(const std::string& process) {
    StateSpace space(program(), term(process));
    space.finish();
    return space.take();
}

Lts Fixture::plain_lts(const std::string& process) {
    Program& model = program();
    KeyNumbering states(budget);
    StringNumbering labels(budget);
    labels.number("tau");
    states.number(model.unfolder.settle(term(process)));
    Lts lts;
    for (std::uint32_t state = 0; state < states.size(); ++state) {
        budget.check_states(states.size());
        std::vector<Edge> edges;
        for (const Move& move :
             model.rules.ground(model.rules.moves(Process(Term(states[state]))))) {
            edges.push_back({Label(labels.number(print(model.terms, move.action))),
                             State(states.number(model.unfolder.settle(move.target)))});
        }
        make_set(edges);
        lts.edges.append(edges);
        lts.close_state();
    }
    lts.labels = as_labels(labels.all());
    return lts;
}

Result Fixture::check(const std::string& query) {
    return sound(workspace.check(query));
}

std::vector<Result> Fixture::check_all() {
    std::vector<Result> results;
    workspace.check_all([&](const Answer& answer) { results.push_back(sound(answer)); });
    return results;
}

std::string Fixture::verdicts() {
    std::string letters;
    for (const Result& result : check_all()) {
        letters += "hfue"[static_cast<int>(result.verdict)];
    }
    return letters;
}

bool Fixture::holds(const std::string& query) {
    const Result result = check(query);
    REQUIRE_MESSAGE(result.message.empty(), query, ": ", result.message);
    for (const std::string& warning : result.warnings) {
        REQUIRE_MESSAGE(!contains(warning, "the verdict stands"), query, ": ", warning);
    }
    return result.verdict == Verdict::holds;
}

std::string words_of(const Failure& failure) {
    const auto* const error = dynamic_cast<const InputError*>(&failure);
    return error != nullptr ? report(*error) : in_words(cause_of(failure));
}

std::vector<std::string> reports(const Diagnostics& diagnostics) {
    std::vector<std::string> texts;
    for (const Diagnostic& each : diagnostics) {
        texts.push_back(report(each));
    }
    return texts;
}

std::vector<ActionLabel> as_labels(const std::vector<std::string>& texts) {
    std::vector<ActionLabel> labels;
    std::ranges::transform(texts, std::back_inserter(labels), ActionLabel::read);
    return labels;
}

std::string load_error(const std::string& text, const Limits& limits) {
    try {
        const Fixture model(text, limits);
    } catch (const Failure& failure) {
        return words_of(failure);
    }
    return "no error";
}

std::string warnings_of(const std::string& text) {
    Fixture model(text);
    std::string all = report(model.workspace.warnings());
    for (const Result& result : model.check_all()) {
        all += joined(result.warnings, "\n");
    }
    return all;
}

bool contains(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

std::string actions(const std::vector<Step>& steps) {
    std::string text;
    for (const Step& step : steps) {
        text += (text.empty() ? "" : " ") + step.action;
    }
    return text;
}

Lts parse_aut(const std::string& text, std::vector<std::string>* warnings) {
    Budget budget(system_host());
    Input input("t.aut", text);
    Diagnostics found;
    Lts lts = read_aut(input, {}, found, budget);
    if (warnings != nullptr) {
        *warnings = reports(found);
    }
    return lts;
}

std::string aut_text(const Lts& lts) {
    Budget budget(system_host());
    StringOutput output;
    write_aut(lts, output, budget);
    return output.text;
}

std::string source_path(const std::string& relative) {
    return CCS_SOURCE_DIR "/" + relative;
}

std::string read_file(const std::string& path) {
    return Input(system_host(), path).read_all(Budget(system_host()));
}

}  // namespace ccs::test

REGISTER_EXCEPTION_TRANSLATOR(const ccs::Failure& failure) {
    return ccs::test::words_of(failure).c_str();
}

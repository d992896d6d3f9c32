#include "support/fixture.hpp"

#include <map>

#include "base/text.hpp"
#include "evidence/state_space.hpp"
#include "lts/aut.hpp"
#include "terms/print.hpp"

namespace ccs::test {

namespace {

Result sound(Result result) {
    REQUIRE_MESSAGE(!result.message.starts_with(internal_error_heading), result.query, ": ",
                    result.message);
    return result;
}

}  // namespace

Fixture::Fixture(const std::string& text, const Limits& limits, const Settings& settings)
    : budget(limits), input("m.ccs", text), workspace(input, settings, budget) {}

std::string Fixture::reprinted(const std::string& process) {
    return print(program().terms, term(process));
}

Lts Fixture::lts(const std::string& process) {
    StateSpace space(program(), term(process));
    space.finish();
    return space.generator().take();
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
        for (const Move& move : model.rules.ground(model.rules.moves(Term(states[state])))) {
            edges.push_back({Label(labels.number(print(model.terms, move.action))),
                             State(states.number(model.unfolder.settle(move.target)))});
        }
        make_set(edges);
        lts.edges.append(edges);
        lts.close_state();
    }
    lts.labels = labels.all();
    return lts;
}

Result Fixture::check(const std::string& query) {
    return sound(workspace.check(query));
}

std::vector<Result> Fixture::check_all() {
    std::vector<Result> results;
    workspace.check_all([&](const Result& result) { results.push_back(sound(result)); });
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

std::string load_error(const std::string& text, const Limits& limits) {
    try {
        const Fixture model(text, limits);
    } catch (const std::runtime_error& error) {
        return error.what();
    }
    return "no error";
}

std::string warnings_of(const std::string& text) {
    Fixture model(text);
    std::string all = joined(model.workspace.warnings(), "\n");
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
    Budget budget;
    Input input("t.aut", text);
    std::vector<std::string> ignored;
    return read_aut(input, {}, warnings != nullptr ? *warnings : ignored, budget);
}

std::string aut_text(const Lts& lts) {
    Budget budget;
    StringOutput output;
    write_aut(lts, output, budget);
    return output.text;
}

std::string source_path(const std::string& relative) {
    return CCS_SOURCE_DIR "/" + relative;
}

std::string read_file(const std::string& path) {
    return Input(path).read_all(Budget());
}

}  // namespace ccs::test

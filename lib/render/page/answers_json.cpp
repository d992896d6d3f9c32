#include "render/page/answers_json.hpp"

#include "render/answer_json.hpp"
#include "render/answer_text.hpp"
#include "render/english.hpp"
#include "render/graphs/chart_picture.hpp"
#include "render/report.hpp"
#include "render/story_text.hpp"

namespace ccs::page {

namespace {

Json run_json(const Answer& answer, Budget& budget) {
    const Story& story = *answer.run;
    const RunTelling telling = telling_of(answer);
    Json run = {{"before", telling.before}, {"after", telling.after}};
    if (telling.shows_run || !answer.errors.empty()) {
        run["ending"] = ending_text(story, "", usual_width);
    }
    if (story.steps.empty()) {
        return run;
    }
    run["chart"] = chart_json(story, budget);
    run["text"] = steps_text(story, "", usual_width);
    run["mark"] = {{"after", story.mark.after}, {"text", in_words(story.mark.text)}};
    if (story.loop) {
        run["loop"] = *story.loop;
    }
    if (!story.process.empty()) {
        run["stored"] = as_json(Findings{{answer}});
    }
    return run;
}

}  // namespace

void add_subjects(const std::string& text, Document& document, Json& told) {
    try {
        Syntax query = document.parse(Goal::query, "<query>", text);
        bool is_negated = false;
        while (query.form == Form::negation) {
            is_negated = !is_negated;
            query = query[0];
        }
        if (query.form != Form::query) {
            return;
        }
        told["isNegated"] = is_negated;
        told["left"] = query[0].text();
        if (is_comparison(query[1].form)) {
            told["right"] = query[2].text();
            for (const RelationInfo& info : all_relations()) {
                if (query[1][0].text() == info.name || query[1][0].text() == info.sign) {
                    told["relation"] = info.name;
                }
            }
        }
    } catch (const Failure&) {  // NOLINT(bugprone-empty-catch): it is another tool's, or a title
    }
}

Json chart_json(const Story& story, Budget& budget) {
    // A browser takes seconds over more.
    constexpr std::size_t most_steps = 400;
    if (story.steps.empty() || story.steps.size() > most_steps) {
        return {};
    }
    StringOutput dot;
    draw_chart(story, "", "dot", dot, budget);
    return dot.text;
}

Json answer_json(const Answer& answer, Document& document, bool is_current) {
    const Result result = in_words(answer);
    Json told = {{"query", answer.query},
                 {"verdict", word_for(answer.verdict)},
                 {"sizes", sizes_text(answer.sizes)},
                 {"message", in_words(answer.message)},
                 {"errors", report(answer.errors, answer.run ? std::nullopt : answer.trace)},
                 {"warnings", report(answer.warnings)},
                 {"formula", answer.formula},
                 {"explanation", result.explanation}};
    if (answer.run) {
        told["run"] = run_json(answer, document.budget());
    } else if (answer.errors.empty()) {
        told["traces"] = traces_text(answer);
    }
    if (is_current) {
        add_subjects(answer.query, document, told);
    } else if (answer.run) {
        told["run"].erase("stored");
    }
    return told;
}

Json spectrum_json(const Spectrum& spectrum, Document& document) {
    Json rows = Json::array();
    for (const Spectrum::Row& row : spectrum.rows) {
        Json& told = rows.emplace_back();
        told["relation"] = name_of(row.relation);
        told["equivalence"] = answer_json(row.equivalence, document);
        told["directions"] = told["implies"] = Json::array();
        for (const Answer& direction : row.directions) {
            told["directions"].push_back(answer_json(direction, document));
        }
        for (const Relation coarser : info_of(row.relation).implies) {
            if (std::ranges::count(spectrum.rows, coarser, &Spectrum::Row::relation) != 0) {
                told["implies"].push_back(name_of(coarser));
            }
        }
    }
    return {{"rows", rows}, {"finest", spectrum.finest}};
}

}  // namespace ccs::page

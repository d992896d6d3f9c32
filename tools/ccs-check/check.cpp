#include "ccs-check/check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "common/console.hpp"
#include "equiv/relations.hpp"
#include "evidence/verifier.hpp"
#include "render/answer_json.hpp"
#include "render/answer_text.hpp"
#include "render/english.hpp"
#include "render/graphs/chart_picture.hpp"
#include "workspace/comparison.hpp"

namespace ccs::tools {
namespace {

class Check {
public:
    explicit Check(Backend* backend) : tool_(backend) {}

    int run(int argc, const char* const* argv) {
        Manual manual{
            "ccs-check",
            "decide equivalences, preorders and temporal properties of CCS processes",
            {{"FILE", "Check every assert in the file or, without any, report on its programs."},
             {"[FILE] -q 'Impl ~~ Spec' ...", "Check these queries instead."},
             {"--relation weak A.aut B.aut", "Compare two transition systems."},
             {"[FILE] --spectrum Impl Spec",
              "Print the relations between two processes or .aut files, and the finest that hold."},
             {"FILE --outcomes PROGRAM", "List the final values of the shared variables."},
             {"FILE --verify WITNESS",
              "Check a bisimulation that --witness wrote, by the plain rules."}},
            {{"-q,--query",
              "QUERY",
              "A query, such as 'P ~ Q', 'P <=[trace] Q' or 'P |= deadlock-free'",
              &queries_,
              {},
              true},
             {"--relation", "NAME", "What to compare two .aut files by", &relation_,
              relation_names()},
             {"--spectrum", "", "Compare the two processes that follow by every relation",
              &wants_spectrum_},
             {"--witness", "OUT", "Write the bisimulation behind each bisimilarity that holds",
              &witness_path_},
             {"--verify", "WITNESS", "Check such a file instead of the asserts", &verify_path_},
             {"--chart", "OUT",
              "Draw the run of the first failure as a chart or a scenario (.svg, .png, .pdf or "
              ".dot)",
              &chart_path_},
             {"--coverage", "",
              "List the definitions, branches and restricted channels that no run reaches",
              &wants_coverage_},
             {"--outcomes", "PROGRAM", "List the values that its shared variables can end with",
              &outcomes_of_},
             {"--json", "", "Print the results as one JSON object", &as_json_}}};
        std::ranges::copy(tool_.system_options(), std::back_inserter(manual.options));
        return tool_.run(manual, argc, argv, [&] { return check_or_report(); });
    }

private:
    /// A script that asked for JSON gets it even when the model cannot be loaded.
    Status check_or_report() {
        const auto report = [&](Answer failure) {
            if (as_json_ && !has_printed_) {
                findings_.failure = failure;
                std::vector<Answer>& answers = findings_.answers;
                while (answers.size() < std::max<std::size_t>(queries_.size(), 1)) {
                    failure.query = queries_.empty() ? "" : queries_[answers.size()];
                    answers.push_back(failure);
                }
                write_json();
            }
        };
        try {
            return check();
        } catch (const ClosedPipe&) {
            throw;
        } catch (const InputError& error) {
            report({.verdict = Verdict::error, .errors = error.errors()});
            throw;
        } catch (const LimitError& limit) {
            report({.verdict = Verdict::unknown, .message = limit.cause()});
            throw;
        }
    }

    void write_json() {
        findings_.diagnostics = tool_.warnings;
        write_out(as_json(findings_));
    }

    [[nodiscard]] Status status() const {
        const auto has = [&](Verdict verdict) {
            return std::ranges::count(verdicts_, verdict) != 0;
        };
        if (has(Verdict::error) || has(Verdict::fails)) {
            return has(Verdict::error) ? Status::bad_input : Status::fails;
        }
        return has(Verdict::unknown) || is_incomplete_ ? Status::unknown : Status::success;
    }

    Status check() {
        take_file_from_queries();
        for (const std::string& file : tool_.arguments) {
            keep_apart(tool_.host, file, witness_path_);
            keep_apart(tool_.host, file, chart_path_);
        }
        if (!outcomes_of_.empty()) {
            return print_outcomes();
        }
        if (wants_coverage_ && (wants_spectrum_ || !verify_path_.empty() || !relation_.empty())) {
            throw UsageError("--coverage is for the asserts of a model, or for queries with -q");
        }
        if (!chart_path_.empty()) {
            if (wants_spectrum_) {
                throw UsageError("--chart draws the run of one query; give it with -q");
            }
            chart_format_ = chart_format(chart_path_);
        }
        tool_.settings.finds_witnesses = tool_.host.is_verbose || !chart_path_.empty();
        tool_.settings.explains_negated = as_json_ || tool_.settings.finds_witnesses;
        if (wants_spectrum_) {
            return print_spectrum();
        }
        if (!verify_path_.empty()) {
            verify_file();
        } else if (!relation_.empty()) {
            compare_files();
        } else {
            check_model();
        }
        save_witnesses();
        has_printed_ = true;
        if (as_json_) {
            write_json();
        } else if (!verdicts_.empty()) {
            write_out((findings_.coverage ? coverage_text(*findings_.coverage) : "") +
                      summary_text(verdicts_) + "\n");
        }
        save_chart();
        return status();
    }

    /// `-q` takes all the words after it, and the last may be the file.
    void take_file_from_queries() {
        if (tool_.arguments.empty() && queries_.size() > 1 &&
            (queries_.back() == "-" || queries_.back().find_first_of("~=") == std::string::npos ||
             tool_.host.exists(queries_.back()))) {
            tool_.arguments.push_back(queries_.back());
            queries_.pop_back();
        }
    }

    void record(const Answer& result) {
        verdicts_.push_back(result.verdict);
        if (!chart_path_.empty() && result.run) {
            ++runs_;
            const auto rank = [](const Answer& answer) {
                return std::pair(answer.verdict != Verdict::holds, !answer.run->steps.empty());
            };
            if (!charted_ || rank(result) > rank(*charted_)) {
                charted_ = result;
            }
        }
        if (as_json_) {
            findings_.answers.push_back(result);
        } else {
            write_out(answer_text(result, tool_.host.is_verbose, painter(Stream::out),
                                  width_of(Stream::out)));
        }
        write_report(problems_text(result, painter(Stream::err), width_of(Stream::err)));
    }

    void compare_files() {
        const std::vector<std::string>& files = tool_.arguments;
        if (files.size() != 2 || !queries_.empty()) {
            throw UsageError(
                "--relation compares two .aut files; for processes of a model, use -q 'P ~[NAME] "
                "Q'");
        }
        const Relation relation = parse_relation(relation_, true);
        Answer result{.query = relation_query(files[0], relation, files[1])};
        guarded(result, [&] {
            Input left(tool_.host, files[0]);
            Input right(tool_.host, files[1]);
            auto [first, second] = tool_.load_aut(left, right);
            Budget& budget = tool_.budget();
            const std::array names{say(Say::verbatim, left.name()),
                                   say(Say::verbatim, right.name())};
            if (witness_path_.empty() || is_preorder(relation)) {
                compare_systems(std::move(first), std::move(second), relation, names, budget,
                                result);
                return;
            }
            compare_systems(copy_of(first, budget), copy_of(second, budget), relation, names,
                            budget, result);
            if (result.verdict == Verdict::holds) {
                witnesses_.push_back(witness_of(first, second, relation, budget));
            }
        });
        record(result);
    }

    std::unique_ptr<Workspace> load_model() {
        const std::vector<std::string>& files = tool_.arguments;
        if (files.size() > 1) {
            throw UsageError(
                fmt::format("expected one model file, but got {}; give queries with -q, or "
                            "compare two .aut files with --relation",
                            listed(files, "and")));
        }
        return tool_.load(files.empty() ? "" : files[0]);
    }

    void check_model() {
        if (tool_.arguments.empty() && queries_.empty()) {
            throw UsageError("give a model file, or a query with -q; see ccs-check --help");
        }
        const std::unique_ptr<Workspace> workspace = load_model();
        if (!witness_path_.empty()) {
            workspace->on_holds = [&](Program& program, const Query& query, Answer& result) {
                add_witness(program, query, result);
            };
        }
        for (const std::string& query : queries_) {
            record(workspace->check(query));
        }
        if (queries_.empty()) {
            workspace->check_all([&](const Answer& result) { record(result); });
        }
        if (wants_coverage_ && !verdicts_.empty()) {
            find_coverage(*workspace);
        }
        if (verdicts_.empty()) {
            write_report(
                "note: the model loads, but asserts nothing; add 'assert P ~~ Q;' or use -q");
        }
    }

    void find_coverage(Workspace& workspace) {
        Answer result;
        guarded(result, [&] { findings_.coverage = workspace.coverage(queries_); });
        is_incomplete_ = is_incomplete_ || !findings_.coverage || !findings_.coverage->gaps.empty();
        if (!findings_.coverage) {
            write_report("note: there is no coverage: " + in_words(result.errors.empty()
                                                                       ? result.message
                                                                       : result.errors[0].message));
        }
    }

    void save_chart() {
        if (chart_path_.empty()) {
            return;
        }
        if (!charted_) {
            write_report(fmt::format("note: there is no run to draw, so '{}' is left as it was",
                                     chart_path_));
            return;
        }
        const std::string title = shortened(charted_->query, 200);
        const std::unique_ptr<OutputFile> file = tool_.host.create(chart_path_);
        draw_chart(*charted_->run, fmt::format("{}: {}", word_for(charted_->verdict), title),
                   chart_format_, *file, tool_.budget());
        file->commit();
        if (runs_ > 1) {
            write_report(fmt::format("note: '{}' shows the run for {}; choose another with -q",
                                     chart_path_, title));
        }
    }

    void add_witness(Program& program, const Query& query, Answer& result) {
        try {
            if (has_witness(query)) {
                witnesses_.push_back(witness_of(program, query));
            }
        } catch (const LimitError& limit) {
            result.warnings.push_back(warning(say(Say::witness_needs_all, limit.cause())));
            is_incomplete_ = true;
        }
    }

    void save_witnesses() {
        if (witness_path_.empty()) {
            return;
        }
        if (witnesses_.empty()) {
            write_report(
                fmt::format("note: there is no bisimulation to write, so '{}' is left as it was",
                            witness_path_));
            return;
        }
        const std::unique_ptr<OutputFile> file = tool_.host.create(witness_path_);
        write_witnesses(witnesses_, *file);
        file->commit();
    }

    void verify_file() {
        Input input(tool_.host, verify_path_);
        const std::vector<Witness> witnesses = read_witnesses(input, tool_.budget());
        const std::vector<std::string>& files = tool_.arguments;
        std::optional<std::pair<Lts, Lts>> systems;
        if (files.size() == 2) {
            Input left(tool_.host, files[0]);
            Input right(tool_.host, files[1]);
            systems = tool_.load_aut(left, right);
        }
        const std::unique_ptr<Workspace> workspace = systems ? nullptr : load_model();
        for (const std::string& query : queries_) {
            Answer result{.query = query};
            guarded(result, [&] {
                if (!workspace) {
                    throw UsageError("a query needs a model, not .aut files");
                }
                verify(witnesses, query, workspace->program(), result);
            });
            record(result);
        }
        for (Witness witness : queries_.empty() ? witnesses : std::vector<Witness>()) {
            witness.relation =
                relation_.empty() ? witness.relation : parse_relation(relation_, false);
            Answer result{
                .query = workspace ? relation_query(witness.left, witness.relation, witness.right)
                                   : relation_query(files[0], witness.relation, files[1])};
            guarded(result, [&] {
                workspace
                    ? verify(witness, workspace->program(), result)
                    : verify(witness, systems->first, systems->second, tool_.budget(), result);
            });
            record(result);
        }
    }

    Status print_outcomes() {
        if (wants_spectrum_ || wants_coverage_ || !queries_.empty() ||
            !(verify_path_ + relation_ + chart_path_ + witness_path_).empty()) {
            throw UsageError("--outcomes takes just a model and a program");
        }
        const std::unique_ptr<Workspace> workspace = load_model();
        Answer result{.query = outcomes_of_};
        guarded(result, [&] {
            Program& program = workspace->program();
            findings_.outcomes = outcomes_of(program, program.parse_process(outcomes_of_));
        });
        if (!findings_.outcomes) {
            record(result);
        }
        has_printed_ = true;
        if (as_json_) {
            write_json();
        } else if (findings_.outcomes) {
            write_out(outcomes_text(*findings_.outcomes));
        }
        return status();
    }

    Status print_spectrum() {
        std::vector<std::string>& words = tool_.arguments;
        if (words.size() < 2 || words.size() > 3 || !queries_.empty()) {
            throw UsageError("--spectrum needs two processes: ccs-check FILE --spectrum Impl Spec");
        }
        if (words.size() == 3 && names_a_file(tool_.host, words[2]) &&
            !names_a_file(tool_.host, words[0])) {
            std::ranges::rotate(words, words.end() - 1);
        }
        std::vector<std::string> processes(words.end() - 2, words.end());
        words.resize(words.size() - 2);
        const std::vector<std::string> titles = processes;
        std::unique_ptr<Workspace> workspace;
        if (words.empty() && names_a_file(tool_.host, titles[0]) &&
            names_a_file(tool_.host, titles[1])) {
            Input both("<arguments>", fmt::format("import {} as P; import {} as Q;",
                                                  in_quotes(titles[0]), in_quotes(titles[1])));
            workspace = tool_.load(both);
            processes = {"P", "Q"};
        } else {
            workspace = load_model();
        }
        const Spectrum spectrum = spectrum_of(*workspace, processes[0], processes[1]);
        for (const Spectrum::Row& row : spectrum.rows) {
            if (const std::optional<Trace>& trace = row.equivalence.trace;
                trace && row.equivalence.verdict == Verdict::error) {
                throw RunTimeFault(InputError(row.equivalence.errors), *trace);
            }
            if (row.equivalence.verdict == Verdict::error) {
                throw InputError(row.equivalence.errors);
            }
            findings_.answers.push_back(row.equivalence);
            findings_.answers.insert(findings_.answers.end(), row.directions.begin(),
                                     row.directions.end());
        }
        has_printed_ = true;
        findings_.finest = spectrum.finest;
        if (as_json_) {
            write_json();
        } else {
            write_out(spectrum_table(spectrum, titles[0], titles[1], painter(Stream::out)));
        }
        // The table is the answer, whichever relations fail in it.
        const bool is_whole = std::ranges::find(findings_.answers, Verdict::unknown,
                                                &Answer::verdict) == findings_.answers.end();
        return is_whole ? Status::success : Status::unknown;
    }

    Tool tool_;
    std::string witness_path_;
    std::string verify_path_;
    std::string outcomes_of_;
    bool wants_spectrum_ = false;
    std::vector<Witness> witnesses_;
    /// A limit has kept something from being done that an option asked for.
    bool is_incomplete_ = false;
    bool wants_coverage_ = false;
    std::string chart_path_;
    std::string chart_format_;
    /// The answer whose run is to be drawn, and how many have one.
    std::optional<Answer> charted_;
    std::size_t runs_ = 0;
    std::vector<std::string> queries_;
    std::string relation_;
    bool as_json_ = false;
    bool has_printed_ = false;
    Findings findings_;
    std::vector<Verdict> verdicts_;
};

}  // namespace

int run_check(int argc, const char* const* argv, Backend* backend) {
    return Check(backend).run(argc, argv);
}

}  // namespace ccs::tools

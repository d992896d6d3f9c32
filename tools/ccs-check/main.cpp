#include <fmt/core.h>

#include <filesystem>
#include <optional>

#include "base/text.hpp"
#include "common/console.hpp"
#include "common/results.hpp"
#include "common/tool.hpp"
#include "equiv/relations.hpp"
#include "evidence/verifier.hpp"
#include "json_results.hpp"
#include "spectrum_table.hpp"
#include "workspace/comparison.hpp"

namespace ccs::tools {
namespace {

class Check {
public:
    int run(int argc, const char* const* argv) {
        Manual manual{
            "ccs-check",
            "decide equivalences, preorders and temporal properties of CCS processes",
            {{"FILE", "Check every assert in the file."},
             {"[FILE] -q 'Impl ~~ Spec' ...", "Check these queries instead."},
             {"--relation weak A.aut B.aut", "Compare two transition systems."},
             {"[FILE] --spectrum Impl Spec",
              "Print every relation between two processes, and the finest that hold."},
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
             {"--json", "", "Print the results as one JSON object", &as_json_}}};
        std::ranges::copy(tool_.system_options(), std::back_inserter(manual.options));
        return tool_.run(manual, argc, argv, [&] { return check_or_report(); });
    }

private:
    /// A script that asked for JSON gets it even when the model cannot be loaded.
    Status check_or_report() {
        const auto report = [&](Verdict verdict, const std::string& cause) {
            if (as_json_ && !has_printed_) {
                for (std::size_t query = results_.size(); query < queries_.size(); ++query) {
                    results_.push_back(
                        {.query = queries_[query], .verdict = verdict, .message = cause});
                }
                if (results_.empty()) {
                    results_.push_back({.verdict = verdict, .message = cause});
                }
                write_out(json_results(results_, &cause));
            }
        };
        try {
            return check();
        } catch (const ClosedPipe&) {
            throw;
        } catch (const Error& error) {
            report(Verdict::error, error.what());
            throw;
        } catch (const LimitReached& limit) {
            report(Verdict::unknown, limit.what());
            throw;
        }
    }

    Status check() {
        take_file_from_queries();
        for (const std::string& file : tool_.arguments) {
            keep_apart(file, witness_path_);
        }
        tool_.settings.explains_negated = as_json_ || tool_.is_verbose;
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
            write_out(json_results(results_));
        } else if (tally_.total() != 0) {
            write_out(tally_.summary() + "\n");
        }
        return lacks_witness_ && tally_.status() == Status::success ? Status::unknown
                                                                    : tally_.status();
    }

    /// `-q` takes all the words after it, and the last may be the file.
    void take_file_from_queries() {
        std::error_code ignored;
        if (tool_.arguments.empty() && queries_.size() > 1 &&
            (queries_.back() == "-" || queries_.back().find_first_of("~=") == std::string::npos ||
             std::filesystem::exists(queries_.back(), ignored))) {
            tool_.arguments.push_back(queries_.back());
            queries_.pop_back();
        }
    }

    void record(const Result& result) {
        tally_.add(result.verdict);
        if (as_json_) {
            results_.push_back(result);
        } else {
            write_out(result_text(result, tool_.is_verbose));
        }
        report_problems(result);
    }

    void compare_files() {
        const std::vector<std::string>& files = tool_.arguments;
        if (files.size() != 2 || !queries_.empty()) {
            throw Error(
                "--relation compares two .aut files; for processes of a model, use -q 'P ~[NAME] "
                "Q'");
        }
        const Relation relation = parse_relation(relation_, true);
        Result result{.query = relation_query(files[0], relation, files[1])};
        guarded(result, [&] {
            Input left(files[0]);
            Input right(files[1]);
            auto [first, second] = tool_.load_aut(left, right);
            Budget& budget = tool_.budget();
            if (witness_path_.empty() || is_preorder(relation)) {
                compare_systems(std::move(first), std::move(second), relation,
                                {left.name(), right.name()}, budget, result);
                return;
            }
            compare_systems(copy_of(first, budget), copy_of(second, budget), relation,
                            {left.name(), right.name()}, budget, result);
            if (result.verdict == Verdict::holds) {
                witnesses_.push_back(witness_of(first, second, relation, budget));
            }
        });
        record(result);
    }

    std::unique_ptr<Workspace> load_model() {
        const std::vector<std::string>& files = tool_.arguments;
        if (files.size() > 1) {
            throw Error(
                fmt::format("expected one model file, but got {}; give queries with -q, or "
                            "compare two .aut files with --relation",
                            listed(files, "and")));
        }
        Input input = files.empty() ? Input("<no file>", "") : Input(files[0]);
        return tool_.load(input);
    }

    void check_model() {
        if (tool_.arguments.empty() && queries_.empty()) {
            throw Error("give a model file, or a query with -q; see ccs-check --help");
        }
        const std::unique_ptr<Workspace> workspace = load_model();
        if (!witness_path_.empty()) {
            workspace->on_holds = [&](Program& program, const Query& query, Result& result) {
                add_witness(program, query, result);
            };
        }
        for (const std::string& query : queries_) {
            record(workspace->check(query));
        }
        if (queries_.empty()) {
            workspace->check_all([&](const Result& result) { record(result); });
        }
        if (tally_.total() == 0) {
            write_report(
                "note: the model loads, but asserts nothing; add 'assert P ~~ Q;' or use -q");
        }
    }

    void add_witness(Program& program, const Query& query, Result& result) {
        try {
            if (has_witness(query)) {
                witnesses_.push_back(witness_of(program, query));
            }
        } catch (const LimitReached& limit) {
            result.warnings.push_back(
                fmt::format("warning: a witness needs the full state space, and {}", limit.what()));
            lacks_witness_ = true;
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
        FileOutput file(witness_path_);
        write_witnesses(witnesses_, file);
        file.commit();
    }

    void verify_file() {
        Input input(verify_path_);
        const std::vector<Witness> witnesses = read_witnesses(input, tool_.budget());
        const std::vector<std::string>& files = tool_.arguments;
        std::optional<std::pair<Lts, Lts>> systems;
        if (files.size() == 2) {
            Input left(files[0]);
            Input right(files[1]);
            systems = tool_.load_aut(left, right);
        }
        const std::unique_ptr<Workspace> workspace = systems ? nullptr : load_model();
        for (const std::string& query : queries_) {
            Result result{.query = query};
            guarded(result, [&] {
                if (!workspace) {
                    throw Error("a query needs a model, not .aut files");
                }
                verify(witnesses, query, workspace->program(), result);
            });
            record(result);
        }
        for (Witness witness : queries_.empty() ? witnesses : std::vector<Witness>()) {
            witness.relation =
                relation_.empty() ? witness.relation : parse_relation(relation_, false);
            Result result{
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

    Status print_spectrum() {
        std::vector<std::string>& words = tool_.arguments;
        if (words.size() < 2 || words.size() > 3 || !queries_.empty()) {
            throw Error("--spectrum needs two processes: ccs-check FILE --spectrum Impl Spec");
        }
        if (words.size() == 3 && names_a_file(words[2]) && !names_a_file(words[0])) {
            std::ranges::rotate(words, words.end() - 1);
        }
        const std::vector<std::string> processes(words.end() - 2, words.end());
        words.resize(words.size() - 2);
        if (words.empty() && std::ranges::all_of(processes, names_a_file)) {
            throw Error(
                "--spectrum compares two processes of a model; for .aut files, use --relation");
        }
        const Spectrum spectrum = spectrum_of(*load_model(), processes[0], processes[1]);
        for (const Spectrum::Row& row : spectrum.rows) {
            if (row.equivalence.verdict == Verdict::error) {
                throw Error(row.equivalence.message, row.equivalence.message);
            }
            results_.push_back(row.equivalence);
            results_.insert(results_.end(), row.directions.begin(), row.directions.end());
        }
        has_printed_ = true;
        write_out(as_json_ ? json_results(results_, nullptr, &spectrum.finest)
                           : spectrum_table(spectrum, processes[0], processes[1]));
        // The table is the answer, whichever relations fail in it.
        const bool is_whole =
            std::ranges::find(results_, Verdict::unknown, &Result::verdict) == results_.end();
        return is_whole ? Status::success : Status::unknown;
    }

    Tool tool_;
    std::string witness_path_;
    std::string verify_path_;
    bool wants_spectrum_ = false;
    std::vector<Witness> witnesses_;
    bool lacks_witness_ = false;
    std::vector<std::string> queries_;
    std::string relation_;
    bool as_json_ = false;
    bool has_printed_ = false;
    std::vector<Result> results_;
    Tally tally_;
};

}  // namespace
}  // namespace ccs::tools

int main(int argc, char** argv) {
    return ccs::tools::Check().run(argc, argv);
}

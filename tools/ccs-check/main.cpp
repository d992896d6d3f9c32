#include <fmt/core.h>

#include <filesystem>

#include "base/text.hpp"
#include "common/console.hpp"
#include "common/results.hpp"
#include "common/tool.hpp"
#include "equiv/relations.hpp"
#include "json_results.hpp"
#include "query/comparison.hpp"

namespace ccs::tools {
namespace {

class Check {
public:
    int run(int argc, const char* const* argv) {
        Manual manual{"ccs-check",
                      "decide equivalences, preorders and temporal properties of CCS processes",
                      {{"FILE", "Check every assert in the file."},
                       {"[FILE] -q 'Impl ~~ Spec' ...", "Check these queries instead."},
                       {"--relation weak A.aut B.aut", "Compare two transition systems."}},
                      {{"-q,--query",
                        "QUERY",
                        "A query, such as 'P ~ Q', 'P <=[trace] Q' or 'P |= deadlock-free'",
                        &queries_,
                        {},
                        true},
                       {"--relation", "NAME", "What to compare two .aut files by", &relation_,
                        relation_names()},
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
        tool_.settings.explains_negated = as_json_ || tool_.is_verbose;
        if (!relation_.empty()) {
            compare_files();
        } else {
            check_model();
        }
        has_printed_ = true;
        if (as_json_) {
            write_out(json_results(results_));
        } else if (tally_.total() != 0) {
            write_out(tally_.summary() + "\n");
        }
        return tally_.status();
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
            report_problems(result);
        } else {
            print_result(result, tool_.is_verbose);
        }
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
            Lts first = tool_.load_aut(left);
            compare_systems(std::move(first), tool_.load_aut(right), relation, true,
                            {left.name(), right.name()}, tool_.budget(), result);
        });
        record(result);
    }

    std::unique_ptr<Session> load_model() {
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
        const std::unique_ptr<Session> session = load_model();
        for (const std::string& query : queries_) {
            record(session->check(query));
        }
        if (queries_.empty()) {
            session->check_all([&](const Result& result) { record(result); });
        }
        if (tally_.total() == 0) {
            write_report(
                "note: the model loads, but asserts nothing; add 'assert P ~~ Q;' or use -q");
        }
    }

    Tool tool_;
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

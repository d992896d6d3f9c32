#include <fmt/core.h>

#include "common/console.hpp"
#include "common/results.hpp"
#include "render/typeset.hpp"
#include "shell.hpp"
#include "terms/print.hpp"
#include "workspace/proof.hpp"

namespace ccs::tools {
namespace {

class Stepper {
public:
    int run(int argc, const char* const* argv) {
        const Manual manual{
            "ccs-step",
            "step through a CCS process, derive its expansion, and prove equations",
            {{"[FILE] PROCESS",
              "Step at a prompt, or by commands from a pipe; 'help' there lists them."},
             {"[FILE] PROCESS --expand K", "Print the term, expanded K prefixes deep."},
             {"[FILE] PROCESS --equations",
              "Print the closed system of equations, which loads as a model."},
             {"[FILE] --prove 'P == Q'",
              "Print an equational proof, for processes without recursion."}},
            {{"--expand", "K", "Only print the expanded term", &depth_},
             {"--steps", "", "With --expand, print the whole derivation", &wants_steps_},
             {"--equations", "", "Only print the closed system of equations", &wants_equations_},
             {"--prove", "EQUATION", "Only prove this equation", &equation_},
             {"--json", "", "Print the proof or the derivation as JSON", &as_json_},
             {"--latex", "", "Print it, or the equations, as a LaTeX document", &as_latex_},
             {"--replay", "JSON", "Start by following a trace that ccs-check --json wrote",
              &replay_},
             {"--seed", "N", "The seed of random walks (default: 1)", &seed_}}};
        return tool_.run(manual, argc, argv, [&] { return work(); });
    }

private:
    Status work() {
        const std::vector<std::string>& words = tool_.arguments;
        const std::size_t modes =
            (depth_.empty() ? 0 : 1) + (equation_.empty() ? 0 : 1) + (wants_equations_ ? 1 : 0);
        if (words.size() > (equation_.empty() ? 2 : 1) || modes > 1) {
            throw Error(
                "give a file, then a process with --expand or --equations, or else --prove; see "
                "ccs-step --help");
        }
        const bool has_file = words.size() == 2 ||
                              (words.size() == 1 && (!equation_.empty() || names_a_file(words[0])));
        const std::string path = has_file ? words[0] : "";
        const std::string process = words.size() > (has_file ? 1 : 0) ? words.back() : "";
        if (modes == 0) {
            if (as_json_ || as_latex_ || wants_steps_) {
                throw Error("--json, --latex and --steps go with --prove or --expand");
            }
            Shell(tool_, path, process, parse_amount(seed_, "--seed"))
                .run(replay_.empty() ? "" : "replay " + replay_);
            return Status::success;
        }
        Input input = has_file ? Input(path) : Input("<no file>", "");
        const std::unique_ptr<Workspace> workspace = tool_.load(input);
        Program& program = workspace->program();
        if (!equation_.empty()) {
            return prove(program);
        }
        if (process.empty()) {
            throw Error("name the process to expand");
        }
        const Term term = program.parse_process(process);
        if (wants_equations_) {
            const ClosedSystem system = closed_system(program, term);
            write_out(as_latex_ ? as_latex(system) : system.as_model());
            return Status::success;
        }
        Derivation derivation = {{term, Law::given}};
        Expander(program, Expander::Purpose::reading)
            .expand(derivation, parse_amount(depth_, "--expand"));
        if (wants_steps_ || as_json_ || as_latex_) {
            write_derivation(program.terms, derivation, "");
        } else {
            write_out(print(program.terms, derivation.back().term) + "\n");
        }
        return Status::success;
    }

    Status prove(Program& program) const {
        Result result;
        const Derivation proof = prove_query(program, equation_, result);
        if (!proof.empty()) {
            write_derivation(program.terms, proof, R"(, "verdict": "holds")");
            return Status::success;
        }
        write_out(as_json_
                      ? fmt::format("{{\"steps\": [], \"verdict\": \"fails\", \"formula\": {}}}\n",
                                    json_string(result.formula))
                      : result_text(result, true));
        report_problems(result);
        return Status::fails;
    }

    void write_derivation(const Terms& terms, const Derivation& derivation,
                          std::string_view more_keys) const {
        if (!as_json_) {
            write_out(as_latex_ ? as_latex(terms, derivation) : as_text(terms, derivation));
            return;
        }
        std::string text = "{\"steps\": [";
        for (const Equation& step : derivation) {
            terms.budget().claim(text.size());
            text += fmt::format(
                "{}\n  {{\"term\": {}, \"law\": {}}}", &step == derivation.data() ? "" : ",",
                json_string(print(terms, step.term)), json_string(name_of(step.law)));
        }
        write_out(text.append("\n]").append(more_keys).append("}\n"));
    }

    Tool tool_;
    std::string depth_;
    std::string equation_;
    std::string replay_;
    std::string seed_ = "1";
    bool wants_steps_ = false;
    bool wants_equations_ = false;
    bool as_json_ = false;
    bool as_latex_ = false;
};

}  // namespace
}  // namespace ccs::tools

int main(int argc, char** argv) {
    return ccs::tools::Stepper().run(argc, argv);
}

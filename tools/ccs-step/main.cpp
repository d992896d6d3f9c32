

#include "algebra/expander.hpp"
#include "common/console.hpp"
#include "render/answer_json.hpp"
#include "render/answer_text.hpp"
#include "render/steps/typeset.hpp"
#include "shell.hpp"
#include "terms/print.hpp"
#include "workspace/stepper/proof.hpp"

namespace ccs::tools {
namespace {

class StepTool {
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
            throw UsageError(
                "give a file, then a process with --expand or --equations, or else --prove; see "
                "ccs-step --help");
        }
        const bool has_file =
            words.size() == 2 ||
            (words.size() == 1 && (!equation_.empty() || names_a_file(tool_.host, words[0])));
        const std::string path = has_file ? words[0] : "";
        const std::string process = words.size() > (has_file ? 1 : 0) ? words.back() : "";
        if (modes == 0) {
            if (as_json_ || as_latex_ || wants_steps_) {
                throw UsageError("--json, --latex and --steps go with --prove or --expand");
            }
            run_shell(tool_, path, process, parse_amount(seed_, "--seed"), replay_);
            return Status::success;
        }

        const std::unique_ptr<Workspace> workspace = tool_.load(path);
        Program& program = workspace->program();
        if (!equation_.empty()) {
            return prove(program);
        }
        if (process.empty()) {
            throw UsageError("name the process to expand");
        }
        const Process term = program.parse_process(process);
        if (wants_equations_) {
            const ClosedSystem system = closed_system(program, term);
            write_out(as_latex_ ? as_latex(system) : as_text(system));
            return Status::success;
        }
        Derivation derivation = {{term, Law::given}};
        Expander(program, Expander::Purpose::reading)
            .expand(derivation, parse_amount(depth_, "--expand"));
        if (wants_steps_ || as_json_ || as_latex_) {
            write_derivation(program.terms, derivation, nullptr);
        } else {
            write_out(print(program.terms, derivation.back().term) + "\n");
        }
        return Status::success;
    }

    Status prove(Program& program) const {
        Answer answer;
        const Derivation proof = prove_query(program, equation_, answer);
        if (proof.empty() && !as_json_) {
            write_out(answer_text(answer, true, painter(Stream::out)));
        } else {
            write_derivation(program.terms, proof, &answer);
        }
        write_report(problems_text(answer, painter(Stream::err)));
        return proof.empty() ? Status::fails : Status::success;
    }

    void write_derivation(const Terms& terms, const Derivation& derivation,
                          const Answer* verdict) const {
        write_out(as_json_    ? as_json(terms, derivation, verdict)
                  : as_latex_ ? as_latex(terms, derivation)
                              : as_text(terms, derivation));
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
    return ccs::tools::StepTool().run(argc, argv);
}

#include "algebra/expander.hpp"
#include "common/console.hpp"
#include "render/answer_text.hpp"
#include "render/english.hpp"
#include "render/steps/proof_export.hpp"
#include "render/steps/proof_text.hpp"
#include "render/steps/typeset.hpp"
#include "shell.hpp"
#include "terms/print.hpp"
#include "workspace/proofs/proving.hpp"
#include "workspace/proofs/reader.hpp"

namespace ccs::tools {
namespace {

class StepTool {
public:
    int run(int argc, const char* const* argv) {
        const std::string longest_help = "Give up on a proof of more steps than this (default: " +
                                         grouped(ProofStyle::usual_longest) + ")";
        const Manual manual{
            "ccs-step",
            "step through a CCS process, derive its expansion, and prove equations or check proofs",
            {{"[FILE] PROCESS",
              "Step at a prompt, or by commands from a pipe; 'help' there lists them."},
             {"[FILE] PROCESS --expand K", "Print the term, expanded K prefixes deep."},
             {"[FILE] PROCESS --equations",
              "Print the closed system of equations, which loads as a model."},
             {"[FILE] --prove 'P == Q'", "Print a proof of ==, ~~ or ~, or what refutes it."},
             {"[FILE] --check PROOF", "Check the proof in this file, a step at a time."}},
            {{"--expand", "K", "Only print the expanded term", &depth_},
             {"--steps", "", "With --expand, print the whole derivation", &wants_steps_},
             {"--equations", "", "Only print the closed system of equations", &wants_equations_},
             {"--prove", "EQUATION", "Only prove this equation", &equation_},
             {"--check", "PROOF", "Only check this proof; - is standard input", &proof_path_},
             {"--big-steps", "", "Expand as the book does, also with --expand or --json",
              &wants_big_steps_},
             {"--small-steps", "", "Prove by one numbered law a step, where there is no recursion",
              &wants_small_steps_},
             {"--max-proof", "N", longest_help, &longest_},
             {"--json", "", "Print the proof, the derivation or the marking as JSON", &as_json_},
             {"--latex", "", "Print it, or the equations, as a LaTeX document", &as_latex_},
             {"--replay", "JSON", "Start by following a trace that ccs-check --json wrote",
              &replay_},
             {"--seed", "N", "The seed of random walks (default: 1)", &seed_}}};
        return tool_.run(manual, argc, argv, [&] { return work(); });
    }

private:
    Status work() {
        const std::vector<std::string>& words = tool_.arguments;
        const std::size_t on_proofs = (equation_.empty() ? 0 : 1) + (proof_path_.empty() ? 0 : 1);
        const std::size_t modes = on_proofs + (depth_.empty() ? 0 : 1) + (wants_equations_ ? 1 : 0);
        if (words.size() > (on_proofs == 0 ? 2 : 1) || modes > 1) {
            throw UsageError(
                "give a file, then a process with --expand or --equations, or else --prove or "
                "--check; see ccs-step --help");
        }
        const bool has_file =
            words.size() == 2 ||
            (words.size() == 1 && (on_proofs != 0 || names_a_file(tool_.host, words[0])));
        const std::string path = has_file ? words[0] : "";
        const std::string process = words.size() > (has_file ? 1 : 0) ? words.back() : "";
        const ProofStyle chosen = style();
        if (modes == 0) {
            if (as_json_ || as_latex_ || wants_steps_) {
                throw UsageError("--json, --latex and --steps go with --prove or --expand");
            }
            run_shell(tool_, path, process, parse_amount(seed_, "--seed"), replay_, chosen);
            return Status::success;
        }
        if (!proof_path_.empty() && (as_latex_ || (path == "-" && proof_path_ == "-"))) {
            throw UsageError(as_latex_ ? "--check prints text or JSON, and no LaTeX"
                                       : "the model and the proof cannot both be standard input");
        }

        const std::unique_ptr<Workspace> workspace = tool_.load(path);
        Program& program = workspace->program();
        if (on_proofs != 0) {
            return equation_.empty() ? check(program, chosen) : prove(program, chosen);
        }
        if (process.empty()) {
            throw UsageError("name the process to expand");
        }
        if (wants_equations_) {
            const ClosedSystem system = closed_system(program, program.parse_process(process));
            write_out(as_latex_ ? as_latex(system) : as_text(system));
        } else {
            expand(program, program.parse_process(process));
        }
        return Status::success;
    }

    /// A program that reads the JSON of a proof may know only the small steps.
    [[nodiscard]] ProofStyle style() const {
        if (wants_big_steps_ && wants_small_steps_) {
            throw UsageError("give --big-steps or --small-steps, not both");
        }
        const bool is_small =
            wants_small_steps_ || (as_json_ && !wants_big_steps_ && !equation_.empty());
        ProofStyle style{is_small ? Expander::Grain::small : Expander::Grain::big};
        if (!longest_.empty()) {
            style.longest = parse_amount(longest_, "--max-proof");
        }
        if (style.longest == 0) {
            throw UsageError("--max-proof must be more than 0");
        }
        return style;
    }

    void expand(Program& program, Process term) const {
        Derivation steps = {{term, Law::given}};
        Expander(program, Expander::Purpose::reading,
                 wants_big_steps_ ? Expander::Grain::big : Expander::Grain::small)
            .expand(steps, parse_amount(depth_, "--expand"));
        if (wants_steps_ || as_json_ || as_latex_) {
            write_proof(program.terms, {.parts = {steps}}, nullptr, !wants_big_steps_);
        } else {
            write_out(print(program.terms, steps.back().term) + "\n");
        }
    }

    Status prove(Program& program, const ProofStyle& style) const {
        Answer answer;
        const std::optional<Proof> proof = prove_query(program, equation_, style, answer);
        if (proof || as_json_) {
            write_proof(program.terms, proof.value_or(Proof()), &answer, wants_small_steps_);
        } else {
            write_out(answer_text(answer, true, painter(Stream::out)));
        }
        write_report(problems_text(answer, painter(Stream::err)));
        return proof                              ? Status::success
               : answer.verdict == Verdict::fails ? Status::fails
                                                  : Status::unknown;
    }

    Status check(Program& program, const ProofStyle& style) {
        Input input(tool_.host, proof_path_);
        Proof proof;
        ProofReader(program).read(input.name(), input.read_all(tool_.budget()), proof);
        const Marking marking = mark(program, proof, style);
        write_out(as_json_ ? as_json(program.terms, marking)
                           : as_text(program.terms, marking, painter(Stream::out)));
        return marking.is_correct ? Status::success : Status::fails;
    }

    /// Into a pipe or a file, a derivation in small steps has each term on one line.
    void write_proof(Terms& terms, const Proof& proof, const Answer* verdict, bool is_small) const {
        const bool is_plain = is_small && proof.parts.size() == 1 && proof.processes.empty() &&
                              (!proof.theorem || proof.theorem->ranges.empty()) &&
                              !is_terminal(Stream::out);
        write_out(as_json_    ? as_json(terms, proof, verdict)
                  : as_latex_ ? as_latex(terms, proof)
                  : is_plain  ? line_by_line(terms, std::get<Derivation>(proof.parts[0]))
                              : as_text(terms, proof));
    }

    Tool tool_;
    std::string depth_;
    std::string equation_;
    std::string proof_path_;
    std::string longest_;
    std::string replay_;
    std::string seed_ = "1";
    bool wants_steps_ = false;
    bool wants_equations_ = false;
    bool wants_big_steps_ = false;
    bool wants_small_steps_ = false;
    bool as_json_ = false;
    bool as_latex_ = false;
};

}  // namespace
}  // namespace ccs::tools

int main(int argc, char** argv) {
    return ccs::tools::StepTool().run(argc, argv);
}

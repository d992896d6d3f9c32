// libFuzzer targets, one for each reader. The name of the program selects one. Whatever is read is
// also checked, within small limits, so that the parts behind the reader meet odd input too.

#include <cstdlib>
#include <functional>
#include <map>

#include "dialects/workbench.hpp"
#include "evidence/verifier.hpp"
#include "lts/aut.hpp"
#include "render/answer_text.hpp"
#include "render/editor/language_server.hpp"
#include "render/steps/proof_text.hpp"
#include "semantics/canonical.hpp"
#include "terms/print.hpp"
#include "workspace/comparison.hpp"
#include "workspace/conversion.hpp"
#include "workspace/proofs/reader.hpp"
#include "workspace/workspace.hpp"

namespace {

using namespace ccs;

void require(bool condition) {
    if (!condition) {
        std::abort();
    }
}

/// A self-check that fails outside a query is thrown, and ends the run too.
void inspect(const Answer& result) {
    require(result.message.kind != Say::internal_error);
    require(!answer_text(result, true).empty());
}

/// The witness of a query that holds must verify.
void check_own_witness(Program& program, const Query& query, Answer& /*result*/) {
    if (!has_witness(query)) {
        return;
    }
    const Witness witness = witness_of(program, query);
    Answer result;
    try {
        verify(witness, program, result);
    } catch (const InputError&) {
        require(false);
    }
    require(result.verdict == Verdict::holds);
}

void check_script(const std::string& name, const std::string& text, Budget& budget) {
    Input input(name, text);
    Workspace workspace(input, {}, budget);
    workspace.on_holds = check_own_witness;
    workspace.check_all(inspect);
}

/// For a file without claims. Its `Main` must be the same process once it is in our language.
void check_foreign(Dialect dialect, const std::string& text, Budget& budget) {
    Input input("m.ccs", text);
    Workspace workspace(input, {.dialect = dialect}, budget);
    workspace.on_holds = check_own_witness;
    inspect(workspace.check("Main ~~ tau.Main"));
    const Answer before = workspace.check("Main |= deadlock-free");
    Input ours("n.ccs", converted(workspace).text);
    if (before.verdict == Verdict::holds || before.verdict == Verdict::fails) {
        try {
            const Verdict after =
                Workspace(ours, {}, budget).check("Main |= deadlock-free").verdict;
            require(after == before.verdict || after == Verdict::unknown);
        } catch (const InputError&) {
            require(false);
        }
    }
}

void check_query(const std::string& text, Budget& budget) {
    Input input("m.ccs",
                "type T = {d0, d1}; P = a.P + c?x:T.d!x.0; Q(n) = 'a.Q(1 - n); set L = {a}; prop "
                "Can(chan c) = <c>tt;");
    Workspace workspace(input, {}, budget);
    workspace.on_holds = check_own_witness;
    inspect(workspace.check(text));
    // What reads as a process must print as one that reads the same.
    Program& program = workspace.program();
    const Process process = program.parse_process(text);
    CanonicalForms forms(program.terms);
    try {
        require(forms.of(program.parse_printed(print(program.terms, process), "<printed>")) ==
                forms.of(process));
    } catch (const InputError&) {
        require(false);
    }
}

void check_aut(const std::string& text, Budget& budget) {
    Diagnostics warnings;
    Input input("t.aut", text);
    const Lts lts = read_aut(input, {}, warnings, budget);
    StringOutput output;
    write_aut(lts, output, budget);
    Input again("t.aut", output.text);
    Answer result;
    compare_systems(lts, read_aut(again, {}, warnings, budget), Relation::div_weak, {}, budget,
                    result);
    require(result.verdict == Verdict::holds);
    compare_systems(lts, build_lts(1, budget, [](State, std::vector<Edge>&) {}), Relation::weak, {},
                    budget, result);
    check_foreign(Dialect::native, text, budget);
}

void check_witness(const std::string& text, Budget& budget) {
    Document document(budget);
    Program program(document);
    Input input("w.json", text);
    for (const Witness& witness : read_witnesses(input, budget)) {
        Answer result;
        verify(witness, program, result);
    }
}

/// A step that the kernel accepts must not be refuted.
void check_proof(const std::string& text, Budget& budget) {
    Input input("m.ccs",
                "type T = {d0, d1}; P = a.P + c?x:T.d!x.0; Q(n) = 'a.Q(1 - n); U = tau.U + a.0; "
                "set L = {a};");
    Workspace workspace(input, {}, budget);
    Program& program = workspace.program();
    Proof proof;
    ProofReader(program).read("p.txt", text, proof);
    const Marking marking = mark(program, proof, {.longest = 50});
    require(!as_text(program.terms, marking, unpainted).empty());
    for (const Proof::Part& part : proof.parts) {
        const auto* const steps = std::get_if<Derivation>(&part);
        if (steps != nullptr && marking.is_correct && proof.processes.empty() &&
            program.terms.is_closed(steps->front().term) &&
            program.terms.is_closed(steps->back().term)) {
            Answer result;
            answer(program,
                   {.left = steps->front().term,
                    .right = steps->back().term,
                    .relation = Relation::weak},
                   {}, result);
            require(result.verdict == Verdict::holds);
        }
    }
}

/// The text is a message for the language server, and also a model with the cursor in its middle.
void check_editing(const std::string& text, Budget& budget) {
    lsp::Background at_once;
    lsp::LanguageServer server(budget.host(), at_once, [](const std::string& message) {
        require(message.find("internal error") == std::string::npos);
    });
    const std::string_view before(text.data(), text.size() / 2);
    const lsp::Json parameters = {{"textDocument", {{"uri", "m.ccs"}, {"text", text}}},
                                  {"newName", "x"},
                                  {"position",
                                   {{"line", std::ranges::count(before, '\n')},
                                    {"character", before.size() - (before.rfind('\n') + 1)}}}};
    server.receive(R"({"id": 0, "method": "initialize"})");
    server.receive(lsp::compact({{"method", "textDocument/didOpen"}, {"params", parameters}}));
    server.publish();
    for (const std::string method :
         {"completion", "hover", "references", "documentSymbol", "codeLens", "rename"}) {
        server.receive(lsp::compact(
            {{"id", 1}, {"method", "textDocument/" + method}, {"params", parameters}}));
    }
    server.receive(text);
}

std::function<void(const std::string&, Budget&)> target;

}  // namespace

extern "C" int LLVMFuzzerInitialize(const int* /*count*/, char*** arguments) {
    const auto script = [](const char* name) {
        return
            [name](const std::string& text, Budget& budget) { check_script(name, text, budget); };
    };
    const std::map<std::string, decltype(target)> targets = {
        {"model", script("m.ccs")},
        {"workbench", script("m.cwb")},
        {"project", script("m.caal")},
        {"pseuco", std::bind_front(check_foreign, Dialect::pseuco)},
        {"cwbnc", std::bind_front(check_foreign, Dialect::cwb_nc)},
        {"query", check_query},
        {"aut", check_aut},
        {"proof", check_proof},
        {"editor", check_editing},
        {"witness", check_witness}};
    const std::string program = (*arguments)[0];
    target = targets.at(program.substr(program.rfind('-') + 1));
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string text(data, data + size);
    // It has no files, so no import can read the machine's.
    Host host;
    Budget budget(host, {.max_states = 300,
                         .max_nesting = 200,
                         .max_unfolding = 50,
                         .max_domain = 50,
                         .max_components = 12,
                         .threads = 1});
    const Budget::Allowance allowance(budget, 300'000);
    try {
        target(text, budget);
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): refusing bad input is right
    } catch (const LimitError&) {  // NOLINT(bugprone-empty-catch)
    }
    return 0;
}

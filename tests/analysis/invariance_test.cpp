// What a model means must not depend on how it is written, and what we print must mean the same.

#include "algebra/equations.hpp"
#include "algebra/expander.hpp"
#include "analysis/estimator.hpp"
#include "analysis/traffic.hpp"
#include "base/text.hpp"
#include "evidence/verifier.hpp"
#include "render/steps/typeset.hpp"
#include "semantics/participants.hpp"
#include "support/fixture.hpp"
#include "support/process.hpp"
#include "support/random_model.hpp"
#include "terms/print.hpp"
#include "workspace/comparison.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

constexpr Limits small{.max_states = 400, .threads = 1};

std::string text_of(const std::vector<std::string>& statements) {
    return joined(statements, "\n") + "\n";
}

bool are_bisimilar(const Lts& left, const Lts& right) {
    Budget budget(system_host(), {.threads = 1});
    Answer result;
    compare_systems(left, right, Relation::strong, {}, budget, result);
    return result.verdict == Verdict::holds;
}

/// Runs `test` on models of modest size, with few names, and gives it the system of each.
void for_random_models(unsigned count, const std::function<void(RandomModel&, const Lts&)>& test) {
    unsigned lively = 0;
    for (unsigned seed = 0; seed < count; ++seed) {
        RandomModel model(seed);
        const std::string text = text_of(model.statements());
        INFO("seed ", seed, "\n", text);
        Lts lts;
        try {
            lts = Fixture(text, small).plain_lts("Sys");
        } catch (const LimitError&) {
            continue;
        }
        lively += lts.size() > 5 ? 1 : 0;
        static_cast<void>(model.renamed());
        test(model, lts);
    }
    CHECK(lively > count / 3);
}

void check_means(const std::string& text, const Lts& lts, const std::string& process = "Sys") {
    CHECK_MESSAGE(are_bisimilar(Fixture(text).lts(process), lts), text, process);
}

}  // namespace

TEST_CASE("the meaning survives renaming bound names") {
    for_random_models(150, [](RandomModel& model, const Lts& lts) {
        check_means(text_of(model.statements()), lts);
        check_means(text_of(model.renamed()), lts);
    });
}

TEST_CASE("the meaning survives inlining definitions") {
    for_random_models(150, [](RandomModel& model, const Lts& lts) {
        check_means(text_of(model.inlined()), lts);
    });
}

TEST_CASE("the meaning survives unrelated declarations") {
    for_random_models(150, [](RandomModel& model, const Lts& lts) {
        check_means(model.unrelated() + text_of(model.statements()), lts);
    });
}

TEST_CASE("the meaning survives moving definitions to imported files") {
    Random random(0);
    for_random_models(150, [&](RandomModel& model, const Lts& lts) {
        std::array<std::string, 3> files;
        for (const std::string& statement : model.statements()) {
            files.at(random.below(files.size())) += statement + "\n";
        }
        const Folder folder;
        static_cast<void>(folder.file("inner.ccs", files[2]));
        const std::string outer = folder.file("outer.ccs", files[1] + "import \"inner.ccs\";");
        check_means("import " + in_quotes(outer) + ";\n" + files[0] + model.unrelated(), lts);
    });
}

TEST_CASE("witnesses, expansions and equations read back") {
    for_random_models(100, [](RandomModel& model, const Lts& lts) {
        const std::string text = model.unrelated() + text_of(model.statements());
        INFO(text);
        Fixture writer(text);
        Program& program = writer.program();
        const Process system = writer.term("Sys");

        Fixture reader(text);
        Answer result;
        verify(witness_of(program, {.left = system, .right = system}), reader.program(), result);
        CHECK_MESSAGE(result.verdict == Verdict::holds, joined(in_words(result).explanation, " "));

        Derivation steps = {{system, Law::given}};
        Expander(program, Expander::Purpose::reading).expand(steps, 2);
        for (const std::size_t step : {steps.size() / 3, 2 * steps.size() / 3, steps.size() - 1}) {
            check_means(text, lts, print(program.terms, steps[step].term));
        }
        const ClosedSystem equations = closed_system(program, system);
        check_means(as_text(equations), lts, equations.lines[0].name.text);
    });
}

TEST_CASE("every handshake on a restricted channel is among those that are inferred") {
    std::size_t handshakes = 0;
    for_random_models(300, [&](RandomModel& model, const Lts& /*lts*/) {
        Fixture fixture(text_of(model.statements()));
        Program& program = fixture.program();
        Terms& terms = program.terms;
        const Process system = fixture.term("Sys");
        const std::vector<Traffic> inferred = infer_traffic(program, {}, std::vector<Term>{system});
        Estimator estimator(terms, program.definitions);
        Estimator::Variables no_variables;
        Random random(0);
        Process state = system;
        for (int step = 0; step < 30 && contains(model.statements().back(), "Fifo"); ++step) {
            std::vector<Inference> derivations;
            const Moves moves = program.rules.ground(program.rules.moves(state, &derivations));
            if (moves.empty()) {
                break;
            }
            const Move& move = moves[random.below(moves.size())];
            state = program.unfolder.settle(move.target);
            const Participants who = participants(terms, derivations, move);
            if (!who.is_handshake || terms.payload(who.cause) == no_term) {
                continue;
            }
            ++handshakes;
            const Term channel = terms.part(who.cause, 0);
            const ValueSet value = estimator.values(terms.payload(who.cause), no_variables);
            for (const bool is_output : {false, true}) {
                const auto has_it = [&](const Endpoint& end) {
                    ValueSet more = end.values;
                    return end.is_output == is_output &&
                           end.indices == std::ssize(terms.parts(channel)) && !more.add(value);
                };
                CHECK(std::ranges::any_of(inferred, [&](const Traffic& traffic) {
                    return traffic.channel == terms.name(channel) &&
                           std::ranges::any_of(traffic.endpoints, has_it);
                }));
            }
        }
    });
    CHECK(handshakes > 100);
}

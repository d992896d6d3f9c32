#include "prover/prover.hpp"

#include <algorithm>

#include "algebra/equations.hpp"
#include "base/text.hpp"
#include "render/steps/typeset.hpp"
#include "support/proofs.hpp"
#include "support/random_model.hpp"
#include "workspace/proofs/proving.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

constexpr std::array signs = {" ~ ", " == ", " ~~ "};

/// There is a proof exactly when the query holds, and it passes as text, with or without reasons.
bool agrees(const std::string& model, const std::string& query, bool also_bare) {
    INFO(model, "\n", query);
    const Verdict verdict =
        Fixture(model, {.max_states = 150}, {.engine = "explicit"}).check(query).verdict;
    if (verdict != Verdict::holds && verdict != Verdict::fails) {
        return false;
    }
    const std::optional<std::string> proof = proof_text(model, query, {.longest = 100'000});
    REQUIRE(proof.has_value() == (verdict == Verdict::holds));
    if (proof) {
        INFO(*proof);
        const Marked marked(model, *proof);
        REQUIRE_MESSAGE(marked.marking.is_correct, marked.report);
        const Marked bare(model, also_bare ? without_reasons(*proof) : "0 = 0");
        REQUIRE_MESSAGE(bare.marking.is_correct, bare.report);
    }
    return proof.has_value();
}

/// The model with the equations of a process, whose first is `Copy`.
std::string with_copy(const std::string& model, const std::string& process) {
    Fixture fixture(model, {.max_states = 150});
    try {
        ClosedSystem system = closed_system(fixture.program(), fixture.term(process));
        system.symbols.clear();
        return model + as_text(system) + "Copy = " + system.lines[0].name.text + ";";
    } catch (const Failure&) {
        return model + "Copy = 0;";
    }
}

std::size_t lines_in(const std::string& text) {
    return std::ranges::count(text, '\n');
}

/// A term in which P and Q stand under prefixes, sums and `rec`, and perhaps static operators.
std::string open_term(Random& random, int depth, bool is_static, bool has_self = false,
                      bool is_guarded = false) {
    const auto inner = [&](bool guards) {
        return open_term(random, depth - 1, is_static, has_self, is_guarded || guards);
    };
    switch (depth == 0 ? 0 : random.below(is_static ? 9 : 7)) {
        case 0: return random.pick({"P", "Q", "P", has_self && is_guarded ? "X" : "0"});
        case 1:
        case 2: {
            const std::string first = inner(false);
            return "(" + first + " + " + inner(false) + ")";
        }
        case 3: return "rec X. " + open_term(random, depth - 1, false, true);
        case 7: return "(" + inner(false) + random.pick({" | P)", " | 0)", " | 'a.0)"});
        case 8: return "(" + inner(false) + random.pick({") \\ {a}", ")[b/a]"});
        default: {
            const std::string action = random.pick({"tau.", "tau.", "a."});
            return action + inner(true);
        }
    }
}

}  // namespace

TEST_CASE("random systems with cycles have a proof exactly when they are related") {
    int proved = 0;
    for (unsigned seed = 0; seed < seeds(300); ++seed) {
        Random random(seed);
        const Lts left = random.lts(seed % 5 == 0 ? 14 : 6);
        const std::string model = as_model(left, "L") + as_model(random.mutated(left), "R");
        CAPTURE(seed);
        for (const char* const sign : signs) {
            proved += agrees(model, std::string("L") + sign + "R", seed % 2 == 0) ? 1 : 0;
        }
    }
    CHECK(proved > 200);
}

TEST_CASE("so have random networks with values") {
    int proved = 0;
    for (unsigned seed = 0; seed < seeds(150); ++seed) {
        Random random(seed);
        const std::string definitions = random.definitions();
        const std::string left = random.network(1 + random.below(3));
        const std::string right =
            random.pick({"Copy", "tau.Copy", "Copy + tau.Copy", random.network(1)});
        CAPTURE(seed);
        proved +=
            agrees(with_copy(definitions, left), left + signs.at(seed % 3) + right, seed % 2 == 0)
                ? 1
                : 0;
    }
    for (unsigned seed = 0; seed < seeds(60); ++seed) {
        const std::string model = joined(RandomModel(seed).statements(), "\n");
        CAPTURE(seed);
        proved += agrees(with_copy(model, "Sys"), std::string("Sys") + signs.at(seed % 3) + "Copy",
                         seed % 2 == 0)
                      ? 1
                      : 0;
    }
    CHECK(proved > 70);
}

TEST_CASE("a law with variables holds for random instances, or has an instance that fails") {
    std::map<Verdict, int> counts;
    for (unsigned seed = 0; seed < seeds(400); ++seed) {
        Random random(seed);
        const bool is_static = seed % 4 == 0;
        const std::string left = open_term(random, 3, is_static);
        const std::string other = open_term(random, 2, is_static);
        const std::string claim =
            left + signs.at(seed % 3) +
            random.pick({other, left + " + " + other, "tau." + left + " + " + other});
        INFO(seed, ": ", claim);
        Fixture model;
        Answer answer;
        const bool is_proved =
            prove_query(model.program(), "forall P, Q: " + claim, {}, answer).has_value();
        ++counts[answer.verdict];
        REQUIRE((is_static || answer.verdict != Verdict::unknown));
        REQUIRE((answer.verdict != Verdict::fails || !answer.formula.empty()));
        if (is_proved) {
            const std::string p = random.process(2);
            REQUIRE(Fixture("P = " + p + "; Q = " + random.process(2) + ";").holds(claim));
            const Marked marked("", proof_text("", "forall P, Q: " + claim).value());
            REQUIRE_MESSAGE(marked.marking.is_correct, marked.report);
        }
    }
    CHECK(counts[Verdict::holds] > 30);
    CHECK(counts[Verdict::fails] > 100);
}

TEST_CASE("the book's protocols have proofs that can be read") {
    const std::string abp = read_file(source_path("examples/abp.ccs"));
    const std::string peterson = read_file(source_path("examples/peterson.ccs"));
    for (const auto& [model, theorem, lines] :
         {std::tuple(abp, "SYST_AB == C", 150U), std::tuple(abp, "SYST ~~ C", 800U),
          std::tuple(peterson, "Peterson ~~ R", 500U)}) {
        const std::string proof = proof_text(model, theorem).value();
        CHECK(lines_in(proof) <= lines);
        CHECK(Marked(model, proof).marking.is_correct);
        CHECK(Marked(model, without_reasons(proof)).marking.is_correct);
    }
}

TEST_CASE("data stays symbolic, so a proof does not grow with its domain") {
    std::string abp = read_file(source_path("examples/abp.ccs"));
    const std::string small = proof_text(abp, "SYST_AB == C").value();
    CHECK_CONTAINS(small, "let X1(x) = A'(x, 1) | B(1)\n");
    CHECK(proof_text(abp.replace(abp.find("{d0, d1}"), 8, "0..19"), "SYST_AB == C") == small);
    const std::string buffers =
        "Cell = put?x:0..2.get!x.Cell; Two = (Cell[m/get] | Cell[m/put]) \\ {m};"
        "E = put?x:0..2.H(x); H(x) = get!x.E + put?y:0..2.get!x.H(y);";
    CHECK_CONTAINS(proof_text(buffers, "Two ~~ E").value(), "let X3(x2, x) = ");
    CHECK(agrees(buffers, "Two ~~ E", true));
    CHECK(agrees(buffers + "F(x) = (get!x.Cell)[m/put] | Cell[m/get];",
                 "forall x in 0..2: F(x) \\ {m} ~~ H(x)", true));
}

TEST_CASE("a proof that is too long is a limit") {
    const std::string model = "P(n) = a.P((n + 1) % 50); Q = a.Q;";
    CHECK(proof_text(model, "P(0) ~ Q"));
    CHECK_THROWS_AS(proof_text(model, "P(0) ~ Q", {.longest = 20}), LimitError);
}

TEST_CASE("a false law gets an instance, even where that takes a communication") {
    const auto refutation = [](const std::string& law) {
        Fixture model;
        Answer answer;
        CHECK_FALSE(prove_query(model.program(), law, {}, answer));
        return answer_text(answer, true);
    };
    CHECK_CONTAINS(refutation("forall P, Q: a.(P + Q) == a.P + a.Q"), "For P = p.0 and Q = q.0:");
    CHECK_CONTAINS(refutation("forall P, Q: (P | Q) \\ {a} ~~ P \\ {a} | Q \\ {a}"), "fails ");
    CHECK_CONTAINS(refutation("forall P: P \\ {a} ~ P"), "For P = a.0:");
    CHECK_CONTAINS(refutation("forall P: p.0 + P == P"), "For P = p'.0:");
    CHECK_CONTAINS(refutation("forall P, Q: (P | Q)[a/b, b/a] ~ P[a/b, b/a] | Q[a/b, b/a]"),
                   "unknown ");
}

TEST_CASE("guarded inputs and case have proofs") {
    const std::string model =
        "type M = {k(0..1), nak}; G = c?1 when false.0; B(n) = c?1 when n < 1.B(n + 1);"
        "P(x) = a.P(case nak of { y:M => x, _ => 1 }); Z = a.Z;"
        "R = c?m:M when m != nak.case m of { k(b) => d!b.R }; S = c?k(b:0..1).d!b.S;";
    for (const std::string query :
         {"G == 0", "G[tau/c] == 0", "B(0) == c?1.0", "P(0) == Z", "R == S"}) {
        CHECK(agrees(model, query, true));
    }
}

#include "kernel/kernel.hpp"

#include "algebra/expander.hpp"
#include "render/steps/proof_text.hpp"
#include "support/proofs.hpp"
#include "support/random.hpp"
#include "terms/print.hpp"
#include "workspace/answering.hpp"
#include "workspace/proofs/reader.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

/// The text with one word changed, or one line dropped.
std::string damaged(Random& random, std::string text) {
    const std::size_t from = text.find('\n') + random.below(text.size() - text.find('\n'));
    if (random.one_in(5)) {
        const std::size_t start = text.find('\n', from);
        return text.erase(start, text.find('\n', start + 1) - start);
    }
    const auto [old, fresh] =
        std::to_array<std::pair<std::string_view, std::string_view>>({{"tau.", ""},
                                                                      {"tau.", "a."},
                                                                      {"a.", "b."},
                                                                      {"b.", "tau."},
                                                                      {".L", ".tau.L"},
                                                                      {"= ", "= tau."},
                                                                      {"= ", "= c.0 + "},
                                                                      {"~~ ", "= "}})
            .at(random.below(8));
    const std::size_t at = text.find(old, from);
    return at == std::string::npos ? text : text.replace(at, old.size(), fresh);
}

bool is_true(Program& program, Process left, Process right, Relation relation) {
    Answer result;
    answer(program, {.left = left, .right = right, .relation = relation}, {.wants_evidence = false},
           result);
    return result.verdict == Verdict::holds;
}

}  // namespace

TEST_CASE("an expansion has the moves that the rules give") {
    for (unsigned seed = 0; seed < seeds(400); ++seed) {
        Random random(seed);
        Fixture model(random.definitions());
        Program& program = model.program();
        const Process process = model.term(random.network(1 + random.below(4)));
        const auto as_set = [&](const Moves& moves) {
            std::set<std::pair<Action, Process>> set;
            for (const Move& move : program.rules.ground(moves)) {
                set.emplace(move.action, program.unfolder.settle(move.target));
            }
            return set;
        };
        Moves expanded;
        Expansion expansion(program);
        for (const Expansion::Summand& each : expansion.of(process)) {
            expanded.push_back(
                {program.terms.action(each.term), program.terms.continuation(each.term)});
        }
        CAPTURE(seed);
        REQUIRE(as_set(expanded) == as_set(program.rules.moves(process)));
    }
}

TEST_CASE("every derivation of the expander passes as text, in big steps and in small") {
    for (unsigned seed = 0; seed < seeds(200); ++seed) {
        Random random(seed);
        const std::string definitions = random.definitions();
        Fixture model(definitions);
        Derivation steps = {{model.term(random.network(1 + random.below(3))), Law::given}};
        Expander expander(model.program(), Expander::Purpose::reading,
                          seed % 2 == 0 ? Expander::Grain::big : Expander::Grain::small);
        expander.expand(steps, 1 + random.below(2));
        expander.tidy(steps);
        const std::string text = as_text(model.program().terms, Proof{.parts = {steps}});
        const Marked marked(definitions, text);
        REQUIRE_MESSAGE(marked.marking.is_correct, seed, definitions, "\n", text, marked.report);
    }
}

TEST_CASE("a damaged proof is rejected, unless all that it says is still true") {
    int rejected = 0;
    for (unsigned seed = 0; seed < seeds(200); ++seed) {
        Random random(seed);
        const Lts left = random.lts(6);
        const std::string model = as_model(left, "L") + as_model(random.mutated(left), "R");
        const std::optional<std::string> whole =
            proof_text(model, seed % 2 == 0 ? "L ~~ R" : "L == R");
        for (int round = 0; whole && round < 10; ++round) {
            const std::string text =
                damaged(random, round % 2 == 0 ? *whole : without_reasons(*whole));
            INFO(model, "\n", text);
            Fixture fresh(model);
            Proof proof;
            try {
                ProofReader(fresh.program()).read("p.txt", text, proof);
            } catch (const InputError&) {
                continue;
            }
            if (!Kernel(fresh.program()).check(proof).accepts()) {
                ++rejected;
                continue;
            }
            for (const Proof::Part& part : proof.parts) {
                const auto* const steps = std::get_if<Derivation>(&part);
                for (std::size_t at = 1; steps != nullptr && at < steps->size(); ++at) {
                    REQUIRE(is_true(fresh.program(), (*steps)[at - 1].term, (*steps)[at].term,
                                    (*steps)[at].sign));
                }
            }
        }
    }
    CHECK(rejected > 200);
}

TEST_CASE("the law behind a step is found, in either direction and in any order of summands") {
    const std::string model =
        "A = a.A; T = tau.T + a.A; U = tau.V + a.0; V = tau.U + b.0; set L = {b, a};";
    for (const auto& [left, right, law] : std::to_array<std::array<std::string, 3>>({
             {"a.0 + (b.0 + c.0)", "c.0 + a.0 + b.0", "laws 1 and 2"},
             {"a.0 | (b.0 | A)", "A | b.0 | a.0", "| is commutative and associative"},
             {"A \\ L", "A \\ {a, b}", "laws 1 and 2"},
             {"c.(A + b.0 + A)", "c.(b.0 + A)", "law 3"},
             {"(0 + A) | b.0", "A | b.0", "law 4"},
             {"b.0 + tau.(A + b.0) + c.0 + A", "c.0 + tau.(b.0 + A)", "law 5"},
             {"c?x:0..1.tau.d!x.0", "c?y:0..1.d!y.0", "law 6"},
             {"rec X. a.tau.X", "rec Y. a.Y", "law 6"},
             {"a.A + a.(tau.A + b.0)", "a.(b.0 + tau.A)", "law 7"},
             {"c?x.(d!x.0 + tau.A) + c?y.A", "c?x.(d!x.0 + tau.A)", "law 7"},
             {"(a.0 + b.0 + A) \\ L", "A \\ L + (b.0 + a.0) \\ L", "law 9"},
             {"(c.A) \\ L + (a.A) \\ L", "0 + c.A \\ L", "law 10"},
             {"(a.A)[b/a]", "b.A[b/a]", "law 13"},
             {"A | 0", "A", "0 | P = P"},
             {"sum i in 0..1: c!i.0", "c!1.0 + c!0.0", "evaluation of if, sum or par"},
             {"c?x:0..1.d!x.0", "c?1.d!1.0 + c?0.d!0.0", "an input is the sum over its values"},
             {"b.A + T", "b.a.A + a.A + tau.T", "definition"},
             {"(A | 'a.b.0) \\ {a}", "tau.(b.0 | A) \\ {a}", "expansion theorem"},
             {"T", "tau.a.A", "silent loop"},
             {"c.U", "c.tau.(b.0 + a.0)", "silent loop"},
             {"rec X. (tau.X + a.X)", "rec X. tau.a.X", "silent loop"},
             {"rec X. (tau.(X + a.0) + b.X)", "rec X. (tau.X + a.0 + b.X)", "silent loop"},
             {"c.(A | tau.T)", "c.(A | T)", "a.(P | tau.Q) = a.(P | Q)"},
         })) {
        CHECK(Marked(model, left + "\n= " + right).laws() == law);
        CHECK(Marked(model, right + "\n= " + left + " { " + law + " }").marking.is_correct);
    }
}

TEST_CASE("a step is false, a leap, or by another law") {
    CHECK(Marked("", "tau.a.0 = a.0").faults() == "false");
    CHECK_CONTAINS(Marked("", "a.(b.0 + c.0) = a.b.0 + a.c.0").report, "Formula: ");
    CHECK(Marked("", "tau.a.0 ~~ a.0").laws() == "tau.P ~~ P");
    CHECK(Marked("", "b.0 + tau.a.0 ~~ b.0 + a.0").faults() == "false");
    CHECK(Marked("", "a.tau.0 ~ a.0").faults() == "false");
    CHECK(Marked("", "a.tau.0 = a.0 { law 5 }").faults() == "wrong law");
    CHECK(Marked("", "a.0 + b.0 = b.0 + a.0 { law 6 }").faults() == "wrong law");
    CHECK(Marked("", "c?x.tau.0 = c?x.b.0").faults() == "undecided");
    CHECK(Marked("", "forall P, Q: P + tau.(P + Q) = tau.(P + Q) { law 5 }").faults() == "leap");
    CHECK(Marked("", "forall P, Q: P + tau.Q = tau.Q").faults() == "false");
    CHECK_CONTAINS(Marked("", "let x in 0..2 c!x.0 = c!(x * x).0").report, "For x = 2:");
    const Marked leap("A = a.A;", "b.tau.(A + A)\n= b.A\n= b.a.A");
    CHECK(leap.faults() == "leap");
    CHECK_CONTAINS(leap.report, "p.txt:2:3");
    CHECK_CONTAINS(leap.report, "{ law 6: a.tau.P = a.P }\n    b.(A + A)\n  =   { law 3");
}

TEST_CASE("the side conditions of the rules for recursion are checked") {
    const std::string model =
        "P = a.P; Q = a.a.Q; A = tau.A + a.0; B = tau.(a.0 + b.0); F = a.(F | b.0); G = a.(G | "
        "b.0);";
    CHECK(Marked(model, "P = a.P = a.a.P\nP = Q").laws() ==
          "definition; definition; unique solution");
    CHECK_CONTAINS(Marked(model, "P = Q { unique solution }").report, "that takes Q = a.Q");
    // B solves the equation of A, which is not guarded.
    const std::string solves =
        "tau.B + a.0 = tau.tau.(a.0 + b.0) + a.0 = tau.(a.0 + b.0) + a.0 = tau.(a.0 + b.0) + a.0 + "
        "a.0 + b.0"
        "= tau.(a.0 + b.0) + a.0 + b.0 = tau.(a.0 + b.0) = B\n";
    CHECK(Marked(model, solves).marking.is_correct);
    CHECK_CONTAINS(Marked(model, solves + "A = B { unique solution }").report,
                   "false, and the equation of A is not guarded");
    CHECK(Marked(model, solves + "B = tau.a.0 { silent loop }").faults() == "false");
    // F and G stand under a composition.
    CHECK_FALSE(
        Marked("F = a.(F | 0); G = a.(G | 0);", "F = G { unique solution }").marking.is_correct);
    // Weak bisimilarity is not kept by a sum, nor enough for a unique solution.
    CHECK(Marked("", "tau.a.0 ~~ a.0\ntau.a.0 + b.0 ~~ a.0 + b.0 { equation }").faults() ==
          "false");
    CHECK(Marked("T = tau.T; N = tau.tau.N;", "T = tau.T = tau.tau.T\nT ~ N").marking.is_correct);
}

TEST_CASE("a derivation may use a rule for recursion on its own first term, and go on") {
    const std::string model = "P = a.P; Q = a.a.Q; L = tau.L + a.0; M = tau.a.M;";
    CHECK(Marked(model, "L = tau.L + a.0 = tau.a.0 ~~ a.0").laws() ==
          "definition; silent loop; tau.P ~~ P");
    CHECK(Marked(model, "P = a.P = a.a.P = Q { unique solution } = a.a.Q").marking.is_correct);
    CHECK(
        Marked(model, "tau.P = tau.a.P = tau.a.tau.P\nM = tau.P { UFI } ~~ P").marking.is_correct);
    CHECK_CONTAINS(Marked(model, "M = tau.a.M ~~ a.M\nM ~~ P { unique solution }").report,
                   "has a ~~ step");
    CHECK(Marked(model, "L ~~ tau.L + a.0 ~ tau.a.0").faults() == "false");
    CHECK(Marked("", "tau.a.0 ~~ a.0 = tau.a.0").faults() == "false");
    CHECK(Marked("", "a.tau.0 = a.0 { idempotence }").faults() == "wrong law");
    CHECK_CONTAINS(Marked("", "a.tau.0 = a.0 { obvious }").report, "'obvious' names no law");
}

TEST_CASE("an inner variable is not taken for an outer one") {
    for (const char* const proof :
         {"rec X. a.rec Y. b.X = rec X. a.rec Y. b.Y",
          "i?z:0..1.c?y:0..1.e!y.0 = i?z:0..1.c?y:0..1.e!z.0",
          "sum i in 0..1: sum j in 2..3: c!i.0 = sum i in 0..1: sum j in 2..3: c!j.0"}) {
        CHECK(Marked("", proof).faults() == "false");
    }
}

TEST_CASE("an expression that may be a domain is not taken for one value") {
    const std::string model = "type D = 0..1; type E = 1..0; fun below(n) = (0..n - 1);";
    for (const char* const proof :
         {"i?y:D.(c!below(y).a.0)[tau/c] = i?y:D.tau.a.0[tau/c]",
          "i?y:D.(b.0 + c[below(y)].0 | 'c[below(y)].0) = i?y:D.(b.0 + c[below(y)].'c[below(y)].0 "
          "+ 'c[below(y)].c[below(y)].0 + tau.0)",
          "let d = D: (c!d.0 | c?x.e!x.e!x.0) \\ {c} = let d = D: tau.(e!d.e!d.0) \\ {c}",
          "sum d in [E]: (c!d.a.0)[tau/c] = sum d in [E]: tau.(a.0)[tau/c]"}) {
        CHECK(Marked(model, proof).faults() == "false");
    }
    CHECK(Marked(model, "sum d in D: (c!d.a.0)[tau/c] = sum d in D: tau.(a.0)[tau/c]").laws() ==
          "law 13");
}

TEST_CASE("a theorem means what it does as a query, whatever follows it") {
    for (const char* const proof :
         {"let x in 0..1 prove c!x.0 == c!0.0 let x in {0} c!x.0 = c!0.0",
          "prove (c!1.0 | c?v.a.0) \\ {c} == 0 let u in {v}\n(c!1.0 | c?v.a.0) \\ {c} = 0"}) {
        CHECK_CONTAINS(Marked("", proof).report, "not complete");
    }
    CHECK_THROWS_AS(Marked("", "let x in 1..0 a.0 = c!x.0 = b.0"), InputError);
}

TEST_CASE("a proof must reach its theorem") {
    CHECK_CONTAINS(Marked("", "prove a.tau.0 ~ a.0\na.tau.0 = a.0").report, "rests on a tau law");
    CHECK(Marked("", "prove a.tau.0 + 0 = a.0\na.tau.0 + 0 = a.tau.0\na.0 = a.tau.0")
              .marking.is_correct);
    for (const char* const proof :
         {"prove a.tau.0 + 0 == a.0\na.tau.0 + 0 = a.tau.0", "prove a.tau.0 ~ a.0\na.tau.0 = a.0",
          "prove tau.0 == 0\ntau.0 ~~ 0",
          "prove forall x in 0..1: c!x.0 == c!0.0\nc!0.0 = c!0.0"}) {
        const Marked marked("", proof);
        CHECK((!marked.marking.is_correct && marked.faults().empty()));
    }
}

TEST_CASE("a proof reads as the book and students write it") {
    CHECK(Marked("", "forall P, Q: P + 0 = P\n(P + Q) + Q = P + Q").laws() == "law 4; law 3");
    CHECK(Marked("", "a.τ.0 ≈ {by the second tau law} ≈ a.0\nProved in 1 step.").laws() == "law 6");
    CHECK(
        Marked("", "a.tau.0 + 0 == 0 + a.0 { Laws 1, 2 and 6 } = { (4) } a.0;").marking.is_correct);
    CHECK(Marked("", "a.tau.0 + 0 = a.0 { laws 4 and 6 }").faults() == "leap");
}

TEST_CASE("a mistake in a proof's text is an error at its place") {
    const auto error = [](const std::string& proof) {
        try {
            return Marked("A = a.A;", proof).report;
        } catch (const InputError& mistake) {
            return words_of(mistake);
        }
    };
    CHECK_CONTAINS(error("A\n= a.B"), "p.txt:2:5: error: 'B' is not defined");
    CHECK_CONTAINS(error("A\n= a.A { law 14 }"), "numbered 1 to 13");
    CHECK_CONTAINS(error("A\n= a.A { definition"), "expected '}'");
    CHECK_CONTAINS(error("A\na.A\n= A"), "p.txt:1:1: error: no step follows");
    CHECK_CONTAINS(error("= A"), "needs a term before it");
    CHECK_CONTAINS(error("// nothing"), "no derivation");
    CHECK_CONTAINS(error("let A = 0 A = 0"), "defined twice");
    CHECK_CONTAINS(error("let X = X + a.0 X = X"), "unguarded");
    CHECK_CONTAINS(error("let x in 0..1 let X = c!x.0 X = 0"), "'x' is not defined");
    CHECK_CONTAINS(error("prove A <=[sim] A"), "only ==, ~~ and ~");
}

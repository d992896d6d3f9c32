#include "algebra/expander.hpp"

#include "algebra/equations.hpp"
#include "render/steps/typeset.hpp"
#include "support/fixture.hpp"
#include "support/random.hpp"
#include "terms/print.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

bool is_expanded(const Terms& terms, Process process, int depth) {
    return depth == 0 || std::ranges::all_of(summands(terms, process), [&](Process each) {
               return terms.kind(each) == Kind::prefix &&
                      is_expanded(terms, terms.continuation(each), depth - 1);
           });
}

std::string expanded(Fixture& model, const std::string& process, std::size_t depth) {
    Derivation derivation = {{model.term(process), Law::given}};
    Expander(model.program(), Expander::Purpose::reading).expand(derivation, depth);
    return print(model.program().terms, derivation.back().term);
}

}  // namespace

TEST_CASE("an expansion is as deep as asked, and strongly bisimilar once printed and read back") {
    for (unsigned seed = 0; seed < 300; ++seed) {
        Random random(seed);
        Fixture model(random.definitions(), {.max_states = 20'000});
        const std::string process = random.network(1 + random.below(3));
        const int depth = 1 + static_cast<int>(random.below(3));
        const std::string text = expanded(model, process, depth);
        CAPTURE(seed);
        REQUIRE(is_expanded(model.program().terms, model.term(text), depth));
        REQUIRE(model.check(process + " ~ " + text).verdict != Verdict::fails);
    }
}

TEST_CASE("every law that is offered, and tidying, keep the congruence") {
    for (unsigned seed = 0; seed < 150; ++seed) {
        Random random(seed);
        const std::string definitions = random.definitions();
        Fixture model(definitions);
        Fixture judge(definitions, {.max_states = 20'000});
        const std::string process = random.network(1 + random.below(2));
        Expander expander(model.program(), Expander::Purpose::reading);
        Derivation steps = {{model.term(process), Law::given}};
        for (int step = 0; step < 10; ++step) {
            if (const auto options = expander.options(steps.back().term); !options.empty()) {
                steps.push_back(options[random.below(options.size())].result);
            }
        }
        expander.tidy(steps);
        CAPTURE(seed);
        const Result result =
            judge.check(process + " == " + print(model.program().terms, steps.back().term));
        REQUIRE((result.verdict == Verdict::holds || result.verdict == Verdict::unknown));
    }
}

TEST_CASE("the book's expansion of SYST is carried out, with its input symbolic") {
    Fixture model(read_file(source_path("examples/abp.ccs")));
    CHECK(expanded(model, "SYST", 1)
              .starts_with("inC?x:Data.(S'(x, 1) | M1 | M2 | R(1)) \\ Media + tau.(S(1) | M1 | "));
    CHECK(model.holds("SYST ~ " + expanded(model, "SYST", 7)));
}

TEST_CASE("an input does not capture a variable of its neighbour") {
    Fixture model;
    const std::string process = "a?x:Bool.(b?x:Bool.c!x.0 | d!x.0)";
    CHECK_CONTAINS(expanded(model, process, 2), "b?x':Bool.(c!x'.0 | d!x.0)");
    CHECK(model.holds(process + " ~ " + expanded(model, process, 4)));
    CHECK(expanded(model, "a?x.if x then (b.0 | c.0)", 3) == "a?x.if x then (b.0 | c.0)");
}

TEST_CASE("the closed system loads by itself and beside its model") {
    const std::string abp = read_file(source_path("examples/abp.ccs"));
    Fixture model(abp + "X3 = 0;");
    const ClosedSystem system = closed_system(model.program(), model.term("SYST"));
    CHECK(Fixture(as_text(system)).lts(system.lines[0].name.text).size() == system.lines.size());
    CHECK(Fixture(abp + "X3 = 0;" + as_text(system)).holds("SYST ~ " + system.lines[0].name.text));
}

#include <fmt/format.h>

#include "support/fixture.hpp"
#include "support/random.hpp"
#include "terms/print.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

struct Instance {
    explicit Instance(unsigned seed) : random(seed), model(random.definitions()) {
        for (std::string* process : {&p, &q, &r}) {
            *process = "(" + random.process(3, {"A", "B"}) + ")";
        }
        action = random.pick({"tau", "a", "'a", "b", "'c"});
    }
    bool holds(const char* query) {
        return model.holds(fmt::format(fmt::runtime(query), fmt::arg("P", p), fmt::arg("Q", q),
                                       fmt::arg("R", r), fmt::arg("x", action)));
    }

    Random random;
    Fixture model;
    std::string p, q, r, action;
};

struct Summand {
    std::string action;
    std::string rest;
};

/// The right-hand side of the expansion theorem, and the composition that it expands.
std::string expansion_law(const std::vector<Summand>& left, const std::vector<Summand>& right,
                          const char* relation) {
    const auto sum = [](const std::vector<Summand>& summands) {
        std::string text = "(0";
        for (const Summand& each : summands) {
            text += fmt::format(" + {}.{}", each.action, each.rest);
        }
        return text + ")";
    };
    std::vector<Summand> expanded;
    for (const Summand& one : left) {
        expanded.push_back({one.action, fmt::format("({} | {})", one.rest, sum(right))});
        for (const Summand& other : right) {
            if ("'" + one.action == other.action || one.action == "'" + other.action) {
                expanded.push_back({"tau", fmt::format("({} | {})", one.rest, other.rest)});
            } else if (one.action.starts_with("v!") && other.action.starts_with("v?")) {
                expanded.push_back({"tau", fmt::format("({} | sum x in {{{}}}: {})", one.rest,
                                                       one.action.substr(2), other.rest)});
            }
        }
    }
    for (const Summand& other : right) {
        expanded.push_back({other.action, fmt::format("({} | {})", sum(left), other.rest)});
    }
    return fmt::format("{} | {} {} {}", sum(left), sum(right), relation, sum(expanded));
}

}  // namespace

TEST_CASE("the 13 laws hold on random terms") {
    for (unsigned seed = 0; seed < 100; ++seed) {
        Instance laws(seed);
        for (const char* law :
             {"{P} + {Q} == {Q} + {P}", "({P} + {Q}) + {R} == {P} + ({Q} + {R})",
              "{P} + {P} == {P}", "{P} + 0 == {P}", "{P} + tau.{P} == tau.{P}",
              "{x}.tau.{P} == {x}.{P}", "{x}.({P} + tau.{Q}) == {x}.({P} + tau.{Q}) + {x}.{Q}",
              "0 \\ {{a}} == 0", "({P} + {Q}) \\ {{a}} == {P} \\ {{a}} + {Q} \\ {{a}}",
              "(a.{P} + 'a.{Q}) \\ {{a}} == 0", "({x}.{P}) \\ {{d}} == {x}.({P} \\ {{d}})",
              "(b.{P}) \\ {{a}} == b.({P} \\ {{a}})", "0[b/a] == 0",
              "({P} + {Q})[b/a] == {P}[b/a] + {Q}[b/a]", "('a.{P})[b/a] == 'b.({P}[b/a])",
              "0 | {P} == {P}"}) {
            CHECK_MESSAGE(laws.holds(law), law, " with seed ", seed);
        }
    }
}

TEST_CASE("the expansion theorems hold on random sums, with and without values") {
    for (unsigned seed = 0; seed < 100; ++seed) {
        Random random(seed);
        Fixture model(random.definitions());
        std::vector<Summand> left(random.below(3));
        std::vector<Summand> right(random.below(3));
        for (Summand& each : left) {
            each = {random.pick({"tau", "a", "'a", "'b", "v!0", "v!1"}), random.process(2, {"A"})};
        }
        for (Summand& each : right) {
            each.action = random.pick({"tau", "a", "'a", "b", "v?x:0..1", "v?x:0..1"});
            each.rest = random.value_process(2, each.action.starts_with("v?"));
        }
        for (const char* relation : {"~", "~~", "=="}) {
            const std::string law = expansion_law(left, right, relation);
            CHECK_MESSAGE(model.holds(law), law);
        }
    }
}

TEST_CASE("Theorems 3 and 4 hold on random terms") {
    int congruent = 0;
    int only_bisimilar = 0;
    for (unsigned seed = 0; seed < 300; ++seed) {
        Instance terms(seed);
        if (seed % 2 == 0) {
            terms.q = terms.random.pick({"(tau." + terms.p + ")", "(" + terms.p + " | tau.0)",
                                         "(" + terms.p + " + " + terms.p + ")"});
        }
        CAPTURE(seed);
        const bool are_congruent = terms.holds("{P} == {Q}");
        const bool are_bisimilar = terms.holds("{P} ~~ {Q}");
        CHECK(are_bisimilar ==
              (are_congruent || terms.holds("{P} == tau.{Q}") || terms.holds("tau.{P} == {Q}")));
        congruent += are_congruent ? 1 : 0;
        only_bisimilar += are_bisimilar && !are_congruent ? 1 : 0;
        for (const char* context :
             {"{x}.{P} == {x}.{Q}", "{P} + {R} == {Q} + {R}", "{P} | {R} == {Q} | {R}",
              "{P} \\ {{a}} == {Q} \\ {{a}}", "{P}[b/a] == {Q}[b/a]"}) {
            CHECK((!are_congruent || terms.holds(context)));
        }
    }
    CHECK(congruent > 30);
    CHECK(only_bisimilar > 30);
}

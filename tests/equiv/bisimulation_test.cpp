#include "equiv/bisimulation.hpp"

#include <fmt/core.h>

#include "equiv/colours.hpp"
#include "equiv/implied_edges.hpp"
#include "equiv/refine.hpp"
#include "equiv/weak_splitters.hpp"
#include "support/fixture.hpp"
#include "support/naive.hpp"
#include "support/random.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

constexpr std::array bisimilarities = {Relation::strong,     Relation::div_branching,
                                       Relation::branching,  Relation::div_weak,
                                       Relation::congruence, Relation::weak};

bool agree(const Partition& partition, const Matrix& related) {
    for (std::size_t p = 0; p < related.size(); ++p) {
        for (std::size_t q = 0; q < related.size(); ++q) {
            if (related[p][q] != (partition.class_of[p] == partition.class_of[q])) {
                return false;
            }
        }
    }
    return true;
}

Lts chain_with(std::size_t length, const std::function<std::string(std::size_t)>& more_edges) {
    std::string text = fmt::format("des (0, 0, {})\n", 3 * length + 3);
    for (std::size_t at = 0; at < length; ++at) {
        text += fmt::format("({}, a, {})\n{}", at, at + 1, more_edges(at));
    }
    return parse_aut(text);
}

}  // namespace

TEST_CASE("each relation agrees with its naive fixpoint on all pairs") {
    Budget budget(system_host());
    for (unsigned seed = 0; seed < 500; ++seed) {
        Random random(seed);
        const Lts lts = random.lts(seed % 10 == 0 ? 40 : 10);
        for (const Relation relation : bisimilarities) {
            REQUIRE_MESSAGE(agree(classes_of(lts, relation, budget), naive_relation(lts, relation)),
                            std::string(name_of(relation)), " with seed ", seed);
        }
        REQUIRE(agree(refine({lts, Observation::strong}, budget, strong_colours(lts, budget)),
                      naive_relation(lts, Relation::strong)));
    }
}

TEST_CASE("refining by splitters agrees with the naive fixpoint") {
    Budget budget(system_host());
    for (unsigned seed = 0; seed < 400; ++seed) {
        Random random(seed);
        const Lts lts =
            reduce(random.lts(seed % 10 == 0 ? 40 : 12), Relation::div_branching, budget).lts;
        for (const Relation relation : {Relation::weak, Relation::div_weak}) {
            REQUIRE(agree(refine_by_splitters({lts, Observation::weak, sees_divergence(relation)},
                                              Array<std::uint32_t>(lts.size(), 0), budget),
                          naive_relation(lts, relation)));
        }
    }
}

TEST_CASE("weak minimisation of long silent paths takes quadratic work") {
    constexpr std::size_t length = 1000;
    Budget budget(system_host());
    const Lts ladder = chain_with(
        length, [](std::size_t at) { return fmt::format("({}, tau, {})\n", at, at + 1); });
    CHECK(minimize(ladder, Relation::weak, budget).lts.size() == length + 1);
    CHECK(budget.work() < 5 * length * length);
}

// A long tail makes the sweeps idle, so that the worklist takes over before the rest is refined.
TEST_CASE("the worklist agrees with the naive fixpoint") {
    Budget budget(system_host());
    for (unsigned seed = 0; seed < 150; ++seed) {
        Random random(seed);
        const Lts core = random.lts(12);
        // Every state of two copies of the core can do c into a chain, at a random depth.
        constexpr std::size_t length = 300;
        std::vector<std::size_t> depths;
        std::string edges;
        std::string small;
        for (State state; state < core.size(); ++state) {
            const std::size_t id = length + 1 + state;
            const std::size_t depth = random.below(3);
            edges += depth == 0 ? "" : fmt::format("({}, d, {})\n", id, 40 * depth);
            small += depth == 0
                         ? ""
                         : fmt::format("({}, d{}, {})\n", id - length - 1, depth, core.size());
            for (const Edge& edge : core.out(state)) {
                edges += fmt::format("({}, {}, {})\n", id, core.labels[edge.label].text(),
                                     length + 1 + edge.target);
                small += fmt::format("({}, {}, {})\n", id - length - 1,
                                     core.labels[edge.label].text(), std::uint32_t{edge.target});
            }
        }
        const Lts large = chain_with(length, [&](std::size_t at) {
            return fmt::format("({0}, e, {0})\n{1}", at, at == 0 ? edges : "");
        });
        const Lts twin = parse_aut(fmt::format("des (0, 0, {})\n{}", core.size() + 1, small));
        for (const Relation relation : bisimilarities) {
            const Partition partition = classes_of(large, relation, budget);
            const Matrix related = naive_relation(twin, relation);
            for (std::size_t pair = 0; pair < core.size() * core.size(); ++pair) {
                const std::size_t p = pair / core.size();
                const std::size_t q = pair % core.size();
                REQUIRE(related[p][q] ==
                        (partition.class_of[length + 1 + p] == partition.class_of[length + 1 + q]));
            }
        }
    }
}

TEST_CASE("the verdict is the same in both argument orders, and is the naive one") {
    Budget budget(system_host());
    int related = 0;
    for (unsigned seed = 0; seed < 400; ++seed) {
        Random random(seed);
        const Lts one = random.lts(7);
        const Lts other = random.mutated(one);
        for (const Relation relation : bisimilarities) {
            const bool holds = compare(unite(one, other, budget), relation, budget).holds;
            REQUIRE(holds == compare(unite(other, one, budget), relation, budget).holds);
            REQUIRE(holds == naively_related(one, other, relation));
            related += holds ? 1 : 0;
        }
    }
    CHECK(related > 600);
    CHECK(related < 2000);
}

TEST_CASE("a quotient is related to its system, minimal, and free of repeated edges") {
    Budget budget(system_host());
    for (unsigned seed = 0; seed < 200; ++seed) {
        const Lts lts = Random(seed).lts(9);
        for (const Relation relation : bisimilarities) {
            const Lts small = minimize(lts, relation, budget).lts;
            REQUIRE(naively_related(lts, small, relation));
            REQUIRE(classes_of(small, relation, budget).classes == small.size());
            REQUIRE(parse_aut(aut_text(small)).edges.size() == small.edges.size());
        }
    }
}

TEST_CASE("a quotient by a relation with a view is related to its system, and minimal") {
    Budget budget(system_host());
    for (unsigned seed = 0; seed < 200; ++seed) {
        const Lts lts = with_ticks(Random(seed).lts(8));
        for (const Relation relation :
             {Relation::diveq, Relation::untimed_strong, Relation::untimed_weak}) {
            const Lts small = minimize(lts, relation, budget).lts;
            INFO(std::string(name_of(relation)), " with seed ", seed);
            REQUIRE(naively_related(lts, small, relation));
            REQUIRE(classes_of(small, relation, budget).classes == small.size());
        }
    }
}

TEST_CASE("a weak quotient gains no edges by saturation") {
    Fixture model;
    CHECK(minimize(model.lts("a.(tau.b.0 + tau.c.0)"), Relation::weak, model.budget)
              .lts.edges.size() == 5);
}

// Work is counted, not timed.
TEST_CASE("chains, hubs and ladders take work in proportion to their size") {
    constexpr std::size_t length = 20'000;
    const std::vector<std::function<std::string(std::size_t)>> shapes = {
        [](std::size_t) { return ""; },
        [&](std::size_t at) {
            return fmt::format("({}, b, {})\n({}, b, {})\n", length + 1, at, length + 2, at);
        },
        [&](std::size_t at) {
            return fmt::format("({0}, tau, {1})\n({0}, b, {2})\n", length + 1 + at, at, at + 1);
        }};
    for (const auto& shape : shapes) {
        for (const Relation relation : {Relation::strong, Relation::branching, Relation::weak}) {
            Budget budget(system_host());
            CHECK(reduce(chain_with(length, shape), relation, budget).lts.size() > length);
            CHECK(budget.work() < 400 * length);
        }
    }
    Budget budget(system_host());
    const Lts ladder = chain_with(length, [&](std::size_t at) {
        return fmt::format("({0}, tau, {1})\n({0}, b{0}, {2})\n", length + 1 + at, length + 2 + at,
                           length);
    });
    CHECK(reduce(ladder, Relation::weak, budget).lts.size() == 2 * length + 1);
    CHECK(budget.work() < 400 * length);
}

TEST_CASE("an edge is dropped exactly if the other edges give its weak move") {
    Budget budget(system_host());
    for (unsigned seed = 0; seed < 200; ++seed) {
        const Lts lts = minimize(Random(seed).lts(8), Relation::weak, budget).lts;
        const Lts pruned = without_implied_edges(lts, budget);
        for (State state; state < lts.size(); ++state) {
            for (const Edge& edge : lts.out(state)) {
                const Lts others =
                    build_lts(lts.size(), budget, [&](State source, std::vector<Edge>& out) {
                        std::ranges::copy_if(
                            lts.out(source), std::back_inserter(out),
                            [&](const Edge& each) { return source != state || each != edge; });
                    });
                CHECK(after_weak_step(others, {state}, edge.label).contains(edge.target) ==
                      (std::ranges::count(pruned.out(state), edge) == 0));
            }
        }
    }
}

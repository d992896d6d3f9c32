#include "step/explorer.hpp"

#include "support/fixture.hpp"
#include "support/naive.hpp"
#include "support/random.hpp"

using namespace ccs;
using namespace ccs::test;

TEST_CASE("opening every state in any order gives the system of the plain rules") {
    for (unsigned seed = 0; seed < seeds(60); ++seed) {
        Random random(seed);
        Fixture model(as_model(random.lts(8), "P"));
        Explorer::View view;
        Lts last;
        for (bool has_grown = true; has_grown;) {
            // A way means the same to a new explorer.
            Explorer explorer(model.program(), model.term("P"));
            Explorer::Picture picture = explorer.picture(view);
            std::erase_if(picture.states, [](const auto& each) { return each.is_open; });
            has_grown = !picture.states.empty();
            if (has_grown) {
                view.opened.push_back(picture.states[random.below(picture.states.size())].way);
            }
            last = std::move(picture.lts);
        }
        const Lts plain = model.plain_lts("P");
        REQUIRE(last.size() == plain.size());
        REQUIRE_MESSAGE(naively_related(last, plain, Relation::strong), seed);
    }
}

TEST_CASE("states have one colour just if they are related, and a collapsed graph is related") {
    for (unsigned seed = 0; seed < seeds(90); ++seed) {
        const Relation relation =
            std::array{Relation::strong, Relation::weak, Relation::div_branching}.at(seed % 3);
        Fixture model(as_model(Random(seed).lts(8), "P"));
        Explorer explorer(model.program(), model.term("P"));
        const Explorer::Picture whole = explorer.picture({{}, 100, relation});
        const Matrix related = naive_relation(whole.lts, relation);
        for (State one; one < whole.lts.size(); ++one) {
            for (State other; other < one; ++other) {
                REQUIRE((whole.classes.class_of[one] == whole.classes.class_of[other]) ==
                        related[one][other]);
            }
        }
        const Explorer::View view{{}, 100, relation, true};
        const Explorer::Picture small = explorer.picture(view);
        REQUIRE(small.lts.size() == whole.classes.classes);
        REQUIRE_MESSAGE(naively_related(small.lts, whole.lts, relation), seed);
        for (const Edge& edge : small.lts.out(State())) {
            const std::string action = small.lts.labels[edge.label].text();
            REQUIRE(explorer.why(view, {}, action, small.states[edge.target].way).action.text ==
                    action);
        }
    }
}

TEST_CASE("an infinite process is explored as far as it is opened, up to a fault") {
    Fixture model("C(n) = up.C(n + 1) + if n == 2 then bad!(1 / (n - 2)).0;");
    Explorer explorer(model.program(), model.term("C(0)"));
    CHECK(explorer.picture({{{}}}).lts.size() == 2);
    CHECK(!explorer.picture({{}, 10}).states.back().fault.empty());
    CHECK_THROWS_AS((void)explorer.picture({{}, 1, Relation::weak}), InputError);
    CHECK_THROWS_AS((void)explorer.picture({{{7}}}), InputError);
}

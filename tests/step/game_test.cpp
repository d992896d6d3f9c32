#include "step/bisimulation_game.hpp"

#include "step/searches.hpp"
#include "support/fixture.hpp"
#include "support/naive.hpp"
#include "support/random.hpp"

using namespace ccs;
using namespace ccs::test;

TEST_CASE("the tool wins every game that can be won, against any play") {
    for (unsigned seed = 0; seed < 400; ++seed) {
        Random random(seed);
        const Lts left = random.lts(7);
        const Lts right = random.mutated(left);
        Fixture model(as_model(left, "P") + as_model(right, "Q"));
        const bool is_weak = seed % 2 == 0;
        const bool are_related =
            naively_related(left, right, is_weak ? Relation::weak : Relation::strong);
        BisimulationGame game(model.program(), model.term("P"), model.term("Q"), is_weak);
        bool attacker_won = false;
        for (bool goes_on = true; goes_on && !game.attacks().empty();) {
            const BisimulationGame::Play attack =
                are_related ? game.attacks()[random.below(game.attacks().size())]
                            : game.best_attack();
            const std::vector<BisimulationGame::Play> answers = game.answers(attack);
            attacker_won = answers.empty();
            goes_on =
                !attacker_won && game.play(attack, are_related || random.one_in(2)
                                                       ? game.best_answer(attack)
                                                       : answers[random.below(answers.size())]);
        }
        REQUIRE_MESSAGE(attacker_won == !are_related, seed);
    }
}

TEST_CASE("the weak moves offered are those of the definition") {
    for (unsigned seed = 0; seed < 100; ++seed) {
        Fixture model(as_model(Random(seed).lts(7), "P"));
        const Lts lts = model.plain_lts("P");
        std::size_t expected = after_silence(lts, after_step(lts, {lts.initial}, tau)).size();
        for (Label label(1); label < lts.labels.size(); ++label) {
            expected += after_weak_step(lts, {lts.initial}, label).size();
        }
        CHECK(weak_moves(model.program(), model.term("P"), 1000).list.size() == expected);
    }
}

#include "ccs/ccs.hpp"
#include "support/fixture.hpp"
#include "support/process.hpp"

using namespace ccs;

TEST_CASE("the installed interface checks, builds, minimises and stores") {
    Model model = Model::parse("const N = 1; P = par i in 1..N: a.0; assert P ~ a.a.0;",
                               {.constants = {{"N", "2"}}});
    CHECK(model.check_all().at(0).verdict == Verdict::holds);
    CHECK(model.check("P ~ Q").verdict == Verdict::error);

    const TransitionSystem full = model.lts("P");
    const TransitionSystem small = full.minimized(Relation::strong);
    CHECK(full.states() == 4);
    CHECK(small.transitions() == 2);
    CHECK(small.outgoing(small.initial()).at(0).label == "a");

    const test::Folder folder;
    small.write(folder.path("small.aut"));
    CHECK(TransitionSystem::read_aut(folder.path("small.aut"))
              .compare(full, Relation::strong)
              .verdict == Verdict::holds);

    CHECK_THROWS_AS(static_cast<void>(Model::parse("P = ")), Error);
    CHECK_THROWS_AS(static_cast<void>(full.minimized(Relation::trace)), Error);
    CHECK_THROWS_AS(static_cast<void>(Model::parse("", {.limits = {.max_states = 1}}).lts("a.0")),
                    LimitReached);
}

#include "equiv/bisimulation.hpp"
#include "evidence/state_space.hpp"
#include "support/fixture.hpp"
#include "support/random.hpp"
#include "terms/print.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

/// Each generated state must have just the moves that the plain rules give its term.
void check_against_rules(Fixture& model, const std::string& process) {
    Program& program = model.program();
    StateSpace space(program, model.term(process));
    space.finish();
    const Lts& lts = space.generator().explored();
    for (State state; state < lts.size(); ++state) {
        std::vector<std::pair<std::string, Term>> fast;
        std::vector<std::pair<std::string, Term>> plain;
        for (const Edge& edge : lts.out(state)) {
            fast.emplace_back(lts.labels[edge.label].text(),
                              program.unfolder.settle(space.term(edge.target)));
        }
        for (const Move& move : program.rules.ground(program.rules.moves(space.term(state)))) {
            plain.emplace_back(print(program.terms, move.action),
                               program.unfolder.settle(move.target));
        }
        make_set(fast);
        make_set(plain);
        REQUIRE((fast == plain));
        std::vector<Edge> distinct(lts.out(state).begin(), lts.out(state).end());
        make_set(distinct);
        REQUIRE(distinct.size() == lts.out(state).size());
    }
    CHECK(
        compare(unite(lts, model.plain_lts(process), model.budget), Relation::strong, model.budget)
            .holds);
}

/// The moves of a term with no merging of scopes or dropping of finished parts, to a depth.
std::uint32_t unsettled_tree(Program& program, Process process, int depth, bool settles,
                             SequenceNumbering<std::uint64_t>& trees) {
    std::vector<std::uint64_t> branches;
    for (const Move& move :
         depth == 0 ? Moves() : program.rules.ground(program.rules.moves(process))) {
        const Process next = settles ? program.unfolder.settle(move.target) : move.target;
        branches.push_back(
            pack(move.action, unsettled_tree(program, next, depth - 1, settles, trees)));
    }
    make_set(branches);
    return trees.number(branches);
}

}  // namespace

TEST_CASE("the generator agrees with the plain rules on random networks") {
    int finished = 0;
    for (unsigned seed = 0; seed < 400; ++seed) {
        Random random(seed);
        Fixture model(random.definitions(), {.max_states = 1500});
        const std::string process = random.network(1 + random.below(4));
        CAPTURE(seed);
        try {
            check_against_rules(model, process);
            ++finished;
        } catch (const LimitError& limit) {
            CHECK_CONTAINS(words_of(limit), "--max-states");
        }
    }
    CHECK(finished > 350);
}

TEST_CASE("settling a term does not change what it can do") {
    for (unsigned seed = 0; seed < 300; ++seed) {
        Random random(seed);
        Fixture model(random.definitions());
        const Process process =
            model.term(random.network(1 + random.below(2)) + "[a/f[0], f/b] \\ {f[1]}[c/a]");
        SequenceNumbering<std::uint64_t> trees(model.budget);
        CHECK(unsettled_tree(model.program(), process, 3, false, trees) ==
              unsettled_tree(model.program(), model.program().unfolder.settle(process), 3, true,
                             trees));
    }
}

TEST_CASE("states of several words, fields that grow late, and many answers") {
    Fixture model(R"(
        Pass(i) = go[i].'go[i + 1].0;
        Line(n) = ('go[0].0 | par i in 0..n: Pass(i)) \ {go};
        Count(n) = if n < 700 then up!n.Count(n + 1);
        Store(v) = up?w.(Store(w) + peek!v.Store(w)) + up?_.Store(v) + up?0.0;
        Late = (Count(0) | Store(0) | a.b.0) \ {up};
    )");
    check_against_rules(model, "Line(50)");
    check_against_rules(model, "Line(150)");
    check_against_rules(model, "(Count(660) | Store(0) | a.b.0) \\ {up}");
    CHECK(model.lts("(Count(0) | rec X. up?v.keep!v.X | a.b.0) \\ {up}").size() == 3 * 1401);
}

TEST_CASE("the benchmark models have their known sizes") {
    const auto size = [](const std::string& file, const std::string& process,
                         const std::string& n) {
        Fixture model(read_file(source_path("tools/bench/models/" + file)), {},
                      {.constants = {{"N", n}}});
        return model.lts(process).size();
    };
    CHECK(size("scheduler.ccs", "Scheduler", "10") == 15 * 1024);
    CHECK(size("buffers.ccs", "Buffers", "12") == 4096);
    CHECK(size("filter.ccs", "Filter", "4") == 118'314);
}

TEST_CASE("a limit gives no verdict") {
    Fixture model("Up(n) = a.Up(n + 1); P = a.(P | b.0);", {.max_states = 50});
    CHECK(model.check("Up(0) ~ Up(1)").verdict == Verdict::unknown);
    CHECK(model.check("not Up(0) ~ Up(1)").verdict == Verdict::unknown);
    CHECK_CONTAINS(model.check("P ~ P").message, "recursion through '|'");
    CHECK(model.lts("sum i in 1..48: a.b!i.0").size() == 50);
}

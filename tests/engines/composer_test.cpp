#include "engines/compositional/composer.hpp"

#include <fmt/core.h>

#include "equiv/bisimulation.hpp"
#include "network/term_network.hpp"
#include "support/fixture.hpp"
#include "support/random.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

std::optional<Lts> composed(Fixture& model, const std::string& process, Relation relation,
                            std::size_t bound) {
    TermNetwork components(model.program(), model.term(process));
    Composer composer(components, relation, model.budget, bound);
    while (!composer.has_result() && !composer.has_given_up()) {
        composer.advance();
    }
    return composer.has_result() ? std::optional(composer.take()) : std::nullopt;
}

Fixture benchmark(const std::string& file, const std::string& size) {
    return Fixture(read_file(source_path("tools/bench/models/" + file)), {.max_states = 2'000'000},
                   {.constants = {{"N", size}}});
}

std::string shuffled(std::vector<std::string> components, unsigned seed) {
    Random random(seed);
    std::string text = "0";
    while (!components.empty()) {
        std::swap(components[random.below(components.size())], components.back());
        text += " | " + components.back();
        components.pop_back();
    }
    return "(" + text + ")";
}

}  // namespace

TEST_CASE("composing reduced parts agrees with plain generation") {
    int compared = 0;
    for (unsigned seed = 0; seed < 400; ++seed) {
        Random random(seed);
        const std::string definitions = random.definitions();
        const std::string process = random.network(2 + random.below(4));
        Fixture bounded(definitions, {.max_states = 3000});
        Lts plain;
        try {
            plain = bounded.lts(process);
        } catch (const LimitError&) {
            continue;
        }
        Fixture model(definitions);
        for (const Relation relation : {Relation::strong, Relation::branching,
                                        Relation::div_branching, Relation::congruence}) {
            const std::optional<Lts> reduced = composed(model, process, relation, 2);
            REQUIRE(reduced.has_value());
            REQUIRE_MESSAGE(
                compare(unite(plain, *reduced, model.budget), relation, model.budget).holds,
                std::string(name_of(relation)), " with seed ", seed);
        }
        ++compared;
    }
    CHECK(compared > 300);
}

TEST_CASE("values and counters that only the partners bound are cut off soundly") {
    Fixture model(R"(
        Sem(n) = v.Sem(n + 1) + if n > 0 then p.Sem(n - 1);
        User = 'p.in.out.'v.User;
        Cell(x) = get!x.Cell(x) + put?y.Cell(y);
        Adder(k) = if k > 0 then get?x.put!(x + 1).Adder(k - 1) else get?x.show!(6 / x).0;
    )");
    for (const std::string process : {"(Sem(2) | User | User | User) \\ {p, v}",
                                      "(Cell(0) | Adder(3) | Adder(2)) \\ {get, put}"}) {
        const std::optional<Lts> reduced = composed(model, process, Relation::branching, 16);
        REQUIRE(reduced.has_value());
        CHECK(compare(unite(model.lts(process), *reduced, model.budget), Relation::branching,
                      model.budget)
                  .holds);
    }
    CHECK_FALSE(
        composed(model, "(Cell(0) | Adder(0)) \\ {get, put}", Relation::branching, 16).has_value());
    // A fault ends it, though a higher bound would find more of the semaphore.
    CHECK_FALSE(composed(model, "(Sem(1) | User | Cell(0) | Adder(0)) \\ {p, v, get, put}",
                         Relation::branching, 16)
                    .has_value());
}

TEST_CASE("systems far too large to enumerate are decided, in any order and either way" *
          doctest::skip(is_sanitized)) {
    std::vector<std::string> cyclers = {"Ready(0)"};
    std::vector<std::string> cells = {"Cell[link[1]/get]", "Cell[link[99]/put]"};
    std::vector<std::string> diners = {"Fork(0)", "Phil(99, 0, 99)"};
    for (int index = 1; index < 100; ++index) {
        cyclers.push_back(fmt::format("Idle({})", index));
        cells.push_back(
            index == 99 ? "0" : fmt::format("Cell[link[{}]/put, link[{}]/get]", index, index + 1));
        diners.push_back(fmt::format("Fork({})", index));
        diners.push_back(fmt::format("Phil({0}, {0}, {1})", index - 1, index));
    }
    Fixture scheduler = benchmark("scheduler.ccs", "100");
    CHECK(scheduler.holds(shuffled(cyclers, 1) + " \\ {go}[tau/finish] ~~ Turn(0)"));
    CHECK(scheduler.holds("Starts == Turn(0)"));
    CHECK_FALSE(scheduler.holds("Starts ~~ Turn(1)"));

    Fixture buffers = benchmark("buffers.ccs", "100");
    CHECK(buffers.holds(shuffled(cells, 2) + " \\ {link} ~~ Count(0)"));
    CHECK(buffers.holds("par i in 1..N: Cell ~ Count(0)"));
    CHECK_FALSE(buffers.holds("Chain(N - 1) ~~ Count(0)"));

    Fixture table = benchmark("philosophers.ccs", "100");
    CHECK(table.holds(shuffled(diners, 3) + " \\ {up, down} ~~ rec X. eat.X"));
    CHECK(table.holds("Table == tau.rec X. eat.X"));
    CHECK_FALSE(table.holds("Table == rec X. eat.X"));
    CHECK_FALSE(table.holds("Table ~[div-weak] rec X. eat.X"));
}

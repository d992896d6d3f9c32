#include "logic/fairness.hpp"

#include <fmt/core.h>
#include <set>

#include "support/fixture.hpp"
#include "support/random.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

constexpr Label ask{1};
constexpr Label answer{2};

struct Edges {
    /// Each edge has movers of its own.
    struct System {
        Lts lts;
        std::vector<std::array<std::uint32_t, 2>> movers;
    };
    const System& system;

    [[nodiscard]] State source(std::uint32_t edge) const {
        return State(std::ranges::upper_bound(system.lts.first, edge) - system.lts.first.begin() -
                     1);
    }
    [[nodiscard]] bool moves(std::uint32_t component, std::uint32_t edge) const {
        return system.movers[edge][0] == component || system.movers[edge][1] == component;
    }

    /// Whether taking just these edges for ever is fair.
    [[nodiscard]] bool is_fair(const std::vector<std::uint32_t>& loop, Fairness fairness) const {
        for (std::uint32_t component = 0; component < 3 && fairness != Fairness::none;
             ++component) {
            const auto is_enabled_before = [&](std::uint32_t edge) {
                bool enabled = false;
                for (std::uint32_t other = 0; other < system.movers.size(); ++other) {
                    enabled = enabled || (source(other) == source(edge) && moves(component, other));
                }
                return enabled;
            };
            const bool is_owed = fairness == Fairness::weak
                                     ? std::ranges::all_of(loop, is_enabled_before)
                                     : std::ranges::any_of(loop, is_enabled_before);
            if (is_owed && std::ranges::none_of(
                               loop, [&](std::uint32_t edge) { return moves(component, edge); })) {
                return false;
            }
        }
        return true;
    }

    [[nodiscard]] std::set<State> reach(std::set<State> from,
                                        const std::vector<std::uint32_t>& edges) const {
        for (std::size_t round = 0; round < system.lts.size(); ++round) {
            for (const std::uint32_t edge : edges) {
                if (from.contains(source(edge))) {
                    from.insert(system.lts.edges[edge].target);
                }
            }
        }
        return from;
    }

    /// Tries every set of edges as those that a run takes infinitely often.
    [[nodiscard]] bool starves(Fairness fairness) const {
        std::vector<std::uint32_t> all;
        std::vector<std::uint32_t> unanswering;
        for (std::uint32_t edge = 0; edge < system.movers.size(); ++edge) {
            all.push_back(edge);
            if (system.lts.edges[edge].label != answer) {
                unanswering.push_back(edge);
            }
        }
        std::set<State> waiting;
        for (const std::uint32_t edge : all) {
            if (system.lts.edges[edge].label == ask &&
                reach({State(0)}, all).contains(source(edge))) {
                waiting.insert(system.lts.edges[edge].target);
            }
        }
        return may_stay(reach(waiting, unanswering), unanswering, fairness);
    }

    /// Whether a fair maximal run can keep to these edges, from a set of states that they do not
    /// leave.
    [[nodiscard]] bool may_stay(const std::set<State>& waiting,
                                const std::vector<std::uint32_t>& unanswering,
                                Fairness fairness) const {
        bool found = std::ranges::any_of(
            waiting, [&](State state) { return system.lts.out(state).empty(); });
        for (unsigned chosen = 1; !found && chosen < (1U << unanswering.size()); ++chosen) {
            std::vector<std::uint32_t> loop;
            for (std::size_t bit = 0; bit < unanswering.size(); ++bit) {
                if (((chosen >> bit) & 1U) != 0) {
                    loop.push_back(unanswering[bit]);
                }
            }
            const State first = source(loop[0]);
            found = waiting.contains(first) && is_fair(loop, fairness) &&
                    std::ranges::all_of(loop, [&](std::uint32_t edge) {
                        return reach({first}, loop).contains(source(edge)) &&
                               reach({system.lts.edges[edge].target}, loop).contains(first);
                    });
        }
        return found;
    }

    [[nodiscard]] bool until_fails(State from, const std::vector<bool>& waits,
                                   const std::vector<bool>& breaks, Fairness fairness) const {
        std::vector<std::uint32_t> inside;
        for (std::uint32_t edge = 0; edge < system.movers.size(); ++edge) {
            if (waits[source(edge)] && waits[system.lts.edges[edge].target]) {
                inside.push_back(edge);
            }
        }
        const std::set<State> waiting = reach({from}, inside);
        return waits[from] &&
               (std::ranges::any_of(waiting, [&](State state) { return breaks[state]; }) ||
                may_stay(waiting, inside, fairness));
    }

    void check(const Lasso& lasso, Fairness fairness) const {
        std::vector<std::uint32_t> run = lasso.stem;
        run.insert(run.end(), lasso.loop.begin(), lasso.loop.end());
        State at;
        for (std::size_t step = 0; step < run.size(); ++step) {
            REQUIRE(source(run[step]) == at);
            const Edge edge = system.lts.edges[run[step]];
            REQUIRE((step < lasso.trigger ||
                     (step == lasso.trigger ? edge.label == ask : edge.label != answer)));
            at = edge.target;
        }
        REQUIRE((lasso.loop.empty()
                     ? system.lts.out(at).empty()
                     : at == source(lasso.loop[0]) && is_fair(lasso.loop, fairness)));
    }
};

Edges::System random_system(Random& random) {
    Edges::System system;
    const std::size_t states = 1 + random.below(4);
    while (system.lts.size() < states) {
        for (std::size_t edge = random.one_in(12) ? 0 : 1 + random.below(3); edge > 0; --edge) {
            system.lts.edges.push_back({Label(random.below(3)), State(random.below(states))});
            const auto mover = static_cast<std::uint32_t>(random.below(3));
            system.movers.push_back({mover, random.one_in(4) ? (mover + 1) % 3 : none});
        }
        system.lts.close_state();
    }
    return system;
}

}  // namespace

TEST_CASE("a fair until agrees with trying every set of edges") {
    Budget budget(system_host());
    std::array<int, 3> failing{};
    for (unsigned seed = 0; seed < seeds(600); ++seed) {
        Random random(seed);
        Edges::System system = random_system(random);
        for (std::uint32_t index = 0; Edge & edge : system.lts.edges) {
            edge.label = Label(index++);
        }
        system.lts.labels.resize(system.movers.size() + 1, ActionLabel("a"));
        std::vector<bool> waits;
        std::vector<bool> breaks;
        while (waits.size() < system.lts.size()) {
            waits.push_back(!random.one_in(4));
            breaks.push_back(waits.back() && random.one_in(10));
        }
        const AttributedLts attributed{system.lts, system.movers};
        for (const Fairness fairness : {Fairness::none, Fairness::weak, Fairness::strong}) {
            CAPTURE(seed);
            FairUntil until(attributed, waits, breaks, fairness, budget);
            for (State state; state < system.lts.size(); ++state) {
                REQUIRE(until.fails(state) ==
                        Edges{system}.until_fails(state, waits, breaks, fairness));
                if (until.fails(state)) {
                    const Lasso lasso = until.run_from(state);
                    CHECK((lasso.loop.empty() || Edges{system}.is_fair(lasso.loop, fairness)));
                    ++failing.at(static_cast<std::size_t>(fairness));
                }
            }
        }
    }
    CHECK(failing[0] > failing[1]);
    CHECK(failing[1] >= failing[2]);
}

TEST_CASE("eventually and until range over the fair runs") {
    Fixture model(
        "A = a.A; B = b.done.0; Sem = p.v.Sem; User(i) = 'p.enter[i].'v.User(i);"
        "Two = (Sem | User(1) | User(2)) \\ {p, v};");
    CHECK_FALSE(model.holds("A | B |= eventually <done>tt"));
    CHECK(model.holds("A | B |= eventually <done>tt under weak fairness"));
    CHECK(model.holds("go.(A | B) |= eventually <done>tt under weak fairness"));
    CHECK_FALSE(model.holds("A | B |= not eventually <done>tt under weak fairness"));
    CHECK(model.holds("A | B |= <b>tt until <done>tt under weak fairness"));
    CHECK_FALSE(model.holds("A | B |= [b]ff until <done>tt under weak fairness"));
    CHECK(model.holds("Two |= always eventually <enter[1]>tt under strong fairness"));
    CHECK(actions(model.check("Two |= always eventually <enter[1]>tt under weak fairness").loop) ==
          "tau enter[2] tau");
    CHECK_CONTAINS(model.check("A |= max X. eventually <a>X under weak fairness").message,
                   "variable of a fixpoint");
    CHECK_CONTAINS(model.check("A |= <a>tt under weak fairness").warnings.at(0), "has none");
}

TEST_CASE("until is its fixpoint, and with one component fairness changes nothing") {
    for (unsigned seed = 0; seed < seeds(150); ++seed) {
        Random random(seed);
        Fixture model(as_model(random.lts(6), "P"));
        const std::string before = "(" + random.formula(2) + ")";
        const std::string goal = "(" + random.formula(2) + ")";
        const std::string start =
            "P |= " + random.pick({"", "not ", "always ", "possibly ", "[a] not "});
        const std::string until = fmt::format("{}({} until {})", start, before, goal);
        CAPTURE(until);
        const bool expected = model.holds(
            fmt::format("{}(min U. {} or ({} and <->tt and [-]U))", start, goal, before));
        CHECK(model.holds(until) == expected);
        const Result fair = model.check(until + " under strong fairness");
        CHECK((fair.verdict == (expected ? Verdict::holds : Verdict::fails) ||
               contains(fair.message, "variable of a fixpoint")));
    }
}

TEST_CASE("the search for starvation agrees with trying every set of edges") {
    Budget budget(system_host());
    std::array<int, 3> starving{};
    for (unsigned seed = 0; seed < 1200; ++seed) {
        Random random(seed);
        const Edges::System system = random_system(random);
        Lts attributed = system.lts;
        std::vector<std::uint8_t> triggers;
        std::vector<std::uint8_t> responses;
        for (Edge& edge : attributed.edges) {
            triggers.push_back(edge.label == Label(1) ? 1 : 0);
            responses.push_back(edge.label == Label(2) ? 1 : 0);
            edge.label = Label(triggers.size() - 1);
        }
        for (const Fairness fairness : {Fairness::none, Fairness::weak, Fairness::strong}) {
            CAPTURE(seed);
            const std::optional<Lasso> lasso =
                find_starvation({attributed, system.movers}, triggers, responses, fairness, budget);
            REQUIRE(lasso.has_value() == Edges{system}.starves(fairness));
            if (lasso) {
                Edges{system}.check(*lasso, fairness);
                ++starving.at(static_cast<std::size_t>(fairness));
            }
        }
    }
    CHECK(starving[0] > starving[1]);
    CHECK(starving[1] > starving[2]);
    CHECK(starving[2] > 100);
}

TEST_CASE("a semaphore is fair only under strong fairness") {
    Fixture model(
        "Sem = p.v.Sem; User(i) = ask[i].'p.enter[i].'v.User(i); Two = (Sem | User(1) | User(2)) "
        "\\ {p, v};");
    const Result weak = model.check("Two |= ask[1] leadsto enter[1] under weak fairness");
    CHECK(weak.verdict == Verdict::fails);
    CHECK(actions(weak.trace) == "ask[1]");
    CHECK(actions(weak.loop) == "ask[2] tau enter[2] tau");
    CHECK(weak.loop.at(1).detail == "User(2) and Sem meet on p");
    CHECK(model.holds("Two |= ask[1] leadsto enter[1] under strong fairness"));
}

TEST_CASE("fairness is owed to components that are forked at run time") {
    Fixture model("Busy = work.Busy; Again = ask.('done.0 | answer.done.Again) \\ {done};");
    CHECK(model.holds("go.(ask.answer.0 | Busy) |= ask leadsto answer under weak fairness"));
    CHECK(model.holds("go.(Busy | Again) |= ask leadsto answer under weak fairness"));
    CHECK_FALSE(model.holds("go.(Busy | Again) |= ask leadsto answer"));
}

TEST_CASE("a prefix before a network changes no verdict under fairness") {
    for (unsigned seed = 0; seed < 200; ++seed) {
        Random random(seed);
        Fixture model(random.definitions(), {.max_states = 2000});
        const std::string network = random.network(2 + random.below(2));
        const std::string property =
            " |= a, 'a leadsto b, 'b, c under " + random.pick({"weak", "strong"}) + " fairness";
        const Result forked = model.check("go." + network + property);
        const Result plain = model.check(network + property);
        CAPTURE(seed);
        CHECK((forked.verdict == plain.verdict || contains(forked.message, "--max-states")));
        for (const Result* result : {&forked, &plain}) {
            CHECK(result->has_trace == (result->verdict == Verdict::fails));
        }
    }
}

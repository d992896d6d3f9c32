// The cluster engine, with threads for ranks, against one machine and against the definitions.

#include <fmt/core.h>

#include "cluster/thread_cluster.hpp"
#include "equiv/bisimulation.hpp"
#include "render/answer_json.hpp"
#include "support/naive.hpp"
#include "support/random_program.hpp"
#include "support/random_protocol.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

constexpr Limits few_states = {.max_states = 400, .max_components = 16};

std::string random_cluster_model(Random& random) {
    const std::string calculus = random.one_in(8) ? "timed; " : "";
    if (random.one_in(4)) {
        const std::string definitions = random.definitions();
        return calculus + definitions + "Sys = " + random.network(2 + random.below(3)) + ";";
    }
    return calculus + random_protocol(random);
}

/// Asks one machine, one rank and several. Gives the verdict, unless the first has none.
Verdict agreed_verdict(const std::string& model, const std::string& query, std::size_t ranks) {
    INFO(model, "\n", query, "\non ", ranks);
    const Answer expected =
        Fixture(model, few_states, {.engine = "explicit"}).workspace.check(query);
    const Result plain = in_words(expected);
    std::size_t steps = 0;
    std::vector<std::string> texts;
    Result result;
    for (const std::size_t count : {std::size_t{1}, ranks}) {
        ThreadCluster cluster(count);
        const Answer answer = cluster.load(model, few_states).workspace.check(query);
        REQUIRE(answer.message.kind != Say::internal_error);
        texts.push_back(as_json({.answers = {answer}}));
        result = in_words(answer);
        steps = answer.run ? answer.run->steps.size() : 0;
    }
    REQUIRE(texts[0] == texts[1]);
    const bool is_partial = std::ranges::any_of(plain.sizes, &Size::partial);
    if (plain.verdict == Verdict::unknown || (is_partial && result.verdict != plain.verdict)) {
        REQUIRE((plain.verdict == Verdict::unknown || result.verdict == Verdict::unknown ||
                 result.verdict == Verdict::error || plain.verdict == Verdict::error));
        return Verdict::unknown;
    }
    INFO(result.message);
    if (result.verdict == Verdict::unknown) {
        REQUIRE(contains(result.message, "needs fairness"));
        return Verdict::unknown;
    }
    REQUIRE(result.verdict == plain.verdict);
    REQUIRE(result.has_trace == plain.has_trace);
    if (result.verdict == Verdict::error) {
        REQUIRE(result.trace.size() == plain.trace.size());
    } else if (!result.sizes.empty() && !result.sizes[0].reduced && !result.sizes[0].partial) {
        REQUIRE(result.sizes[0].states == plain.sizes[0].states);
        REQUIRE(result.sizes[0].transitions == plain.sizes[0].transitions);
        REQUIRE(steps <= (expected.run ? expected.run->steps.size() : 0));
    }
    return result.verdict;
}

void check_agreement_on(unsigned count,
                        const std::function<std::pair<std::string, std::string>(Random&)>& make) {
    std::map<Verdict, unsigned> verdicts;
    for (unsigned seed = 0; seed < seeds(count); ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const auto [model, query] = make(random);
        ++verdicts[agreed_verdict(model, query, 2 + seed % 3)];
    }
    CHECK(verdicts[Verdict::holds] > count / 10);
    CHECK(verdicts[Verdict::fails] > count / 10);
}

}  // namespace

TEST_CASE("the ranks write the file that one machine does") {
    unsigned written = 0;
    for (unsigned seed = 0; seed < seeds(150); ++seed) {
        Random random(seed);
        const std::string model = random_cluster_model(random);
        CAPTURE(model);
        std::string expected;
        try {
            expected = aut_text(Fixture(model, few_states).lts("Sys"));
        } catch (const Failure&) {
            continue;
        }
        ThreadCluster cluster(1 + seed % 4);
        Fixture shared = cluster.load(model);
        REQUIRE(cluster.exported(shared, "Sys") == expected);
        ++written;
    }
    CHECK(written > 75);
}

TEST_CASE("distributed signatures give the classes of the definitions, on any ranks") {
    for (unsigned seed = 0; seed < seeds(240); ++seed) {
        Random random(seed);
        const Relation relation =
            std::array{Relation::strong, Relation::branching, Relation::div_branching}[seed % 3];
        const std::string model = as_model(random.lts(seed % 2 == 0 ? 9 : 40), "Sys");
        INFO(model, " by ", name_of(relation));
        std::vector<std::string> files;
        for (const std::size_t ranks : {std::size_t{1}, 2 + random.below(3)}) {
            ThreadCluster cluster(ranks);
            Fixture shared = cluster.load(model);
            files.push_back(cluster.exported(shared, "Sys", relation));
            // And so it is wherever the leader takes over.
            cluster.leader->settings.patience = random.below(40);
            REQUIRE(cluster.exported(shared, "Sys", relation) == files[0]);
        }
        REQUIRE(files[0] == files[1]);
        Fixture plain(model);
        const Lts whole = plain.lts("Sys");
        const Lts quotient = parse_aut(files[0]);
        const Lts expected = minimize(whole, relation, plain.budget).lts;
        REQUIRE(quotient.size() == expected.size());
        REQUIRE(quotient.edges.size() == expected.edges.size());
        REQUIRE(
            compare(unite(expected, quotient, plain.budget), Relation::strong, plain.budget).holds);
        if (whole.size() <= 9) {
            REQUIRE(naively_related(whole, quotient, relation));
            const Matrix related = naive_relation(quotient, relation);
            REQUIRE(std::ranges::all_of(
                related, [](const auto& row) { return std::ranges::count(row, true) == 1; }));
        }
    }
}

TEST_CASE("the ranks agree with one machine on formulas") {
    check_agreement_on(200, [](Random& random) {
        const std::string model = random_cluster_model(random);
        const std::string other =
            random.pick({"fault-free", "a leadsto b", "a leadsto b under weak fairness",
                         "always (<a>tt => [b][a]ff)", "<b>tt or always [a][a]ff",
                         "possibly ([a]ff and <<b>>tt)", "not deadlock-free"});
        return std::pair(model, "Sys |= " + (random.one_in(4) ? other : random_property(random)));
    });
}

TEST_CASE("the ranks agree with one machine on every relation") {
    check_agreement_on(100, [](Random& random) {
        const std::string model = random_cluster_model(random);
        const Relation relation = all_relations()[random.below(all_relations().size())].relation;
        return std::pair(
            model,
            relation_query("Sys", relation,
                           random.pick({"tau.Sys", "Sys[tau/a]", "Sys \\ {b}", "(Sys + a.0)"})));
    });
}

TEST_CASE("the ranks agree with one machine on the variables and the ends of programs") {
    check_agreement_on(60, [](Random& random) {
        const std::string program = random_program(random).text();
        return std::pair(
            program,
            "Test |= " + random.pick({"deadlock-free", "always {x <= y}", "always not {a[0] = 2}",
                                      "always (terminated => {x = 0})", "possibly {x = 1}",
                                      "always ({x = 1} => always {y < 2})", "eventually terminated",
                                      "always ({x = 0} => [-]{y = 0})", "always possibly {z = 0}",
                                      "possibly (terminated and {x = 0})",
                                      "possibly (not {y = 0} and possibly {x = 2})"}));
    });
}

TEST_CASE("a search that stops early stops alike on any ranks") {
    // The counters outgrow their fields several times, and the wide state has two words.
    std::vector<std::string> texts;
    for (const std::size_t ranks : {1, 3}) {
        ThreadCluster cluster(ranks);
        Fixture shared = cluster.load(
            "C(n) = up.C(n + 1) + (if n == 80 then top.0 else 0); Idle = idle.Idle;"
            "Sys = C(0) | C(0) | C(0) | par i in 1..50: Idle;");
        const Answer answer = shared.workspace.check("Sys |= always [top]ff");
        REQUIRE(answer.verdict == Verdict::fails);
        CHECK(answer.sizes[0].partial);
        CHECK(answer.run->steps.size() == 81);
        texts.push_back(as_json({.answers = {answer}}));
        CHECK(shared.holds("Sys |= [up][top]ff"));
        CHECK(shared.holds("Sys |= possibly <up><up>tt"));
        CHECK_FALSE(shared.holds("Sys ~ up.0"));
        cluster.leader->settings.max_states = 5000;
        CHECK_CONTAINS(shared.check("Sys |= deadlock-free").message, "5,000 states was reached");
    }
    CHECK(texts[0] == texts[1]);
}

TEST_CASE("a limit does not hide what the states before it settle") {
    ThreadCluster cluster(2);
    Fixture shared = cluster.load(
        "Up(n) = up.Up(n + 1) + (if n == 5 then top.0); Wide = a.a.sum i in 0..5000000: c[i].0;",
        {.max_states = 1000});
    CHECK(shared.holds("Up(0) |= eventually <top>tt"));
    CHECK_FALSE(shared.holds("Up(0) |= always possibly <up>tt"));
    CHECK_FALSE(shared.holds("Up(0) |= <top>possibly <up>tt"));
    CHECK(shared.holds("Wide |= <a>tt"));
    CHECK(shared.check("Wide |= [a][a][b]ff").verdict == Verdict::unknown);
}

TEST_CASE("the ranks search for the goal of a possibly, and give a shortest run to it") {
    // The leader alone cannot come so far.
    ThreadCluster cluster(2);
    Fixture shared =
        cluster.load("Up(n) = up.Up(n + 1) + (if n == 150 then top.0);", {.max_states = 100});
    cluster.leader->settings.max_states = 400;
    const Answer answer = shared.workspace.check("not Up(0) |= possibly <top>tt");
    CHECK(answer.verdict == Verdict::fails);
    CHECK(answer.run.value().steps.size() == 151);
}

TEST_CASE("the ranks follow a small specification's traces, and need no quotient for that") {
    ThreadCluster cluster(2);
    Fixture shared = cluster.load(read_file(source_path("tools/bench/models/scheduler.ccs")) +
                                      "Tiring(n) = if n < 2 * N then start[n % N].Tiring(n + 1);",
                                  {}, {{"N", "12"}});
    const Result included = shared.check("Starts <=[weak-trace] Turn(0)");
    CHECK(included.verdict == Verdict::holds);
    CHECK(included.sizes[0].states == 12 * 3 * 2048);
    CHECK_FALSE(included.sizes[0].reduced);
    const Result longer = shared.check("Starts <=[weak-trace] Tiring(0)");
    CHECK(longer.verdict == Verdict::fails);
    CHECK(longer.trace.size() == 25);
}

TEST_CASE("a rank that runs out of memory at any time ends the work on all, and they go on") {
    unsigned stopped = 0;
    ThreadCluster cluster(3);
    Fixture shared =
        cluster.load(read_file(source_path("tools/bench/models/scheduler.ccs")), {}, {{"N", "7"}});
    const std::string expected = cluster.exported(shared, "Starts", Relation::branching);
    for (std::int64_t readings = 0;; ++readings) {
        const std::size_t rank = readings % 3;
        cluster.hosts[rank].readings_left = readings / 3;
        try {
            CHECK(cluster.exported(shared, "Starts", Relation::branching) == expected);
            break;
        } catch (const LimitError& limit) {
            CHECK_CONTAINS(
                words_of(limit),
                rank == 0 ? "the memory limit" : fmt::format("on rank {}, the memory limit", rank));
            ++stopped;
        }
        cluster.hosts[rank].readings_left = INT64_MAX;
    }
    CHECK(stopped > 12);
}

TEST_CASE("numbers of states past 32 bits are ordered, and fit beside their labels") {
    const cluster::Arcs code(1000);
    const Word far = 100'000'000'000;
    CHECK(code.target(code.arc(999, far)) == far);
    CHECK(code.label(code.arc(999, far)) == 999);
    CHECK_THROWS_AS(code.check_targets(Word{1} << 54U), LimitError);

    ThreadCluster cluster(1);
    Budget budget(system_host());
    cluster::Crew crew(cluster.leader->ranks, budget);
    const std::vector<std::array<Word, 2>> keys = {{far + 1, 0}, {7, 1}, {far, 2}, {far, 1}};
    CHECK(std::ranges::equal(places_of(keys, 0, 2 * far, crew), std::array{3U, 0U, 2U, 1U}));
}

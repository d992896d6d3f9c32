// A program written against the installed headers of release 1.0. If it stops compiling or passing,
// so do users' programs: mend the library, not this file.

#include <doctest/doctest.h>

#include <array>
#include <ccs/ccs.hpp>
#include <ccs/error.hpp>
#include <ccs/limits.hpp>
#include <ccs/relation.hpp>
#include <ccs/result.hpp>
#include <tuple>
#include <type_traits>
#include <utility>

#include "support/fixture.hpp"
#include "support/process.hpp"

using ccs::Error;
using ccs::LimitReached;
using ccs::Limits;
using ccs::Model;
using ccs::Options;
using ccs::Relation;
using ccs::Result;
using ccs::RuntimeError;
using ccs::Size;
using ccs::Step;
using ccs::TransitionSystem;
using ccs::Verdict;

namespace {

using Count = std::uint64_t;
using Lines = std::vector<std::string>;
using Steps = std::vector<Step>;
using Constants = std::map<std::string, std::string>;

template <class... Types>
constexpr bool have_types(const auto&... fields) {
    return (std::is_same_v<Types, std::remove_cvref_t<decltype(fields)>> && ...);
}

static_assert(std::is_convertible_v<Error*, std::runtime_error*>);
static_assert(std::is_convertible_v<RuntimeError*, Error*>);
static_assert(std::is_convertible_v<LimitReached*, std::runtime_error*>);
static_assert(!std::is_base_of_v<Error, LimitReached>);
static_assert(!std::is_convertible_v<std::string, Error>);
static_assert(noexcept(std::declval<const Error&>().message()));
static_assert(noexcept(std::declval<const RuntimeError&>().trace()));
static_assert(std::is_nothrow_move_constructible_v<Model>);
static_assert(std::is_nothrow_move_assignable_v<Model>);
static_assert(!std::is_copy_constructible_v<Model> && !std::is_copy_assignable_v<Model>);
static_assert(std::is_copy_assignable_v<TransitionSystem>);
static_assert(std::is_same_v<std::underlying_type_t<Relation>, std::uint8_t>);
static_assert(std::is_same_v<std::underlying_type_t<Verdict>, std::uint8_t>);
static_assert(Verdict::holds == Verdict{0} && Verdict::fails == Verdict{1} &&
              Verdict::unknown == Verdict{2} && Verdict::error == Verdict{3});

std::string sample(const std::string& name) {
    return ccs::test::source_path("tests/release/1.0/" + name);
}

Model small(const Options& options = {}) {
    return Model::load(sample("small.ccs"), options);
}

Lines actions_of(const Steps& steps) {
    Lines actions;
    for (const Step& step : steps) {
        actions.push_back(step.action);
    }
    return actions;
}

auto fields_of(const Limits& limits) {
    return std::tuple(limits.max_states, limits.max_memory, limits.max_nesting,
                      limits.max_unfolding, limits.max_domain, limits.max_components,
                      limits.threads);
}

}  // namespace

TEST_CASE("1.0: the version and the names of relations") {
    const std::string_view version = ccs::version();
    CHECK(std::stoi(std::string(version)) >= 1);

    const std::array<std::pair<Relation, std::string_view>, 12> relations = {{
        {Relation::strong, "strong"},
        {Relation::div_branching, "div-branching"},
        {Relation::branching, "branching"},
        {Relation::div_weak, "div-weak"},
        {Relation::congruence, "congruence"},
        {Relation::weak, "weak"},
        {Relation::sim, "sim"},
        {Relation::weak_sim, "weak-sim"},
        {Relation::trace, "trace"},
        {Relation::failures_div, "failures-div"},
        {Relation::failures, "failures"},
        {Relation::weak_trace, "weak-trace"},
    }};
    int number = 0;
    for (const auto& entry : relations) {
        CHECK(static_cast<int>(entry.first) == number++);
        CHECK((ccs::name_of(entry.first) == entry.second));
        CHECK(ccs::relation_named(entry.second) == std::optional(entry.first));
    }
    CHECK(!ccs::relation_named("nonsense").has_value());
}

TEST_CASE("1.0: the fields of Limits and Options") {
    constexpr Limits usual;
    static_assert(have_types<Count, Count, Count, Count, Count, Count, unsigned>(
        usual.max_states, usual.max_memory, usual.max_nesting, usual.max_unfolding,
        usual.max_domain, usual.max_components, usual.threads));
    CHECK(fields_of(usual) == fields_of({50'000'000, 0, 20'000, 200'000, 1'000'000, 10'000, 0}));
    const Limits named{.max_states = 1,
                       .max_memory = 2,
                       .max_nesting = 3,
                       .max_unfolding = 4,
                       .max_domain = 5,
                       .max_components = 6,
                       .threads = 7};
    CHECK(fields_of(named) == fields_of({1, 2, 3, 4, 5, 6, 7}));

    const Options plain;
    CHECK(have_types<Limits, Constants, bool>(plain.limits, plain.constants, plain.reduce));
    CHECK(fields_of(plain.limits) == fields_of(usual));
    CHECK(plain.constants.empty());
    CHECK(plain.reduce);
    for (const Options& options :
         {Options{named, {{"N", "5"}}, false},
          Options{.limits = named, .constants = {{"N", "5"}}, .reduce = false}}) {
        CHECK(options.limits.threads == 7);
        CHECK(options.constants.at("N") == "5");
        CHECK(!options.reduce);
    }
}

TEST_CASE("1.0: the fields of Step, Size and Transition") {
    CHECK(Step{"a", "who"}.state.empty());
    for (const Step& step :
         {Step{"a", "who", "P"}, Step{.action = "a", .detail = "who", .state = "P"}}) {
        CHECK(have_types<std::string, std::string, std::string>(step.action, step.detail,
                                                                step.state));
        CHECK(Lines{step.action, step.detail, step.state} == Lines{"a", "who", "P"});
    }

    const Size none;
    CHECK(have_types<Count, Count, bool, bool>(none.states, none.transitions, none.reduced,
                                               none.partial));
    CHECK((none.states == 0 && none.transitions == 0 && !none.reduced && !none.partial));
    for (const Size& size :
         {Size{1, 2, true, false},
          Size{.states = 1, .transitions = 2, .reduced = true, .partial = false}}) {
        CHECK((size.states == 1 && size.transitions == 2 && size.reduced && !size.partial));
    }

    using Transition = TransitionSystem::Transition;
    for (const Transition& edge : {Transition{"a", 3}, Transition{.label = "a", .target = 3}}) {
        CHECK(have_types<std::string, Count>(edge.label, edge.target));
        CHECK((edge.label == "a" && edge.target == 3));
    }
}

TEST_CASE("1.0: the fields of Result") {
    const Result none;
    CHECK(none.verdict == Verdict::unknown);
    CHECK(!none.has_trace);
    CHECK(have_types<std::string, std::string, std::string, std::string, bool>(
        none.query, none.message, none.formula, none.process, none.has_trace));
    CHECK(have_types<Steps, Steps, Steps, Steps, std::vector<Size>>(
        none.trace, none.loop, none.continuation, none.example, none.sizes));

    const auto steps = [](const char* action) { return Steps{Step{action, ""}}; };
    const Result in_order{"query",
                          Verdict::fails,
                          "message",
                          "formula",
                          true,
                          steps("trace"),
                          steps("loop"),
                          steps("continuation"),
                          steps("example"),
                          "process",
                          {"refusal"},
                          {"explanation"},
                          {"warning"},
                          {Size{4}}};
    const Result named{.query = "query",
                       .verdict = Verdict::fails,
                       .message = "message",
                       .formula = "formula",
                       .has_trace = true,
                       .trace = steps("trace"),
                       .loop = steps("loop"),
                       .continuation = steps("continuation"),
                       .example = steps("example"),
                       .process = "process",
                       .refusals = {"refusal"},
                       .explanation = {"explanation"},
                       .warnings = {"warning"},
                       .sizes = {Size{4}}};
    for (const Result& result : {in_order, named}) {
        CHECK(Lines{result.query, result.message, result.formula, result.process} ==
              Lines{"query", "message", "formula", "process"});
        CHECK(result.verdict == Verdict::fails);
        CHECK(result.has_trace);
        CHECK(actions_of(result.trace) == Lines{"trace"});
        CHECK(actions_of(result.loop) == Lines{"loop"});
        CHECK(actions_of(result.continuation) == Lines{"continuation"});
        CHECK(actions_of(result.example) == Lines{"example"});
        CHECK(result.refusals == Lines{"refusal"});
        CHECK(result.explanation == Lines{"explanation"});
        CHECK(result.warnings == Lines{"warning"});
        CHECK(result.sizes.at(0).states == 4);
    }
}

TEST_CASE("1.0: a model is parsed, loaded, moved and checked") {
    Model first = Model::parse(std::string_view("P = a.0; assert P ~ a.0; assert P ~ 0;"));
    Model model(std::move(first));
    const std::vector<Result> results = model.check_all();
    REQUIRE(results.size() == 2);
    CHECK(results[0].query == "P ~ a.0");
    CHECK(results[0].verdict == Verdict::holds);
    CHECK(results[1].verdict == Verdict::fails);

    model = Model::load(sample("small.ccs"));
    CHECK(model.check("Row ~ a.a.0").verdict == Verdict::holds);
    model = Model::parse("const N = 1; P = c!N.0;", {.constants = {{"N", "5"}}});
    CHECK(model.check("P ~ c!5.0").verdict == Verdict::holds);

    const auto size_of_pipes = [](bool reduce) {
        return small({.limits = {.threads = 1}, .constants = {{"N", "7"}}, .reduce = reduce})
            .check("Pipes ~~ Pipes")
            .sizes.at(0);
    };
    const Size full = size_of_pipes(false);
    CHECK((full.states == 16'384 && full.transitions == 143'360 && !full.reduced && !full.partial));
    const Size reduced = size_of_pipes(true);
    CHECK((reduced.states < full.states && reduced.reduced));
}

TEST_CASE("1.0: a result carries its evidence") {
    Model model = small();
    const Result apart = model.check("Early ~ Late");
    CHECK(model.check("Early |= " + apart.formula).verdict == Verdict::holds);
    CHECK(model.check("Late |= " + apart.formula).verdict == Verdict::fails);
    CHECK(actions_of(apart.example) == Lines{"a"});
    CHECK(apart.process == "Early");
    CHECK(!apart.explanation.empty());
    CHECK(apart.sizes.size() == 2);

    const Result stuck = model.check("('m.b.0 | m.0) \\ {m} |= deadlock-free");
    CHECK(stuck.has_trace);
    CHECK(actions_of(stuck.trace) == Lines{"tau", "b"});
    CHECK(!stuck.trace.at(0).detail.empty());
    CHECK(model.check(stuck.trace.at(0).state + " ~ b.0").verdict == Verdict::holds);

    const Result at_once = model.check("0 |= deadlock-free");
    CHECK((at_once.has_trace && at_once.trace.empty()));
    CHECK(actions_of(model.check("Busy |= ask leadsto answer").loop) == Lines{"work"});
    CHECK(actions_of(model.check("Late |= always [a][b]ff").continuation) == Lines{"a", "b"});
    CHECK(model.check("a.0 + tau.b.0 <=[failures] a.0 + b.0").refusals == Lines{"a"});
    CHECK(!model.check("Late |= <nowhere>tt").warnings.empty());
    CHECK(model.check("Up(0) |= always [a]ff").sizes.at(0).partial);

    const Result mistake = model.check("Missing ~ 0");
    CHECK(mistake.verdict == Verdict::error);
    CHECK_CONTAINS(mistake.message, "Missing");
}

TEST_CASE("1.0: each limit gives unknown, and names its flag") {
    const auto check = [](const Limits& limits, const char* query, const char* flag) {
        const Result result = small({limits}).check(query);
        CHECK(result.verdict == Verdict::unknown);
        CHECK_CONTAINS(result.message, flag);
    };
    check({.max_states = 10}, "Up(0) ~ Up(1)", "--max-states");
    check({.max_nesting = 8}, "((((((((((((0)))))))))))) ~ 0", "--max-nesting");
    check({.max_unfolding = 3}, "Wide(9) ~ 0", "--max-unfolding");
    check({.max_domain = 3}, "sum i in 1..9: c!i.0 ~ 0", "--max-domain");
    check({.max_components = 3}, "Wide(9) ~ Wide(9)", "--max-components");
    CHECK_THROWS_AS(std::ignore = small({{.max_memory = 1}}).lts("Up(0)"), LimitReached);
}

TEST_CASE("1.0: a transition system is read, walked, minimised, compared and written") {
    // It outlives its model.
    const TransitionSystem pipe = small().lts(std::string_view("Pipe"));
    CHECK(have_types<Count, Count, Count>(pipe.states(), pipe.transitions(), pipe.initial()));
    CHECK((pipe.states() == 4 && pipe.transitions() == 5));
    const std::vector<TransitionSystem::Transition> edges = pipe.outgoing(pipe.initial());
    REQUIRE(edges.size() == 1);
    CHECK(edges[0].label == "put");
    CHECK(pipe.outgoing(edges[0].target).at(0).label == "tau");

    TransitionSystem copy = pipe;
    copy = copy.minimized(Relation::weak);
    CHECK((copy.states() == 3 && pipe.states() == 4));
    CHECK(pipe.compare(copy, Relation::weak).verdict == Verdict::holds);
    CHECK(!pipe.compare(copy, Relation::strong).formula.empty());
    const TransitionSystem once = small().lts("put.0");
    CHECK(once.compare(pipe, Relation::trace).verdict == Verdict::holds);
    CHECK(pipe.compare(once, Relation::trace).verdict == Verdict::fails);

    const std::string stored = sample("exports/pipe.aut");
    CHECK(TransitionSystem::read_aut(stored).compare(pipe, Relation::strong).verdict ==
          Verdict::holds);
    CHECK_THROWS_AS(std::ignore = TransitionSystem::read_aut(stored, {.max_states = 2}),
                    LimitReached);

    const ccs::test::Folder folder;
    const auto written = [&](const char* name) {
        pipe.write(folder.path(name));
        return ccs::test::read_file(folder.path(name));
    };
    CHECK(written("pipe.aut") == ccs::test::read_file(stored));
    CHECK_CONTAINS(written("pipe.json"), "\"ccs-lts\"");
    CHECK_CONTAINS(written("pipe.other"), "digraph");
    CHECK_CONTAINS(written("pipe.svg"), "<svg");
    CHECK_THROWS_AS(pipe.write(folder.path("missing/pipe.aut")), Error);
    CHECK_THROWS_AS(std::ignore = pipe.minimized(Relation::trace), Error);
}

TEST_CASE("1.0: exceptions are made as before") {
    const Error plain("cause");
    CHECK(plain.message() == "cause");
    CHECK(std::string(plain.what()) == "error: cause");
    const Error placed("cause", "report");
    CHECK(placed.message() == "cause");
    CHECK(std::string(placed.what()) == "report");

    const RuntimeError fault(placed, {Step{"first", ""}, Step{"second", ""}});
    CHECK(fault.message() == "cause");
    CHECK(actions_of(fault.trace()) == Lines{"first", "second"});
    CHECK_CONTAINS(fault.what(), "report");
    CHECK_CONTAINS(fault.what(), "second");

    CHECK(std::string(LimitReached("limit").what()) == "limit");
    CHECK(std::string(LimitReached(std::string("limit")).what()) == "limit");
}

TEST_CASE("1.0: exceptions are thrown as before") {
    CHECK_THROWS_AS(std::ignore = Model::load(sample("missing.ccs")), Error);
    CHECK_THROWS_AS(std::ignore = TransitionSystem::read_aut(sample("small.ccs")), Error);
    try {
        std::ignore = Model::parse("P = a.Missing;");
        FAIL("no error");
    } catch (const Error& error) {
        CHECK_CONTAINS(error.what(), error.message());
        CHECK_CONTAINS(error.what(), "P = a.Missing;");
        CHECK_CONTAINS(error.what(), "^");
        CHECK(!ccs::test::contains(error.message(), "^"));
    }
    try {
        std::ignore = small().lts("Divide(2)");
        FAIL("no fault");
    } catch (const RuntimeError& fault) {
        CHECK(actions_of(fault.trace()) == Lines{"c!3", "c!6"});
        CHECK_CONTAINS(fault.what(), fault.message());
        CHECK_CONTAINS(fault.what(), "c!6");
    }
    try {
        std::ignore = small({{.max_states = 10}}).lts("Up(0)");
        FAIL("no limit");
    } catch (const LimitReached& limit) {
        CHECK_CONTAINS(limit.what(), "--max-states");
    }
}

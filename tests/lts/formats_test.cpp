#include <nlohmann/json.hpp>

#include "lts/aut.hpp"
#include "lts/graph.hpp"
#include "render/graphs/export.hpp"
#include "support/fixture.hpp"
#include "support/naive.hpp"
#include "support/random.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

std::string aut_error(const std::string& text) {
    try {
        static_cast<void>(parse_aut(text));
    } catch (const InputError& error) {
        return words_of(error);
    }
    return "no error";
}

constexpr const char* awkward = R"(des (0,3,2)
(0,"say "hi", twice",1)
(0,"back\slash \" &amp; <b>",1)
(1,"tau",0)
)";

}  // namespace

TEST_CASE("an .aut file is read however it is padded, ordered and encoded") {
    const std::string clean = "des (1,3,3)\n(0,\"a b\",1)\n(1,\"tau\",2)\n(2,\"f(x, y)\",0)\n";
    std::string wide = "\xFF\xFE";
    for (const char letter : clean) {
        wide += {letter, '\0'};
    }
    for (const std::string& text :
         {clean, wide, "\xEF\xBB\xBF" + clean,
          std::string(
              "\n  des( 1 ,\t3, 3 )   \r\n( 0 , \"a b\" ,1 )\r\n\r\n(1,i,2)\r\n(2, f(x, y), 0)"),
          std::string("des (1,3,3)\r(2,\"f(x, y)\",0)\r(1,tau,2)\r(0,a b,1)\r"),
          std::string(
              "des (1,4,3)\n(0,\"a b\",1)\n(0,a b,1)\n(1,\u00A0tau,2)\n(2,\"f(x, y)\",0)\n")}) {
        CHECK(aut_text(parse_aut(text)) == clean);
    }
}

TEST_CASE("a bad .aut file is refused with its line") {
    CHECK_CONTAINS(aut_error(""), "is empty");
    CHECK_CONTAINS(aut_error("(0,a,1)\n"), "t.aut:1: error: expected a header");
    CHECK_CONTAINS(aut_error("des (2,0,2)\n"), "the initial state 2");
    CHECK_CONTAINS(aut_error("des (0,2,2)\n(0,a,1)\n"), "cut short");
    CHECK_CONTAINS(aut_error("des (0,2,2)\n(0,a,1)\n(1,\"b\",2)\n"),
                   "t.aut:3: error: there is no state 2");
    CHECK_CONTAINS(aut_error("des (0,1,2)\n(0,\"a,1)\n"), "no closing quote");
    CHECK_CONTAINS(aut_error("des (0,1,2)\n(0,\"a\",1"), "expected ')'");
    CHECK_CONTAINS(aut_error("des (0,1,2)\n(-1,a,1)\n"), "the source is not a state number");
    CHECK_CONTAINS(aut_error("des (0,99999999999999,2)\n(0,a,1)\n"), "cut short");
}

TEST_CASE("probabilities are refused by name") {
    for (const std::string target : {"1 1/2 2", " 0 1/3 1 1/3 2 ", "1\t0.5\t2"}) {
        CHECK_CONTAINS(aut_error("des (0,1,3)\n(0,\"a(1, 2)\"," + target + ")\n"),
                       "t.aut:2: error: the target gives probabilities");
    }
    const std::string spread = "des (0 1/2 1,1,2)\n(0,a,1)\n";
    CHECK(looks_like_aut(spread));
    CHECK_CONTAINS(aut_error(spread), "t.aut:1: error: the initial state gives probabilities");
    for (const std::string target : {"1 2", "1.0", "x 1/2 2", ""}) {
        CHECK_CONTAINS(aut_error("des (0,1,3)\n(0,a," + target + ")\n"), "not a state number");
    }
}

TEST_CASE("an .aut file that is odd but whole gets a warning") {
    const auto warning = [](const std::string& text) {
        std::vector<std::string> warnings;
        static_cast<void>(parse_aut(text, &warnings));
        return warnings.empty() ? "" : warnings[0];
    };
    CHECK_CONTAINS(warning("des (0,1,2)\n(0,a,1)\n(1,b,0)\n"),
                   "the header gives 1 transition, but the file has 2");
    CHECK_CONTAINS(warning("des (0,1,2)\n(0,\"i\",1)\n"), "--tau i");
    CHECK(warning("des (0,2,2)\n(0,\"i\",1)\n(0,tau,1)\n").empty());
    CHECK_CONTAINS(warning("des (7,1,4000000000)\n(7,a,3999999999)\n"), "only 2 are mentioned");
}

TEST_CASE("labels with blanks, quotes and backslashes survive every format") {
    Budget budget(system_host());
    const Lts lts = parse_aut(awkward);
    CHECK(aut_text(lts) == awkward);

    StringOutput json;
    write_json(lts, {}, json, budget);
    CHECK(nlohmann::json::parse(json.text)["transitions"][1]["label"] ==
          R"(back\slash \" &amp; <b>)");

    StringOutput svg;
    export_lts(lts, {}, "svg", svg, budget);
    CHECK_CONTAINS(svg.text, ">say &quot;hi&quot;, twice<");
    CHECK_CONTAINS(svg.text, R"(>back\slash \&quot; &amp;amp; &lt;b&gt;<)");
}

TEST_CASE("a drawing marks the start, silent steps and deadlocks") {
    Fixture model;
    StringOutput dot;
    write_dot(model.lts("tau.a.0"), {}, dot, model.budget);
    CHECK_CONTAINS(dot.text, "start->0");
    CHECK_CONTAINS(dot.text, "[label=\"tau\", style=dashed");
    CHECK_CONTAINS(dot.text, "peripheries=2");
}

TEST_CASE("silent cycles, orders and shortest paths agree with plain searches") {
    Budget budget(system_host());
    for (unsigned seed = 0; seed < 200; ++seed) {
        const Lts lts = Random(seed).lts(10);
        const Partition cycles = silent_components(lts, budget);
        const std::optional<Array<State>> order = silent_order(lts, budget);
        REQUIRE(order.has_value() == (cycles.classes == lts.size()));
        States near = {lts.initial};
        std::vector<std::size_t> distance(lts.size(), SIZE_MAX);
        for (std::size_t steps = 0; steps < lts.size(); ++steps) {
            for (const State state : States(near)) {
                distance[state] = std::min(distance[state], steps);
                std::ranges::transform(lts.out(state), std::inserter(near, near.end()),
                                       &Edge::target);
            }
        }
        for (State p; p < lts.size(); ++p) {
            for (const State q : after_silence(lts, {p})) {
                REQUIRE(cycles.class_of[q] <= cycles.class_of[p]);
                REQUIRE((cycles.class_of[q] == cycles.class_of[p]) ==
                        after_silence(lts, {q}).contains(p));
                REQUIRE((!order || std::ranges::find(*order, q) <= std::ranges::find(*order, p)));
            }
            const auto path =
                shortest_path(lts, lts.initial, [&](State state) { return state == p; }, budget);
            REQUIRE((path ? path->size() : SIZE_MAX) == distance[p]);
        }
    }
}

TEST_CASE("a label's bytes are not taken for the start of a wide text") {
    using namespace std::string_literals;
    CHECK(parse_aut("des (0, 1, 2)\n(0, \"\0\0\0\xE9\", 1)\n"s).labels.at(1).text() == "\0\0\0é"s);
}

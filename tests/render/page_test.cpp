#include "render/page/service.hpp"

#include "support/fixture.hpp"
#include "support/random.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

class Page {
public:
    using Json = nlohmann::json;

    explicit Page(const std::string& text) {
        ask("open", {{"path", "m.ccs"}, {"files", {{"m.ccs", text}, {"lib/l.ccs", "L = l.0;"}}}});
    }

    /// The value, or else the whole reply.
    Json ask(const std::string& name, Json request = Json::object()) {
        request["ask"] = name;
        const Json reply = Json::parse(service_.handle(request.dump()));
        return reply.value("value", reply);
    }

    Json step(const std::string& process, const Json& script, const std::string& show,
              std::size_t at = 0) {
        return ask("step", {{"process", process}, {"script", script}, {"show", show}, {"at", at}});
    }

    static std::string plain(const Json& marked) {
        std::string text;
        for (const Json& part : marked) {
            text += part.is_string() ? part.get<std::string>() : plain(part["parts"]);
        }
        return text;
    }

    /// The texts of the highlights, as they start.
    static void add_highlights(const Json& marked, std::vector<std::string>& texts) {
        for (const Json& part : marked) {
            if (part.is_object() && part["role"] == "highlight") {
                texts.push_back(plain(part["parts"]));
            }
            add_highlights(part.is_object() ? part["parts"] : Json::array(), texts);
        }
    }

private:
    Host host_;
    page::Service service_{host_};
};

}  // namespace

TEST_CASE("the page is told of claims, their verdicts and their runs") {
    Page page("import \"lib/l.ccs\";\nP = a.L;\nassert P |= deadlock-free;");
    const Page::Json survey = page.ask("survey");
    CHECK(page.ask("imports") == Page::Json::array({"lib/l.ccs"}));
    CHECK(survey["claims"][0]["range"]["end"]["line"] == 2);
    const Page::Json answer = page.ask("check", {{"claim", 0}})[0];
    CHECK(answer["verdict"] == "fails");
    CHECK(answer["run"]["chart"].is_string());
    const Page::Json walk = page.ask("step", {{"stored", answer["run"]["stored"]},
                                              {"script", {"replay /run.json", "back"}},
                                              {"show", "walk"}})["shown"];
    CHECK(walk["steps"].size() == 1);
    CHECK(walk["moves"][0]["action"] == "l");
}

TEST_CASE("a mistake is told from a request that makes no sense, and neither ends the service") {
    CHECK(Page("P = a.;").ask("survey")["isMistake"] == true);
    Page page("P = a.0;");
    CHECK(page.ask("check", {{"claim", 5}})["isMistake"] == false);
    CHECK(page.ask("nothing")["isMistake"] == false);
    CHECK(page.ask("check", {{"query", "P ~ a.0"}})[0]["verdict"] == "holds");
}

TEST_CASE("the imports of a model with a mistake are known") {
    CHECK(Page("import \"lib/l.ccs\"; P = a.;").ask("imports").size() == 1);
}

TEST_CASE("a claim about a name that is bound again later leads to no other view") {
    Page page("agent A = a.b.0; strongeq(A, a.0); agent A = z.0; strongeq(A, 0); agent B = 0;");
    CHECK(!page.ask("check", {{"claim", 0}})[0]["run"].contains("stored"));
    CHECK(page.ask("check", {{"claim", 1}})[0]["run"].contains("stored"));
}

TEST_CASE("a silent loop that is collapsed away is not called a deadlock") {
    Page page("Spin = tau.Spin;");
    Page::Json view = {{"process", "a.Spin"},
                       {"opened", Page::Json::array()},
                       {"atLeast", 9},
                       {"relation", "weak"},
                       {"isCollapsed", true}};
    CHECK(page.ask("explore", view)["states"][1]["stop"] == "stuck");
    view["process"] = "a.0";
    CHECK(page.ask("explore", view)["states"][1]["stop"] == "deadlock");
}

TEST_CASE("a script means the same whatever was asked before it") {
    const std::string model = "P = a.Q + b.P; Q = c.P + d.0;";
    Page page(model);
    page.step("P", {"2", "1", "2"}, "walk");
    const Page::Json script = {"1", "random 3"};
    CHECK(page.step("P", script, "walk") == Page(model).step("P", script, "walk"));
}

TEST_CASE("each law that is offered for a subterm gives a congruent term") {
    std::size_t taken = 0;
    for (unsigned seed = 0; seed < seeds(40); ++seed) {
        Random random(seed);
        const std::string start = random.process(3);
        Page page("");
        Page::Json script = Page::Json::array();
        for (int round = 0; round < 4; ++round) {
            const Page::Json last =
                page.step(start, script, "notebook")["shown"]["parts"].back()["steps"].back();
            REQUIRE_MESSAGE(Fixture().holds(start + " == " + Page::plain(last["term"])), seed);
            std::vector<std::string> subterms;
            Page::add_highlights(last["term"], subterms);
            const std::size_t at = random.below(subterms.size());
            const Page::Json offer = page.step(start, script, "rewritings", at)["shown"];
            REQUIRE(Fixture().holds(subterms[at] + " ~ " + offer["subterm"].get<std::string>()));
            if (!offer["ways"].empty()) {
                script.push_back({{"subterm", at}, {"way", random.below(offer["ways"].size())}});
                ++taken;
            }
        }
    }
    CHECK(taken > 20);
}

TEST_CASE("the game has both graphs, and tells who has won") {
    Page page("");
    const std::string start = "game strong attack a.0 vs b.0";
    const Page::Json game = page.step("", {start}, "game")["shown"];
    CHECK(game["plays"].size() == 2);
    CHECK(game["sides"][1]["moves"][0]["action"] == "b");
    CHECK_CONTAINS(page.step("", {start, "1"}, "game")["told"].dump(), "You win");
}

TEST_CASE("a query with a delay leaves no ticks in the page's export") {
    Page page("P = a.0;");
    CHECK(page.ask("check", {{"query", "P ~ 1.a.0"}})[0]["verdict"] == "fails");
    CHECK(page.ask("export",
                   {{"process", "P"}, {"opened", Page::Json::array()}, {"format", "aut"}}) ==
          "des (0,1,2)\n(0,\"a\",1)\n");
}

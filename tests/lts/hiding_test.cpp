#include "lts/hiding.hpp"

#include "lts/aut.hpp"
#include "lts/multi_action.hpp"
#include "support/fixture.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

using Texts = std::vector<std::string>;

std::string hidden(const std::string& list, const std::string& label) {
    return Hiding(Texts{list}).apply(label);
}

Texts spelling_warnings(const Texts& left, const Texts& right = {}) {
    Budget budget(system_host());
    Spellings spellings;
    Diagnostics warnings;
    spellings.add("l.aut", as_labels(left), warnings, budget);
    spellings.add("r.aut", as_labels(right), warnings, budget);
    return reports(warnings);
}

}  // namespace

TEST_CASE("a name covers its action with any arguments, and no other") {
    for (const std::string label : {"m", "m(1)", "m (1, f(2))", "m(x|y)", "m(1)|m(2)"}) {
        CHECK(hidden("m", label) == "tau");
    }
    for (const std::string label :
         {"mm(1)", "n(m)", "'m", "m(1)x", "f(a|m|b)", "m || n", "a | b", ""}) {
        CHECK(hidden("m", label) == label);
    }
    CHECK(hidden("m(1)", "m(2)") == "m(2)");
}

TEST_CASE("a hidden action drops out of a multi-action") {
    CHECK(hidden("m", "a|m(1)") == "a");
    CHECK(hidden("m", "m|b(1|2)|m(3)|a") == "b(1|2)|a");
    CHECK(hidden("m", "a | m | b") == "a | b");
    CHECK(hidden("m(1)", "m(1)|m(2)") == "m(2)");
    CHECK(hidden("a|b", "b|a") == "tau");
    CHECK(hidden("a|b", "a") == "a");
}

TEST_CASE("a list is split outside brackets, and any exact label stands for itself") {
    CHECK(hidden("a, b,", "a|b(1)|c") == "c");
    CHECK(hidden("send(d1, true),b", "send(d1, true)") == "tau");
    CHECK(hidden("send(d1, true)", "send(d2, true)") == "send(d2, true)");
    for (const std::string label :
         {"send(d1, true)", "G !1, 2", "c[1,2]", " a ", "a)|(b", "say \"a, b", ",", "|", ""}) {
        Hiding hiding(Texts{label});
        CHECK(hiding.apply(label) == "tau");
        CHECK(hiding.unmatched().empty());
    }
}

TEST_CASE("the names that match nothing are known, each once") {
    Hiding hiding(Texts{"x,m,m(1),i", "x", "tau,y(1, 2)"});
    Budget budget(system_host());
    Diagnostics warnings;
    Input input("t.aut", "des (0,5,2)\n(0,m(1),1)\n(0,i,1)\n(0,tau,1)\n(1,a|m(2),0)\n(1,a,0)\n");
    CHECK(aut_text(read_aut(input, &hiding, warnings, budget)) ==
          "des (0,2,2)\n(0,\"tau\",1)\n(1,\"a\",0)\n");
    CHECK(hiding.unmatched() == Texts{"x", "y(1, 2)"});
}

TEST_CASE("two spellings of a multi-action get one warning") {
    CHECK_CONTAINS(spelling_warnings({"a|b"}, {"b|a"}).at(0),
                   R"(r.aut: warning: "b|a" differs from "a|b" in l.aut only in the order)");
    CHECK_CONTAINS(spelling_warnings({"a|b", "a | b"}).at(0), R"("a|b" only in the spacing)");
    const Texts many = {"a|b|c", "c|b|a", "b|a|c", "x|y", "y|x"};
    CHECK(spelling_warnings(many, many).size() == 1);
    CHECK_CONTAINS(spelling_warnings(many).at(0), "likewise 2 other labels");
    CHECK(spelling_warnings({"b|a", "a|a|b", "f(a|b)", "a||b"}, {"b|a", "a|b|b", "f(b|a)", "b||a"})
              .empty());
}

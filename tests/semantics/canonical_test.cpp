#include "semantics/canonical.hpp"

#include "support/fixture.hpp"
#include "support/random.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

/// Binders of each kind over two names, and then a use of one. `twin` gets a text that is the same
/// exactly for terms that differ only in those names.
std::string with_binders(Random& random, std::string& twin) {
    std::string text;
    std::vector<std::string> bound;
    for (std::size_t count = 1 + random.below(3); count > 0; --count) {
        const std::string name = bound.emplace_back(random.pick({"x", "y"}));
        const bool is_input = random.one_in(2);
        text += is_input ? "c?" + name + ":0..1." : "sum " + name + " in 0..1: ";
        twin += is_input ? "input " : "sum ";
    }
    const std::string used = random.pick(bound);
    twin += std::to_string(std::ranges::find(bound.rbegin(), bound.rend(), used) - bound.rbegin());
    return text + "d!" + used + ".0";
}

}  // namespace

TEST_CASE("two terms have one canonical form exactly when they differ only in bound names") {
    Fixture model;
    CanonicalForms forms(model.program().terms);
    std::map<std::string, Term> by_twin;
    std::map<Term, std::string> by_form;
    for (unsigned seed = 0; seed < 500; ++seed) {
        Random random(seed);
        std::string twin;
        const std::string text = with_binders(random, twin);
        const Term form = forms.of(model.term(text));
        CAPTURE(text);
        REQUIRE(by_twin.emplace(twin, form).first->second == form);
        REQUIRE(by_form.emplace(form, twin).first->second == twin);
    }
    CHECK(by_form.size() > 20);
}

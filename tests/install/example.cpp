#include <ccs/ccs.hpp>
#include <iostream>

int main() {
    ccs::Model model = ccs::Model::parse("P = a.b.0 + a.c.0; Q = a.(b.0 + c.0);");
    const ccs::Result result = model.check("P ~~ Q");
    const ccs::TransitionSystem small = model.lts("Q").minimized(ccs::Relation::weak);
    std::cout << result.formula << ' ' << small.states() << '\n';
    return result.verdict == ccs::Verdict::fails ? 0 : 1;
}

#include "engines/cluster/watched.hpp"

namespace ccs::cluster {

std::unique_ptr<Watched> Watched::of(const Question& asked, Budget& budget) {
    for (const bool negates : {false, true}) {
        // Under fairness the formula only implies the claim, so its failure says nothing.
        if (negates && asked.is_fair()) {
            break;
        }
        if (auto watched = std::make_unique<Watched>(asked, negates, budget);
            watched->obligations.is_safety()) {
            return watched;
        }
    }
    return nullptr;
}

Watched::Watched(const Question& asked, bool negates, Budget& budget)
    : is_negated(negates),
      formula(negates ? asked.formula.negated() : asked.formula),
      question(formula, asked.root, budget),
      obligations(formula, asked.root, budget, true) {
    for (StateTest test : asked.tests) {
        test.is_positive = test.is_positive != negates;
        question.tests.push_back(test);
    }
}

}  // namespace ccs::cluster

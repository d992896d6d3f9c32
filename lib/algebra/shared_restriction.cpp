#include "algebra/shared_restriction.hpp"

#include <algorithm>
#include <map>

#include "kernel/forms.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

bool is_restricted_composition(const Terms& terms, Process term) {
    return terms.kind(term) == Kind::restriction &&
           terms.kind(terms.operand(term)) == Kind::parallel &&
           terms.is_closed(terms.part(term, 1));
}

}  // namespace

Term shared_restriction(Terms& terms, const Proof& proof, Term stated) {
    std::map<Term, std::ptrdiff_t> gains;
    bool has_bare = false;
    const auto count = [&](Process term) {
        with_leaves(terms, term, [&](Process leaf) {
            has_bare = has_bare || terms.kind(leaf) == Kind::parallel;
            if (terms.kind(leaf) == Kind::restriction) {
                gains[terms.part(leaf, 1)] += is_restricted_composition(terms, leaf) ? 1 : -1;
            }
            return leaf;
        });
    };
    for (const Naming& naming : proof.all<Naming>()) {
        count(naming.body);
    }
    for (const Derivation& steps : proof.all<Derivation>()) {
        std::ranges::for_each(steps, count, &Equation::term);
    }
    const auto best =
        std::ranges::max_element(gains, {}, [](const auto& entry) { return entry.second; });
    if (proof.theorem) {
        std::ranges::for_each(
            std::array{proof.theorem->left, proof.theorem->right}, [&](Process side) {
                has_bare = has_bare ||
                           with_restriction(terms, side, terms.make({Kind::channel_set})) != side;
            });
    }
    if (has_bare || stated != no_term) {
        return has_bare ? no_term : stated;
    }
    return best != gains.end() && best->second > 1 ? best->first : no_term;
}

std::string channels_text(const Terms& terms, Term channels) {
    return print(terms, channels).substr(std::string_view(" \\ ").size());
}

Process without_restriction(Terms& terms, Process term, Term channels) {
    return channels == no_term ? term : with_leaves(terms, term, [&](Process leaf) {
        return is_restricted_composition(terms, leaf) && terms.part(leaf, 1) == channels
                   ? terms.operand(leaf)
                   : leaf;
    });
}

Process with_restriction(Terms& terms, Process term, Term channels) {
    return channels == no_term ? term : with_leaves(terms, term, [&](Process leaf) {
        return terms.kind(leaf) == Kind::parallel
                   ? Process(terms.make({Kind::restriction}, {leaf, channels}))
                   : leaf;
    });
}

}  // namespace ccs

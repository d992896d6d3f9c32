#include "algebra/shared_restriction.hpp"

#include <algorithm>
#include <map>

#include "kernel/forms.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

/// The term with `change` applied to each of its outermost parts that is no prefix and no sum.
Process with_leaves(Terms& terms, Process term, const std::function<Process(Process)>& change) {
    std::unordered_map<Process, Process> done;
    const std::function<Process(Process)> walk = [&](Process each) {
        if (!is_sequential(terms, each)) {
            return change(each);
        }
        const auto known = done.find(each);
        return known != done.end()
                   ? known->second
                   : done.emplace(each, with_operands(terms, each, walk)).first->second;
    };
    return walk(term);
}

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
    for (const Proof::Part& part : proof.parts) {
        if (const auto* const naming = std::get_if<Naming>(&part)) {
            count(naming->body);
        } else if (const auto* const steps = std::get_if<Derivation>(&part)) {
            std::ranges::for_each(*steps, count, &Equation::term);
        }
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

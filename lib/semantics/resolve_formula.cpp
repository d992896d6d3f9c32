#include <fmt/core.h>

#include "base/system.hpp"
#include "base/text.hpp"
#include "semantics/resolver.hpp"

namespace ccs {

Term Resolver::formula(const Syntax& syntax) {
    check_stack();
    in_formula_ = true;
    const auto of_parts = [&](Kind kind) {
        std::vector<Term> parts;
        for (const Syntax& part : syntax.children) {
            parts.push_back(formula(part));
        }
        return terms_.make({kind}, parts);
    };
    const auto modal = [&](Kind kind, Op op) {
        return terms_.make({kind, no_name, nowhere, op}, {labels(syntax[0]), formula(syntax[1])});
    };
    switch (syntax.form) {
        case Form::truth: return Terms::true_value;
        case Form::falsity: return Terms::false_value;
        case Form::deadlock_free: return of_parts(Kind::deadlock_free);
        case Form::divergence_free: return of_parts(Kind::divergence_free);
        case Form::negation: return of_parts(Kind::negation);
        case Form::conjunction: return of_parts(Kind::conjunction);
        case Form::disjunction: return of_parts(Kind::disjunction);
        case Form::always: return of_parts(Kind::always);
        case Form::eventually: return of_parts(Kind::eventually);
        case Form::possibly: return of_parts(Kind::possibly);
        case Form::implication: {
            std::vector<Term> parts;
            for (const Syntax& premise : syntax.children.first(syntax.size() - 1)) {
                parts.push_back(terms_.make({Kind::negation}, {formula(premise)}));
            }
            parts.push_back(formula(syntax.last()));
            return terms_.make({Kind::disjunction}, parts);
        }
        case Form::diamond: return modal(Kind::diamond, Op::none);
        case Form::box: return modal(Kind::box, Op::none);
        case Form::weak_diamond: return modal(Kind::diamond, Op::weak);
        case Form::weak_box: return modal(Kind::box, Op::weak);
        case Form::least: return fixpoint(Kind::least, syntax);
        case Form::greatest: return fixpoint(Kind::greatest, syntax);
        case Form::let: return let(syntax);
        case Form::for_all: return over_domain({Kind::for_all}, syntax, &Resolver::formula);
        case Form::for_some: return over_domain({Kind::for_some}, syntax, &Resolver::formula);
        case Form::conditional: return conditional(syntax, &Resolver::formula);
        case Form::call: return prop_call(syntax);
        default: return formula(reread(Goal::formula, syntax));
    }
}

Term Resolver::fixpoint(Kind kind, const Syntax& syntax) {
    const Block block(*this);
    const Name variable = bind(syntax[0].text(), Sort::formula, true);
    return terms_.make({kind, variable, here(syntax[0])}, {formula(syntax[1])});
}

Term Resolver::let(const Syntax& syntax) {
    const Block block(*this);
    for (std::size_t at = 0; at + 1 < syntax.size(); at += 2) {
        alias(syntax[at].text(), Sort::formula, formula(syntax[at + 1]));
    }
    return formula(syntax.last());
}

Term Resolver::prop_call(const Syntax& syntax) {
    const std::string_view name = syntax[0].text();
    if (const Term bound = local(name, Sort::formula); bound != no_term && syntax.size() == 1) {
        return bound;
    }
    if (const Definition* prop = find(Form::prop_definition, syntax[0])) {
        return terms_.make({Kind::prop, terms_.intern(name)}, arguments(*prop, syntax));
    }
    // CAAL and the Concurrency Workbench spell the constants so.
    if (syntax.size() > 1 || (name != "T" && name != "F")) {
        undefined(syntax[0], Form::prop_definition, Sort::formula);
    }
    return Terms::boolean(name == "T");
}

Term Resolver::labels(const Syntax& syntax) {
    in_formula_ = true;
    std::vector<Term> actions;
    for (const Syntax& each : syntax.children) {
        if (each.form != Form::upper_name && each.form != Form::channel_set) {
            actions.push_back(label(each));
            continue;
        }
        for (const Term member : terms_.parts(
                 each.form == Form::channel_set ? channel_set(each, no_name) : named_set(each))) {
            actions.push_back(terms_.make({Kind::input}, {member}));
        }
    }
    const Op op = syntax.form == Form::other_labels ? Op::complement : Op::none;
    return terms_.make({Kind::labels, no_name, here(syntax), op}, actions);
}

Term Resolver::label(const Syntax& syntax) {
    if (syntax.form == Form::quoted) {
        return terms_.make({Kind::quoted, terms_.intern(unquoted(syntax.text()))});
    }
    if (syntax.size() == 2 && syntax[1].form == Form::received) {
        return terms_.make({Kind::input}, {channel(syntax[0]), expression(syntax[1][0])});
    }
    return action(syntax);
}

}  // namespace ccs

#include "analysis/resolver.hpp"
#include "base/stack.hpp"
#include "base/text.hpp"

namespace ccs {

Term Resolver::formula_of(const Syntax& syntax) {
    check_stack();
    in_formula_ = true;
    const auto of_parts = [&](Kind kind) {
        std::vector<Term> parts;
        for (const Syntax& part : syntax.children) {
            parts.push_back(formula(part));
        }
        return terms_.make({kind}, parts);
    };
    switch (syntax.form) {
        case Form::group: return formula(syntax[0]);
        case Form::truth: return Terms::true_value;
        case Form::falsity: return Terms::false_value;
        case Form::deadlock_free: return of_parts(Kind::deadlock_free);
        case Form::divergence_free: return of_parts(Kind::divergence_free);
        case Form::negation: return of_parts(Kind::negation);
        case Form::fault_free: return of_parts(Kind::fault_free);
        case Form::terminated: return terms_.make({Kind::terminated, no_name, here(syntax)});
        case Form::state:
            return terms_.make({Kind::state, no_name, here(syntax)},
                               {with_lookup([this](const Syntax& name) { return state_name(name); },
                                            &Resolver::expression, syntax[0])});
        case Form::state_leadsto: {
            const Term waits = terms_.make({Kind::negation}, {formula(syntax[0])});
            const Term answered =
                terms_.make({Kind::eventually, no_name, here(syntax)}, {formula(syntax[1])});
            return terms_.make(
                {Kind::always},
                {terms_.make({Kind::disjunction, no_name, here(syntax[0])}, {waits, answered})});
        }
        case Form::conjunction: {
            std::vector<Term> parts;
            for (const Syntax& part : syntax.children) {
                parts.push_back(
                    terms_.make({Kind::conjunct, no_name, here(part)}, {formula(part)}));
            }
            return terms_.make({Kind::conjunction}, parts);
        }
        case Form::until: {
            const std::span<const Term> parts = terms_.parts(of_parts(Kind::until));
            Term goal = parts.back();
            for (const Term before : parts.first(parts.size() - 1) | std::views::reverse) {
                goal = terms_.make({Kind::until, no_name, here(syntax)}, {before, goal});
            }
            return goal;
        }
        case Form::disjunction: return of_parts(Kind::disjunction);
        case Form::always: return of_parts(Kind::always);
        case Form::eventually:
            return terms_.make({Kind::eventually, no_name, here(syntax)}, {formula(syntax[0])});
        case Form::possibly: return of_parts(Kind::possibly);
        case Form::implication: {
            std::vector<Term> parts;
            for (const Syntax& premise : syntax.children.first(syntax.size() - 1)) {
                parts.push_back(terms_.make({Kind::negation}, {formula(premise)}));
            }
            parts.push_back(formula(syntax.last()));
            return terms_.make({Kind::disjunction, no_name, here(syntax[0])}, parts);
        }
        case Form::diamond: return modal(Kind::diamond, false, syntax);
        case Form::box: return modal(Kind::box, false, syntax);
        case Form::weak_diamond: return modal(Kind::diamond, true, syntax);
        case Form::weak_box: return modal(Kind::box, true, syntax);
        case Form::least: return fixpoint(Kind::least, syntax);
        case Form::greatest: return fixpoint(Kind::greatest, syntax);
        case Form::let: return let(syntax);
        case Form::for_all: return over_domain({Kind::for_all}, syntax, &Resolver::any_formula);
        case Form::for_some: return over_domain({Kind::for_some}, syntax, &Resolver::any_formula);
        case Form::conditional: return conditional(syntax, &Resolver::any_formula);
        case Form::call: return prop_call(syntax);
        default: throw syntax.span.error(say(Say::not_a_formula));
    }
}

Term Resolver::modal(Kind kind, bool is_weak, const Syntax& syntax) {
    if (syntax[0].form == Form::ticks) {
        program_.calculus.asks_for_time = true;
        const Term range = terms_.make({Kind::ticks, no_name, here(syntax[0])},
                                       {ticks(syntax[0][0]), ticks(syntax[0].last())});
        return terms_.make({kind, no_name, nowhere, is_weak ? Op::weak : Op::none},
                           {range, formula(syntax[1])});
    }
    if (syntax[0].form == Form::labels || syntax[0].form == Form::other_labels) {
        return terms_.make({kind, no_name, nowhere, is_weak ? Op::weak : Op::none},
                           {labels(syntax[0]), formula(syntax[1])});
    }
    // The Workbench refuses a plain `eps` in a strong modality and a plain `tau` in a weak one.
    // The second is our own spelling, and has that meaning.
    Term set = modality(syntax[0]);
    for (std::size_t at = 0; syntax[0].form == Form::modality && at < syntax[0].size(); ++at) {
        if (is_weak && syntax[0][at].form == Form::silent) {
            set = terms_.with_part(set, at, terms_.make({Kind::no_step}));
        } else if (!is_weak && terms_.kind(terms_.part(set, at)) == Kind::no_step) {
            throw syntax[0][at].span.error(say(Say::eps_needs_weak), say(Say::hint_eps));
        }
    }
    return terms_.make({kind, no_name, nowhere, is_weak ? Op::observed : Op::none},
                       {set, formula(syntax[1])});
}

Term Resolver::modality(const Syntax& syntax) {
    std::vector<Term> parts;
    for (const Syntax& each : syntax.children) {
        parts.push_back(modality_part(each));
    }
    const Op op = syntax.form == Form::other_modality ? Op::complement : Op::none;
    return terms_.make({Kind::labels, no_name, here(syntax), op}, parts);
}

Term Resolver::modality_part(const Syntax& syntax) {
    if (syntax.form == Form::channel_set || syntax.form == Form::other_modality) {
        return modality(syntax);
    }
    if (syntax.form == Form::upper_name) {
        std::vector<Term> actions;
        for (const Term member : terms_.parts(named_set(syntax))) {
            actions.push_back(workbench_action(member));
        }
        return terms_.make({Kind::labels}, actions);
    }
    const Term parameter =
        syntax.form == Form::silent ? no_term : use_local(syntax[0], Sort::modality);
    if (parameter == no_term) {
        return workbench_action(channel_argument(syntax));
    }
    return syntax.form == Form::co_action
               ? terms_.make({Kind::labels, no_name, nowhere, Op::mirror}, {parameter})
               : parameter;
}

Term Resolver::workbench_action(Term channel) {
    const bool is_eps = terms_.kind(channel) == Kind::channel && terms_.text(channel) == "eps";
    return is_eps ? terms_.make({Kind::no_step}) : terms_.make({Kind::input}, {channel});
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
    if (const Term bound = use_local(syntax[0], Sort::formula);
        bound != no_term && syntax.size() == 1) {
        return bound;
    }
    if (const Definition* prop = find(Form::prop_definition, syntax[0])) {
        return terms_.make({Kind::prop, prop->id}, arguments(*prop, syntax));
    }
    // CAAL and the Concurrency Workbench spell the constants so.
    if (syntax.size() > 1 || (name != "T" && name != "F")) {
        undefined(syntax[0], Form::prop_definition, Sort::formula);
    }
    return Terms::boolean(name == "T");
}

Formula Resolver::labels(const Syntax& syntax) {
    in_formula_ = true;
    std::vector<Term> actions;
    for (const Syntax& each : syntax.children) {
        // An .aut file or a file of CWB-NC may have an action with a capital.
        if (each.form != Form::upper_name ||
            (terms_.is_declared(each.text(), Use::quoted_channel) &&
             program_.look_up(Form::set_definition, each.text(), *each.span.source) == nullptr)) {
            actions.push_back(or_else(Terms::silent, &Resolver::label, each));
            continue;
        }
        for (const Term member : terms_.parts(or_else(Terms::nil, &Resolver::named_set, each))) {
            actions.push_back(terms_.make({Kind::input}, {member}));
        }
    }
    const Op op = syntax.form == Form::other_labels ? Op::complement : Op::none;
    return Formula(terms_.make({Kind::labels, no_name, here(syntax), op}, actions));
}

Term Resolver::label(const Syntax& syntax) {
    if (syntax.form == Form::quoted) {
        return terms_.make({Kind::quoted, terms_.intern(unquoted(syntax.text()))});
    }
    program_.calculus.asks_for_time |= syntax.form == Form::tick;
    // `r(1)` is Milner's input, unless an .aut file has just that label.
    if (const Name text = terms_.intern(syntax.text());
        syntax.form == Form::tick ||
        terms_.is_declared(syntax.text().substr(syntax.text().starts_with('\'') ? 1 : 0),
                           Use::quoted_channel)) {
        return terms_.make({Kind::quoted, text});
    }
    if (syntax.size() == 2 && syntax[1].form == Form::received) {
        return terms_.make({Kind::input}, {channel(syntax[0]), label_value(syntax[1][0])});
    }
    return action(syntax);
}

Term Resolver::label_value(const Syntax& syntax) {
    if (!in_formula_ || syntax.text().find('_') == std::string_view::npos) {
        return expression(syntax);
    }
    if (syntax.form == Form::wildcard) {
        return terms_.make({Kind::symbol, terms_.intern("_")});
    }
    check_stack();
    const Term tag = syntax.form == Form::application ? constructor(syntax) : no_term;
    const bool is_list =
        syntax.form == Form::list && (syntax.size() != 2 || syntax[1].form != Form::generator);
    if (tag == no_term && !is_list && syntax.form != Form::tuple) {
        return expression(syntax);
    }
    std::vector<Term> parts(tag == no_term ? 0 : 1, tag);
    for (const Syntax& part : syntax.children.subspan(parts.size())) {
        parts.push_back(label_value(part));
    }
    return folded({is_list          ? Kind::list
                   : tag == no_term ? Kind::tuple
                                    : Kind::construction},
                  parts);
}

}  // namespace ccs

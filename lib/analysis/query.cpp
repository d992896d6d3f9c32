#include "analysis/query.hpp"

#include <algorithm>

#include "base/stack.hpp"
#include "base/text.hpp"
#include "equiv/relations.hpp"

namespace ccs {
namespace {

Relation relation_of(const Syntax& syntax) {
    const std::string_view text = syntax[0].text();
    if (syntax[0].form == Form::sign) {
        return std::ranges::find(all_relations(), text, &RelationInfo::sign)->relation;
    }
    const Relation relation = parse_relation(text, true, syntax[0].span);
    if (syntax.form == Form::preorder && !is_preorder(relation)) {
        throw syntax[0].span.error(say(Say::not_a_preorder, text),
                                   say(Say::hint_equivalence, text));
    }
    return relation;
}

/// It is the third part of a `leadsto`, or of a query with a formula.
Fairness fairness_in(const Syntax& syntax) {
    if (syntax.size() < 3) {
        return Fairness::none;
    }
    return syntax[2].text() == "weak" ? Fairness::weak : Fairness::strong;
}

Query resolve(Resolver resolver, Program& program, const Syntax& syntax) {
    Query query;
    query.left = resolver.process(syntax[0]);
    program.unlinted.processes.push_back(query.left);
    const Syntax& claim = syntax[1];
    if (is_comparison(claim.form)) {
        query.kind =
            claim.form == Form::preorder ? Query::Kind::preorder : Query::Kind::equivalence;
        program.attempt([&] { query.relation = relation_of(claim); });
        query.right = resolver.process(syntax[2]);
        program.unlinted.processes.push_back(query.right);
    } else if (claim.form == Form::leadsto) {
        query.kind = Query::Kind::leadsto;
        query.trigger = resolver.labels(claim[0]);
        query.response = resolver.labels(claim[1]);
        query.response_text = claim[1].text();
        query.fairness = fairness_in(claim);
    } else {
        query.kind = Query::Kind::formula;
        query.formula = resolver.formula(claim);
        query.fairness = fairness_in(syntax);
    }
    return query;
}

bool add_instances(const Resolver& resolver, Program& program, const Syntax& syntax,
                   std::vector<Query>& out) {
    check_stack();
    if (syntax.form == Form::query) {
        out.push_back(resolve(resolver, program, syntax));
        return true;
    }
    return syntax.form == Form::for_all &&
           std::ranges::all_of(values_of(resolver, program, syntax), [&](Term value) {
               Resolver inner(resolver);
               inner.take_apart(syntax[0], value);
               return add_instances(inner, program, syntax[2], out);
           });
}

}  // namespace

std::vector<Term> values_of(Resolver resolver, Program& program, const Syntax& for_all) {
    Terms& terms = program.terms;
    const Term domain = resolver.expression(for_all[1]);
    program.finish();
    return members(terms, program.evaluator.evaluate(domain), terms.placed_at(for_all[1].span));
}

Query resolve_query(Resolver resolver, Program& program, const Syntax& plain_query) {
    Query query = resolve(std::move(resolver), program, plain_query);
    program.finish();
    return query;
}

std::optional<std::vector<Query>> resolve_instances(Program& program, const Syntax& query) {
    std::vector<Query> instances;
    const bool is_positive = add_instances(Resolver(program, query), program, query, instances);
    program.finish();
    return is_positive ? std::optional(instances) : std::nullopt;
}

Relation parse_relation(std::string_view name, bool allows_preorders, const Span& span) {
    const std::optional<Relation> relation = relation_named(name);
    if (!relation || (is_preorder(*relation) && !allows_preorders)) {
        const std::vector<std::string> names = relation_names(allows_preorders);
        throw span.error(say(Say::unknown_relation, names, shortened(name, 40)),
                         suggestion(name, names));
    }
    return *relation;
}

}  // namespace ccs

#include "workspace/query.hpp"

#include <fmt/core.h>

#include "analysis/resolver.hpp"
#include "base/system.hpp"
#include "base/text.hpp"
#include "equiv/relations.hpp"
#include "terms/print.hpp"
#include "workspace/comparison.hpp"
#include "workspace/satisfaction.hpp"

namespace ccs {
namespace {

Relation relation_of(const Syntax& syntax) {
    const std::string_view text = syntax[0].text();
    if (syntax[0].form == Form::sign) {
        return text == "~"    ? Relation::strong
               : text == "~~" ? Relation::weak
                              : Relation::congruence;
    }
    const Relation relation = parse_relation(text, true, syntax[0].span);
    if (syntax.form == Form::preorder && !is_preorder(relation)) {
        throw syntax[0].span.error(fmt::format("'{}' is an equivalence, not a preorder", text),
                                   fmt::format("write ~[{}]", text));
    }
    return relation;
}

Query resolve(Resolver resolver, Program& program, const Syntax& syntax) {
    Query query;
    query.left = program.unlinted.processes.emplace_back(resolver.process(syntax[0]));
    const Syntax& claim = syntax[1];
    if (claim.form == Form::equivalence || claim.form == Form::preorder) {
        query.kind =
            claim.form == Form::preorder ? Query::Kind::preorder : Query::Kind::equivalence;
        query.relation = relation_of(claim);
        query.right = program.unlinted.processes.emplace_back(resolver.process(syntax[2]));
    } else if (claim.form == Form::leadsto) {
        query.kind = Query::Kind::leadsto;
        query.right = resolver.labels(claim[0]);
        query.response = resolver.labels(claim[1]);
        query.response_text = claim[1].text();
        if (claim.size() == 3) {
            query.fairness = claim[2].text() == "weak" ? Fairness::weak : Fairness::strong;
        }
    } else {
        query.kind = Query::Kind::formula;
        query.right = resolver.formula(claim);
        for (const Syntax& part :
             claim.children.first(claim.form == Form::conjunction ? claim.size() : 0)) {
            query.conjuncts.emplace_back(resolver.formula(part), program.document.plain_text(part));
        }
    }
    return query;
}

/// The values that a `forall` before a query runs through.
std::vector<Term> values_of(const Resolver& resolver, Program& program, const Syntax& for_all) {
    Terms& terms = program.terms;
    const Term domain = program.evaluator.evaluate(Resolver(resolver).expression(for_all[1]));
    return members(terms, domain,
                   terms.make({Kind::tuple, no_name, terms.remember(for_all[1].span)}));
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

struct Answering {
    Program& program;
    Approach approach;
    bool explains_negated;
    Result& result;
    const std::function<void(const Query&)>& on_holds;

    /// `is_negated` says that an odd number of `not` stand around the query.
    bool holds(const Resolver& resolver, const Syntax& syntax, bool is_negated) {
        check_stack();
        if (syntax.form == Form::negation) {
            return !holds(resolver, syntax[0], !is_negated);
        }
        if (syntax.form == Form::for_all) {
            return holds_for_all(resolver, syntax, is_negated);
        }
        const Query query = resolve(resolver, program, syntax);
        program.finish();
        approach.wants_evidence = !is_negated || explains_negated;
        result = {.query = result.query, .warnings = result.warnings};
        answer(program, query, approach, result);
        if (result.verdict == Verdict::holds && on_holds) {
            on_holds(query);
        }
        return result.verdict == Verdict::holds;
    }

    bool holds_for_all(const Resolver& resolver, const Syntax& syntax, bool is_negated) {
        Terms& terms = program.terms;
        std::vector<Size> largest;
        for (const Term value : values_of(resolver, program, syntax)) {
            Resolver inner(resolver);
            inner.take_apart(syntax[0], value);
            if (!holds(inner, syntax[2], is_negated)) {
                result.explanation.insert(
                    result.explanation.begin(),
                    fmt::format("For {} = {}:", syntax[0].text(), print_short(terms, value)));
                return false;
            }
            if (largest.empty() ||
                (!result.sizes.empty() && result.sizes[0].states > largest[0].states)) {
                largest = result.sizes;
            }
        }
        result.sizes = largest;
        return true;
    }
};

}  // namespace

Query resolve_query(Program& program, const Syntax& plain_query) {
    const Query query = resolve(Resolver(program, plain_query), program, plain_query);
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
        throw span.error(
            fmt::format("expected {}, but found '{}'", listed(names, "or"), shortened(name, 40)),
            suggestion(name, names));
    }
    return *relation;
}

void answer(Program& program, const Query& query, const Approach& approach, Result& result) {
    program.terms.budget().progress = {};
    switch (query.kind) {
        case Query::Kind::formula: check_formula(program, query, approach, result); break;
        case Query::Kind::leadsto: check_leadsto(program, query, approach, result); break;
        default: compare_processes(program, query, approach, result);
    }
}

void answer(Program& program, const Syntax& query, Approach approach, bool explains_negated,
            Result& result, const std::function<void(const Query&)>& on_holds) {
    const bool holds = Answering{program, approach, explains_negated, result, on_holds}.holds(
        Resolver(program, query), query, false);
    result.verdict = holds ? Verdict::holds : Verdict::fails;
    // Each instance of a `forall` gives the same warnings.
    std::unordered_set<std::string> seen;
    std::erase_if(result.warnings,
                  [&](const std::string& warning) { return !seen.insert(warning).second; });
}

std::string internal_error(const std::exception& fault) {
    return fmt::format(
        "{}: {}. This is a fault in the tool and not in the model, so no verdict is given. Please "
        "report it, with the model and the command",
        internal_error_heading, fault.what());
}

void guarded(Result& result, const std::function<void()>& work) {
    const auto fail = [&](Verdict verdict, const std::string& message) {
        result = {.query = result.query,
                  .verdict = verdict,
                  .message = message,
                  .warnings = result.warnings,
                  .sizes = result.sizes};
    };
    try {
        work();
    } catch (const RuntimeError& fault) {
        fail(Verdict::error, fault.what());
        result.trace = fault.trace();
        result.has_trace = true;

    } catch (const Error& error) {
        fail(Verdict::error, error.what());

    } catch (const LimitReached& limit) {
        fail(Verdict::unknown, limit.what());
    } catch (const std::bad_alloc&) {
        fail(Verdict::unknown, "the system has no more memory to give (--max-memory)");
    } catch (const std::logic_error& fault) {
        fail(Verdict::unknown, internal_error(fault));
    } catch (const std::bad_optional_access& fault) {
        fail(Verdict::unknown, internal_error(fault));
    }
}

}  // namespace ccs

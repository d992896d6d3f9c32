#include "analysis/survey.hpp"

#include <algorithm>

#include "analysis/formula_compiler.hpp"
#include "analysis/query.hpp"
#include "analysis/resolver.hpp"
#include "base/stack.hpp"
#include "syntax/recovery.hpp"

namespace ccs {
namespace {

void survey_query(Resolver resolver, Program& program, const Syntax& query, bool is_closed = true) {
    check_stack();
    if (query.form == Form::negation) {
        survey_query(std::move(resolver), program, query[0], is_closed);
    } else if (query.form == Form::for_all) {
        resolver.expression(query[1]);
        const Syntax& variables = query[0];
        for (const Syntax& name :
             variables.form == Form::tuple ? variables.children : std::span(&variables, 1)) {
            resolver.alias(name.text(), Sort::value, resolver.unknown_value());
        }
        survey_query(std::move(resolver), program, query[2], false);
    } else {
        program.attempt([&] {
            const std::size_t met = program.mistakes_met();
            const Query resolved = resolve_query(std::move(resolver), program, query);
            if (resolved.formula != no_formula && is_closed && program.mistakes_met() == met) {
                FormulaGraph graph;
                FormulaCompiler(program, graph).compile(resolved.formula);
            }
        });
    }
}

Diagnostics survey(Document& document, const Section& model, const Overrides& overrides,
                   Diagnostics all, const std::function<void(Program&)>& look) {
    Mistakes mistakes;
    for (const Syntax& statement : model.statements) {
        const bool is_broken = statement.form == Form::broken;
        mistakes.lacks_import |=
            statement.form == Form::import || (is_broken && may_be_import(statement.text()));
        for (std::string& name :
             names_meant_in(is_broken ? without_comments(statement.text()) : "")) {
            mistakes.doubtful.insert(std::move(name));
        }
    }
    try {
        Program program(document, model, overrides, {}, &mistakes);
        look(program);
    } catch (const LimitError&) {  // NOLINT(bugprone-empty-catch): what was found so far stands
    }
    add_new(all, mistakes.errors());
    std::erase_if(all,
                  [](const Diagnostic& each) { return each.message.kind == Say::too_many_errors; });
    std::vector<std::string> files;
    std::ranges::transform(all, std::back_inserter(files),
                           [](const Diagnostic& each) { return each.position.file; });
    std::ranges::stable_sort(all, {}, [&](const Diagnostic& each) {
        return std::tuple(std::ranges::find(files, each.position.file), each.position.line,
                          each.position.column);
    });
    return capped(std::move(all));
}

}  // namespace

void check_props(Program& program) {
    FormulaGraph formula;
    std::optional<FormulaCompiler> compiler;
    for (Definition& definition : program.definitions.all()) {
        if (definition.form() != Form::prop_definition || !definition.parameters.empty()) {
            continue;
        }
        if (!compiler) {
            compiler.emplace(program, formula);
        }
        FormulaCompiler& current = *compiler;
        if (!program.attempt([&] {
                current.compile(Formula(program.terms.make({Kind::prop, definition.id})));
            })) {
            compiler.reset();
            definition.body = Terms::true_value;  // so that a cycle is told once
        }
    }
}

Diagnostics mistakes_in(Document& document, const Section& model, const Overrides& overrides,
                        Diagnostics known, NameIndex* index) {
    return survey(document, model, overrides, std::move(known), [&](Program& program) {
        program.index = index;
        program.resolve_all();
        check_props(program);
        for (const Claim& claim : model.claims) {
            if (claim.kind == Claim::Kind::query) {
                survey_query(Resolver(program, claim.subject), program, claim.subject);
            }
        }
    });
}

Diagnostics mistakes_in(Document& document, const Section& model, const Overrides& overrides,
                        const Syntax& query) {
    return survey(document, model, overrides, {}, [&](Program& program) {
        survey_query(Resolver(program, query), program, query);
    });
}

}  // namespace ccs

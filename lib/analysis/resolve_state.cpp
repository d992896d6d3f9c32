// Expressions that speak of the variables and the labels of programs.

#include <fmt/core.h>
#include <algorithm>

#include "analysis/programs/maker.hpp"
#include "analysis/resolver.hpp"
#include "base/text.hpp"

namespace ccs {

Term Resolver::with_lookup(Lookup lookup, Part resolve, const Syntax& syntax) {
    struct Restore {
        Lookup& place;
        Lookup old;
        ~Restore() { place = std::move(old); }
    } const restore{lookup_, std::exchange(lookup_, std::move(lookup))};
    return (this->*resolve)(syntax);
}

Term Resolver::lone_action(const Syntax& syntax) {
    const Block block(*this);
    const std::size_t first_untyped = untyped_.size();
    const std::size_t outer_matches = matched_.size();
    const Term term = action(syntax);
    untyped_.resize(first_untyped);
    matched_.resize(outer_matches);
    return term;
}

bool Resolver::has_value_named(const Syntax& name) {
    return is_symbol(name) || program_.symbols.allowance(name.text()) != nullptr ||
           !program_.symbols.constructions(name.text()).empty() ||
           std::ranges::any_of(
               std::array{Form::constant_definition, Form::type_definition}, [&](Form form) {
                   return program_.look_up(form, name.text(), *name.span.source) != nullptr;
               });
}

bool Resolver::has_function_named(const Syntax& name) {
    return program_.look_up(Form::function_definition, name.text(), *name.span.source) != nullptr ||
           !program_.symbols.constructions(name.text()).empty();
}

Op Resolver::extreme_in(const Syntax& application) {
    const std::string_view name = application[0].text();
    if (application.size() != 2 || (name != "max" && name != "min") ||
        has_function_named(application[0])) {
        return Op::none;
    }
    return name == "max" ? Op::maximum : Op::minimum;
}

// An implication groups to the right. Negating both sides of an equivalence makes them truth
// values.
Term Resolver::connective(const Syntax& syntax) {
    const SpanId span = here(syntax);
    const auto negated = [&](Term term) {
        return folded({Kind::operation, no_name, span, Op::logical_not}, std::array{term});
    };
    const std::vector<Term> parts = expressions(syntax.children);
    Term term = parts.back();
    for (std::size_t at = parts.size() - 1; at-- > 0;) {
        const bool implies = syntax.form == Form::implication;
        term = folded({Kind::operation, no_name, span, implies ? Op::logical_or : Op::equal},
                      std::array{negated(parts[at]), implies ? term : negated(term)});
    }
    return term;
}

Term Resolver::probe(const std::string& name, Op op, std::span<const Term> key,
                     const Syntax& syntax) {
    return terms_.make({Kind::probe, terms_.intern(name), here(syntax), op},
                       {terms_.make({Kind::list}, key)});
}

std::pair<std::string_view, std::vector<Term>> Resolver::instance(const Syntax& syntax,
                                                                  bool may_be_family) {
    const bool has_arguments = syntax.form == Form::application;
    const Syntax& name = has_arguments ? syntax[0] : syntax;
    const auto& processes = program_.outline.processes;
    const std::size_t given = has_arguments ? syntax.size() - 1 : 0;
    const auto found = processes.find(name.text());
    if (processes.empty()) {
        return {name.text(), expressions(syntax.children.last(given))};
    }
    if (found == processes.end()) {
        std::vector<std::string> known;
        std::ranges::transform(processes, std::back_inserter(known),
                               [](const auto& each) { return each.first; });
        throw name.span.error(say(Say::no_such_process, shortened(name.text(), 80)),
                              suggestion(name.text(), known));
    }
    program_.note_use(name.text(), NameKind::program_part, name.text());
    if (!found->second.contains(given) && (has_arguments || !may_be_family)) {
        throw syntax.span.error(say(Say::wrong_arity, name.text(), *found->second.begin(), given));
    }
    return {name.text(), expressions(syntax.children.last(given))};
}

Term Resolver::position_test(const Syntax& application) {
    const Syntax& label = application.last();
    const programs::Names& labels = program_.outline.labels;
    if (!labels.empty() && !labels.contains(label.text())) {
        throw label.span.error(say(Say::no_such_label, shortened(label.text(), 80)),
                               suggestion(label.text(), {labels.begin(), labels.end()}));
    }
    program_.note_use(label.text(), NameKind::label, label.text());
    const auto [process, arguments] = application.size() == 3
                                          ? instance(application[1], true)
                                          : std::pair<std::string_view, std::vector<Term>>();
    return probe(fmt::format("{}@{}", process, label.text()), Op::at, arguments, application);
}

Term Resolver::state_name(const Syntax& syntax) {
    const programs::Outline& outline = program_.outline;
    if (syntax.form == Form::application) {
        if (const Op op = extreme_in(syntax); op != Op::none) {
            return programs::Maker(program_.evaluator)
                .extreme(op, expression(syntax[1]), here(syntax));
        }
        const bool is_test =
            syntax[0].text() == "at" && syntax.size() <= 3 && !has_function_named(syntax[0]);
        return is_test ? position_test(syntax) : no_term;
    }
    const bool is_selected = syntax.form == Form::selection;
    const std::string name =
        is_selected ? programs::qualified_name(syntax) : std::string(syntax.text());
    if (const auto variable = outline.variables.find(name); variable != outline.variables.end()) {
        program_.note_use((is_selected ? syntax[1] : syntax).text(), NameKind::program_variable,
                          name);
        if (is_selected && syntax[0].form != Form::application) {
            program_.note_use(syntax[0].text(), NameKind::program_part, syntax[0].text());
        }
        const bool is_local = is_selected && (syntax[0].form == Form::application ||
                                              outline.processes.contains(syntax[0].text()));
        return probe(name, variable->second ? Op::whole : Op::none,
                     is_local ? instance(syntax[0], false).second : std::vector<Term>(), syntax);
    }
    if (!is_selected && has_value_named(syntax)) {
        return no_term;
    }
    if (!is_selected && outline.labels.contains(name)) {
        program_.note_use(syntax.text(), NameKind::label, name);
        return probe("@" + name, Op::just_at, {}, syntax);
    }
    // A file of props for programs loads by itself.
    if (outline.processes.empty() && definition_ != nullptr) {
        return probe(name, Op::whole,
                     is_selected ? instance(syntax[0], false).second : std::vector<Term>(), syntax);
    }
    if (syntax.form == Form::upper_name) {
        return no_term;
    }
    std::vector<std::string> known(outline.labels.begin(), outline.labels.end());
    Message hint;
    for (const auto& [variable, is_array] : outline.variables) {
        known.push_back(variable);
        hint = variable.ends_with("." + name)
                   ? say(Say::hint_select, variable.substr(0, variable.find('.')), name,
                         outline.processes.contains(variable.substr(0, variable.find('.'))))
                   : hint;
    }
    std::ranges::copy(program_.symbols.names(), std::back_inserter(known));
    throw syntax.span.error(outline.processes.empty() ? say(Say::no_programs)
                                                      : say(Say::undefined, shortened(name, 80)),
                            hint.empty() ? suggestion(name, known) : hint);
}

}  // namespace ccs

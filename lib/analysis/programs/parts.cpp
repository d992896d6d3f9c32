#include "analysis/programs/parts.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "base/text.hpp"
#include "terms/print.hpp"

namespace ccs::programs {

namespace {

std::string printed_list(const Terms& terms, std::span<const Term> values) {
    std::vector<std::string> texts;
    std::ranges::transform(values, std::back_inserter(texts),
                           [&](Term value) { return print_short(terms, value); });
    return joined(texts, ", ");
}

}  // namespace

std::string Sighting::title(const Terms& terms) const {
    if (part->kind != Part::Kind::thread) {
        return arguments.empty() ? part->name : subscripted(terms, part->name, arguments[0]);
    }
    return part->name + (arguments.empty() ? "" : "(" + printed_list(terms, arguments) + ")") +
           (branch == 0 ? "" : fmt::format("/{}", branch));
}

std::string subscripted(const Terms& terms, const std::string& name, Term index) {
    if (index == no_term) {
        return name;
    }
    return fmt::format(
        "{}[{}]", name,
        printed_list(terms,
                     terms.kind(index) == Kind::tuple ? terms.parts(index) : std::span(&index, 1)));
}

const Part* Parts::find(Name definition) const {
    const auto found = parts_.find(definition);
    return found == parts_.end() ? nullptr : &found->second;
}

void Parts::add_cells(const Part::Datum& datum, const Bindings& bindings, Sighting& seen) const {
    Terms& terms = evaluator_.terms();
    if (datum.value == no_term) {
        return;
    }
    const Term value = evaluator_.evaluate(datum.value, bindings);
    const Term indices =
        datum.indices == no_term ? no_term : evaluator_.substitute(datum.indices, bindings);
    if (indices == no_term || !terms.is_value(indices)) {
        const bool is_cell = seen.part->kind == Part::Kind::store && !seen.arguments.empty();
        seen.cells.push_back({&datum, is_cell ? seen.arguments[0] : no_term, value});
        return;
    }
    for (std::size_t at = 0; const Term index : members(terms, indices, indices)) {
        seen.cells.push_back({&datum, index, terms.part(value, at++)});
    }
}

std::optional<Sighting> Parts::sight(Process component) const {
    Terms& terms = evaluator_.terms();
    const Part* const part =
        terms.kind(component) == Kind::call ? find(terms.name(component)) : nullptr;
    if (part == nullptr || part->kind == Part::Kind::passage) {
        return std::nullopt;
    }
    Bindings bindings;
    for (const Parameter& parameter :
         definitions_.find(Form::process_definition, terms.name(component))->parameters) {
        const Term argument = terms.part(component, bindings.size());
        if (parameter.sort == Sort::value && !terms.is_value(argument)) {
            return std::nullopt;
        }
        bindings.push_back({parameter.name, argument});
    }
    Sighting seen{.part = part, .labels = part->labels};
    for (const Term argument : part->arguments) {
        seen.arguments.push_back(evaluator_.evaluate(argument, bindings));
    }
    seen.branch =
        part->branch == no_term ? 0 : terms.number(evaluator_.evaluate(part->branch, bindings));
    for (const Term each : part->registers) {
        seen.registers.push_back(evaluator_.evaluate(each, bindings));
    }
    if (part->identity != no_term) {
        const Term identity = evaluator_.substitute(part->identity, bindings);
        seen.identity = terms.is_value(identity) ? identity : no_term;
    }
    for (const Term& each :
         terms.parts(part->waiting == no_term ? Term(Terms::nil)
                                              : evaluator_.evaluate(part->waiting, bindings))) {
        std::ranges::copy(terms.kind(each) == Kind::list ? terms.parts(each) : std::span(&each, 1),
                          std::back_inserter(seen.waiting));
    }
    for (const Part::Datum& datum : part->data) {
        add_cells(datum, bindings, seen);
    }
    for (const Part::Stack& stack : part->stacks) {
        for (const Term frame : terms.parts(evaluator_.evaluate(stack.frames, bindings))) {
            const Names& labels = stack.labels.at(terms.number(terms.part(frame, 0)));
            seen.labels.insert(labels.begin(), labels.end());
        }
    }
    return seen;
}

}  // namespace ccs::programs

#include "prover/patterns.hpp"

#include <algorithm>

#include "base/stack.hpp"

namespace ccs {

Term Patterns::placeholder(std::size_t number) {
    return terms_.variable(terms_.intern("#value" + std::to_string(number)));
}

// In a pattern a variable would bind, so only its domains can have one.
Term Patterns::generalised(std::span<const Term> column, std::span<const Bindings> rows,
                           bool is_matched) {
    const Term first = column[0];
    if (std::ranges::count(column, first) == std::ssize(column)) {
        return first;
    }
    check_stack();
    terms_.budget().spend(column.size());
    for (std::size_t variable = 0; !is_matched && variable < rows[0].size(); ++variable) {
        if (std::ranges::equal(column, rows, {}, {},
                               [&](const Bindings& row) { return row[variable].value; })) {
            return placeholder(variable);
        }
    }
    const Head head = terms_.head(first);
    if (std::ranges::any_of(column, [&](Term each) {
            Head its = terms_.head(each);
            its.span = head.span;
            return its != head || terms_.parts(each).size() != terms_.parts(first).size();
        })) {
        return no_term;
    }
    std::vector<Term> parts(terms_.parts(first).size());
    std::vector<Term> inner(column.size());
    for (std::size_t part = 0; part < parts.size(); ++part) {
        std::ranges::transform(column, inner.begin(),
                               [&](Term each) { return terms_.part(each, part); });
        parts[part] = generalised(
            inner, rows,
            head.kind == Kind::input ? part == 1 : is_matched && head.kind != Kind::binder);
        if (parts[part] == no_term) {
            return no_term;
        }
    }
    const bool is_named_set =
        head.kind == Kind::type || (head.kind == Kind::channel_set && head.name != no_name);
    return is_named_set ? no_term : terms_.make(head, parts);
}

std::optional<Process> Patterns::common(std::span<const Process> instances,
                                        std::span<const Bindings> rows) {
    const Term shape =
        generalised(std::vector<Term>(instances.begin(), instances.end()), rows, false);
    if (shape == no_term) {
        return std::nullopt;
    }
    // Substitution renames the binders that would capture a variable.
    Bindings variables;
    for (const Binding& binding : rows[0]) {
        variables.push_back(
            {terms_.name(placeholder(variables.size())), terms_.variable(binding.name)});
    }
    const Process pattern = program_.evaluator.substitute(Process(shape), variables);
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (forms_.key(program_.evaluator.substitute(pattern, rows[row])) !=
            forms_.key(instances[row])) {
            return std::nullopt;
        }
    }
    return pattern;
}

std::optional<Derivation> Patterns::common(std::span<const Derivation> instances,
                                           std::span<const Bindings> rows) {
    Derivation steps = instances[0];
    if (!std::ranges::all_of(instances, [&](const Derivation& each) {
            return std::ranges::equal(each, steps, {}, &Equation::law, &Equation::law);
        })) {
        return std::nullopt;
    }
    std::vector<Process> column(instances.size());
    for (std::size_t at = 0; at < steps.size(); ++at) {
        for (std::size_t row = 0; row < rows.size(); ++row) {
            column[row] = instances[row][at].term;
            if (instances[row][at].details != steps[at].details) {
                steps[at].details.clear();
            }
        }
        const std::optional<Process> pattern = common(column, rows);
        if (!pattern) {
            return std::nullopt;
        }
        steps[at].term = *pattern;
    }
    return steps;
}

const Patterns::Split& Patterns::split(Action input) {
    if (const auto known = splits_.find(input); known != splits_.end()) {
        return known->second;
    }
    Split split;
    for (const Term value : acceptable_values(terms_, input)) {
        if (Bindings row; program_.evaluator.accepts(terms_.payload(input), value, row)) {
            std::erase_if(row, [&](const Binding& each) { return terms_.text(each.name) == "_"; });
            split.actions.push_back(terms_.with_part(input, 1, value));
            split.rows.push_back(row);
        }
    }
    if (!split.actions.empty()) {
        inputs_[split.actions[0]].push_back(input);
    }
    return splits_.emplace(input, std::move(split)).first->second;
}

bool Patterns::gather(Action input, std::vector<Process>& summands) {
    const Split& values = splits_.at(input);
    std::unordered_map<Action, std::size_t> firsts;
    for (std::size_t at = 0; at < summands.size(); ++at) {
        if (terms_.kind(summands[at]) == Kind::prefix) {
            firsts.emplace(terms_.action(summands[at]), at);
        }
    }
    terms_.budget().spend(summands.size());
    std::vector<Process> continuations;
    for (const Action action : values.actions) {
        if (!firsts.contains(action)) {
            return false;
        }
        continuations.push_back(terms_.continuation(summands[firsts[action]]));
    }
    const std::optional<Process> pattern = common(continuations, values.rows);
    if (pattern) {
        for (const Action action : values.actions) {
            summands[firsts[action]] = no_process;
        }
        summands[firsts[values.actions[0]]] = terms_.prefix(input, *pattern);
        std::erase(summands, no_process);
    }
    return pattern.has_value();
}

Process Patterns::with_inputs(Process term) {
    if (!is_sequential(terms_, term)) {
        return term;
    }
    if (const auto known = gathered_.find(term); known != gathered_.end()) {
        return known->second;
    }
    std::vector<Process> all = summands(
        terms_, with_operands(terms_, term, [&](Process operand) { return with_inputs(operand); }));
    for (const Process each : std::vector(all)) {
        const auto inputs =
            terms_.kind(each) == Kind::prefix ? inputs_.find(terms_.action(each)) : inputs_.end();
        if (inputs != inputs_.end()) {
            static_cast<void>(std::ranges::any_of(
                inputs->second, [&](Action input) { return gather(input, all); }));
        }
    }
    return gathered_[term] = terms_.join(Kind::choice, all);
}

}  // namespace ccs

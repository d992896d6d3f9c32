#include "semantics/unfolder.hpp"

#include <algorithm>

#include "base/stack.hpp"
#include "semantics/operators.hpp"
#include "terms/print.hpp"

namespace ccs {

namespace {

bool waits_for_variable(const Terms& terms, Process process) {
    const Kind kind = terms.kind(process);
    const bool is_chosen = kind == Kind::conditional || kind == Kind::sum || kind == Kind::par;
    return kind == Kind::variable ||
           (kind == Kind::delay && !terms.is_closed(terms.part(process, 1))) ||
           (is_chosen && !terms.is_closed(terms.part(process, 0)));
}

}  // namespace

InputError unguarded_recursion(const Span& span, const std::string& cycle) {
    return span.error(say(Say::unguarded, cycle), say(Say::hint_guard));
}

Unfolder::Inside::Inside(Unfolder& unfolder, Process process) : unfolder_(unfolder) {
    const Terms& terms = unfolder.terms_;
    std::vector<Process>& path = unfolder.path_;
    if (process >= unfolder.on_path_.size()) {
        unfolder.on_path_.resize(terms.size() * 2);
    }
    if (unfolder.on_path_[process]) {
        const Definition* const definition = unfolder.definition_of(process);
        throw unguarded_recursion(
            definition != nullptr ? definition->span() : terms.span(process),
            unfolder.cycle_from(std::ranges::find(path, process) - path.begin(), process));
    }
    if (const std::uint64_t limit = terms.budget().limits().max_unfolding; path.size() >= limit) {
        throw LimitError(say(Say::unguarded_limit, limit, unfolder.cycle_from(0, process)));
    }
    path.push_back(process);
    unfolder.on_path_[process] = true;
}

Unfolder::Inside::~Inside() {
    unfolder_.on_path_[unfolder_.path_.back()] = false;
    unfolder_.path_.pop_back();
}

std::string Unfolder::cycle_from(std::size_t start, Process last) const {
    constexpr std::size_t shown = 5;
    std::string cycle;
    for (std::size_t at = start; at < std::min(path_.size(), start + shown); ++at) {
        cycle += print_short(terms_, path_[at]) + " -> ";
    }
    return cycle + (path_.size() > start + shown ? "... -> " : "") + print_short(terms_, last);
}

const Definition* Unfolder::definition_of(Process process) const {
    return terms_.kind(process) == Kind::call
               ? definitions_.find(Form::process_definition, terms_.name(process))
               : nullptr;
}

bool Unfolder::can_unfold(Kind kind) {
    return kind == Kind::call || kind == Kind::recursion || kind == Kind::conditional ||
           kind == Kind::sum || kind == Kind::par;
}

Process Unfolder::unfold(Process process) {
    if (const Process known = known_.grow_to(process, {}).unfolded; known != no_term) {
        return known;
    }
    Term body;
    switch (terms_.kind(process)) {
        case Kind::call: body = evaluator_.instantiate(*definition_of(process), process); break;
        case Kind::recursion:
            body =
                evaluator_.substitute(terms_.part(process, 0), {{terms_.name(process), process}});
            break;
        case Kind::sum: body = terms_.join(Kind::choice, evaluator_.instances(process)); break;
        case Kind::par: body = terms_.join(Kind::parallel, evaluator_.instances(process)); break;
        case Kind::conditional: body = evaluator_.branch(process); break;
        default: throw std::logic_error("a process cannot be unfolded");
    }
    return known_[process].unfolded = Process(body);
}

std::int64_t Unfolder::ticks_of(Process delay) {
    return as_ticks(terms_, evaluator_.evaluate(terms_.part(delay, 1)), delay);
}

Process Unfolder::composed(std::vector<Term> operands) {
    if (std::erase(operands, Terms::nil) != 0 && calculus_.terminates && !operands.empty()) {
        operands.push_back(Terms::nil);
    }
    return terms_.join(Kind::parallel, operands);
}

Process Unfolder::settle(Process process) {
    if (terms_.kind(process) == Kind::prefix || process == Terms::nil) {
        return process;
    }
    if (const Process known = known_.grow_to(process, {}).settled; known != no_term) {
        return known;
    }
    check_stack();
    const Process state = settle_anew(process);
    known_[process].settled = state;
    known_.grow_to(state, {}).settled = state;
    return state;
}

Process Unfolder::settle_anew(Process process) {
    if (!terms_.is_closed(process) && waits_for_variable(terms_, process)) {
        return process;
    }
    switch (terms_.kind(process)) {
        case Kind::divergent: return process;
        case Kind::delay: {
            const std::int64_t ticks = ticks_of(process);
            return ticks == 0 ? settle(terms_.operand(process))
                              : Process(terms_.make({Kind::delay}, {terms_.operand(process),
                                                                    terms_.integer(ticks)}));
        }
        case Kind::sequence: {
            const Process first = settle(terms_.operand(process));
            return first == Terms::nil ? first : terms_.with_part(process, 0, first);
        }
        case Kind::choice: return settle_choice(process);
        case Kind::parallel: return settle_parallel(process);
        case Kind::restriction:
        case Kind::relabelling: {
            const Process inner = settle(terms_.operand(process));
            if (inner == Terms::nil) {
                return inner;
            }
            const Term scope = terms_.part(process, 1);
            return terms_.is_closed(scope) && has_closed_scopes(terms_, inner)
                       ? scopes_.wrap(inner, scope)
                       : terms_.with_part(process, 0, inner);
        }
        case Kind::call:
        case Kind::recursion: return settle_named(process);
        case Kind::sum: {
            const Process state = settle(unfold(process));
            return terms_.kind(state) == Kind::choice ? process : state;
        }
        default: return settle(unfold(process));
    }
}

Process Unfolder::settle_named(Process process) {
    const Inside inside(*this, process);
    const Process state = settle(unfold(process));
    const Kind kind = terms_.kind(state);
    if (kind == Kind::prefix || kind == Kind::delay || kind == Kind::choice || kind == Kind::sum) {
        return process;
    }
    // An end keeps its name, even if it is `0`.
    if (const Definition* const definition = definition_of(process);
        definition != nullptr && definition->is_end()) {
        if (terms_.is_static(state)) {
            throw definition->span().error(say(Say::composed_end, definition->name()),
                                           say(Say::hint_end));
        }
        return process;
    }
    if (kind != Kind::call && kind != Kind::nil && terms_.kind(process) == Kind::call &&
        terms_.is_closed(process) && terms_.is_closed(state)) {
        names_[state] = process;
    }
    return state;
}

Process Unfolder::settle_choice(Process choice) {
    Process only = Terms::nil;
    for (const Process summand : terms_.operands(choice)) {
        if (const Process state = settle(summand); state != Terms::nil) {
            if (only != Terms::nil) {
                return choice;
            }
            only = state;
        }
    }
    return only;
}

Process Unfolder::settle_parallel(Process parallel) {
    std::vector<Term> components;
    std::uint64_t width = 0;
    for (const Process part : terms_.operands(parallel)) {
        const Process state = settle(part);
        terms_.budget().check_components(width += terms_.width(state));
        if (terms_.kind(state) == Kind::parallel) {
            components.insert(components.end(), terms_.parts(state).begin(),
                              terms_.parts(state).end());
        } else {
            components.push_back(state);
        }
    }
    const bool is_settled = std::ranges::equal(components, terms_.parts(parallel)) &&
                            std::ranges::count(components, Terms::nil) == 0;
    return is_settled ? parallel : composed(std::move(components));
}

Process Unfolder::refold(Process state) {
    check_stack();
    if (const auto named = names_.find(state); named != names_.end()) {
        return named->second;
    }
    if (!terms_.is_static(state)) {
        return state;
    }
    std::vector<Term> parts(terms_.parts(state).begin(), terms_.parts(state).end());
    for (std::size_t at = 0; const Process operand : terms_.operands(state)) {
        parts[at++] = refold(operand);
    }
    return Process(terms_.make(terms_.head(state), parts));
}

}  // namespace ccs

#include "engines/reduction/steadiness.hpp"

#include <algorithm>

#include "base/stack.hpp"
#include "semantics/opaque.hpp"

namespace ccs {
namespace {

/// A component whose other moves lead to more local states than this is taken to be unsteady.
/// A list gets more, since its capacity may well be some hundreds.
constexpr std::size_t most_local_states = 256;
constexpr std::size_t most_with_lists = 2048;

/// One more than the highest number of an opaque value in the term.
std::size_t opaque_bound(const Terms& terms, Term term) {
    if (!terms.has_opaque(term)) {
        return 0;
    }
    check_stack();
    std::size_t bound = terms.kind(term) == Kind::symbol ? terms.number(term) + 1 : 0;
    for (const Term part : terms.parts(term)) {
        bound = std::max(bound, opaque_bound(terms, part));
    }
    return bound;
}

std::size_t count_binders(const Terms& terms, Term action) {
    std::vector<Name> bound;
    terms.binders(action, bound);
    return bound.size();
}

}  // namespace

Steadiness::Steadiness(TermNetwork& network)
    : network_(network),
      program_(network.program()),
      terms_(program_.terms),
      keys_(terms_.budget()) {}

bool Steadiness::holds(std::size_t component, Process process, std::uint32_t end, bool is_shared) {
    Subject subject{component, end, is_shared, Blur::nothing};
    const Moves moves = program_.rules.moves(process);
    const std::vector<Move> mine = moves_at(subject, moves);
    if (mine.size() == moves.size() && !is_shared) {
        return mine.size() == 1 || (end != none && end % 2 == 0);
    }
    if (mine.size() != 1) {
        return false;
    }
    const bool has_list = blurred(process, Blur::lengths) != process ||
                          std::ranges::count(terms_.parts(process), terms_.make({Kind::list})) != 0;
    for (const Blur blur : {Blur::lengths, Blur::elements, Blur::nothing}) {
        subject.blur = blur;
        if ((has_list || blur == Blur::nothing) && holds_from(subject, blurred(process, blur))) {
            return true;
        }
    }
    return false;
}

bool Steadiness::holds_from(const Subject& subject, Process root) {
    std::vector<std::uint32_t> visited;
    std::vector<Process> pending = {root};
    const std::size_t most = subject.blur == Blur::elements ? most_with_lists : most_local_states;
    bool holds = true;
    for (std::size_t next = 0; holds && next < pending.size(); ++next) {
        const std::uint32_t key = keys_.number(std::array<std::uint32_t, 5>{
            static_cast<std::uint32_t>(subject.component), subject.end, subject.is_shared ? 1U : 0U,
            static_cast<std::uint32_t>(subject.blur), pending[next]});
        const Known known = known_.grow_to(key, Known::nothing);
        if (known != Known::nothing) {
            holds = known != Known::unsteady;
            continue;
        }
        known_[key] = Known::pending;
        visited.push_back(key);
        try {
            holds = visited.size() <= most && commutes(subject, pending[next], pending);
        } catch (const Exhausted&) {
            throw;
        } catch (const Failure&) {
            terms_.budget().spend(256);
            holds = false;
        }
    }
    // Some of them may be steady all the same, but they are not worth another search.
    for (const std::uint32_t key : visited) {
        known_[key] = holds ? Known::steady : Known::unsteady;
    }
    return holds;
}

bool Steadiness::commutes(const Subject& subject, Process state, std::vector<Process>& successors) {
    const Moves moves = program_.rules.moves(state);
    const std::vector<Move> mine = moves_at(subject, moves);
    if (mine.size() != 1) {
        return false;
    }
    const std::size_t my_values = opaque_bound(terms_, state);
    const std::size_t their_values = my_values + count_binders(terms_, mine[0].action);
    const Moves later = program_.rules.moves(after(mine[0], my_values));
    for (const Move& other : moves) {
        if (!subject.is_shared && other.action == mine[0].action) {
            continue;
        }
        const Process passed = after(other, their_values);
        const std::vector<Move> still = moves_at(subject, program_.rules.moves(passed));
        if (still.size() != 1 || shape_of(still[0].action) != shape_of(mine[0].action)) {
            return false;
        }
        const Process both = after(still[0], my_values);
        if (std::ranges::none_of(later, [&](const Move& move) {
                return shape_of(move.action) == shape_of(other.action) &&
                       after(move, their_values) == both;
            })) {
            return false;
        }
        successors.push_back(blurred(passed, subject.blur));
    }
    return true;
}

std::vector<Move> Steadiness::moves_at(const Subject& subject, const Moves& moves) {
    terms_.budget().spend(16 + 4 * moves.size());
    std::vector<Move> found;
    std::ranges::copy_if(moves, std::back_inserter(found), [&](const Move& move) {
        return subject.end == (move.action == Terms::silent
                                   ? none
                                   : network_.end_of(subject.component, terms_.part(move.action, 0),
                                                     terms_.kind(move.action) == Kind::output));
    });
    return found;
}

// Every opaque value is numbered anew, so that states which differ only in the numbers are one.
Process Steadiness::blurred(Process process, Blur blur) {
    std::vector<Term> arguments(terms_.parts(process).begin(), terms_.parts(process).end());
    if (terms_.kind(process) != Kind::call || std::ranges::any_of(arguments, [&](Term argument) {
            return terms_.has_opaque(argument) && !terms_.is_value(argument);
        })) {
        return process;
    }
    std::size_t count = 0;
    for (Term& argument : arguments) {
        if (terms_.kind(argument) != Kind::list || !terms_.is_value(argument) ||
            terms_.has_domain(argument)) {
            argument = terms_.has_opaque(argument) ? opaque_value(terms_, count++) : argument;
            continue;
        }
        std::vector<Term> elements;
        for (const Term element : terms_.parts(argument)) {
            const bool is_run = terms_.op(element) == Op::opaque_run;
            const bool is_kept = blur == Blur::nothing && !terms_.has_opaque(element);
            elements.push_back(is_kept ? element : opaque_value(terms_, count++, is_run));
            // Two elements are kept, so that it is still known not to be empty when one has gone.
            if (blur == Blur::lengths && (is_run || elements.size() == 2)) {
                elements.resize(elements.size() + (is_run ? 0 : 1),
                                opaque_value(terms_, count++, true));
                break;
            }
        }
        argument = terms_.make({Kind::list}, elements);
    }
    return Process(terms_.make(terms_.head(process), arguments));
}

/// The action without the names of its variables, or their places.
Term Steadiness::shape_of(Term action) {
    if (terms_.kind(action) == Kind::filter) {
        return action;  // its condition needs the names
    }
    if (count_binders(terms_, action) == 0) {
        return terms_.kind(action) == Kind::input || terms_.kind(action) == Kind::output
                   ? terms_.make({terms_.kind(action)}, terms_.parts(action))
                   : action;
    }
    check_stack();
    std::vector<Term> parts;
    for (const Term part : terms_.parts(action)) {
        parts.push_back(shape_of(part));
    }
    const bool is_binder = terms_.kind(action) == Kind::binder;
    return terms_.make({terms_.kind(action), is_binder ? terms_.intern("?") : no_name}, parts);
}

/// The target, with an opaque value for each variable of an input.
Process Steadiness::after(const Move& move, std::size_t first_opaque) {
    std::vector<Name> bound;
    terms_.binders(move.action, bound);
    Bindings bindings;
    for (const Name name : bound) {
        bindings.push_back({name, opaque_value(terms_, first_opaque + bindings.size())});
    }
    return program_.unfolder.settle(program_.evaluator.substitute(move.target, bindings));
}

}  // namespace ccs

#include "semantics/rules.hpp"

#include <algorithm>
#include <map>

#include "base/stack.hpp"
#include "semantics/time.hpp"

namespace ccs {
namespace {

/// If a component becomes nothing but copies of itself, or none, then in a row of such components
/// it makes no difference which one moves. A process that keeps forking has long rows of them.
bool leaves_only_copies(const Terms& terms, Process component, Process target) {
    const auto is_copy = [&](Term part) { return part == component || part == Terms::nil; };
    return terms.kind(target) == Kind::parallel ? std::ranges::all_of(terms.parts(target), is_copy)
                                                : is_copy(target);
}

}  // namespace

// P has no silent step  gives  P --1--> P one tick later
Moves Rules::moves(Process process, std::vector<Inference>* derivations) {
    Moves out = actions(process, derivations);
    if (unfolder_.calculus().is_timed() &&
        std::ranges::count(out, Terms::silent, &Move::action) == 0) {
        out.push_back(conclude({Rule::time, process, Terms::tick, after_tick(unfolder_, process)}));
    }
    return out;
}

Moves Rules::actions(Process process, std::vector<Inference>* derivations) {
    derivations_ = derivations;
    focus_ = nullptr;
    is_in_component_ = has_met_divergent_ = false;
    depth_ = 0;
    return moves_of_operand(process);
}

Moves Rules::moves(Process state, const Focus& focus, std::vector<Inference>& derivations) {
    derivations_ = &derivations;
    focus_ = &focus;
    position_ = 0;
    is_in_component_ = has_met_divergent_ = false;
    depth_ = 0;
    return moves_of_operand(state);
}

Moves Rules::moves_of_operand(Process process) {
    const Focus* const focus = focus_;
    if (focus != nullptr && !terms_.is_static(process)) {
        const Stretch mine{position_, terms_.width(process)};
        position_ += mine.count;
        if (!mine.overlaps((*focus)[0]) && !mine.overlaps((*focus)[1])) {
            return {};
        }
        focus_ = nullptr;
    }
    Opened opened;
    Moves out;
    const bool is_component = !is_in_component_ && !terms_.is_static(process);
    is_in_component_ = is_in_component_ || is_component;
    check_depth(++depth_);
    collect(process, opened, out);
    --depth_;
    if (is_component && std::exchange(has_met_divergent_, false) && loops_at_divergent) {
        out.push_back(conclude({Rule::divergence, process, Terms::silent, process}));
    }
    is_in_component_ = is_in_component_ && !is_component;
    focus_ = focus;
    return out;
}

// `P = a.(P >> Q)` nests deeper with each step, and so may a tick. Each state then costs more than
// the last, and the limit on states is out of reach.
void Rules::check_depth(std::uint64_t depth) const {
    const std::uint64_t most =
        std::max<std::uint64_t>(terms_.budget().limits().max_components / 20, 20);
    if (depth > most && !unfolder_.calculus().has_local_steps()) {
        throw LimitError(say(Say::deep_state, most));
    }
}

void Rules::collect(Process process, Opened& opened, Moves& out) {
    check_stack();
    terms_.budget().spend();
    const Kind kind = terms_.kind(process);
    switch (kind) {
        case Kind::prefix: prefix(process, out); break;
        case Kind::choice:
            for (const Process chosen : terms_.operands(process)) {
                summand(Rule::sum, process, chosen, opened, out);
            }
            break;
        case Kind::parallel: composition(process, out); break;
        case Kind::restriction: restriction(process, out); break;
        case Kind::relabelling: relabelling(process, out); break;
        case Kind::conditional:
            summand(Rule::guard, process, unfolder_.unfold(process), opened, out);
            break;
        case Kind::sum:
        case Kind::par: collect(unfolder_.unfold(process), opened, out); break;
        case Kind::call:
        case Kind::recursion: {
            const Unfolder::Inside inside(unfolder_, process);
            if (opened.insert(process).second) {
                summand(kind == Kind::call ? Rule::identifier : Rule::recursion, process,
                        unfolder_.unfold(process), opened, out);
            }
            break;
        }
        case Kind::delay:
            if (unfolder_.ticks_of(process) == 0) {
                summand(Rule::no_delay, process, terms_.operand(process), opened, out);
            }
            break;
        case Kind::sequence: sequence(process, out); break;
        case Kind::divergent: has_met_divergent_ = true; break;
        case Kind::nil: break;
        default: throw std::logic_error("a process has no rule");
    }
}

// a.P --a--> P,  and  e evaluates to v  gives  c!e.P --c!v--> P
void Rules::prefix(Process process, Moves& out) {
    const Action action = evaluator_.evaluate_within(terms_.action(process));
    check_direction(terms_, action);
    out.push_back(conclude({Rule::prefix, process, action, terms_.continuation(process)}));
}

// Q --a--> Q'  gives  P --a--> Q'  where P is a sum with the summand Q, a name defined as Q,
// a recursion that unfolds to Q, or a guard that holds before Q.
void Rules::summand(Rule rule, Process process, Process chosen, Opened& opened, Moves& out) {
    const std::size_t first = out.size();
    collect(chosen, opened, out);
    for (std::size_t at = first; derivations_ != nullptr && at < out.size(); ++at) {
        out[at] = conclude({rule, process, out[at].action, out[at].target, {out[at].why, none}});
    }
}

// P --a--> P'  gives  P | Q --a--> P' | Q,  and likewise for Q
void Rules::composition(Process process, Moves& out) {
    std::vector<Moves> operands;
    for (const Process operand : terms_.operands(process)) {
        const auto index = static_cast<std::uint32_t>(operands.size());
        const bool is_repeat =
            derivations_ == nullptr && index > 0 && operand == terms_.part(process, index - 1);
        for (const Move& move : operands.emplace_back(is_repeat ? Moves(operands.back())
                                                                : moves_of_operand(operand))) {
            if (is_termination(move) ||
                (is_repeat && leaves_only_copies(terms_, operand, move.target))) {
                continue;
            }
            const Process target = terms_.with_part(process, index, move.target);
            out.push_back(conclude(
                {Rule::composition, process, move.action, target, {move.why, none}, {index, 0}}));
        }
    }
    handshakes(process, operands, out);
    if (unfolder_.calculus().terminates) {
        terminations(process, operands, out);
    }
}

// P --e--> P'  and  Q --e--> Q'  give  P | Q --e--> P' | Q',  where e is the termination
void Rules::terminations(Process process, const std::vector<Moves>& operands, Moves& out) {
    const auto may_end = [&](const Moves& moves) {
        return std::ranges::any_of(moves, [&](const Move& move) { return is_termination(move); });
    };
    if (!std::ranges::all_of(operands, may_end)) {
        return;
    }
    Moves so_far;
    std::ranges::copy_if(operands[0], std::back_inserter(so_far),
                         [&](const Move& move) { return is_termination(move); });
    for (std::uint32_t next = 1; next < operands.size(); ++next) {
        const Process source = terms_.join(Kind::parallel, terms_.parts(process).first(next + 1));
        std::unordered_set<Term> seen;
        for (const Move& left : std::exchange(so_far, {})) {
            for (const Move& right : operands[next]) {
                if (!is_termination(right)) {
                    continue;
                }
                if (const Process target = terms_.join(Kind::parallel, {left.target, right.target});
                    seen.insert(target).second) {
                    so_far.push_back(conclude({Rule::termination,
                                               source,
                                               left.action,
                                               target,
                                               {left.why, right.why},
                                               {0, next}}));
                }
            }
        }
    }
    std::ranges::copy(so_far, std::back_inserter(out));
}

// P --a--> P'  gives  P >> Q --a--> P' >> Q,  but  P --e--> P'  gives  P >> Q --tau--> Q
void Rules::sequence(Process process, Moves& out) {
    for (const Move& move : moves_of_operand(terms_.operand(process))) {
        out.push_back(conclude(is_termination(move)
                                   ? Inference{Rule::sequence,
                                               process,
                                               Terms::silent,
                                               terms_.operand(process, 1),
                                               {move.why, none},
                                               {},
                                               move.action}
                                   : Inference{Rule::sequence,
                                               process,
                                               move.action,
                                               terms_.with_part(process, 0, move.target),
                                               {move.why, none}}));
    }
}

// P --c!v--> P'  and  Q --c?v--> Q'  give  P | Q --tau--> P' | Q'
void Rules::handshakes(Process process, const std::vector<Moves>& operands, Moves& out) {
    const auto is_output = [&](const Move& move) {
        return terms_.kind(move.action) == Kind::output;
    };
    if (std::ranges::none_of(
            operands, [&](const Moves& moves) { return std::ranges::any_of(moves, is_output); })) {
        return;
    }
    std::multimap<Term, std::pair<std::uint32_t, Move>> inputs;
    for (std::uint32_t receiver = 0; receiver < operands.size(); ++receiver) {
        for (const Move& move : operands[receiver]) {
            if (terms_.kind(move.action) == Kind::input && !is_termination(move)) {
                inputs.insert({terms_.part(move.action, 0), {receiver, move}});
            }
        }
    }
    for (std::uint32_t sender = 0; sender < operands.size(); ++sender) {
        for (const Move& output : operands[sender]) {
            if (!is_output(output)) {
                continue;
            }
            const auto [first, last] = inputs.equal_range(terms_.part(output.action, 0));
            for (auto listener = first; listener != last; ++listener) {
                const auto& [receiver, offered] = listener->second;
                const std::optional<Move> input =
                    receiver == sender ? std::nullopt
                                       : receive(offered, terms_.payload(output.action));
                if (!input) {
                    continue;
                }
                std::vector<Term> after(terms_.parts(process).begin(), terms_.parts(process).end());
                after[sender] = output.target;
                after[receiver] = input->target;
                out.push_back(conclude({Rule::handshake,
                                        process,
                                        Terms::silent,
                                        terms_.join(Kind::parallel, after),
                                        {output.why, input->why},
                                        {sender, receiver},
                                        output.action}));
            }
        }
    }
}

// P --a--> P'  and  a not in L  give  P \ L --a--> P' \ L
void Rules::restriction(Process process, Moves& out) {
    for (const Move& move : moves_of_operand(terms_.operand(process))) {
        if (move.action == Terms::silent ||
            scopes_.image(terms_.part(process, 1), terms_.part(move.action, 0)) !=
                Scopes::blocked) {
            out.push_back(conclude({Rule::restriction,
                                    process,
                                    move.action,
                                    terms_.with_part(process, 0, move.target),
                                    {move.why, none}}));
        }
    }
}

// P --a--> P'  gives  P[f] --f(a)--> P'[f]
void Rules::relabelling(Process process, Moves& out) {
    const auto rename = [&](const Move& move, Action action, Action hidden) {
        out.push_back(conclude({Rule::relabelling,
                                process,
                                action,
                                terms_.with_part(process, 0, move.target),
                                {move.why, none},
                                {},
                                hidden}));
    };
    for (const Move& move : moves_of_operand(terms_.operand(process))) {
        if (move.action == Terms::silent) {
            rename(move, move.action, no_action);
            continue;
        }
        const Term channel = scopes_.image(terms_.part(process, 1), terms_.part(move.action, 0));
        if (channel != Terms::silent) {
            const Action action = terms_.on_channel(move.action, channel);
            check_direction(terms_, action, terms_.part(process, 1));
            rename(move, action, no_action);
            continue;
        }
        // No partner can supply the value of a hidden input any more.
        for (const Move& instance : ground({move})) {
            rename(instance, Terms::silent, instance.action);
        }
    }
}

// c?x.P --c?v--> P[v/x]
std::optional<Move> Rules::receive(const Move& input, Term value) {
    const Term pattern = terms_.payload(input.action);
    if (pattern == no_term || value == no_term) {
        return pattern == value ? std::optional(input) : std::nullopt;
    }
    Bindings bindings;
    if (!evaluator_.accepts(pattern, value, bindings)) {
        return std::nullopt;
    }
    return Move{terms_.with_part(input.action, 1, value),
                evaluator_.substitute(input.target, bindings), input.why};
}

Moves Rules::ground(const Moves& moves) {
    Moves out;
    for (const Move& move : moves) {
        if (terms_.kind(move.action) != Kind::input || terms_.payload(move.action) == no_term) {
            out.push_back(move);
            continue;
        }
        for (const Term value : acceptable_values(terms_, move.action)) {
            if (const std::optional<Move> instance = receive(move, value)) {
                out.push_back(*instance);
            }
        }
    }
    return out;
}

Move Rules::conclude(const Inference& inference) {
    if (derivations_ == nullptr) {
        return {inference.action, inference.target};
    }
    terms_.budget().spend(8);
    derivations_->push_back(inference);
    return {inference.action, inference.target,
            static_cast<std::uint32_t>(derivations_->size() - 1)};
}

}  // namespace ccs

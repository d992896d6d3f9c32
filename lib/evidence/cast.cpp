#include "evidence/cast.hpp"

#include <algorithm>
#include <numeric>

#include "evidence/component_names.hpp"
#include "evidence/program_components.hpp"
#include "semantics/ends.hpp"
#include "semantics/time.hpp"
#include "terms/print.hpp"

namespace ccs {

namespace {

constexpr std::size_t longest_state = 200;

/// Whether a definition hands the parameter on as it is, in each call and to itself among them.
bool is_fixed(const Terms& terms, const Definition& definition, std::size_t at) {
    const auto is_it = [&](Term term) {
        return terms.kind(term) == Kind::variable &&
               terms.name(term) == definition.parameters[at].name;
    };
    bool recurs = false;
    for (std::vector<Term> pending = {definition.body}; !pending.empty();) {
        const Term term = pending.back();
        pending.pop_back();
        if (terms.kind(term) != Kind::call) {
            std::ranges::copy(terms.parts(term), std::back_inserter(pending));
            continue;
        }
        const bool is_own = terms.name(term) == definition.id;
        if (is_own ? !is_it(terms.part(term, at))
                   : std::ranges::none_of(terms.parts(term), is_it)) {
            return false;
        }
        recurs = recurs || is_own;
    }
    return recurs;
}

/// The argument of a call for the parameter of this name, or `no_term`.
Term argument_named(const Program& program, Process call, std::string_view name) {
    const Definition* const definition =
        call == no_process ? nullptr : program.unfolder.definition_of(call);
    for (std::size_t at = 0; definition != nullptr && at < definition->parameters.size(); ++at) {
        if (program.terms.stem(definition->parameters[at].name) == name) {
            return program.terms.part(call, at);
        }
    }
    return no_term;
}

/// The messages in a channel of the standard library, or `no_term` for any other process.
Term messages_in(const Program& program, Process process) {
    const Definition* const definition = program.unfolder.definition_of(process);
    const bool is_channel = definition != nullptr && definition->source().name() == "<channels>";
    const Term held = is_channel ? argument_named(program, process, "held") : no_term;
    return held != no_term && program.terms.kind(held) == Kind::list ? held : no_term;
}

std::optional<Change::Carriage> carriage_of(const Program& program,
                                            const Participants::Mover& mover, Process after) {
    using Carriage = Change::Carriage;
    const Terms& terms = program.terms;
    const Term old_list = messages_in(program, mover.source);
    const Term new_list = messages_in(program, after);
    if (old_list == no_term || new_list == no_term) {
        return std::nullopt;
    }
    const std::span<const Term> old = terms.parts(old_list);
    const std::span<const Term> held = terms.parts(new_list);
    std::vector<std::string> before;
    std::ranges::transform(old, std::back_inserter(before), [&](Term message) {
        return print_short(terms, message, longest_state);
    });
    if (held.size() > old.size()) {
        return Carriage{Carriage::Kind::takes, print_short(terms, held.back(), longest_state),
                        before};
    }
    return Carriage{
        mover.action == Terms::silent ? Carriage::Kind::loses : Carriage::Kind::delivers, before[0],
        before, held.size() == old.size()};
}

bool is_at_end(Program& program, Process component) {
    try {
        return program.terms.is_closed(component) &&
               Ends(program.terms, program.unfolder).is_at_end(program.unfolder.settle(component));
    } catch (const InputError&) {
        return false;
    }
}

std::vector<std::string> offers_of(Program& program, Process process) {
    std::vector<std::string> offers;
    try {
        for (const Move& move :
             program.terms.is_closed(process) ? program.rules.actions(process) : Moves()) {
            const bool receives = program.terms.kind(move.action) == Kind::input;
            offers.push_back(print_short(
                program.terms, receives ? program.terms.part(move.action, 0) : Term(move.action)));
        }
    } catch (const InputError&) {
        return {};
    }
    make_set(offers);
    return offers;
}

}  // namespace

Cast::Cast(Program& program, Process process)
    : program_(&program), has_ends_(program.definitions.has_ends()), members_(members_of(process)) {
    std::vector<Process> written;
    std::ranges::transform(members_, std::back_inserter(written), &Member::written);
    for (std::size_t at = 0; const Participant& name : names_for(program, written)) {
        members_[at++].who = name;
    }
}

std::vector<Cast::Member> Cast::members_of(Process process) const {
    std::vector<Process> written = {process};
    std::vector<Process> states = {process};
    try {
        if (program_->terms.is_closed(process)) {
            std::vector<Process> found = written_components(*program_, process);
            states = sequential_parts(program_->terms, program_->unfolder.settle(process));
            written = std::move(found);
        }
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the run ends here
    }
    std::vector<Member> members;
    for (const Process state : states) {
        const Process call =
            program_->unfolder.definition_of(state) == nullptr ? no_process : state;
        members.push_back({{}, written.at(members.size()), state, state, call, call});
        members.back().sighted = program_->parts.sight(state) ? state : no_process;
    }
    return members;
}

Component Cast::component_of(const Member& member) const {
    Terms& terms = program_->terms;
    if (member.sighted != no_process) {
        Component component = ccs::component_of(*program_, *program_->parts.sight(member.sighted),
                                                member.who, member.sighted);
        component.has_fault = member.now != member.sighted;
        return component;
    }
    const Definition* const definition =
        member.call == no_process ? nullptr : program_->unfolder.definition_of(member.call);
    const bool is_standard = definition != nullptr && definition->source().is_module();
    Component component{member.who,
                        is_standard ? "" : print_short(terms, member.now, longest_state)};
    component.is_at_end = has_ends_ && is_at_end(*program_, member.now);
    if (is_standard) {
        const bool is_channel = messages_in(*program_, member.now) != no_term;
        component.origin = is_channel ? Component::Origin::channel : Component::Origin::library;
        component.offers = is_channel ? component.offers : offers_of(*program_, member.now);
    }
    // At its start it is what it was called, rather than what that is defined as.
    if (const Definition* const called = program_->unfolder.definition_of(member.written);
        !is_standard && called != nullptr && member.now == member.first &&
        terms.parts(member.now).empty()) {
        component.process = print_short(terms, member.written, longest_state);
        component.definition = called->name();
        return component;
    }
    if (definition == nullptr || member.call != member.now) {
        return component;
    }
    const bool is_state = definition->statement.last().form == Form::system;
    component.definition = is_standard ? ""
                           : is_state  ? terms.text(definition->id)
                                       : definition->name();
    for (std::size_t at = 0; at < definition->parameters.size(); ++at) {
        if (!is_standard ||
            (definition->parameters[at].sort == Sort::value && !is_fixed(terms, *definition, at))) {
            component.parameters.push_back(
                {terms.stem(definition->parameters[at].name),
                 print_short(terms, terms.part(member.now, at), longest_state)});
        }
    }
    return component;
}

std::vector<Component> Cast::components() const {
    std::vector<Component> all;
    std::ranges::transform(members_, std::back_inserter(all),
                           [&](const Member& member) { return component_of(member); });
    return all;
}

void Cast::carry_on(const Member& old, Member& next, Change& change) const {
    const Terms& terms = program_->terms;
    const bool is_call = next.call != no_process;
    const bool is_home =
        is_call && (old.home == no_process || terms.name(old.home) == terms.name(next.call));
    next = {old.who,
            old.written,
            old.first,
            next.now,
            is_call ? next.call : old.call,
            is_home ? next.call : old.home};
    change.now = component_of(next);
    change.was_midway = old.now != old.call;
    change.is_elsewhere = !change.now.definition.empty() &&
                          (old.call == no_process || terms.name(old.call) != terms.name(next.call));
    for (const auto& [name, text] : change.now.parameters) {
        Term before = argument_named(*program_, old.call, name);
        before = before == no_term && is_home ? argument_named(*program_, old.home, name) : before;
        if (before != argument_named(*program_, next.call, name)) {
            change.arguments.push_back(
                {name, before == no_term ? "" : print_short(terms, before, longest_state), text});
        }
    }
}

void Cast::carry_on_program(const Member& old, Member& next, Change& change, Action action,
                            Term value) const {
    next.who = old.who;
    next.sighted = next.sighted != no_process ? next.sighted : old.sighted;
    change.now = component_of(next);
    const programs::Sighting before = *program_->parts.sight(old.sighted);
    tell_change(*program_, component_of(old), *before.part, action, value, change);
    const std::vector<Term> waiting = program_->parts.sight(next.sighted)->waiting;
    for (const Member& member : before.waiting.empty() ? std::span<const Member>() : members_) {
        const Term identity = member.sighted == no_process
                                  ? no_term
                                  : program_->parts.sight(member.sighted)->identity;
        if (std::ranges::count(before.waiting, identity) > std::ranges::count(waiting, identity)) {
            change.woken.push_back(member.who);
        }
    }
}

bool Cast::is_heir(const Member& old, const Member& next) const {
    const Terms& terms = program_->terms;
    if (old.sighted != no_process) {
        return next.sighted == no_process || program_->parts.sight(next.sighted)->title(terms) ==
                                                 program_->parts.sight(old.sighted)->title(terms);
    }
    return next.call != no_process && old.home != no_process &&
           terms.name(next.call) == terms.name(old.home);
}

std::vector<Cast::Member> Cast::successors(const Participants::Mover& mover, Term value,
                                           std::span<const Member> newcomers,
                                           Change& change) const {
    Terms& terms = program_->terms;
    Move move{mover.action, mover.target};
    if (terms.kind(move.action) == Kind::input && value != no_term && terms.is_value(value)) {
        move = program_->rules.receive(move, value).value_or(move);
    }
    const Member& old = members_[mover.position];
    std::vector<Member> after = members_of(move.target);
    const auto is_heir = [&](const Member& each) { return this->is_heir(old, each); };
    const auto carry = [&](Member& next) {
        old.sighted != no_process ? carry_on_program(old, next, change, mover.action, value)
                                  : carry_on(old, next, change);
    };
    if (after.empty() && old.sighted != no_process) {
        Member last = old;
        carry(last);
        change.now.process = "0";
        return after;
    }
    const bool is_replaced = after.size() == 1 && terms.kind(move.target) == Kind::parallel &&
                             after[0].call != no_process && !is_heir(after[0]);
    if (after.size() != 1 || is_replaced) {
        change.now = {old.who,
                      after.empty() ? "0" : print_short(terms, move.target, longest_state)};
        std::vector<Process> written;
        std::ranges::transform(after, std::back_inserter(written), &Member::written);
        std::vector<Process> others;
        std::vector<Participant> taken;
        for (const std::span<const Member> group : {std::span(members_), newcomers}) {
            std::ranges::transform(group, std::back_inserter(others), &Member::written);
            std::ranges::transform(group, std::back_inserter(taken), &Member::who);
        }
        // A process that forks and goes on keeps its name.
        const std::size_t heir = std::ranges::find_if(after, is_heir) - after.begin();
        for (std::size_t at = 0;
             const Participant& name : names_for(*program_, written, others, taken)) {
            after[at].who = name;
            if (at == heir) {
                carry(after[at]);
            }
            change.forks.push_back(component_of(after[at++]));
        }
        return after;
    }
    Member& next = after[0];
    carry(next);
    change.carriage = carriage_of(*program_, mover, next.now);
    if (change.carriage) {
        const bool takes = change.carriage->kind == Change::Carriage::Kind::takes;
        change.carriage->is_repeat = old.has_delivered && !takes;
        next.has_delivered = takes ? old.has_delivered : change.carriage->is_kept;
    }
    return after;
}

Participants Cast::with_waiters(Participants who) const {
    for (std::uint32_t position = 0; who.is_tick && position < members_.size(); ++position) {
        const Process now = members_[position].now;
        if (const Process later = after_tick(program_->unfolder, now); later != now) {
            who.movers.push_back({position, now, later, Terms::tick});
        }
    }
    return who;
}

TraceStep Cast::tell(const Participants& who, Action action,
                     std::vector<std::vector<Member>>& after) const {
    const Terms& terms = program_->terms;
    TraceStep step{print(terms, action), "", cause_of(terms, who)};
    step.is_tick = who.is_tick;
    const bool is_obvious = who.is_tick || (members_.size() == 1 && action != Terms::silent);
    std::vector<Member> newcomers;
    const Term value = terms.payload(who.cause == no_term ? action : who.cause);
    for (const Participants::Mover& mover : who.movers) {
        if (!is_obvious) {
            step.participants.push_back(members_[mover.position].who);
        }
        after.push_back(successors(mover, value, newcomers, step.changes.emplace_back()));
        std::ranges::copy(after.back(), std::back_inserter(newcomers));
    }
    return step;
}

TraceStep Cast::preview(const Participants& who, Action action) const {
    std::vector<std::vector<Member>> after;
    return tell(with_waiters(who), action, after);
}

TraceStep Cast::take(const Participants& takers, Action action) {
    const Participants who = with_waiters(takers);
    std::vector<std::vector<Member>> after;
    TraceStep step = tell(who, action, after);
    // From the right, so that the others' positions stay good.
    std::vector<std::size_t> order(after.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, std::greater<>(),
                      [&](std::size_t at) { return who.movers[at].position; });
    for (const std::size_t at : order) {
        const auto place = members_.begin() + who.movers[at].position;
        if (after[at].size() == 1) {
            *place = after[at][0];
        } else {
            members_.insert(members_.erase(place), after[at].begin(), after[at].end());
        }
    }
    return step;
}

}  // namespace ccs

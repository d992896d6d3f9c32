#include "analysis/programs/stores.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "syntax/recovery.hpp"

namespace ccs::programs {

Stores::Stores(Encoding& encoding)
    : out_(encoding), terms_(encoding.program.terms), make_(encoding.program.evaluator) {
    for (const Thread& thread : out_.threads) {
        std::ranges::for_each(thread.atomic_steps, [&](const AtomicStep& step) { gather(step); });
    }
    for (Group& group : groups_) {
        group.tag = (*group.members.begin())->tag;
        group.parameters = out_.parameters;
        std::erase_if(group.parameters, [](const Variable* each) { return each->is_channel; });
        group.parameters.insert(group.parameters.end(), group.members.begin(), group.members.end());
        group.definition = &out_.definer.reserve(
            Definer::Role::idle_process, group.members.size() == 1 ? "Var_" + group.tag : "Memory",
            group.parameters);
    }
}

void Stores::gather(const AtomicStep& step) {
    VariableSet members = step.reads;
    members.insert(step.writes.begin(), step.writes.end());
    const auto overlaps = [&](const Group& group) {
        return std::ranges::any_of(group.members, [&](Variable* each) {
            return step.reads.contains(each) || step.writes.contains(each);
        });
    };
    for (const Group& group : groups_) {
        if (overlaps(group)) {
            members.insert(group.members.begin(), group.members.end());
        }
    }
    std::erase_if(groups_, overlaps);
    groups_.push_back({std::move(members), ""});
}

Stores::Group& Stores::group_of(const AtomicStep& step) {
    Variable* const member = *(step.reads.empty() ? step.writes : step.reads).begin();
    return *std::ranges::find_if(
        groups_, [&](const Group& group) { return group.members.contains(member); });
}

Term Stores::instantiate(const Pattern& its, const std::string& tag, Part part, bool is_indexed,
                         std::vector<Term> arguments) {
    const std::string_view pattern = its.text;
    std::map<std::string_view, std::string> names;
    std::string text;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
        const std::string_view rest = pattern.substr(at + 1);
        const std::string_view word = rest.starts_with('(') ? "" : first_token(rest);
        if (pattern[at] == '$') {
            text += terms_.text(out_.definer.channel(word, tag)) + (is_indexed ? "[k]" : "");
            at += word.size();
        } else if (pattern[at] == '@') {
            std::string& name = names[word];
            name = name.empty() ? out_.definer.fresh(fmt::format("{}{}{}", its.stem, tag, word))
                                : name;
            text += name + (is_indexed ? "(k, " : "(");
            at += word.size() + 1;
        } else {
            text += pattern[at];
        }
    }
    part.arguments.resize(is_indexed ? 1 : 0, parameter("k"));
    part.waiting = its.waiting.empty() ? no_term : parameter(its.waiting);
    const std::vector<Definition*> added = out_.definer.add_text(text);
    for (const Definition* const definition : added) {
        out_.program.parts.add(definition->id, part);
    }
    arguments.insert(arguments.begin(), is_indexed ? 1 : 0,
                     terms_.variable(out_.variables.index()));
    return terms_.make({Kind::call, added[0]->id}, arguments);
}

Term Stores::for_each_cell(Term indices, Term process) {
    return indices == no_term ? process
                              : make_.ranging(Kind::par, out_.variables.index(), indices, process);
}

Term Stores::turn(Term position, Term count) {
    const Term before = turns_ == no_term ? terms_.integer(0) : turns_;
    turns_ = make_.plus(count, before);
    return make_.action(Kind::input, out_.definer.channel("start", out_.tag),
                        make_.plus(position, before));
}

Term Stores::starter() {
    const Term left =
        make_.plus(make_.operation(Op::subtract, {parameter("last"), parameter("n")}), 1);
    const Term call = instantiate(
        start_giver, out_.tag, {Part::Kind::starter, "start", {}, {{"", "", left}}}, false,
        {terms_.integer(0), make_.operation(Op::subtract, {turns_, terms_.integer(1)})});
    return make_.conditional(make_.operation(Op::greater, {turns_, terms_.integer(0)}), call,
                             Terms::nil);
}

Term Stores::of_variable(const Variable& variable) {
    const Term index = terms_.variable(out_.variables.index());
    const Term first = variable.initial != no_term ? variable.initial : make_.value_of(variable);
    Part part{Part::Kind::store,
              variable.name,
              {},
              {{variable.name, variable.shown, parameter("value")}},
              variable.kind == Variable::Kind::semaphore};
    const auto with = [&](const Pattern& pattern, std::vector<Term> arguments) {
        return instantiate(pattern, variable.tag, part, variable.is_array(), std::move(arguments));
    };
    Term cell = no_term;
    if (variable.kind != Variable::Kind::semaphore) {
        cell = variable.kind == Variable::Kind::safe
                   ? with(safe_variable, {first, terms_.integer(0), variable.domain})
                   : with(plain_variable, {first});
    } else {
        cell = variable.is_fifo
                   ? with(fifo_semaphore, {first, make_.list(), Terms::boolean(variable.is_binary)})
                   : with(variable.is_binary ? binary_semaphore : counting_semaphore, {first});
    }
    if (variable.initial == no_term) {
        const Term chooses = variable.is_array() ? turn(make_.position(variable.indices, index),
                                                        make_.size(variable.indices))
                                                 : turn(terms_.integer(0), terms_.integer(1));
        part.arguments.resize(variable.is_array() ? 1 : 0, index);
        part.data[0].value = no_term;
        cell = out_.definer.define(Definer::Role::idle_process, "Any_" + variable.tag,
                                   make_.ranging(Kind::sum, variable.id, variable.domain,
                                                 terms_.prefix(Action(chooses), Process(cell))),
                                   part, out_.variables);
    }
    return for_each_cell(variable.indices, cell);
}

void Stores::add_accesses(Group& group, const Variable& member) {
    const Term index = member.is_array() ? terms_.variable(out_.variables.index()) : no_term;
    const Term at = member.is_array() ? make_.position(member.indices, index) : no_term;
    const Term whole = make_.value_of(member);
    const Term fresh = terms_.variable(terms_.intern("new#"));
    const auto add = [&](Kind kind, std::string_view verb, Term payload, Term after) {
        if (out_.definer.has_channel(verb, member.tag)) {
            const Term next =
                out_.program.evaluator.substitute(call_of(group), {{member.id, after}});
            const Term prefix = terms_.prefix(
                Action(make_.action(kind, out_.definer.channel(verb, member.tag), index, payload)),
                Process(next));
            group.summands.push_back(
                member.is_array()
                    ? make_.ranging(Kind::sum, out_.variables.index(), member.indices, prefix)
                    : prefix);
        }
    };
    add(Kind::output, "read", member.is_array() ? make_.operation(Op::index, {whole, at}) : whole,
        whole);
    add(Kind::input, "write", make_.binder(terms_.name(fresh)),
        member.is_array() ? make_.operation(Op::update, {whole, at, fresh}) : fresh);
}

Term Stores::of_group(Group& group) {
    Part part{Part::Kind::store, ""};
    std::vector<Term> values;
    Bindings given;
    for (const Variable* const member : group.members) {
        add_accesses(group, *member);
        part.name += (part.name.empty() ? "" : ", ") + member->name;
        part.data.push_back({member->name, member->shown,
                             values.emplace_back(make_.value_of(*member)), member->indices});
        if (member->initial != no_term) {
            given.push_back({member->id, member->is_array()
                                             ? make_.comprehension(out_.variables.index(),
                                                                   member->indices, member->initial)
                                             : member->initial});
        }
    }
    const Process again(call_of(group));
    if (out_.definer.has_channel("look", group.tag)) {
        group.summands.push_back(
            terms_.prefix(Action(make_.action(Kind::output, out_.definer.channel("look", group.tag),
                                              no_term, make_.packed(values))),
                          again));
    }
    // If no atomic step can be reached, it must still be there to be asked about.
    if (group.summands.empty()) {
        group.summands.push_back(terms_.prefix(
            Action(make_.action(Kind::input, out_.definer.channel("look", group.tag))), again));
    }
    out_.definer.complete(*group.definition, terms_.join(Kind::choice, group.summands), part);

    Term first = out_.program.evaluator.substitute(again, given);
    if (given.size() == group.members.size()) {
        return first;
    }
    first = terms_.prefix(Action(turn(terms_.integer(0), terms_.integer(1))), Process(first));
    for (const Variable* const member : group.members) {
        first = member->initial != no_term
                    ? first
                    : make_.ranging(Kind::sum, member->id, out_.definer.values_of(*member), first);
    }
    std::ranges::for_each(part.data,
                          [](Part::Datum& datum) { datum = {datum.name, datum.shown, no_term}; });
    return out_.definer.define(Definer::Role::idle_process, "Any_" + group.tag, first, part,
                               out_.variables);
}

std::vector<Term> Stores::components() {
    std::vector<Term> all;
    for (Variable& variable : out_.variables.all()) {
        const auto group = std::ranges::find_if(
            groups_, [&](const Group& each) { return each.members.contains(&variable); });
        if (group != groups_.end() && *group->members.begin() == &variable) {
            all.push_back(of_group(*group));
        } else if (group == groups_.end() && !variable.tag.empty() &&
                   variable.kind != Variable::Kind::condition) {
            all.push_back(of_variable(variable));
        }
        if (const bool by_cell = out_.cell_regions.contains(&variable);
            by_cell || out_.regions.contains(&variable)) {
            const Term lock = instantiate(region_lock, variable.tag,
                                          {Part::Kind::store, "region " + variable.name}, by_cell,
                                          {make_.list(), make_.list()});
            all.push_back(for_each_cell(by_cell ? variable.indices : no_term, lock));
        }
    }
    for (const Monitor& monitor : out_.monitors) {
        const Term queues = make_.comprehension(
            terms_.intern("c#"), terms_.make({Kind::range}, {terms_.integer(1), monitor.queues}),
            make_.list());
        const Part part{Part::Kind::store, monitor.name()};
        all.push_back(
            monitor.is_mesa
                ? instantiate(mesa_monitor, monitor.tag, part, false, {queues})
                : instantiate(hoare_monitor, monitor.tag, part, false, {queues, make_.list()}));
    }
    return all;
}

}  // namespace ccs::programs

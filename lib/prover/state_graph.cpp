#include "prover/state_graph.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/stack.hpp"

namespace ccs {
namespace {

/// Appends the ranges whose variables are in the term, in the order in which they first stand
/// there.
void add_in_order(const Terms& terms, Term term, const std::vector<Range>& ranges,
                  std::vector<Range>& out) {
    check_stack();
    if (terms.kind(term) == Kind::variable) {
        const auto range = std::ranges::find(ranges, terms.name(term), &Range::variable);
        if (range != ranges.end() &&
            std::ranges::count(out, range->variable, &Range::variable) == 0) {
            out.push_back(*range);
        }
    }
    for (const Term part : terms.parts(term)) {
        if (!terms.is_closed(part)) {
            add_in_order(terms, part, ranges, out);
        }
    }
}

}  // namespace

std::string free_stem(Program& program, std::string_view letters) {
    const auto free = std::ranges::find_if(
        letters, [&](char letter) { return program.unused_stem({letter}).size() == 1; });
    return program.unused_stem({free == letters.end() ? letters[0] : *free});
}

LimitError too_long(std::uint64_t steps) {
    return LimitError(say(Say::proof_limit, steps));
}

StateGraph::StateGraph(Program& program, Forms& forms, Patterns& patterns, bool is_symbolic,
                       std::uint64_t most_names, std::vector<Range> variables)
    : program_(program),
      terms_(program.terms),
      forms_(forms),
      patterns_(patterns),
      expansion_(program, Expansion::Names::bare),
      is_symbolic_(is_symbolic),
      most_names_(most_names),
      variables_(std::move(variables)),
      stem_(free_stem(program, "XYW")) {}

std::vector<State> StateGraph::add_root(Process process, const std::vector<Range>& ranges) {
    const std::vector<Bindings> rows = valuations(terms_, ranges);
    std::vector<Process> instances(rows.size());
    std::ranges::transform(rows, instances.begin(), [&](const Bindings& row) {
        return program_.evaluator.substitute(process, row);
    });
    std::vector<State> states = add(instances, rows, ranges);
    for (; expanded_ < families_.size(); ++expanded_) {
        const Family family = families_[expanded_];
        expand(family.members, family.ranges);
    }
    return states;
}

State StateGraph::named(Process name) const {
    const auto found = by_name_.find(forms_.key(name));
    return found == by_name_.end() ? no_state : found->second;
}

Process StateGraph::presented(Process process) {
    return terms_.kind(process) == Kind::call ? process : expansion_.tidied(process);
}

bool StateGraph::needs_no_name(Process process) {
    if (terms_.kind(process) == Kind::call || process == Terms::nil) {
        return true;
    }
    if (const auto known = is_plain_.find(process); known != is_plain_.end()) {
        return known->second;
    }
    check_stack();
    const Expansion::Summands& summands = expansion_.of(process);
    bool is_plain =
        summands.size() == 1 && summands[0].term == process && presented(process) == process;
    if (is_plain && terms_.kind(process) == Kind::prefix) {
        const Process rest = terms_.continuation(process);
        is_plain =
            !binds_variables(terms_, process) && presented(rest) == rest && needs_no_name(rest);
    }
    return is_plain_[process] = is_plain;
}

std::vector<State> StateGraph::add(const std::vector<Process>& processes,
                                   const std::vector<Bindings>& rows,
                                   const std::vector<Range>& ranges) {
    std::vector<State> states;
    states.reserve(processes.size());
    const auto is_alike = [&](Process each) {
        return needs_no_name(each) == needs_no_name(processes[0]);
    };
    const std::optional<Process> pattern =
        is_symbolic_ && !rows.empty() && std::ranges::all_of(processes, is_alike)
            ? patterns_.common(processes, rows)
            : std::nullopt;
    if (!pattern) {
        for (const Process each : processes) {
            states.push_back(named(add_family(each, {})));
        }
        return states;
    }
    std::vector<Range> live = ranges;
    std::erase_if(live,
                  [&](const Range& range) { return !terms_.is_free_in(range.variable, *pattern); });
    std::vector<Range> in_order;
    add_in_order(terms_, *pattern, live, in_order);
    const Process name = add_family(*pattern, in_order);
    for (const Bindings& row : rows) {
        states.push_back(named(program_.evaluator.substitute(name, row)));
    }
    return states;
}

Process StateGraph::add_family(Process pattern, const std::vector<Range>& ranges) {
    const std::vector<Bindings> rows = valuations(terms_, ranges);
    Family family{ranges, {}};
    Process name = pattern;
    if (!needs_no_name(program_.evaluator.substitute(pattern, rows[0]))) {
        Bindings numbered;
        std::vector<Term> identity;
        std::vector<Term> arguments;
        for (const auto& [variable, domain] : ranges) {
            numbered.push_back(
                {variable, terms_.variable(terms_.intern("#" + std::to_string(numbered.size())))});
            identity.push_back(domain);
            arguments.push_back(terms_.variable(variable));
        }
        identity.push_back(forms_.key(program_.evaluator.substitute(pattern, numbered)));
        const auto [entry, is_new] =
            by_pattern_.emplace(terms_.make({Kind::tuple}, identity),
                                terms_.intern(stem_ + std::to_string(names_ + 1)));
        name = Process(terms_.make({Kind::call, entry->second}, arguments));
        if (!is_new) {
            return name;
        }
        ++names_;
        family.naming = {name, pattern};
    }
    const std::size_t before = nodes_.size();
    for (const Bindings& row : rows) {
        const Process its = program_.evaluator.substitute(name, row);
        const auto [entry, is_new] = by_name_.emplace(forms_.key(its), State(nodes_.size()));
        if (is_new) {
            nodes_.push_back({its, program_.evaluator.substitute(pattern, row)});
        }
        family.members.push_back(entry->second);
    }
    if (nodes_.size() > before) {
        terms_.budget().check_states(nodes_.size());
        equations_ += terms_.kind(name) == Kind::call ? 1 : 0;
        if (equations_ > most_names_) {
            throw too_long(most_names_);
        }
        families_.push_back(std::move(family));
    }
    return name;
}

// Members are followed together if their moves come in the same order, with the same patterns.
void StateGraph::expand(const std::vector<State>& members, const std::vector<Range>& ranges) {
    std::vector<const Expansion::Summands*> lists;
    lists.reserve(members.size());
    for (const State member : members) {
        const Process process = nodes_[member].process;
        lists.push_back(&expansion_.of(program_.unfolder.settle(process)));
    }
    const auto pattern_of = [&](const Expansion::Summand& each) {
        return binds_variables(terms_, each.term) ? terms_.payload(terms_.action(each.term))
                                                  : no_term;
    };
    if (!std::ranges::all_of(lists, [&](const Expansion::Summands* list) {
            return std::ranges::equal(*list, *lists[0], {}, pattern_of, pattern_of);
        })) {
        std::ranges::for_each(members, [&](State member) { expand({member}, {}); });
        return;
    }
    // A state of two families gets its arcs from the first.
    std::vector<State> fresh = members;
    std::unordered_set<State> seen;
    for (std::size_t row = 0; row < members.size(); ++row) {
        if (!nodes_[members[row]].arcs.empty() || !seen.insert(members[row]).second) {
            fresh[row] = no_state;
        }
    }
    Expansion::Summands column(members.size());
    for (std::size_t at = 0; at < lists[0]->size(); ++at) {
        std::ranges::transform(lists, column.begin(),
                               [&](const Expansion::Summands* list) { return (*list)[at]; });
        follow(fresh, column, ranges);
    }
}

void StateGraph::follow(const std::vector<State>& members, const Expansion::Summands& summands,
                        std::vector<Range> ranges) {
    const std::vector<Bindings> outer = valuations(terms_, ranges);
    const std::size_t old = ranges.size();
    std::vector<std::tuple<State, Term, std::vector<Message>>> sources;
    std::vector<Process> targets;
    std::vector<Bindings> rows;
    for (std::size_t member = 0; member < members.size(); ++member) {
        const Process summand = summands[member].term;
        std::vector<Message> who = expansion_.explanation({summands[member]});
        const auto note = [&](Term label, Process target, const Bindings& received) {
            sources.emplace_back(members[member], label, std::exchange(who, {}));
            targets.push_back(presented(program_.evaluator.substitute(target, received)));
            if (!received.empty()) {
                expansion_.name_like(targets.back(), expansion_.tidied(target));
            }
            rows.push_back(outer[member]);
            for (const Binding& each : received) {
                rows.back().push_back({ranges[rows.back().size()].variable, each.value});
            }
        };
        if (!binds_variables(terms_, summand)) {
            const bool is_prefix = terms_.kind(summand) == Kind::prefix;
            note(label_of(is_prefix ? summand : presented(summand)),
                 is_prefix ? terms_.continuation(summand) : Terms::nil, {});
            continue;
        }
        const Patterns::Split& split = patterns_.split(terms_.action(summand));
        if (ranges.size() == old) {
            declare_binders(terms_.pattern(terms_.action(summand)), ranges);
        }
        for (std::size_t value = 0; value < split.actions.size(); ++value) {
            note(split.actions[value], terms_.continuation(summand), split.rows[value]);
        }
    }
    const std::vector<State> states = add(targets, rows, ranges);
    for (std::size_t at = 0; at < states.size(); ++at) {
        if (const auto& [source, label, who] = sources[at]; source != no_state) {
            add_arc(nodes_[source], {label, states[at]}, who);
        }
    }
}

void StateGraph::add_arc(Node& node, const Arc& arc, const std::vector<Message>& causes) {
    terms_.budget().spend(1 + node.arcs.size() / 16);
    const std::size_t at = std::ranges::find(node.arcs, arc) - node.arcs.begin();
    if (at == node.arcs.size()) {
        node.arcs.push_back(arc);
        node.causes.emplace_back();
    }
    std::ranges::copy_if(causes, std::back_inserter(node.causes[at]), [&](const Message& cause) {
        return std::ranges::count(node.causes[at], cause) == 0;
    });
}

// A variable has one domain throughout a proof.
void StateGraph::declare_binders(Term pattern, std::vector<Range>& ranges) {
    if (terms_.kind(pattern) != Kind::binder) {
        for (const Term part : terms_.parts(pattern)) {
            declare_binders(part, ranges);
        }
        return;
    }
    const std::string stem = terms_.text(pattern);
    for (std::size_t number = 1; stem != "_"; ++number) {
        const std::string text = number == 1 ? stem : stem + std::to_string(number);
        const Range range{terms_.intern(text), terms_.part(pattern, 0)};
        const auto declared = std::ranges::find(variables_, range.variable, &Range::variable);
        if (!terms_.is_declared(text, Use::constant) &&
            std::ranges::count(ranges, range.variable, &Range::variable) == 0 &&
            (declared == variables_.end() || declared->domain == range.domain)) {
            if (declared == variables_.end()) {
                variables_.push_back(range);
            }
            ranges.push_back(range);
            return;
        }
    }
}

Term StateGraph::label_of(Process summand) {
    return terms_.kind(summand) == Kind::prefix
               ? Term(terms_.action(summand))
               : labels_.emplace(forms_.key(summand), summand).first->second;
}

Process StateGraph::sum(std::span<const Arc> arcs,
                        const std::function<Process(State)>& name_of) const {
    std::vector<Term> all;
    all.reserve(arcs.size());
    for (const auto& [label, target] : arcs) {
        const bool is_action = category_of(terms_.kind(label)) == Category::action;
        all.push_back(is_action ? terms_.prefix(Action(label), name_of(target)) : label);
    }
    return terms_.join(Kind::choice, all);
}

Process StateGraph::sum(std::span<const Arc> arcs) const {
    return sum(arcs, [&](State target) { return nodes_[target].name; });
}

Lts StateGraph::system() const {
    Lts lts;
    KeyNumbering labels(terms_.budget());
    labels.number(Terms::silent);
    for (const Node& node : nodes_) {
        std::vector<Edge> edges;
        edges.reserve(node.arcs.size());
        for (const auto& [label, target] : node.arcs) {
            edges.push_back({Label(labels.number(label)), target});
        }
        make_set(edges);
        lts.edges.append(edges);
        lts.close_state();
    }
    while (lts.labels.size() < labels.size()) {
        lts.labels.emplace_back("a" + std::to_string(lts.labels.size()));
    }
    return lts;
}

}  // namespace ccs

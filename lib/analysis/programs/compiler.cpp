#include "analysis/programs/compiler.hpp"

#include <algorithm>
#include <ranges>

#include "analysis/programs/lowering.hpp"
#include "analysis/programs/transaction.hpp"

namespace ccs::programs {

namespace {

class ThreadWriter {
public:
    ThreadWriter(Encoding& encoding, const Thread& thread, Stores& stores)
        : out_(encoding),
          terms_(encoding.program.terms),
          make_(encoding.program.evaluator),
          thread_(thread),
          flow_(thread.flow),
          stores_(stores),
          joints_(encoding, flow_),
          stem_(thread.name() + "_") {
        stem_[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(stem_[0])));
    }

    /// Defines all its steps, and gives the process at its start.
    Term write() {
        Term first = from(flow_.entry, 0);
        while (const std::optional<Joints::Joint> joint = joints_.next()) {
            const Node::Kind kind = flow_[joint->point].kind;

            Part part = part_at(flow_[joint->point], joint->parameters);
            const Term body =
                kind == Node::Kind::step ? step(joint->point, part) : unfolded(joint->point, 0);
            part.ordinal =
                kind == Node::Kind::step ? steps_on_line_[part.statement.position().line]++ : 0;
            part.is_finished = kind == Node::Kind::finish;
            part.kind = kind == Node::Kind::step || kind == Node::Kind::finish
                            ? part.kind
                            : Part::Kind::passage;
            out_.definer.complete(*joint->definition, body, std::move(part));
        }
        // A formula may ask for a local before it has been set.
        Bindings unset;
        for (const Variable* const each : out_.variables.named(flow_.live(flow_.entry))) {
            if (each->kind != Variable::Kind::constant &&
                std::ranges::count(thread_.chosen, each) == 0) {
                Term value = each->initial;
                value = value != no_term ? value
                        : each->domain != no_term && terms_.is_value(each->domain) &&
                                make_.size(each->domain) != terms_.integer(0)
                            ? make_.operation(Op::head, {make_.listed(each->domain)})
                            : terms_.integer(0);
                unset.push_back({each->id, each->is_array()
                                               ? make_.comprehension(out_.variables.index(),
                                                                     each->indices, value)
                                               : value});
            }
        }
        return out_.program.evaluator.substitute(first, unset);
    }

    [[nodiscard]] std::vector<const Variable*> chosen() const {
        std::vector<const Variable*> needed = thread_.chosen;
        std::erase_if(needed, [&](const Variable* each) {
            return !flow_.live(flow_.entry).contains(each->id);
        });
        return needed;
    }

    /// The process after it has taken a turn in the start, in which it chooses these.
    Term after_turn(Term turn, Term process, std::span<const Variable* const> choices) {
        Term body = terms_.prefix(Action(turn), Process(process));
        for (const Variable* const each : choices | std::views::reverse) {
            body = make_.ranging(Kind::sum, each->id, out_.definer.values_of(*each), body);
        }
        const std::span<const Name> free = terms_.free_variables(body);
        const Node start{.statement = thread_.syntax.span.through(thread_.syntax[0].span)};
        Part part = part_at(start, out_.variables.named({free.begin(), free.end()}));
        part.branch = no_term;
        part.deeds[terms_.name(terms_.part(turn, 0))] = {choices.empty() ? Say::deed_starts
                                                                         : Say::nothing};
        return out_.definer.define(Definer::Role::process,
                                   stem_ + (choices.empty() ? "start" : "any"), body, part,
                                   out_.variables);
    }

    [[nodiscard]] Term instances(Term process) {
        for (const Variable* const each : thread_.parameters | std::views::reverse) {
            process = make_.ranging(Kind::par, each->id, each->domain, process);
        }
        return process;
    }

private:
    Part part_at(const Node& node, std::span<const Variable* const> parameters) {
        Part part{.kind = Part::Kind::thread,
                  .name = thread_.name(),
                  .statement = node.statement,
                  .known_labels = thread_.labels};
        std::ranges::transform(thread_.parameters, std::back_inserter(part.arguments),
                               [&](const Variable* each) { return make_.value_of(*each); });
        part.branch = thread_.branch == nullptr ? no_term : make_.value_of(*thread_.branch);
        part.identity = out_.identity(thread_);
        for (const std::size_t label : node.labels) {
            part.labels.insert(flow_.labels[label].name);
            part.innermost =
                flow_.labels[label].entry != none ? flow_.labels[label].name : part.innermost;
        }
        part.is_inside = node.is_critical;
        for (const Variable* const each : parameters) {
            if (each->kind == Variable::Kind::local && !each->name.empty()) {
                part.data.push_back(
                    {each->name, each->shown, make_.value_of(*each), each->indices});
            } else if (each->is_register) {
                part.registers.push_back(make_.value_of(*each));
            } else if (thread_.stacks.contains(each->id)) {
                part.stacks.push_back({make_.value_of(*each), thread_.stacks.at(each->id)});
            }
        }
        return part;
    }

    Term from(Point point, std::size_t depth) {
        point = flow_.landing(point);
        const Node& node = flow_[point];
        if (node.kind == Node::Kind::finish) {
            return joints_.use(point, Definer::Role::end, stem_ + "end", flow_.live(point));
        }
        if (node.kind == Node::Kind::step || joints_.is_joint(point, depth)) {
            const bool may_stay = node.kind == Node::Kind::step &&
                                  std::ranges::any_of(node.labels, [&](std::size_t label) {
                                      return flow_.labels[label].name == end_label;
                                  });
            return joints_.use(point, may_stay ? Definer::Role::end : Definer::Role::process,
                               stem_ + std::to_string(node.statement.position().line),
                               flow_.live(point));
        }
        return unfolded(point, depth);
    }

    Term unfolded(Point point, std::size_t depth) {
        const Node& node = flow_[point];
        const auto follow = [&](Point next) { return from(next, depth + 1); };
        if (node.kind == Node::Kind::local) {
            return joints_.decision(node, follow);
        }
        if (node.kind == Node::Kind::fault) {
            return make_.stopped_by(node.fault);
        }
        std::vector<Term> branches;
        std::ranges::transform(node.ways, std::back_inserter(branches), [&](const Way& way) {
            return joints_.after(way, follow(way.next));
        });
        return terms_.join(Kind::parallel, branches);
    }

    /// The input of all the variables of a store, for a way that has these among them.
    Term look(const Stores::Group& group, const Way& way, Term next, const Span& span) {
        std::vector<Term> binders;
        for (const Variable* const member : group.members) {
            const bool is_needed =
                terms_.is_free_in(member->id, next) || terms_.is_free_in(member->id, way.guard);
            binders.push_back(make_.binder(is_needed ? member->id : terms_.intern("_")));
        }
        return make_.action(
            Kind::input, out_.definer.channel("look", group.tag), no_term,
            make_.filtered(make_.packed(binders), way.guard, terms_.remember(span)));
    }

    Term step(Point point, Part& part) {
        const Node& node = flow_[point];
        const auto atomic = std::ranges::find(thread_.atomic_steps, point, &AtomicStep::point);
        if (node.is_atomic && !atomic->is_snapshot) {
            return Transaction(out_, thread_, *atomic, stores_).encode([&](Point next) {
                return from(next, 0);
            });
        }
        std::vector<Term> summands;
        for (const Way& way : node.ways) {
            const Term next = joints_.after(way, from(way.next, 0));
            const Term action = node.is_atomic
                                    ? look(stores_.group_of(*atomic), way, next, node.statement)
                                    : way.action;
            Term summand = covering_prefix(terms_, Action(action), Process(next));
            summand = node.is_atomic ? summand : make_.conditional(way.guard, summand, Terms::nil);
            for (const Binding& sum : way.sums) {
                summand = make_.ranging(Kind::sum, sum.name, sum.value, summand);
            }
            summands.push_back(summand);
            if (way.deed.what != Say::nothing) {
                part.deeds[terms_.name(terms_.part(action, 0))] = way.deed;
            }
        }
        return terms_.join(Kind::choice, summands);
    }

    Encoding& out_;
    Terms& terms_;
    Maker make_;
    const Thread& thread_;
    const Flow& flow_;
    Stores& stores_;
    Joints joints_;
    std::string stem_;
    std::map<std::size_t, std::size_t> steps_on_line_;
};

// No process moves before each `any` has its value. One step cannot involve them all, and a choice
// above the composition would hide its structure from the engines, so they take turns.
std::vector<Term> components_of(Encoding& encoding) {
    Maker make(encoding.program.evaluator);
    Stores stores(encoding);
    std::deque<ThreadWriter> writers;
    std::vector<Term> processes;
    processes.reserve(encoding.threads.size());
    for (const Thread& thread : encoding.threads) {
        processes.push_back(writers.emplace_back(encoding, thread, stores).write());
    }
    std::vector<Term> others = stores.components();
    const Term one = encoding.program.terms.integer(1);
    const auto turn_of = [&](const Thread& thread) {
        std::vector<Term> domains;
        std::vector<Term> arguments;
        for (const Variable* const each : thread.parameters) {
            domains.push_back(each->domain);
            arguments.push_back(make.value_of(*each));
        }
        const Term all = make.packed(domains);
        return all == no_term
                   ? stores.turn(encoding.program.terms.integer(0), one)
                   : stores.turn(make.position(all, make.packed(arguments)), make.size(all));
    };
    std::vector<Term> choosing;
    choosing.reserve(writers.size());
    for (std::size_t at = 0; at < writers.size(); ++at) {
        choosing.push_back(writers[at].chosen().empty() ? no_term : turn_of(encoding.threads[at]));
    }
    for (std::size_t at = 0; at < writers.size(); ++at) {
        Term& process = processes[at];
        process = stores.has_turns()
                      ? writers[at].after_turn(turn_of(encoding.threads[at]), process, {})
                      : process;
        process = choosing[at] != no_term
                      ? writers[at].after_turn(choosing[at], process, writers[at].chosen())
                      : process;
        process = writers[at].instances(process);
    }
    // Without any process, all have ended.
    const Term has_some = make.simplified(
        make.operation(Op::unequal, {encoding.population, encoding.program.terms.integer(0)}),
        encoding.variables);
    if (has_some != Terms::true_value) {
        const Term done =
            encoding.definer.define(Definer::Role::end, "Nobody", Terms::nil,
                                    {Part::Kind::store, "nobody"}, encoding.variables);
        processes.push_back(make.conditional(has_some, Terms::nil, done));
    }
    processes.insert(processes.end(), others.begin(), others.end());
    if (stores.has_turns()) {
        processes.push_back(stores.starter());
    }
    return processes;
}

void make_visible(Program& program, Variables& variables) {
    for (const Variable& each : variables.all()) {
        if (!program.outline.variables.contains(each.name)) {
            continue;
        }
        const Name name = program.terms.intern(each.name);
        const bool is_new = program.visible.find(name) == nullptr;
        Variable& seen =
            is_new ? program.visible.add(each.kind, name, each.name) : *program.visible.find(name);
        const Term indices = program.outline.variables.at(each.name) ? each.indices : no_term;
        TypeCheck types(program.terms, variables, each.span);
        const bool is_alike = is_new || (types.are_alike(seen.domain, each.domain) &&
                                         seen.is_array() == (indices != no_term) &&
                                         types.are_alike(seen.indices, indices));
        seen.domain = is_alike ? each.domain : no_term;
        seen.indices = is_alike ? indices : no_term;
    }
}

}  // namespace

Process compile(Program& program, const Definition& definition) {
    Terms& terms = program.terms;
    const std::size_t met = program.mistakes_met();
    Encoding encoding(program);
    Lowering(encoding, definition).run();
    if (program.mistakes_met() != met) {
        return Terms::nil;
    }
    make_visible(program, encoding.variables);
    for (Thread& thread : encoding.threads) {
        thread.flow.complete();
    }
    Term whole = encoding.definer.worked_out(terms.join(Kind::parallel, components_of(encoding)));
    if (const Term channels = encoding.definer.channel_set(); !terms.parts(channels).empty()) {
        whole = terms.make({Kind::restriction}, {whole, channels});
    }
    Bindings parameters;
    for (const Parameter& parameter : definition.parameters) {
        parameters.push_back(
            {encoding.parameters[parameters.size()]->id, terms.variable(parameter.name)});
    }
    return Process(program.evaluator.substitute(whole, parameters));
}

}  // namespace ccs::programs

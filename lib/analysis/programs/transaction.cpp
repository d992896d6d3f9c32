#include "analysis/programs/transaction.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <ranges>

namespace ccs::programs {

Transaction::Transaction(Encoding& encoding, const Thread& thread, const AtomicStep& step,
                         Stores& stores)
    : out_(encoding),
      terms_(encoding.program.terms),
      make_(encoding.program.evaluator),
      flow_(thread.flow),
      step_(step),
      node_(flow_[step.point]),
      stores_(stores),
      joints_(encoding, flow_) {
    survey();
    has_reply_ =
        step.exits.size() > 1 || (!step.exits.empty() && !results_at(step.exits[0]).empty());
}

void Transaction::survey() {
    const std::vector<Point> inside = flow_.reached_from(node_.ways[0].next, [&](Point point) {
        return std::ranges::count(step_.exits, point) == 0;
    });
    const auto mention = [&](Term term) {
        const std::span<const Name> free = terms_.free_variables(term);
        mentioned_.insert(free.begin(), free.end());
    };
    for (const Point point : inside) {
        const Node& node = flow_[point];
        choices_.resize(choices_.size() + (node.kind == Node::Kind::step ? 1 : 0), point);
        mention(node.kind == Node::Kind::fault ? node.fault : Term(Terms::nil));
        mentioned_.insert(node.uses.begin(), node.uses.end());
        for (const Way& way : node.ways) {
            mention(way.guard);
            std::ranges::for_each(way.sums, mention, &Binding::value);
            for (const Binding& each : way.assigns) {
                mention(each.value);
                assigned_.insert(each.name);
                mentioned_.insert(each.name);
            }
        }
    }
}

std::vector<const Variable*> Transaction::results_at(Point exit) const {
    Live needed;
    std::ranges::set_intersection(assigned_, flow_.live(flow_[exit].ways[0].next),
                                  std::inserter(needed, needed.end()));
    return out_.variables.named(needed);
}

Term Transaction::most_outcomes() {
    // Nothing bounds the choices in a loop. More than this many are a limit.
    constexpr std::int64_t otherwise = 256;
    Term most = terms_.integer(1);
    for (const Point point : choices_) {
        const Node& node = flow_[point];
        Term count = terms_.integer(std::ssize(node.ways));
        for (const Binding& sum : node.ways[0].sums) {
            const bool is_fixed =
                std::ranges::all_of(terms_.free_variables(sum.value), [&](Name name) {
                    return std::ranges::count(out_.parameters, name, &Variable::id) != 0;
                });
            const Term domain = is_fixed ? sum.value : out_.variables.find(sum.name)->domain;
            count = domain != no_term && (is_fixed || terms_.is_closed(domain)) ? make_.size(domain)
                                                                                : no_term;
        }
        const bool repeats = std::ranges::any_of(node.ways, [&](const Way& way) {
            return std::ranges::count(
                       flow_.reached_from(
                           way.next,
                           [&](Point each) { return std::ranges::count(step_.exits, each) == 0; }),
                       point) != 0;
        });
        if (repeats || count == no_term) {
            return terms_.integer(otherwise);
        }
        most = make_.operation(Op::multiply, {most, count});
    }
    return most;
}

Term Transaction::reply(std::size_t exit, std::vector<Term> results) {
    if (step_.exits.size() > 1) {
        results.insert(results.begin(), terms_.integer(static_cast<std::int64_t>(exit)));
    }
    return make_.packed(results);
}

Term Transaction::outcome_from(Point point, std::size_t depth) {
    point = flow_.landing(point);
    if (!joints_.is_joint(point, depth) || std::ranges::count(step_.exits, point) != 0) {
        return outcome_of(point, depth);
    }
    Live parameters;
    std::ranges::set_intersection(mentioned_, flow_.live(point),
                                  std::inserter(parameters, parameters.end()));
    if (!parameters.empty()) {
        return joints_.use(point, Definer::Role::function,
                           fmt::format("line{}", flow_[point].statement.position().line),
                           parameters);
    }
    // A function needs a parameter.
    const Name any = out_.variables.index();
    return out_.program.evaluator.substitute(
        joints_.use(point, Definer::Role::function, "rest", {any}), {{any, terms_.integer(0)}});
}

Term Transaction::choice_of(const Node& node, std::size_t depth) {
    Term all = no_term;
    for (const Way& way : node.ways) {
        Term some =
            make_.conditional(way.guard, joints_.after(way, outcome_from(way.next, depth + 1)),
                              make_.list(), terms_.remember(node.statement));
        for (const Binding& sum : way.sums) {
            some = out_.definer.flattened(
                terms_.make({Kind::comprehension, sum.name, terms_.remember(node.statement)},
                            {sum.value, terms_.make({Kind::guarded}, {Terms::true_value, some})}));
        }
        all = all == no_term ? some : make_.operation(Op::concatenate, {all, some});
    }
    return all;
}

// An outcome is the reply, if there is one, and the new values of what is written.
Term Transaction::outcome_of(Point point, std::size_t depth) {
    const Node& node = flow_[point];
    const auto exit = std::ranges::find(step_.exits, point);
    if (exit == step_.exits.end()) {
        if (node.kind == Node::Kind::local) {
            return joints_.decision(node,
                                    [&](Point next) { return outcome_from(next, depth + 1); });
        }
        return node.kind == Node::Kind::fault ? node.fault : choice_of(node, depth);
    }
    const auto value_of = [&](const Variable* variable) { return make_.value_of(*variable); };
    std::vector<Term> results;
    std::ranges::transform(results_at(point), std::back_inserter(results), value_of);
    std::vector<Term> parts(has_reply_ ? 1 : 0, reply(exit - step_.exits.begin(), results));
    std::ranges::transform(step_.writes, std::back_inserter(parts), value_of);
    const Term outcome = parts.empty() ? Term(terms_.integer(0)) : make_.packed(parts);
    return choices_.empty() ? outcome : make_.list({outcome});
}

void Transaction::serve(Name channel, std::vector<Term> inputs, Term outcome) {
    Stores::Group& group = stores_.group_of(step_);
    const Term place = terms_.variable(terms_.intern("n#place"));
    const Term guess = terms_.variable(terms_.intern("result#"));
    Term fits = node_.ways[0].guard;
    if (!choices_.empty()) {
        const Term count = make_.operation(Op::length, {outcome});
        const Term most = most_outcomes();
        fits = make_.both(fits, make_.conditional(make_.operation(Op::greater, {count, most}),
                                                  failing(terms_, Fault::too_many_outcomes,
                                                          node_.statement, {most}),
                                                  make_.operation(Op::less, {place, count})));
        outcome = make_.operation(Op::index, {outcome, place});
        inputs.push_back(place);
    }
    std::vector<Term> binders;
    if (has_reply_) {
        fits = make_.both(
            fits, make_.operation(Op::equal,
                                  {step_.writes.empty()
                                       ? outcome
                                       : make_.operation(Op::index, {outcome, terms_.integer(0)}),
                                   guess}));
        inputs.push_back(guess);
        binders.push_back(make_.binder(terms_.intern("reply#")));
    }
    std::ranges::transform(step_.writes, std::back_inserter(binders),
                           [&](const Variable* each) { return make_.binder(each->id); });

    Term next = stores_.call_of(group);
    if (const bool is_whole = binders.size() == 1;
        !step_.writes.empty() && (is_whole || terms_.kind(outcome) == Kind::tuple)) {
        Bindings written;
        for (const Term binder : binders) {
            written.push_back(
                {terms_.name(binder), is_whole ? outcome : terms_.part(outcome, written.size())});
        }
        next = out_.program.evaluator.substitute(next, written);
    } else if (!step_.writes.empty()) {
        next = terms_.make({Kind::sum}, {make_.list({outcome}), make_.packed(binders), next});
    }
    std::ranges::transform(inputs, inputs.begin(), [&](Term input) {
        return terms_.is_value(input) ? input : make_.binder(terms_.name(input));
    });
    const Term pattern = inputs.empty() ? no_term
                                        : make_.filtered(make_.packed(inputs), fits,
                                                         terms_.remember(node_.statement));
    group.summands.push_back(
        terms_.prefix(Action(make_.action(Kind::input, channel, no_term, pattern)), Process(next)));
}

Term Transaction::encode(const std::function<Term(Point)>& follow) {
    const Term outcome = outcome_from(node_.ways[0].next, 0);
    while (const std::optional<Joints::Joint> joint = joints_.next()) {
        out_.definer.complete(*joint->definition, outcome_of(joint->point, 0));
    }
    const std::span<const Name> free =
        terms_.free_variables(terms_.make({Kind::tuple}, {outcome, node_.ways[0].guard}));
    std::vector<Term> inputs;
    for (const Variable* const each : out_.variables.named({free.begin(), free.end()})) {
        if (std::ranges::count(stores_.group_of(step_).parameters, each) == 0) {
            inputs.push_back(make_.value_of(*each));
        }
    }
    // Only an input with a value can have a condition.
    if (inputs.empty() && !has_reply_ && choices_.empty() &&
        node_.ways[0].guard != Terms::true_value) {
        inputs.push_back(terms_.integer(0));
    }
    const Name channel = out_.definer.channel(
        "step", out_.definer.tag_for(std::to_string(node_.statement.position().line)));
    serve(channel, inputs, outcome);

    Bindings sums;
    if (!choices_.empty()) {
        inputs.push_back(terms_.variable(terms_.intern("n#place")));
        sums.push_back(
            {terms_.name(inputs.back()),
             terms_.make({Kind::range},
                         {terms_.integer(0),
                          make_.operation(Op::subtract, {most_outcomes(), terms_.integer(1)})})});
    }
    std::vector<Term> offers;
    // A step that always has a fault has no exit, and the process goes nowhere.
    for (std::size_t exit = 0; exit < std::max<std::size_t>(step_.exits.size(), 1); ++exit) {
        Bindings guesses = sums;
        Bindings learnt = node_.ways[0].assigns;
        std::vector<Term> results;
        for (const Variable* const result :
             step_.exits.empty() ? std::vector<const Variable*>() : results_at(step_.exits[exit])) {
            if (result->domain == no_term) {
                throw result->span.error(say(Say::atomic_needs_domain, result->span.text(),
                                             node_.statement.position().line));
            }
            results.push_back(terms_.variable(terms_.intern(terms_.text(result->id) + "'")));
            guesses.push_back({terms_.name(results.back()), out_.definer.values_of(*result)});
            learnt.push_back({result->id, results.back()});
        }
        std::vector<Term> sent = inputs;
        sent.resize(sent.size() + (has_reply_ ? 1 : 0), reply(exit, results));
        const Term next =
            step_.exits.empty() ? Term(Terms::nil) : follow(flow_[step_.exits[exit]].ways[0].next);
        Term offer =
            terms_.prefix(Action(make_.action(Kind::output, channel, no_term, make_.packed(sent))),
                          Process(out_.program.evaluator.substitute(next, learnt)));
        for (const Binding& guess : guesses) {
            offer = make_.ranging(Kind::sum, guess.name, guess.value, offer);
        }
        offers.push_back(offer);
    }
    return terms_.join(Kind::choice, offers);
}

}  // namespace ccs::programs

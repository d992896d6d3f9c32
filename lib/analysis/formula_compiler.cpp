#include "analysis/formula_compiler.hpp"

#include "analysis/programs/types.hpp"
#include "base/stack.hpp"
#include "base/text.hpp"
#include "semantics/operators.hpp"
#include "terms/print.hpp"

namespace ccs {

namespace {

using Shape = FormulaGraph::Form;

/// Some actions, or all the others.
struct Actions {
    std::set<Term> listed;
    bool is_complement = false;
};

void unite(Actions& all, Actions more) {
    if (more.is_complement && !all.is_complement) {
        std::swap(all, more);
    }
    if (!all.is_complement) {
        all.listed.merge(more.listed);
        return;
    }
    std::erase_if(all.listed,
                  [&](Term action) { return more.listed.contains(action) != more.is_complement; });
}

/// Labels stand within labels only in the Workbench's formulas, where no action covers another.
Actions actions_in(Evaluator& evaluator, Term labels) {
    check_stack();
    Terms& terms = evaluator.terms();
    Actions all;
    for (const Term part : terms.parts(labels)) {
        if (terms.kind(part) == Kind::labels) {
            unite(all, actions_in(evaluator, part));
            continue;
        }
        const std::vector<Term> covered = covered_by(terms, evaluator.evaluate_within(part));
        unite(all, {{covered.begin(), covered.end()}});
    }
    if (terms.op(labels) == Op::mirror) {
        for (const Term action : std::exchange(all.listed, {})) {
            all.listed.insert(
                terms.parts(action).empty()
                    ? action
                    : terms.with_part(action, 0, terms.complement(terms.part(action, 0))));
        }
    }
    all.is_complement = all.is_complement != (terms.op(labels) == Op::complement);
    return all;
}

/// Whether it asks for each of its parts wherever it looks, the premises of an implication aside.
bool demands_its_parts(const Terms& terms, Term term, bool is_positive) {
    const auto is_among = [&](std::initializer_list<Kind> kinds) {
        return std::ranges::count(kinds, terms.kind(term)) != 0;
    };
    if (terms.kind(term) == Kind::disjunction && terms.head(term).span != nowhere) {
        return true;
    }
    if (is_among({Kind::conjunction, Kind::for_all, Kind::box, Kind::always, Kind::greatest})) {
        return is_positive;
    }
    if (is_among({Kind::disjunction, Kind::for_some, Kind::diamond, Kind::possibly, Kind::least})) {
        return !is_positive;
    }
    return !is_among({Kind::eventually, Kind::until});
}

}  // namespace

Diagnostic warning_at(const Span& span, const Message& message, const Message& hint) {
    return span.source != nullptr && span.source->is_module()
               ? Diagnostic{Severity::warning, message, hint}
               : span.warning(message, hint);
}

FormulaGraph::Node FormulaCompiler::compile(Formula term) {
    const Node root = compile(term, true);
    check_recursion(root);
    check_fair_goals();
    return root;
}

FormulaGraph::Node FormulaCompiler::compile(Term term, bool is_positive) {
    check_stack();
    terms_.budget().spend(32);
    if (const auto open = open_.find(term); open != open_.end() && open->second != is_positive) {
        const Span span = terms_.span(term);
        throw span.error(say(Say::not_monotone, span.text()), say(Say::hint_even_negations));
    }
    const std::uint64_t key = pack(term, is_positive ? 1 : 0);
    if (const auto known = done_.find(key); known != done_.end()) {
        return known->second;
    }
    const bool outer =
        std::exchange(is_demanded_, is_demanded_ && demands_its_parts(terms_, term, is_positive));
    const Node node = compile_anew(term, is_positive);
    is_demanded_ = outer;
    return done_.emplace(key, node).first->second;
}

FormulaGraph::Node FormulaCompiler::compile_anew(Term term, bool is_positive) {
    const std::span<const Term> parts = terms_.parts(term);
    const Kind kind = terms_.kind(term);
    switch (kind) {
        case Kind::boolean: return junction(term == Terms::true_value, {}, is_positive);
        case Kind::negation: return compile(parts[0], !is_positive);
        case Kind::conjunct: return compile(parts[0], is_positive);
        case Kind::conjunction: return noted(term, junction(true, parts, is_positive));
        case Kind::disjunction: return disjunction(term, is_positive);
        case Kind::fault_free: has_fault_free = true; return junction(true, {}, is_positive);
        case Kind::terminated:
            if (!program_.definitions.has_ends()) {
                add_new(warnings,
                        {terms_.span(term).warning(say(Say::no_ends), say(Say::hint_mark_end))});
            }
            return terminated(is_positive);
        case Kind::state: return condition(term, is_positive);
        case Kind::for_all:
        case Kind::for_some:
            return noted(term, junction(kind == Kind::for_all, program_.evaluator.instances(term),
                                        is_positive));
        case Kind::conditional: return compile(program_.evaluator.branch(term), is_positive);
        case Kind::box:
        case Kind::diamond: return modality(term, is_positive);
        case Kind::prop: return prop(term, is_positive);
        case Kind::least:
        case Kind::greatest: return fixpoint(term, is_positive);
        case Kind::always:
        case Kind::until:
        case Kind::eventually:
        case Kind::possibly:
        case Kind::deadlock_free:
        case Kind::divergence_free: return temporal(term, is_positive);
        default: throw std::logic_error("a formula has no meaning");
    }
}

// Where our weak modalities have `tau`, the Workbench's have `eps`. Its `tau` is a step like any
// other, but is never among "all the others".
FormulaCompiler::Steps FormulaCompiler::steps_of(Term modality) {
    LabelSet set = labels(Formula(terms_.part(modality, 0)));
    if (terms_.op(modality) != Op::observed) {
        return {std::move(set), false};
    }
    const Actions actions = actions_in(program_.evaluator, terms_.part(modality, 0));
    const bool lists_eps = actions.listed.contains(terms_.make({Kind::no_step}));
    std::erase(set.patterns, ActionLabel("tau"));
    if (lists_eps) {
        set.patterns.emplace_back("tau");
    }
    return {std::move(set),
            !actions.is_complement && !lists_eps && actions.listed.contains(Terms::silent)};
}

// <m, n>F is m ticks, and then F or one more tick, n - m times over.
FormulaGraph::Node FormulaCompiler::time_modality(Term term, bool is_positive) {
    const Term range = terms_.part(term, 0);
    const auto count = [&](std::size_t end) {
        return as_ticks(terms_, program_.evaluator.evaluate(terms_.part(range, end)), range);
    };
    const std::int64_t least = count(0);
    const std::int64_t most = count(1);
    if (most < least) {
        throw terms_.span(range).error(say(Say::reversed_time));
    }
    for (const std::int64_t end : {least, most}) {
        if (const std::string text = std::to_string(end);
            end != 1 && terms_.is_declared(text, Use::quoted_channel)) {
            throw terms_.span(range).error(say(Say::label_or_time, text),
                                           say(Say::hint_label_or_time, text));
        }
    }
    terms_.budget().check_domain(most, say(Say::expected_range));
    const bool is_box = (terms_.kind(term) == Kind::box) == is_positive;
    const Node body = compile(terms_.part(term, 1), is_positive);
    Node node = body;
    for (std::int64_t passed = most; passed-- > 0;) {
        terms_.budget().spend(32);
        node = formula_.modal(is_box, terms_.op(term) == Op::weak, only_ticks(), node);
        if (passed >= least) {
            node = formula_.add({FormulaGraph::either(Shape::all, is_box), {body, node}});
        }
    }
    return node;
}

FormulaGraph::Node FormulaCompiler::modality(Term term, bool is_positive) {
    if (terms_.kind(terms_.part(term, 0)) == Kind::ticks) {
        return time_modality(term, is_positive);
    }
    const Op op = terms_.op(term);
    const bool is_box = (terms_.kind(term) == Kind::box) == is_positive;
    auto [set, takes_a_silent_step] = steps_of(term);
    const bool is_forbidden = is_box && reading_.forbidden != nowhere &&
                              reading_.forbidden == terms_.head(terms_.part(term, 0)).span;
    if (is_box) {
        note_trigger(term, set);
    }
    const Node body = is_forbidden && !set.is_complement
                          ? formula_.add({Shape::any, {}})
                          : compile(terms_.part(term, 1), is_positive);
    if (is_forbidden && set.is_complement) {
        set = every_label();
    }
    const Node node = formula_.modal(is_box, op != Op::none, std::move(set), body);
    if (!takes_a_silent_step) {
        return node;
    }
    const Node after = formula_.modal(is_box, true, only("tau"), body);
    const Node silently = formula_.modal(is_box, false, only("tau"), after);
    return formula_.add({FormulaGraph::either(Shape::all, is_box), {node, silently}});
}

void FormulaCompiler::add_trigger(const Trigger& trigger) {
    if (const auto known = std::ranges::find(triggers, trigger.place, &Trigger::place);
        known != triggers.end()) {
        std::ranges::copy(trigger.actions, std::back_inserter(known->actions));
    } else if (is_demanded_ && trigger.place != nowhere) {
        triggers.push_back(trigger);
    }
}

void FormulaCompiler::note_trigger(Term modality, const LabelSet& set) {
    const Term labels = terms_.part(modality, 0);
    const Term body = terms_.part(modality, 1);
    const bool loops = open_.contains(body);
    if (set.patterns.empty() || terms_.kind(body) == Kind::boolean || set.is_complement != loops ||
        set.has(ActionLabel("tau")) != loops || terms_.op(modality) == Op::observed ||
        terms_.span(labels).source == nullptr) {
        return;
    }
    const Span span = terms_.span(labels);
    std::vector<std::string> actions = {std::string(span.text())};
    if (loops || span.source->is_module()) {
        actions.clear();
        std::ranges::transform(set.patterns, std::back_inserter(actions), &ActionLabel::text);
    }
    add_trigger({terms_.head(labels).span,
                 say(loops ? Say::vacuous_wait : Say::vacuous_action, actions), loops,
                 std::vector<LabelSet>(loops ? 0 : 1, set)});
}

FormulaGraph::Node FormulaCompiler::disjunction(Term term, bool is_positive) {
    std::span<const Term> parts = terms_.parts(term);
    if (const SpanId place = terms_.head(term).span;
        place != nowhere && is_positive && terms_.kind(parts.back()) != Kind::boolean) {
        add_trigger({place, say(Say::vacuous_premise, parts.size() > 2,
                                shortened(program_.document.plain_text(terms_.span(term)), 80))});
        const bool outer = std::exchange(is_demanded_, false);
        std::ranges::for_each(parts.first(parts.size() - 1),
                              [&](Term premise) { compile(premise, true); });
        is_demanded_ = outer;
        parts = parts.first(parts.size() - (place == reading_.forbidden ? 1 : 0));
    }
    return junction(false, parts, is_positive);
}

FormulaGraph::Node FormulaCompiler::junction(bool is_all, std::span<const Term> parts,
                                             bool is_positive) {
    std::vector<Node> nodes;
    for (const Term part : parts) {
        nodes.push_back(compile(part, is_positive));
    }
    return formula_.add(
        {FormulaGraph::either(Shape::all, is_all == is_positive), std::move(nodes)});
}

std::vector<FormulaGraph::Node> FormulaCompiler::open_fixpoints_in(Term call) const {
    std::vector<Node> found;
    std::unordered_set<Term> seen;
    for (std::vector<Term> pending = {call}; !open_.empty() && !pending.empty();) {
        const Term term = pending.back();
        pending.pop_back();
        terms_.budget().spend();
        if (!terms_.is_value(term) && seen.insert(term).second) {
            if (const auto open = open_.find(term); open != open_.end()) {
                found.push_back(done_.at(pack(term, open->second ? 1 : 0)));
            }
            std::ranges::copy(terms_.parts(term), std::back_inserter(pending));
        }
    }
    return found;
}

// A call may be met again inside itself if a fixpoint has been opened since, which will then be
// met again too and close the cycle.
FormulaGraph::Node FormulaCompiler::prop(Term term, bool is_positive) {
    const Definition& definition =
        *program_.definitions.find(Form::prop_definition, terms_.name(term));
    const auto [entry, is_new] = props_.emplace(term, open_.size());
    if (!is_new) {
        throw definition.span().error(say(Say::self_defined, definition.name()),
                                      say(Say::hint_fixpoint));
    }
    if (const std::uint64_t limit = terms_.budget().limits().max_unfolding; props_.size() > limit) {
        throw LimitError(say(Say::prop_too_deep, definition.name(), limit));
    }
    const bool is_recursive = depths_[definition.id]++ > 0;
    const bool is_internal = std::exchange(is_in_module_, definition.source().is_module());
    Node node = compile(program_.evaluator.instantiate(definition, term), is_positive);
    is_in_module_ = is_internal;
    --depths_[definition.id];
    props_.erase(entry);
    if (is_positive && !formula_[node].parts.empty() &&
        !(is_internal && definition.source().is_module())) {
        notes.note_prop(node, term);
    }
    if (is_recursive) {
        node = formula_.add({Shape::all, {node}});
        recursive_calls_.push_back({node, &definition, open_fixpoints_in(term)});
    }
    return node;
}

// Props that use one another in a cycle are a system of equations. If its fixpoints are all of one
// kind, it does not matter which is the outermost. Otherwise it does, and nothing says.
void FormulaCompiler::check_recursion(Node root) {
    const std::vector<RecursiveCall> calls = std::exchange(recursive_calls_, {});
    if (calls.empty()) {
        return;
    }
    const auto is_mixed = [&](const std::vector<Node>& nodes) {
        const auto has = [&](Shape form) {
            return std::ranges::any_of(nodes,
                                       [&](Node node) { return formula_[node].form == form; });
        };
        return has(Shape::least) && has(Shape::greatest);
    };
    std::unordered_set<Node> in_mixed_cycle;
    for (const std::vector<Node>& nodes : formula_.components(root, [](Node) { return false; })) {
        if (is_mixed(nodes)) {
            in_mixed_cycle.insert(nodes.begin(), nodes.end());
        }
    }
    for (const RecursiveCall& call : calls) {
        // A cycle through an argument is that of a fixpoint around the call, and is in order.
        const auto is_left_out = [&](Node node) {
            terms_.budget().spend();
            return !in_mixed_cycle.contains(node) || std::ranges::count(call.passed, node) != 0;
        };
        const std::vector<std::vector<Node>> cycles = formula_.components(call.node, is_left_out);
        if (!cycles.empty() && is_mixed(cycles.back())) {
            throw call.prop->span().error(say(Say::mixed_recursion, call.prop->name()),
                                          say(Say::hint_nest_fixpoints));
        }
    }
}

// A term is made after its parts, and an inner fixpoint has the outer one as a part once that is
// unfolded. So the term's number serves as the rank.
FormulaGraph::Node FormulaCompiler::begin_fixpoint(Term term, bool is_greatest) {
    return formula_.add({FormulaGraph::either(Shape::greatest, is_greatest), {}, {}, term});
}

FormulaGraph::Node FormulaCompiler::fixpoint(Term term, bool is_positive) {
    const Node node = begin_fixpoint(term, (terms_.kind(term) == Kind::greatest) == is_positive);
    done_.emplace(pack(term, is_positive ? 1 : 0), node);
    open_.emplace(term, is_positive);
    const Node body =
        compile(program_.evaluator.substitute(terms_.part(term, 0), {{terms_.name(term), term}}),
                is_positive);
    formula_[node].parts = {body};
    open_.erase(term);
    return node;
}

FormulaGraph::Node FormulaCompiler::terminated(bool is_positive) {
    const Node node = junction(false, {}, is_positive);
    if (program_.definitions.has_ends()) {
        state_tests.push_back({node, is_positive});
        formula_[node].origin =
            reading_.is_exact ? FormulaGraph::Origin::given : FormulaGraph::Origin::plain;
    }
    return node;
}

FormulaGraph::Node FormulaCompiler::condition(Term term, bool is_positive) {
    const Node node = junction(false, {}, is_positive);
    const Span span = terms_.span(term);
    if (span.source != nullptr) {
        programs::TypeCheck(terms_, program_.visible, span).condition(terms_.part(term, 0));
    }
    state_tests.push_back({.node = node, .is_positive = is_positive, .condition = term});
    formula_[node].origin = FormulaGraph::Origin::given;
    formula_[node].condition =
        span.source == nullptr ? "" : shortened(program_.document.plain_text(span), 200);
    return node;
}

// Their truth is worked out from that of their operands, which therefore must not wait for it.
void FormulaCompiler::check_fair_goals() const {
    for (std::size_t at = 0; const StateTest& test : state_tests) {
        for (const Node operand : {test.before, test.goal}) {
            for (const std::vector<Node>& nodes :
                 formula_.components(operand, [](Node node) { return node == none; })) {
                if (std::ranges::count(nodes, test.node) != 0) {
                    throw fair_places_[at].error(say(Say::fair_recursion));
                }
            }
        }
        at += test.is_fair() ? 1 : 0;
    }
}

FormulaGraph::Node FormulaCompiler::temporal(Term term, bool is_positive) {
    const auto join = [&](bool is_all, std::vector<Node> parts) {
        return formula_.add(
            {FormulaGraph::either(Shape::all, is_all == is_positive), std::move(parts)});
    };
    const auto step = [&](bool is_box, LabelSet set, Node body) {
        return formula_.modal(is_box == is_positive, false, std::move(set), body);
    };
    const Kind kind = terms_.kind(term);
    const bool is_inevitable = kind == Kind::eventually || kind == Kind::until;
    const bool is_invariant = !is_inevitable && kind != Kind::possibly;
    const Node before =
        kind == Kind::until ? compile(terms_.part(term, 0), is_positive) : Node(none);
    Node goal;
    if (kind == Kind::deadlock_free) {
        const bool is_timed = program_.calculus.is_timed();
        goal = step(false, is_timed ? LabelSet{only_ticks().patterns, true} : every_label(),
                    join(true, {}));
        if (program_.definitions.has_ends()) {
            const Node has_ended = terminated(is_positive);
            goal = reading_.is_exact ? join(false, {goal, has_ended}) : goal;
        }
        // Time always passes, so a deadlock is a state in which nothing else ever will.
        if (is_timed) {
            const Node soon = begin_fixpoint(term, !is_positive);
            const Node body = join(false, {goal, step(false, only_ticks(), soon)});
            formula_[goal = soon].parts = {body};
        }
    } else if (kind == Kind::divergence_free) {
        has_divergence_free = true;
        goal = begin_fixpoint(term, !is_positive);
        const Node body = step(true, only("tau"), goal);
        formula_[goal].parts = {body};
    } else {
        goal = compile(terms_.parts(term).back(), is_positive);
    }
    const Node node = begin_fixpoint(term, is_invariant == is_positive);
    Node next = step(kind != Kind::possibly, every_label(), node);
    if (is_inevitable) {
        std::vector<Node> all = {before, step(false, every_label(), join(true, {})), next};
        std::erase(all, Node(none));
        next = join(true, all);
    }
    if (is_inevitable && reading_.fairness != Fairness::none) {
        state_tests.push_back({node, is_positive, before, goal});
        fair_places_.push_back(terms_.span(term));
        formula_[node].origin =
            reading_.is_exact ? FormulaGraph::Origin::given : FormulaGraph::Origin::plain;
    }
    const Node body = join(is_invariant, {goal, next});
    formula_[node].parts = {body};
    if (is_positive && (kind == Kind::deadlock_free || kind == Kind::divergence_free)) {
        formula_[node].origin = kind == Kind::deadlock_free ? FormulaGraph::Origin::deadlock_free
                                                            : FormulaGraph::Origin::divergence_free;
    }
    return node;
}

LabelSet FormulaCompiler::labels(Formula labels) {
    const Actions actions = actions_in(program_.evaluator, labels);
    LabelSet set{{}, actions.is_complement};
    for (const Term action : actions.listed) {
        if (terms_.kind(action) != Kind::no_step) {
            set.patterns.push_back(pattern(action, labels));
        }
    }
    return set;
}

ActionLabel FormulaCompiler::pattern(Term action, Term labels) {
    if (action == Terms::silent || terms_.kind(action) == Kind::quoted) {
        return ActionLabel(action == Terms::silent ? "tau" : terms_.text(action));
    }
    check_direction(terms_, Action(action), labels);
    const Term channel = terms_.part(action, 0);
    const std::string& name = terms_.text(channel);
    check_mentioned(name, labels);
    mentions_.emplace(std::pair(name, terms_.kind(action) == Kind::output), labels);
    return label_of(terms_, action);
}

Diagnostics FormulaCompiler::mirror_warnings(const std::vector<ActionLabel>& labels) const {
    Diagnostics found;
    for (const auto& [mention, term] : mentions_) {
        const std::string& name = mention.first;
        const bool is_output = mention.second;
        const auto occurs = [&](bool as_output) {
            const ActionLabel pattern(name, "", as_output, "");
            return std::ranges::any_of(
                labels, [&](const ActionLabel& label) { return pattern.covers(label); });
        };
        if (!mentions_.contains({name, !is_output}) && !occurs(is_output) && occurs(!is_output)) {
            found.push_back(warning_at(terms_.span(term),
                                       say(Say::other_direction, name, is_output),
                                       say(Say::other_direction_hint, name, is_output)));
        }
    }
    return found;
}

Diagnostics FormulaCompiler::restriction_warnings(Process process) const {
    Diagnostics found;
    // Where the restriction is written in the query, it is meant to block.
    for (Process state = terms_.kind(process) == Kind::call ? program_.unfolder.settle(process)
                                                            : Terms::nil;
         terms_.kind(state) == Kind::restriction; state = terms_.operand(state)) {
        for (const auto& [mention, term] : mentions_) {
            const Term channel = terms_.make({Kind::channel, terms_.intern(mention.first)});
            if (program_.scopes.image(terms_.part(state, 1), channel) == Scopes::blocked) {
                add_new(found, {warning_at(
                                   terms_.span(term),
                                   say(Say::restricted_action, mention.first, terms_.text(process)),
                                   say(Say::hint_restricted_action))});
            }
        }
    }
    return found;
}

void FormulaCompiler::check_mentioned(const std::string& channel, Term labels) {
    if (program_.channel_names().contains(terms_.intern(channel)) ||
        !unmentioned_.insert(channel).second) {
        return;
    }
    std::vector<std::string> known;
    for (const Name name : program_.channel_names()) {
        known.push_back(terms_.text(name));
    }
    warnings.push_back(warning_at(terms_.span(labels), say(Say::unmentioned_action, channel),
                                  suggestion(channel, known)));
}

}  // namespace ccs

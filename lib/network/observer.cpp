#include "network/observer.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "semantics/ends.hpp"
#include "terms/print.hpp"

namespace ccs {

namespace {

using programs::Part;

/// The process and the label of an `at`, either of which may be empty.
std::pair<std::string_view, std::string_view> parts_of_test(std::string_view name) {
    return {name.substr(0, name.find('@')), name.substr(name.find('@') + 1)};
}

bool is_test(const Terms& terms, Term probe) {
    return terms.op(probe) == Op::at || terms.op(probe) == Op::just_at;
}

bool is_built_in(std::string_view label) {
    return label == programs::critical_label || label == programs::resting_label;
}

/// That the process has nothing for a probe, whose key is known.
Message lack_of(const Terms& terms, Term probe, const std::string& process) {
    const std::string& name = terms.text(probe);
    const Term key = terms.part(probe, 0);
    std::string given = terms.parts(key).empty() ? "" : print_short(terms, key);
    if (!is_test(terms, probe)) {
        return say(Say::probe_finds_no_variable, process, name + given);
    }
    const auto [owner, label] = parts_of_test(name);
    given = given.empty() ? given : "(" + given.substr(1, given.size() - 2) + ")";
    return say(Say::probe_finds_no_label, process,
               owner.empty() ? "" : " " + std::string(owner) + given, label);
}

bool starts_with(std::span<const Term> whole, std::span<const Term> start) {
    return whole.size() >= start.size() && std::ranges::equal(whole.first(start.size()), start);
}

/// The arguments of a process and the parts of an index, all in a row.
std::vector<Term> flat_key(const Terms& terms, std::span<const Term> key) {
    std::vector<Term> flat;
    for (const Term& part : key) {
        std::ranges::copy(terms.kind(part) == Kind::tuple ? terms.parts(part) : std::span(&part, 1),
                          std::back_inserter(flat));
    }
    return flat;
}

}  // namespace

Term starting_probe(Terms& terms) {
    return terms.make({Kind::probe, terms.intern("@"), nowhere, Op::at},
                      {terms.make({Kind::list})});
}

Observer::Observer(TermNetwork& network, Term condition)
    : network_(network),
      program_(network.program()),
      terms_(program_.terms),
      condition_(terms_.part(condition, 0)) {
    const Term starting = starting_probe(terms_);
    if (condition_ != starting) {
        const SpanId span = terms_.head(condition).span;
        condition_ =
            terms_.make({Kind::operation, no_name, span, Op::logical_and},
                        {terms_.make({Kind::operation, no_name, span, Op::logical_not}, {starting}),
                         condition_});
    }
    nodes_.push_back({Node(none), no_term});
    expand(root);
}

bool Observer::may_answer(Term probe, Process component) const {
    const Part* const part = terms_.kind(component) == Kind::call
                                 ? program_.parts.find(terms_.name(component))
                                 : nullptr;
    if (part == nullptr) {
        return false;
    }
    const std::string& name = terms_.text(probe);
    if (!is_test(terms_, probe)) {
        return std::ranges::count(part->data, name, &Part::Datum::name) != 0 &&
               (part->kind == Part::Kind::store ||
                (part->kind == Part::Kind::thread && name.find('.') != std::string::npos));
    }
    const auto [process, label] = parts_of_test(name);
    if (label.empty()) {
        return part->kind == Part::Kind::starter;
    }

    return part->kind == Part::Kind::thread && (process.empty() || process == part->name) &&
           (is_built_in(label) || part->known_labels->contains(label));
}

void Observer::add_findings(Term probe, const programs::Sighting& seen, std::vector<Term>& found) {
    const std::vector<Term> wanted = flat_key(terms_, terms_.parts(terms_.part(probe, 0)));
    const auto add = [&](std::vector<Term> key, Term value, Term owner) {
        if (starts_with(key, wanted) &&
            (key.size() == wanted.size() || terms_.op(probe) != Op::none)) {
            const Term is_exact = Terms::boolean(key.size() == wanted.size());
            key.push_back(owner);
            found.push_back(
                terms_.make({Kind::tuple}, {terms_.make({Kind::list}, key), value, is_exact}));
        }
    };
    const bool is_thread = seen.part->kind == Part::Kind::thread;
    const std::vector<Term> owner =
        flat_key(terms_, is_thread ? seen.arguments : std::span<const Term>());
    if (is_test(terms_, probe)) {
        const Term who =
            terms_.make({Kind::tuple}, {terms_.make({Kind::symbol, terms_.intern(seen.part->name)}),
                                        terms_.integer(seen.branch)});
        const std::string_view label = parts_of_test(terms_.text(probe)).second;
        const bool is_there = terms_.op(probe) == Op::just_at && !is_built_in(label)
                                  ? seen.part->innermost == label
                                  : seen.labels.contains(label);
        add(owner, Terms::boolean(!is_thread || is_there), who);
        return;
    }
    for (const programs::Sighting::Cell& cell : seen.cells) {
        if (cell.datum->name == terms_.text(probe) && seen.branch == 0) {
            std::vector<Term> key = owner;
            std::ranges::copy(
                flat_key(terms_, std::span(&cell.index, cell.index == no_term ? 0 : 1)),
                std::back_inserter(key));
            add(key, cell.value, Terms::true_value);
        }
    }
}

Term Observer::answer(Term probe, std::uint32_t component, Local local) {
    const auto [entry, is_new] =
        answers_.emplace(std::pair(Question(probe, component), local), no_term);
    if (!is_new) {
        return entry->second;
    }
    Process state = no_process;
    try {
        state = program_.unfolder.settle(network_.term(component, local));
    } catch (const Exhausted&) {
        throw;
    } catch (const Failure&) {
        return no_term;
    }
    std::vector<Term> found;
    for (const Process each : sequential_parts(terms_, state)) {
        if (const auto seen = may_answer(probe, each) ? program_.parts.sight(each) : std::nullopt) {
            add_findings(probe, *seen, found);
        }
    }
    return entry->second = terms_.make({Kind::list}, found);
}

bool Observer::ever_answers(Term probe, std::uint32_t component, Local first) {
    for (Local local = first; local < network_.known(component); ++local) {
        terms_.budget().spend();
        const std::vector<Process> parts =
            sequential_parts(terms_, network_.term(component, local));
        if (std::ranges::any_of(parts, [&](Process part) { return may_answer(probe, part); }) &&
            answer(probe, component, local) != terms_.make({Kind::list})) {
            return true;
        }
    }
    return false;
}

const std::vector<std::uint32_t>& Observer::owners(Term probe) {
    const auto [entry, is_new] = owners_.try_emplace(probe);
    for (std::uint32_t component = 0; is_new && component < network_.size(); ++component) {
        if (ever_answers(probe, component, 0)) {
            entry->second.push_back(component);
        }
    }
    return entry->second;
}

bool Observer::is_outdated() {
    checked_.resize(network_.size());
    for (std::uint32_t component = 0; component < network_.size(); ++component) {
        for (const auto& [probe, its_owners] : owners_) {
            if (!std::ranges::binary_search(its_owners, component) &&
                ever_answers(probe, component, checked_[component])) {
                return true;
            }
        }
        checked_[component] = network_.known(component);
    }
    return false;
}

Term Observer::value_of(Term probe, Term key, const std::map<Question, Term>& answers) {
    const Term ground =
        terms_.make({Kind::probe, terms_.name(probe), nowhere, terms_.op(probe)}, {key});
    std::vector<Term> keys;
    std::vector<Term> values;
    bool is_single = false;
    for (const std::uint32_t component : owners(ground)) {
        const auto known = answers.find({ground, component});
        if (known == answers.end()) {
            throw Unasked{{ground, component}};
        }
        for (const Term finding : terms_.parts(known->second)) {
            keys.push_back(terms_.part(finding, 0));
            values.push_back(terms_.part(finding, 1));
            is_single = terms_.part(finding, 2) == Terms::true_value;
        }
    }
    if (ground == starting_probe(terms_)) {
        return Terms::boolean(!values.empty());
    }
    const auto [process, label] = parts_of_test(terms_.text(probe));
    if (values.empty() && is_test(terms_, probe) && process.empty() &&
        (is_built_in(label) || label == programs::end_label) && !program_.parts.empty()) {
        return Terms::false_value;
    }
    make_set(keys);
    if (values.empty() || keys.size() < values.size()) {
        const Span span = terms_.span(probe);
        const std::string whole = print_short(terms_, network_.process());
        throw span.error(
            values.empty() ? lack_of(terms_, ground, whole)
                           : say(Say::probe_finds_several, whole, shortened(span.text(), 80)),
            values.empty() && !owners(ground).empty() ? say(Say::hint_not_started) : Message());
    }
    if (is_test(terms_, probe)) {
        return Terms::boolean(std::ranges::count(values, Terms::true_value) != 0);
    }
    return is_single ? values[0] : terms_.make({Kind::list}, values);
}

void Observer::expand(Node node) {
    std::map<Question, Term> answers;
    for (Node at = node; at != root; at = nodes_[at].parent) {
        const Entry& parent = nodes_[nodes_[at].parent];
        answers[{parent.probe, parent.component}] = nodes_[at].answer;
    }
    Evaluator evaluator(terms_, program_.definitions);
    evaluator.on_probe = [&](Term probe, Term key) { return value_of(probe, key, answers); };
    try {
        nodes_[node].truth = evaluator.evaluate(condition_) == Terms::true_value;
    } catch (const Unasked& unasked) {
        std::tie(nodes_[node].probe, nodes_[node].component) = unasked.question;
    }
}

Observer::Node Observer::after(Node node, Local local) {
    Entry& entry = nodes_[node];
    entry.by_local.resize(std::max<std::size_t>(entry.by_local.size(), local + 1), Node(none));
    if (entry.by_local[local] == none) {
        const Term found = answer(entry.probe, entry.component, local);
        const auto [child, is_new] = entry.children.emplace(found, Node(nodes_.size()));
        if (is_new) {
            terms_.budget().spend(64);
            nodes_.push_back({node, found});
        }
        if (is_new && found != no_term) {
            expand(child->second);
        }
        entry.by_local[local] = child->second;
    }
    return entry.by_local[local];
}

std::optional<bool> Observer::truth_in(std::span<const Local> state) {
    Node node = root;
    while (component(node) != none) {
        node = after(node, state[component(node)]);
    }
    return truth(node);
}

}  // namespace ccs

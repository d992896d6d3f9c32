#include "engines/cluster/quotient.hpp"

#include "base/numbering.hpp"
#include "engines/cluster/refinement.hpp"
#include "equiv/bisimulation.hpp"

namespace ccs::cluster {
namespace {

/// A class and one of its edges.
using ClassArc = std::array<Word, 2>;

/// For each state, the place of its class in the order of their first members.
Array<Word> class_numbers(const Graph& graph, const Classes& classes, Crew& crew) {
    KeyNumbering blocks(crew.budget());
    Array<Word> firsts;
    for (State state; state < graph.size(); ++state) {
        Word& first = firsts.grow_to(blocks.number(classes.blocks[state]), UINT64_MAX);
        first = std::min(first, graph.rows.numbers[state]);
        crew.budget().spend();
    }
    Array<std::array<Word, 2>> keys(classes.homed, {UINT64_MAX, 0});
    Array<Word> ids;
    crew.tell(
        blocks.size(),
        [&](std::size_t at) {
            ids.push_back(blocks[at]);
            crew.post(crew.home_of(blocks[at]), {crew.index_of(blocks[at]), firsts[at]});
        },
        [&](ParcelReader& reader, std::size_t /*rank*/) {
            Word& first = keys[reader.word()][0];
            first = std::min(first, reader.word());
        });
    const Array<Word> places = crew.look_up(ids, places_of(keys, 0, graph.rows.size.states, crew));
    crew.budget().claim(graph.size() * sizeof(Word));
    Array<Word> numbers;
    for (const Word block : classes.blocks) {
        numbers.push_back(places[blocks.find(block)]);
    }
    return numbers;
}

/// Sends the edges of each state to the home of its class. They come out sorted.
Array<ClassArc> arcs_of_classes(const Graph& graph, const Array<Word>& numbers,
                                const Classes& classes, Crew& crew) {
    // A large class repeats few edges many times. What was last sent for each hash is not sent
    // again.
    std::vector<ClassArc> sent(std::size_t{1} << 14U, {UINT64_MAX, 0});
    Array<ClassArc> arcs;
    std::size_t distinct = 0;
    crew.tell(
        graph.size(),
        [&](std::size_t state) {
            for (const Word arc : graph.rows.of(State(state))) {
                const ClassArc each = {numbers[state], arc};
                if ((arc != numbers[state] || classes.keeps_loop[state]) &&
                    std::exchange(sent[mix(mix(0, each[0]), arc) % sent.size()], each) != each) {
                    crew.post(crew.home_of(each[0]), each);
                }
            }
        },
        [&](ParcelReader& reader, std::size_t /*rank*/) {
            arcs.push_back({reader.word(), reader.word()});
            // They are tidied only once they would otherwise outweigh the graph.
            if (arcs.size() > 2 * distinct + graph.rows.arcs.size() / 2 + crew.batch()) {
                make_set(arcs);
                distinct = arcs.size();
            }
        });
    make_set(arcs);
    return arcs;
}

Rows rows_of(std::span<const ClassArc> arcs, std::uint64_t classes, const Arcs& code, Crew& crew) {
    Rows rows{.size = {classes, crew.exchange(arcs.size())}, .code = code};
    crew.budget().claim(arcs.size() * sizeof(Word));
    for (Word number = crew.rank(); number < classes; number += crew.size()) {
        rows.numbers.push_back(number);
        rows.starts.push_back(rows.arcs.size());
        for (; !arcs.empty() && arcs[0][0] == number; arcs = arcs.subspan(1)) {
            rows.arcs.push_back(arcs[0][1]);
        }
        check_transitions(rows.arcs.size() - rows.starts.back());
        rows.degrees.push_back(rows.arcs.size() - rows.starts.back());
    }
    return rows;
}

bool fits_leader(const Size& size, Crew& crew) {
    // What the ordinary engines need at most to minimise it.
    constexpr std::uint64_t bytes_of_state = 64;
    constexpr std::uint64_t bytes_of_edge = 32;
    const Budget& budget = crew.budget();
    const std::uint64_t bytes = size.states * bytes_of_state + size.transitions * bytes_of_edge;
    const bool fits = size.states <= Budget::most_states && size.transitions < none / 2 &&
                      budget.host().resident_memory() + bytes < budget.limits().max_memory;
    return crew.exchange(crew.is_leader() && fits ? 1 : 0) != 0;
}

Rows quotient_at_leader(Graph& graph, Relation relation, Crew& crew, Outcome& outcome) {
    graph.tell_all(graph.rows.numbers);
    graph.drop_sources();
    Gatherer whole(crew.budget());
    stream(graph.rows, crew, crew.is_leader() ? &whole : nullptr);
    Rows rows{.code = std::exchange(graph.rows, {}).code};
    if (crew.is_leader()) {
        for (const Edge& edge : whole.lts.edges) {
            whole.lts.labels.resize(std::max<std::size_t>(whole.lts.labels.size(), edge.label + 1),
                                    ActionLabel(""));
        }
        const std::vector<Edge> first_steps(whole.lts.out(State(0)).begin(),
                                            whole.lts.out(State(0)).end());
        const Reduction reduction = reduce(std::move(whole.lts), relation, crew.budget());
        outcome.root_idles = std::ranges::any_of(first_steps, [&](const Edge& edge) {
            return edge.label == tau && reduction.class_of[edge.target] == 0;
        });
        for (State state; state < reduction.lts.size(); ++state) {
            rows.numbers.push_back(state);
            rows.starts.push_back(rows.arcs.size());
            rows.degrees.push_back(reduction.lts.out(state).size());
            for (const Edge& edge : reduction.lts.out(state)) {
                rows.arcs.push_back(rows.code.arc(edge.label, edge.target));
            }
        }
    }
    rows.size = {crew.exchange(rows.numbers.size()), crew.exchange(rows.arcs.size())};
    return rows;
}

}  // namespace

Rows quotient_of(Graph& graph, const Order& order, Crew& crew, Outcome& outcome) {
    crew.allow(fits_leader(graph.rows.size, crew) ? order.settings.patience : UINT64_MAX);
    Classes classes;
    try {
        classes = refine(graph, *order.reduction, crew);
    } catch (const Crew::Overdue&) {
        return quotient_at_leader(graph, *order.reduction, crew, outcome);
    }
    crew.allow(UINT64_MAX);
    const Array<Word> numbers = class_numbers(graph, classes, crew);
    graph.tell_all(numbers);
    graph.drop_sources();
    outcome.root_idles = crew.is_leader() && std::ranges::count(graph.rows.of(State(0)), 0) != 0;
    const Array<ClassArc> arcs = arcs_of_classes(graph, numbers, classes, crew);
    const Arcs code = std::exchange(graph.rows, {}).code;
    return rows_of(arcs, crew.exchange(classes.homed), code, crew);
}

void Gatherer::start(const Size& size, const Arcs& code) {
    try {
        if (size.states > Budget::most_states || size.transitions >= none) {
            throw LimitError(say(Say::past_32_bits));
        }
        budget_.claim(size.states * sizeof(std::uint32_t) + size.transitions * sizeof(Edge));
    } catch (const Interrupted&) {
        throw;
    } catch (const LimitError& limit) {
        throw Exhausted(say(Say::quotient_too_large, size.states, size.transitions, limit.cause()));
    }
    code_ = code;
}

void Gatherer::take(std::span<const Word> arcs) {
    row_.clear();
    for (const Word arc : arcs) {
        row_.push_back({code_.label(arc), State(code_.target(arc))});
    }
    make_set(row_);
    lts.edges.append(row_);
    lts.close_state();
}

}  // namespace ccs::cluster

#include "engines/cluster/cluster.hpp"

#include "engines/cluster/quotient.hpp"
#include "engines/cluster/search.hpp"

namespace ccs::cluster {
namespace {

/// An order and a dismissal are both sent as this.
struct Call {
    std::optional<Order> order;
    int status = 0;
};

Call spread(Ranks& ranks, const Call& call) {
    Host plain;
    Budget budget(plain);
    Crew crew(ranks, budget);
    Parcel parcel;
    if (crew.is_leader()) {
        put_values<Call>(parcel, {&call, 1});
    }
    crew.post_to_all(parcel);
    crew.exchange();
    return ParcelReader(crew.from(0)).values<Call>().at(0);
}

Outcome explore_and_reduce(const Order& order, Crew& crew, Teacher* teacher, Sink* sink) {
    Parcel outline;
    if (teacher != nullptr) {
        teacher->write_outline(outline);
    }
    crew.post_to_all(outline);
    crew.exchange();
    Replica replica(ParcelReader(crew.from(0)), crew.budget());
    Graph graph(crew);
    Outcome outcome = search(order, crew, replica, teacher, order.keeps_edges() ? &graph : nullptr);
    if (order.keeps_edges() && outcome.end == Outcome::End::unbroken) {
        graph.close(outcome.size, replica.label_count() + replica.tests());
        if (!order.reduction) {
            graph.tell_all(graph.rows.numbers);
        }
        const Rows rows =
            order.reduction ? quotient_of(graph, order, crew, outcome) : std::move(graph.rows);
        outcome.quotient = rows.size;
        if (order.is_streamed) {
            stream(rows, crew, sink);
        }
    }
    outcome.bytes_sent = crew.exchange(crew.bytes_sent());
    return outcome;
}

/// The work has a budget of its own. The leader's counts work to make choices by, and its share of
/// this depends on the ranks.
Limits limits_of(const Order& order) {
    return {.max_memory = order.settings.max_memory, .threads = order.settings.threads};
}

Outcome carry_out(Ranks& ranks, Budget& budget, const Order& order, Teacher* teacher, Sink* sink) {
    Outcome outcome;
    Crew crew(ranks, budget);
    crew.together([&] { outcome = explore_and_reduce(order, crew, teacher, sink); });
    return outcome;
}

}  // namespace

Outcome lead(Ranks& ranks, Host& host, const Order& order, Teacher& teacher, Sink* sink,
             Size& so_far) {
    spread(ranks, {order});
    Budget budget(host, limits_of(order));
    try {
        return carry_out(ranks, budget, order, &teacher, sink);
    } catch (const LimitError&) {
        so_far = {budget.progress.states, budget.progress.transitions, false, true};
        throw;
    }
}

void dismiss(Ranks& ranks, int status) {
    spread(ranks, {.status = status});
}

int serve(Ranks& ranks, Host& host) {
    while (true) {
        const Call call = spread(ranks, {});
        if (!call.order) {
            return call.status;
        }
        Budget budget(host, limits_of(*call.order));
        carry_out(ranks, budget, *call.order, nullptr, nullptr);
        host.release_free_memory();
    }
}

}  // namespace ccs::cluster

// The ranks finish each level before any starts the next, and decide only then whether to go on. So
// what is found, and the counts beside it, do not depend on how the states are shared out.
//
// No state knows its parent. A run is found backwards instead, by expanding each level again.

#include "engines/cluster/search.hpp"

namespace ccs::cluster {
namespace {

/// As on one machine, a small system is finished first, so its faults are always reported. This is
/// in transitions, of which an answer of the leader counts as several.
constexpr std::uint64_t small_work = 200'000;
constexpr std::uint64_t work_of_answer = 32;

/// A state's local states, perhaps with more around them, or nothing. Where several would do, the
/// greatest is taken.
using Choice = std::vector<Word>;

void prefer(Choice& best, Choice other) {
    if (best < other) {
        best = std::move(other);
    }
}

class Search {
public:
    Search(const Order& order, Crew& crew, Replica& replica, Teacher* teacher, Graph* graph)
        : order_(order),
          crew_(crew),
          replica_(replica),
          watch_(replica.watch()),
          graph_(graph),
          share_(crew, replica, teacher),
          lanes_(crew.budget().workers().count(), Lane{.out = std::vector<Parcel>(crew.size())}),
          levels_{0, share_.size()},
          own_states_(share_.size()),
          own_counted_(own_states_) {}

    Outcome run() {
        outcome_.size.states = 1;
        outcome_.fullest = 1;
        Choice broken;
        std::size_t broken_at = 0;
        bool is_settled = false;
        for (Word first_number = 0;; ++depth_) {
            is_small_ = outcome_.size.transitions + work_of_answer * share_.answers() < small_work;
            const Tally tally = explore_level();
            outcome_.size.transitions += tally.transitions;
            if (broken.empty()) {
                broken = tally.broken;
                broken_at = depth_;
            }
            // A limit does not matter once the verdict is known, but a fault does.
            const bool has_setback = !tally.setback.empty();
            if (has_setback && (tally.setback[0] != 0 || (broken.empty() && !is_settled))) {
                outcome_.failure = tally.setback.back();
                return stop(Outcome::End::setback,
                            {tally.setback.begin() + 1, tally.setback.end() - 1}, depth_);
            }
            const bool is_over_limit = tally.states > order_.settings.max_states;
            const bool should_stop = !is_small_ || is_over_limit || has_setback;
            if (!broken.empty() && should_stop) {
                return stop(Outcome::End::broken, broken, broken_at);
            }
            is_settled = order_.may_settle_early && tally.tagged == 0 && broken.empty();
            if (is_settled && should_stop && (tally.frontier != 0 || has_setback)) {
                return stop(Outcome::End::unbroken, {}, 0);
            }
            if (is_over_limit) {
                return stop(Outcome::End::state_limit, {}, 0);
            }
            if (graph_ != nullptr) {
                graph_->number_level(std::exchange(first_number, outcome_.size.states),
                                     outcome_.size.states);
            }
            outcome_.size.states = tally.states;
            outcome_.fullest = tally.fullest;
            own_counted_ = own_states_;
            crew_.budget().progress = {Say::exploring, tally.states, outcome_.size.transitions};
            if (tally.frontier == 0) {
                stop(broken.empty() ? Outcome::End::unbroken : Outcome::End::broken, broken,
                     broken_at);
                outcome_.size.partial = false;
                return outcome_;
            }
        }
    }

private:
    /// What one thread has found.
    struct alignas(64) Lane {
        std::vector<Parcel> out;
        std::uint64_t transitions = 0;
        std::uint64_t tagged = 0;
        /// Each is a state, the length of its row, and its labels.
        Array<Label> rows = {};
        Watch::Demands demands = {};
        std::vector<Word> key = {};
        Choice choice = {};
    };
    /// A level over all ranks. `states` counts all so far.
    struct Tally {
        std::uint64_t states = 0;
        std::uint64_t fullest = 0;
        std::uint64_t frontier = 0;
        std::uint64_t transitions = 0;
        std::uint64_t tagged = 0;
        Choice broken;
        /// Whether it is a fault, the state, and what was caught.
        Choice setback;
    };

    [[nodiscard]] std::size_t words() const { return share_.layout().words(); }
    [[nodiscard]] Layout::Field tag_field() const {
        return replica_.has_tag() ? share_.layout().fields().back() : Layout::Field{};
    }
    [[nodiscard]] Choice choice_of(const Word* key) const {
        std::vector<Local> locals;
        share_.layout().unpack(key, locals);
        return {locals.begin(), locals.end()};
    }

    /// Calls `take(index, key)` for each successor in the search, where `index` is that of its
    /// edge. False if the state breaks the watch.
    template <typename Take>
    bool follow(const Share::Visit& visit, Lane& lane, Take take) const {
        const Layout::Field field = tag_field();
        const Local tag = field.read(visit.key);
        for (std::size_t at = 0; tag == 0 && at < visit.labels.size(); ++at) {
            take(at, visit.successors + at * words());
        }
        if (watch_.empty() || (tag == 0 && depth_ != 0 && !watch_.is_invariant())) {
            return true;
        }
        const Watch::Sight sight = replica_.sight(visit.labels, visit.truths);
        if (!watch_.passes(tag == 0 ? 0 : tag - 1, sight, lane.demands)) {
            return false;
        }
        for (const Watch::Step& step : lane.demands.steps) {
            for (std::size_t at = 0; at < visit.labels.size(); ++at) {
                if (sight.has(step.set, visit.labels[at])) {
                    lane.key.assign(visit.successors + at * words(),
                                    visit.successors + (at + 1) * words());
                    lane.key[field.word] ^= Word{tag ^ (step.obligation + 1)} << field.shift;
                    ++lane.tagged;
                    take(at, lane.key.data());
                }
            }
        }
        return true;
    }

    void send_successors(const Share::Visit& visit) {
        Lane& lane = lanes_[visit.worker];
        const Owners& owners = share_.owners();
        const std::uint32_t hash = owners.hash(visit.key);
        const std::size_t length = words();
        const bool passes = follow(visit, lane, [&](std::size_t at, const Word* key) {
            Parcel& out = lane.out[owners.owner(hash ^ owners.hash(visit.key, key))];
            for (std::size_t word = 0; word < length; ++word) {
                out.push_back(key[word]);
            }
            if (graph_ != nullptr) {
                out.push_back(graph_->rows.numbers[visit.state]);
                out.push_back(
                    pack(visit.state, 2 * at + (graph_label(visit.labels[at]) == tau ? 1 : 0)));
            }
        });
        if (!passes) {
            prefer(lane.choice, choice_of(visit.key));
        }
        lane.transitions += tag_field().read(visit.key) == 0 ? visit.labels.size() : 0;
        if (graph_ != nullptr) {
            write_row(visit, lane.rows);
        }
    }

    [[nodiscard]] Label graph_label(Label label) const {
        return label == tau || replica_.is_hidden(label) ? tau : Label(label + replica_.tests());
    }

    void write_row(const Share::Visit& visit, Array<Label>& rows) const {
        rows.push_back(Label(visit.state));
        rows.push_back(Label(visit.labels.size() + std::ranges::count(visit.truths, 1)));
        for (const Label label : visit.labels) {
            rows.push_back(graph_label(label));
        }
        for (std::size_t test = 0; test < visit.truths.size(); ++test) {
            if (visit.truths[test] != 0) {
                rows.push_back(Label(1 + test));
            }
        }
    }

    /// Once it is certain that this level is the last, nothing more is kept.
    [[nodiscard]] bool is_last_level() const {
        return outcome_.size.states + own_states_ - own_counted_ > order_.settings.max_states ||
               !setback_.empty() ||
               (!is_small_ &&
                std::ranges::any_of(lanes_, [](const Lane& lane) { return !lane.choice.empty(); }));
    }

    std::uint64_t exchange_successors(std::uint64_t value) {
        for (Lane& lane : lanes_) {
            for (std::size_t rank = 0; rank < crew_.size(); ++rank) {
                if (crew_.to(rank).empty()) {
                    std::swap(crew_.to(rank), lane.out[rank]);
                }
                crew_.to(rank).append(lane.out[rank]);
                lane.out[rank].clear();
            }
            for (std::size_t at = 0; at < lane.rows.size(); at += 2 + lane.rows[at + 1]) {
                graph_->add_row(State(lane.rows[at]),
                                lane.rows.slice(at + 2, at + 2 + lane.rows[at + 1]));
            }
            lane.rows.clear();
        }
        const std::uint64_t sum = crew_.exchange(value);
        if (is_last_level()) {
            return sum;
        }
        State fresh(share_.size());
        share_.add(graph_ != nullptr ? 2 : 0,
                   [&](State state, std::size_t rank, const Word* extra) {
                       graph_->add_edge(state,
                                        {static_cast<std::uint32_t>(rank),
                                         State(high_half(extra[1])), low_half(extra[1])},
                                        extra[0]);
                   });
        for (const Layout::Field field = tag_field(); fresh < share_.size(); ++fresh) {
            own_states_ += field.read(share_.key(fresh)) == 0 ? 1 : 0;
        }
        return sum;
    }

    Choice take_choice() {
        Choice best;
        for (Lane& lane : lanes_) {
            prefer(best, std::exchange(lane.choice, {}));
        }
        return best;
    }

    Tally explore_level() {
        share_.sweep(levels_[depth_], levels_[depth_ + 1],
                     std::bind_front(&Search::send_successors, this),
                     std::bind_front(&Search::exchange_successors, this),
                     [&](const Share::Setback& setback) {
                         Choice choice = {setback.failure % 2};
                         choice.insert(choice.end(), setback.state.begin(), setback.state.end());
                         choice.push_back(setback.failure);
                         prefer(setback_, std::move(choice));
                     });
        levels_.push_back(share_.size());
        Parcel mine(4, 0);
        mine[0] = own_states_;
        mine[1] = share_.size() - levels_[depth_ + 1];
        for (Lane& lane : lanes_) {
            mine[2] += std::exchange(lane.transitions, 0);
            mine[3] += std::exchange(lane.tagged, 0);
        }
        put_run(mine, take_choice());
        put_run(mine, setback_);
        crew_.post_to_all(mine);
        crew_.exchange();
        Tally tally;
        crew_.read_all([&](ParcelReader& reader, std::size_t /*rank*/) {
            const Word states = reader.word();
            tally.states += states;
            tally.fullest = std::max(tally.fullest, states);
            tally.frontier += reader.word();
            tally.transitions += reader.word();
            tally.tagged += reader.word();
            for (Choice* const best : {&tally.broken, &tally.setback}) {
                const std::span<const Word> theirs = reader.run();
                prefer(*best, {theirs.begin(), theirs.end()});
            }
        });
        return tally;
    }

    /// A state of this level that has a step to the wanted one, and then that step's label.
    Choice predecessor_of(const Choice& wanted) {
        std::vector<Word> key(words());
        for (std::size_t component = 0; const Layout::Field& field : share_.layout().fields()) {
            key[field.word] |= wanted[component++] << field.shift;
        }
        share_.sweep(
            levels_[depth_], levels_[depth_ + 1],
            [&](const Share::Visit& visit) {
                Lane& lane = lanes_[visit.worker];
                follow(visit, lane, [&](std::size_t at, const Word* successor) {
                    if (key[0] == successor[0] && std::equal(key.begin(), key.end(), successor)) {
                        Choice choice = choice_of(visit.key);
                        choice.push_back(visit.labels[at]);
                        prefer(lane.choice, std::move(choice));
                    }
                });
            },
            std::bind_front(&Crew::exchange, &crew_), [](const Share::Setback& /*setback*/) {});
        crew_.post_to_all(take_choice());
        crew_.exchange();
        Choice best;
        for (std::size_t rank = 0; rank < crew_.size(); ++rank) {
            prefer(best, {crew_.from(rank).begin(), crew_.from(rank).end()});
        }
        if (best.empty()) {
            throw std::logic_error("a state has no parent");
        }
        return best;
    }

    /// Ends with the run to a state at this depth.
    Outcome stop(Outcome::End end, Choice state, std::size_t depth) {
        crew_.budget().progress.activity = Say::explaining;
        outcome_.end = end;
        outcome_.size.partial = true;
        outcome_.run.resize(state.empty() ? 0 : depth);
        for (depth_ = outcome_.run.size(); depth_-- > 0; state.pop_back()) {
            Outcome::Hop& hop = outcome_.run[depth_];
            hop.target.assign(state.begin(), state.end() - (replica_.has_tag() ? 1 : 0));
            state = predecessor_of(state);
            hop.label = Label(state.back());
        }
        return outcome_;
    }

    const Order& order_;
    Crew& crew_;
    Replica& replica_;
    const Watch& watch_;
    Graph* graph_;
    Share share_;
    std::vector<Lane> lanes_;
    /// Where each level starts among this rank's states, and the level in hand.
    std::vector<std::size_t> levels_;
    std::size_t depth_ = 0;
    /// Those with no tag, and how many of them the outcome has counted.
    std::uint64_t own_states_;
    std::uint64_t own_counted_;
    bool is_small_ = true;
    Choice setback_;
    Outcome outcome_;
};

}  // namespace

Outcome search(const Order& order, Crew& crew, Replica& replica, Teacher* teacher, Graph* graph) {
    return Search(order, crew, replica, teacher, graph).run();
}

}  // namespace ccs::cluster

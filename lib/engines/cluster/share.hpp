#pragma once

#include "engines/cluster/crew.hpp"
#include "engines/cluster/owners.hpp"
#include "engines/cluster/replica.hpp"
#include "engines/cluster/teacher.hpp"
#include "engines/explicit/repacker.hpp"

namespace ccs::cluster {

/// The states that one rank keeps, in the table and with the inner loop of the explicit engine.
class Share {
public:
    /// A state and its successors, while they are looked at.
    struct Visit {
        State state;
        const Word* key;
        std::span<const Label> labels;
        const Word* successors;
        /// For each state test.
        std::span<const std::uint8_t> truths;
        /// Below the number of threads, and not in use by another visit.
        unsigned worker;
    };
    /// A state that cannot be expanded, and what the leader has caught there.
    struct Setback {
        std::vector<Local> state;
        Word failure = answered;
    };

    /// Only the leader has a teacher.
    Share(Crew& crew, Replica& replica, Teacher* teacher);

    [[nodiscard]] std::size_t size() const { return table_.size(); }
    [[nodiscard]] const Word* key(State state) const { return table_.key(state); }
    [[nodiscard]] const Layout& layout() const { return layout_; }
    [[nodiscard]] const Owners& owners() const { return owners_; }
    /// How many requests the leader has answered.
    [[nodiscard]] std::uint64_t answers() const { return answers_; }

    /// Visits the states from `first` up to `last`, on all threads. After each batch it calls
    /// `exchange` in place of the crew's function, which may then add states.
    ///
    /// A state that needs something of the leader is put off until all ranks have been through
    /// their others. So what is asked at one time does not depend on the ranks, and nor do the
    /// numbers that the leader gives out.
    void sweep(std::size_t first, std::size_t last, const std::function<void(const Visit&)>& visit,
               const std::function<std::uint64_t(std::uint64_t)>& exchange,
               const std::function<void(const Setback&)>& on_setback);

    /// Adds the states that the last exchange brought, each with `extra` words after it. Unless
    /// that is 0, `note` is then given each state, the rank that sent it, and those words.
    void add(std::size_t extra, const std::function<void(State, std::size_t, const Word*)>& note);

private:
    /// What one thread works in, and the states that it has found to lack something.
    struct alignas(64) Desk {
        std::vector<Local> locals;
        std::vector<std::uint8_t> truths;
        Replica::Lack lack;
        Array<State> put_off;
        std::vector<Request> requests;
        std::size_t distinct_requests = 0;
        std::vector<Setback> setbacks;
    };

    /// Whether any rank has more.
    bool end_batch(bool has_more, const std::function<std::uint64_t(std::uint64_t)>& exchange);
    void expand_batch(const std::function<void(const Visit&)>& visit);
    void complete(Chunk& chunk);
    void visit_chunk(const Chunk& chunk, unsigned worker,
                     const std::function<void(const Visit&)>& visit);
    /// False if the desk's state lacks nothing.
    static bool sets_aside(Desk& desk, State state);
    /// Gives the states that were put off, or nothing if no rank has any.
    std::optional<Array<State>> take_lesson();
    void fit_layout();

    Crew& crew_;
    Budget& budget_;
    Replica& replica_;
    Teacher* teacher_;
    StepTables tables_;
    Repacker repacker_;
    Layout layout_;
    Owners owners_;
    StateTable table_;
    std::vector<Desk> desks_;
    /// The states in hand, a copy of their keys, and which of them were set aside.
    Array<State> batch_;
    Array<Word> keys_;
    Array<std::uint8_t> is_aside_;
    std::size_t batch_size_ = 1;
    std::vector<Chunk> chunks_;
    std::vector<Chunk> arrivals_;
    std::uint64_t answers_ = 0;
};

}  // namespace ccs::cluster

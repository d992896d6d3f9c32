#include "workspace/comparison.hpp"

#include <algorithm>

#include "evidence/difference.hpp"
#include "workspace/formula_check.hpp"
#include "workspace/lockstep.hpp"
#include "workspace/trace_inclusion.hpp"

namespace ccs {
namespace {

/// Up to this many transitions a copy is kept, so that evidence is checked on the systems as
/// they were built, and not only on what refinement has made of them.
constexpr std::size_t most_kept = 400'000;

struct Outcome {
    Decision decision;
    std::optional<TruncatedPair> unreduced;
};

Outcome decide_keeping(TruncatedPair systems, Relation relation, bool is_one_way, bool keeps,
                       Budget& budget) {
    std::optional<TruncatedPair> copy;
    if (keeps && systems.pair.lts.edges.size() <= most_kept) {
        copy = systems;
    }
    return {decide(std::move(systems), relation, is_one_way, budget), std::move(copy)};
}

/// A look at the start of a system takes in at most an eighth of its transitions, unless it is
/// small, so that all the looks together cost little beside the final comparison.
std::size_t states_to_look_at(StateSpace& space) {
    const Lts& lts = space.system();
    const std::size_t transitions = std::max(most_kept / 2, lts.edges.size() / 8);
    const std::size_t states = std::ranges::upper_bound(lts.first, transitions) - lts.first.begin();
    return std::min(space.known(), states);
}

class ProcessComparison {
public:
    ProcessComparison(Program& program, const Query& query, const Approach& approach,
                      Answer& result)
        : program_(program),
          budget_(program.terms.budget()),
          query_(query),
          approach_(approach),
          result_(result),
          left_(program, query.left, task()),
          right_(program, query.right, task()) {}

    void run() {
        if (!build()) {
            outcome_ = decide_in_full();
        } else if (inclusion_ && outcome_.decision.holds) {
            conclude_from_formula();
            return;
        }
        result_.verdict = outcome_.decision.holds ? Verdict::holds : Verdict::fails;
        if (!outcome_.decision.holds && approach_.wants_evidence) {
            if (outcome_.decision.systems.open != none) {
                try_to_finish();
            }
            if (outcome_.decision.holds) {
                throw std::logic_error("two systems differ at their start, and not in full");
            }
            seek_evidence(budget_, result_, [&] { explain(); });
        }
    }

private:
    [[nodiscard]] Task task() const {
        return {.preserved = query_.relation, .engine = approach_.engine};
    }
    Outcome decide_on(TruncatedPair systems) {
        return decide_keeping(std::move(systems), query_.relation,
                              query_.kind == Query::Kind::preorder, approach_.wants_evidence,
                              budget_);
    }
    Outcome decide_in_full() {
        TruncatedPair systems{unite(left_.take(), right_.take(), budget_)};
        return decide_on(std::move(systems));
    }

    /// True if it ends before the systems are whole.
    bool build() {
        constexpr unsigned growth = 8;
        try {
            return build_until({&left_, &right_}, growth, result_.sizes,
                               [&] { return differ_early() || is_settled_as_formula(); });
        } catch (const Interrupted&) {
            throw;
        } catch (const LimitError&) {
            if (!inclusion_) {
                throw;
            }
            return true;
        }
    }

    /// A failure is left for the systems to show, with a shortest trace, unless they are too large.
    bool is_settled_as_formula() {
        constexpr std::uint64_t long_enough = 1'000'000;
        if (query_.relation != Relation::weak_trace || query_.kind != Query::Kind::preorder ||
            !right_.is_done()) {
            return false;
        }
        // The host's own engine is for systems that are too large, and cannot be broken off.
        if (budget_.host().own_engine() != nullptr && !std::exchange(has_asked_, true)) {
            inclusion_ =
                ask_trace_inclusion(program_, query_.left, right_.system(), approach_.engine);
            return inclusion_.has_value();
        }
        if (!approach_.engine.empty() || left_.work() < long_enough) {
            return false;
        }
        if (std::exchange(has_asked_, true)) {
            return inclusion_ && inclusion_->size.states > budget_.limits().max_states;
        }
        inclusion_ = ask_trace_inclusion(program_, query_.left, right_.system());
        return inclusion_ && (!inclusion_->run || !approach_.wants_evidence);
    }

    void conclude_from_formula() {
        result_.sizes[0] = inclusion_->size;
        result_.verdict = inclusion_->run ? Verdict::fails : Verdict::holds;
        if (inclusion_->run && approach_.wants_evidence) {
            outcome_ = decide_on({unite(*std::move(inclusion_->run), right_.system(), budget_)});
            if (outcome_.decision.holds) {
                throw std::logic_error("a run does not leave the specification");
            }
            result_.explanation.push_back(say(Say::maybe_not_shortest));
            seek_evidence(budget_, result_, [&] { explain(); });
        }
    }

    bool differ_early() {
        if (left_.known() == 0 || right_.known() == 0) {
            return false;
        }
        const Progress progress = budget_.progress;
        try {
            const std::size_t left_known = states_to_look_at(left_);
            const std::size_t right_known = states_to_look_at(right_);
            TruncatedPair systems =
                cut_short(left_.system(), left_known, right_.system(), right_known, budget_);
            const Budget::Allowance allowance(budget_,
                                              10'000'000 + 50 * systems.pair.lts.edges.size());
            outcome_ = decide_on(std::move(systems));

        } catch (const Interrupted&) {
            throw;
        } catch (const LimitError&) {
            outcome_ = {};
        }
        budget_.progress = progress;
        return !outcome_.decision.holds;
    }

    /// Evidence from the whole systems is the shortest there is, so a little more work is worth it.
    void try_to_finish() {
        constexpr std::uint64_t little = 4'000'000;
        try {
            const std::uint64_t start = budget_.work();
            const Budget::Allowance allowance(budget_, 8 * little);
            while (!(left_.is_done() && right_.is_done()) && budget_.work() - start < little) {
                (left_.is_done() || (!right_.is_done() && right_.work() < left_.work()) ? right_
                                                                                        : left_)
                    .advance();
            }
            if (left_.is_done() && right_.is_done()) {
                outcome_ = decide_in_full();
                result_.sizes = {left_.size(), right_.size()};
            }
        } catch (const Failure&) {  // NOLINT(bugprone-empty-catch): the early evidence
                                    // will do
        }
    }

    void explain() {
        const auto operand = [&](StateSpace& side, Process process, const Message& otherwise) {
            return Operand{name_in_prose(program_.terms, process, otherwise), process, &side};
        };
        explain_difference(outcome_.decision, outcome_.unreduced ? &*outcome_.unreduced : nullptr,
                           {operand(left_, query_.left, say(Say::left_side)),
                            operand(right_, query_.right, say(Say::right_side))},
                           program_, result_, std::bind_front(&ProcessComparison::find_run, this));
    }

    /// The systems that were compared may have lost their silent steps, so the side is asked anew.
    std::optional<Story> find_run(Process side, const FormulaGraph& formula,
                                  FormulaGraph::Node denial, bool ignores_silence) {
        Answer refuted;
        check_by_engines(program_, side, {formula, denial, nullptr, ignores_silence},
                         approach_.aside(true), refuted);
        if (refuted.verdict != Verdict::fails) {
            throw std::logic_error("a side does not do what tells it from the other");
        }
        add_new(result_.warnings, refuted.warnings);
        return refuted.run;
    }

    Program& program_;
    Budget& budget_;
    const Query& query_;
    const Approach& approach_;
    Answer& result_;
    StateSpace left_;
    StateSpace right_;
    Outcome outcome_;
    bool has_asked_ = false;
    std::optional<TraceInclusion> inclusion_;
};

}  // namespace

void compare_processes(Program& program, const Query& query, const Approach& approach,
                       Answer& result) {
    ProcessComparison(program, query, approach, result).run();
}

void compare_systems(Lts left, Lts right, Relation relation, const std::array<Message, 2>& names,
                     Budget& budget, Answer& result) {
    result.sizes = {{left.size(), left.edges.size()}, {right.size(), right.edges.size()}};
    TruncatedPair systems{unite(std::move(left), std::exchange(right, {}), budget)};
    const Outcome outcome = decide_keeping(std::move(systems), relation, true, true, budget);
    result.verdict = outcome.decision.holds ? Verdict::holds : Verdict::fails;
    if (!outcome.decision.holds) {
        seek_evidence(budget, result, [&] {
            Document document(budget);
            Program nothing(document);
            explain_difference(outcome.decision, outcome.unreduced ? &*outcome.unreduced : nullptr,
                               {Operand{names[0]}, Operand{names[1]}}, nothing, result);
        });
    }
}

}  // namespace ccs

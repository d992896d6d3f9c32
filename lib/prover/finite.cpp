#include "prover/finite.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "algebra/derivations.hpp"
#include "base/stack.hpp"

namespace ccs {
namespace {

class TreeNormaliser {
public:
    TreeNormaliser(Program& program, Relation relation)
        : terms_(program.terms), laws_(program), forms_(program), relation_(relation) {}

    void normalise(Derivation& steps) {
        while (true) {
            const Process whole = steps.back().term;
            const Derivation local = next_simplification(whole);
            if (local.empty()) {
                if (relation_ == Relation::weak && is_silent_prefix(terms_, whole)) {
                    steps.push_back({rest(whole), Law::first_tau, {}, Relation::weak});
                }
                return;
            }
            for (const Equation& equation : std::span(local).subspan(1)) {
                std::unordered_map<Process, Process> done = {{local[0].term, equation.term}};
                steps.push_back({replace(whole, done), equation.law});
            }
        }
    }

    /// The term with the summands of every sum in one order, and not grouped.
    Term sorted(Process term) { return forms_.key_of_summands(term); }

private:
    /// An input that still has variables is left alone.
    [[nodiscard]] bool is_step(Process summand) const {
        return terms_.kind(summand) == Kind::prefix && !binds_variables(terms_, summand);
    }
    [[nodiscard]] Action action(Process prefix) const { return terms_.action(prefix); }
    [[nodiscard]] Process rest(Process prefix) const { return terms_.continuation(prefix); }

    /// Only what stands under a prefix or is the whole is replaced: a summand is not a sum of its
    /// own.
    Process replace(Process process, std::unordered_map<Process, Process>& done) {
        if (const auto known = done.find(process); known != done.end()) {
            return known->second;
        }
        check_stack();
        std::vector<Process> all = summands(terms_, process);
        for (Process& each : all) {
            each = is_step(each) ? terms_.prefix(action(each), replace(rest(each), done)) : each;
        }
        return done.emplace(process, terms_.join(Kind::choice, all)).first->second;
    }

    /// Steps on one innermost sum that is not yet in normal form, or none.
    Derivation next_simplification(Process sum) {
        check_stack();
        if (normal_.contains(sum)) {
            return {};
        }
        for (const Law law : {Law::associate, Law::zero}) {
            if (const std::optional<Process> flat = laws_.apply(law, sum)) {
                return {{sum, Law::given}, {*flat, law}};
            }
        }
        const bool is_weak = relation_ != Relation::strong;
        std::vector<Process> all = summands(terms_, sum);
        for (const Process each : all) {
            if (Derivation inner = is_step(each) ? next_simplification(rest(each)) : Derivation();
                !inner.empty()) {
                return inner;
            }
        }
        for (std::size_t at = 0; is_weak && at < all.size(); ++at) {
            if (const std::optional<Process> shorter = laws_.apply(Law::tau_prefix, all[at])) {
                all[at] = *shorter;
                return {{sum, Law::given}, {terms_.join(Kind::choice, all), Law::tau_prefix}};
            }
        }
        if (const std::optional<Process> shorter = laws_.apply(Law::tau_sum, sum);
            shorter && is_weak) {
            return {{sum, Law::given}, {*shorter, Law::tau_sum}};
        }
        for (std::size_t at = all.size(); at-- > 0;) {
            std::vector<Process> others = all;
            others.erase(others.begin() + static_cast<std::ptrdiff_t>(at));
            if (const Process smaller = terms_.join(Kind::choice, others);
                covers(smaller, all[at])) {
                Derivation steps = {{sum, Law::given}};
                append_reversed(steps, add_summand(smaller, all[at], true));
                return steps;
            }
        }
        normal_.insert(sum);
        return {};
    }

    bool has_summand(Process sum, Process wanted) {
        return std::ranges::any_of(summands(terms_, sum),
                                   [&](Process each) { return sorted(each) == sorted(wanted); });
    }

    /// What `each` needs below it so that it does the move of `wanted` with silent steps added.
    std::optional<Process> needed_below(Process each, Process wanted) {
        if (relation_ == Relation::strong || !is_step(each)) {
            return std::nullopt;
        }
        if (action(each) == Terms::silent && covers(rest(each), wanted)) {
            return wanted;
        }
        if (!is_step(wanted)) {
            return std::nullopt;
        }
        const Process silently = terms_.prefix(Terms::silent, rest(wanted));
        return action(each) == action(wanted) && covers(rest(each), silently)
                   ? std::optional(silently)
                   : std::nullopt;
    }

    /// Whether the sum can make the move of the prefix `wanted`, with silent steps before and
    /// after.
    bool covers(Process sum, Process wanted) {
        const std::uint64_t key = pack(sum, sorted(wanted));
        if (const auto known = covers_.find(key); known != covers_.end()) {
            return known->second;
        }
        check_stack();
        terms_.budget().spend(16);
        const bool answer = has_summand(sum, wanted) ||
                            std::ranges::any_of(summands(terms_, sum), [&](Process each) {
                                return needed_below(each, wanted).has_value();
                            });
        return covers_[key] = answer;
    }

    /// Steps from a sum that covers `wanted` to one with `wanted` as a further summand. On the way
    /// the sums below gain summands too; `restores` takes these out again at the end.
    Derivation add_summand(Process sum, Process wanted, bool restores) {
        check_stack();
        std::vector<Process> all = summands(terms_, sum);
        const auto with = [&](std::vector<Process> more) {
            more.insert(more.begin(), all.begin(), all.end());
            return terms_.join(Kind::choice, more);
        };
        Derivation steps = {{sum, Law::given}};
        if (has_summand(sum, wanted)) {
            steps.push_back({with({wanted}), Law::idempotence});
            return steps;
        }
        Process& through = *std::ranges::find_if(
            all, [&](Process each) { return needed_below(each, wanted).has_value(); });
        const Process needed = needed_below(through, wanted).value();
        const bool by_silent_step = action(through) == Terms::silent && needed == wanted;
        const Derivation below = has_summand(rest(through), needed)
                                     ? Derivation{{rest(through), Law::given}}
                                     : add_summand(rest(through), needed, false);
        for (const Equation& equation : std::span(below).subspan(1)) {
            through = terms_.prefix(action(through), equation.term);
            steps.push_back({with({}), equation.law});
        }
        std::vector<Process> copied = summands(terms_, rest(through));
        if (!by_silent_step || is_silent_prefix(terms_, wanted)) {
            steps.push_back({with({wanted}), Law::tau_choice});
        } else {
            steps.push_back({with(copied), Law::tau_sum});
            copied.push_back(wanted);
            steps.push_back({with(copied), Law::idempotence});
            steps.push_back({with({wanted}), Law::tau_sum});
        }
        for (std::size_t at = below.size() - 1; restores && at > 0; --at) {
            through = terms_.prefix(action(through), below[at - 1].term);
            steps.push_back({with({wanted}), below[at].law});
        }
        return steps;
    }

    Terms& terms_;
    Laws laws_;
    Forms forms_;
    Relation relation_;
    std::unordered_set<Term> normal_;
    std::unordered_map<std::uint64_t, bool> covers_;
};

struct RecursionSearch {
    bool visit(Term term) {
        check_stack();
        const Terms& terms = program.terms;
        const auto [entry, is_new] = is_on_path.emplace(term, true);
        if (terms.kind(term) == Kind::recursion || !is_new) {
            return entry->second;
        }
        std::vector<Term> next(terms.parts(term).begin(), terms.parts(term).end());
        if (terms.kind(term) == Kind::call) {
            next = {program.definitions.find(Form::process_definition, terms.name(term))->body};
        }
        const bool recurs = std::ranges::any_of(next, [&](Term each) { return visit(each); });
        return is_on_path[term] = recurs;
    }

    const Program& program;
    std::unordered_map<Term, bool> is_on_path = {};
};

}  // namespace

bool has_recursion(const Program& program, Process process) {
    return RecursionSearch{program}.visit(process);
}

std::optional<Derivation> joined_by_laws(Program& program, Derivation left, Derivation right,
                                         Relation relation) {
    TreeNormaliser prover(program, relation);
    prover.normalise(left);
    prover.normalise(right);
    // The two ways down may meet long before the normal form.
    std::map<Term, std::size_t> met;
    for (std::size_t at = 0; at < right.size(); ++at) {
        met.emplace(prover.sorted(right[at].term), at);
    }
    std::optional<std::pair<std::size_t, std::size_t>> best;
    for (std::size_t at = 0; at < left.size(); ++at) {
        const auto other = met.find(prover.sorted(left[at].term));
        if (other != met.end() && (!best || at + other->second < best->first + best->second)) {
            best = {at, other->second};
        }
    }
    if (!best) {
        return std::nullopt;
    }
    left.resize(best->first + 1);
    if (left.back().term != right[best->second].term) {
        left.push_back({right[best->second].term, Law::rearrange});
    }
    append_reversed(left, std::span(right).first(best->second + 1));
    return left;
}

}  // namespace ccs

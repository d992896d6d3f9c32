#include "algebra/prover.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "algebra/expander.hpp"
#include "base/stack.hpp"

namespace ccs {
namespace {

/// Appends the steps of `steps` backwards. Its last term must be the last of `to`.
void append_reversed(Derivation& to, std::span<const Equation> steps) {
    for (std::size_t at = steps.size() - 1; at > 0; --at) {
        to.push_back({steps[at - 1].term, steps[at].law});
    }
}

class Prover {
public:
    explicit Prover(Program& program)
        : terms_(program.terms), laws_(program), expander_(program, Expander::Purpose::proof) {}

    Derivation normalise(Process process) {
        Derivation steps = {{process, Law::given}};
        expander_.expand(steps, SIZE_MAX);
        while (true) {
            const Process whole = steps.back().term;
            const Derivation local = next_simplification(whole);
            if (local.empty()) {
                return steps;
            }
            for (const Equation& equation : std::span(local).subspan(1)) {
                std::unordered_map<Process, Process> done = {{local[0].term, equation.term}};
                steps.push_back({replace(whole, done), equation.law});
            }
        }
    }

    /// The term with the summands of every sum in one order, and not grouped.
    Term sorted(Term term) {
        if (const auto known = sorted_.find(term); known != sorted_.end()) {
            return known->second;
        }
        check_stack();
        const Kind kind = terms_.kind(term);
        std::vector<Term> parts;
        for (const Term part : terms_.parts(term)) {
            const Term inner = sorted(part);
            const bool is_spliced = kind == Kind::choice && terms_.kind(inner) == Kind::choice;
            std::ranges::copy(is_spliced ? terms_.parts(inner) : std::span(&inner, 1),
                              std::back_inserter(parts));
        }
        if (kind == Kind::choice) {
            std::ranges::sort(parts, std::less<>());
        }
        return sorted_.emplace(term, terms_.make(terms_.head(term), parts)).first->second;
    }

private:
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
            each = terms_.prefix(action(each), replace(rest(each), done));
        }
        return done.emplace(process, terms_.join(Kind::choice, all)).first->second;
    }

    /// Steps on one innermost sum that is not yet in normal form, or none.
    Derivation next_simplification(Process sum) {
        check_stack();
        if (normal_.contains(sum)) {
            return {};
        }
        std::vector<Process> all = summands(terms_, sum);
        for (const Process each : all) {
            if (Derivation inner = next_simplification(rest(each)); !inner.empty()) {
                return inner;
            }
        }
        for (std::size_t at = 0; at < all.size(); ++at) {
            if (const std::optional<Process> shorter = laws_.apply(Law::tau_prefix, all[at])) {
                all[at] = *shorter;
                return {{sum, Law::given}, {terms_.join(Kind::choice, all), Law::tau_prefix}};
            }
        }
        if (const std::optional<Process> shorter = laws_.apply(Law::tau_sum, sum)) {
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
        if (action(each) == Terms::silent && covers(rest(each), wanted)) {
            return wanted;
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
        if (!by_silent_step || action(wanted) == Terms::silent) {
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
    Expander expander_;
    std::unordered_map<Term, Term> sorted_;
    std::unordered_set<Term> normal_;
    std::unordered_map<std::uint64_t, bool> covers_;
};

struct RecursionSearch {
    std::optional<std::string> visit(Term term) {
        check_stack();
        const Terms& terms = program.terms;
        const auto [entry, is_new] = is_on_path.emplace(term, true);
        if (terms.kind(term) == Kind::recursion || (!is_new && entry->second)) {
            return terms.kind(term) == Kind::recursion ? "rec " + terms.text(term) : last_called;
        }
        if (!is_new) {
            return std::nullopt;
        }
        std::vector<Term> next(terms.parts(term).begin(), terms.parts(term).end());
        if (terms.kind(term) == Kind::call) {
            last_called = terms.text(term);
            next = {program.definitions.find(Form::process_definition, terms.name(term))->body};
        }
        for (const Term each : next) {
            if (std::optional<std::string> found = visit(each)) {
                return found;
            }
        }
        is_on_path[term] = false;
        return std::nullopt;
    }

    const Program& program;
    std::unordered_map<Term, bool> is_on_path = {};
    std::string last_called = {};
};

}  // namespace

std::optional<std::string> find_recursion(const Program& program, Process process) {
    return RecursionSearch{program}.visit(process);
}

std::optional<Derivation> prove(Program& program, Process left, Process right) {
    Prover prover(program);
    Derivation forward = prover.normalise(left);
    const Derivation backward = prover.normalise(right);
    // The two ways down may meet long before the normal form.
    std::map<Term, std::size_t> met;
    for (std::size_t at = 0; at < backward.size(); ++at) {
        met.emplace(prover.sorted(backward[at].term), at);
    }
    std::optional<std::pair<std::size_t, std::size_t>> best;
    for (std::size_t at = 0; at < forward.size(); ++at) {
        const auto other = met.find(prover.sorted(forward[at].term));
        if (other != met.end() && (!best || at + other->second < best->first + best->second)) {
            best = {at, other->second};
        }
    }
    if (!best) {
        return std::nullopt;
    }
    forward.resize(best->first + 1);
    if (forward.back().term != backward[best->second].term) {
        forward.push_back({backward[best->second].term, Law::rearrange});
    }
    append_reversed(forward, std::span(backward).first(best->second + 1));
    return forward;
}

}  // namespace ccs

#include "semantics/time.hpp"

#include <unordered_set>

#include "base/stack.hpp"
#include "semantics/canonical.hpp"

namespace ccs {
namespace {

class Ticker {
public:
    explicit Ticker(Unfolder& unfolder)
        : unfolder_(unfolder), terms_(unfolder.terms()), forms_(terms_) {}

    Process later(Process process) {
        const Kind kind = terms_.kind(process);
        if (kind == Kind::prefix || kind == Kind::nil || kind == Kind::divergent) {
            return process;
        }
        if (const auto known = known_.find(process); known != known_.end()) {
            return known->second;
        }
        check_stack();
        terms_.budget().spend();
        return known_.emplace(process, anew(process)).first->second;
    }

private:
    Process anew(Process process) {
        const Kind kind = terms_.kind(process);
        if (kind == Kind::delay) {
            const std::int64_t ticks = unfolder_.ticks_of(process);
            const Process rest = terms_.operand(process);
            return ticks == 0 ? later(rest)
                   : ticks == 1
                       ? rest
                       : Process(terms_.make({Kind::delay}, {rest, terms_.integer(ticks - 1)}));
        }
        if (Unfolder::can_unfold(kind)) {
            const Unfolder::Inside inside(unfolder_, process);
            const Process body = unfolder_.unfold(process);
            const Process after = later(body);
            return after == body ? process : after;
        }
        if (kind != Kind::choice && kind != Kind::parallel) {
            return terms_.with_part(process, 0, later(terms_.operand(process)));
        }
        std::vector<Term> operands;
        for (const Process operand : terms_.operands(process)) {
            operands.push_back(later(operand));
        }
        if (std::ranges::equal(operands, terms_.parts(process))) {
            return process;
        }
        return terms_.join(kind, kind == Kind::choice ? distinct_summands(operands) : operands);
    }

    /// Without this, `P = 1.P + a.0` would gain a summand with each tick. They are compared by
    /// their forms, so that a state that is printed and read back ticks alike.
    [[nodiscard]] std::vector<Term> distinct_summands(std::vector<Term> pending) {
        std::vector<Term> summands;
        std::unordered_set<Term> seen;
        for (std::ranges::reverse(pending); !pending.empty();) {
            const Term term = pending.back();
            pending.pop_back();
            if (!seen.insert(forms_.of(term)).second) {
                continue;
            }
            if (terms_.kind(term) == Kind::choice) {
                std::ranges::reverse_copy(terms_.parts(term), std::back_inserter(pending));
            } else {
                summands.push_back(term);
            }
        }
        return summands;
    }

    Unfolder& unfolder_;
    Terms& terms_;
    CanonicalForms forms_;
    std::unordered_map<Process, Process> known_;
};

}  // namespace

Process after_tick(Unfolder& unfolder, Process process) {
    return Ticker(unfolder).later(process);
}

}  // namespace ccs

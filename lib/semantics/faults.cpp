#include "semantics/faults.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "terms/print.hpp"

namespace ccs {

namespace {

struct FaultInfo {
    Fault fault;
    std::string_view name;
    Say message;
    bool is_limit = false;
};

constexpr auto fault_table = std::to_array<FaultInfo>({
    {Fault::false_assert, "assert", Say::false_assert},
    {Fault::aborted, "abort", Say::aborted},
    {Fault::no_true_guard, "guard", Say::no_true_guard},
    {Fault::nothing_to_choose, "any", Say::nothing_to_choose},
    {Fault::outside_domain, "domain", Say::value_outside_domain},
    {Fault::outside_indices, "index", Say::outside_indices},
    {Fault::recursion_too_deep, "depth", Say::recursion_too_deep, true},
    {Fault::too_many_outcomes, "outcomes", Say::too_many_outcomes, true},
    {Fault::endless_atomic, "rounds", Say::endless_atomic, true},
});

}  // namespace

Term failing(Terms& terms, Fault fault, const Span& span, std::initializer_list<Term> details) {
    const Name name = terms.intern(std::ranges::find(fault_table, fault, &FaultInfo::fault)->name);
    return terms.make({Kind::operation, name, terms.remember(span), Op::unmatched},
                      {terms.make({Kind::list}, details)});
}

void throw_fault(const Terms& terms, Term failing, Term details) {
    const FaultInfo& info = *std::ranges::find(fault_table, terms.text(failing), &FaultInfo::name);
    const Span span = terms.span(failing);
    Message message{info.message};
    for (const Term detail : terms.parts(details)) {
        message.arguments.emplace_back(
            print_short(terms, terms.kind(detail) == Kind::type ? terms.part(detail, 0) : detail));
    }
    if (info.is_limit) {
        message.arguments.emplace_back(span.position());
        throw LimitError(message);
    }
    message.arguments.emplace_back(shortened(span.text().substr(0, span.text().find('\n')), 60));
    throw span.error(message);
}

}  // namespace ccs

#include "kernel/proof.hpp"

#include <fmt/core.h>

#include "terms/print.hpp"

namespace ccs {

Naming naming_of(Terms& terms, const Definition& definition) {
    std::vector<Term> parameters;
    parameters.reserve(definition.parameters.size());
    for (const Parameter& parameter : definition.parameters) {
        parameters.push_back(terms.variable(parameter.name));
    }
    return {Process(terms.make({Kind::call, definition.id}, parameters)), Process(definition.body)};
}

std::size_t Proof::steps() const {
    std::size_t count = 0;
    for (const Derivation& derivation : all<Derivation>()) {
        count += derivation.size() - 1;
    }
    return count;
}

std::string_view sign_of(Relation relation, bool is_step) {
    return relation == Relation::strong ? "~"
           : relation == Relation::weak ? "~~"
           : is_step                    ? "="
                                        : "==";
}

std::string quantifiers_of(Terms& terms, const std::vector<Name>& processes) {
    std::string text;
    for (const Name& variable : processes) {
        text += fmt::format("{}{}{}", &variable == processes.data() ? "forall " : "",
                            print(terms, terms.variable(variable)),
                            &variable == &processes.back() ? ":" : ", ");
    }
    return text;
}

std::string statement_of(Terms& terms, const Theorem& theorem, const std::vector<Name>& processes) {
    std::string text = processes.empty() ? "" : quantifiers_of(terms, processes) + " ";
    for (const auto& [variable, domain] : theorem.ranges) {
        text += fmt::format("forall {} in {}: ", print(terms, terms.variable(variable)),
                            print(terms, domain));
    }
    return fmt::format("{}{} {} {}", text, print(terms, theorem.left), sign_of(theorem.relation),
                       print(terms, theorem.right));
}

void redeclare(std::vector<Range>& ranges, const Range& range) {
    std::erase_if(ranges, [&](const Range& old) { return old.variable == range.variable; });
    ranges.push_back(range);
}

std::vector<Bindings> valuations(Terms& terms, std::span<const Range> ranges) {
    std::vector<Bindings> all(1);
    for (const auto& [variable, domain] : ranges) {
        const std::vector<Term> values = members(terms, domain, domain);
        terms.budget().check_domain(std::uint64_t{all.size()} * values.size(),
                                    say(Say::proof_variables));
        for (const Bindings& start : std::exchange(all, {})) {
            for (const Term value : values) {
                all.emplace_back(start).push_back({variable, value});
            }
        }
    }
    return all;
}

}  // namespace ccs

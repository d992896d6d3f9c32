#pragma once

#include <unordered_map>

#include "kernel/laws.hpp"
#include "semantics/canonical.hpp"

namespace ccs {

/// The forms in which the kernel compares terms.
class Forms {
public:
    explicit Forms(Program& program)
        : program_(program),
          terms_(program.terms),
          laws_(program),
          keys_(terms_, CanonicalForms::Unordered::summands_and_components),
          sum_keys_(terms_, CanonicalForms::Unordered::summands) {}

    /// The same for terms that differ only in the order of summands and of components.
    Term key(Process process) { return keys_.of(process); }
    Term key_of_summands(Process process) { return sum_keys_.of(process); }

    /// With each typed input that stands under nothing but prefixes and sums split into its values.
    Process ground(Process process);
    Term ground_key(Process process) { return key(ground(process)); }

    /// Whether applying the law from left to right comes to an end, with one result.
    [[nodiscard]] static bool has_normal_form(Law law);
    enum class Reach : std::uint8_t { everywhere, under_prefixes_and_sums };
    /// That result. Two terms that have the same one are equal by the law.
    Process normal_form(Law law, Process process, Reach reach = Reach::everywhere);

private:
    std::optional<Process> at_top(Law law, Process process);

    Program& program_;
    Terms& terms_;
    Laws laws_;
    CanonicalForms keys_;
    CanonicalForms sum_keys_;
    std::unordered_map<Process, Process> ground_;
    std::unordered_map<std::uint64_t, Process> normal_;
};

/// A prefix or a sum.
[[nodiscard]] bool is_sequential(const Terms& terms, Process process);
/// The term with `change` applied to each of its outermost parts that is no prefix and no sum.
Process with_leaves(Terms& terms, Process term, const std::function<Process(Process)>& change);

}  // namespace ccs

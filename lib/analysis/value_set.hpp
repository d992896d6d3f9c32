#pragma once

#include <optional>
#include <vector>

#include "terms/term.hpp"

namespace ccs {

/// How well two sets of messages go together, best first.
enum class Fit : std::uint8_t {
    /// They may have one in common.
    agreeing,
    /// They are of one kind, or start with different tags, as the messages of one protocol do.
    other_value,
    other_kind,
};

/// A set that includes all the values that something may have. It keeps numbers as one interval,
/// tuples of one length as a product, and forgets the lengths of lists. Depth is bounded and
/// arithmetic gives any number, so a set can grow only finitely often.
class ValueSet {
public:
    [[nodiscard]] static ValueSet anything();
    /// What an action without a value carries.
    [[nodiscard]] static ValueSet no_value();
    [[nodiscard]] static ValueSet numbers(std::int64_t least = INT64_MIN,
                                          std::int64_t most = INT64_MAX);
    [[nodiscard]] static ValueSet truths();
    [[nodiscard]] static ValueSet tuples(std::vector<ValueSet> parts);
    [[nodiscard]] static ValueSet lists(const ValueSet& elements);
    [[nodiscard]] static ValueSet domains(const ValueSet& members);
    /// A number, a truth value or a symbol.
    [[nodiscard]] static ValueSet just(const Terms& terms, Term value);

    /// True if that adds something.
    bool add(const ValueSet& other) { return add(other, deepest); }

    /// The part at `index` of its tuples of this length, and the elements of its lists. Without a
    /// length, of all its tuples; without an index, every part.
    [[nodiscard]] ValueSet parts(std::optional<std::size_t> index = {},
                                 std::optional<std::size_t> length = {}) const;
    /// The members, if its values serve as domains.
    [[nodiscard]] ValueSet members() const;
    /// What its values cover in an action: each domain in them gives way to its members.
    [[nodiscard]] ValueSet covered() const;
    [[nodiscard]] bool is_no_value() const { return has_no_value_; }

    /// An empty set has told nothing yet, and agrees with all.
    [[nodiscard]] Fit fit(const ValueSet& other) const;
    [[nodiscard]] Message description(const Terms& terms) const;

private:
    static constexpr int deepest = 4;

    bool add(const ValueSet& other, int depth);
    [[nodiscard]] bool is_unknown() const;
    [[nodiscard]] Fit fit_of_scalars(const ValueSet& other) const;

    bool is_anything_ = false;
    bool has_no_value_ = false;
    std::optional<std::pair<std::int64_t, std::int64_t>> numbers_;
    /// Each sorted.
    std::vector<Term> truths_;
    std::vector<Term> symbols_;
    /// One for each length.
    std::vector<std::vector<ValueSet>> tuples_;
    /// Empty, or the elements of its lists.
    std::vector<ValueSet> lists_;
    /// Likewise the members of its domains.
    std::vector<ValueSet> domains_;
};

}  // namespace ccs

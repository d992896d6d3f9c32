#include "analysis/value_set.hpp"

#include <algorithm>

#include "terms/print.hpp"

namespace ccs {
namespace {

bool add_all(std::vector<Term>& to, const std::vector<Term>& more) {
    if (std::ranges::includes(to, more, std::less<>())) {
        return false;
    }
    to.insert(to.end(), more.begin(), more.end());
    make_set(to);
    return true;
}

Fit fit_of(const std::vector<Term>& one, const std::vector<Term>& other) {
    if (one.empty() || other.empty()) {
        return Fit::other_kind;
    }
    const bool meet = std::ranges::any_of(
        one, [&](Term value) { return std::ranges::binary_search(other, value, std::less<>()); });
    return meet ? Fit::agreeing : Fit::other_value;
}

Fit fit_of(const std::vector<ValueSet>& one, const std::vector<ValueSet>& other) {
    Fit worst = one[0].fit(other[0]);
    if (worst == Fit::other_value) {
        return worst;
    }
    if (one.size() != other.size()) {
        return Fit::other_kind;
    }
    for (std::size_t part = 1; part < one.size(); ++part) {
        worst = std::max(worst, one[part].fit(other[part]));
    }
    return worst;
}

}  // namespace

ValueSet ValueSet::anything() {
    ValueSet set;
    set.is_anything_ = true;
    return set;
}

ValueSet ValueSet::no_value() {
    ValueSet set;
    set.has_no_value_ = true;
    return set;
}

ValueSet ValueSet::numbers(std::int64_t least, std::int64_t most) {
    ValueSet set;
    if (least <= most) {
        set.numbers_ = {least, most};
    }
    return set;
}

ValueSet ValueSet::truths() {
    ValueSet set;
    set.truths_ = {Terms::false_value, Terms::true_value};
    return set;
}

ValueSet ValueSet::tuples(std::vector<ValueSet> parts) {
    ValueSet whole;
    whole.tuples_.push_back(std::move(parts));
    ValueSet set;
    set.add(whole);
    return set;
}

ValueSet ValueSet::lists(const ValueSet& elements) {
    ValueSet set;
    set.lists_.emplace_back().add(elements, deepest - 1);
    return set;
}

ValueSet ValueSet::domains(const ValueSet& members) {
    ValueSet set = lists(members);
    set.lists_.swap(set.domains_);
    return set;
}

ValueSet ValueSet::just(const Terms& terms, Term value) {
    if (terms.kind(value) == Kind::integer) {
        return numbers(terms.number(value), terms.number(value));
    }
    ValueSet set;
    (terms.kind(value) == Kind::boolean ? set.truths_ : set.symbols_).push_back(value);
    return set;
}

bool ValueSet::add(const ValueSet& other, int depth) {
    if (is_anything_) {
        return false;
    }
    if (other.is_anything_ || depth == 0) {
        *this = anything();
        return true;
    }
    bool grows = other.has_no_value_ && !std::exchange(has_no_value_, true);
    if (other.numbers_) {
        const auto before = numbers_;
        const auto [least, most] = numbers_.value_or(*other.numbers_);
        numbers_ = {std::min(least, other.numbers_->first), std::max(most, other.numbers_->second)};
        grows = grows || numbers_ != before;
    }
    grows = add_all(truths_, other.truths_) || grows;
    grows = add_all(symbols_, other.symbols_) || grows;
    for (const std::vector<ValueSet>& theirs : other.tuples_) {
        auto mine = std::ranges::find(tuples_, theirs.size(), &std::vector<ValueSet>::size);
        if (mine == tuples_.end()) {
            mine = tuples_.emplace(mine, theirs.size());
            grows = true;
        }
        for (std::size_t part = 0; part < theirs.size(); ++part) {
            grows = (*mine)[part].add(theirs[part], depth - 1) || grows;
        }
    }
    for (const auto elements : {&ValueSet::lists_, &ValueSet::domains_}) {
        for (const ValueSet& theirs : other.*elements) {
            grows = grows || (this->*elements).empty();
            (this->*elements).resize(1);
            grows = (this->*elements)[0].add(theirs, depth - 1) || grows;
        }
    }
    return grows;
}

ValueSet ValueSet::parts(std::optional<std::size_t> index,
                         std::optional<std::size_t> length) const {
    if (is_anything_) {
        return anything();
    }
    ValueSet all = lists_.empty() ? ValueSet() : lists_[0];
    for (const std::vector<ValueSet>& tuple : tuples_) {
        for (std::size_t part = 0; part < tuple.size(); ++part) {
            if (index.value_or(part) == part && length.value_or(tuple.size()) == tuple.size()) {
                all.add(tuple[part]);
            }
        }
    }
    return all;
}

ValueSet ValueSet::members() const {
    if (is_anything_) {
        return anything();
    }
    ValueSet all = lists_.empty() ? ValueSet() : lists_[0];
    for (const ValueSet& members : domains_) {
        all.add(members);
    }
    for (std::vector<ValueSet> factors : tuples_) {
        std::ranges::transform(factors, factors.begin(), &ValueSet::members);
        all.add(tuples(std::move(factors)));
    }
    return all;
}

ValueSet ValueSet::covered() const {
    ValueSet all = *this;
    all.domains_.clear();
    for (std::vector<ValueSet>& tuple : all.tuples_) {
        std::ranges::transform(tuple, tuple.begin(), &ValueSet::covered);
    }
    std::ranges::transform(all.lists_, all.lists_.begin(), &ValueSet::covered);
    for (const ValueSet& members : domains_) {
        all.add(members.covered());
    }
    return all;
}

bool ValueSet::is_unknown() const {
    return is_anything_ || (!has_no_value_ && !numbers_ && truths_.empty() && symbols_.empty() &&
                            tuples_.empty() && lists_.empty());
}

Fit ValueSet::fit_of_scalars(const ValueSet& other) const {
    Fit best = std::min(fit_of(truths_, other.truths_), fit_of(symbols_, other.symbols_));
    if (numbers_ && other.numbers_) {
        const bool meet =
            numbers_->first <= other.numbers_->second && other.numbers_->first <= numbers_->second;
        best = std::min(best, meet ? Fit::agreeing : Fit::other_value);
    }
    return best;
}

Fit ValueSet::fit(const ValueSet& other) const {
    if (has_no_value_ || other.has_no_value_) {
        return has_no_value_ == other.has_no_value_ ? Fit::agreeing : Fit::other_kind;
    }
    if (is_unknown() || other.is_unknown() || (!lists_.empty() && !other.lists_.empty())) {
        return Fit::agreeing;
    }
    Fit best = fit_of_scalars(other);
    for (const std::vector<ValueSet>& mine : tuples_) {
        for (const std::vector<ValueSet>& theirs : other.tuples_) {
            best = std::min(best, fit_of(mine, theirs));
        }
    }
    // A message with nothing but its tag is not written as a tuple.
    for (const auto& [tagged, bare] : {std::pair(this, &other), std::pair(&other, this)}) {
        for (const std::vector<ValueSet>& tuple : tagged->tuples_) {
            if (tuple[0].fit_of_scalars(*bare) == Fit::other_value) {
                best = std::min(best, Fit::other_value);
            }
        }
    }
    return best;
}

Message ValueSet::description(const Terms& terms) const {
    // More would be a list to skip, not to read.
    constexpr std::size_t most_kinds = 8;
    if (is_unknown() || has_no_value_) {
        return has_no_value_ ? say(Say::no_value) : say(Say::any_value);
    }
    std::vector<Message> kinds;
    if (numbers_) {
        const auto [least, most] = *numbers_;
        kinds.push_back(least == most ? say(Say::verbatim, least)
                        : least == INT64_MIN || most == INT64_MAX
                            ? say(Say::a_number)
                            : say(Say::number_range, least, most));
    }
    for (const std::vector<Term>* values : {&truths_, &symbols_}) {
        for (const Term value : *values) {
            kinds.push_back(say(Say::verbatim, print(terms, value)));
        }
    }
    for (const std::vector<ValueSet>& tuple : tuples_) {
        std::vector<Message> parts;
        parts.reserve(tuple.size());
        for (const ValueSet& part : tuple) {
            parts.push_back(part.is_unknown() ? say(Say::any_part) : part.description(terms));
        }
        kinds.push_back(say(Say::tuple_of, tuple.size(), parts));
    }
    if (!lists_.empty()) {
        kinds.push_back(say(Say::a_list));
    }
    if (kinds.size() > most_kinds) {
        kinds.resize(most_kinds);
        kinds.back() = say(Say::other_values);
    }
    return say(Say::alternatives, kinds);
}

}  // namespace ccs

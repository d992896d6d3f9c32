#include "algebra/subterms.hpp"

namespace ccs {

std::pair<std::size_t, std::size_t> open_operands(const Terms& terms, Process process) {
    return Unfolder::can_unfold(terms.kind(process)) ? std::pair<std::size_t, std::size_t>()
                                                     : operand_range(terms, process);
}

Subterms::Subterms(Terms& terms, Process whole) : terms_(terms) {
    // More than fit on a screen.
    constexpr std::size_t most = 500;
    for (std::vector<Place> pending = {{whole, 0, 0}}; !pending.empty() && size() < most;) {
        const Process term = places_.emplace_back(pending.back()).term;
        pending.pop_back();
        for (auto [first, part] = open_operands(terms, term); part-- > first;) {
            pending.push_back({terms.operand(term, part), size() - 1, part});
        }
    }
}

Process Subterms::replaced(std::size_t number, Process term) const {
    for (; number != 0; number = places_[number].parent) {
        const Place& place = places_.at(number);
        term = terms_.with_part(places_[place.parent].term, place.part, term);
    }
    return term;
}

Process Subterms::highlighted() const {
    std::vector<Place> places = places_;
    for (std::size_t number = size() - 1; number > 0; --number) {
        const Place& place = places[number];
        Process& parent = places[place.parent].term;
        parent = terms_.with_part(parent, place.part, terms_.make({Kind::highlight}, {place.term}));
    }
    return Process(terms_.make({Kind::highlight}, {places[0].term}));
}

}  // namespace ccs

#pragma once

#include <utility>
#include <vector>

#include "kernel/laws.hpp"

namespace ccs {

/// The operands that laws are applied in: not those under a condition, or a binder other than an
/// input.
[[nodiscard]] std::pair<std::size_t, std::size_t> open_operands(const Terms& terms,
                                                                Process process);

/// The subterms of a process that can be pointed at, numbered from the outermost and from the left.
class Subterms {
public:
    Subterms(Terms& terms, Process whole);

    [[nodiscard]] std::size_t size() const { return places_.size(); }
    Process operator[](std::size_t number) const { return places_.at(number).term; }
    /// The whole, with another term in that place.
    [[nodiscard]] Process replaced(std::size_t number, Process term) const;
    /// The whole with each of them highlighted, so that the marks of its text are in their order.
    [[nodiscard]] Process highlighted() const;

private:
    struct Place {
        Process term;
        std::size_t parent;
        std::size_t part;
    };

    Terms& terms_;
    std::vector<Place> places_;
};

}  // namespace ccs

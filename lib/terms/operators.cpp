#include "terms/operators.hpp"

#include <algorithm>

namespace ccs {

const Operator& operator_of(Op op) {
    return *std::ranges::find(operators, op, &Operator::op);
}

const Operator* operator_spelled(std::string_view spelling) {
    const auto found = std::ranges::find(operators, spelling, &Operator::spelling);
    return found == operators.end() ? nullptr : &*found;
}

}  // namespace ccs

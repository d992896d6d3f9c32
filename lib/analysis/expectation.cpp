#include "analysis/expectation.hpp"

#include "equiv/relations.hpp"
#include "terms/operators.hpp"

namespace ccs {

namespace {

std::vector<std::string> value_keywords() {
    std::vector<std::string> words = {"true", "false", "Bool"};
    for (const Operator& each : operators) {
        if (each.is_function()) {
            words.emplace_back(each.spelling);
        }
    }
    return words;
}

}  // namespace

Expectation expectation_of(Say expected) {
    using enum NameKind;
    switch (expected) {
        case Say::expected_process:
            return {{process, channel}, {"tau", "if", "sum", "par", "let", "rec", "case"}, true};
        case Say::expected_action: return {{channel}, {"tau"}, true};
        case Say::expected_channel: return {{channel}};
        case Say::expected_restricted: return {{set, channel}};
        case Say::expected_value:
            return {{symbol, constant, type, function, constructor, variable}, value_keywords()};
        case Say::expected_pattern:
            return {{symbol, constant, type, constructor}, {"true", "false", "Bool"}};
        case Say::expected_formula:
            return {{prop},
                    {"tt", "ff", "not", "always", "eventually", "possibly", "min", "max", "forall",
                     "exists", "deadlock-free", "divergence-free", "fault-free", "terminated"}};
        case Say::expected_relation_name: return {{}, relation_names()};
        case Say::expected_fairness_kind: return {{}, {"weak", "strong"}};
        case Say::expected_fairness: return {{}, {"fairness"}};
        case Say::expected_then: return {{}, {"then"}};
        case Say::expected_else: return {{}, {"else"}};
        case Say::expected_in: return {{}, {"in"}};
        default: return {};
    }
}

}  // namespace ccs

#include "equiv/relations.hpp"

#include <algorithm>
#include <stdexcept>

#include "equiv/simulation.hpp"

namespace ccs {

std::span<const RelationInfo> all_relations() {
    using enum Relation;
    constexpr Observation steps = Observation::strong;
    constexpr Observation branches = Observation::branching;
    constexpr Observation weakly = Observation::weak;
    // clang-format off
    static const std::vector<RelationInfo> table = {
        // relation     name             sign  moves     div.   rooted reduction      preorder             implies
        {strong,        "strong",        "~",  steps,    false, false, strong,        nullptr,             {div_branching, congruence, sim, untimed_strong}},
        {div_branching, "div-branching", "",   branches, true,  false, div_branching, nullptr,             {branching, div_weak}},
        {branching,     "branching",     "",   branches, false, false, branching,     nullptr,             {weak}},
        {div_weak,      "div-weak",      "",   weakly,   true,  false, div_branching, nullptr,             {weak, failures_div, failures}},
        {congruence,    "congruence",    "==", weakly,   false, true,  congruence,    nullptr,             {weak}},
        {weak,          "weak",          "~~", weakly,   false, false, branching,     nullptr,             {weak_sim, untimed_weak}},
        {sim,           "sim",           "",   steps,    false, false, strong,        simulation,          {weak_sim, trace, untimed_sim}},
        {weak_sim,      "weak-sim",      "",   weakly,   false, false, branching,     simulation,          {weak_trace, untimed_weak_sim}},
        {trace,         "trace",         "",   steps,    false, false, strong,        trace_inclusion,     {weak_trace, untimed_trace}},
        {failures_div,  "failures-div",  "",   weakly,   true,  false, div_branching, failures_divergence, {}},
        {failures,      "failures",      "",   weakly,   true,  false, div_branching, stable_failures,     {weak_trace}},
        {weak_trace,    "weak-trace",    "",   weakly,   false, false, branching,     trace_inclusion,     {untimed_weak_trace}},

        {testing,       "testing",       "",   weakly,   true,  false, div_branching, may_and_must,        {may, must}, {}, false},
        {may,           "may",           "",   weakly,   false, false, branching,     trace_inclusion,     {},          {}, false},
        {must,          "must",          "",   weakly,   true,  false, div_branching, must_testing,        {},          {}, false},
        {pre,           "pre",           "",   weakly,   true,  false, div_branching, prebisimulation,     {},          {}, false},
        {diveq,         "diveq",         "",   weakly,   true,  false, div_branching, nullptr,             {},          {}, false},

        {untimed_strong,     "untimed-strong",     "", steps,  false, false, strong,    nullptr,         {untimed_weak, untimed_sim},       strong},
        {untimed_weak,       "untimed-weak",       "", weakly, false, false, branching, nullptr,         {untimed_weak_sim},                weak},
        {untimed_sim,        "untimed-sim",        "", steps,  false, false, strong,    simulation,      {untimed_weak_sim, untimed_trace}, sim},
        {untimed_weak_sim,   "untimed-weak-sim",   "", weakly, false, false, branching, simulation,      {untimed_weak_trace},              weak_sim},
        {untimed_trace,      "untimed-trace",      "", steps,  false, false, strong,    trace_inclusion, {untimed_weak_trace},              trace},
        {untimed_weak_trace, "untimed-weak-trace", "", weakly, false, false, branching, trace_inclusion, {},                                weak_trace},
    };
    // clang-format on
    return table;
}

const RelationInfo& info_of(Relation relation) {
    const std::span<const RelationInfo> table = all_relations();
    const auto found = std::ranges::find(table, relation, &RelationInfo::relation);
    if (found == table.end()) {
        throw std::out_of_range("there is no such relation");
    }
    return *found;
}

std::string_view name_of(Relation relation) {
    return info_of(relation).name;
}

std::optional<Relation> relation_named(std::string_view name) {
    const auto found = std::ranges::find(all_relations(), name, &RelationInfo::name);
    return found == all_relations().end() ? std::nullopt : std::optional(found->relation);
}

std::string relation_query(const std::string& left, Relation relation, const std::string& right) {
    return left + (is_preorder(relation) ? " <=[" : " ~[") + std::string(name_of(relation)) + "] " +
           right;
}

std::vector<std::string> relation_names(bool with_preorders) {
    std::vector<std::string> names;
    for (const RelationInfo& info : all_relations()) {
        if (with_preorders || !is_preorder(info.relation)) {
            names.emplace_back(info.name);
        }
    }
    return names;
}

}  // namespace ccs

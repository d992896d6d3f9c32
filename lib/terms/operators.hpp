#pragma once

#include <array>
#include <string_view>

#include "terms/term.hpp"

namespace ccs {

/// How tightly a form of expression binds, weakest first.
enum class Level : std::uint8_t {
    open_ended,
    disjunction,
    conjunction,
    negation,
    comparison,
    addition,
    multiplication,
    minus,
    atom,
};

struct Operator {
    Op op;
    std::string_view spelling;
    Level level;
    std::size_t operands;

    /// Whether it is a built-in function, which is applied by its name.
    [[nodiscard]] bool is_function() const {
        return level == Level::atom && op != Op::index && op != Op::slice;
    }
};

inline constexpr auto operators = std::to_array<Operator>({
    {Op::logical_or, "or", Level::disjunction, 2},
    {Op::logical_and, "and", Level::conjunction, 2},
    {Op::logical_not, "not", Level::negation, 1},
    {Op::equal, "==", Level::comparison, 2},
    {Op::unequal, "!=", Level::comparison, 2},
    {Op::less, "<", Level::comparison, 2},
    {Op::at_most, "<=", Level::comparison, 2},
    {Op::greater, ">", Level::comparison, 2},
    {Op::at_least, ">=", Level::comparison, 2},
    {Op::member_of, "in", Level::comparison, 2},
    {Op::add, "+", Level::addition, 2},
    {Op::subtract, "-", Level::addition, 2},
    {Op::concatenate, "++", Level::addition, 2},
    {Op::join, "^", Level::addition, 2},
    {Op::multiply, "*", Level::multiplication, 2},
    {Op::divide, "/", Level::multiplication, 2},
    {Op::remainder, "%", Level::multiplication, 2},
    {Op::negate, "-", Level::minus, 1},
    {Op::index, "[]", Level::atom, 2},
    {Op::slice, "[..]", Level::atom, 3},
    {Op::unmatched, "case {}", Level::open_ended, 1},
    {Op::minimum, "min", Level::atom, 2},
    {Op::maximum, "max", Level::atom, 2},
    {Op::absolute, "abs", Level::atom, 1},
    {Op::length, "len", Level::atom, 1},
    {Op::head, "head", Level::atom, 1},
    {Op::tail, "tail", Level::atom, 1},
    {Op::update, "update", Level::atom, 3},
});

[[nodiscard]] const Operator& operator_of(Op op);
/// The first operator with this spelling, or null.
[[nodiscard]] const Operator* operator_spelled(std::string_view spelling);

}  // namespace ccs

#pragma once

#include <string>
#include <vector>

#include "support/random.hpp"

// Small programs as trees of their own, which share no code with the parser or the compiler.

namespace ccs::test {

/// `op` is a number, a name, `a` for a cell of that array, an operator, `wrap` for a sum modulo 3,
/// `max` for the greatest cell, or `all` for a test of each cell against an operand.
struct Expression {
    std::string op;
    std::vector<Expression> operands = {};
};

/// `kind` is mostly the keyword. A guarded command has a block for each expression.
struct Instruction {
    std::string kind;
    /// Of a semaphore, a procedure, a channel or a label.
    std::string name = {};
    std::vector<Expression> expressions = {};
    std::vector<std::vector<Instruction>> blocks = {};
    /// The label that is asked about, and one that must make no difference.
    std::string label = {};
    std::string other_label = {};
};
using Block = std::vector<Instruction>;

/// It has the shared `x`, `y`, `a[0..1]` and the safe `z`, all in 0..2; the semaphores `s`, `b` and
/// `q`, plain, binary and fifo; a procedure `f(n, var r)` with a local `t`; a monitor `M` with the
/// variable `m`, the condition `c` and the procedures `g` and `h`; and processes with a local `j`.
struct RandomProgram {
    bool is_atomic = false;
    bool is_mesa = false;
    bool starts_anywhere = false;
    Block f = {};
    Block g = {};
    Block h = {};
    std::vector<Block> processes = {};

    [[nodiscard]] std::string text() const;
};

RandomProgram random_program(Random& random);

}  // namespace ccs::test

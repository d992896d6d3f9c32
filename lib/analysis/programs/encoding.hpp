#pragma once

#include "analysis/programs/definer.hpp"
#include "analysis/programs/flow.hpp"

namespace ccs::programs {

struct Monitor {
    const Syntax& syntax;
    std::string tag;
    bool is_mesa;
    /// How many its conditions have, all together.
    Term queues;
    std::map<std::string_view, Variable*> variables = {};
    std::map<std::string_view, const Syntax*> procedures = {};

    [[nodiscard]] std::string name() const { return std::string(syntax[0].text()); }
};

/// A step that has several shared variables, or one twice. They will all be in one store.
struct AtomicStep {
    Point point;
    VariableSet reads = {};
    VariableSet writes = {};
    /// If it only reads and has no choice, it takes a snapshot, and the rest is local work.
    /// Otherwise its store does the work, which ends at one of these nodes.
    bool is_snapshot = true;
    std::vector<Point> exits = {};
};

/// A `process` of a program, for all the values of its parameters.
struct Thread {
    const Syntax& syntax;
    Flow flow;
    std::vector<const Variable*> parameters = {};
    /// Its number among all the processes, from 1.
    Term place = no_term;
    /// The number of its branch, if the program has a `cobegin`.
    const Variable* branch = nullptr;
    std::deque<AtomicStep> atomic_steps = {};
    /// The locals that start at every value.
    std::vector<const Variable*> chosen = {};
    std::shared_ptr<Names> labels = std::make_shared<Names>();
    /// For each stack, the labels round each of its call sites.
    std::map<Name, std::vector<Names>> stacks = {};

    [[nodiscard]] std::string name() const { return std::string(syntax[0].text()); }
};

/// A program on its way to CCS: a flow for each process, and what they share.
struct Encoding {
    explicit Encoding(Program& owner) : program(owner), variables(owner.terms), definer(owner) {}

    /// The number by which a process, or this branch of it, stands in a queue.
    Term identity(const Thread& thread, Term branch = no_term) {
        if (thread.branch == nullptr) {
            return thread.place;
        }
        Maker make(program.evaluator);
        branch = branch == no_term ? make.value_of(*thread.branch) : branch;
        return make.plus(make.operation(Op::multiply, {branch, population}), thread.place);
    }

    Program& program;
    Variables variables;
    Definer definer;
    /// For the channels that belong to no variable.
    std::string tag = {};
    std::vector<const Variable*> parameters = {};
    std::deque<Monitor> monitors = {};
    std::deque<Thread> threads = {};
    /// How many processes there are.
    Term population = no_term;
    /// The variables that regions are on: as a whole, or cell by cell.
    VariableSet regions = {};
    VariableSet cell_regions = {};
};

}  // namespace ccs::programs

#pragma once

#include "analysis/programs/encoding.hpp"
#include "analysis/programs/patterns.hpp"

namespace ccs::programs {

/// The components that hold a program's variables and queues. A variable, or a cell of an array,
/// has one of its own, unless an atomic step needs it together with others.
class Stores {
public:
    /// One component for several variables.
    struct Group {
        VariableSet members;
        std::string tag;
        /// The program's parameters, then the members.
        std::vector<const Variable*> parameters = {};
        Definition* definition = nullptr;
        /// What it does for the atomic steps that write.
        std::vector<Term> summands = {};
    };

    explicit Stores(Encoding& encoding);

    [[nodiscard]] Group& group_of(const AtomicStep& step);
    /// The call of its definition, with its own parameters for arguments.
    Term call_of(const Group& group) {
        return out_.definer.use(*group.definition, group.parameters);
    }

    /// Defines them all, once the processes have added what they need.
    std::vector<Term> components();

    /// The action by which a component takes its turn in the start. There are `count` more turns,
    /// and it has the one at `position` among them.
    Term turn(Term position, Term count);
    /// The component that gives those turns. There must be some.
    Term starter();
    [[nodiscard]] bool has_turns() const { return turns_ != no_term; }

private:
    void gather(const AtomicStep& step);
    /// Defines the processes of a pattern as this part, and gives the call of the first.
    Term instantiate(const Pattern& pattern, const std::string& tag, Part part, bool is_indexed,
                     std::vector<Term> arguments);
    [[nodiscard]] Term parameter(std::string_view name) {
        return terms_.variable(terms_.intern(name));
    }
    Term of_variable(const Variable& variable);
    Term of_group(Group& group);
    void add_accesses(Group& group, const Variable& member);
    /// The same for each cell, if there are indices.
    Term for_each_cell(Term indices, Term process);

    Encoding& out_;
    Terms& terms_;
    Maker make_;
    std::deque<Group> groups_;
    Term turns_ = no_term;
};

}  // namespace ccs::programs

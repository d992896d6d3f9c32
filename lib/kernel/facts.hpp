#pragma once

#include <array>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "kernel/forms.hpp"

namespace ccs {

/// The equations that a proof has established so far, and those that definitions give.
class Facts {
public:
    Facts(Program& program, Forms& forms) : program_(program), forms_(forms) {}

    void add(Process left, Process right, Relation relation);
    /// Notes a name that the proof gives to a term.
    void add_name(Name name) { names_.insert(name); }
    [[nodiscard]] bool is_own_name(Process process) const;

    /// The other side of each equation with this side that is at least as fine as `relation`,
    /// oldest first. A definition is the oldest.
    std::vector<Process> equal_to(Process process, Relation relation);
    /// Whether a row of such equations leads from one to the other.
    bool relates(Process left, Process right, Relation relation);
    /// What a name or a `rec` stands for, if that has no fault.
    std::optional<Process> definition(Process process);

private:
    void join(Process left, Process right, Relation relation);
    Term root(Process process, Relation relation);

    Program& program_;
    Forms& forms_;
    std::unordered_set<Name> names_;
    /// By the key of one side's ground form.
    std::unordered_map<Term, std::vector<std::pair<Process, Relation>>> sides_;
    /// For each relation, a forest of those keys whose trees are its classes.
    std::array<std::unordered_map<Term, Term>, proved_relations.size()> parents_;
};

}  // namespace ccs

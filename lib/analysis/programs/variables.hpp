#pragma once

#include <algorithm>
#include <deque>
#include <set>
#include <unordered_map>

#include "terms/term.hpp"

namespace ccs::programs {

struct Monitor;

/// A variable of a program, or one that its encoding needs.
struct Variable {
    enum class Kind : std::uint8_t {
        /// A parameter of the program or of a process.
        constant,
        local,
        shared,
        safe,
        semaphore,
        condition,
    };

    Kind kind;
    /// As a formula writes it. Empty for a value that is only held for a moment.
    std::string name;
    /// What terms call it. Within an atomic step a shared one is held under this name too.
    Name id;
    /// How many were made before it.
    std::size_t number;
    Span span = {};
    /// `no_term` if any value will do, and if it is no array.
    Term domain = no_term;
    Term indices = no_term;
    /// In terms of `Variables::index`, or `no_term` for every value. A local's is only what it has
    /// if it is seen before it is set.
    Term initial = no_term;
    /// For the copy that a recursive procedure has of a `var` argument: the variable that was first
    /// passed.
    const Variable* original = nullptr;
    /// It has what was read, or is to be written, in the middle of a statement.
    bool is_register = false;
    /// Only its `for` changes it.
    bool is_counter = false;
    bool is_channel = false;
    bool is_binary = false;
    bool is_fifo = false;
    /// For a condition: whose it is, and the number of its first queue.
    const Monitor* monitor = nullptr;
    Term first_queue = no_term;
    /// What the names of its channels end in.
    std::string tag = {};
    /// In a scenario: without its monitor or its process, unless another variable has that name
    /// too.
    std::string shown = {};

    [[nodiscard]] bool is_array() const { return indices != no_term; }
    [[nodiscard]] bool is_shared() const { return kind == Kind::shared || kind == Kind::safe; }
    [[nodiscard]] bool is_waitable() const {
        return kind == Kind::semaphore || kind == Kind::condition;
    }
};

/// A variable, a whole array, or one cell.
struct Place {
    Variable* variable = nullptr;
    Term index = no_term;

    [[nodiscard]] bool is_whole_array() const { return variable->is_array() && index == no_term; }
};

struct InOrder {
    bool operator()(const Variable* one, const Variable* other) const {
        return one->number < other->number;
    }
};
using VariableSet = std::set<Variable*, InOrder>;

class Variables {
public:
    explicit Variables(Terms& terms) : terms_(terms) { add(Variable::Kind::local, index(), ""); }

    /// `stem` is what it is to be called in the printed encoding.
    Variable& add(Variable::Kind kind, std::string_view stem, std::string name = {}) {
        return add(kind, terms_.intern(std::string(stem) + "#v" + std::to_string(all_.size())),
                   std::move(name));
    }
    Variable& add(Variable::Kind kind, Name id, std::string name) {
        Variable& added = all_.emplace_back(Variable{kind, std::move(name), id, all_.size()});
        added.shown = added.name.substr(added.name.find('.') + 1);
        return *(by_id_[id] = &added);
    }
    Variable& temporary(std::string_view stem, Term domain = no_term) {
        Variable& added = add(Variable::Kind::local, stem);
        added.domain = domain;
        return added;
    }

    Variable& add_register(std::string_view stem, Term domain = no_term) {
        Variable& added = temporary(stem, domain);
        added.is_register = true;
        return added;
    }

    /// Null for a name that an expression binds.
    [[nodiscard]] Variable* find(Name id) const {
        const auto found = by_id_.find(id);
        return found == by_id_.end() ? nullptr : found->second;
    }
    [[nodiscard]] std::deque<Variable>& all() { return all_; }
    /// Those of these names, in the order in which they were made.
    [[nodiscard]] std::vector<const Variable*> named(const std::set<Name>& names) const {
        std::vector<const Variable*> found;
        std::ranges::transform(names, std::back_inserter(found),
                               [&](Name name) { return by_id_.at(name); });
        std::ranges::sort(found, InOrder());
        return found;
    }
    /// It stands for the index of a cell.
    [[nodiscard]] Name index() const { return terms_.intern("k#"); }

private:
    Terms& terms_;
    std::deque<Variable> all_;
    std::unordered_map<Name, Variable*> by_id_;
};

}  // namespace ccs::programs

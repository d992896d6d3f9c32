#pragma once

#include <algorithm>
#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

#include "syntax/tree.hpp"
#include "terms/term.hpp"

namespace ccs {

/// What a variable or a parameter stands for.
enum class Sort : std::uint8_t {
    value,
    channel,
    process,
    channel_set,
    formula,
    /// A set of actions, as the Workbench's props take.
    modality,
};

struct Parameter {
    Name name;
    Sort sort;
    /// A binder with the domain that its value must be in, or `no_term`. The domain may use the
    /// other parameters.
    Term domain = no_term;
};

struct Definition {
    Syntax statement;
    /// What terms call it. It differs from `name()` for a module's definition whose name the user
    /// has taken.
    Name id;
    std::vector<Parameter> parameters;
    /// `no_term` until the definition has been resolved.
    Term body = no_term;
    bool requested = false;
    /// Its prefixes on channels with values or indices, and where their actions stand.
    std::vector<std::pair<Term, Span>> prefixes = {};

    /// It is part of the encoding of a program.
    bool is_generated = false;

    [[nodiscard]] Form form() const { return statement.form; }
    [[nodiscard]] const Span& span() const { return statement[0].span; }
    [[nodiscard]] const Source& source() const { return *span().source; }
    [[nodiscard]] std::string_view name() const { return statement[0].text(); }
    /// Whether it is a process that is marked as a proper end.
    [[nodiscard]] bool is_end() const { return statement.text().starts_with("end"); }
};

/// The definitions of a model, by their form and their name.
class Definitions {
public:
    Definition& add(Name name, const Syntax& statement) {
        Definition& added = all_.emplace_back(Definition{statement, name, {}});
        index_[key(statement.form, name)] = &added;
        return added;
    }
    void remove_last() {
        index_.erase(key(all_.back().form(), all_.back().id));
        all_.pop_back();
    }
    [[nodiscard]] Definition* find(Form form, Name name) const {
        const auto found = index_.find(key(form, name));
        return found == index_.end() ? nullptr : found->second;
    }
    /// A module's definition, by the name that it has in the module.
    [[nodiscard]] Definition* find_in_modules(Form form, Name name) const {
        const auto found = in_modules_.find(key(form, name));
        return found == in_modules_.end() ? nullptr : found->second;
    }
    void add_to_modules(Name name, Definition& definition) {
        in_modules_[key(definition.form(), name)] = &definition;
    }
    [[nodiscard]] bool has_ends() const { return std::ranges::any_of(all_, &Definition::is_end); }
    [[nodiscard]] std::deque<Definition>& all() { return all_; }
    [[nodiscard]] std::vector<std::string> names(Form form) const {
        std::vector<std::string> result;
        for (const Definition& definition : all_) {
            if (definition.form() == form && !definition.is_generated) {
                result.emplace_back(definition.name());
            }
        }
        return result;
    }

private:
    static std::uint64_t key(Form form, Name name) {
        return pack(static_cast<std::uint32_t>(form), name);
    }

    std::deque<Definition> all_;
    std::unordered_map<std::uint64_t, Definition*> index_;
    std::unordered_map<std::uint64_t, Definition*> in_modules_;
};

}  // namespace ccs

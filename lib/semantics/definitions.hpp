#pragma once

#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

#include "semantics/term.hpp"
#include "syntax/tree.hpp"

namespace ccs {

/// What a variable or a parameter stands for.
enum class Sort : std::uint8_t { value, channel, process, formula };

struct Parameter {
    Name name;
    Sort sort;
};

struct Definition {
    Syntax statement;
    std::vector<Parameter> parameters;
    /// `no_term` until the definition has been resolved.
    Term body = no_term;
    bool requested = false;

    [[nodiscard]] Form form() const { return statement.form; }
    [[nodiscard]] const Place& place() const { return statement[0].place; }
    [[nodiscard]] std::string_view name() const { return statement[0].text(); }
};

/// The definitions of a model, by their form and their name.
class Definitions {
public:
    Definition& add(Name name, const Syntax& statement) {
        Definition& added = all_.emplace_back(Definition{statement, {}});
        index_[key(statement.form, name)] = &added;
        return added;
    }
    [[nodiscard]] Definition* find(Form form, Name name) const {
        const auto found = index_.find(key(form, name));
        return found == index_.end() ? nullptr : found->second;
    }
    [[nodiscard]] std::deque<Definition>& all() { return all_; }
    [[nodiscard]] std::vector<std::string> names(Form form) const {
        std::vector<std::string> result;
        for (const Definition& definition : all_) {
            if (definition.form() == form) {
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
};

}  // namespace ccs

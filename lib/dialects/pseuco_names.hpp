#pragma once

#include <map>
#include <set>
#include <string>

#include "syntax/document.hpp"

namespace ccs {

/// What a file of pseuCo leaves to be inferred: which parameters are channels, which channels have
/// actions both with and without a direction, and which definitions run before a `;`.
///
/// A name that is passed for a parameter is put in one class with it, and what is found out about
/// one holds for the class.
class PseucoNames {
public:
    PseucoNames(const Syntax& file, Budget& budget);

    /// Takes in a further term, which is in no definition.
    void add(const Syntax& process) { visit(process, nullptr); }

    /// Null if none has that name and that many parameters.
    [[nodiscard]] const Syntax* callee_of(const Syntax& call) const;
    [[nodiscard]] bool is_defined(std::string_view name) const {
        return definitions_.contains(name);
    }
    [[nodiscard]] static bool is_parameter(const Syntax* owner, std::string_view name);
    [[nodiscard]] bool is_channel(const Syntax* owner, std::string_view name) const;
    [[nodiscard]] bool has_direction(const Syntax* owner, std::string_view name) const;
    /// There a prefix without a process ends in `1`, and elsewhere in `0`.
    [[nodiscard]] bool is_followed(const Syntax* definition) const {
        return followed_.contains(definition);
    }
    /// All that are not parameters.
    [[nodiscard]] std::set<std::string_view> channels() const;

private:
    /// A parameter, or with no definition a channel.
    using Key = std::pair<const Syntax*, std::string_view>;
    struct Class {
        std::size_t parent;
        bool is_channel = false;
        bool is_value = false;
        bool has_direction = false;
    };

    [[nodiscard]] static Key key_of(const Syntax* owner, std::string_view name) {
        return {is_parameter(owner, name) ? owner : nullptr, name};
    }
    [[nodiscard]] std::size_t root(std::size_t node) const;
    [[nodiscard]] const Class* find(const Syntax* owner, std::string_view name) const;
    Class& class_of(const Syntax* owner, std::string_view name);
    void visit(const Syntax& node, const Syntax* owner);
    void visit_call(const Syntax& call, const Syntax* owner);
    void mark_followed(const Syntax& process);

    Budget* budget_;
    std::map<std::string_view, const Syntax*> definitions_;
    std::map<Key, std::size_t> numbers_;
    std::vector<Class> classes_;
    /// The variables of the inputs that the visit is under.
    std::vector<std::string_view> received_;
    std::set<const Syntax*> followed_;
};

}  // namespace ccs

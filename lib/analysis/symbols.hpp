#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "analysis/programs/outline.hpp"
#include "syntax/tree.hpp"
#include "terms/term.hpp"

namespace ccs {

using SymbolNames = std::set<std::string, std::less<>>;

/// The lower-case names that stand in braces, where no variable of that name is in scope.
[[nodiscard]] std::vector<Syntax> symbols_declared_in(const Syntax& text,
                                                      const programs::Outline& outline = {});

/// What stands in the braces of a type and looks like a call, as `data(Seq, Bit)` does.
[[nodiscard]] std::vector<Syntax> applications_listed_in(const Syntax& type);

/// The symbols of a model, and who declares them.
///
/// Those that its definitions declare turn a name in a pattern into a match. One that only an
/// assert declares does so in that assert alone, so that no assert changes what another text means.
/// It can still be used as a value anywhere, since there the name could mean nothing else.
class Symbols {
public:
    explicit Symbols(Terms& terms) : terms_(terms) {}

    struct Declaration {
        Span span;
        /// The type or constant that has it, or else the statement in whose body it stands.
        Syntax statement;

        [[nodiscard]] bool is_explicit() const {
            return statement.form == Form::type_definition ||
                   statement.form == Form::constant_definition;
        }
    };

    /// Makes it a symbol of the whole model.
    void declare(const Syntax& name, const Syntax& statement);
    /// Makes it a value only.
    void allow(const Syntax& name);

    /// Where it is declared for the whole model. Empty if it is not.
    [[nodiscard]] std::span<const Declaration> declarations(std::string_view name) const;
    [[nodiscard]] bool has(std::string_view name) const { return of_model_.contains(name); }
    /// Where it is declared as a value only, or null.
    [[nodiscard]] const Span* allowance(std::string_view name) const;
    /// Makes the name of such an application a constructor, where no function has that name.
    void declare_constructor(const Syntax& application) {
        constructors_[std::string(application[0].text())].push_back(application);
    }
    [[nodiscard]] const auto& constructors() const { return constructors_; }
    /// Where it is declared as one.
    [[nodiscard]] std::span<const Syntax> constructions(std::string_view name) const;
    /// The symbols of the whole model, sorted.
    [[nodiscard]] std::vector<std::string> names() const;

private:
    Terms& terms_;
    std::map<std::string, std::vector<Declaration>, std::less<>> of_model_;
    std::map<std::string, Span, std::less<>> allowed_;
    std::map<std::string, std::vector<Syntax>, std::less<>> constructors_;
};

}  // namespace ccs

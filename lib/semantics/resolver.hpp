#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "semantics/program.hpp"

namespace ccs {

/// Turns syntax into terms: looks up every name, counts arguments, and works out what is
/// constant. The program's `finish` must be called before a term from it is run.
class Resolver {
public:
    explicit Resolver(Program& program) : program_(program), terms_(program.terms) {}

    Term process(const Syntax& syntax);
    Term expression(const Syntax& syntax);
    Term formula(const Syntax& syntax);
    Term labels(const Syntax& syntax);

    /// Fills in the parameters and the body of a definition.
    void define(Definition& definition, const Syntax& body);

    /// Lets a variable stand for a value, or a tuple of variables for its parts.
    void take_apart(const Syntax& variables, Term value);
    /// Lets a name stand for a term in all that is resolved from now on.
    void alias(std::string_view name, Sort sort, Term term);

private:
    struct Meaning {
        Sort sort;
        Term term;
    };

    /// Forgets, when it ends, the names that were bound while it lived.
    class Block {
    public:
        explicit Block(Resolver& resolver) : resolver_(resolver), outer_(resolver.bound_.size()) {}
        Block(const Block&) = delete;
        Block& operator=(const Block&) = delete;
        ~Block();

    private:
        Resolver& resolver_;
        std::size_t outer_;
    };

    // Names.
    Name bind(std::string_view name, Sort sort, bool apart_from_outer = false);
    [[nodiscard]] Term local(std::string_view name, Sort sort) const;
    Definition* find(Form form, const Syntax& name);
    [[noreturn]] void undefined(const Syntax& name, Form wanted, Sort sort);
    std::vector<Term> arguments(const Definition& callee, const Syntax& call);
    Syntax reread(Goal goal, const Syntax& syntax);
    PlaceId here(const Syntax& syntax) { return terms_.remember(syntax.place); }

    // Expressions and patterns.
    Term folded(const Head& head, std::span<const Term> parts);
    std::vector<Term> expressions(std::span<const Syntax> syntax);
    Term number(const Syntax& syntax);
    Term named_value(const Syntax& name);
    Term operations(const Syntax& syntax);
    Term application(const Syntax& syntax);
    Name bind_ranging(const Syntax& variables, bool apart_from_outer);
    Term comprehension(const Syntax& syntax, const Syntax& generator, const Syntax* condition,
                       const Syntax& value);
    Term conditional(const Syntax& syntax, Term (Resolver::*branch)(const Syntax&));
    Term over_domain(Head head, const Syntax& syntax, Term (Resolver::*body)(const Syntax&));
    Term pattern(const Syntax& syntax, std::vector<std::pair<Syntax, Name>>& variables);
    Term binder(const Syntax& name, Term domain, std::vector<std::pair<Syntax, Name>>& variables);
    Name unused_name(std::string_view name, bool apart_from_outer);

    // Processes.
    Term channel(const Syntax& syntax);
    Term channel_argument(const Syntax& syntax);
    Term action(const Syntax& syntax);
    Term prefixed(const Syntax& syntax);
    Term scope(const Syntax& syntax);
    Term channel_set(const Syntax& syntax, Name name);
    Term named_set(const Syntax& name);
    Term call(const Syntax& syntax);
    Term recursion(const Syntax& syntax);

    // Formulas.
    Term label(const Syntax& syntax);
    Term prop_call(const Syntax& syntax);
    Term fixpoint(Kind kind, const Syntax& syntax);
    Term let(const Syntax& syntax);

    Program& program_;
    Terms& terms_;
    std::unordered_map<std::string_view, std::vector<Meaning>> meanings_;
    std::vector<std::string_view> bound_;
    /// The name in the text that each variable was made for.
    std::unordered_map<Name, std::string_view> written_as_;
    bool in_formula_ = false;
};

/// Something that another tool has and we do not. The answer to a query that needs it is unknown.
[[nodiscard]] LimitReached no_counterpart(const Place& place, std::string_view what);

[[nodiscard]] Error defined_twice(const Syntax& statement, const Definition& first);

}  // namespace ccs

#pragma once

#include <functional>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "analysis/program.hpp"
#include "terms/cases.hpp"

namespace ccs {

/// Turns syntax into terms: looks up every name, counts arguments, and works out what is
/// constant. The program's `finish` must be called before a term from it is run.
class Resolver {
public:
    enum class Origin : std::uint8_t { written, printed };

    explicit Resolver(Program& program) : program_(program), terms_(program.terms) {}
    /// For a query or a process, whose symbols are its own.
    Resolver(Program& program, const Syntax& text, Origin origin = Origin::written);
    /// Takes the symbols of a further text as its own.
    void declare_symbols(const Syntax& text);

    Process process(const Syntax& syntax) {
        return Process(or_else(Terms::nil, &Resolver::process_of, syntax));
    }
    Term expression(const Syntax& syntax);
    Formula formula(const Syntax& syntax) {
        return Formula(or_else(Terms::true_value, &Resolver::formula_of, syntax));
    }
    Formula labels(const Syntax& syntax);

    /// Stands in for an expression with a mistake. Nothing that has it is worked out.
    Term unknown_value() { return terms_.variable(terms_.intern("?")); }

    /// Fills in the parameters and the body of a definition.
    void define(Definition& definition, const Syntax& body);

    /// Lets a variable stand for a value, or a tuple of variables for its parts.
    void take_apart(const Syntax& variables, Term value);
    /// Lets a name stand for a term in all that is resolved from now on.
    void alias(std::string_view name, Sort sort, Term term);

    /// Resolves a part of whichever sort the whole is.
    using Part = Term (Resolver::*)(const Syntax&);
    /// The meaning of a name, a selection or an application that speaks of a program's variables,
    /// or else `no_term`.
    using Lookup = std::function<Term(const Syntax&)>;
    /// The lookup comes after the variables that are bound, and before all else.
    Term with_lookup(Lookup lookup, Part resolve, const Syntax& syntax);
    /// The variables of its pattern are bound only in its condition.
    Term lone_action(const Syntax& syntax);
    /// Whether it is a constant, a type or a symbol.
    [[nodiscard]] bool has_value_named(const Syntax& name);
    [[nodiscard]] bool has_function_named(const Syntax& name);
    /// `maximum` or `minimum` if it applies one of these to a single list, and otherwise `none`.
    [[nodiscard]] Op extreme_in(const Syntax& application);

private:
    struct Meaning {
        Sort sort;
        Term term;
        std::string_view declared;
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

    /// If the program gathers its mistakes, a part that has one is replaced by `stand_in`.
    Term or_else(Term stand_in, Part resolve, const Syntax& syntax) {
        // GCC 12 can lose the old value of a variable whose assignment throws, so none is relied
        // on.
        Term term;
        return program_.attempt([&] { term = (this->*resolve)(syntax); }, definition_) ? term
                                                                                       : stand_in;
    }
    Term process_of(const Syntax& syntax);
    Term expression_of(const Syntax& syntax);
    Term formula_of(const Syntax& syntax);

    // Names.
    Name bind(std::string_view name, Sort sort, bool apart_from_outer = false);
    [[nodiscard]] const Meaning* meaning_of(std::string_view name, Sort sort) const;
    [[nodiscard]] Term local(std::string_view name, Sort sort) const;
    /// The same for a name that is used here.
    [[nodiscard]] Term use_local(const Syntax& name, Sort sort) const;
    Definition* find(Form form, const Syntax& name);
    [[nodiscard]] bool is_symbol(const Syntax& name) const;
    Term symbol(const Syntax& name);
    [[noreturn]] void undefined(const Syntax& name, Form wanted, Sort sort);
    std::vector<Term> arguments(const Definition& callee, const Syntax& call);
    Term argument(std::optional<Sort> sort, const Syntax& syntax);
    Term set_argument(const Syntax& syntax);
    void bind_parameters(Definition& definition);
    Process named_recursion(const Definition& definition, Process body);
    Syntax reread(Goal goal, const Syntax& syntax);
    SpanId here(const Syntax& syntax) { return terms_.remember(syntax.span); }

    // Expressions.
    Term folded(const Head& head, std::span<const Term> parts) {
        return program_.evaluator.fold(head, parts);
    }
    std::vector<Term> expressions(std::span<const Syntax> syntax);
    [[nodiscard]] bool is_surely_domain(Term expression) const {
        return terms_.is_domain(expression) || terms_.kind(expression) == Kind::list;
    }
    Term number(const Syntax& syntax);
    Term named_value(const Syntax& name);
    Term operations(const Syntax& syntax);
    Term application(const Syntax& syntax);
    Term slice(Term list, const Syntax& ends, SpanId span);
    /// The symbol of an application's constructor, or `no_term` if its name is none.
    Term constructor(const Syntax& application);
    /// Binds the variables of a sum, a quantifier or a comprehension, and gives its parts so far.
    std::vector<Term> bind_ranging(Head& head, const Syntax& ranging, bool apart_from_outer);
    Term binders(const Syntax& variables, bool apart_from_outer);
    Term comprehension(const Syntax& syntax, const Syntax& generator, const Syntax* condition,
                       const Syntax& value);

    Term any_process(const Syntax& syntax) { return process(syntax); }
    Term branch(const Syntax& syntax) { return marked(process(syntax), syntax.span); }
    Term any_formula(const Syntax& syntax) { return formula(syntax); }
    Term conditional(const Syntax& syntax, Part branch);
    Term over_domain(Head head, const Syntax& syntax, Part body);

    // Patterns.
    /// Resolves a pattern and binds its variables. `channel` is where its values come from.
    Term bind_pattern(const Syntax& syntax, std::string_view channel);
    /// Looks over the untyped variables from the `first` on, whose scope has ended.
    void lint_variables(std::size_t first, std::initializer_list<Term> scope);
    Term cases(const Syntax& syntax, Part body);
    Arm arm(const Syntax& syntax, Term value, Part body);
    Term pattern(const Syntax& syntax, std::vector<Syntax>& variables);
    Term binder(const Syntax& name, Term domain, std::vector<Syntax>& variables);

    // Processes.
    Term channel(const Syntax& syntax);
    Term channel_argument(const Syntax& syntax);
    Term action(const Syntax& syntax);
    void lint_variable_as_action(const Syntax& action, Term channel);
    [[nodiscard]] bool is_termination(Name channel) const {
        const Action action = program_.calculus.termination;
        return action != no_action && terms_.name(terms_.part(action, 0)) == channel;
    }
    Term quoted_action(const Syntax& name, bool has_bar);
    Term input_pattern(const Syntax& input);
    /// An expression for a number of ticks.
    Term ticks(const Syntax& syntax);
    Term sequence(const Syntax& syntax);
    Term prefixed(const Syntax& syntax);
    Process marked(Process process, const Span& span);
    Term composition(const Syntax& syntax);
    Term postfixed(const Syntax& syntax);
    Term renamings(const Syntax& syntax);
    [[nodiscard]] bool has_parameter_in(const Definition& definition) const;
    Term scope(const Syntax& syntax);
    Term channel_set(const Syntax& syntax, Name name);
    Term named_set(const Syntax& name);
    Term call(const Syntax& syntax);
    Term recursion(const Syntax& syntax);

    // Conditions on the states of programs.
    Term state_name(const Syntax& syntax);
    Term position_test(const Syntax& application);
    /// The name of a process, and its arguments.
    std::pair<std::string_view, std::vector<Term>> instance(const Syntax& syntax,
                                                            bool may_be_family);
    Term probe(const std::string& name, Op op, std::span<const Term> key, const Syntax& syntax);
    Term connective(const Syntax& syntax);

    // Formulas.
    Term label(const Syntax& syntax);
    /// An index or a value in an action, where `_` stands for any if the action is a formula's.
    Term label_value(const Syntax& syntax);
    Term modality(const Syntax& syntax);
    Term modality_part(const Syntax& syntax);
    Term workbench_action(Term channel);
    Term modal(Kind kind, bool is_weak, const Syntax& syntax);
    Term prop_call(const Syntax& syntax);
    Term fixpoint(Kind kind, const Syntax& syntax);
    Term let(const Syntax& syntax);

    Program& program_;
    Terms& terms_;
    std::unordered_map<std::string_view, std::vector<Meaning>> meanings_;
    std::vector<std::string_view> bound_;
    std::unordered_set<std::string_view> own_symbols_;
    /// The symbols that the patterns in scope have matched.
    std::vector<Syntax> matched_;
    /// The names in the patterns being resolved that would be matches, if they were symbols.
    std::vector<Syntax> untyped_;
    /// Where the variables stand that inputs have bound.
    std::unordered_set<const char*> received_;
    Origin origin_ = Origin::written;
    /// The one being resolved, or null in a query.
    Definition* definition_ = nullptr;
    bool in_formula_ = false;
    Lookup lookup_;
};

/// Something that another tool has and we do not. The answer to a query that needs it is unknown.
[[nodiscard]] LimitError no_counterpart(const Span& span, const Message& what);

[[nodiscard]] InputError defined_twice(const Syntax& statement, const Definition& first);

}  // namespace ccs

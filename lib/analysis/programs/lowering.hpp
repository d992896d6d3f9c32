#pragma once

#include "analysis/programs/encoding.hpp"
#include "analysis/programs/types.hpp"
#include "analysis/resolver.hpp"

namespace ccs::programs {

/// Turns the text of a program into the flows of its processes, and finds its mistakes.
///
/// An expression is first resolved with a probe for each shared variable and each array. Taking the
/// probes out, from left to right, makes the steps that read. Each function here fills in the open
/// node, `at_`, and leaves another open.
class Lowering {
public:
    Lowering(Encoding& encoding, const Definition& definition);

    /// Throws `InputError` at a mistake, unless the program gathers them.
    void run();

private:
    /// A process or one call of a procedure.
    struct Body {
        struct Target {
            Point point;
            /// The loops over a domain, atomic blocks, regions and branches that it is in.
            std::vector<const Syntax*> enclosures;
            const Syntax* label;
        };
        std::vector<std::pair<std::string_view, Place>> names = {};
        std::map<std::string_view, Target> targets = {};
        const Monitor* monitor = nullptr;
        bool is_process = false;
    };
    /// The locals that a branch of a `cobegin` reads and writes.
    struct Usage {
        VariableSet reads;
        VariableSet writes;
    };
    struct Activation;
    /// Where the present statement stands.
    struct Context {
        Body* body = nullptr;
        Span statement = {};
        std::vector<std::size_t> labels = {};
        std::vector<const Syntax*> enclosures = {};
        AtomicStep* atomic = nullptr;
        const Syntax* atomic_block = nullptr;
        /// How often the loops of that step have gone round.
        const Variable* rounds = nullptr;
        std::vector<const Monitor*> held = {};
        std::vector<const Variable*> regions = {};
        std::vector<Activation*> calls = {};
        Usage* usage = nullptr;
    };
    /// The variable behind a `var` parameter. It is known by where it is declared, since each copy
    /// of a procedure has locals of its own.
    struct Root {
        const char* declaration;
        bool is_whole_array;
        bool is_copied;

        bool operator==(const Root&) const = default;
    };
    /// A procedure, as it is put in for one call and for the recursive ones inside that.
    struct Activation {
        const Syntax& procedure;
        /// These three must be the same for a call to be recursive.
        std::vector<Root> roots;
        std::vector<const Monitor*> held;
        const AtomicStep* atomic;
        /// What is set for each parameter: its value, its copy or its index. Null if nothing is.
        std::vector<Variable*> slots = {};
        /// The number of the first variable that is its own.
        std::size_t first_variable = 0;
        Point entry{none};
        const Variable* stack = nullptr;
        /// Its places among the flow's sites, and the variables that hold their results.
        std::vector<std::size_t> sites = {};
        std::set<Name> results = {};
    };
    /// An argument, once it has been worked out.
    struct Actual {
        Term value = no_term;
        Place place = {};
        /// It is local, and is copied in and out.
        bool is_copied = false;
    };

    /// A variable of an input's pattern.
    struct Receipt {
        Name name;
        Term value;
        Place target;
        Span span;
    };

    // lower_declarations.cpp
    void declare_members();
    void declare_monitor(const Syntax& syntax);
    void declare_shared(const Syntax& declaration, Monitor* monitor);
    void declare_thread(const Syntax& syntax);
    void describe(Variable& variable, const Declared& declared);
    Term initial_value(const Variable& variable, const Declared& declared);
    void declare_locals(const Syntax& declaration, bool is_leading);
    void promote(Variable& variable, const Declared& declared);
    [[nodiscard]] bool is_written_in_branch(std::string_view name) const;
    Term constant(const Syntax& syntax);
    Term domain(const Syntax& syntax);
    void lower_thread(Thread& thread);
    void look_over(const Syntax& procedure, const Monitor* monitor);
    void warn_of_regions();

    // lower_names.cpp
    [[nodiscard]] std::optional<Place> find(std::string_view name) const;
    [[nodiscard]] const Monitor* owner_of(std::string_view name) const;
    Term look_up(const Syntax& syntax);
    Term emptiness(const Syntax& application);
    Term resolved(Resolver::Part resolve, const Syntax& syntax);
    Term expression(const Syntax& syntax) { return resolved(&Resolver::expression, syntax); }
    Term condition(const Syntax& syntax);
    /// Its index has not been worked out.
    Place place(const Syntax& syntax);
    Place assignable(const Syntax& syntax);
    [[noreturn]] void no_variable(const Syntax& name) const;
    Term probe(const Place& place, const Span& span);
    [[nodiscard]] TypeCheck types(const Span& span) const { return {terms_, variables_, span}; }

    // lower_expressions.cpp
    /// How many reads it may take, where 2 stands for any more. With `only_safe`, of those that no
    /// atomic step can have.
    [[nodiscard]] int reads_in(Term term, bool only_safe = false) const;
    /// The expression without probes, after the steps that it takes to read them.
    Term value(Term expression);
    Term operands(Term term);
    Term read_cell(Term probe);
    Term collected(Term comprehension, Op extreme);
    /// The same where no step is needed.
    Term purely(Term expression);
    void branch(Term condition, Point yes, Point no);
    void for_each_member(Term ranging, const std::function<void(Term body)>& work);
    void loop_over(Term domain, Variable& counter, const std::function<void()>& work);
    /// A variable that has the value from now on, unless the expression is as good.
    Term held(Term value, bool may_change = false);
    void require_defined(Term value);
    [[nodiscard]] bool may_fail(Term value) const;
    [[nodiscard]] bool is_constant(Term term) const;
    void note_access(Variable& variable, bool writes, const Span& span);
    /// Works out its index, and checks that.
    Place located(Place place, const Span& span, bool may_change = false);
    void store(const Place& place, Term value, const Span& span);
    void choose(const Place& place, Term domain, const Span& span);

    // lower_statements.cpp
    Point open();
    void put(Node::Kind kind, std::vector<Way> ways);
    void go(Way way);
    void assign(const Variable& variable, Term value) { go({.assigns = {{variable.id, value}}}); }
    void jump(Point to) { put(Node::Kind::local, {{to}}); }
    void test(Term condition, Point yes, Point no);
    void require(Term condition, Term fault);
    Point stop(Term fault);
    Point loop_head();
    std::size_t add_label(std::string_view name, Point entry = Point(none));
    void find_targets(const Syntax& syntax, std::vector<const Syntax*>& enclosures);
    void lower_body(const Syntax& block);
    void statements(std::span<const Syntax> all);
    void statement(const Syntax& syntax, const Syntax* label = nullptr);
    void dispatch(const Syntax& syntax);
    void labelled(const Syntax& syntax);
    void go_to(const Syntax& label);
    void assignment(const Syntax& syntax);
    void keyword(const Syntax& syntax);
    void branching(const Syntax& syntax);
    void repetition(const Syntax& syntax);
    void for_loop(const Syntax& syntax);
    Variable& counter_for(const Syntax& name);
    void guarded(const Syntax& syntax);
    void select(std::vector<Way> arms, Point otherwise);

    // lower_atomic.cpp
    [[nodiscard]] bool is_one_step(std::span<const Term> expressions,
                                   const Variable* written = nullptr, int least = 2) const;
    /// Does the work in one step if this is an `atomic program` and it would take more.
    void indivisibly(std::span<const Term> expressions, const Variable* written,
                     const std::function<void()>& work);
    Term read(Term expression);
    void decide(Term condition, Point yes, Point no);
    void atomically(Term guard, const std::function<void()>& work);
    void leave_atomic(Point to);
    void atomic_block(const Syntax& syntax);
    void snapshot_choice(std::vector<Way> arms, Point otherwise);
    void not_in_atomic(const Syntax& syntax) const;

    // lower_calls.cpp
    void invocation(const Syntax& syntax);
    [[nodiscard]] std::pair<const Syntax*, const Monitor*> find_procedure(const Syntax& name) const;
    [[noreturn]] void no_procedure(const Syntax& name) const;
    bool may_recur(const Syntax& procedure);
    std::vector<Actual> actuals(const Syntax& call, const Syntax& procedure);
    void activate(const Syntax& call, Activation& activation, const Monitor* monitor,
                  std::span<const Actual> arguments);
    Place bind_formal(const Syntax& formal, const Actual& actual, Activation& activation);
    void copy_out(const Place& place, const Variable& copy, const Span& span);
    Bindings passed(const Syntax& call, const Activation& activation,
                    std::span<const Actual> arguments);
    void recur(const Syntax& call, Activation& activation, std::span<const Actual> arguments);
    void unwind(const Activation& activation);

    // lower_meetings.cpp
    [[nodiscard]] Term identity(Term branch = no_term) { return out_.identity(*thread_, branch); }
    Way sending(std::string_view verb, const std::string& tag, Term index, Term payload, Deed deed);
    void offer(Way at_once, Way queueing, Way resuming);
    void synchronise(const Syntax& call);
    void use_semaphore(const Syntax& call, const Place& semaphore);
    void use_condition(const Syntax& call, const Place& condition);
    Term queue_of(const Place& condition);
    /// Whether nobody waits on a condition.
    Term is_empty(Term probe);
    void region(const Syntax& syntax);
    void cobegin(const Syntax& syntax);
    std::vector<Term> results_of(std::span<const Usage> usages, std::size_t branch,
                                 std::size_t outer);
    void acting(const Syntax& syntax);
    Term receiving(Term pattern, const Syntax& written, std::vector<Receipt>& received);
    Term own_action(std::string_view channel);

    Encoding& out_;
    Program& program_;
    Terms& terms_;
    Variables& variables_;
    Maker make_;
    Resolver resolver_;
    const Definition& definition_;
    const Syntax& text_;
    bool is_atomic_program_;
    /// The most branches that a `cobegin` has.
    std::int64_t fan_out_ = 0;

    std::map<std::string_view, Variable*> globals_;
    std::map<std::string_view, const Syntax*> procedures_;
    std::set<const Syntax*> called_;
    std::map<const Syntax*, bool> recursive_;
    /// For the warning about a region whose condition can come true unnoticed.
    std::vector<std::tuple<const Variable*, Term, Span>> region_conditions_;
    std::vector<std::pair<const Variable*, std::vector<const Variable*>>> writes_;

    Thread* thread_ = nullptr;
    std::map<std::string_view, Variable*> counters_;
    Context context_;
    Point at_{none};
};

/// The probes in a term, outermost first.
[[nodiscard]] std::vector<Term> probes_in(const Terms& terms, Term term);
/// As much of a statement as a scenario shows, and the word that closes a block.
[[nodiscard]] Span heading_of(const Syntax& statement, const Syntax* label = nullptr);
[[nodiscard]] Span closing_word(const Syntax& block);
/// Whether it is a `wait`, a `signal` or a `broadcast` by its looks.
[[nodiscard]] bool is_synchronising(const Syntax& statement);
/// Throws unless the name is new among those of a scope.
void check_new(const Syntax& name, const Span* first);

}  // namespace ccs::programs

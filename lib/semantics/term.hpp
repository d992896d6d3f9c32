#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/arena.hpp"
#include "base/numbering.hpp"
#include "syntax/source.hpp"

namespace ccs {

/// A value, expression, action, process or formula. Equal terms have equal ids.
using Term = Id<struct TermSort>;
using Name = Id<struct NameSort>;
using PlaceId = Id<struct PlaceSort>;

inline constexpr Term no_term{none};
inline constexpr Name no_name{none};
inline constexpr PlaceId nowhere{none};

/// The kinds of term, each with its parts in order.
enum class Kind : std::uint8_t {
    // Values and expressions.
    integer,
    boolean,        ///< also the formulas `tt` and `ff`
    symbol,         ///< named
    tuple,          ///< parts
    list,           ///< parts
    set,            ///< members
    range,          ///< first, last
    type,           ///< named; the domain that the name stands for
    operation,      ///< operands of `op`
    application,    ///< named; arguments
    quantified,     ///< binds its name; domain, condition. `op` is `for_all` or `for_some`
    comprehension,  ///< binds its name; domain, guarded value
    guarded,        ///< condition, value
    variable,       ///< named; for a value, a channel, a process or a formula
    conditional,    ///< condition, then, else; of values, processes or formulas
    binder,         ///< named, in a pattern; perhaps a domain
    // Actions.
    silent,
    channel,  ///< named; indices. `op` is `complement` for a co-name passed as an argument
    member,   ///< a channel variable, more indices
    input,    ///< channel, perhaps a pattern
    output,   ///< channel, perhaps a value
    // Processes.
    nil,
    prefix,       ///< action, process. The action's pattern binds in the process
    choice,       ///< two or more processes, grouped to the left
    parallel,     ///< two or more processes, grouped to the left
    restriction,  ///< process, channel set
    relabelling,  ///< process, renamings
    channel_set,  ///< perhaps named; channels
    renamings,    ///< new and old channels in turn
    call,         ///< named; arguments
    sum,          ///< binds its name; domain, process
    par,          ///< binds its name; domain, process
    recursion,    ///< binds its name; process
    highlight,    ///< a process to be set off in print; it has no meaning of its own
    // Formulas.
    labels,   ///< actions and quoted labels. `op` is `complement` for all the others
    quoted,   ///< named
    diamond,  ///< labels, formula. `op` may be `weak`
    box,
    negation,
    conjunction,
    disjunction,
    least,  ///< binds its name; formula
    greatest,
    for_all,  ///< binds its name; domain, formula
    for_some,
    prop,  ///< named; arguments
    always,
    eventually,
    possibly,
    deadlock_free,
    divergence_free,
};

enum class Op : std::uint8_t {
    none,
    logical_or,
    logical_and,
    logical_not,
    equal,
    unequal,
    less,
    at_most,
    greater,
    at_least,
    member_of,
    add,
    subtract,
    concatenate,
    multiply,
    divide,
    remainder,
    negate,
    index,
    minimum,
    maximum,
    absolute,
    length,
    head,
    tail,
    update,
    for_all,
    for_some,
    complement,
    weak,
};

/// All of a term but its parts.
struct Head {
    Kind kind;
    Name name = no_name;
    /// Set only where the term can fail when it is run, so that other equal texts are one term.
    PlaceId place = nowhere;
    Op op = Op::none;

    bool operator==(const Head&) const = default;
};

/// The store of terms. Each is kept once, so comparing two states compares two numbers.
class Terms {
public:
    static constexpr Term nil{0};
    static constexpr Term silent{1};
    static constexpr Term false_value{2};
    static constexpr Term true_value{3};

    explicit Terms(Budget& budget);

    Term make(const Head& head, std::span<const Term> parts);
    Term make(const Head& head, std::initializer_list<Term> parts = {}) {
        return make(head, std::span(parts));
    }
    /// The term with one part replaced.
    Term with_part(Term term, std::size_t index, Term part);

    Term integer(std::int64_t number);
    static Term boolean(bool truth) { return truth ? true_value : false_value; }
    Term variable(Name name) { return make({Kind::variable, name}); }
    Term prefix(Term action, Term process) { return make({Kind::prefix}, {action, process}); }
    /// A choice or a parallel composition of any number of processes: `0` for none.
    Term join(Kind kind, std::span<const Term> processes);
    Term join(Kind kind, std::initializer_list<Term> processes) {
        return join(kind, std::span(processes));
    }
    /// The action on another channel, with the same direction and value.
    Term on_channel(Term action, Term channel);

    [[nodiscard]] Head head(Term term) const {
        const Node& node = nodes_[term];
        return {node.kind, node.name, node.place, node.op};
    }
    [[nodiscard]] Kind kind(Term term) const { return nodes_[term].kind; }
    [[nodiscard]] Op op(Term term) const { return nodes_[term].op; }
    [[nodiscard]] Name name(Term term) const { return nodes_[term].name; }
    [[nodiscard]] const std::string& text(Term term) const { return names_[name(term)]; }
    [[nodiscard]] Place place(Term term) const;
    /// The span stays good as long as the store.
    [[nodiscard]] std::span<const Term> parts(Term term) const {
        return {nodes_[term].parts, nodes_[term].count};
    }
    [[nodiscard]] Term part(Term term, std::size_t index) const { return parts(term)[index]; }
    /// The value or pattern of an action, or `no_term`.
    [[nodiscard]] Term payload(Term action) const {
        return parts(action).size() == 2 ? part(action, 1) : no_term;
    }
    [[nodiscard]] std::int64_t number(Term term) const {
        return static_cast<std::int64_t>(pack(nodes_[term].place, nodes_[term].name));
    }

    [[nodiscard]] bool is_value(Term term) const { return nodes_[term].is_value; }
    [[nodiscard]] bool is_closed(Term term) const { return nodes_[term].free == 0; }
    /// A restriction or a relabelling.
    [[nodiscard]] bool is_scope(Term term) const {
        return kind(term) == Kind::restriction || kind(term) == Kind::relabelling;
    }
    /// One of the operators that stay in place as their operands move.
    [[nodiscard]] bool is_static(Term term) const {
        return kind(term) == Kind::parallel || is_scope(term);
    }
    /// How many sequential components stand side by side in a process, as it is written.
    [[nodiscard]] std::uint32_t width(Term term) const { return nodes_[term].width; }
    /// Sorted. The span is good until the next term is made.
    [[nodiscard]] std::span<const Name> free_variables(Term term) const {
        return variable_sets_[nodes_[term].free];
    }
    [[nodiscard]] bool is_free_in(Name variable, Term term) const;
    /// Appends the variables that a pattern, or an input's pattern, binds.
    void binders(Term pattern, std::vector<Name>& out) const;
    /// Whether terms of this kind bind their name in their last part.
    [[nodiscard]] static bool binds_name(Kind kind);

    Name intern(std::string_view text) { return Name(names_.number(text)); }
    [[nodiscard]] const std::string& text(Name name) const { return names_[name]; }
    PlaceId remember(const Place& place);

    [[nodiscard]] std::size_t size() const { return nodes_.size(); }
    [[nodiscard]] Budget& budget() const { return budget_; }

private:
    struct Node {
        const Term* parts;
        std::uint32_t count;
        Name name;
        PlaceId place;
        std::uint32_t free;
        std::uint32_t width;
        Kind kind;
        Op op;
        bool is_value;
    };

    Term store(const Head& head, std::span<const Term> parts);
    std::uint32_t free_in(const Head& head, std::span<const Term> parts);
    [[nodiscard]] std::uint32_t width_of(Kind kind, std::span<const Term> parts) const;
    [[nodiscard]] bool makes_value(Kind kind, std::span<const Term> parts) const;

    Budget& budget_;
    Array<Node> nodes_;
    Arena<Term> parts_;
    HashIndex index_;
    StringNumbering names_;
    SequenceNumbering<Name> variable_sets_;
    Array<Place> places_;
};

}  // namespace ccs

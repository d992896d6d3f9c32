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
using SpanId = Id<struct SpanSort>;

inline constexpr Term no_term{none};
inline constexpr Name no_name{none};
inline constexpr SpanId nowhere{none};

/// The kinds of term, each with its parts in order. A kind that ranges over a domain binds its name
/// in its last part; or it has no name, and a tuple of binders after the domain.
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
    quantified,     ///< ranges; domain, condition. `op` is `for_all` or `for_some`
    comprehension,  ///< ranges; domain, guarded value
    guarded,        ///< condition, value
    variable,       ///< named; for a value, a channel, a process or a formula
    conditional,    ///< condition, then, else; of values, processes or formulas
    binder,         ///< named, in a pattern; perhaps a domain
    // Actions.
    silent,
    channel,  ///< named; indices. `op` is `complement` for a co-name as an argument or an image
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
    renamings,    ///< new and old channels in turn. While it is open, `op` may be `ordered`
    call,         ///< named; arguments
    sum,          ///< ranges; domain, process
    par,          ///< ranges; domain, process
    recursion,    ///< binds its name; process
    highlight,    ///< a process to be set off in print; it has no meaning of its own
    // Formulas.
    labels,   ///< actions, quoted labels and labels. `op` is `complement` for all the others, or
              ///< `mirror` for their co-actions
    no_step,  ///< the Workbench's `eps`
    quoted,   ///< named
    diamond,  ///< labels, formula. `op` may be `weak`, or `observed` for the Workbench's weak
    box,
    negation,
    conjunction,
    disjunction,
    least,  ///< binds its name; formula
    greatest,
    for_all,  ///< ranges; domain, formula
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
    mirror,
    ordered,
    weak,
    observed,
};

/// All of a term but its parts.
struct Head {
    Kind kind;
    Name name = no_name;
    /// Set only where the term can fail when it is run, so that other equal texts are one term.
    SpanId span = nowhere;
    Op op = Op::none;

    bool operator==(const Head&) const = default;
};

/// What a name has been declared as. Printing must know, so that its text reads back.
enum class Use : std::uint8_t {
    /// A process, or a symbol of any text.
    constant = 1,
    /// A symbol that a pattern matches in every text on the model.
    model_symbol = 2,
    function = 4,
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
    /// The action on another channel, with the same value. A co-name turns its direction.
    Term on_channel(Term action, Term channel);
    /// The co-name of a channel, or the channel of a co-name. `tau` and `no_term` stay as they are.
    Term complement(Term channel);
    Term without_complement(Term channel) {
        return is_complement(channel) ? complement(channel) : channel;
    }

    [[nodiscard]] Head head(Term term) const {
        const Node& node = nodes_[term];
        return {node.kind, node.name, node.span, node.op};
    }
    [[nodiscard]] Kind kind(Term term) const { return nodes_[term].kind; }
    [[nodiscard]] Op op(Term term) const { return nodes_[term].op; }
    [[nodiscard]] Name name(Term term) const { return nodes_[term].name; }
    [[nodiscard]] const std::string& text(Term term) const { return names_[name(term)]; }
    [[nodiscard]] Span span(Term term) const;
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
        return static_cast<std::int64_t>(pack(nodes_[term].span, nodes_[term].name));
    }

    [[nodiscard]] bool is_value(Term term) const { return nodes_[term].is_value; }
    [[nodiscard]] bool is_closed(Term term) const { return nodes_[term].free == 0; }
    [[nodiscard]] bool is_complement(Term channel) const {
        return channel != no_term && op(channel) == Op::complement;
    }
    /// A type, a range or a set. A list can serve as a domain, but is a value.
    [[nodiscard]] bool is_domain(Term term) const { return is_domain(kind(term)); }
    /// Whether it is a domain, or a tuple, list, channel or action with one for a part.
    [[nodiscard]] bool has_domain(Term term) const { return nodes_[term].has_domain; }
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
    /// Appends the variables that a term binds in its last part.
    void bound_by(const Head& head, std::span<const Term> parts, std::vector<Name>& out) const;
    /// Whether terms of this kind bind their name, or their tuple of binders, in their last part.
    [[nodiscard]] static bool binds_name(Kind kind);

    Name intern(std::string_view text) { return Name(names_.number(text)); }
    [[nodiscard]] const std::string& text(Name name) const { return names_[name]; }
    SpanId remember(const Span& span);
    void declare(Name name, Use use) { uses_.grow_to(name, 0) |= static_cast<std::uint8_t>(use); }
    [[nodiscard]] bool is_declared(std::string_view text, Use use) const {
        const std::uint32_t name = names_.find(text);
        return name < uses_.size() && (uses_[name] & static_cast<std::uint8_t>(use)) != 0;
    }

    [[nodiscard]] std::size_t size() const { return nodes_.size(); }
    [[nodiscard]] Budget& budget() const { return budget_; }

private:
    struct Node {
        const Term* parts;
        std::uint32_t count;
        Name name;
        SpanId span;
        std::uint32_t free;
        std::uint32_t width;
        Kind kind;
        Op op;
        bool is_value;
        bool has_domain;
    };

    [[nodiscard]] static bool is_domain(Kind kind) {
        return kind == Kind::type || kind == Kind::range || kind == Kind::set;
    }

    Term without_overruled(Head head, std::span<const Term> renamings);
    Term store(const Head& head, std::span<const Term> parts);
    std::uint32_t free_in(const Head& head, std::span<const Term> parts);
    [[nodiscard]] std::uint32_t width_of(Kind kind, std::span<const Term> parts) const;
    [[nodiscard]] bool makes_value(Kind kind, std::span<const Term> parts) const;
    [[nodiscard]] bool holds_domain(Kind kind, std::span<const Term> parts) const;

    Budget& budget_;
    Array<Node> nodes_;
    Arena<Term> parts_;
    HashIndex index_;
    StringNumbering names_;
    Array<std::uint8_t> uses_;
    SequenceNumbering<Name> variable_sets_;
    Array<Span> spans_;
};

}  // namespace ccs

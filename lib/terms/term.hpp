#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>

#include <ranges>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/arena.hpp"
#include "base/numbering.hpp"
#include "syntax/source.hpp"
#include "terms/kind.hpp"
#include "terms/sorts.hpp"

namespace ccs {

using Name = Id<struct NameSort>;
using SpanId = Id<struct SpanSort>;

inline constexpr Name no_name{none};
inline constexpr SpanId nowhere{none};

/// All of a term but its parts.
struct Head {
    Kind kind;
    Name name = no_name;
    /// Set only where the term can fail when it is run, so that other equal texts are one term.
    SpanId span = nowhere;
    Op op = Op::none;
    /// Of an integer, a truth value or an opaque symbol.
    std::int64_t number = 0;

    bool operator==(const Head&) const = default;
};

/// What a name has been declared as. Printing must know, so that its text reads back.
enum class Use : std::uint8_t {
    /// A process, or a symbol of any text.
    constant = 1,
    /// A symbol that a pattern matches in every text on the model.
    model_symbol = 2,
    function = 4,
    /// A channel whose name is no name of ours, such as a label of an .aut file.
    quoted_channel = 8,
};

/// The store of terms. Each is kept once, so comparing two states compares two numbers.
class Terms {
public:
    static constexpr Process nil{Term(0)};
    static constexpr Action silent{Term(1)};
    static constexpr Value false_value{Term(2)};
    static constexpr Value true_value{Term(3)};
    /// The passing of one unit of time. It has the form of an input on the channel `"1"`.
    static constexpr Action tick{Term(5)};

    explicit Terms(Budget& budget);

    Term make(const Head& head, std::span<const Term> parts);
    Term make(const Head& head, std::initializer_list<Term> parts = {}) {
        return make(head, std::span(parts));
    }
    /// The term with one part replaced.
    template <std::derived_from<Term> Sort>
    Sort with_part(Sort term, std::size_t index, Term part) {
        return Sort(replace_part(term, index, part));
    }

    Value integer(std::int64_t number);
    static Value boolean(bool truth) { return truth ? true_value : false_value; }
    Term variable(Name name) { return make({Kind::variable, name}); }
    Process prefix(Action action, Process process) {
        return Process(make({Kind::prefix}, {action, process}));
    }
    Process call(Name name) { return Process(make({Kind::call, name})); }
    /// A choice or a parallel composition of any number of processes: `0` for none.
    Process join(Kind kind, std::span<const Term> processes);
    Process join(Kind kind, std::span<const Process> processes) {
        return join(kind, std::vector<Term>(processes.begin(), processes.end()));
    }
    Process join(Kind kind, std::initializer_list<Term> processes) {
        return join(kind, std::span(processes));
    }
    /// The action on another channel, with the same value. A co-name turns its direction.
    Action on_channel(Action action, Term channel);
    /// The co-name of a channel, or the channel of a co-name. `tau` and `no_term` stay as they are.
    Term complement(Term channel);
    Term without_complement(Term channel) {
        return is_complement(channel) ? complement(channel) : channel;
    }

    [[nodiscard]] Head head(Term term) const {
        const Node& node = nodes_[term];
        return {node.kind, node.name, node.span, node.op, number(term)};
    }
    [[nodiscard]] Kind kind(Term term) const { return nodes_[term].kind; }
    [[nodiscard]] Op op(Term term) const { return nodes_[term].op; }
    [[nodiscard]] Name name(Term term) const { return nodes_[term].name; }
    [[nodiscard]] const std::string& text(Term term) const { return names_[name(term)]; }
    [[nodiscard]] Span span(Term term) const { return span(nodes_[term].span); }
    [[nodiscard]] Span span(SpanId place) const {
        return place != nowhere ? spans_[place] : Span{};
    }
    /// The span stays good as long as the store.
    [[nodiscard]] std::span<const Term> parts(Term term) const {
        const Node& node = nodes_[term];
        return {node.count == 0 ? nullptr : node.parts, node.count};
    }
    [[nodiscard]] Term part(Term term, std::size_t index) const { return parts(term)[index]; }
    [[nodiscard]] Action action(Process prefix) const { return Action(part(prefix, 0)); }
    [[nodiscard]] Process continuation(Process prefix) const { return Process(part(prefix, 1)); }
    /// Of a choice, a composition, a restriction, a relabelling, a sequence or a delay.
    [[nodiscard]] Process operand(Process process, std::size_t index = 0) const {
        return Process(part(process, index));
    }
    [[nodiscard]] auto operands(Process process) const {
        return parts(process).first(
                   is_scope(process) || kind(process) == Kind::delay ? 1 : parts(process).size()) |
               std::views::transform([](Term part) { return Process(part); });
    }
    /// The value or pattern of an action, or `no_term`.
    [[nodiscard]] Term payload(Term action) const {
        return parts(action).size() == 2 ? part(action, 1) : no_term;
    }
    /// The same without its condition.
    [[nodiscard]] Term pattern(Term input) const {
        const Term whole = payload(input);
        return whole != no_term && kind(whole) == Kind::filter ? part(whole, 0) : whole;
    }
    /// The condition of an input, or `no_term`.
    [[nodiscard]] Term guard(Term action) const {
        return pattern(action) == payload(action) ? no_term : part(payload(action), 1);
    }
    [[nodiscard]] std::int64_t number(Term term) const {
        return nodes_[term].count == 0 ? nodes_[term].number : 0;
    }

    [[nodiscard]] bool is_value(Term term) const { return nodes_[term].is_value; }
    [[nodiscard]] bool is_string(Term term) const {
        return kind(term) == Kind::symbol && name(term) != no_name && text(term).starts_with('"');
    }
    [[nodiscard]] bool is_closed(Term term) const { return nodes_[term].free == 0; }
    [[nodiscard]] bool is_complement(Term channel) const {
        return channel != no_term && op(channel) == Op::complement;
    }
    /// A type, a range or a set. A list can serve as a domain, but is a value.
    [[nodiscard]] bool is_domain(Term term) const { return is_domain(kind(term)); }
    /// Whether it is a domain, or a tuple, list, channel or action with one for a part.
    [[nodiscard]] bool has_domain(Term term) const { return nodes_[term].has_domain; }
    /// Whether it has an opaque symbol anywhere (see `semantics/opaque.hpp`).
    [[nodiscard]] bool has_opaque(Term term) const { return nodes_[term].has_opaque; }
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
    /// A variable's name without the `#` and the ending that keep it apart from others.
    [[nodiscard]] std::string stem(Name variable) const {
        return text(variable).substr(0, text(variable).find('#'));
    }
    SpanId remember(const Span& span);
    /// A term that has nothing but a place, for an error to point at.
    Term placed_at(const Span& span) { return make({Kind::tuple, no_name, remember(span)}); }
    void declare(Name name, Use use) { uses_.grow_to(name, 0) |= static_cast<std::uint8_t>(use); }
    [[nodiscard]] bool is_declared(std::string_view text, Use use) const {
        const std::uint32_t name = names_.find(text);
        return name < uses_.size() && (uses_[name] & static_cast<std::uint8_t>(use)) != 0;
    }

    [[nodiscard]] std::size_t size() const { return nodes_.size(); }
    [[nodiscard]] Budget& budget() const { return budget_; }

private:
    struct Node {
        /// Only a term without parts has a number, so they share their room.
        union {
            const Term* parts;
            std::int64_t number;
        };
        std::uint32_t count;
        Name name;
        SpanId span;
        std::uint32_t free;
        std::uint32_t width;
        Kind kind;
        Op op;
        bool is_value : 1;
        bool has_domain : 1;
        bool has_opaque : 1;
    };

    [[nodiscard]] static bool is_domain(Kind kind) {
        return kind == Kind::type || kind == Kind::range || kind == Kind::set;
    }

    Term replace_part(Term term, std::size_t index, Term part);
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

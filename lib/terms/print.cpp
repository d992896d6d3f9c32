#include "terms/print.hpp"

#include "base/system.hpp"
#include "base/text.hpp"
#include "semantics/operators.hpp"
#include "terms/spelling.hpp"

namespace ccs {
namespace {

/// How tightly a form of process binds, weakest first.
enum class Rank : std::uint8_t { choice, parallel, prefix, operand };

class Printer {
public:
    Printer(const Terms& terms, std::size_t limit)
        : terms_(terms), limit_(limit), variables_(terms) {}

    std::string any(Term term) && {
        const Kind kind = terms_.kind(term);
        if (is_process(term)) {
            process(term, Rank::choice, false);
        } else if (kind >= Kind::silent) {
            action(term);
        } else {
            domain(term, Level::open_ended);
        }
        return std::move(out_);
    }

private:
    [[nodiscard]] bool is_process(Term term) const {
        while (terms_.kind(term) == Kind::conditional) {
            term = terms_.part(term, 1);
        }
        return terms_.kind(term) >= Kind::nil;
    }

    /// Shared parts can make the text far longer than the term, so the length is watched.
    bool has_room() {
        check_stack();
        terms_.budget().spend();
        if (out_.size() * 2 > out_.capacity()) {
            terms_.budget().claim(out_.capacity() * 2);
            out_.reserve(out_.capacity() * 2);
        }
        return out_.size() <= limit_;
    }

    template <typename Print>
    void each(std::span<const Term> parts, std::string_view separator, Print print) {
        for (const Term& part : parts) {
            out_ += &part == parts.data() ? "" : separator;
            print(part);
        }
    }

    void tuple(std::span<const Term> parts) {
        out_ += '(';
        each(parts, compact_ ? "," : ", ", [&](Term part) { domain(part, Level::open_ended); });
        out_ += ')';
    }

    /// Prints `inside` under the binders of a sum, a quantifier, a comprehension or a `rec`.
    template <typename Print>
    void under_binders(Term term, Print inside) {
        std::vector<Name> bound;
        terms_.bound_by(terms_.head(term), terms_.parts(term), bound);
        const std::size_t outer = variables_.mark();
        variables_.bind(bound, terms_.parts(term).back());
        inside();
        variables_.rewind(outer);
    }

    void bound_variables(Term term) {
        under_binders(term, [&] {
            if (terms_.name(term) == no_name) {
                tuple(terms_.parts(terms_.part(term, 1)));
            } else {
                out_ += variables_.of(terms_.name(term));
            }
        });
    }

    void ranging(std::string_view word, Term term) {
        out_ += word;
        bound_variables(term);
        out_ += " in ";
        domain(terms_.part(term, 0), Level::disjunction);
    }

    /// `let x = e: y` is the first of `[y for x in [e]]`.
    [[nodiscard]] bool is_let(Term term) const {
        if (terms_.op(term) != Op::head ||
            terms_.kind(terms_.part(term, 0)) != Kind::comprehension) {
            return false;
        }
        const std::span<const Term> parts = terms_.parts(terms_.part(term, 0));
        return terms_.kind(parts[0]) == Kind::list && terms_.parts(parts[0]).size() == 1 &&
               terms_.part(parts.back(), 0) == Terms::true_value;
    }

    void let(Term comprehension) {
        const std::span<const Term> parts = terms_.parts(comprehension);
        out_ += "let ";
        bound_variables(comprehension);
        out_ += " = ";
        value(terms_.part(parts[0], 0), Level::disjunction);
        out_ += ": ";
        under_binders(comprehension,
                      [&] { value(terms_.part(parts.back(), 1), Level::open_ended); });
    }

    [[nodiscard]] Level level_of(Term term) const {
        switch (terms_.kind(term)) {
            case Kind::operation:
                return is_let(term) ? Level::open_ended : operator_of(terms_.op(term)).level;
            case Kind::conditional:
            case Kind::quantified: return Level::open_ended;

            default: return Level::atom;
        }
    }

    void value(Term term, Level context) {
        if (!has_room()) {
            return;
        }
        const bool wraps = level_of(term) < context || terms_.kind(term) == Kind::range;
        out_ += wraps ? "(" : "";
        bare_value(term);
        out_ += wraps ? ")" : "";
    }

    /// As `value`, in a place that can hold a range without parentheses.
    void domain(Term term, Level context) {
        terms_.kind(term) == Kind::range ? bare_value(term) : value(term, context);
    }
    void enclosed(char open, std::span<const Term> parts, char close) {
        out_ += open;
        each(parts, compact_ ? "," : ", ", [&](Term part) {
            if (terms_.kind(part) >= Kind::silent) {
                action(part);
            } else {
                value(part, Level::open_ended);
            }
        });
        out_ += close;
    }

    void bare_value(Term term) {
        const std::span<const Term> parts = terms_.parts(term);
        switch (terms_.kind(term)) {
            case Kind::integer: out_ += std::to_string(terms_.number(term)); break;
            case Kind::boolean: out_ += term == Terms::true_value ? "true" : "false"; break;
            case Kind::tuple: tuple(parts); break;
            case Kind::list: enclosed('[', parts, ']'); break;
            case Kind::set: enclosed('{', parts, '}'); break;
            case Kind::range:
                each(parts, "..", [&](Term end) { value(end, Level::addition); });
                break;
            case Kind::operation: is_let(term) ? let(parts[0]) : operation(term); break;
            case Kind::application:
                out_ += terms_.text(term);
                enclosed('(', parts, ')');
                break;
            case Kind::quantified:
                ranging(terms_.op(term) == Op::for_all ? "forall " : "exists ", term);
                out_ += ": ";
                under_binders(term, [&] { value(parts.back(), Level::open_ended); });
                break;
            case Kind::comprehension: comprehension(term); break;
            case Kind::conditional:
                for (std::size_t part = 0; const char* word : {"if ", " then ", " else "}) {
                    out_ += word;
                    value(parts[part++], Level::open_ended);
                }
                break;
            case Kind::variable: out_ += variables_.of(terms_.name(term)); break;
            case Kind::binder: binder(term, variables_.of(terms_.name(term))); break;
            default: out_ += terms_.text(term);
        }
    }

    void binder(Term term, const std::string& name) {
        out_ += name;
        if (!terms_.parts(term).empty()) {
            out_ += ':';
            domain(terms_.part(term, 0), Level::disjunction);
        }
    }

    void comprehension(Term term) {
        const std::span<const Term> body = terms_.parts(terms_.parts(term).back());
        out_ += '[';
        under_binders(term, [&] { value(body[1], Level::open_ended); });
        ranging(" for ", term);
        if (body[0] != Terms::true_value) {
            out_ += " if ";
            under_binders(term, [&] { value(body[0], Level::open_ended); });
        }
        out_ += ']';
    }

    void operation(Term term) {
        const Operator& its = operator_of(terms_.op(term));
        const std::span<const Term> parts = terms_.parts(term);
        const auto tighter = static_cast<Level>(static_cast<int>(its.level) + 1);
        if (its.op == Op::index) {
            value(parts[0], Level::atom);
            enclosed('[', parts.subspan(1), ']');
        } else if (its.level == Level::atom) {
            out_ += builtin_spelling(terms_, its.op);
            enclosed('(', parts, ')');
        } else if (parts.size() == 1) {
            out_.append(its.spelling).append(its.op == Op::logical_not ? " " : "");
            value(parts[0], its.level);
        } else {
            value(parts[0], its.level == Level::comparison ? tighter : its.level);
            out_.append(" ").append(its.spelling).append(" ");
            its.op == Op::member_of ? domain(parts[1], tighter) : value(parts[1], tighter);
        }
    }

    /// The pattern of a prefix. Its variables are spelled as `inside` has them, and those in its
    /// domains as outside.
    void pattern(Term term, const VariableSpellings& inside) {
        const Kind kind = terms_.kind(term);
        if (kind == Kind::binder) {
            binder(term, inside.of(terms_.name(term)));
        } else if (kind == Kind::symbol &&
                   !terms_.is_declared(terms_.text(term), Use::model_symbol)) {
            // Without the query that declares it, the bare name would read as a variable.
            out_.append("_:{").append(terms_.text(term)).append("}");
        } else if ((kind == Kind::tuple || kind == Kind::list) && has_room()) {
            out_ += kind == Kind::tuple ? '(' : '[';
            each(terms_.parts(term), compact_ ? "," : ", ",
                 [&](Term part) { pattern(part, inside); });
            out_ += kind == Kind::tuple ? ')' : ']';
        } else {
            value(term, Level::atom);
        }
    }

    /// Prints the action of a prefix, and goes under its binders.
    void prefix_action(Term prefix) {
        const Term its = terms_.part(prefix, 0);
        if (terms_.kind(its) != Kind::input || terms_.payload(its) == no_term) {
            action(its);
            return;
        }
        std::vector<Name> bound;
        terms_.binders(its, bound);
        VariableSpellings inside = variables_;
        inside.bind(bound, terms_.part(prefix, 1));
        action(terms_.part(its, 0));
        out_ += '?';
        compact_ = terms_.is_value(terms_.payload(its));
        pattern(terms_.payload(its), inside);
        compact_ = false;
        variables_.bind(bound, terms_.part(prefix, 1));
    }

    void action(Term term) {
        std::span<const Term> parts = terms_.parts(term);
        const Kind kind = terms_.kind(term);
        const bool was_compact = compact_;
        if (kind == Kind::silent) {
            out_ += "tau";
        } else if (kind == Kind::input || kind == Kind::output) {
            out_ += kind == Kind::output && parts.size() == 1 ? "'" : "";
            action(parts[0]);
            if (parts.size() == 2) {
                out_ += kind == Kind::input ? '?' : '!';
                compact_ = terms_.is_value(parts[1]);
                value(parts[1], Level::atom);
            }
        } else {
            out_ += terms_.op(term) == Op::complement ? "'" : "";
            out_ += terms_.text(kind == Kind::member ? parts[0] : term);
            parts = parts.subspan(kind == Kind::member ? 1 : 0);
            if (!parts.empty()) {
                compact_ = terms_.is_closed(term);
                enclosed('[', parts, ']');
            }
        }
        compact_ = was_compact;
    }

    [[nodiscard]] Rank rank_of(Term term) const {
        switch (terms_.kind(term)) {
            case Kind::choice: return Rank::choice;
            case Kind::parallel: return Rank::parallel;
            case Kind::prefix:
            case Kind::conditional:
            case Kind::sum:
            case Kind::par:
            case Kind::recursion: return Rank::prefix;
            default: return Rank::operand;
        }
    }

    /// `before_else` says that an `else` follows, which an `if` without one would take.
    void process(Term term, Rank context, bool before_else) {
        if (!has_room()) {
            return;
        }
        if (terms_.kind(term) == Kind::highlight) {
            out_ += highlight_on;
            process(terms_.part(term, 0), context, before_else);
            out_ += highlight_off;
            return;
        }
        const bool dangles = before_else && terms_.kind(term) == Kind::conditional &&
                             terms_.part(term, 2) == Terms::nil;
        const bool wraps = rank_of(term) < context || dangles;
        out_ += wraps ? "(" : "";
        bare_process(term, before_else && !wraps);
        out_ += wraps ? ")" : "";
    }

    void bare_process(Term term, bool before_else) {
        const std::span<const Term> parts = terms_.parts(term);
        switch (terms_.kind(term)) {
            case Kind::nil: out_ += '0'; break;
            case Kind::choice:
                each(parts, " + ", [&](Term part) { process(part, Rank::parallel, false); });
                break;
            case Kind::parallel:
                each(parts, " | ", [&](Term part) { process(part, Rank::prefix, false); });
                break;
            case Kind::prefix: {
                const std::size_t outer = variables_.mark();
                for (; terms_.kind(term) == Kind::prefix && has_room();
                     term = terms_.part(term, 1)) {
                    prefix_action(term);
                    out_ += '.';
                }
                process(term, Rank::prefix, before_else);
                variables_.rewind(outer);
                break;
            }
            case Kind::conditional: conditional(parts, before_else); break;
            case Kind::sum:
            case Kind::par:
                ranging(terms_.kind(term) == Kind::sum ? "sum " : "par ", term);
                out_ += ": ";
                under_binders(term, [&] { process(parts.back(), Rank::prefix, before_else); });
                break;
            case Kind::recursion:
                out_ += "rec ";
                bound_variables(term);
                out_ += ". ";
                under_binders(term, [&] { process(parts[0], Rank::prefix, before_else); });
                break;
            case Kind::variable: out_ += variables_.of(terms_.name(term)); break;
            case Kind::restriction:
            case Kind::relabelling:
                process(parts[0], Rank::operand, false);
                bare_process(parts[1], false);
                break;
            case Kind::channel_set:
                out_ += " \\ ";
                if (terms_.name(term) == no_name) {
                    enclosed('{', parts, '}');
                } else {
                    out_ += terms_.text(term);
                }
                break;
            case Kind::renamings:
                for (std::size_t part = 0; part < parts.size(); ++part) {
                    out_ += part == 0 ? "[" : part % 2 == 1 ? "/" : ", ";
                    action(parts[part]);
                }
                out_ += ']';
                break;
            default:
                out_ += terms_.text(term);
                if (!parts.empty()) {
                    enclosed('(', parts, ')');
                }
        }
    }

    void conditional(std::span<const Term> parts, bool before_else) {
        const bool has_else = parts[2] != Terms::nil;
        out_ += "if ";
        value(parts[0], Level::open_ended);
        out_ += " then ";
        process(parts[1], Rank::prefix, has_else);
        if (has_else) {
            out_ += " else ";
            process(parts[2], Rank::prefix, before_else);
        }
    }

    const Terms& terms_;
    std::size_t limit_;
    VariableSpellings variables_;
    std::string out_;
    /// Labels have no blanks after their commas.
    bool compact_ = false;
};

}  // namespace

std::string print(const Terms& terms, Term term) {
    return Printer(terms, SIZE_MAX).any(term);
}

std::string print_short(const Terms& terms, Term term, std::size_t width) {
    return shortened(Printer(terms, width).any(term), width);
}

}  // namespace ccs

#include "semantics/print.hpp"

#include "base/system.hpp"
#include "base/text.hpp"
#include "semantics/operators.hpp"

namespace ccs {
namespace {

/// How tightly a form of process binds, weakest first.
enum class Rank : std::uint8_t { choice, parallel, prefix, operand };

class Printer {
public:
    Printer(const Terms& terms, std::size_t limit) : terms_(terms), limit_(limit) {}

    std::string any(Term term) && {
        const Kind kind = terms_.kind(term);
        if (is_process(term)) {
            process(term, Rank::choice, false);
        } else if (kind >= Kind::silent) {
            action(term);
        } else {
            value(term, Level::open_ended);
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

    void values(char open, std::span<const Term> parts, char close) {
        out_ += open;
        each(parts, compact_ ? "," : ", ", [&](Term part) { value(part, Level::open_ended); });
        out_ += close;
    }

    void ranging(std::string_view word, Term term) {
        out_.append(word).append(terms_.text(term)).append(" in ");
        value(terms_.part(term, 0), Level::disjunction);
    }

    [[nodiscard]] Level level_of(Term term) const {
        switch (terms_.kind(term)) {
            case Kind::operation: return operator_of(terms_.op(term)).level;
            case Kind::conditional:
            case Kind::quantified: return Level::open_ended;
            case Kind::range: return Level::disjunction;
            default: return Level::atom;
        }
    }

    void value(Term term, Level context) {
        if (!has_room()) {
            return;
        }
        const bool wraps = level_of(term) < context;
        out_ += wraps ? "(" : "";
        bare_value(term);
        out_ += wraps ? ")" : "";
    }

    /// Only a tuple, a domain and a type can hold a range without parentheses.
    void enclosed(char open, std::span<const Term> parts, char close) {
        out_ += open;
        each(parts, compact_ ? "," : ", ", [&](Term part) {
            if (terms_.kind(part) >= Kind::silent) {
                action(part);
            } else {
                value(part, terms_.kind(part) == Kind::range ? Level::atom : Level::open_ended);
            }
        });
        out_ += close;
    }

    void bare_value(Term term) {
        const std::span<const Term> parts = terms_.parts(term);
        switch (terms_.kind(term)) {
            case Kind::integer: out_ += std::to_string(terms_.number(term)); break;
            case Kind::boolean: out_ += term == Terms::true_value ? "true" : "false"; break;
            case Kind::tuple: values('(', parts, ')'); break;
            case Kind::list: enclosed('[', parts, ']'); break;
            case Kind::set: enclosed('{', parts, '}'); break;
            case Kind::range:
                each(parts, "..", [&](Term end) { value(end, Level::addition); });
                break;
            case Kind::operation: operation(term); break;
            case Kind::application:
                out_ += terms_.text(term);
                enclosed('(', parts, ')');
                break;
            case Kind::quantified:
                ranging(terms_.op(term) == Op::for_all ? "forall " : "exists ", term);
                out_ += ": ";
                value(parts[1], Level::open_ended);
                break;
            case Kind::comprehension: comprehension(term); break;
            case Kind::conditional:
                for (std::size_t part = 0; const char* word : {"if ", " then ", " else "}) {
                    out_ += word;
                    value(parts[part++], Level::open_ended);
                }
                break;
            default:
                out_ += terms_.text(term);
                if (terms_.kind(term) == Kind::binder && !parts.empty()) {
                    out_ += ':';
                    value(parts[0], Level::disjunction);
                }
        }
    }

    void comprehension(Term term) {
        const std::span<const Term> body = terms_.parts(terms_.part(term, 1));
        out_ += '[';
        value(body[1], Level::open_ended);
        ranging(" for ", term);
        if (body[0] != Terms::true_value) {
            out_ += " if ";
            value(body[0], Level::open_ended);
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
            out_ += its.spelling;
            enclosed('(', parts, ')');
        } else if (parts.size() == 1) {
            out_.append(its.spelling).append(its.op == Op::logical_not ? " " : "");
            value(parts[0], its.level);
        } else {
            value(parts[0], its.level == Level::comparison ? tighter : its.level);
            out_.append(" ").append(its.spelling).append(" ");
            const bool in_range = its.op == Op::member_of && terms_.kind(parts[1]) == Kind::range;
            value(parts[1], in_range ? Level::disjunction : tighter);
        }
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
            case Kind::prefix:
                for (; terms_.kind(term) == Kind::prefix && has_room();
                     term = terms_.part(term, 1)) {
                    action(terms_.part(term, 0));
                    out_ += '.';
                }
                process(term, Rank::prefix, before_else);
                break;
            case Kind::conditional: conditional(parts, before_else); break;
            case Kind::sum:
            case Kind::par:
                ranging(terms_.kind(term) == Kind::sum ? "sum " : "par ", term);
                out_ += ": ";
                process(parts[1], Rank::prefix, before_else);
                break;
            case Kind::recursion:
                out_.append("rec ").append(terms_.text(term)).append(". ");
                process(parts[0], Rank::prefix, before_else);
                break;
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

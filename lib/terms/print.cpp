#include "terms/print.hpp"

#include <cctype>

#include "base/stack.hpp"
#include "base/text.hpp"
#include "terms/cases.hpp"
#include "terms/operators.hpp"
#include "terms/spelling.hpp"

namespace ccs {
namespace {

/// How tightly a form of process binds, weakest first.
enum class Rank : std::uint8_t { sequence, choice, parallel, prefix, operand };

class Printer {
public:
    Printer(const Terms& terms, std::size_t limit, bool keeps_marks = false)
        : terms_(terms), limit_(limit), keeps_marks_(keeps_marks), variables_(terms) {}

    Printed any(Term term) && {
        const Kind kind = terms_.kind(term);
        if (is_process(term)) {
            process(term, Rank::sequence, false);
        } else if (category_of(kind) == Category::action) {
            // By itself an action is a label, which is never read back.
            quotes_channels_ = false;
            action(term);
        } else {
            domain(term, Level::open_ended);
        }
        return {std::move(out_), std::move(marks_)};
    }

    Printed in_lines(Term term, std::size_t widest) && {
        whole_ = term;
        widest_ = widest;
        breaks_sums_ = true;
        return std::move(*this).any(term);
    }

    ActionLabel label(Term term) && {
        if (term == Terms::silent) {
            return ActionLabel("tau");
        }
        const Term channel = terms_.part(term, 0);
        if (is_quoted(channel)) {
            return ActionLabel(std::move(*this).any(term).text);
        }
        compact_ = terms_.is_closed(channel);
        if (!terms_.parts(channel).empty()) {
            enclosed('[', terms_.parts(channel), ']');
        }
        const std::string indices = std::exchange(out_, "");
        if (const Term payload = terms_.payload(term); payload != no_term) {
            compact_ = terms_.is_value(payload);
            value(payload, Level::atom);
        }
        return {terms_.text(channel),
                indices,
                terms_.kind(term) == Kind::output,
                out_,
                {symbols_.begin(), symbols_.end()}};
    }

private:
    using Role = Printed::Role;

    void word(Role role, std::string_view text) {
        if (keeps_marks_) {
            marks_.push_back(
                {role, out_.size() - (role == Role::co_name ? 1 : 0), out_.size() + text.size()});
        }
        out_ += text;
    }

    /// A word or a sign, with the blanks around it.
    void keyword(std::string_view text) {
        const std::string_view bare = trimmed(text);
        out_ += text.starts_with(' ') ? " " : "";
        std::isalpha(static_cast<unsigned char>(bare[0])) != 0 ? word(Role::keyword, bare)
                                                               : void(out_ += bare);
        out_ += text.ends_with(' ') ? " " : "";
    }
    [[nodiscard]] bool is_quoted(Term channel) const {
        return terms_.kind(channel) == Kind::channel &&
               terms_.is_declared(terms_.text(channel), Use::quoted_channel);
    }
    [[nodiscard]] bool is_process(Term term) const {
        // A variable may be of either sort, so both branches count.
        check_stack();
        if (terms_.kind(term) == Kind::conditional) {
            return is_process(terms_.part(term, 1)) || is_process(terms_.part(term, 2));
        }
        return category_of(terms_.kind(term)) == Category::process;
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
        if (terms_.op(term) == Op::matching) {
            VariableSpellings inside = variables_;
            under_binders(term, [&] { inside = variables_; });
            keyword("case ");
            pattern(terms_.part(term, 1), inside);
            return;
        }
        under_binders(term, [&] {
            if (terms_.name(term) == no_name) {
                tuple(terms_.parts(terms_.part(term, 1)));
            } else {
                word(Role::name, variables_.of(terms_.name(term)));
            }
        });
    }

    void ranging(std::string_view opening, Term term) {
        keyword(opening);
        bound_variables(term);
        keyword(" in ");
        domain(terms_.part(term, 0), Level::disjunction);
    }

    /// `let x = e: y` is the first of `[y for x in [e]]`.
    [[nodiscard]] bool is_let(Term term) const {
        if (terms_.op(term) != Op::head ||
            terms_.kind(terms_.part(term, 0)) != Kind::comprehension ||
            terms_.op(terms_.part(term, 0)) == Op::matching) {
            return false;
        }
        const std::span<const Term> parts = terms_.parts(terms_.part(term, 0));
        return terms_.kind(parts[0]) == Kind::list && terms_.parts(parts[0]).size() == 1 &&
               terms_.part(parts.back(), 0) == Terms::true_value;
    }

    void let(Term comprehension) {
        const std::span<const Term> parts = terms_.parts(comprehension);
        keyword("let ");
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
            if (category_of(terms_.kind(part)) == Category::action) {
                action(part);
            } else if (terms_.kind(part) == Kind::channel_set) {
                channel_set(part);
            } else if (is_process(part)) {
                process(part, Rank::sequence, false);
            } else {
                value(part, Level::open_ended);
            }
        });
        out_ += close;
    }

    /// Prints the term as a `case`, if it is one.
    template <typename Print>
    bool cases(Term term, Print body) {
        std::optional<Arm> arm = arm_of(terms_, term);
        const Term subject = arm ? arm->value : unmatched_in(terms_, term);
        if (subject == no_term) {
            return false;
        }
        keyword("case ");
        value(subject, Level::disjunction);
        keyword(" of ");
        out_ += '{';
        for (const char* gap = " "; unmatched_in(terms_, term) != subject && has_room();
             gap = ", ") {
            out_ += gap;
            if (!arm || arm->value != subject) {
                out_ += "_ => ";
                body(term);
                break;
            }
            const std::size_t outer = variables_.mark();
            guarded_pattern(arm->pattern, arm->guard == Terms::true_value ? no_term : arm->guard,
                            term);
            out_ += " => ";
            body(arm->body);
            variables_.rewind(outer);
            term = arm->rest;
            arm = arm_of(terms_, term);
        }
        out_ += " }";
        return true;
    }

    void bare_value(Term term) {
        if (cases(term, [&](Term body) { value(body, Level::open_ended); })) {
            return;
        }
        const std::span<const Term> parts = terms_.parts(term);
        switch (terms_.kind(term)) {
            case Kind::integer: out_ += std::to_string(terms_.number(term)); break;
            case Kind::boolean:
                word(Role::name, term == Terms::true_value ? "true" : "false");
                break;
            case Kind::tuple: tuple(parts); break;
            case Kind::list: enclosed('[', parts, ']'); break;
            case Kind::construction:
                word(Role::name, terms_.text(parts[0]));
                tuple(parts.subspan(1));
                break;
            case Kind::filter: {
                const std::size_t outer = variables_.mark();
                guarded_pattern(parts[0], parts[1], term);
                variables_.rewind(outer);
                break;
            }
            case Kind::set: enclosed('{', parts, '}'); break;
            case Kind::range:
                each(parts, "..", [&](Term end) { value(end, Level::addition); });
                break;
            case Kind::operation: is_let(term) ? let(parts[0]) : operation(term); break;
            case Kind::application:
                word(Role::name, terms_.text(term));
                enclosed('(', parts, ')');
                break;
            case Kind::quantified:
                ranging(terms_.op(term) == Op::for_all ? "forall " : "exists ", term);
                out_ += ": ";
                under_binders(term, [&] { value(parts.back(), Level::open_ended); });
                break;
            case Kind::comprehension: comprehension(term); break;
            case Kind::conditional:
                for (std::size_t part = 0; const char* opening : {"if ", " then ", " else "}) {
                    keyword(opening);
                    value(parts[part++], Level::open_ended);
                }
                break;
            case Kind::variable: word(Role::name, variables_.of(terms_.name(term))); break;
            case Kind::symbol:
                word(Role::name, terms_.is_string(term) ? terms_.text(term)
                                                        : symbols_.emplace_back(terms_.text(term)));
                break;
            case Kind::binder: binder(term, variables_.of(terms_.name(term))); break;
            default: word(Role::name, terms_.text(term));
        }
    }

    void binder(Term term, const std::string& name) {
        word(Role::name, name);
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
            keyword(" if ");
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
        } else if (its.op == Op::slice) {
            value(parts[0], Level::atom);
            out_ += '[';
            each(parts.subspan(1), "..", [&](Term end) { value(end, Level::addition); });
            out_ += ']';
        } else if (its.is_function()) {
            word(Role::name, builtin_spelling(terms_, its.op));
            enclosed('(', parts, ')');
        } else if (parts.size() == 1) {
            keyword(its.spelling);
            out_ += its.op == Op::logical_not ? " " : "";
            value(parts[0], its.level);
        } else {
            value(parts[0], its.level == Level::comparison ? tighter : its.level);
            out_ += ' ';
            keyword(its.spelling);
            out_ += ' ';
            its.op == Op::member_of ? domain(parts[1], tighter) : value(parts[1], tighter);
        }
    }

    /// The pattern of a prefix. Its variables are spelled as `inside` has them, and those in its
    /// domains as outside.
    void pattern(Term term, const VariableSpellings& inside) {
        const Kind kind = terms_.kind(term);
        if (kind == Kind::binder) {
            binder(term, inside.of(terms_.name(term)));
        } else if (kind == Kind::symbol && !terms_.is_string(term) &&
                   !terms_.is_declared(terms_.text(term), Use::model_symbol)) {
            // Without the query that declares it, the bare name would read as a variable.
            out_ += "_:{";
            word(Role::name, terms_.text(term));
            out_ += '}';
        } else if (is_compound(kind) && has_room()) {
            const std::size_t first = kind == Kind::construction ? 1 : 0;
            if (kind == Kind::construction) {
                word(Role::name, terms_.text(terms_.part(term, 0)));
            }
            out_ += kind == Kind::list ? '[' : '(';
            each(terms_.parts(term).subspan(first), compact_ ? "," : ", ",
                 [&](Term part) { pattern(part, inside); });
            out_ += kind == Kind::list ? ']' : ')';
        } else {
            value(term, Level::atom);
        }
    }

    /// Prints a pattern and its condition, if it has one, and goes under its binders. They must
    /// capture nothing in `scope`.
    void guarded_pattern(Term its, Term guard, Term scope) {
        std::vector<Name> bound;
        terms_.binders(its, bound);
        VariableSpellings inside = variables_;
        inside.bind(bound, scope);
        compact_ = terms_.is_value(its);
        pattern(its, inside);
        compact_ = false;
        variables_ = std::move(inside);
        if (guard != no_term) {
            keyword(" when ");
            value(guard, Level::disjunction);
        }
    }

    /// Prints the action of a prefix, and goes under its binders.
    void prefix_action(Term prefix) {
        const Term its = terms_.part(prefix, 0);
        if (terms_.kind(its) != Kind::input || terms_.payload(its) == no_term) {
            action(its);
            return;
        }
        action(terms_.part(its, 0));
        out_ += '?';
        const Term guard = terms_.guard(its);
        guarded_pattern(terms_.pattern(its), guard,
                        guard == no_term ? terms_.part(prefix, 1) : prefix);
    }

    void action(Term term, bool has_bar = false) {
        std::span<const Term> parts = terms_.parts(term);
        const Kind kind = terms_.kind(term);
        const bool was_compact = compact_;
        if (kind == Kind::silent) {
            word(Role::silent, "tau");
        } else if (kind == Kind::input || kind == Kind::output) {
            action(parts[0], kind == Kind::output && parts.size() == 1);
            if (parts.size() == 2) {
                out_ += kind == Kind::input ? '?' : '!';
                compact_ = terms_.is_value(parts[1]);
                value(parts[1], Level::atom);
            }
        } else {
            has_bar = has_bar != terms_.is_complement(term);
            out_ += has_bar ? "'" : "";
            const std::string& name = terms_.text(kind == Kind::member ? parts[0] : term);
            word(has_bar ? Role::co_name : Role::name,
                 quotes_channels_ && is_quoted(term) ? in_quotes(name) : name);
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
            case Kind::sequence: return Rank::sequence;
            case Kind::choice: return Rank::choice;
            case Kind::parallel: return Rank::parallel;
            case Kind::prefix:
            case Kind::delay:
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
            const std::size_t mark = marks_.size();
            marks_.push_back({Role::highlight, out_.size(), 0});
            process(terms_.part(term, 0), context, before_else);
            marks_[mark].to = out_.size();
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
            case Kind::divergent: out_ += '@'; break;
            case Kind::delay: delay(parts, before_else); break;
            case Kind::sequence:
                process(parts[0], Rank::choice, false);
                out_ += " >> ";
                process(parts[1], Rank::sequence, false);
                break;
            case Kind::choice: choice(term); break;
            case Kind::parallel: {
                const bool outer = std::exchange(breaks_sums_, false);
                each(parts, " | ", [&](Term part) { process(part, Rank::prefix, false); });
                breaks_sums_ = outer;
                break;
            }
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
            case Kind::conditional:
                if (!cases(term, [&](Term body) { process(body, Rank::sequence, false); })) {
                    conditional(parts, before_else);
                }
                break;
            case Kind::sum:
            case Kind::par:
                ranging(terms_.kind(term) == Kind::sum ? "sum " : "par ", term);
                out_ += ": ";
                under_binders(term, [&] { process(parts.back(), Rank::prefix, before_else); });
                break;
            case Kind::recursion:
                keyword("rec ");
                bound_variables(term);
                out_ += ". ";
                under_binders(term, [&] { process(parts[0], Rank::prefix, before_else); });
                break;
            case Kind::variable: word(Role::name, variables_.of(terms_.name(term))); break;
            case Kind::restriction:
            case Kind::relabelling:
                process(parts[0], Rank::operand, false);
                out_ += terms_.kind(parts[1]) == Kind::variable ? " \\ " : "";
                bare_process(parts[1], false);
                break;
            case Kind::channel_set:
                out_ += " \\ ";
                channel_set(term);
                break;
            case Kind::renamings:
                for (std::size_t part = 0; part < parts.size(); ++part) {
                    out_ += part == 0 ? "[" : part % 2 == 1 ? "/" : ", ";
                    action(parts[part]);
                }
                out_ += ']';
                break;
            default:
                word(Role::name, terms_.text(term));
                if (!parts.empty()) {
                    enclosed('(', parts, ')');
                }
        }
    }

    void channel_set(Term set) {
        if (terms_.name(set) == no_name) {
            enclosed('{', terms_.parts(set), '}');
        } else {
            word(Role::name, terms_.text(set));
        }
    }

    void delay(std::span<const Term> parts, bool before_else) {
        const bool is_number =
            terms_.kind(parts[1]) == Kind::integer && terms_.number(parts[1]) > 0;
        out_ += is_number ? "" : "(";
        value(parts[1], Level::open_ended);
        out_ += is_number ? "." : ").";
        process(parts[0], Rank::prefix, before_else);
    }

    void choice(Term term) {
        constexpr std::size_t widest_inner = 60;
        const std::size_t widest = term == whole_ ? widest_ : widest_inner;
        const bool breaks = breaks_sums_ && Printer(terms_, widest).any(term).text.size() > widest;
        const std::size_t outer = indent_;
        if (breaks && term != whole_) {
            out_.append("\n").append((indent_ += 4) + 2, ' ');
        }
        each(terms_.parts(term), breaks ? "\n" + std::string(indent_, ' ') + "+ " : " + ",
             [&](Term part) { process(part, Rank::parallel, false); });
        indent_ = outer;
    }

    void conditional(std::span<const Term> parts, bool before_else) {
        const bool has_else = parts[2] != Terms::nil;
        keyword("if ");
        value(parts[0], Level::open_ended);
        keyword(" then ");
        process(parts[1], Rank::prefix, has_else);
        if (has_else) {
            keyword(" else ");
            process(parts[2], Rank::prefix, before_else);
        }
    }

    const Terms& terms_;
    std::size_t limit_;
    bool keeps_marks_;
    std::vector<Printed::Mark> marks_;
    std::vector<std::string_view> symbols_;
    VariableSpellings variables_;
    std::string out_;
    /// Labels have no blanks after their commas.
    bool compact_ = false;
    bool breaks_sums_ = false;
    bool quotes_channels_ = true;
    Term whole_ = no_term;
    std::size_t widest_ = 0;
    std::size_t indent_ = 0;
};

}  // namespace

std::string print(const Terms& terms, Term term) {
    return Printer(terms, SIZE_MAX).any(term).text;
}

Printed marked_up(const Terms& terms, Term term) {
    return Printer(terms, SIZE_MAX, true).any(term);
}

Printed laid_out(const Terms& terms, Term term, std::size_t widest) {
    return Printer(terms, SIZE_MAX, true).in_lines(term, widest);
}

ActionLabel label_of(const Terms& terms, Term action) {
    return Printer(terms, SIZE_MAX).label(action);
}

std::string print_short(const Terms& terms, Term term, std::size_t width) {
    return shortened(Printer(terms, width).any(term).text, width);
}

}  // namespace ccs

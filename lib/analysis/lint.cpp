#include "analysis/lint.hpp"

#include <algorithm>

#include "analysis/agreement.hpp"
#include "analysis/channel_uses.hpp"
#include "analysis/name_lint.hpp"
#include "base/text.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

using Scope = Program::Unlinted::Scope;

class ChannelLint {
public:
    ChannelLint(Program& program, Diagnostics& warnings)
        : program_(program), terms_(program.terms), search_(program), warnings_(warnings) {}

    void call(Term call, const Span& span) {
        for (std::size_t at = 0; at < terms_.parts(call).size() && has_room(); ++at) {
            if (terms_.kind(terms_.part(call, at)) == Kind::channel && search_.captures(call, at)) {
                warn(span,
                     say(Say::caught_argument, terms_.text(terms_.part(call, at)),
                         terms_.text(call)),
                     say(Say::hint_two_names));
            }
        }
    }

    void restriction(const Scope& scope) {
        const Term channels = terms_.part(scope.term, 1);
        const Definition* set =
            program_.definitions.find(Form::set_definition, terms_.name(channels));
        // A set from another file is that file's whole interface, of which a user may need only
        // part.
        const bool is_foreign = set != nullptr && &set->source() != scope.span.source;
        std::unordered_set<Name> done;
        for (const Term channel : terms_.parts(channels)) {
            // A parameter could stand for any channel, and so could meet this one.
            if (terms_.kind(channel) != Kind::channel ||
                !done.insert(terms_.name(channel)).second || !has_room()) {
                continue;
            }
            const unsigned uses = search_.uses(terms_.part(scope.term, 0), terms_.name(channel));
            if (UseSearch::obstacle(uses).empty()) {
                continue;
            }
            if (lacks_parentheses(scope, channel, uses)) {
                return;
            }
            if (!is_foreign) {
                unmet(scope, terms_.text(channel), uses);
            }
        }
    }

    void relabelling(const Scope& scope) {
        const std::span<const Term> channels = terms_.parts(terms_.part(scope.term, 1));
        const auto is_used = [&](Term channel) {
            return (search_.uses(terms_.part(scope.term, 0), terms_.name(channel)) &
                    UseSearch::any_use) != 0;
        };
        for (std::size_t at = 0; at < channels.size() && has_room(); at += 2) {
            const Term fresh = channels[at];
            const Term old = channels[at + 1];
            // In `[a/b, b/a]` it is no slip that one of the two is not used.
            if (scope.has_channel_parameters || terms_.kind(fresh) != Kind::channel ||
                terms_.kind(old) != Kind::channel || std::ranges::count(channels, fresh) > 1 ||
                is_used(old) || !is_used(fresh)) {
                continue;
            }
            warn(scope.span, say(Say::renames_unused, terms_.text(old), terms_.text(fresh)),
                 say(Say::hint_swap_relabelling, print_short(terms_, old),
                     print_short(terms_, fresh)));
        }
    }

private:
    [[nodiscard]] bool has_room() const { return warnings_.size() < most_warnings; }
    void warn(const Span& span, const Message& message, const Message& hint) {
        warnings_.push_back(span.warning(message, hint));
    }

    /// Whether there could be a handshake on the channel, if the restriction took in the operands
    /// before it. Warns if so.
    bool lacks_parentheses(const Scope& scope, Term channel, unsigned inside) {
        if (scope.beside == no_term ||
            !UseSearch::obstacle(inside | search_.uses(scope.beside, terms_.name(channel)) |
                                 UseSearch::side_by_side)
                 .empty()) {
            return false;
        }
        warn(scope.span,
             say(Say::restricts_last_operand, print_short(terms_, terms_.part(scope.term, 0), 40),
                 terms_.text(channel)),
             say(Say::hint_bracket_composition));
        return true;
    }

    void unmet(const Scope& scope, const std::string& name, unsigned uses) {
        const Message hint = likely_meant(scope.term, name);
        if ((uses & UseSearch::any_use) != 0 || !hint.empty()) {
            warn(scope.span, say(Say::nobody_meets, name, UseSearch::obstacle(uses)),
                 hint.empty() ? say(Say::hint_handshake, name) : hint);
        }
    }

    /// A suggestion among the channels that the process uses and the restriction leaves open.
    Message likely_meant(Term restriction, const std::string& name) {
        constexpr std::size_t most_channels = 1000;
        if (program_.channel_names().size() >= most_channels || name.size() <= 2) {
            return {};
        }
        std::vector<std::string> open;
        for (const Name other : program_.channel_names()) {
            const std::string& text = terms_.text(other);
            if (!suggestion(name, {text}).empty() &&
                (search_.uses(restriction, other) & UseSearch::any_use) != 0) {
                open.push_back(text);
            }
        }
        return suggestion(name, open);
    }

    Program& program_;
    const Terms& terms_;
    UseSearch search_;
    Diagnostics& warnings_;
};

}  // namespace

void lint_last_operand(Program& program, const Syntax& process) {
    if (process.form == Form::postfixed && process[0].form == Form::nil &&
        program.unlinted.slips.size() < most_warnings) {
        program.unlinted.slips.push_back(
            process[1].span.warning(say(Say::applies_to_nil), say(Say::hint_bracket_operand)));
    }
}

Diagnostics take_warnings(Program& program, bool with_slips) {
    lint_matches(program);
    for (const auto& [call, span] : program.unlinted.calls) {
        lint_domain_arguments(program, call, span);
    }
    Program::Unlinted unlinted = std::exchange(program.unlinted, {});
    Diagnostics warnings = std::move(unlinted.misreadings);
    if (!program.lints_channels) {
        return warnings;
    }
    if (with_slips) {
        ChannelLint lint(program, unlinted.slips);
        for (const auto& [call, span] : unlinted.calls) {
            lint.call(call, span);
        }
        for (const Scope& scope : unlinted.scopes) {
            program.terms.kind(scope.term) == Kind::restriction ? lint.restriction(scope)
                                                                : lint.relabelling(scope);
        }
        std::ranges::copy(unlinted.slips, std::back_inserter(warnings));
    }
    std::ranges::copy(disagreements(program, unlinted, with_slips), std::back_inserter(warnings));
    // Each instance of a `forall` gives the same ones.
    Diagnostics distinct;
    add_new(distinct, warnings);
    return distinct;
}

}  // namespace ccs

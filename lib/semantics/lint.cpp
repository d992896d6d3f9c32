#include "semantics/lint.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"

namespace ccs {
namespace {

constexpr std::size_t most_warnings = 20;

constexpr unsigned receives = 1;
constexpr unsigned sends = 2;
constexpr unsigned receives_value = 4;
constexpr unsigned sends_value = 8;
constexpr unsigned side_by_side = 16;
constexpr unsigned any_use = receives | sends | receives_value | sends_value;
constexpr unsigned anything = any_use | side_by_side;

/// Why a channel with these uses has no handshake, or nothing if it may have one.
std::string_view obstacle(unsigned uses) {
    const auto has = [&](unsigned all) { return (uses & all) == all; };
    if ((uses & any_use) == 0) {
        return "nothing inside uses it";
    }
    if ((uses & (receives | receives_value)) == 0) {
        return "nothing inside receives on it";
    }
    if ((uses & (sends | sends_value)) == 0) {
        return "nothing inside sends on it";
    }
    if (!has(receives | sends) && !has(receives_value | sends_value)) {
        return "one side has a value, and the other has none";
    }
    return has(side_by_side) ? "" : "nothing inside is joined by '|'";
}

/// Finds in which directions a process may use a channel, by its text. It follows the channel's
/// name into calls and back through relabellings, and where it cannot tell, says anything.
class UseSearch {
public:
    explicit UseSearch(Program& program) : program_(program), terms_(program.terms) {}

    unsigned uses(Term process, Name channel) {
        seen_.clear();
        pending_.clear();
        found_ = 0;
        for (follow(process, channel); !pending_.empty() && !obstacle(found_).empty();) {
            // A warning is not worth a long wait.
            if (visits_left_ == 0) {
                return anything;
            }
            --visits_left_;
            const auto [term, name] = pending_.back();
            pending_.pop_back();
            visit(term, name);
        }
        return found_;
    }

    /// Whether the channel that is this argument of the call ends up under a scope that names it.
    bool captures(Term call, std::size_t argument) {
        const Name channel = terms_.name(terms_.part(call, argument));
        seen_.clear();
        pending_.clear();
        for (enter(call, argument); !pending_.empty() && visits_left_ > 0; --visits_left_) {
            const auto [term, parameter] = pending_.back();
            pending_.pop_back();
            const std::span<const Term> parts = terms_.parts(term);
            if (terms_.is_scope(term) && terms_.is_free_in(parameter, parts[0]) &&
                covers(term, channel)) {
                return true;
            }
            for (std::size_t at = 0; at < parts.size(); ++at) {
                if (terms_.is_free_in(parameter, parts[at])) {
                    terms_.kind(term) == Kind::call ? enter(term, at)
                                                    : follow(parts[at], parameter);
                }
            }
        }
        return false;
    }

private:
    [[nodiscard]] const Definition& callee_of(Term call) const {
        return *program_.definitions.find(Form::process_definition, terms_.name(call));
    }
    void enter(Term call, std::size_t argument) {
        const Definition& callee = callee_of(call);
        follow(callee.body, callee.parameters[argument].name);
    }
    /// Whether a restriction or a relabelling takes away the whole family of this name.
    [[nodiscard]] bool covers(Term scope, Name name) const {
        const std::span<const Term> channels = terms_.parts(terms_.part(scope, 1));
        for (std::size_t at = 0; at < channels.size(); ++at) {
            if ((terms_.kind(scope) == Kind::restriction || at % 2 == 1) &&
                is_whole_family(channels[at], name)) {
                return true;
            }
        }
        return false;
    }
    void follow(Term term, Name name) {
        if (seen_.insert(pack(term, name)).second) {
            pending_.emplace_back(term, name);
        }
    }
    /// A channel's own name, or that of the parameter that it is.
    [[nodiscard]] Name name_of(Term channel) const {
        return terms_.name(terms_.kind(channel) == Kind::member ? terms_.part(channel, 0)
                                                                : channel);
    }
    [[nodiscard]] bool is_whole_family(Term channel, Name name) const {
        return terms_.kind(channel) == Kind::channel && terms_.parts(channel).empty() &&
               terms_.name(channel) == name;
    }

    void visit(Term term, Name name) {
        const std::span<const Term> parts = terms_.parts(term);
        const Kind kind = terms_.kind(term);
        found_ |= kind == Kind::parallel || kind == Kind::par ? side_by_side : 0;
        if (kind == Kind::input && name_of(parts[0]) == name) {
            found_ |= parts.size() == 1 ? receives : receives_value;
        } else if (kind == Kind::output && name_of(parts[0]) == name) {
            found_ |= parts.size() == 1 ? sends : sends_value;
        } else if (kind == Kind::call) {
            visit_call(term, name);
        } else if (terms_.is_scope(term)) {
            const std::span<const Term> channels = terms_.parts(parts[1]);
            for (std::size_t at = 0; at < channels.size(); ++at) {
                if (kind == Kind::relabelling && at % 2 == 0 && name_of(channels[at]) == name) {
                    follow(parts[0], name_of(channels[at + 1]));
                }
            }
            if (!covers(term, name)) {
                follow(parts[0], name);
            }
        } else if (kind >= Kind::nil || kind == Kind::conditional) {
            std::ranges::for_each(parts, [&](Term part) { follow(part, name); });
        } else if (kind == Kind::variable && terms_.text(term)[0] < 'a') {
            found_ = anything;  // a `rec` from outside the restriction
        }
    }

    void visit_call(Term call, Name name) {
        const Definition& callee = callee_of(call);
        follow(callee.body, name);
        for (std::size_t at = 0; at < callee.parameters.size(); ++at) {
            const Term argument = terms_.part(call, at);
            if (callee.parameters[at].sort == Sort::channel && name_of(argument) == name) {
                found_ |= terms_.op(argument) == Op::complement ? any_use : 0;
                enter(call, at);
            }
        }
    }

    Program& program_;
    const Terms& terms_;
    std::size_t visits_left_ = 1'000'000;
    std::unordered_set<std::uint64_t> seen_;
    std::vector<std::pair<Term, Name>> pending_;
    unsigned found_ = 0;
};

/// A suggestion among the channels that the process uses and the restriction leaves open.
std::string likely_meant(Program& program, UseSearch& search, Term restriction,
                         const std::string& name) {
    constexpr std::size_t most_channels = 1000;
    if (program.channel_names().size() >= most_channels || name.size() <= 2) {
        return "";
    }
    std::vector<std::string> open;
    for (const Name other : program.channel_names()) {
        const std::string& text = program.terms.text(other);
        if (!suggestion(name, {text}).empty() && (search.uses(restriction, other) & any_use) != 0) {
            open.push_back(text);
        }
    }
    return suggestion(name, open);
}

}  // namespace

void lint_last_operand(Program& program, const Syntax& process) {
    if (process.form == Form::postfixed && process[0].form == Form::nil &&
        program.unlinted.warnings.size() < most_warnings) {
        program.unlinted.warnings.push_back(
            process[1].place.report("warning", "this applies only to the 0 before it",
                                    "put parentheses around all that it is meant for"));
    }
}

void lint_pattern(Program& program, Term action, Term continuation, const Place& place) {
    constexpr std::size_t shortest_name = 4;
    const Terms& terms = program.terms;
    const Term pattern = terms.kind(action) == Kind::input ? terms.payload(action) : no_term;
    if (pattern == no_term || terms.kind(pattern) != Kind::binder ||
        !terms.parts(pattern).empty() || terms.name(pattern) == no_name ||
        terms.text(pattern).size() < shortest_name ||
        terms.is_free_in(terms.name(pattern), continuation) ||
        program.unlinted.warnings.size() >= most_warnings) {
        return;
    }
    const std::string& name = terms.text(pattern);
    if (const std::string hint = suggestion(name, program.symbol_names()); !hint.empty()) {
        program.unlinted.warnings.push_back(place.report(
            "warning", fmt::format("'{}' is a new variable, which takes any value", name), hint));
    }
}

std::vector<std::string> take_warnings(Program& program) {
    const Terms& terms = program.terms;
    UseSearch search(program);
    Program::Unlinted unlinted = std::exchange(program.unlinted, {});
    std::vector<std::string> warnings = std::move(unlinted.warnings);
    for (const auto& [call, place] : unlinted.calls) {
        for (std::size_t at = 0; at < terms.parts(call).size() && warnings.size() < most_warnings;
             ++at) {
            if (terms.kind(terms.part(call, at)) == Kind::channel && search.captures(call, at)) {
                warnings.push_back(place.report(
                    "warning",
                    fmt::format(
                        "the argument '{}' is caught by a restriction or relabelling inside '{}'",
                        terms.text(terms.part(call, at)), terms.text(call)),
                    "if these are meant as two channels, give them two names"));
            }
        }
    }
    for (const auto& [restriction, place] : unlinted.restrictions) {
        // A set from another file is that file's whole interface, of which a user may need only
        // part.
        const Definition* set =
            program.definitions.find(Form::set_definition, terms.name(terms.part(restriction, 1)));
        if (set != nullptr && set->place().source != place.source) {
            continue;
        }
        std::unordered_set<Name> done;
        for (const Term channel : terms.parts(terms.part(restriction, 1))) {
            // A parameter could stand for any channel, and so could meet this one.
            if (terms.kind(channel) != Kind::channel || !done.insert(terms.name(channel)).second ||
                warnings.size() >= most_warnings) {
                continue;
            }
            const std::string& name = terms.text(channel);
            const unsigned uses = search.uses(terms.part(restriction, 0), terms.name(channel));
            const std::string_view cause = obstacle(uses);
            const std::string hint =
                cause.empty() ? "" : likely_meant(program, search, restriction, name);
            if (!cause.empty() && ((uses & any_use) != 0 || !hint.empty())) {
                warnings.push_back(place.report(
                    "warning",
                    fmt::format("nobody can meet on the restricted channel '{}': {}", name, cause),
                    hint.empty() ? fmt::format("a handshake needs both {0} and '{0}", name)
                                 : hint));
            }
        }
    }
    return warnings;
}

}  // namespace ccs

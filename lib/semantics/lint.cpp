#include "semantics/lint.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"

namespace ccs {
namespace {

constexpr unsigned receives = 1;
constexpr unsigned sends = 2;
constexpr unsigned both = receives | sends;

/// Finds in which directions a process may use a channel, by its text. It follows the channel's
/// name into calls and back through relabellings, and where it cannot tell, says both.
class UseSearch {
public:
    explicit UseSearch(Program& program) : program_(program), terms_(program.terms) {}

    unsigned uses(Term process, Name channel) {
        seen_.clear();
        pending_.clear();
        found_ = 0;
        for (follow(process, channel); !pending_.empty() && found_ != both;) {
            // A warning is not worth a long wait.
            if (visits_left_ == 0) {
                return both;
            }
            --visits_left_;
            const auto [term, name] = pending_.back();
            pending_.pop_back();
            visit(term, name);
        }
        return found_;
    }

private:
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
        if ((kind == Kind::input || kind == Kind::output) && name_of(parts[0]) == name) {
            found_ |= kind == Kind::input ? receives : sends;
        } else if (kind == Kind::call) {
            visit_call(term, name);
        } else if (terms_.is_scope(term)) {
            const std::span<const Term> channels = terms_.parts(parts[1]);
            bool is_covered = false;
            for (std::size_t at = 0; at < channels.size(); ++at) {
                if (kind == Kind::relabelling && at % 2 == 0 && name_of(channels[at]) == name) {
                    follow(parts[0], name_of(channels[at + 1]));
                }
                is_covered = is_covered || ((kind == Kind::restriction || at % 2 == 1) &&
                                            is_whole_family(channels[at], name));
            }
            if (!is_covered) {
                follow(parts[0], name);
            }
        } else if (kind >= Kind::nil || kind == Kind::conditional) {
            std::ranges::for_each(parts, [&](Term part) { follow(part, name); });
        } else if (kind == Kind::variable && terms_.text(term)[0] < 'a') {
            found_ = both;  // a `rec` from outside the restriction
        }
    }

    void visit_call(Term call, Name name) {
        const Definition& callee =
            *program_.definitions.find(Form::process_definition, terms_.name(call));
        follow(callee.body, name);
        for (std::size_t at = 0; at < callee.parameters.size(); ++at) {
            const Term argument = terms_.part(call, at);
            if (callee.parameters[at].sort == Sort::channel && name_of(argument) == name) {
                found_ |= terms_.op(argument) == Op::complement ? both : 0;
                follow(callee.body, callee.parameters[at].name);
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
    std::vector<std::string> open;
    for (const Name other : program.channel_names()) {
        const std::string& text = program.terms.text(other);
        if (program.channel_names().size() < most_channels && name.size() > 2 &&
            !suggestion(name, {text}).empty() && search.uses(restriction, other) != 0) {
            open.push_back(text);
        }
    }
    return suggestion(name, open);
}

}  // namespace

std::vector<std::string> lint_restrictions(Program& program) {
    constexpr std::size_t most_warnings = 20;
    const Terms& terms = program.terms;
    UseSearch search(program);
    std::vector<std::string> warnings;
    for (const auto& [restriction, place] : std::exchange(program.restrictions, {})) {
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
                warnings.size() == most_warnings) {
                continue;
            }
            const std::string& name = terms.text(channel);
            const unsigned uses = search.uses(terms.part(restriction, 0), terms.name(channel));
            const std::string hint =
                uses == both ? "" : likely_meant(program, search, restriction, name);
            if (uses == receives || uses == sends || !hint.empty()) {
                const char* const cause = uses == 0       ? "nothing inside uses it"
                                          : uses == sends ? "nothing inside receives on it"
                                                          : "nothing inside sends on it";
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

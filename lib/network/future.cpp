#include "network/future.hpp"

#include <map>
#include <unordered_set>

namespace ccs {
namespace {

/// Past so many calls of one definition, the arguments in which they differ become unknown.
constexpr std::size_t most_calls = 128;

/// Unfolds a process with a free variable for each value that is not known: one that is received,
/// or one that takes too many values.
class FutureSearch {
public:
    FutureSearch(TermNetwork& network, std::size_t component)
        : network_(network),
          program_(network.program()),
          terms_(program_.terms),
          component_(component),
          unknown_(terms_.variable(terms_.intern("?"))) {}

    Future run(Process process) && {
        for (add(process); !pending_.empty() && !future_.is_anything;) {
            const Term term = pending_.back();
            pending_.pop_back();
            terms_.budget().spend(4);
            try {
                visit(term);
            } catch (const Exhausted&) {
                throw;
            } catch (const Failure&) {
                future_.is_anything = true;
            }
        }
        make_set(future_.ends);
        make_set(future_.families);
        return std::move(future_);
    }

private:
    struct Calls {
        std::vector<Term> first;
        std::size_t count = 0;
    };

    void add(Term term) {
        if (seen_.insert(term).second) {
            pending_.push_back(term);
        }
    }
    void add_all(std::span<const Term> terms) {
        std::ranges::for_each(terms, [&](Term term) { add(term); });
    }

    void visit(Term term) {
        const std::span<const Term> parts = terms_.parts(term);
        switch (terms_.kind(term)) {
            case Kind::nil:
            case Kind::divergent:
            case Kind::variable: break;  // of a `rec` or a parameter, whose process has been added
            case Kind::prefix:
                note_action(parts[0]);
                add(parts[1]);
                break;
            case Kind::choice:
            case Kind::parallel: add_all(parts); break;
            case Kind::conditional: add_all(parts.subspan(1)); break;
            case Kind::relabelling:
                future_.is_anything = terms_.kind(parts[1]) != Kind::renamings;
                for (std::size_t fresh = 0; fresh < terms_.parts(parts[1]).size(); fresh += 2) {
                    note_family(terms_.part(parts[1], fresh), true);
                    note_family(terms_.part(parts[1], fresh), false);
                }
                [[fallthrough]];
            case Kind::restriction:
            case Kind::recursion: add(parts[0]); break;
            case Kind::sum:
            case Kind::par:
                add_all(terms_.is_value(parts[0]) ? program_.evaluator.instances(term)
                                                  : std::vector{parts.back()});
                break;
            case Kind::call: visit_call(term); break;
            default: future_.is_anything = true;
        }
    }

    [[nodiscard]] bool is_known(Term channel) const {
        return terms_.kind(channel) == Kind::channel && !terms_.has_domain(channel) &&
               std::ranges::all_of(terms_.parts(channel),
                                   [&](Term index) { return terms_.is_value(index); });
    }

    void note_action(Term action) {
        const Kind kind = terms_.kind(action);
        if (kind != Kind::input && kind != Kind::output) {
            future_.is_anything = future_.is_anything || action != Terms::silent;
            return;
        }
        const Term channel = terms_.part(action, 0);
        if (!is_known(channel) || terms_.is_complement(channel)) {
            note_family(channel, (kind == Kind::output) != terms_.is_complement(channel));
            return;
        }
        future_.ends.push_back(network_.end_of(component_, channel, kind == Kind::output));
    }

    void note_family(Term channel, bool sends) {
        if (channel == Terms::silent) {
            return;
        }
        if (terms_.kind(channel) != Kind::channel ||
            network_.topology().may_rename(component_, terms_.name(channel))) {
            future_.is_anything = true;
        } else {
            future_.families.push_back(2 * terms_.name(channel) + (sends ? 1 : 0));
        }
    }

    /// The argument, if it is known; or else as much of it as is.
    Term known_part(Term argument, Sort sort) {
        if (sort == Sort::process) {
            add(argument);
            return unknown_;
        }
        if (terms_.kind(argument) != Kind::channel) {
            return terms_.is_value(argument) || argument == Terms::silent ? argument : unknown_;
        }
        return is_known(argument) ? argument : family_of(argument);
    }
    Term family_of(Term channel) { return terms_.make(terms_.head(channel), {unknown_}); }

    void visit_call(Term call) {
        const Definition& definition =
            *program_.definitions.find(Form::process_definition, terms_.name(call));
        std::vector<Term> arguments;
        arguments.reserve(definition.parameters.size());
        for (const Parameter& parameter : definition.parameters) {
            arguments.push_back(known_part(terms_.part(call, arguments.size()), parameter.sort));
        }
        Calls& calls = calls_.try_emplace(definition.id, Calls{arguments}).first->second;
        for (std::size_t at = 0; calls.count >= most_calls && at < arguments.size(); ++at) {
            if (arguments[at] != calls.first[at]) {
                const bool is_channel = terms_.kind(arguments[at]) == Kind::channel;
                arguments[at] = is_channel ? family_of(arguments[at]) : unknown_;
                calls.first[at] = no_term;
            }
        }
        const Term general = terms_.make({Kind::call, terms_.name(call)}, arguments);
        if (unfolded_.insert(general).second) {
            ++calls.count;
            add(program_.evaluator.instantiate(definition, general));
        }
    }

    TermNetwork& network_;
    Program& program_;
    Terms& terms_;
    std::size_t component_;
    Term unknown_;
    Future future_;

    std::vector<Term> pending_;
    std::unordered_set<Term> seen_;
    std::unordered_set<Term> unfolded_;
    std::map<Name, Calls> calls_;
};

}  // namespace

Future future_of(TermNetwork& network, std::size_t component, Process process) {
    return FutureSearch(network, component).run(process);
}

}  // namespace ccs

#include "algebra/backwards.hpp"

#include <algorithm>

#include "base/stack.hpp"

namespace ccs {
namespace {

/// Laws 9 and 12: the summands that have the scope of the first with one come under it together.
std::optional<Process> factored(Terms& terms, Kind scope, Process sum) {
    std::vector<Process> all = summands(terms, sum);
    const auto first =
        std::ranges::find(all, scope, [&](Process each) { return terms.kind(each); });
    if (first == all.end()) {
        return std::nullopt;
    }
    CanonicalForms forms(terms, CanonicalForms::Unordered::summands);
    const auto others = std::stable_partition(first + 1, all.end(), [&](Process each) {
        return terms.kind(each) == scope &&
               forms.of(terms.part(each, 1)) == forms.of(terms.part(*first, 1));
    });
    std::vector<Process> inner;
    std::transform(first, others, std::back_inserter(inner),
                   [&](Process each) { return terms.operand(each); });
    *first = terms.with_part(*first, 0, terms.join(Kind::choice, inner));
    all.erase(first + 1, others);
    return inner.size() > 1 ? std::optional(terms.join(Kind::choice, all)) : std::nullopt;
}

/// Laws 10 and 13: the action goes inside the scope, on a channel that has the right image.
std::optional<Process> drawn_out(Program& program, Law law, Process prefix) {
    Terms& terms = program.terms;
    if (terms.kind(prefix) != Kind::prefix || !terms.is_scope(terms.continuation(prefix))) {
        return std::nullopt;
    }
    const Process scoped = terms.continuation(prefix);
    std::vector<Action> actions = {terms.action(prefix)};
    for (const Term channel : terms.parts(terms.part(scoped, 1))) {
        if (actions[0] != Terms::silent) {
            actions.push_back(terms.on_channel(actions[0], channel));
        }
    }
    for (const Action action : actions) {
        const Process result =
            terms.with_part(scoped, 0, terms.prefix(action, terms.operand(scoped)));
        if (terms.is_closed(terms.part(scoped, 1)) && Laws(program).apply(law, result) == prefix) {
            return result;
        }
    }
    return std::nullopt;
}

/// Notes what stands in the term where the body has a variable, as far as the two are alike.
void guess_arguments(const Terms& terms, Term body, Term term, Bindings& out) {
    check_stack();
    if (terms.kind(body) == Kind::variable) {
        out.push_back({terms.name(body), term});
    } else if (!terms.is_closed(body) && terms.kind(body) == terms.kind(term) &&
               terms.parts(body).size() == terms.parts(term).size()) {
        for (std::size_t part = 0; part < terms.parts(body).size(); ++part) {
            guess_arguments(terms, terms.part(body, part), terms.part(term, part), out);
        }
    }
}

class Folder {
public:
    Folder(Program& program, const Definition& definition)
        : program_(program), terms_(program.terms), forms_(program), definition_(definition) {}

    Process fold(Process term) {
        terms_.budget().spend(16);
        const auto inside = [&](Process operand) { return fold(operand); };
        std::vector<Process> rest = flattened(terms_, Kind::choice, term);
        const std::optional<Process> call = call_for(term);
        if (!call) {
            return with_operands(terms_, term, inside);
        }
        std::size_t place = rest.size();
        for (const Process each :
             flattened(terms_, Kind::choice, program_.unfolder.unfold(*call))) {
            const auto found = std::ranges::find(rest, forms_.key(each),
                                                 [&](Process other) { return forms_.key(other); });
            if (found == rest.end()) {
                return with_operands(terms_, term, inside);
            }
            place = std::min<std::size_t>(place, found - rest.begin());
            rest.erase(found);
        }
        std::ranges::transform(rest, rest.begin(), inside);
        rest.insert(rest.begin() + static_cast<std::ptrdiff_t>(place), *call);
        return terms_.join(Kind::choice, rest);
    }

private:
    std::optional<Process> call_for(Process term) {
        Bindings guesses;
        guess_arguments(terms_, definition_.body, term, guesses);
        std::vector<Term> arguments;
        for (const Parameter& parameter : definition_.parameters) {
            const auto found = std::ranges::find(guesses, parameter.name, &Binding::name);
            if (found == guesses.end() ||
                !std::ranges::includes(terms_.free_variables(term),
                                       terms_.free_variables(found->value), std::less<>())) {
                return std::nullopt;
            }
            arguments.push_back(found->value);
        }
        return Process(terms_.make({Kind::call, definition_.id}, arguments));
    }

    Program& program_;
    Terms& terms_;
    Forms forms_;
    const Definition& definition_;
};

}  // namespace

std::optional<Process> apply_backwards(Program& program, Law law, Process term) {
    Terms& terms = program.terms;
    const std::vector<Process> all = summands(terms, term);
    const bool is_prefix = terms.kind(term) == Kind::prefix;
    const Process rest = is_prefix ? terms.continuation(term) : Terms::nil;
    const auto sum = [&](Process one, Process other) {
        return terms.join(Kind::choice, {one, other});
    };
    if (law == Law::commute) {
        return Laws(program).apply(law, term);
    }
    if (law == Law::associate && all.size() > 2) {
        return sum(all[0], terms.join(Kind::choice, std::span(all).subspan(1)));
    }
    if (law == Law::idempotence || law == Law::zero) {
        return sum(term, law == Law::zero ? Terms::nil : term);
    }
    if (law == Law::tau_sum && is_silent_prefix(terms, term)) {
        return sum(rest, term);
    }
    if (law == Law::tau_prefix && is_prefix) {
        return terms.with_part(term, 1, terms.prefix(Terms::silent, rest));
    }
    if (law == Law::tau_choice && terms.kind(rest) == Kind::choice) {
        for (const Process each : terms.operands(rest)) {
            if (is_silent_prefix(terms, each)) {
                return sum(term, terms.with_part(term, 1, terms.continuation(each)));
            }
        }
    }
    if (law == Law::restrict_sum || law == Law::rename_sum) {
        return factored(terms, law == Law::restrict_sum ? Kind::restriction : Kind::relabelling,
                        term);
    }
    return law == Law::restrict_prefix || law == Law::rename_prefix ? drawn_out(program, law, term)
                                                                    : std::nullopt;
}

Process folded(Program& program, Process term, const Definition& definition) {
    return Folder(program, definition).fold(term);
}

}  // namespace ccs

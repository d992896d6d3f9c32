#include "analysis/agreement.hpp"

#include <algorithm>

#include "analysis/lint.hpp"
#include "analysis/traffic.hpp"
#include "base/text.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

Fit fit(const Endpoint& one, const Endpoint& other) {
    return one.indices == other.indices ? one.values.fit(other.values) : Fit::other_kind;
}

bool is_the_users(const Endpoint& endpoint) {
    return endpoint.is_certain &&
           (endpoint.definition == nullptr || !endpoint.definition->source().is_module());
}

/// A prefix that nobody agrees with, and the partner that comes nearest. Null if there is none.
std::pair<const Endpoint*, const Endpoint*> find_lonely(const Traffic& traffic,
                                                        bool counts_values) {
    std::array<std::vector<const Endpoint*>, 2> sides;
    for (const Endpoint& endpoint : traffic.endpoints) {
        sides.at(endpoint.is_output ? 1 : 0).push_back(&endpoint);
    }
    const auto has_values = [](const std::vector<const Endpoint*>& side) {
        return std::ranges::any_of(
            side, [](const Endpoint* each) { return !each->values.is_no_value(); });
    };
    // A channel with only one side, or with values on only one, has a warning already.
    constexpr std::size_t most_pairs = 1'000'000;
    if (sides[0].empty() || sides[1].empty() || has_values(sides[0]) != has_values(sides[1]) ||
        sides[0].size() * sides[1].size() > most_pairs) {
        return {};
    }
    std::pair<const Endpoint*, const Endpoint*> first;
    bool has_agreement = false;
    for (const std::size_t side : {0, 1}) {
        for (const Endpoint* endpoint : sides.at(side)) {
            const Endpoint* nearest =
                std::ranges::min(sides.at(1 - side), {},
                                 [&](const Endpoint* other) { return fit(*endpoint, *other); });
            const Fit best = fit(*endpoint, *nearest);
            has_agreement = has_agreement || best == Fit::agreeing;
            if (is_the_users(*endpoint) && best == Fit::other_kind) {
                return {endpoint, nearest};
            }
            if (is_the_users(*endpoint) && first.first == nullptr) {
                first = {endpoint, nearest};
            }
        }
    }
    return has_agreement || !counts_values ? decltype(first)() : first;
}

/// A symbol in a pattern, or `no_term`.
Term symbol_in(const Terms& terms, Term pattern) {
    if (pattern == no_term || terms.kind(pattern) == Kind::symbol) {
        return pattern;
    }
    const std::size_t first = terms.kind(pattern) == Kind::construction ? 1 : 0;
    for (const Term part : terms.kind(pattern) == Kind::binder
                               ? std::span<const Term>()
                               : terms.parts(pattern).subspan(first)) {
        if (const Term symbol = symbol_in(terms, part); symbol != no_term) {
            return symbol;
        }
    }
    return no_term;
}

class Reporter {
public:
    Reporter(const Program& program, const Program::Unlinted& unlinted)
        : program_(program), terms_(program.terms), unlinted_(unlinted) {}

    /// Nothing if the restriction was looked over before.
    [[nodiscard]] std::optional<Diagnostic> report(const Traffic& traffic, const Endpoint& lonely,
                                                   const Endpoint& partner) const {
        const auto scope = std::ranges::find(unlinted_.scopes, traffic.restriction,
                                             &Program::Unlinted::Scope::term);
        if (scope == unlinted_.scopes.end()) {
            return std::nullopt;
        }
        const Endpoint& sender = lonely.is_output ? lonely : partner;
        const Endpoint& receiver = lonely.is_output ? partner : lonely;
        const Message cause = sender.indices != receiver.indices
                                  ? say(Say::other_indices, sender.indices, sender.indices == 1,
                                        receiver.indices, receiver.indices == 1)
                                  : say(Say::sender_and_receiver, sender.values.description(terms_),
                                        receiver.values.description(terms_));
        return span_of(lonely)
            .value_or(scope->span)
            .warning(say(Say::never_agree, name_of(sender), name_of(receiver),
                         terms_.text(traffic.channel), cause),
                     hint(receiver, partner));
    }

private:
    [[nodiscard]] std::string name_of(const Endpoint& endpoint) const {
        // A channel parameter has a suffix that is not the user's.
        std::string text = print_short(terms_, terms_.part(endpoint.prefix, 0), 40);
        const std::optional<Span> span = span_of(endpoint);
        return span ? shortened(program_.document.plain_text(*span), 40)
                    : text.substr(0, text.find('#'));
    }

    [[nodiscard]] std::optional<Span> span_of(const Endpoint& endpoint) const {
        for (auto [term, span] :
             endpoint.definition != nullptr ? endpoint.definition->prefixes : unlinted_.prefixes) {
            while (terms_.kind(term) == Kind::sum) {
                term = terms_.parts(term).back();
            }
            if (term == endpoint.prefix) {
                return span;
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] Message hint(const Endpoint& receiver, const Endpoint& partner) const {
        const Term symbol = symbol_in(terms_, terms_.pattern(terms_.part(receiver.prefix, 0)));
        if (symbol != no_term && program_.symbols.has(terms_.text(symbol))) {
            const Span& span = program_.symbols.declarations(terms_.text(symbol))[0].span;
            return say(Say::is_a_symbol, terms_.text(symbol), span.position());
        }
        const std::optional<Span> span = span_of(partner);
        return span ? say(Say::other_is_at, span->position()) : Message();
    }

    const Program& program_;
    const Terms& terms_;
    const Program::Unlinted& unlinted_;
};

}  // namespace

Diagnostics disagreements(Program& program, const Program::Unlinted& unlinted, bool counts_values) {
    const bool is_pure = unlinted.prefixes.empty() &&
                         std::ranges::all_of(program.definitions.all(), [](const Definition& each) {
                             return each.prefixes.empty();
                         });
    if (is_pure || unlinted.scopes.empty()) {
        return {};
    }
    Diagnostics warnings;
    for (const Traffic& traffic :
         infer_traffic(program, unlinted.definitions, unlinted.processes)) {
        const auto [lonely, partner] = find_lonely(traffic, counts_values);
        if (lonely != nullptr && warnings.size() < most_warnings) {
            if (const auto found = Reporter(program, unlinted).report(traffic, *lonely, *partner)) {
                warnings.push_back(*found);
            }
        }
    }
    return warnings;
}

}  // namespace ccs

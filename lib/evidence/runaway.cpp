#include "evidence/runaway.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "evidence/cast.hpp"
#include "terms/print.hpp"

namespace ccs {

namespace {

/// The size of a number, the length of a list, or the greatest of these among some parts. A value
/// may share its parts, so only the upper levels count.
double magnitude(const Terms& terms, Term value, int levels = 3) {
    if (terms.kind(value) == Kind::integer) {
        return std::abs(static_cast<double>(terms.number(value)));
    }
    constexpr std::size_t most_parts = 16;
    const std::span<const Term> parts = terms.parts(value);
    double size = terms.kind(value) == Kind::list ? static_cast<double>(parts.size()) : 0;
    for (const Term part : parts.first(levels == 0 ? 0 : std::min(parts.size(), most_parts))) {
        size = std::max(size, magnitude(terms, part, levels - 1));
    }
    return size;
}

/// Of one parameter, over a component's local states in the order in which they were found.
struct Growth {
    std::size_t component = 0;
    const Definition* definition = nullptr;
    Name parameter = no_name;
    Term greatest = no_term;
    double size = -1;
    /// How often it has been greater than ever before, and in which local state last.
    std::size_t records = 0;
    std::size_t latest = 0;
};

Growth fastest_in(const TermNetwork& network, std::size_t component) {
    const Terms& terms = network.program().terms;
    std::map<std::pair<Name, std::size_t>, Growth> all;
    for (Local local = 0; local < network.known(component); ++local) {
        const Process call = network.term(component, local);
        const Definition* const definition = network.program().unfolder.definition_of(call);
        for (std::size_t at = 0; definition != nullptr && at < definition->parameters.size();
             ++at) {
            const Parameter& parameter = definition->parameters[at];
            const Term value = terms.part(call, at);
            Growth& growth = all[{definition->id, at}];
            if (const double size = magnitude(terms, value);
                size > growth.size && parameter.domain == no_term && terms.is_value(value)) {
                growth = {component, definition,         parameter.name, value,
                          size,      growth.records + 1, local};
            }
        }
    }
    // Where each value has many successors, most local states are found after the last record.
    constexpr std::size_t most_after = 32;
    Growth fastest;
    for (const auto& [key, growth] : all) {
        if (growth.records > fastest.records &&
            growth.latest * most_after >= network.known(component)) {
            fastest = growth;
        }
    }
    return fastest;
}

}  // namespace

void RunawayWatch::note(std::uint64_t states) {
    constexpr std::size_t doublings = 4;
    if (states < next_count_) {
        return;
    }
    next_count_ = 2 * states + 1;
    for (std::vector<std::size_t>& counts = counts_.emplace_back();
         counts.size() < network_.size();) {
        counts.push_back(network_.known(counts.size()));
    }
    if (counts_.size() > doublings) {
        counts_.pop_front();
    }
}

Message RunawayWatch::explain(const Message& cause) const {
    if (network_.has_forked()) {
        return say(Say::keeps_growing, cause);
    }
    Program& program = network_.program();
    const Budget::UnlimitedMemory unlimited(program.terms.budget());
    Growth fastest;
    for (std::size_t component = 0; component < network_.size(); ++component) {
        const Growth growth = network_.known(component) > counts_.front()[component]
                                  ? fastest_in(network_, component)
                                  : Growth();
        fastest = growth.records > fastest.records ? growth : fastest;
    }
    // A few values in rising order are no sign.
    constexpr std::size_t fewest_records = 6;
    if (fastest.records < fewest_records) {
        return cause;
    }
    const Terms& terms = program.terms;
    const std::string owner =
        fastest.definition->source().is_module()
            ? Cast(program, network_.process()).components().at(fastest.component).who.name
            : std::string(fastest.definition->name());
    return terms.kind(fastest.greatest) == Kind::list &&
                   static_cast<double>(terms.parts(fastest.greatest).size()) == fastest.size
               ? say(Say::runaway_list, cause, terms.text(fastest.parameter), owner,
                     terms.parts(fastest.greatest).size())
               : say(Say::runaway, cause, terms.text(fastest.parameter), owner,
                     print_short(terms, fastest.greatest));
}

}  // namespace ccs

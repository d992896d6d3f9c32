#include "workspace/agenda.hpp"

#include <algorithm>
#include <set>

#include "analysis/programs/outline.hpp"

namespace ccs {

bool stays_current(const Script& script, const AgendaItem& item) {
    std::set<const char*> last;
    for (const Syntax& statement : script.sections.back().statements) {
        last.insert(statement.text().data());
    }
    return std::ranges::all_of(script.sections[item.section].statements, [&](const Syntax& each) {
        return each.form == Form::prop_definition || last.contains(each.text().data());
    });
}

std::vector<AgendaItem> agenda_of(const Script& script, const std::string& name) {
    std::vector<AgendaItem> items;
    for (std::size_t number = 0; const Section& section : script.sections) {
        for (const Claim& claim : section.claims) {
            items.push_back({claim.text, claim.statement, number, &claim});
        }
        ++number;
    }
    const Section& last = script.sections.back();
    for (const Syntax& each : last.statements) {
        if (last.claims.empty() && programs::is_program(each) && each.span.source->name() == name) {
            items.push_back({std::string(each[0].text()), each[0].span, script.sections.size() - 1,
                             nullptr, each});
        }
    }
    return items;
}

}  // namespace ccs

#include "evidence/component_names.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/stack.hpp"
#include "terms/print.hpp"

namespace ccs {

namespace {

/// How many leading arguments it takes to tell these calls apart. The later ones are usually a
/// component's first state, and would mislead once it has moved.
std::size_t telling_arguments(const Terms& terms, const std::set<Term>& calls) {
    for (std::size_t count = 0;; ++count) {
        std::set<std::vector<Process>> starts;
        for (const Term call : calls) {
            const std::span<const Term> arguments = terms.parts(call);
            if (terms.kind(call) != Kind::call || count == arguments.size()) {
                return count;
            }
            starts.emplace(arguments.begin(),
                           arguments.begin() + static_cast<std::ptrdiff_t>(count));
        }
        if (starts.size() == calls.size()) {
            return count;
        }
    }
}

std::string short_name(Terms& terms, Term leaf, std::size_t arguments) {
    constexpr std::size_t longest = 40;
    if (terms.kind(leaf) != Kind::call || arguments >= terms.parts(leaf).size()) {
        return print_short(terms, leaf, longest);
    }
    std::string name = print_short(
        terms, terms.make(terms.head(leaf), terms.parts(leaf).first(arguments)), longest);
    return name.ends_with(')') ? name.insert(name.size() - 1, ", ...") : name;
}

void collect_written(Program& program, Process process, std::vector<Process>& out) {
    check_stack();
    const Terms& terms = program.terms;
    const Process state = program.unfolder.settle(process);
    const Definition* const definition = program.unfolder.definition_of(process);
    const bool is_named =
        definition != nullptr && (terms.width(state) == 1 || definition->source().is_module());
    if (program.parts.sight(state)) {
        out.push_back(state);
    } else if (state == Terms::nil || is_named || terms.kind(process) == Kind::sequence ||
               (terms.kind(process) == Kind::delay && program.unfolder.ticks_of(process) > 0) ||
               (state == process && !terms.is_static(state))) {
        out.insert(out.end(), terms.width(state), process);
    } else if (Unfolder::can_unfold(terms.kind(process))) {
        collect_written(program, program.unfolder.unfold(process), out);
    } else {
        for (const Process operand : terms.operands(process)) {
            collect_written(program, operand, out);
        }
    }
}

}  // namespace

std::vector<Process> written_components(Program& program, Process process) {
    std::vector<Process> written;
    collect_written(program, process, written);
    return written;
}

std::vector<Participant> names_for(Program& program, std::span<const Process> written,
                                   std::span<const Process> others,
                                   std::span<const Participant> taken) {
    Terms& terms = program.terms;
    std::map<Name, std::set<Term>> namesakes;
    for (const std::span<const Process> group : {written, others}) {
        for (const Process each : group) {
            namesakes[terms.name(each)].insert(each);
        }
    }
    std::map<Name, std::size_t> shown;
    for (const auto& [name, calls] : namesakes) {
        // One that is forked may get namesakes later.
        shown[name] =
            std::max<std::size_t>(telling_arguments(terms, calls), others.empty() ? 0 : 1);
    }
    std::vector<Participant> names;
    std::map<std::string, std::size_t> uses;
    for (const Process each : written) {
        const std::optional<programs::Sighting> seen = program.parts.sight(each);
        names.push_back(
            {seen ? seen->title(terms) : short_name(terms, each, shown[terms.name(each)])});
        ++uses[names.back().name];
    }
    std::set<Participant> in_use(taken.begin(), taken.end());
    std::map<std::string, std::size_t> last_number;
    for (Participant& each : names) {
        while ((each.number == 0 && uses[each.name] > 1) || !in_use.insert(each).second) {
            each.number = ++last_number[each.name];
        }
    }
    return names;
}

}  // namespace ccs

#include "evidence/narrator.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "evidence/trace.hpp"
#include "network/topology.hpp"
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

bool fills(const Participants& who, const Focus& focus) {
    return std::ranges::all_of(focus, [&](Stretch stretch) {
        return stretch.count == 0 ||
               std::ranges::any_of(who.movers, [&](const Participants::Mover& mover) {
                   return stretch.overlaps({mover.position, 1});
               });
    });
}

}  // namespace

Positions positions_of(const Participants& who) {
    return {who.movers[0].position, who.movers.size() > 1 ? who.movers[1].position : none};
}

// A receiver's target is still open, so its width is what the others leave over.
Positions widths_after(Program& program, const Participants& who, std::size_t width,
                       Process target) {
    const std::uint32_t together = program.terms.width(target) + who.movers.size() - width;
    if (who.movers.size() == 1) {
        return {together, 0};
    }
    const std::uint32_t sender = program.terms.width(program.unfolder.settle(who.movers[0].target));
    return {sender, together - sender};
}

Narrator::Narrator(Program& program, Process process)
    : program_(program), state_(settled(process)) {
    names_ = names_in(program_, state_, {});
}

Process Narrator::settled(Process process) {
    try {
        return program_.unfolder.settle(process);
    } catch (const InputError&) {
        return no_process;
    }
}

std::vector<Participant> names_in(Program& program, Process state,
                                  const std::vector<Participant>& taken) {
    std::vector<Participant> names;
    if (state == Terms::nil || state == no_term) {
        return names;
    }
    const Topology topology(program, state);
    std::vector<Process> leaves;
    std::map<Name, std::set<Term>> namesakes;
    for (std::size_t leaf = 0; leaf < topology.size(); ++leaf) {
        namesakes[program.terms.name(leaves.emplace_back(topology.as_written(leaf)))].insert(
            leaves.back());
    }
    std::map<Name, std::size_t> shown;
    for (const auto& [name, calls] : namesakes) {
        shown[name] = telling_arguments(program.terms, calls);
    }
    std::map<std::string, std::size_t> uses;
    for (const Term leaf : leaves) {
        names.push_back({short_name(program.terms, leaf, shown[program.terms.name(leaf)])});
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

std::vector<Participant> names_after(Program& program, const std::vector<Participant>& names,
                                     const Participants& who, Process target) {
    const Positions widths = widths_after(program, who, names.size(), target);
    const Positions at = positions_of(who);
    std::vector<Participant> current;
    std::vector<Participant> next;
    for (std::uint32_t position = 0; position < names.size(); ++position) {
        const std::uint32_t width = position == at[0]   ? widths[0]
                                    : position == at[1] ? widths[1]
                                                        : 1;
        if (width == 1) {
            next.push_back(names[position]);
        } else if (width > 1) {
            current = current.empty() ? names_in(program, target, names) : current;
            const auto first = current.begin() + std::ssize(next);
            next.insert(next.end(), first, first + width);
        }
    }
    return next;
}

TraceStep Narrator::follow(const std::string& label, Process target,
                           const std::optional<Focus>& movers) {
    Terms& terms = program_.terms;
    target = settled(target);
    std::vector<Inference> derivations;
    const Moves moves =
        program_.rules.ground(movers ? program_.rules.moves(state_, *movers, derivations)
                                     : program_.rules.moves(state_, &derivations));
    const auto taken = std::ranges::find_if(moves, [&](const Move& move) {
        return print(terms, move.action) == label && settled(move.target) == target &&
               (!movers || fills(participants(terms, derivations, move), *movers));
    });
    if (taken == moves.end()) {
        throw std::logic_error("a trace does not replay by the plain rules");
    }
    Participants who = participants(terms, derivations, *taken);
    std::vector<Participant> names;
    names.reserve(who.movers.size());
    for (const Participants::Mover& mover : who.movers) {
        names.push_back(names_[mover.position]);
    }
    const bool is_obvious = names_.size() == 1 && who.cause == no_term && label != "tau";
    TraceStep step{label, "", cause_of(terms, who),
                   is_obvious ? std::vector<Participant>() : names};
    state_ = target;
    if (target == no_term) {
        return step;
    }
    if (room_ > 0) {
        step.state = print_short(terms, program_.unfolder.refold(target), room_);
        const bool fits = step.state.size() <= room_;
        room_ = fits ? room_ - step.state.size() : 0;
        step.state.resize(fits ? step.state.size() : 0);
    }
    names_ = names_after(program_, names_, who, target);
    return step;
}

Trace Narrator::follow(std::span<const RunStep> run) {
    Trace steps;
    for (const RunStep& step : run) {
        steps.push_back(follow(step.label.text(), step.target, step.movers));
    }
    return steps;
}

Trace Narrator::follow(const std::vector<std::string>& labels) {
    // Depth first. Each level has the states that are still to be tried, the one in use last.
    std::vector<std::vector<Process>> levels = {{state_}};
    KeyNumbering tried(program_.terms.budget());
    while (levels.size() <= labels.size() || levels.back().empty()) {
        if (levels.back().empty()) {
            levels.pop_back();
            if (levels.empty()) {
                throw std::logic_error("a trace does not replay by the plain rules");
            }
            levels.back().pop_back();
            continue;
        }
        std::vector<Process> next;
        for (const Move& move : program_.rules.ground(program_.rules.moves(levels.back().back()))) {
            if (print(program_.terms, move.action) == labels[levels.size() - 1]) {
                const Process target = program_.unfolder.settle(move.target);
                if (const std::size_t before = tried.size();
                    tried.number(pack(levels.size(), target)) == before) {
                    next.push_back(target);
                }
            }
        }
        levels.push_back(std::move(next));
    }
    Trace steps;
    steps.reserve(labels.size());
    for (const std::string& label : labels) {
        steps.push_back(follow(label, levels[steps.size() + 1].back()));
    }
    return steps;
}

}  // namespace ccs

#include "evidence/story.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include "base/text.hpp"
#include "evidence/cast.hpp"
#include "network/future.hpp"
#include "terms/print.hpp"

namespace ccs {

namespace {

using Carriage = Change::Carriage;

/// For each step, the last earlier one of each of its components, and the last visible one. But a
/// channel's giving up a message waits only for its taking that one, and for the earlier ones to
/// go. The first of the steps is the story's `first`.
std::vector<std::vector<std::size_t>> causes_in(std::span<const TraceStep> steps,
                                                std::size_t first) {
    const Participant environment;
    std::vector<std::vector<std::size_t>> causes(steps.size());
    std::map<Participant, std::size_t> latest;
    std::map<Participant, std::size_t> latest_out;
    for (std::size_t at = 0; at < steps.size(); ++at) {
        std::optional<std::size_t> sending;
        const auto involve = [&](const Participant& who) {
            if (const auto [entry, is_new] = latest.emplace(who, at);
                !is_new && entry->second != at) {
                causes[at].push_back(std::exchange(entry->second, at));
            }
        };
        for (const Change& change : steps[at].changes) {
            const auto out = latest_out.find(change.now.who);
            if (out != latest_out.end()) {
                causes[at].push_back(out->second);
            }
            if (!change.carriage || change.carriage->kind == Carriage::Kind::takes ||
                !change.carriage->taken_in) {
                involve(change.now.who);
            } else if (*change.carriage->taken_in >= first) {
                sending = *change.carriage->taken_in - first;
            }
            if (change.carriage && change.carriage->kind != Carriage::Kind::takes) {
                latest_out[change.now.who] = at;
            }
            std::ranges::for_each(change.forks, involve, &Component::who);
        }
        if (!steps[at].is_silent() || steps[at].changes.empty()) {
            involve(environment);
        }
        std::ranges::sort(causes[at], std::greater<>());
        // They are taken from the back, so a message is sent just before it arrives.
        if (sending) {
            causes[at].insert(causes[at].begin(), *sending);
        }
    }
    return causes;
}

/// Whether one of a step's causes is needed by another, as far as a short search tells.
bool is_indirect(const std::vector<std::vector<std::size_t>>& causes, std::size_t step,
                 std::size_t cause) {
    constexpr std::size_t most_seen = 128;
    std::vector<std::size_t> seen = {step};
    for (std::size_t next = 0; next < std::min(seen.size(), most_seen); ++next) {
        for (const std::size_t earlier : causes[seen[next]]) {
            if (earlier == cause && next > 0) {
                return true;
            }
            if (earlier > cause && std::ranges::count(seen, earlier) == 0) {
                seen.push_back(earlier);
            }
        }
    }
    return false;
}

/// Depth first from each step that no later one needs.
void group(std::span<TraceStep> steps, std::size_t first) {
    std::vector<std::vector<std::size_t>> causes = causes_in(steps, first);
    // Such a cause can wait until the other needs it.
    for (std::size_t step = 0; step < steps.size(); ++step) {
        std::vector<std::size_t> direct = causes[step];
        std::erase_if(direct, [&](std::size_t cause) { return is_indirect(causes, step, cause); });
        causes[step] = std::move(direct);
    }
    std::vector<bool> is_needed(steps.size());
    for (const std::vector<std::size_t>& each : causes) {
        std::ranges::for_each(each, [&](std::size_t cause) { is_needed[cause] = true; });
    }
    Trace grouped;
    std::vector<bool> is_met(steps.size());
    for (std::size_t root = 0; root < steps.size(); ++root) {
        for (std::vector<std::size_t> path(is_needed[root] ? 0 : 1, root); !path.empty();) {
            std::vector<std::size_t>& waiting = causes[path.back()];
            if (waiting.empty()) {
                grouped.push_back(std::move(steps[path.back()]));
                path.pop_back();
                continue;
            }
            const std::size_t cause = waiting.back();
            waiting.pop_back();
            if (!is_met[cause]) {
                is_met[cause] = true;
                path.push_back(cause);
            }
        }
    }
    std::ranges::move(grouped, steps.begin());
}

/// What a channel holds, each message with the step in which it came.
using Contents =
    std::map<Participant, std::deque<std::pair<std::string, std::optional<std::size_t>>>>;

Contents first_contents(const Trace& steps) {
    Contents contents;
    for (const TraceStep& step : steps) {
        for (const Change& change : step.changes) {
            if (change.carriage && !contents.contains(change.now.who)) {
                auto& queue = contents[change.now.who];
                std::ranges::for_each(change.carriage->held, [&](const std::string& message) {
                    queue.emplace_back(message, std::nullopt);
                });
            }
        }
    }
    return contents;
}

/// Works out where each message comes from and what its channel holds, for the steps in this order.
void trace_messages(Trace& steps, Contents contents) {
    for (std::size_t at = 0; at < steps.size(); ++at) {
        for (Change& change : steps[at].changes) {
            if (!change.carriage) {
                continue;
            }
            Carriage& carriage = *change.carriage;
            auto& queue = contents[change.now.who];
            const auto messages = [&] {
                std::vector<std::string> all;
                std::ranges::transform(queue, std::back_inserter(all),
                                       [](const auto& each) { return each.first; });
                return all;
            };
            carriage.held = messages();
            carriage.taken_in = carriage.kind == Carriage::Kind::takes
                                    ? queue.emplace_back(carriage.message, at).second
                                    : queue.at(0).second;
            if (carriage.kind != Carriage::Kind::takes && !carriage.is_kept) {
                queue.pop_front();
            }
            const std::string& after = change.now.parameters.at(0).value =
                "[" + joined(messages(), ", ") + "]";
            for (Change::Argument& argument : change.arguments) {
                argument = {argument.parameter, "[" + joined(carriage.held, ", ") + "]", after};
            }
        }
    }
}

/// By the text of the components, so that it is known even of a message that never arrives.
std::map<Participant, Participant> receivers_in(Program& program, Process process,
                                                const std::vector<Component>& components) {
    TermNetwork network(program, process);
    std::vector<Future> futures;
    while (futures.size() < network.size()) {
        futures.push_back(future_of(network, futures.size(), network.term(futures.size(), 0)));
    }
    std::map<Participant, Participant> receivers;
    for (std::size_t channel = 0; channel < components.size(); ++channel) {
        const auto out = std::ranges::find_if(futures[channel].ends,
                                              [](std::uint32_t end) { return end % 2 == 1; });
        if (components[channel].origin != Component::Origin::channel ||
            out == futures[channel].ends.end()) {
            continue;
        }
        const auto listens = [&](const Future& future) {
            return future.is_anything || std::ranges::binary_search(future.ends, *out - 1) ||
                   std::ranges::binary_search(future.families, network.family_of(*out - 1));
        };
        if (std::ranges::count_if(futures, listens) == 1) {
            receivers[components[channel].who] =
                components[std::ranges::find_if(futures, listens) - futures.begin()].who;
        }
    }
    return receivers;
}

std::vector<Component> state_after(std::vector<Component> components, const Trace& steps) {
    for (const TraceStep& step : steps) {
        for (const Change& change : step.changes) {
            // A name may be given again once its bearer has finished.
            for (const Component& child : change.forks) {
                std::erase_if(components, [&](const Component& each) {
                    return each.who == child.who && each.who != change.now.who;
                });
            }
            const auto place = std::ranges::find(components, change.now.who, &Component::who);
            if (place == components.end()) {
                components.push_back(change.now);
            } else if (change.forks.empty()) {
                *place = change.now;
            } else {
                components.insert(components.erase(place), change.forks.begin(),
                                  change.forks.end());
            }
        }
    }
    return components;
}

}  // namespace

Story story_of(Program& program, Process process, Trace steps, std::span<const std::size_t> stops) {
    Story story{print(program.terms, process), Cast(program, process).components(),
                std::move(steps)};
    for (TraceStep& step : story.steps) {
        step.state = {};
    }
    const Contents contents = first_contents(story.steps);
    trace_messages(story.steps, contents);
    story.last = state_after(story.first, story.steps);
    // A silent step must not change sides with a tick.
    for (std::size_t from = 0;
         const std::size_t to : stops.first(program.calculus.is_timed() ? 0 : stops.size())) {
        group(std::span(story.steps).subspan(from, to - from), from);
        from = to;
    }
    trace_messages(story.steps, contents);
    // A chart of more would not be read.
    constexpr std::size_t most_components = 64;
    if (!contents.empty() && story.first.size() <= most_components &&
        !program.calculus.terminates) {
        story.receivers = receivers_in(program, process, story.first);
    }
    return story;
}

RunTimeFault fault_after(Program& program, Process process, const InputError& fault,
                         const Trace& trace) {
    Story story = story_of(program, process, trace, std::array{trace.size()});
    story.mark = {trace.size(), cause_of(fault)};
    return {fault, trace, std::move(story)};
}

}  // namespace ccs

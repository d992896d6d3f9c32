#include "render/chart.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace ccs {

namespace {

using Carriage = Change::Carriage;

const Change* carrier_in(const TraceStep& step) {
    const auto found = std::ranges::find_if(
        step.changes, [](const Change& change) { return change.carriage.has_value(); });
    return found == step.changes.end() ? nullptr : &*found;
}

/// Those that hand each message from one component that is no channel to another.
std::set<Participant> folded_channels(const Story& story) {
    const Trace& steps = story.steps;
    std::set<Participant> channels;
    std::set<Participant> needed;
    std::set<Participant> others;
    const auto partner = [](const TraceStep& step) {
        return step.changes.size() == 2 ? &step.changes[step.changes[0].carriage ? 1 : 0] : nullptr;
    };
    for (const TraceStep& step : steps) {
        for (const Change& change : step.changes) {
            (change.carriage ? channels : others).insert(change.now.who);
            if (!change.carriage) {
                continue;
            }
            if (const auto receiver = story.receivers.find(change.now.who);
                receiver != story.receivers.end()) {
                const bool is_channel =
                    std::ranges::find(story.first, receiver->second, &Component::who)->origin ==
                    Component::Origin::channel;
                (is_channel ? needed : others)
                    .insert(is_channel ? change.now.who : receiver->second);
            }
            const Change* const sender =
                change.carriage->taken_in ? partner(steps[*change.carriage->taken_in]) : nullptr;
            const Change* const other = partner(step);
            const bool is_plain = change.carriage->kind == Carriage::Kind::loses ||
                                  (other != nullptr && !other->carriage &&
                                   (change.carriage->kind == Carriage::Kind::takes ||
                                    sender == nullptr || sender->now.who != other->now.who));
            if (sender == nullptr || !is_plain) {
                needed.insert(change.now.who);
            }
        }
    }
    std::erase_if(channels, [&](const Participant& who) {
        return needed.contains(who) || others.size() < 2;
    });
    return channels;
}

/// In the order in which they were written, or came to be.
std::vector<Component> lanes_of(const Story& story, const std::set<Participant>& folded) {
    std::vector<Component> lanes = story.first;
    std::set<Participant> moving;
    for (const TraceStep& step : story.steps) {
        for (const Change& change : step.changes) {
            moving.insert(change.now.who);
            if (const auto receiver = story.receivers.find(change.now.who);
                receiver != story.receivers.end() && folded.contains(change.now.who)) {
                moving.insert(receiver->second);
            }
            std::ranges::copy(change.forks, std::back_inserter(lanes));
        }
    }
    std::erase_if(lanes, [&](const Component& each) {
        return moving.erase(each.who) == 0 || folded.contains(each.who);
    });
    return lanes;
}

/// Puts a few lanes in the order that makes the arrows shortest, and keeps it if none is better.
void shorten_arrows(Chart& chart) {
    constexpr std::size_t most_lanes = 7;
    if (chart.lanes.empty() || chart.lanes.size() > most_lanes) {
        return;
    }
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> arrows;
    for (const Chart::Row& row : chart.rows) {
        ++arrows[{row.from, row.to}];
    }
    std::vector<std::size_t> places(chart.lanes.size());
    std::iota(places.begin(), places.end(), 0);
    std::vector<std::size_t> best;
    std::size_t least = SIZE_MAX;
    do {
        std::size_t length = 0;
        for (const auto& [ends, count] : arrows) {
            length += count * (std::max(places[ends.first], places[ends.second]) -
                               std::min(places[ends.first], places[ends.second]));
        }
        if (length < least) {
            least = length;
            best = places;
        }
    } while (std::ranges::next_permutation(places).found);
    const std::vector<Component> lanes = chart.lanes;
    for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
        chart.lanes[best[lane]] = lanes[lane];
    }
    for (Chart::Row& row : chart.rows) {
        row.from = best[row.from];
        row.to = best[row.to];
        std::ranges::for_each(row.changes,
                              [&](auto& change) { change.first = best[change.first]; });
    }
}

/// Gives a message whose receiver is not known a neighbour to head for.
void aim_strays(Chart& chart) {
    for (Chart::Row& row : chart.rows) {
        if ((row.kind == Chart::Row::Kind::sending || row.kind == Chart::Row::Kind::loss) &&
            row.to == row.from) {
            row.to = row.from + 1 == chart.lanes.size() ? row.from - 1 : row.from + 1;
        }
    }
}

}  // namespace

Chart chart_of(const Story& story) {
    using Kind = Chart::Row::Kind;
    const std::set<Participant> folded = folded_channels(story);
    Chart chart{lanes_of(story, folded), {}};
    std::map<Participant, std::size_t> lane_of;
    for (const Component& lane : chart.lanes) {
        lane_of.emplace(lane.who, lane_of.size());
    }
    for (const TraceStep& step : story.steps) {
        Chart::Row row{step.is_silent() ? Kind::silent : Kind::action};
        for (const Change& change : step.changes) {
            if (const auto lane = lane_of.find(change.now.who); lane != lane_of.end()) {
                row.changes.emplace_back(lane->second, &change);
            }
        }
        if (!row.changes.empty()) {
            row.from = row.changes.front().first;
            row.to = row.changes.back().first;
        }
        row.kind = row.from != row.to ? Kind::handshake : row.kind;
        row.label = step.cause.kind == Cause::Kind::none     ? step.action
                    : step.cause.kind == Cause::Kind::hidden ? "tau (" + step.cause.action + ")"
                    : step.cause.value.empty()               ? step.cause.channel
                                                             : step.cause.action;
        if (step.is_tick || (!step.is_silent() && step.changes.size() > 1)) {
            row = {Kind::collective, 0, 0, step.is_tick ? "1 tick" : step.action, 0, false, false,
                   row.changes};
        }
        if (const Change* const carrier = carrier_in(step);
            carrier != nullptr && folded.contains(carrier->now.who)) {
            const Carriage& carriage = *carrier->carriage;
            row.is_under_way = carriage.kind == Carriage::Kind::takes;
            row.kind = row.is_under_way                         ? Kind::sending
                       : carriage.kind == Carriage::Kind::loses ? Kind::loss
                                                                : Kind::delivery;
            if (const auto receiver = story.receivers.find(carrier->now.who);
                row.is_under_way && receiver != story.receivers.end()) {
                row.to = lane_of.at(receiver->second);
            }
            if (!row.is_under_way) {
                Chart::Row& sending = chart.rows[row.sent_in = *carriage.taken_in];
                row.from = sending.from;
                row.to = row.kind == Kind::loss ? sending.to : row.to;
                row.label = carriage.message;
                std::erase(row.label, ' ');
                row.is_repeat = carriage.is_repeat;
                sending.to = row.is_repeat ? sending.to : row.to;
                sending.is_under_way = false;
            }
        }
        chart.rows.push_back(std::move(row));
    }
    shorten_arrows(chart);
    aim_strays(chart);
    return chart;
}

}  // namespace ccs

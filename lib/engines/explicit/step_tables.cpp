#include "engines/explicit/step_tables.hpp"

#include <algorithm>

namespace ccs {
namespace {

/// Rows are arrays up to this total. With many messages and many local states most pairs never
/// occur, and further answers go to a hash table.
constexpr std::size_t most_dense = std::size_t{1} << 21U;
constexpr std::size_t always_dense = 32;

}  // namespace

StepTables::StepTables(Network& network, Budget& budget, bool attributes)
    : network_(network),
      budget_(budget),
      ranges_(network.size()),
      offer_ranges_(network.size()),
      gate_keys_(budget),
      longest_(network.size()),
      row_keys_(budget),
      sparse_keys_(budget),
      several_(budget),
      attributes_(attributes),
      attributed_keys_(budget) {
    const std::uint32_t alone = row_for(no_message, 0);
    dense_[alone][0] = 1;
    if (network.tick() != none) {
        tick_ = label_for(network.tick(), none, none);
    }
    cover_known();
}

void StepTables::cover_known() {
    for (std::uint32_t component = 0; component < network_.size(); ++component) {
        cover_known(component);
    }
}

void StepTables::cover_known(std::uint32_t component) {
    ranges_[component].resize(network_.known(component), {});
    offer_ranges_[component].resize(network_.known(component), {});
}

StepTables::WireUse& StepTables::use_of(Wire wire) {
    if (wire >= wires_.size()) {
        wires_.resize(wire + 1);
    }
    return wires_[wire];
}

void StepTables::learn(std::span<const Local> locals) {
    for (std::uint32_t component = 0; component < locals.size(); ++component) {
        if (offer_ranges_[component][locals[component]].count == none) {
            describe(component, locals[component]);
        }
    }
    for (std::uint32_t component = 0; component < locals.size(); ++component) {
        if (ranges_[component][locals[component]].count == none) {
            make_steps(component, locals[component]);
        }
        const Range range = ranges_[component][locals[component]];
        for (const TableMove& step : steps_.slice(range.first, range.first + range.count)) {
            const Local local = locals[rows_[step.row].partner];
            if (find_answer(step.row, local) == unlisted) {
                ask(step.row, local);
            }
        }
    }
}

void StepTables::describe(std::uint32_t component, Local local) {
    behaviour_.offers.clear();
    behaviour_.listens.clear();
    network_.describe(component, local, behaviour_);
    budget_.spend(1 + behaviour_.offers.size());
    cover_known(component);
    check_transitions(offers_.size() + behaviour_.offers.size());
    offer_ranges_[component][local] = {static_cast<std::uint32_t>(offers_.size()),
                                       static_cast<std::uint32_t>(behaviour_.offers.size()),
                                       local ^ behaviour_.later};
    offers_.append(behaviour_.offers);
    for (const Wire wire : behaviour_.listens) {
        ranges_[component][local].opens |= 1ULL << gate(wire, component);
        WireUse& use = use_of(wire);
        const auto place = std::ranges::lower_bound(use.listeners, component);
        if (place == use.listeners.end() || *place != component) {
            use.listeners.insert(place, component);
            for (const auto& [sender, its_local] : std::exchange(use.senders, {})) {
                ranges_[sender][its_local].count = none;
            }
        }
    }
}

void StepTables::make_steps(std::uint32_t component, Local local) {
    const std::size_t first = steps_.size();
    const Offers offers = offer_ranges_[component][local];
    for (const Offer& offer : offers_.slice(offers.first, offers.first + offers.count)) {
        const std::uint32_t flip = local ^ offer.target;
        if (offer.message == no_message) {
            steps_.push_back({component, flip, label_for(offer.label, component, none), 0});
            gates_.push_back(0);
            continue;
        }
        const Wire wire = network_.wire_of(offer.message);
        WireUse& use = use_of(wire);
        use.senders.emplace_back(component, local);
        budget_.spend(use.listeners.size());
        for (const std::uint32_t partner : use.listeners) {
            if (partner != component) {
                steps_.push_back({component, flip, label_for(tau, component, partner),
                                  row_for(offer.message, partner)});
                gates_.push_back(gate(wire, partner));
            }
        }
    }
    check_transitions(steps_.size());
    const auto count = static_cast<std::uint32_t>(steps_.size() - first);
    ranges_[component][local].first = first;
    ranges_[component][local].count = count;
    if (count > longest_[component]) {
        most_steps_ += count - std::exchange(longest_[component], count);
    }
}

Label StepTables::label_for(Label label, std::uint32_t component, std::uint32_t partner) {
    if (!attributes_) {
        return label;
    }
    const Label index(
        attributed_keys_.number(std::array<std::uint32_t, 3>{label, component, partner}));
    if (index == attributed_.size()) {
        attributed_.push_back({label, {component, partner}});
    }
    return index;
}

std::uint32_t StepTables::row_for(Packet message, std::uint32_t partner) {
    const std::uint32_t row = row_keys_.number(pack(message, partner));
    if (row == rows_.size()) {
        rows_.push_back({dense_.emplace_back(1, unlisted).data(), 0, partner});
    }
    return row;
}

StepTables::Answer StepTables::find_answer(std::uint32_t row, Local local) const {
    const Answer listed = rows_[row].answers[std::min(local, rows_[row].last)];
    if (listed != unlisted) {
        return listed;
    }
    const std::uint32_t at = sparse_keys_.find(pack(row, local));
    return at == none ? unlisted : sparse_[at];
}

void StepTables::ask(std::uint32_t row, Local local) {
    const std::uint32_t partner = rows_[row].partner;
    targets_.clear();
    network_.receive(partner, local, Packet(high_half(row_keys_[row])), targets_);
    budget_.spend(1 + targets_.size());
    cover_known(partner);
    for (Local& target : targets_) {
        target ^= local;
    }
    Answer answer = 0;
    if (targets_.size() == 1) {
        answer = static_cast<Answer>(2 * targets_[0] + 1);
    } else if (!targets_.empty()) {
        answer = -2 - static_cast<Answer>(several_.number(targets_));
    }
    std::vector<Answer>& dense = dense_[row];
    const std::size_t wanted = std::bit_ceil(local + std::size_t{2});
    if (wanted > dense.size() && (wanted <= always_dense || dense_size_ + wanted <= most_dense)) {
        dense_size_ += wanted - dense.size();
        dense.resize(wanted, unlisted);
        rows_[row] = {dense.data(), static_cast<Local>(wanted - 1), partner};
    }
    if (local < rows_[row].last) {
        dense[local] = answer;
    } else {
        sparse_keys_.number(pack(row, local));
        sparse_.push_back(answer);
    }
}

}  // namespace ccs

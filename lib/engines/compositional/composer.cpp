#include "engines/compositional/composer.hpp"

#include <algorithm>

#include "equiv/bisimulation.hpp"

namespace ccs {
namespace {

/// The bound on products is at least this many times that on a component.
constexpr std::size_t leaf_share = 16;
/// When so many of the cheapest pairs are too large in a row, the others will be too.
constexpr std::size_t most_failures = 4;
/// Setting up a product and minimising it, in units of work.
constexpr std::size_t overhead = 512;

}  // namespace

Composer::Composer(Network& network, Relation reduction, Budget& budget, std::size_t first_bound)
    : reduction_(reduction),
      budget_(budget),
      leaves_(network, budget),
      bound_(first_bound),
      leaf_bound_(std::max<std::size_t>(first_bound / leaf_share, 1)) {}

void Composer::advance() {
    if (attempt_) {
        continue_attempt();
    } else if (parts_) {
        choose_next();
    } else if (!leaves_.advance(leaf_bound_)) {
        start_from_leaves();
    }
}

void Composer::start_from_leaves() {
    Alphabet alphabet;
    std::vector<Lts> systems = leaves_.systems(alphabet);
    parts_.emplace(std::move(alphabet), std::move(systems));
    fresh_ = parts_->live();
    has_shrunk_ = false;
}

void Composer::choose_next() {
    if (!fresh_.empty()) {
        attempt_ = std::make_unique<Attempt>(*parts_, std::vector{fresh_.back()}, budget_);
        fresh_.pop_back();
    } else if (parts_->live_count() == 1) {
        conclude();
    } else if (!has_tried_all_) {
        has_tried_all_ = true;
        const std::vector<Parts::Index> all = parts_->live();
        for (const Parts::Index part : all) {
            propose_pairs_with(part);
        }
        // With nothing reduced, this would be plain generation over again.
        if (has_shrunk_ && all.size() > 2) {
            attempt_ = std::make_unique<Attempt>(*parts_, all, budget_);
        }
    } else if (failures_ >= most_failures || !choose_pair()) {
        has_given_up_ = bound_ > budget_.limits().max_states;
        start_round(bound_ * 4);
    }
}

void Composer::propose_pairs_with(Parts::Index part) {
    for (const Parts::Index neighbour : parts_->neighbours(part)) {
        budget_.spend(16);
        if (neighbour < part) {
            candidates_.push({parts_->cost(part, neighbour), neighbour, part});
        }
    }
}

bool Composer::choose_pair() {
    for (; !candidates_.empty() && !attempt_; candidates_.pop()) {
        const Candidate& next = candidates_.top();
        if (parts_->is_live(next.one) && parts_->is_live(next.other)) {
            attempt_ =
                std::make_unique<Attempt>(*parts_, std::vector{next.one, next.other}, budget_);
        }
    }
    if (!attempt_ && !has_tried_strangers_) {
        // Parts that do not talk to each other can still shrink together, if they are alike.
        std::vector<Parts::Index> all = parts_->live();
        budget_.spend(all.size());
        std::ranges::stable_sort(all, {},
                                 [&](Parts::Index part) { return parts_->system(part).size(); });
        has_tried_strangers_ = true;
        if (failures_ == 0) {
            attempt_ = std::make_unique<Attempt>(
                *parts_, std::vector{std::min(all[0], all[1]), std::max(all[0], all[1])}, budget_);
        }
    }
    return attempt_ != nullptr;
}

void Composer::continue_attempt() {
    Generator& generator = attempt_->generator;
    const std::vector<Parts::Index> group = attempt_->product.group();
    generator.advance();
    largest_ = std::max(largest_, generator.states());
    if (!generator.is_complete()) {
        if (generator.states() > bound_ && group.size() > 1) {
            failures_ += group.size() == 2 ? 1 : 0;
            attempt_.reset();
        }
        return;
    }
    Lts product = generator.take();
    attempt_.reset();
    const std::size_t states = product.size();
    const bool keeps_root = is_rooted(reduction_);
    Lts reduced = minimize(std::move(product), keeps_root ? Relation::branching : reduction_,
                           budget_, keeps_root)
                      .lts;
    budget_.spend(overhead);
    has_shrunk_ = has_shrunk_ || reduced.size() < states;
    const Parts::Index merged = parts_->replace(group, std::move(reduced));
    if (group.size() > 1) {
        ++products_;
        failures_ = 0;
        has_tried_strangers_ = false;
        propose_pairs_with(merged);
    }
}

void Composer::conclude() {
    Lts whole = parts_->take(parts_->live()[0]);
    const auto can_do = [&](Label label) {
        return std::ranges::find(whole.edges, label, &Edge::label) != whole.edges.end();
    };
    const bool is_faulty = can_do(parts_->alphabet().fault());
    if (!is_faulty && !can_do(parts_->alphabet().unknown())) {
        whole.labels = parts_->alphabet().visible;
        result_ = std::move(whole);
    } else if (!is_faulty && leaves_.is_cut() && leaf_bound_ < budget_.limits().max_states) {
        leaf_bound_ *= 4;
        parts_.reset();
        start_round(std::max(bound_, leaf_bound_ * leaf_share));
    } else {
        has_given_up_ = true;
    }
}

void Composer::start_round(std::size_t bound) {
    bound_ = bound;
    candidates_ = {};
    failures_ = 0;
    has_tried_all_ = false;
    has_tried_strangers_ = false;
}

}  // namespace ccs

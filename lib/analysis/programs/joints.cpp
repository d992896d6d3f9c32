#include "analysis/programs/joints.hpp"

#include <algorithm>
#include <ranges>

namespace ccs::programs {

Joints::Joints(Encoding& encoding, const Flow& flow)
    : out_(encoding), flow_(flow), arrivals_(flow.size()) {
    ++arrivals_[flow.landing(flow.entry)];
    for (const Point point : flow.reached_from(flow.entry, [](Point /*point*/) { return true; })) {
        if (flow.landing(point) == point) {
            std::ranges::for_each(flow[point].ways,
                                  [&](const Way& way) { ++arrivals_[flow.landing(way.next)]; });
        }
    }
}

// Each assignment is put into all that follows it, which in a long row would double it again and
// again.
bool Joints::is_joint(Point landing, std::size_t depth) const {
    constexpr std::size_t deepest = 10;
    return !flow_[landing].ways.empty() && (arrivals_[landing] > 1 || depth > deepest);
}

Term Joints::use(Point landing, Definer::Role role, const std::string& stem,
                 const Live& parameters) {
    auto known = joints_.find(landing);
    if (known == joints_.end()) {
        std::vector<const Variable*> all = out_.variables.named(parameters);
        Definition& definition = out_.definer.reserve(role, stem, all);
        known = joints_.emplace(landing, Joint{landing, &definition, std::move(all)}).first;
        waiting_.push_back(landing);
    }
    return out_.definer.use(*known->second.definition, known->second.parameters);
}

std::optional<Joints::Joint> Joints::next() {
    if (waiting_.empty()) {
        return std::nullopt;
    }
    const Point point = waiting_.front();
    waiting_.pop_front();
    return joints_.at(point);
}

Term Joints::after(const Way& way, Term next) {
    return out_.program.evaluator.substitute(next, way.assigns);
}

Term Joints::decision(const Node& node, const std::function<Term(Point)>& follow) {
    Terms& terms = out_.program.terms;
    std::vector<Term> results;
    std::ranges::transform(node.ways, std::back_inserter(results),
                           [&](const Way& way) { return after(way, follow(way.next)); });
    Term term = results.back();
    for (std::size_t at = results.size() - 1; at-- > 0;) {
        term = Maker(out_.program.evaluator)
                   .conditional(node.ways[at].guard, results[at], term,
                                terms.remember(node.statement));
    }
    return term;
}

}  // namespace ccs::programs

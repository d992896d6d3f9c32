#include "engines/cluster/watch.hpp"

#include <map>

namespace ccs::cluster {

class Watch::Writer {
public:
    std::vector<Node>& nodes;
    const FormulaGraph& formula;
    std::span<const StateTest> tests;
    std::vector<LabelSet>& sets;
    std::size_t first_set = sets.size();
    std::map<std::uint32_t, std::uint32_t> set_of_node = {};

    void leaf(Op op, std::size_t subject, std::uint32_t obligation = 0) {
        nodes.push_back({op, static_cast<std::uint32_t>(subject), obligation,
                         static_cast<std::uint32_t>(nodes.size() + 1)});
    }

    /// The tests, and then whatever `more` adds.
    void junction(Op op, std::span<const FormulaGraph::Node> parts,
                  const std::function<void()>& more = {}) {
        const std::size_t at = nodes.size();
        nodes.push_back({op});
        for (const FormulaGraph::Node part : parts) {
            test(part);
        }
        if (more) {
            more();
        }
        nodes[at].end = nodes.size();
    }

    /// Alike sets mostly stand near each other.
    std::uint32_t number_of(const LabelSet& labels) {
        constexpr std::size_t near = 16;
        for (std::size_t at = sets.size() - std::min(sets.size() - first_set, near);
             at < sets.size(); ++at) {
            if (sets[at] == labels) {
                return at;
            }
        }
        sets.push_back(labels);
        return sets.size() - 1;
    }

private:
    void test(FormulaGraph::Node node) {
        using Form = FormulaGraph::Form;
        const FormulaGraph::Entry& entry = formula[node];
        if (entry.origin == FormulaGraph::Origin::given) {
            leaf(Op::test, std::ranges::find(tests, node, &StateTest::node) - tests.begin());
        } else if (FormulaGraph::is_modal(entry.form)) {
            const auto [set, is_new] = set_of_node.emplace(node, 0);
            set->second = is_new ? number_of(entry.labels) : set->second;
            leaf(entry.form == Form::diamond ? Op::can : Op::cannot, set->second);
        } else {
            junction(entry.form == Form::all ? Op::all : Op::any, entry.parts);
        }
    }
};

Watch::Watch(const FormulaGraph& formula, const Obligations& obligations,
             std::span<const StateTest> tests, std::vector<LabelSet>& sets)
    : is_invariant_(obligations.is_invariant()) {
    Writer writer{nodes_, formula, tests, sets};
    for (const Obligations::Obligation& each : obligations.all()) {
        roots_.push_back(nodes_.size());
        writer.junction(Op::all, each.tests, [&] {
            for (const Obligations::Step& step : each.steps) {
                if (step.target != 0 || !is_invariant_) {
                    writer.leaf(Op::step, writer.number_of(step.labels), step.target);
                }
            }
            for (const Obligations::Guarded& guarded : each.guarded) {
                writer.junction(Op::any, guarded.unless,
                                [&] { writer.leaf(Op::enter, 0, guarded.target); });
            }
        });
    }
}

Watch::Watch(ParcelReader& reader)
    : nodes_(reader.values<Node>()),
      roots_(reader.values<std::uint32_t>()),
      is_invariant_(reader.word() != 0) {}

void Watch::write(Parcel& parcel) const {
    put_values<Node>(parcel, nodes_);
    put_values<std::uint32_t>(parcel, roots_);
    parcel.push_back(is_invariant_ ? 1 : 0);
}

std::size_t Watch::handed_on() const {
    return std::ranges::count(nodes_, Op::step, &Node::op) == 0 ? 0 : roots_.size();
}

bool Watch::passes(std::uint32_t obligation, const Sight& sight, Demands& demands) const {
    demands.steps.clear();
    demands.entered.assign(1, obligation);
    for (std::size_t next = 0; next < demands.entered.size();) {
        if (!holds(roots_[demands.entered[next++]], sight, demands)) {
            return false;
        }
    }
    return true;
}

bool Watch::holds(std::uint32_t at, const Sight& sight, Demands& demands) const {
    const Node& node = nodes_[at];
    switch (node.op) {
        case Op::all:
        case Op::any:
            for (std::uint32_t part = at + 1; part < node.end; part = nodes_[part].end) {
                if (holds(part, sight, demands) == (node.op == Op::any)) {
                    return node.op == Op::any;
                }
            }
            return node.op == Op::all;
        case Op::can:
        case Op::cannot:
            return std::ranges::any_of(sight.labels, [&](Label label) {
                       return sight.has(node.subject, label);
                   }) == (node.op == Op::can);
        case Op::test: return sight.truths[node.subject] != 0;
        case Op::step: demands.steps.push_back({node.subject, node.obligation}); break;
        case Op::enter:
            if (std::ranges::count(demands.entered, node.obligation) == 0) {
                demands.entered.push_back(node.obligation);
            }
            break;
    }
    return true;
}

}  // namespace ccs::cluster

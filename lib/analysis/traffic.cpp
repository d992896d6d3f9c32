#include "analysis/traffic.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "analysis/estimator.hpp"
#include "base/stack.hpp"

namespace ccs {
namespace {

/// A warning is not worth a long wait.
constexpr std::size_t most_steps = 1'000'000;

/// A channel as it is written, once the arguments are in. It has no name if it is `tau` or unknown.
struct Written {
    Name name = no_name;
    std::int64_t indices = 0;
    bool is_turned = false;
    auto operator<=>(const Written&) const = default;
};

/// Where a name leads: to a restricted channel or, with `none`, to the environment.
struct Wire {
    std::uint32_t traffic = none;
    std::int64_t more_indices = 0;
    bool is_turned = false;
    auto operator<=>(const Wire&) const = default;
};
/// A name that is not in it leads to the environment.
using Wiring = std::map<Name, std::vector<Wire>>;

/// A `rec`, and how many variables are in scope at it.
struct Recursion {
    Term term;
    std::size_t variables;
    auto operator<=>(const Recursion&) const = default;
};

struct Instance {
    const Definition* definition;
    Term body;
    std::map<Name, Written> channels;
    const Wiring* wiring;
    std::vector<Recursion> recursions = {};
    Estimator::Variables parameters = {};
};

class FlowAnalysis {
public:
    explicit FlowAnalysis(const Program& program)
        : terms_(program.terms),
          definitions_(program.definitions),
          estimator_(terms_, definitions_) {}

    void add_root(const Definition* definition, Term body) {
        Instance& root = instance({definition, body, {}, &*wirings_.emplace().first});
        for (auto& [name, values] : root.parameters) {
            values = ValueSet::anything();
        }
    }

    std::vector<Traffic> run() && {
        while (std::exchange(has_grown_, false)) {
            // A visit may add instances.
            for (std::size_t next = 0; next < instances_.size();) {
                current_ = &instances_[next++];
                variables_ = current_->parameters;
                recursions_ = current_->recursions;
                visit(current_->body, current_->wiring);
                if (is_out_of_steps()) {
                    return {};
                }
            }
        }
        return std::move(traffic_);
    }

private:
    [[nodiscard]] bool is_out_of_steps() const { return steps_ + estimator_.steps() > most_steps; }

    Instance& instance(Instance wanted) {
        const auto [entry, is_new] =
            instance_numbers_.emplace(std::tuple(wanted.definition, wanted.body, wanted.channels,
                                                 wanted.wiring, wanted.recursions),
                                      instances_.size());
        if (is_new) {
            for (const Parameter& parameter : wanted.definition != nullptr
                                                  ? wanted.definition->parameters
                                                  : std::vector<Parameter>()) {
                wanted.parameters.emplace_back(parameter.name, ValueSet());
            }
            instances_.push_back(std::move(wanted));
        }
        return instances_[entry->second];
    }

    [[nodiscard]] Written written(Term channel) const {
        const auto indices = std::ssize(terms_.parts(channel));
        if (terms_.kind(channel) != Kind::member) {
            return {terms_.name(channel), indices, terms_.is_complement(channel)};
        }
        const auto given = current_->channels.find(terms_.name(terms_.part(channel, 0)));
        return given == current_->channels.end()
                   ? Written()
                   : Written{given->second.name, given->second.indices + indices - 1,
                             given->second.is_turned != terms_.is_complement(channel)};
    }

    /// Where the channel leads, with its indices and its direction taken in.
    static std::vector<Wire> wires(const Written& channel, const Wiring& wiring) {
        const auto found = wiring.find(channel.name);
        std::vector<Wire> all = found == wiring.end() ? std::vector<Wire>(1) : found->second;
        for (Wire& wire : all) {
            if (wire.traffic != none) {
                wire = {wire.traffic, wire.more_indices + channel.indices,
                        wire.is_turned != channel.is_turned};
            }
        }
        return all;
    }

    const Wiring* inside(Term scope, const Wiring& outer) {
        const std::span<const Term> channels = terms_.parts(terms_.part(scope, 1));
        const bool renames = terms_.kind(scope) == Kind::relabelling;
        steps_ += outer.size() + channels.size();
        Wiring families = outer;
        Wiring members;
        for (std::size_t at = renames ? 1 : 0; at < channels.size(); at += renames ? 2 : 1) {
            const Written old = written(channels[at]);
            if (renames) {
                const Written fresh = written(channels[at - 1]);
                const std::vector<Wire> onward = wires(
                    {fresh.name, fresh.indices - old.indices, fresh.is_turned != old.is_turned},
                    outer);
                if (old.indices == 0) {
                    families[old.name] = onward;
                } else {
                    std::ranges::copy(onward, std::back_inserter(members[old.name]));
                }
            } else if (old.name != no_name && old.indices == 0) {
                families[old.name] = {{traffic_of(scope, old.name)}};
            }
        }
        // Indices are not followed, so any member may be the one that is renamed.
        for (auto& [name, all] : members) {
            std::ranges::copy(wires({name}, families), std::back_inserter(all));
            make_set(all);
            families[name] = all;
        }
        std::erase_if(families, [](const auto& entry) {
            return entry.first == no_name || entry.second == std::vector<Wire>(1);
        });
        return &*wirings_.insert(std::move(families)).first;
    }

    std::uint32_t traffic_of(Term restriction, Name channel) {
        const auto [entry, is_new] =
            traffic_numbers_.emplace(pack(restriction, channel), traffic_.size());
        if (is_new) {
            traffic_.push_back({restriction, channel});
            sent_.emplace_back();
        }
        return entry->second;
    }

    void visit_prefix(Term prefix, const Wiring& wiring) {
        const Term action = terms_.part(prefix, 0);
        if (action == Terms::silent) {
            return;
        }
        const Term payload = terms_.payload(action);
        const ValueSet values = estimator_.carried(payload, variables_);
        const std::vector<Wire> all = wires(written(terms_.part(action, 0)), wiring);
        ValueSet given;
        for (const Wire& wire : all) {
            if (wire.traffic == none) {
                given = ValueSet::anything();
                continue;
            }
            const bool is_output = (terms_.kind(action) == Kind::output) != wire.is_turned;
            std::vector<Endpoint>& endpoints = traffic_[wire.traffic].endpoints;
            const auto [entry, is_new] = endpoint_numbers_.emplace(
                std::tuple(prefix, current_->definition, wire), endpoints.size());
            if (is_new) {
                endpoints.push_back({prefix, current_->definition, is_output, wire.more_indices});
            }
            Endpoint& endpoint = endpoints[entry->second];
            endpoint.values.add(values);
            endpoint.is_certain = endpoint.is_certain && all.size() == 1;
            if (is_output && payload != no_term) {
                has_grown_ = sent_[wire.traffic].add(values) || has_grown_;
            }
            given.add(sent_[wire.traffic]);
        }
        if (terms_.kind(action) == Kind::input && payload != no_term) {
            estimator_.bind_pattern(payload, given, variables_);
        }
    }

    void visit_call(Term call, const Wiring* wiring) {
        const Definition* callee = definitions_.find(Form::process_definition, terms_.name(call));
        Instance wanted{callee, callee->body, {}, wiring};
        for (std::size_t at = 0; at < callee->parameters.size(); ++at) {
            const Written channel = callee->parameters[at].sort == Sort::channel
                                        ? written(terms_.part(call, at))
                                        : Written();
            if (channel.name != no_name) {
                wanted.channels.emplace(callee->parameters[at].name, channel);
            }
        }
        Instance& called = instance(std::move(wanted));
        for (std::size_t at = 0; at < callee->parameters.size(); ++at) {
            if (callee->parameters[at].sort == Sort::value) {
                const ValueSet values = estimator_.values(terms_.part(call, at), variables_);
                has_grown_ = called.parameters[at].second.add(values) || has_grown_;
            }
        }
    }

    /// A `rec` is entered again, perhaps under other scopes than at first. So it is an instance
    /// too, whose parameters are the variables in scope at its start.
    void enter_again(Name variable, const Wiring* wiring) {
        std::vector<Recursion> outer = recursions_;
        while (terms_.name(outer.back().term) != variable) {
            outer.pop_back();
        }
        const Recursion entered = outer.back();
        outer.pop_back();
        Instance& again =
            instance({current_->definition, entered.term, current_->channels, wiring, outer});
        again.parameters.resize(entered.variables);
        for (std::size_t at = 0; at < entered.variables; ++at) {
            again.parameters[at].first = variables_[at].first;
            has_grown_ = again.parameters[at].second.add(variables_[at].second) || has_grown_;
        }
    }

    void visit(Term process, const Wiring* wiring) {
        check_stack();
        const std::size_t outer = variables_.size();
        for (; terms_.kind(process) == Kind::prefix; process = terms_.part(process, 1)) {
            ++steps_;
            visit_prefix(process, *wiring);
        }
        ++steps_;
        const Kind kind = is_out_of_steps() ? Kind::nil : terms_.kind(process);
        const std::span<const Term> parts = terms_.parts(process);
        if (kind == Kind::call) {
            visit_call(process, wiring);
        } else if (kind == Kind::variable) {
            enter_again(terms_.name(process), wiring);
        } else if (kind == Kind::recursion) {
            recursions_.push_back({process, variables_.size()});
            visit(parts[0], wiring);
            recursions_.pop_back();
        } else if (kind == Kind::sum || kind == Kind::par) {
            estimator_.bind_ranging(process, variables_);
            visit(parts.back(), wiring);
        } else if (kind == Kind::restriction || kind == Kind::relabelling) {
            visit(parts[0], inside(process, *wiring));
        } else if (kind == Kind::delay) {
            visit(parts[0], wiring);
        } else if (kind != Kind::nil) {
            for (const Term operand : parts.subspan(kind == Kind::conditional ? 1 : 0)) {
                visit(operand, wiring);
            }
        }
        variables_.resize(outer);
    }

    const Terms& terms_;
    const Definitions& definitions_;
    Estimator estimator_;
    std::set<Wiring> wirings_;
    std::deque<Instance> instances_;
    std::map<std::tuple<const Definition*, Term, std::map<Name, Written>, const Wiring*,
                        std::vector<Recursion>>,
             std::size_t>
        instance_numbers_;
    std::vector<Traffic> traffic_;
    /// For each of `traffic_`, all the values that are sent on it.
    std::vector<ValueSet> sent_;
    std::map<std::uint64_t, std::uint32_t> traffic_numbers_;
    std::map<std::tuple<Term, const Definition*, Wire>, std::size_t> endpoint_numbers_;
    const Instance* current_ = nullptr;
    Estimator::Variables variables_;
    /// Those that the visit is under.
    std::vector<Recursion> recursions_;
    bool has_grown_ = true;
    std::size_t steps_ = 0;
};

}  // namespace

std::vector<Traffic> infer_traffic(const Program& program,
                                   std::span<const Definition* const> definitions,
                                   std::span<const Term> processes) {
    FlowAnalysis analysis(program);
    for (const Definition* definition : definitions) {
        analysis.add_root(definition, definition->body);
    }
    for (const Term process : processes) {
        analysis.add_root(nullptr, process);
    }
    return std::move(analysis).run();
}

}  // namespace ccs

#include "network/term_network.hpp"

#include <algorithm>

#include "semantics/time.hpp"
#include "terms/print.hpp"

namespace ccs {

TermNetwork::TermNetwork(Program& program, Process process, Topology::Leaves leaves)
    : program_(program),
      terms_(program.terms),
      process_(process),
      topology_(program, program.unfolder.settle(process),
                program.calculus.terminates ? Topology::Leaves::one : leaves),
      locals_(topology_.size()),
      local_keys_(terms_.budget()),
      port_keys_(terms_.budget()),
      wires_(terms_.budget()),
      messages_(terms_.budget()),
      actions_(terms_.budget()) {
    label_for(Terms::silent, Terms::silent);
    if (program.calculus.is_timed()) {
        tick_ = label_for(Terms::tick);
    }
    for (std::size_t component = 0; component < topology_.size(); ++component) {
        local_of(component, topology_.initial(component));
    }
}

Process TermNetwork::assemble(std::span<const Local> locals) const {
    std::vector<Term> leaves;
    leaves.reserve(locals.size());
    for (const Local local : locals) {
        leaves.push_back(term(leaves.size(), local));
    }
    return topology_.assemble(leaves);
}

std::uint32_t TermNetwork::port_of(std::size_t component, Term channel) {
    std::uint32_t port = port_keys_.find(pack(component, channel));
    if (port == none) {
        Topology::ChannelPath route = topology_.route(component, channel);
        const Wire wire(wires_.number(pack(route.end, route.channel)));
        is_open_.resize(wires_.size(), route.outside != Scopes::blocked);
        port = port_keys_.number(pack(component, channel));
        ports_.push_back({std::move(route), wire});
    }
    return port;
}

std::uint32_t TermNetwork::end_of(std::size_t component, Term channel, bool is_output) {
    const std::uint32_t index = port_of(component, channel);
    return 2 * ports_[index].wire + (is_output != ports_[index].route.is_turned ? 1 : 0);
}

Local TermNetwork::local_of(std::size_t component, Process target) {
    // The move may never be taken. A fault in its target is raised if that is ever described.
    const Process process = [&] {
        try {
            return program_.unfolder.settle(target);
        } catch (const Exhausted&) {
            throw;
        } catch (const Failure&) {
            return target;
        }
    }();
    const std::uint32_t key = local_keys_.number(pack(component, process));
    if (key == local_numbers_.size()) {
        local_numbers_.push_back(locals_[component].size());
        locals_[component].push_back({process});
        forked_ += terms_.kind(process) == Kind::parallel ? 1 : 0;
        widest_ = std::max<std::size_t>(widest_, terms_.width(process));
    }
    return local_numbers_[key];
}

Label TermNetwork::label_for(Action action, Term outside) {
    return label_for(outside == Terms::silent ? Terms::silent : terms_.on_channel(action, outside));
}

Label TermNetwork::label_for(Action seen) {
    if (actions_.find(seen) == none) {
        labels_.push_back(label_of(terms_, seen));
    }
    const Label label(actions_.number(seen));
    return is_hidden_ && is_hidden_(labels_[label]) ? tau : label;
}

void TermNetwork::describe(std::size_t component, Local local, Behaviour& out) {
    const std::size_t first = listeners_.size();
    const Process process = program_.unfolder.settle(term(component, local));
    for (const Move& move : program_.rules.actions(process)) {
        if (move.action == Terms::silent) {
            out.offers.push_back({tau, no_message, local_of(component, move.target)});
            continue;
        }
        const std::uint32_t index = port_of(component, terms_.part(move.action, 0));
        const Port& port = ports_[index];
        if (port.route.turner != no_term) {
            const Term channel = terms_.complement(terms_.part(move.action, 0));
            check_direction(terms_, terms_.on_channel(move.action, channel), port.route.turner);
        }
        const bool sends = (terms_.kind(move.action) == Kind::output) != port.route.is_turned;
        const std::uint32_t end = 2 * port.wire + (sends ? 1 : 0);
        if (port.route.outside != Scopes::blocked) {
            for (const Move& alone : program_.rules.ground({move})) {
                out.offers.push_back({label_for(alone.action, port.route.outside), no_message,
                                      local_of(component, alone.target), end});
            }
        }
        if (port.route.crossings.empty()) {
            continue;
        }
        if (sends) {
            const Packet message(messages_.number(pack(index, terms_.payload(move.action))));
            out.offers.push_back({tau, message, local_of(component, move.target), end});
        } else {
            listeners_.push_back({port.wire, index, move});
            out.listens.push_back(port.wire);
        }
    }
    if (tick_ != none) {
        out.later = local_of(component, after_tick(program_.unfolder, process));
    }
    std::stable_sort(
        listeners_.begin() + first, listeners_.end(),
        [](const Listener& one, const Listener& other) { return one.wire < other.wire; });
    locals_[component][local].first = first;
    locals_[component][local].last = listeners_.size();
}

void TermNetwork::receive(std::size_t component, Local local, Packet message,
                          std::vector<Local>& out) {
    const Port& sender = ports_[high_half(messages_[message])];
    const Term value(low_half(messages_[message]));
    const LocalState state = locals_[component][local];
    for (const Listener& listener :
         std::ranges::equal_range(listeners_.slice(state.first, state.last), sender.wire,
                                  std::less<>(), &Listener::wire)) {
        if (Topology::meet(sender.route, ports_[listener.port].route)) {
            if (const std::optional<Move> move = program_.rules.receive(listener.move, value)) {
                out.push_back(local_of(component, move->target));
            }
        }
    }
}

}  // namespace ccs

#include "engines/symbolic/order.hpp"

#include <algorithm>
#include <map>

#include "network/future.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

/// For each component its neighbours, and how closely it is tied to each.
using Ties = std::vector<std::map<std::uint32_t, double>>;
using Users = std::map<std::uint32_t, std::vector<std::uint32_t>>;

/// A wire with few users ties them more closely than one with many.
void tie_users(const Users& users, Ties& ties, Budget& budget) {
    constexpr std::size_t most_pairs = 100'000;
    for (const auto& [end, listeners] : users) {
        const auto senders = users.find(end + 1);
        if (end % 2 == 1 || senders == users.end() ||
            listeners.size() * senders->second.size() > most_pairs) {
            continue;
        }
        const double share = 1.0 / static_cast<double>(listeners.size() * senders->second.size());
        for (const std::uint32_t listener : listeners) {
            budget.spend(4 * senders->second.size());
            for (const std::uint32_t sender : senders->second) {
                ties[listener][sender] += share;
                ties[sender][listener] += share;
            }
        }
    }
}

/// The components sorted by their texts, so that the order in which they are written does not
/// count.
std::vector<std::uint32_t> by_text(const TermNetwork& network) {
    std::vector<std::pair<std::string, std::uint32_t>> texts;
    for (std::uint32_t component = 0; component < network.size(); ++component) {
        constexpr std::size_t enough = 60;
        constexpr std::size_t digits = 8;
        std::string key;
        std::size_t run = 0;
        // Numbers are padded, so that 9 comes before 10.
        for (const char letter :
             print_short(network.program().terms, network.term(component, 0), enough) + ' ') {
            const bool is_digit = letter >= '0' && letter <= '9';
            if (!is_digit && run > 0 && run < digits) {
                key.insert(key.size() - run, digits - run, '0');
            }
            run = is_digit ? run + 1 : 0;
            key += letter;
        }
        texts.emplace_back(std::move(key), component);
    }
    std::ranges::sort(texts);
    std::vector<std::uint32_t> components;
    components.reserve(texts.size());
    for (const auto& [text, component] : texts) {
        components.push_back(component);
    }
    return components;
}

/// Components are numbered by their places in `components`.
Ties ties_of(TermNetwork& network, const std::vector<std::uint32_t>& components) {
    Budget& budget = network.program().terms.budget();
    Users by_end;
    Users by_family;
    for (std::uint32_t component = 0; component < network.size(); ++component) {
        const Future future =
            future_of(network, components[component], network.term(components[component], 0));
        for (const std::uint32_t end : future.ends) {
            by_end[end].push_back(component);
        }
        for (const std::uint32_t family : future.families) {
            by_family[family].push_back(component);
        }
    }
    std::vector<std::uint32_t> ends;
    for (const auto& [end, users] : by_end) {
        ends.insert(ends.end(), {end, end ^ 1U});
    }
    make_set(ends);
    for (const std::uint32_t end : ends) {
        if (const auto more = by_family.find(network.family_of(end)); more != by_family.end()) {
            budget.spend(more->second.size());
            std::ranges::copy(more->second, std::back_inserter(by_end[end]));
        }
    }
    Ties ties(network.size());
    tie_users(by_end, ties, budget);
    tie_users(by_family, ties, budget);
    return ties;
}

/// Whether a component serves a good part of the others, and none of them more than the rest, as a
/// lock or a common variable does.
bool is_common_ground(const Ties& ties, std::uint32_t component) {
    constexpr std::size_t fewest_users = 3;
    constexpr std::size_t least_share = 5;
    const std::map<std::uint32_t, double>& users = ties[component];
    return users.size() >= fewest_users && users.size() * least_share >= ties.size() &&
           std::ranges::all_of(users, [&](const auto& user) {
               return user.second < 1 && user.second == users.begin()->second;
           });
}

/// A tree of a depth-first search that takes the closest ties first.
struct TieTree {
    explicit TieTree(const Ties& all) : ties(all), children(all.size()), sizes(all.size()) {}

    void grow_from(std::uint32_t root) {
        struct Frame {
            std::uint32_t component;
            std::vector<std::uint32_t> left;
        };
        std::vector<Frame> stack;
        const auto enter = [&](std::uint32_t component) {
            sizes[component] = 1;
            Frame& frame = stack.emplace_back(Frame{component, {}});
            for (const auto& [other, closeness] : ties[component]) {
                frame.left.push_back(other);
            }
            std::ranges::stable_sort(frame.left, std::greater<>(), [&](std::uint32_t other) {
                return ties[component].at(other);
            });
            std::ranges::reverse(frame.left);
        };
        for (enter(root); !stack.empty();) {
            Frame& frame = stack.back();
            if (frame.left.empty()) {
                const std::size_t size = sizes[frame.component];
                stack.pop_back();
                if (!stack.empty()) {
                    sizes[stack.back().component] += size;
                }
                continue;
            }
            const std::uint32_t next = frame.left.back();
            frame.left.pop_back();
            if (sizes[next] == 0) {
                children[frame.component].push_back(next);
                enter(next);
            }
        }
    }

    /// Small subtrees come first, so that a component's helpers stay beside it.
    void list(std::uint32_t root, std::vector<std::uint32_t>& out) {
        for (std::vector<std::uint32_t> pending = {root}; !pending.empty();) {
            std::vector<std::uint32_t>& below = children[out.emplace_back(pending.back())];
            pending.pop_back();
            std::ranges::stable_sort(below, {}, [&](std::uint32_t child) { return sizes[child]; });
            pending.insert(pending.end(), below.rbegin(), below.rend());
        }
    }

    const Ties& ties;
    std::vector<std::vector<std::uint32_t>> children;
    /// 0 for a component that has not been reached.
    std::vector<std::size_t> sizes;
};

}  // namespace

// What is shared by many goes on top, where its local states make few nodes, and below it the
// others seem less tied to each other. So does the component with the most neighbours in what is
// left.
std::vector<std::uint32_t> order_of_levels(TermNetwork& network) {
    const std::vector<std::uint32_t> components = by_text(network);
    const Ties ties = ties_of(network, components);
    TieTree tree(ties);
    std::vector<std::uint32_t> order;
    std::vector<std::uint32_t> roots;
    for (std::uint32_t component = 0; component < ties.size(); ++component) {
        const bool is_shared = is_common_ground(ties, component);
        (is_shared ? order : roots).push_back(component);
        tree.sizes[component] = is_shared ? 1 : 0;
    }
    std::ranges::stable_sort(roots, std::greater<>(),
                             [&](std::uint32_t component) { return ties[component].size(); });
    for (const std::uint32_t root : roots) {
        if (tree.sizes[root] == 0) {
            tree.grow_from(root);
            tree.list(root, order);
        }
    }
    for (std::uint32_t& component : order) {
        component = components[component];
    }
    return order;
}

}  // namespace ccs

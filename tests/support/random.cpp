#include "support/random.hpp"

#include <fmt/core.h>
#include "support/fixture.hpp"

namespace ccs::test {
namespace {

Lts from_rows(std::vector<std::vector<Edge>> rows) {
    Lts lts;
    lts.labels = as_labels({"tau", "a", "b", "c"});
    for (std::vector<Edge>& row : rows) {
        make_set(row);
        lts.edges.append(row);
        lts.close_state();
    }
    return lts;
}

/// Braced lists are evaluated from left to right, which keeps the texts the same everywhere.
std::string text(std::initializer_list<std::string> pieces) {
    std::string result;
    for (const std::string& piece : pieces) {
        result += piece;
    }
    return result;
}

}  // namespace

Lts Random::lts(std::size_t most_states) {
    std::vector<std::vector<Edge>> rows(1 + below(most_states));
    const std::size_t labels = 2 + below(3);
    const std::size_t degree = 2 + below(3);
    // Edges that go only a little forward give long chains, which take many rounds to refine.
    const bool is_chainlike = one_in(2);
    for (std::size_t state = 0; state < rows.size(); ++state) {
        for (std::size_t edge = below(degree) + (is_chainlike ? 1 : 0); edge > 0; --edge) {
            const std::size_t target =
                is_chainlike && !one_in(12) ? state + 1 + below(2) : below(rows.size());
            if (target < rows.size()) {
                rows[state].push_back({Label(below(labels)), State(target)});
            }
        }
    }
    return from_rows(rows);
}

Lts Random::mutated(const Lts& lts) {
    std::vector<std::vector<Edge>> rows;
    for (State state; state < lts.size(); ++state) {
        rows.emplace_back(lts.out(state).begin(), lts.out(state).end());
    }
    for (std::size_t change = 1 + below(2); change > 0; --change) {
        const std::size_t state = below(rows.size());
        if (rows[state].empty() || one_in(4)) {
            rows[state].push_back({Label(below(3)), State(below(rows.size()))});
            continue;
        }
        const Edge edge = rows[state][below(rows[state].size())];
        if (one_in(4)) {
            std::erase(rows[state], edge);
        } else if (one_in(2) && !rows[edge.target].empty()) {
            const Edge next = rows[edge.target][0];
            rows[state].push_back({edge.label == tau ? next.label : edge.label, next.target});
        } else {
            std::ranges::replace(rows[state], edge, Edge{edge.label, State(rows.size())});
            rows.push_back({{tau, edge.target}});
        }
    }
    return from_rows(rows);
}

std::string Random::action() {
    return pick({"tau", "a", "'a", "b", "'b", "c", "'c"});
}

std::string Random::scope() {
    return pick({" \\ {a}", " \\ {b, c}", " \\ {v}", " \\ {f[0]}", " \\ {f, a}", "[b/a]",
                 "[a/b, b/a]", "[tau/c]", "[a/c, a/b]", "[f[1]/a]", "[f/g]", "[g/f, a/f[1]]",
                 "[tau/v]", "[tau/f[1]]", "['b/a]", "['c/c]", "[a/'b, 'a/c]", " \\ {f[0..1]}"});
}

std::string Random::process(int depth, const std::vector<std::string>& callees, bool is_guarded) {
    if (depth == 0) {
        return is_guarded && !callees.empty() && !one_in(4) ? pick(callees) : "0";
    }
    switch (below(8)) {
        case 0:
        case 1:
            return text({"(", process(depth - 1, callees, is_guarded), " + ",
                         process(depth - 1, callees, is_guarded), ")"});
        case 2: return text({"(", process(depth - 1), " | ", process(depth - 1), ")"});
        case 3: return text({"(", process(depth - 1, callees, is_guarded), ")", scope()});
        default: return text({action(), ".", process(depth - 1, callees, true)});
    }
}

std::string Random::number(bool has_variable) {
    return has_variable ? pick({"x", "(1 - x)", "((x + 1) % 2)", "min(x, 1)", "(x, 0)[0]", "0"})
                        : pick({"0", "1"});
}

std::string Random::value_process(int depth, bool has_variable, bool is_guarded) {
    const auto inner = [&](bool binds, bool guards) {
        return value_process(depth - 1, has_variable || binds, is_guarded || guards);
    };
    if (depth == 0) {
        return is_guarded ? text({"V(", number(has_variable), ")"}) : "0";
    }
    switch (below(10)) {
        case 0: return text({"v!", number(has_variable), ".", inner(false, true)});
        case 1: return text({pick({"v?x:0..1.", "v?x:{1}.", "g?(x:0..1, 1)."}), inner(true, true)});
        case 2: return text({pick({"f[", "'f["}), number(has_variable), "].", inner(false, true)});
        case 3:
            return text({"g!(", number(has_variable), ", ", number(has_variable), ").",
                         inner(false, true)});
        case 4:
            return text({"(if ", number(has_variable), " == 0 then ", inner(false, false), ")"});
        case 5:
            return text({"(if not ", number(has_variable), " < 1 then ", inner(false, false),
                         " else ", inner(false, false), ")"});
        case 6: return text({"(sum x in 0..1: ", inner(true, false), ")"});
        case 7: return text({"(", inner(false, false), " + ", inner(false, false), ")"});
        default: return text({pick({action(), "v?1"}), ".", inner(false, true)});
    }
}

std::string Random::sequential(int depth, bool is_guarded) {
    if (depth == 0 || (is_guarded && one_in(3))) {
        return is_guarded ? pick({"A", "B", "C", "0"}) : "0";
    }
    return one_in(3) ? text({"(", sequential(depth - 1, is_guarded), " + ",
                             sequential(depth - 1, is_guarded), ")"})
                     : text({action(), ".", sequential(depth - 1, true)});
}

std::string Random::definitions() {
    return text({"A = ", sequential(3, false), "; B = ", sequential(3, false),
                 "; C = ", one_in(2) ? sequential(3, false) : process(3, {"A"}),
                 "; V(x) = ", value_process(3, true), ";"});
}

std::string Random::network(std::size_t components) {
    const std::size_t left = components == 1 ? 0 : 1 + below(components - 1);
    const std::string inner = left == 0
                                  ? pick({"A", "B", "C", "V(0)", "V(1)", process(2, {"A", "B"})})
                                  : text({network(left), " | ", network(components - left)});
    return text({"(", inner, ")", one_in(2) ? scope() : "", one_in(6) ? scope() : ""});
}

std::string Random::formula(int depth, const std::vector<std::string>& variables) {
    if (depth == 0) {
        return variables.empty() || one_in(4)
                   ? pick({"tt", "ff", "deadlock-free", "divergence-free"})
                   : pick(variables);
    }
    const std::string labels = pick({"a", "b", "tau", "-", "-a", "a, tau", "-tau"});
    const auto inner = [&] { return formula(depth - 1, variables); };
    switch (below(11)) {
        case 0: return text({"(", inner(), " and ", inner(), ")"});
        case 1: return text({"(", inner(), " or ", inner(), ")"});
        case 2: return text({"<", labels, ">", inner()});
        case 3: return text({"[", labels, "]", inner()});
        case 4: return text({"<<", labels, ">>", inner()});
        case 5: return text({"[[", labels, "]]", inner()});
        case 6: return text({"not ", formula(depth - 1)});
        case 7: return text({pick({"always ", "eventually ", "possibly "}), inner()});
        default: {
            std::vector<std::string> more = variables;
            more.push_back(pick({"X", "Y", "Z"}));
            return text({pick({"(min ", "(max "}), more.back(), ". (", formula(depth - 1, more),
                         pick({" and ", " or "}), formula(depth - 1, more), "))"});
        }
    }
}

unsigned seeds(unsigned usual) {
    const char* const factor = std::getenv("CCS_SEEDS");
    return factor == nullptr ? usual : usual * std::stoul(factor);
}

Lts with_ticks(Lts lts) {
    lts.labels[2] = ActionLabel("1");
    return lts;
}

std::string as_model(const Lts& lts, const std::string& name) {
    std::string model = fmt::format("{0} = {0}{1};\n", name, std::uint32_t{lts.initial});
    for (State state; state < lts.size(); ++state) {
        model += fmt::format("{}{} = 0", name, std::uint32_t{state});
        for (const Edge& edge : lts.out(state)) {
            const std::string& label = lts.labels[edge.label].text();
            model += fmt::format(" + {}.{}{}", label == "1" ? "\"1\"" : label, name,
                                 std::uint32_t{edge.target});
        }
        model += ";\n";
    }
    return model;
}

}  // namespace ccs::test

#include "support/random_protocol.hpp"

#include <fmt/core.h>

namespace ccs::test {
namespace {

constexpr std::string_view servers = R"(
    import channels;
    import variables;
    Queue(chan put, chan get, xs) = if len(xs) < 2 then put?m.Queue(put, get, xs ++ [m])
                                  + if xs != [] then get!head(xs).Queue(put, get, tail(xs));
    Endless(chan put, chan get, xs) = put?m.Endless(put, get, xs ++ [m])
                                    + if xs != [] then get!head(xs).Endless(put, get, tail(xs));
    Stack(chan put, chan get, xs) = if len(xs) < 2 then put?m.Stack(put, get, [m] ++ xs)
                                  + if xs != [] then get!head(xs).Stack(put, get, tail(xs));
    Picky(chan put, chan get, xs) =
        if len(xs) < 2 then put?m.(if m == 1 then Picky(put, get, [m] ++ xs) else Picky(put, get, xs ++ [m]))
      + if xs != [] then get!head(xs).Picky(put, get, tail(xs));
    Sorting(chan put, chan get, xs) =
        if len(xs) < 2 then put?m.Sorting(put, get, if m in [1] then [m] ++ xs else xs ++ [m])
      + if xs != [] then get!head(xs).Sorting(put, get, tail(xs));
    Slot(chan put, chan get) = put?m.get!m.Slot(put, get);
    Two(chan put, chan get) = put?x.One(put, get, x);
    One(chan put, chan get, x) = get!x.Two(put, get) + put?y.get!x.One(put, get, y);
    Sink(chan put, chan get) = put?m.Sink(put, get);
    Source(chan put, chan get) = get!1.Source(put, get);
)";

class ProtocolWriter {
public:
    explicit ProtocolWriter(Random& random) : random_(random), has_faults_(random.one_in(6)) {}

    std::string model() {
        std::string text(servers);
        for (const char* const name : {"P", "Q", "R"}) {
            name_ = name;
            text += fmt::format("{}(x) = {};\n", name, body(3, false));
        }
        std::vector<std::string> parts;
        for (std::size_t count = 2 + random_.below(3); parts.size() < count;) {
            parts.push_back(!parts.empty() && random_.one_in(6) ? parts.back() : component());
        }
        std::string network = parts[0];
        for (std::size_t at = 1; at < parts.size(); ++at) {
            network = random_.one_in(8) ? "(" + network + ")" + scope() : network;
            network += " | " + parts[at];
        }
        const std::string hidden = random_.one_in(4) ? "[tau/b]" : "";
        return text + fmt::format("Sys = ({}) \\ {{c{}}}{};\n", network,
                                  random_.one_in(4) ? "" : ", d", hidden);
    }

    /// Senders, a server and receivers that show what they get. Some turn out to be partners only
    /// late, or by a channel that the text does not name.
    std::string pipeline() {
        std::string network = server(0, 1);
        for (std::size_t count = 1 + random_.below(2); count > 0; --count) {
            const std::string sender =
                random_.pick({"c[0]!0.c[0]!1.0", "c[0]!1.0", "c[0]!0.0", "b.c[0]!1.c[0]!0.0",
                              "(k!0.0 | k?i.c[i]!1.0)", "(k!0.0 | (k?i.e[i]!1.0)[c/e])",
                              "tau.(e!1.0)[c[0]/e]", "a.(c[0]!1.0 | rec X. tau.X)"});
            network += " | " + sender + (random_.one_in(6) ? " | " + sender : "");
        }
        for (std::size_t count = random_.one_in(4) ? 2 : 1; count > 0; --count) {
            network += " | " + random_.pick({"Show(2)", "Show(3)", "Show(1)", "c[1]?x.a.Show(1)"});
        }
        return fmt::format(
            "{} Show(n) = if n > 0 then c[1]?x.(if x == 0 then a.Show(n - 1) else b.Show(n - 1));"
            "Sys = ({}) \\ {{c, k}};",
            servers, network);
    }

private:
    std::string value() {
        return has_faults_ && random_.one_in(8) ? "(1 / x)"
                                                : random_.pick({"x", "x", "(1 - x)", "0", "1"});
    }
    std::string channel() {
        return random_.pick({"c[0]", "c[1]", "c[2]", "c[3]", "c[0]", "c[1]", "c[x]"});
    }
    std::string scope() {
        return random_.pick(
            {"[c[0]/c[1]]", "[c[2]/c[3], c[3]/c[2]]", " \\ {c[1]}", "[tau/a]", "['d/d]", "[d/a]"});
    }

    std::string action() {
        switch (random_.below(10)) {
            case 0:
            case 1:
            case 2: return channel() + "!" + value();
            case 3:
            case 4: return channel() + "?x";
            case 5: return channel() + random_.pick({"?0", "?1", "?x"});
            default: return random_.pick({"tau", "tau", "a", "a", "b", "d", "'d"});
        }
    }

    std::string body(int depth, bool is_guarded) {
        if (depth == 0 || (is_guarded && random_.one_in(5))) {
            return !is_guarded || random_.one_in(4)
                       ? "0"
                       : (random_.one_in(4) ? random_.pick({"P", "Q", "R"}) : name_) + "(" +
                             value() + ")";
        }
        const std::size_t kind = random_.below(16);
        if (kind > 4) {
            const std::string first = action();
            return first + "." + body(depth - 1, true);
        }
        const std::string left =
            body(kind == 0 ? depth - 1 : depth - (is_guarded ? 1 : 0), is_guarded && kind != 0);
        const std::string right = body(depth - 1, is_guarded && (kind != 0 || random_.one_in(4)));
        return fmt::format(fmt::runtime(kind == 0   ? "({} | {})"
                                        : kind == 1 ? "(if x == 0 then {} else {})"
                                                    : "({} + {})"),
                           left, right);
    }

    std::string component() {
        if (!random_.one_in(3)) {
            const std::string name = random_.pick({"P", "Q", "R"});
            const std::string call = name + random_.pick({"(0)", "(1)"});
            return random_.one_in(10) ? call + scope() : call;
        }
        const std::size_t put = random_.below(4);
        return server(put, (put + 1 + random_.below(3)) % 4);
    }

    std::string server(std::size_t put, std::size_t get) {
        return fmt::format(
            fmt::runtime(random_.pick({"Fifo({}, 2)", "LossyFifo({}, 2)", "DuplicatingFifo({}, 2)",
                                       "Queue({}, [])", "Queue({}, [0])", "Endless({}, [])",
                                       "Endless({}, [1])", "Stack({}, [0])", "Picky({}, [0])",
                                       "Sorting({}, [0])", "Slot({})", "Two({})", "Sink({})",
                                       "Source({})", "Variable({}, 0)", "Variable({}, 1)"})),
            fmt::format("c[{}], c[{}]", put, get));
    }

    Random& random_;
    bool has_faults_;
    std::string name_;
};

}  // namespace

std::string random_protocol(Random& random) {
    ProtocolWriter writer(random);
    return random.one_in(3) ? writer.pipeline() : writer.model();
}

std::string random_property(Random& random) {
    if (random.one_in(3)) {
        return random.formula(3);
    }
    return random.pick({"deadlock-free",
                        "deadlock-free",
                        "divergence-free",
                        "always [a]ff",
                        "always [b][a]ff",
                        "always [a][-][a]ff",
                        "possibly <b>tt",
                        "always possibly <a>tt",
                        "min X. <->tt and [-a]X",
                        "max X. [b]ff and [-a]X",
                        "always [a] max X. [a]ff and [-b]X",
                        "always (<a>tt or <tau>tt)",
                        "always ([a]ff or [b]ff)",
                        "eventually <a>tt",
                        "eventually <<b>>tt",
                        "always [a] eventually [[b]]ff",
                        "max X. <-b>X",
                        "max X. min Y. [a]X and [-a]Y",
                        "min X. max Y. [a]X and [-a]Y",
                        "max X. min Y. <a>X or <-a>Y",
                        "possibly [-]ff",
                        "always [[a]][[a]]ff",
                        "[[tau]][a, tau][[tau]]<<a>>tt",
                        "[-] always [a]ff",
                        "always [tau]<<a>>tt",
                        "min X. <a>tt or [tau]X",
                        "max X. <tau>tt and [-]X"});
}

}  // namespace ccs::test

#include "support/random_model.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace ccs::test {
namespace {

using Sort = RandomModel::Sort;
using Node = RandomModel::Node;
using Kind = Node::Kind;

constexpr std::size_t callable = 3;

/// Among them are symbols, channels and processes of the model, and names in its modules.
std::vector<std::string> names_for(Sort sort) {
    if (sort == Sort::process) {
        return {"X", "X'", "P"};
    }
    if (sort == Sort::signal || sort == Sort::wire) {
        return {"a", "c", "put", "k"};
    }
    return {"x", "x'", "v", "m", "red"};
}

/// Numbers and colours share their names, and so do the two sorts of channel.
int space_of(Sort sort) {
    return sort == Sort::process ? 0 : sort == Sort::signal || sort == Sort::wire ? 1 : 2;
}

Node text(std::string words) {
    return {Kind::text, std::move(words)};
}

/// Braced lists are evaluated from left to right, which keeps the models the same everywhere.
Node row(std::vector<Node> parts) {
    return {Kind::text, "", std::move(parts)};
}

Node binding(std::size_t binder) {
    return {Kind::binding, "", {}, binder};
}

/// Writes a model, and notices if a name would then mean something else than in the tree.
class Writer {
public:
    /// With `inliner`, every binder has a name of its own.
    Writer(const std::vector<RandomModel::Binder>& binders,
           const std::vector<RandomModel::Definition>& definitions, Random* inliner = nullptr)
        : binders_(binders), definitions_(definitions), inliner_(inliner) {}

    std::vector<std::string> statements() {
        std::vector<std::string> all = {"import channels; import lists;",
                                        "type Colour = {red, blue};"};
        for (const RandomModel::Definition& definition : definitions_) {
            std::vector<std::string> parameters;
            parameters.reserve(definition.parameters.size());
            for (const std::size_t parameter : definition.parameters) {
                parameters.push_back((space_of(binders_[parameter].sort) == 1 ? "chan " : "") +
                                     name_of(parameter));
            }
            check_distinct(definition.parameters);
            all.push_back(definition.name +
                          (parameters.empty() ? "" : "(" + joined(parameters, ", ") + ")") + " = " +
                          write({Kind::scope, "", {definition.body}, 0, definition.parameters}) +
                          ";");
        }
        return all;
    }

    bool is_faithful = true;

private:
    [[nodiscard]] std::string name_of(std::size_t binder) const {
        if (inliner_ == nullptr) {
            return binders_[binder].name;
        }
        return (binders_[binder].sort == Sort::process ? "Y" : "y") + std::to_string(binder) + "_" +
               std::to_string(level_);
    }

    [[nodiscard]] std::optional<std::size_t> meaning(int space, const std::string& name) const {
        const auto found = std::find_if(scope_.rbegin(), scope_.rend(), [&](std::size_t binder) {
            return space_of(binders_[binder].sort) == space && name_of(binder) == name;
        });
        return found == scope_.rend() ? std::nullopt : std::optional(*found);
    }

    void check_distinct(const std::vector<std::size_t>& binders) {
        for (const std::size_t one : binders) {
            is_faithful =
                is_faithful && std::ranges::count(binders, name_of(one), [&](std::size_t other) {
                                   return name_of(other);
                               }) == 1;
        }
    }

    std::string call(const Node& node) {
        const RandomModel::Definition& callee = definitions_[node.index];
        std::vector<std::string> arguments;
        arguments.reserve(node.parts.size());
        for (const Node& part : node.parts) {
            arguments.push_back(write(part));
        }
        if (inliner_ == nullptr || level_ == 2 || inliner_->one_in(2)) {
            is_faithful = is_faithful && !meaning(0, callee.name);
            return callee.name + (arguments.empty() ? "" : "(" + joined(arguments, ", ") + ")");
        }
        ++level_;
        const std::map<std::size_t, std::string> outer = channels_;
        std::string lets;
        for (std::size_t at = 0; at < arguments.size(); ++at) {
            const std::size_t parameter = callee.parameters[at];
            if (space_of(binders_[parameter].sort) == 1) {
                channels_[parameter] = arguments[at];
            } else {
                lets += "let " + name_of(parameter) + " = " + arguments[at] + ": ";
            }
        }
        const std::string body = write({Kind::scope, "", {callee.body}, 0, callee.parameters});
        channels_ = outer;
        --level_;
        return "(" + lets + "(" + body + "))";
    }

    std::string write(const Node& node) {
        if (node.kind == Kind::call) {
            return call(node);
        }
        check_distinct(node.binders);
        scope_.insert(scope_.end(), node.binders.begin(), node.binders.end());
        std::string inner;
        for (const Node& part : node.parts) {
            inner += write(part);
        }
        scope_.resize(scope_.size() - node.binders.size());
        switch (node.kind) {
            case Kind::global:
                is_faithful = is_faithful && !meaning(static_cast<int>(node.index), node.text);
                return node.text;
            case Kind::use:
                is_faithful = is_faithful && meaning(space_of(binders_[node.index].sort),
                                                     name_of(node.index)) == node.index;
                return channels_.contains(node.index) ? channels_[node.index] : name_of(node.index);
            case Kind::binding:
                is_faithful = is_faithful &&
                              !(binders_[node.index].is_in_pattern && name_of(node.index) == "red");
                return name_of(node.index);
            case Kind::complement:
                return inner == "tau" ? inner : inner[0] == '\'' ? inner.substr(1) : "'" + inner;
            case Kind::restricted:
                return " \\ {" + (inner == "tau" ? "" : inner.substr(inner[0] == '\'' ? 1 : 0)) +
                       "}";
            default: return node.text + inner;
        }
    }

    const std::vector<RandomModel::Binder>& binders_;
    const std::vector<RandomModel::Definition>& definitions_;
    Random* inliner_;
    std::vector<std::size_t> scope_;
    /// The arguments of the calls being inlined, and how many those are.
    std::map<std::size_t, std::string> channels_;
    int level_ = 0;
};

}  // namespace

RandomModel::RandomModel(unsigned seed) : random_(seed), is_closed_(random_.one_in(2)) {
    for (const char* name : {"P", "Q", "R"}) {
        Definition& definition = definitions_.emplace_back(Definition{name, {}});
        for (const Sort sort : {Sort::wire, Sort::number, Sort::signal, Sort::colour}) {
            if (random_.one_in(2)) {
                definition.parameters.push_back(new_binder(sort));
            }
        }
    }
    for (Definition& definition : definitions_) {
        definition.body = under(definition.parameters, [&] { return process(4, false); }).parts[0];
    }
    definitions_.push_back(
        {"Sys",
         {},
         row({text("("), call(), text(" | "), call(), text(random_.pick({"", " | c!1.s!red.0"})),
              text(is_closed_ ? " | Fifo(c, d, 1)) \\ {c, d, f, s}" : ")"),
              text(random_.pick({"", " \\ {a}", "['a/b]"}))})});
}

// Each starts with a name of its own, and then takes one of the few where that captures nothing.
std::size_t RandomModel::new_binder(Sort sort, bool is_in_pattern) {
    binders_.push_back({sort, (sort == Sort::process ? "Z" : "z") + std::to_string(binders_.size()),
                        is_in_pattern});
    return binders_.size() - 1;
}

template <typename Make>
Node RandomModel::under(const std::vector<std::size_t>& binders, Make make) {
    scope_.insert(scope_.end(), binders.begin(), binders.end());
    Node body = make();
    scope_.resize(scope_.size() - binders.size());
    return {Kind::scope, "", {std::move(body)}, 0, binders};
}

std::optional<Node> RandomModel::variable(Sort sort) {
    std::vector<std::size_t> fitting;
    std::ranges::copy_if(scope_, std::back_inserter(fitting),
                         [&](std::size_t binder) { return binders_[binder].sort == sort; });
    if (fitting.empty() || random_.one_in(4)) {
        return std::nullopt;
    }
    return Node{Kind::use, "", {}, fitting[random_.below(fitting.size())]};
}

Node RandomModel::global(Sort sort, const std::vector<std::string>& names) {
    return {Kind::global, random_.pick(names), {}, static_cast<std::size_t>(space_of(sort))};
}

Node RandomModel::number(int depth) {
    const auto inner = [&] { return number(depth - 1); };
    const std::size_t choice = depth == 0 ? 0 : random_.below(10);
    if (choice < 4) {
        return variable(Sort::number).value_or(text(random_.pick({"0", "1"})));
    }
    if (choice < 7) {
        return choice == 4 ? row({text("(1 - "), inner(), text(")")})
               : choice == 5
                   ? row({text("largest(["), inner(), text(", "), inner(), text("])")})
                   : row({text("(if "), value(Sort::colour), text(" == "), value(Sort::colour),
                          text(" then "), inner(), text(" else "), inner(), text(")")});
    }
    const std::size_t one = new_binder(Sort::number);
    if (choice == 7) {
        return row({text("(let "), binding(one), text(" = "), inner(), text(": "),
                    under({one}, inner), text(")")});
    }
    if (choice == 8) {
        return row({text("["), under({one}, inner), text(" for "), binding(one), text(" in {"),
                    inner(), text("}][0]")});
    }
    const std::size_t other = new_binder(Sort::number);
    return row({text("(let ("), binding(one), text(", "), binding(other), text(") = ("), inner(),
                text(", "), inner(), text("): "), under({one, other}, inner), text(")")});
}

Node RandomModel::value(Sort sort) {
    if (sort == Sort::number) {
        return number(2);
    }
    if (std::optional<Node> bound = variable(sort)) {
        return *bound;
    }
    if (sort == Sort::colour) {
        return global(sort, {"red", "blue"});
    }
    if (sort == Sort::signal) {
        return random_.one_in(8) ? text("tau") : global(sort, {"a", "b"});
    }
    return random_.one_in(4) ? row({global(sort, {"f"}), text("["), number(1), text("]")})
                             : global(sort, {"c", "d"});
}

Node RandomModel::input(int depth) {
    const auto rest = [&] { return process(depth - 1, true); };
    const bool has_colour = random_.one_in(3);
    const Node channel = has_colour ? text("s") : value(Sort::wire);
    if (random_.one_in(4)) {
        return row(
            {channel, text("?"),
             has_colour ? global(Sort::colour, {"red"}) : text(random_.pick({"1", "{0, 1}"})),
             text("."), rest()});
    }
    const std::size_t binder = new_binder(has_colour ? Sort::colour : Sort::number, true);
    const bool has_type = !is_closed_ || random_.one_in(3);
    return row({channel, text("?"), binding(binder),
                text(!has_type    ? "."
                     : has_colour ? ":Colour."
                                  : ":0..1."),
                under({binder}, rest)});
}

Node RandomModel::call() {
    Node node{Kind::call, "", {}, random_.below(callable)};
    for (const std::size_t parameter : definitions_[node.index].parameters) {
        const Sort sort = binders_[parameter].sort;
        node.parts.push_back(sort == Sort::signal && random_.one_in(3)
                                 ? Node{Kind::complement, "", {value(sort)}}
                                 : value(sort));
    }
    return node;
}

Node RandomModel::process(int depth, bool is_guarded) {
    if (depth == 0) {
        return is_guarded ? variable(Sort::process).value_or(call()) : row({text("b."), call()});
    }
    const auto next = [&] { return process(depth - 1, true); };
    const auto inner = [&] { return process(depth - 1, is_guarded); };
    const auto bound = [&](const char* word, const char* sign, Node domain, Sort sort) {
        const std::size_t binder = new_binder(sort);
        return row({text(word), binding(binder), text(sign), std::move(domain), text(": "),
                    under({binder}, inner), text(")")});
    };
    switch (random_.below(15)) {
        case 0: return row({value(Sort::signal), text("."), next()});
        case 1: return row({{Kind::complement, "", {value(Sort::signal)}}, text("."), next()});
        case 2: return row({value(Sort::wire), text("!"), number(2), text("."), next()});
        case 3: return row({text("s!"), value(Sort::colour), text("."), next()});
        case 4:
            return row({text("out!("), number(2), text(", "),
                        random_.one_in(4) ? text("Colour") : value(Sort::colour), text(")."),
                        next()});
        case 5:
        case 6: return input(depth);
        case 7:
        case 8: return row({text("("), inner(), text(" + "), inner(), text(")")});
        case 9:
            return row({text("(if "), number(2), text(" == 0 then "), inner(), text(" else "),
                        inner(), text(")")});
        case 10: return bound("(let ", " = ", number(2), Sort::number);
        case 11: return bound("(sum ", " in ", text("Colour"), Sort::colour);
        case 12: {
            const std::size_t binder = new_binder(Sort::process);
            return row({text("(rec "), binding(binder), text(". "),
                        under({binder}, [&] { return process(depth - 1, false); }), text(")")});
        }
        case 13:
            return row(
                {text("("), inner(), text(")"), {Kind::restricted, "", {value(Sort::signal)}}});
        default:
            return row({text("("), inner(), text(")["), value(Sort::signal), text("/"),
                        global(Sort::signal, {"a", "b"}), text("]")});
    }
}

std::vector<std::string> RandomModel::statements() const {
    return Writer(binders_, definitions_).statements();
}

std::vector<std::string> RandomModel::renamed() {
    for (Binder& binder : binders_) {
        const std::string old = std::exchange(binder.name, random_.pick(names_for(binder.sort)));
        Writer writer(binders_, definitions_);
        writer.statements();
        binder.name = writer.is_faithful ? binder.name : old;
    }
    return statements();
}

std::vector<std::string> RandomModel::inlined() {
    return Writer(binders_, definitions_, &random_).statements();
}

std::string RandomModel::unrelated() {
    const std::vector<std::string> choices = {"type Other = {held, size, xs, y, i, loses};",
                                              "fun max(a, b) = a; fun len(xs) = 7;",
                                              "fun head(xs) = 7; fun tail(xs) = xs;",
                                              "Holding = a.Holding; X = 0;",
                                              "const Holding = 1; fun total(xs) = 0;",
                                              "assert forall u in {x, x', v, m}: d!u.0 ~ d!u.0;",
                                              "prop Fifo'channels = tt;"};
    std::string all;
    for (const std::string& each : choices) {
        const bool clashes = each.starts_with("const") && all.find("Holding") != std::string::npos;
        all += random_.one_in(2) && !clashes ? each + "\n" : "";
    }
    // In a pattern of the model itself, a symbol would be matched.
    const bool binds_m = std::ranges::any_of(
        binders_, [](const Binder& each) { return each.is_in_pattern && each.name == "m"; });
    return all + (binds_m ? "" : "type Packet = {m};\n");
}

}  // namespace ccs::test

#include "support/random_program.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

namespace ccs::test {

namespace {

std::string text_of(const Expression& expression) {
    const std::string& op = expression.op;
    const auto operand = [&](std::size_t at) { return text_of(expression.operands[at]); };
    if (expression.operands.empty()) {
        return op == "max" ? "max(a)" : op;
    }
    if (op == "a" || op == "not" || op == "all") {
        return fmt::format(fmt::runtime(op == "a"     ? "a[{}]"
                                        : op == "not" ? "(not {})"
                                                      : "(forall e in 0..1: a[e] = {})"),
                           operand(0));
    }
    return op == "wrap" ? fmt::format("(({} + {}) mod 3)", operand(0), operand(1))
                        : fmt::format("({} {} {})", operand(0), op, operand(1));
}

std::string text_of(const Block& block);

std::string text_of(const Instruction& its) {
    const std::string& kind = its.kind;
    const auto e = [&](std::size_t at) { return text_of(its.expressions[at]); };
    const auto b = [&](std::size_t at) { return text_of(its.blocks[at]); };
    if (kind == "if[]" || kind == "do[]") {
        std::string text = kind.substr(0, 2);
        for (std::size_t at = 0; at < its.blocks.size(); ++at) {
            text += fmt::format("{} {} -> {}", at == 0 ? "" : " []", e(at), b(at));
        }
        return text + (kind == "if[]" ? " fi" : " od");
    }
    const std::string first = its.expressions.empty() ? "true" : e(0);
    const std::string second = its.expressions.size() < 2 ? "" : e(1);
    const std::map<std::string, std::string> forms = {{":=", "{1} := {2}"},
                                                      {"any", "{1} := any 0..{2}"},
                                                      {"skip", "skip"},
                                                      {"goto", "goto {0}"},
                                                      {"await", "await {1}"},
                                                      {"assert", "assert {1}"},
                                                      {"send", "action {0}!{1}"},
                                                      {"receive", "action {0}?{1}"},
                                                      {"if", "if {1} then {3} else {4} end"},
                                                      {"while", "while {1} do {3} end"},
                                                      {"for", "for k in 0..{1} do {3} od"},
                                                      {"atomic", "atomic await {1}; {3} end"},
                                                      {"region", "region y when {1} do {3} end"},
                                                      {"cobegin", "cobegin {3} || {4} coend"},
                                                      {"wait", "wait({0})"},
                                                      {"signal", "signal({0})"},
                                                      {"broadcast", "broadcast({0})"},
                                                      {"f", "f({1}, {2})"},
                                                      {"enter", "M.{0}()"}};
    return fmt::format(fmt::runtime(forms.at(kind)), its.name, first, second,
                       its.blocks.empty() ? "" : b(0), its.blocks.size() < 2 ? "" : b(1));
}

std::string text_of(const Block& block) {
    std::string text;
    for (const Instruction& each : block) {
        const std::string label = each.label + each.other_label;
        text += fmt::format("\n{}{}{};", label, label.empty() ? "" : ": ", text_of(each));
    }
    return text;
}

class ProgramMaker {
public:
    explicit ProgramMaker(Random& random) : random_(random) {}

    RandomProgram make() {
        RandomProgram program{random_.one_in(3), random_.one_in(2), random_.one_in(4)};
        // A program has only some of the features, so that it has each of them several times.
        for (const std::string feature :
             {"semaphore", "region", "enter", "f", "cobegin", "atomic", "goto", "z", "fault"}) {
            features_.resize(features_.size() + (random_.one_in(3) ? 1 : 0), feature);
        }
        const Scope in_f{{"t", "r", "x"}, {"n"}, true};
        const Instruction again{"f", "", {{"-", {{"n"}, {"1"}}}, {random_.pick({"t", "r", "y"})}}};
        program.f = block(in_f, 0);
        if (!random_.one_in(3)) {
            program.f.push_back(
                {"if", "", {{"<", {{"0"}, {"n"}}}}, {{simple(in_f), again, simple(in_f)}, {}}});
        }
        for (Block* const procedure : {&program.g, &program.h}) {
            Scope inside{{"m", "m", "x"}};
            inside.is_in_monitor = true;
            *procedure = block(inside, 1);
        }
        for (std::size_t count = random_.one_in(4) ? 3 : 2; count > 0; --count) {
            Scope scope{{"x", "y", "a", "j"}};
            scope.variables.resize(scope.variables.size() + (has("z") ? 1 : 0), "z");
            scope.may_jump = has("goto");
            scope.may_fork = has("cobegin") && count == 1;
            Block& body = program.processes.emplace_back(block(scope, count == 3 ? 0 : 2));
            body.insert(body.begin() + static_cast<std::ptrdiff_t>(random_.below(body.size() + 1)),
                        simple(scope))
                ->label = "l";
        }
        return program;
    }

private:
    struct Scope {
        std::vector<std::string> variables;
        std::vector<std::string> constants = {};
        /// In an atomic block, or in the procedure that one may call.
        bool is_atomic = false;
        bool is_in_monitor = false;
        bool may_jump = false;
        bool may_fork = false;
    };

    [[nodiscard]] bool has(const std::string& feature) const {
        return std::ranges::count(features_, feature) != 0;
    }
    Expression digit(std::size_t bound = 3) { return {std::to_string(random_.below(bound))}; }

    Expression place(const Scope& scope) {
        const std::string name = random_.pick(scope.variables);
        if (name != "a") {
            return {name};
        }
        const Expression index = random_.one_in(2) ? digit(2) : number(scope, 0);
        return {name,
                {has("fault") && random_.one_in(4) ? index : Expression{"mod", {index, {"2"}}}}};
    }

    Expression number(const Scope& scope, int depth) {
        const std::size_t form = random_.below(depth > 0 ? 12 : 7);
        if (form < 2) {
            return form == 0 || scope.constants.empty() ? digit()
                                                        : Expression{random_.pick(scope.constants)};
        }
        if (form < 7 || form == 11) {
            return form == 11 ? Expression{"max"} : place(scope);
        }
        return {has("fault") && random_.one_in(4) ? "+" : "wrap",
                {number(scope, depth - 1), random_.one_in(2) ? Expression{"1"} : number(scope, 0)}};
    }

    Expression truth(const Scope& scope, int depth) {
        const std::size_t form = random_.below(depth > 0 ? 8 : 4);
        if (form < 4) {
            return {random_.pick({"=", "!=", "<"}),
                    {number(scope, 0), random_.one_in(3) ? number(scope, 0) : digit()}};
        }
        if (form < 6) {
            return {form == 4 ? "and" : "or", {truth(scope, depth - 1), truth(scope, depth - 1)}};
        }
        return form == 6 ? Expression{"not", {truth(scope, depth - 1)}}
                         : Expression{"all", {number(scope, 0)}};
    }

    Instruction simple(const Scope& scope) {
        const std::size_t form = random_.below(scope.is_atomic ? 6 : 10);
        if (form < 5) {
            return {":=", "", {place(scope), number(scope, 1)}};
        }
        if (form == 5) {
            return random_.one_in(3) ? Instruction{"skip"}
                                     : Instruction{"any", "", {place(scope), digit()}};
        }
        if (form == 6) {
            return random_.one_in(2) ? Instruction{"await", "", {truth(scope, 1)}}
                                     : Instruction{"receive", "get", {{"x"}}};
        }
        return {"send", random_.pick({"one", "two"}), {number(scope, 1)}};
    }

    Instruction special(const std::string& feature, Scope scope, int depth) {
        if (feature == "f" && !scope.is_in_monitor) {
            std::erase(scope.variables, "z");
            return {"f", "", {number(scope, 0), place(scope)}};
        }
        if (feature == "fault") {
            return {"assert", "", {{"or", {truth(scope, 0), truth(scope, 0)}}}};
        }
        if (feature == "goto" && scope.may_jump) {
            return {"if", "", {truth(scope, 0)}, {{{"goto", "l"}}, {}}};
        }
        if (scope.is_atomic || scope.is_in_monitor) {
            return simple(scope);
        }
        if (feature == "enter") {
            return {"enter", random_.pick({"g", "h"})};
        }
        if (feature == "semaphore") {
            return {random_.pick({"wait", "signal"}), random_.pick({"s", "b", "q", "q"})};
        }
        if (feature == "atomic") {
            scope.is_atomic = true;
            std::erase(scope.variables, "z");
            return {"atomic",
                    "",
                    std::vector(random_.below(2), truth(scope, 1)),
                    {block(scope, depth - 1)}};
        }
        scope.may_jump = false;
        if (feature == "cobegin" && std::exchange(scope.may_fork, false)) {
            std::erase(scope.variables, "j");
            scope.constants.emplace_back("j");
            return {"cobegin", "", {}, {block(scope, depth - 2), block(scope, depth - 1)}};
        }
        if (feature == "region") {
            return {"region",
                    "",
                    std::vector(random_.below(2), truth(scope, 0)),
                    {block(scope, depth - 1)}};
        }
        return simple(scope);
    }

    Instruction any(Scope scope, int depth) {
        if (scope.is_in_monitor && random_.one_in(2)) {
            return {random_.pick({"wait", "wait", "signal", "signal", "broadcast"}), "c"};
        }
        if (!features_.empty() && depth >= 0 && scope.constants != std::vector<std::string>{"n"} &&
            random_.one_in(2)) {
            return special(random_.pick(features_), scope, depth);
        }
        const std::size_t form = depth > 0 ? random_.below(scope.is_atomic ? 6 : 8) : 0;
        const auto body = [&] { return block(scope, depth - 1); };
        if (form == 3) {
            return {"if", "", {truth(scope, 1)}, {body(), random_.one_in(2) ? body() : Block()}};
        }
        if (form == 4 || form == 7) {
            const Expression second =
                form == 4 && !has("fault") ? Expression{"=", {{"0"}, {"0"}}} : truth(scope, 0);
            return {form == 4 ? "if[]" : "do[]", "", {truth(scope, 1), second}, {body(), body()}};
        }
        if (form == 5 && !scope.is_in_monitor && std::ranges::count(scope.constants, "k") == 0) {
            const Expression last = random_.one_in(2) ? Expression{"1"} : number(scope, 0);
            scope.constants.emplace_back("k");
            return {"for", "", {last}, {body()}};
        }
        return form == 6 ? Instruction{"while", "", {truth(scope, 1)}, {body()}} : simple(scope);
    }

    Block block(const Scope& scope, int depth) {
        Block all(1 + random_.below(depth >= 2 ? 3 : 2));
        for (Instruction& each : all) {
            each = any(scope, depth);
            each.other_label = random_.one_in(4) ? fmt::format("m{}", ++labels_) : "";
        }
        return all;
    }

    Random& random_;
    std::vector<std::string> features_;
    std::size_t labels_ = 0;
};

}  // namespace

std::string RandomProgram::text() const {
    std::string all = fmt::format(
        "{}program Test\nvar x: 0..2 := {}; var y: 0..2 := 1; var a[0..1]: 0..2 := 0; safe var z: "
        "0..2 := 0;\n"
        "semaphore s := 1; binary semaphore b := 1; fifo semaphore q := 1;\n"
        "procedure f(n, var r) var t: 0..2 := 1; {} end\n"
        "{}monitor M var m: 0..2 := 0; condition c; procedure g() {} end procedure h() {} end "
        "end\n",
        is_atomic ? "atomic " : "", starts_anywhere ? "any" : "0", text_of(f),
        is_mesa ? "mesa " : "", text_of(g), text_of(h));
    for (std::size_t at = 0; at < processes.size(); ++at) {
        all += fmt::format("process P{} var j: 0..2 := 0; {} end\n", at, text_of(processes[at]));
    }
    return all + "end;\n";
}

RandomProgram random_program(Random& random) {
    return ProgramMaker(random).make();
}

}  // namespace ccs::test

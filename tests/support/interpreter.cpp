#include "support/interpreter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <ranges>
#include <utility>

namespace ccs::test {

namespace {

using Values = std::map<std::string, int>;

/// An instruction that is still to be done.
struct Frame {
    const Instruction* instruction;
    /// How deep in calls of `f` it is, and what `r` stands for there.
    int depth = 0;
    std::string r = {};
    /// How far it has got, if it has several steps.
    int phase = 0;
    int last = 0;

    auto operator<=>(const Frame&) const = default;
};

struct Task {
    /// The next is last.
    std::vector<Frame> frames = {};
    Values locals = {};
    /// What the present instruction has read so far. It is run again from its start after each
    /// read.
    std::vector<int> reads = {};
    bool is_asleep = false;
    bool is_atomic = false;

    auto operator<=>(const Task&) const = default;
};

struct World {
    Values shared;
    std::map<std::string, std::vector<std::size_t>> queues;
    /// The processes, then two for the branches of a `cobegin`.
    std::vector<Task> tasks;

    auto operator<=>(const World&) const = default;
};

struct Successor {
    World world;
    std::string label;
    /// If not, it is local work.
    bool is_step;
};

struct Faulty {};
struct Unread {
    std::string name;
};

bool mentions(const Expression& expression, const std::string& name) {
    return expression.op == name ||
           std::ranges::any_of(expression.operands,
                               [&](const Expression& each) { return mentions(each, name); });
}

/// Does the next instruction of one task, as far as its next step.
class Turn {
public:
    Turn(const RandomProgram& program, World world, std::size_t task)
        : program_(program),
          world_(std::move(world)),
          id_(task),
          frame_(me().frames.back()),
          its_(*frame_.instruction),
          is_direct_(me().is_atomic ||
                     (program.is_atomic && std::ranges::none_of(its_.expressions,
                                                                [](const Expression& each) {
                                                                    return mentions(each, "z");
                                                                }))),
          is_step_(!its_.label.empty() && me().reads.empty()) {}

    std::vector<Successor> take() && {
        const World before = world_;
        try {
            me().frames.pop_back();
            run();
        } catch (const Unread& unread) {
            const bool is_garbled = unread.name == "z" && before.shared.at("writers") > 0;
            for (int value = 0; value < 3; ++value) {
                if (is_garbled || value == before.shared.at(unread.name)) {
                    out_.push_back({before, "tau", true});
                    out_.back().world.tasks[id_].reads.push_back(value);
                }
            }
        }
        return std::move(out_);
    }

private:
    Task& me() { return world_.tasks[id_]; }

    void finish(const std::string& label = "tau") {
        out_.push_back({world_, label, is_step_ || label != "tau"});
        out_.back().world.tasks[id_].reads.clear();
    }
    void step() {
        is_step_ = true;
        finish();
    }
    /// Goes on in each of several ways.
    void each_of(int count, const std::function<void(int)>& work) {
        const World before = world_;
        for (int way = 0; way < count; ++way, world_ = before) {
            work(way);
        }
    }
    void push(const Block& block) {
        for (const Instruction& each : block | std::views::reverse) {
            me().frames.push_back({&each, frame_.depth, frame_.r});
        }
    }
    void again(int phase) {
        me().frames.push_back(frame_);
        me().frames.back().phase = phase;
    }
    std::vector<std::size_t>& queue(const std::string& name) { return world_.queues[name]; }
    void sleep(const std::string& name) {
        queue(name).push_back(id_);
        me().is_asleep = true;
    }
    /// False if nobody waits.
    bool wake(const std::string& name, std::size_t at = 0) {
        if (queue(name).empty()) {
            return false;
        }
        world_.tasks[queue(name)[at]].is_asleep = false;
        queue(name).erase(queue(name).begin() + static_cast<std::ptrdiff_t>(at));
        return true;
    }

    std::string locate(const Expression& place) {
        if (place.op == "a") {
            const int index = value(place.operands[0]);
            return index < 2 ? fmt::format("a[{}]", index) : throw Faulty();
        }
        return place.op == "r"                      ? frame_.r
               : place.op == "m"                    ? "M.m"
               : place.op == "n" || place.op == "t" ? place.op + std::to_string(frame_.depth)
                                                    : place.op;
    }

    int read(const std::string& name) {
        if (!world_.shared.contains(name)) {
            return me().locals.at(name);
        }
        is_step_ = is_step_ || is_direct_;
        if (!is_direct_ && next_read_ == me().reads.size()) {
            throw Unread{name};
        }
        return is_direct_ ? world_.shared[name] : me().reads[next_read_++];
    }

    void write(const std::string& name, int value) {
        const bool is_shared = world_.shared.contains(name);
        is_step_ = is_step_ || is_shared;
        if (value > 2) {
            throw Faulty();
        }
        if (name == "z") {
            ++world_.shared["writers"];
            frame_.last = value;
            again(1);
        } else {
            (is_shared ? world_.shared : me().locals)[name] = value;
        }
    }

    int value(const Expression& expression) {
        const std::string& op = expression.op;
        const auto operand = [&](std::size_t at) { return value(expression.operands[at]); };
        if (op == "max" || op == "all") {
            const int first = read("a[0]");
            return op == "max" ? std::max(first, read("a[1]"))
                               : static_cast<int>(
                                     first == operand(0) &&
                                     value({"=", {{"a", {{"1"}}}, expression.operands[0]}}) != 0);
        }
        if (op == "a" || expression.operands.empty()) {
            return std::isdigit(op[0]) != 0 ? std::stoi(op) : read(locate(expression));
        }
        const int left = operand(0);
        if (op == "not" || op == "and" || op == "or") {
            return op == "not" ? 1 - left : (left == 1) == (op == "or") ? left : operand(1);
        }
        const int right = operand(1);
        return Values{{"+", left + right}, {"-", left - right},  {"wrap", (left + right) % 3},
                      {"mod", left % 2},   {"=", left == right}, {"!=", left != right},
                      {"<", left < right}}
            .at(op);
    }

    bool holds() { return its_.expressions.empty() || value(its_.expressions[0]) != 0; }

    void assign() {
        if (frame_.phase == 1) {
            --world_.shared["writers"];
            world_.shared["z"] = frame_.last;
            step();
            return;
        }
        const std::string name = locate(its_.expressions[0]);
        if (frame_.phase == 2) {
            write(name, frame_.last);
            finish();
            return;
        }
        const int given = its_.kind == "receive" ? 2 : value(its_.expressions[1]);
        is_step_ = is_step_ || its_.kind != ":=";
        each_of(its_.kind == ":=" ? 1 : given + 1, [&](int way) {
            if (its_.kind == "receive" || (its_.kind == "any" && name == "z")) {
                // The value is known before it is written.
                frame_.last = way;
                again(2);
            } else {
                write(name, its_.kind == ":=" ? given : way);
            }
            finish(its_.kind == "receive" ? fmt::format("get?{}", way) : "tau");
        });
    }

    void guarded() {
        std::vector<std::size_t> open;
        for (std::size_t arm = 0; arm < its_.blocks.size(); ++arm) {
            open.resize(open.size() + value(its_.expressions[arm]), arm);
        }
        if (open.empty()) {
            its_.kind == "do[]" ? finish() : throw Faulty();
        }
        is_step_ = is_step_ || open.size() > 1;
        each_of(static_cast<int>(open.size()), [&](int way) {
            if (its_.kind == "do[]") {
                again(0);
            }
            push(its_.blocks[open[way]]);
            finish();
        });
    }

    void atomic() {
        if (frame_.phase == 1) {
            me().is_atomic = false;
            finish();
            return;
        }
        is_direct_ = true;
        if (!holds()) {
            return;
        }
        me().is_atomic = true;
        again(1);
        push(its_.blocks[0]);
        for (std::vector<World> pending = {world_}; !pending.empty();) {
            world_ = std::move(pending.back());
            pending.pop_back();
            if (!me().is_atomic) {
                step();
                continue;
            }
            for (Successor& each : Turn(program_, world_, id_).take()) {
                pending.push_back(std::move(each.world));
            }
        }
    }

    void semaphore() {
        int& count = world_.shared[its_.name];
        if (its_.kind == "signal" && !wake(its_.name)) {
            count = its_.name == "b" ? 1 : count + 1;
        } else if (its_.kind == "wait" && count > 0) {
            --count;
        } else if (its_.kind == "wait" && its_.name == "q") {
            sleep("q");
        } else if (its_.kind == "wait") {
            return;
        }
        step();
    }

    void region() {
        const auto pass_on = [&] { world_.shared["in region"] = wake("ready") ? 1 : 0; };
        if (frame_.phase == 0) {
            again(1);
            if (std::exchange(world_.shared["in region"], 1) == 1) {
                sleep("ready");
            }
        } else if (frame_.phase == 1) {
            const bool may_enter = holds();
            again(may_enter ? 2 : 3);
            if (may_enter) {
                push(its_.blocks[0]);
            }
            finish();
            return;
        } else if (frame_.phase == 2) {
            std::ranges::copy(std::exchange(queue("blocked"), {}),
                              std::back_inserter(queue("ready")));
            pass_on();
        } else {
            again(1);
            sleep("blocked");
            pass_on();
        }
        step();
    }

    void monitor() {
        const auto release = [&] { world_.shared["in monitor"] = wake("urgent") ? 1 : 0; };
        const bool enters = its_.kind == "enter" ? frame_.phase == 0 : frame_.phase == 1;
        if (enters && std::exchange(world_.shared["in monitor"], 1) == 1) {
            return;
        }
        if (its_.kind == "enter" && enters) {
            again(1);
            push(its_.name == "g" ? program_.g : program_.h);
        } else if (its_.kind == "enter") {
            release();
        } else if (its_.kind == "wait" && !enters) {
            sleep("c");
            release();
            if (program_.is_mesa) {
                again(1);
            }
        } else if (!enters && !queue("c").empty()) {
            signal();
            return;
        }
        step();
    }

    void signal() {
        const std::size_t waiting = queue("c").size();
        const std::size_t woken = its_.kind == "signal" ? 1 : waiting;
        each_of(static_cast<int>(program_.is_mesa && woken == 1 ? waiting : 1), [&](int way) {
            if (program_.is_mesa) {
                for (std::size_t count = 0; count < woken; ++count) {
                    wake("c", way);
                }
            } else {
                std::vector<std::size_t>& urgent = queue("urgent");
                const auto last = queue("c").begin() + static_cast<std::ptrdiff_t>(woken);
                urgent.insert(urgent.insert(urgent.begin(), id_), queue("c").begin(), last);
                queue("c").erase(queue("c").begin(), last);
                me().is_asleep = true;
                wake("urgent");
            }
            step();
        });
    }

    void cobegin() {
        const std::span<Task> branches = std::span(world_.tasks).last(2);
        if (frame_.phase == 0) {
            again(1);
            for (std::size_t at = 0; at < 2; ++at) {
                branches[at].locals = me().locals;
                std::ranges::transform(its_.blocks[at] | std::views::reverse,
                                       std::back_inserter(branches[at].frames),
                                       [](const Instruction& each) { return Frame{&each}; });
            }
            finish();
        } else if (std::ranges::all_of(branches, [](const Task& each) {
                       return each.frames.empty() && !each.is_asleep;
                   })) {
            std::ranges::fill(branches, Task());
            step();
        }
    }

    void call() {
        if (frame_.phase == 1) {
            me().locals.erase(fmt::format("n{}", frame_.depth + 1));
            me().locals.erase(fmt::format("t{}", frame_.depth + 1));
            return;
        }
        const int n = value(its_.expressions[0]);
        const std::string r = locate(its_.expressions[1]);
        again(1);
        frame_ = {&its_, frame_.depth + 1, r};
        me().locals[locate({"n"})] = n;
        me().locals[locate({"t"})] = 1;
        push(program_.f);
    }

    void steer() {
        const std::string& kind = its_.kind;
        if (kind == "for") {
            frame_.last = frame_.phase == 0 ? value(its_.expressions[0]) : frame_.last;
            me().locals.erase("k");
            if (frame_.phase <= frame_.last) {
                me().locals["k"] = frame_.phase;
                again(frame_.phase + 1);
                push(its_.blocks[0]);
            }
        } else if (kind == "goto") {
            const Block& body = program_.processes[id_];
            me().frames.clear();
            me().is_atomic = false;
            push(body);
            me().frames.resize(body.end() - std::ranges::find(body, "l", &Instruction::label));
        } else if (kind == "if") {
            push(its_.blocks[holds() ? 0 : 1]);
        } else if (kind == "f") {
            call();
        } else if (kind == "assert" && !holds()) {
            throw Faulty();
        } else if ((kind == "while" || kind == "await") && holds() == (kind == "while")) {
            again(0);
            if (kind == "while") {
                push(its_.blocks[0]);
            }
        }
        finish();
    }

    void run() {
        const std::string& kind = its_.kind;
        if (kind == ":=" || kind == "any" || kind == "receive") {
            assign();
        } else if (kind == "send") {
            send();
        } else if (kind == "if[]" || kind == "do[]") {
            guarded();
        } else if (kind == "enter" || its_.name == "c") {
            monitor();
        } else if (kind == "wait" || kind == "signal") {
            semaphore();
        } else if (kind == "atomic") {
            atomic();
        } else if (kind == "region") {
            region();
        } else {
            kind == "cobegin" ? cobegin() : steer();
        }
    }

    // An action is a step apart from the reads.
    void send() {
        if (frame_.phase == 1) {
            finish(fmt::format("{}!{}", its_.name, frame_.last));
            return;
        }
        is_step_ = false;
        frame_.last = value(its_.expressions[0]);
        again(1);
        finish();
    }

    const RandomProgram& program_;
    World world_;
    std::size_t id_;
    Frame frame_;
    const Instruction& its_;
    bool is_direct_;
    bool is_step_;
    std::size_t next_read_ = 0;
    std::vector<Successor> out_;
};

std::vector<Successor> successors(const RandomProgram& program, const World& world,
                                  std::size_t id) {
    const Task& task = world.tasks[id];
    return task.frames.empty() || task.is_asleep ? std::vector<Successor>()
                                                 : Turn(program, world, id).take();
}

/// Local work is done at once. What is left of an endless loop of it counts as steps.
World after_local_work(const RandomProgram& program, World world, std::size_t id) {
    for (int left = 60; left > 0; --left) {
        std::vector<Successor> next = successors(program, world, id);
        if (next.size() != 1 || next[0].is_step) {
            break;
        }
        world = std::move(next[0].world);
    }
    return world;
}

World first_world(const RandomProgram& program, int x) {
    World world{{{"x", x},
                 {"y", 1},
                 {"a[0]", 0},
                 {"a[1]", 0},
                 {"z", 0},
                 {"M.m", 0},
                 {"s", 1},
                 {"b", 1},
                 {"q", 1},
                 {"writers", 0},
                 {"in region", 0},
                 {"in monitor", 0}},
                {},
                std::vector<Task>(program.processes.size() + 2)};
    for (const std::string name : {"s", "b", "q", "c", "ready", "blocked", "urgent"}) {
        world.queues[name] = {};
    }
    for (std::size_t id = 0; id < program.processes.size(); ++id) {
        world.tasks[id].locals["j"] = 0;
        std::ranges::transform(program.processes[id] | std::views::reverse,
                               std::back_inserter(world.tasks[id].frames),
                               [](const Instruction& each) { return Frame{&each}; });
        world = after_local_work(program, world, id);
    }
    return world;
}

Values view_of(const World& world) {
    Values view;
    for (const std::string name : {"x", "y", "a[0]", "a[1]", "z", "M.m", "s", "b", "q"}) {
        view[name] = world.shared.at(name);
    }
    for (std::size_t id = 0; id + 2 < world.tasks.size(); ++id) {
        const Task& task = world.tasks[id];
        if (!task.is_asleep && !task.frames.empty() &&
            !task.frames.back().instruction->label.empty()) {
            view[fmt::format("P{}.j", id)] = task.locals.at("j");
        }
    }
    return view;
}

}  // namespace

std::optional<Interpretation> interpret(const RandomProgram& program, std::size_t most_states) {
    Interpretation result;
    std::map<World, std::size_t> numbers;
    std::vector<const World*> worlds;
    std::size_t edges = 0;
    // State 0 chooses among the first worlds.
    const auto connect = [&](std::size_t from, const std::string& label, World to) {
        const auto [entry, is_new] = numbers.emplace(std::move(to), worlds.size() + 1);
        worlds.resize(numbers.size(), &entry->first);
        result.system += fmt::format("({},\"{}\",{})\n", from, label, entry->second);
        ++edges;
    };
    try {
        for (int x = 0; x < (program.starts_anywhere ? 3 : 1); ++x) {
            connect(0, "tau", first_world(program, x));
        }
        for (std::size_t at = 0; at < worlds.size() && worlds.size() <= most_states; ++at) {
            const World& world = *worlds[at];
            const std::size_t before = edges;
            for (std::size_t id = 0; id < world.tasks.size(); ++id) {
                for (Successor& each : successors(program, world, id)) {
                    connect(at + 1, each.label,
                            after_local_work(program, std::move(each.world), id));
                }
            }
            result.has_deadlock =
                result.has_deadlock ||
                (edges == before && std::ranges::any_of(world.tasks, [](const Task& task) {
                     return !task.frames.empty() || task.is_asleep;
                 }));
            result.views.push_back(view_of(world));
        }
    } catch (const Faulty&) {
        return Interpretation{.has_fault = true};
    }
    result.system.insert(0, fmt::format("des (0,{},{})\n", edges, worlds.size() + 1));
    return worlds.size() > most_states ? std::nullopt : std::optional(std::move(result));
}

}  // namespace ccs::test

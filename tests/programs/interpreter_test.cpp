// The compiler of programs against a direct interpreter.

#include "support/interpreter.hpp"

#include <fmt/core.h>

#include "analysis/model_text.hpp"
#include "base/text.hpp"
#include "support/fixture.hpp"
#include "workspace/comparison.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

using View = std::map<std::string, int>;

bool are_alike(Lts left, Lts right, Relation relation, Budget& budget) {
    Answer answer;
    compare_systems(std::move(left), std::move(right), relation, {}, budget, answer);
    return answer.verdict == Verdict::holds;
}

/// Some of what a state shows, perhaps mixed with what another does.
View question_from(const std::vector<View>& views, Random& random) {
    View question;
    for (std::size_t count = 1 + random.below(4); count > 0; --count) {
        for (const auto& [name, value] : views[random.below(views.size())]) {
            if (random.one_in(2)) {
                question[name] = random.one_in(20) ? static_cast<int>(random.below(3)) : value;
            }
        }
    }
    return question;
}

std::string condition_for(const View& question) {
    std::vector<std::string> parts = {"true"};
    for (const auto& [name, value] : question) {
        parts.push_back(fmt::format(
            "{} = {}{}", name, value,
            name.ends_with(".j") ? fmt::format(" and at({}, l)", name.substr(0, 2)) : ""));
    }
    return "{" + joined(parts, " and ") + "}";
}

}  // namespace

TEST_CASE("random programs do what an interpreter of their trees does") {
    std::size_t faulty = 0;
    std::size_t sound = 0;
    std::size_t by_diagrams = 0;
    std::array<std::size_t, 2> answers = {0, 0};
    for (unsigned seed = 0; seed < seeds(120); ++seed) {
        Random random(seed);
        const RandomProgram program = random_program(random);
        const std::optional<Interpretation> expected = interpret(program, 600);
        if (!expected) {
            continue;
        }
        const std::string text = program.text();
        INFO("seed ", seed, "\n", text);
        Fixture model(text);
        Fixture symbolic(text, {}, {.engine = "symbolic"});
        REQUIRE(model.holds("Test |= fault-free") != expected->has_fault);
        ++(expected->has_fault ? faulty : sound);
        if (expected->has_fault) {
            continue;
        }
        CHECK(model.holds("Test |= deadlock-free") != expected->has_deadlock);
        CHECK(are_alike(model.lts("Test"), parse_aut(expected->system), Relation::div_branching,
                        model.budget));
        if (seed % 2 == 0) {
            Fixture encoding(model_text(model.program(), model.term("Test")));
            CHECK(
                are_alike(model.lts("Test"), encoding.lts("Test"), Relation::strong, model.budget));
            CHECK(encoding.holds("Test |= deadlock-free") != expected->has_deadlock);
            CHECK((encoding.workspace.warnings().empty() || contains(text, "atomic await")));
        }
        for (int count = 0; count < 3; ++count) {
            const View question = question_from(expected->views, random);
            const bool is_reached = std::ranges::any_of(expected->views, [&](const View& view) {
                return std::ranges::includes(view, question);
            });
            INFO(condition_for(question));
            CHECK(model.holds("Test |= always not " + condition_for(question)) != is_reached);
            ++answers.at(is_reached ? 1 : 0);
            const Verdict verdict =
                symbolic.check("Test |= possibly " + condition_for(question)).verdict;
            CHECK((verdict == (is_reached ? Verdict::holds : Verdict::fails) ||
                   verdict == Verdict::unknown));
            by_diagrams += verdict == Verdict::unknown ? 0 : 1;
        }
    }
    CHECK(faulty >= 3);
    CHECK(sound >= 40);
    CHECK(by_diagrams >= 2 * sound);
    CHECK(std::min(answers[0], answers[1]) >= 20);
}

TEST_CASE(
    "each program is weakly bisimilar to the model that was written directly, and about as small") {
    struct Pair {
        std::string programs;
        std::string program;
        std::string models;
        std::string model;
    };
    const std::string direct = "tests/models/encodings/";
    const std::string at_table = "[tau/think, ask/hungry, enter/eat, exit/finish, tau/queue]";
    const std::vector<Pair> pairs = {
        {"gardens", "Gardens(3)", direct + "ornamental-gardens", "Bare[tau/total]"},
        {"gardens", "Protected(3, true)", direct + "ornamental-gardens",
         "Protected(3, true)[tau/total]"},
        {"four-attempts", "First(true)", direct + "four-attempts", "First(true)"},
        {"four-attempts", "Second", direct + "four-attempts", "Second"},
        {"four-attempts", "Third", direct + "four-attempts", "Third"},
        {"four-attempts", "Fourth", direct + "four-attempts", "Fourth"},
        {"dekker", "Dekker(false)", direct + "dekker", "Dekker"},
        {"dijkstra", "Dijkstra(right)", direct + "dijkstra", "sum k in Ids: tau.From(k, right)"},
        {"bakery", "Bakery(false)", direct + "bakery", "Bakery"},
        {"fast", "Outline", direct + "fast-outline", "Outline[tau/at, tau/holds]"},
        {"fast", "Fast(false)", direct + "fast", "Fast"},
        {"peterson", "Peterson(a)", "examples/mutual-exclusion/peterson-two", "Peterson(a)"},
        {"peterson", "Peterson(a1)", "examples/mutual-exclusion/peterson-two", "Peterson(a1)"},
        {"peterson", "Peterson(b)", "examples/mutual-exclusion/peterson-two", "Peterson(b)"},
        {"peterson", "Levels", "examples/mutual-exclusion/peterson-n", "Peterson"},
        {"semaphore-lock", "Lock[tau/rest]", "examples/synchronisation/semaphore-mutex",
         "Queued[tau/rest, ask/request]"},
        {"buffers", "BySemaphores(1, 1)", "examples/synchronisation/bounded-buffer", "TwoMutexes"},
        {"buffers", "ByRegions", "examples/synchronisation/conditional-critical-regions",
         "Regions(0)"},
        {"buffers", "ByMonitor", "examples/synchronisation/buffer-monitor", "Buffer"},
        {"philosophers", "BothForks(2)[tau/rest]", direct + "both-forks-monitor",
         "Table(2)" + at_table},
        {"philosophers", "OneFork[tau/rest]", "examples/philosophers/fork-monitor",
         "Table(hoare)" + at_table},
        {"philosophers", "Room(N - 1, 1)[tau/rest]", direct + "room-semaphore",
         "Table(N - 1, 1)" + at_table},
        {"philosophers", "Queued[tau/rest]", direct + "room-semaphore", "Queued" + at_table}};
    Fixture empty;
    for (const Pair& pair : pairs) {
        INFO(pair.program);
        const auto system = [](const std::string& file, const std::string& process) {
            const bool is_sized = contains(file, "gardens") || contains(file, "philosophers") ||
                                  contains(file, "both-forks") || contains(file, "room");
            const Settings settings{{{contains(file, "gardens") ? "Visitors" : "N",
                                      contains(file, "gardens") ? "3" : "4"}}};
            return Fixture("import " + in_quotes(source_path(file + ".ccs")) + ";", {},
                           is_sized ? settings : Settings())
                .lts(process);
        };
        Lts compiled = system("examples/programs/" + pair.programs, pair.program);
        Lts written = system(pair.models, pair.model);
        CHECK(2 * compiled.size() <= 3 * written.size());
        CHECK(are_alike(std::move(compiled), std::move(written), Relation::weak, empty.budget));
    }
}

TEST_CASE("the gardens end with the totals that the direct model prints") {
    Fixture model(R"(
        import ")" + source_path("tests/models/encodings/ornamental-gardens.ccs") +
                      R"(";
        program Printing
            var count: 0..2 * Visitors := 0;
            procedure admit() for v in 1..Visitors do count := count + 1 end end
            process Main cobegin admit() || admit() coend; action total!count end
        end)",
                  {}, {{{"Visitors", "3"}}});
    CHECK(model.holds("Printing ~~ Bare"));
    CHECK(2 * model.lts("Printing").size() <= 3 * model.lts("Bare").size());
}

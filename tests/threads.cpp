#include "equiv/bisimulation.hpp"
#include "lts/aut.hpp"
#include "support/fixture.hpp"

#ifdef CCS_MPIEXEC
#include "cluster/thread_cluster.hpp"
#endif

using namespace ccs;
using namespace ccs::test;

namespace {

/// Generates, writes, reads and minimises, and gives all the files.
std::string exports(const std::string& file, const std::string& process, const std::string& size,
                    unsigned threads) {
    Fixture model(read_file(source_path("tools/bench/models/" + file)), {.threads = threads},
                  {.constants = {{"N", size}}});
    StringOutput output;
    write_aut(model.lts(process), output, model.budget);
    Input input("generated", output.text);
    Diagnostics warnings;
    const Lts lts = read_aut(input, {}, warnings, model.budget);
    for (const Relation relation : {Relation::strong, Relation::branching, Relation::div_weak}) {
        write_aut(minimize(lts, relation, model.budget).lts, output, model.budget);
    }
    return output.text;
}

}  // namespace

TEST_CASE("exported files do not depend on the thread count") {
    for (const auto& [file, process, size] :
         {std::tuple("scheduler.ccs", "Scheduler", "11"),
          std::tuple("buffers.ccs", "Buffers", "15"), std::tuple("filter.ccs", "Filter", "4")}) {
        const std::string alone = exports(file, process, size, 1);
        CHECK((alone == exports(file, process, size, 2)));
        CHECK((alone == exports(file, process, size, 5)));
    }
}

TEST_CASE("of several failing tasks, the first in order is reported") {
    Workers workers(system_host(), 4);
    CHECK_THROWS_WITH(workers.run(100, 1'000'000,
                                  [](std::size_t task, unsigned) {
                                      if (task % 30 == 29) {
                                          throw InputError(say(Say::verbatim, task));
                                      }
                                  }),
                      "error: 29");
}

#ifdef CCS_MPIEXEC
TEST_CASE("ranks with several threads give what one machine does") {
    const std::string model = read_file(source_path("tools/bench/models/scheduler.ccs"));
    const std::map<std::string, std::string> size = {{"N", "12"}};
    Fixture plain(model, {}, {.constants = size});
    const Lts whole = plain.lts("Scheduler");
    ThreadCluster cluster(2);
    cluster.leader->settings.threads = 2;
    Fixture shared = cluster.load(model, {}, size);
    CHECK((cluster.exported(shared, "Scheduler") == aut_text(whole)));
    CHECK(shared.holds("Scheduler |= always [start[0]][start[0]]ff"));
    const Lts quotient = parse_aut(cluster.exported(shared, "Scheduler", Relation::branching));
    const Lts expected = minimize(whole, Relation::branching, plain.budget).lts;
    CHECK(quotient.size() == expected.size());
    CHECK(quotient.edges.size() == expected.edges.size());
}
#endif

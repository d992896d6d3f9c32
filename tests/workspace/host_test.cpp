#include "evidence/state_space.hpp"
#include "render/graphs/export.hpp"
#include "support/fixture.hpp"
#include "support/memory_host.hpp"

using namespace ccs;
using namespace ccs::test;

TEST_CASE("the library decides and exports on a host with no files and no threads") {
    Host bare;
    Budget budget(bare, {.threads = 4});
    Input input("m.ccs",
                read_file(source_path("tools/bench/models/scheduler.ccs")) + "import channels;");
    Workspace workspace(input, {.constants = {{"N", "9"}}}, budget);
    std::size_t claims = 0;
    workspace.check_all([&](const Answer& answer) {
        CHECK(answer.verdict == Verdict::holds);
        ++claims;
    });
    CHECK(claims > 0);
    StateSpace space(workspace.program(), workspace.program().parse_process("Scheduler"));
    space.finish();
    StringOutput output;
    export_lts(space.take(), {}, "aut", output, budget);
    Fixture threaded(read_file(source_path("tools/bench/models/scheduler.ccs")), {.threads = 2},
                     {.constants = {{"N", "9"}}});
    CHECK((output.text == aut_text(threaded.lts("Scheduler"))));
    CHECK_THROWS_AS(Input(bare, source_path("README.md")), InputError);
}

TEST_CASE("an import is found through the host") {
    MemoryHost host;
    host.files = {{"a/m.ccs", "import \"n.ccs\";"}, {"a/n.ccs", "P = a.P;"}};
    Budget budget(host);
    Input input(host, "a/m.ccs");
    CHECK(Workspace(input, {}, budget).check("P ~ a.a.P").verdict == Verdict::holds);
}

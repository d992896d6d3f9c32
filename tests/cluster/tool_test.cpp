// `ccs-cluster` under MPI's launcher, on this machine and over its loopback.

#include <unistd.h>

#include <csignal>
#include <fstream>
#include <future>
#include <sstream>

#include "support/fixture.hpp"
#include "support/process.hpp"
#include "support/random.hpp"

using namespace ccs::test;

namespace {

/// The settings are Open MPI's. Others pass over them.
Outcome on_ranks(int ranks, const std::vector<std::string>& words, const std::string& input = "",
                 const std::vector<std::string>& wrapper = {}) {
    std::vector<std::string> command = {
        "env",
        "OMPI_MCA_btl=self,tcp",
        "OMPI_MCA_pml=ob1",
        "OMPI_MCA_btl_tcp_if_include=lo",
        "OMPI_MCA_oob_tcp_if_include=lo",
        "OMPI_MCA_rmaps_base_oversubscribe=1",
        "PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe",
        "OMPI_MCA_hwloc_base_binding_policy=none",
        "OMPI_MCA_orte_execute_quiet=1",
        "OMPI_MCA_odls_base_sigkill_timeout=0",
        "ASAN_OPTIONS=detect_leaks=0"};  // MPI keeps what it allocates
    if (geteuid() == 0) {
        command.insert(command.end(),
                       {"OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1"});
    }
    command.insert(command.end(), {CCS_MPIEXEC, "-n", std::to_string(ranks)});
    command.insert(command.end(), wrapper.begin(), wrapper.end());
    command.push_back(tool_path("ccs-cluster"));
    command.insert(command.end(), words.begin(), words.end());
    return run(command, input);
}

/// The lines that start with a verdict, up to their sizes.
std::string verdict_lines(const std::string& output) {
    std::istringstream lines(output);
    std::string kept;
    for (std::string line; std::getline(lines, line);) {
        kept += line.starts_with(' ') ? "" : line.substr(0, line.rfind("  (")) + "\n";
    }
    return kept;
}

std::string scheduler_path() {
    return source_path("tools/bench/models/scheduler.ccs");
}

}  // namespace

TEST_CASE("ccs-cluster check gives the verdicts of ccs-check, and one output on 1 to 4 ranks") {
    const std::string model = read_file(source_path("examples/peterson.ccs")) + R"(
        program Counter var n: 0..2 := 0; process P(i in 1..2) n := n + 1 end end;
        Faulty(n) = a.out!(1 / n).Faulty(n - 1);
        assert Counter |= deadlock-free;
        assert Counter |= always (terminated => {n = 2});
        assert Peterson |= always [in][in]ff;
        assert Faulty(2) |= fault-free;
        assert Faulty(2) |= deadlock-free;)";
    const Outcome expected = run({"ccs-check", "-"}, model);
    const Outcome alone = on_ranks(1, {"check", "-"}, model);
    CHECK(verdict_lines(alone.out) == verdict_lines(expected.out));
    for (int ranks = 2; ranks <= 4; ++ranks) {
        const Outcome outcome = on_ranks(ranks, {"check", "-"}, model);
        CHECK(outcome.out == alone.out);
        CHECK(outcome.status == expected.status);
        CHECK_CONTAINS(outcome.err, expected.err);
    }
}

TEST_CASE("ccs-cluster lts writes what ccs-lts does") {
    for (int ranks = 1; const std::vector<std::string>& options :
                        std::vector<std::vector<std::string>>{{"--stats"},
                                                              {"--format", "aut"},
                                                              {"--minimize", "branching", "--cadp"},
                                                              {"--minimize", "weak", "--stats"}}) {
        std::vector<std::string> words = {"ccs-lts", scheduler_path(), "-D",
                                          "N=8",     "Starts",         "--no-reduce"};
        words.insert(words.end(), options.begin(), options.end());
        const Outcome expected = run(words);
        words[0] = "lts";
        const Outcome outcome = on_ranks(ranks++, words);
        CHECK(outcome.status == 0);
        CHECK((outcome.out == expected.out));
    }
}

TEST_CASE("ccs-cluster names what it refuses") {
    const Outcome witness = on_ranks(2, {"check", "-q", "0 ~ 0", "--witness", "w.json"});
    CHECK(witness.status == 2);
    CHECK_CONTAINS(witness.err, "ccs-cluster cannot do --witness");
    const Outcome fair =
        on_ranks(2, {"check", "-q", "a.(b.0 | rec X. tau.X) |= a leadsto b under weak fairness"});
    CHECK(fair.status == 3);
    CHECK_CONTAINS(fair.out, "cannot decide a claim that needs fairness");
    CHECK(on_ranks(2, {"chek"}).status == 2);
}

TEST_CASE("a limit ends all ranks, and leaves the old file") {
    const Folder folder;
    const std::string path = folder.file("out.aut", "old");
    const Outcome outcome = on_ranks(
        3, {"lts", scheduler_path(), "-D", "N=30", "Starts", "--max-states", "20k", "-o", path});
    CHECK(outcome.status == 3);
    CHECK_CONTAINS(outcome.err, "20,000 states was reached");
    CHECK(read_file(path) == "old");
    CHECK(folder.entries() == 1);
}

TEST_CASE("a rank that is killed in mid-run ends the job, and no file is left") {
    for (const std::string rank : {"0", "2"}) {
        const Folder folder;
        const Folder notes;
        // Each rank notes its process.
        const std::vector<std::string> wrapper = {
            "sh", "-c", R"(echo $$ > "$0/${OMPI_COMM_WORLD_RANK:-$PMI_RANK}"; exec "$@")",
            notes.path("")};
        std::future<Outcome> job = std::async(std::launch::async, [&] {
            return on_ranks(3,
                            {"lts", scheduler_path(), "-D", "N=30", "Starts", "--max-memory", "2G",
                             "-o", folder.path("out.aut")},
                            "", wrapper);
        });
        // It is in mid-run once it holds more than MPI and a sanitizer take by themselves.
        const long pages = (is_sanitized ? 200L << 20U : 60L << 20U) / getpagesize();
        pid_t victim = 0;
        for (long size = 0, resident = 0; resident < pages;) {
            REQUIRE(job.wait_for(std::chrono::milliseconds(10)) == std::future_status::timeout);
            std::ifstream(notes.path(rank)) >> victim;
            std::ifstream("/proc/" + std::to_string(victim) + "/statm") >> size >> resident;
        }
        kill(victim, SIGKILL);
        const Outcome outcome = job.get();
        CHECK(outcome.status > 3);
        CHECK(folder.entries() == 0);
    }
}

#include <fmt/core.h>

#include <cstdlib>

#include "ccs-check/check.hpp"
#include "ccs-cluster/cluster_backend.hpp"
#include "ccs-cluster/mpi_ranks.hpp"
#include "ccs-lts/export.hpp"
#include "engines/cluster/cluster.hpp"

namespace ccs::tools {
namespace {

/// For a command line that names no command.
int run_without_command(int argc, const char* const* argv) {
    Manual manual{"ccs-cluster",
                  "check and minimise systems that are too large for one machine, as an MPI job",
                  {{"check [FILE] [-q QUERY ...]", "As ccs-check; see ccs-cluster check --help."},
                   {"lts [FILE] PROCESS [--minimize RELATION] [--stats | -o OUT]",
                    "As ccs-lts; see ccs-cluster lts --help."}},
                  {}};
    return report_failures(manual.name, [&] {
        // The options of a command may follow one that is misspelt.
        if (std::vector<std::string> words;
            (argc > 1 && argv[1][0] != '-') || parse_command_line(manual, argc, argv, words)) {
            throw UsageError(
                "the first word must be check or lts, as in: mpirun -n 4 ccs-cluster check FILE");
        }
        return Status::success;
    });
}

int run_as_leader(MpiRanks& ranks, int argc, const char* const* argv) {
    // A launcher may give a terminal for the output, wherever that goes in the end.
    setenv("NO_COLOR", "1", 1);
    ClusterBackend backend(ranks, ranks.sharers());
    const std::string_view command = argc > 1 ? argv[1] : "";
    return command == "check" ? run_check(argc - 1, argv + 1, &backend)
           : command == "lts" ? run_export(argc - 1, argv + 1, &backend)
                              : run_without_command(argc, argv);
}

int run_as_rank(int argc, const char* const* argv) {
    MpiRanks ranks;
    if (ranks.own() == 0) {
        const int status = run_as_leader(ranks, argc, argv);
        cluster::dismiss(ranks, status);
        return status;
    }
    prepare_process();
    ConsoleHost host;
    host.sharers = ranks.sharers();
    host.logs_progress = true;
    return cluster::serve(ranks, host);
}

}  // namespace
}  // namespace ccs::tools

int main(int argc, char** argv) {
    // The build asks for this, perhaps where MPI cannot start.
    const bool is_for_build = argc > 1 && std::string_view(argv[1]) == "--print-support-file";
    return (is_for_build ? ccs::tools::run_without_command : ccs::tools::run_as_rank)(argc, argv);
}

#include <mutex>

#include "check_thread.hpp"
#include "common/console.hpp"
#include "common/tool.hpp"
#include "frames.hpp"

namespace ccs::tools {
namespace {

Status serve(const Limits& limits, const Settings& settings) {
    if (is_terminal(Stream::out)) {
        throw UsageError("ccs-lsp is to be started by an editor; see ccs-lsp --help");
    }
    std::mutex lock;
    std::optional<lsp::LanguageServer> server;
    // It ends before the server does, since its jobs report there.
    CheckThread checks(lock);
    server.emplace(system_host(), checks, write_frame, limits, settings);
    Frames frames;
    while (const std::optional<std::string> message = frames.next()) {
        const std::lock_guard held(lock);
        server->receive(*message);
        if (const std::optional<int> status = server->exit_status()) {
            return *status == 0 ? Status::success : Status::fails;
        }
        if (!frames.has_more()) {
            server->publish();
        }
    }
    return Status::fails;
}

}  // namespace
}  // namespace ccs::tools

int main(int argc, char** argv) {
    using namespace ccs::tools;
    bool uses_stdio = false;
    const Manual manual{"ccs-lsp",
                        "a language server for CCS models, for any editor",
                        {{"[OPTION...]",
                          "Speak the Language Server Protocol on standard input and output. The "
                          "limits and constants are for "
                          "the checks that the editor asks for."}},
                        {{"--stdio", "", "Accepted for the editors that pass it", &uses_stdio}}};
    Tool tool;
    return tool.run(manual, argc, argv, [&] {
        if (!tool.arguments.empty()) {
            throw UsageError("ccs-lsp takes no file; the editor sends the models");
        }
        return serve(tool.budget().limits(), tool.settings);
    });
}

#include "shell.hpp"

#include "common/console.hpp"
#include "render/english.hpp"
#include "render/report.hpp"
#include "render/steps/response_text.hpp"
#include "terminal.hpp"

namespace ccs::tools {
namespace {

class Shell {
public:
    Shell(Stepper& stepper, Budget& budget)
        : stepper_(stepper),
          budget_(budget),
          terminal_([&stepper](const std::string& before) { return stepper.completions(before); }) {
    }

    void run(bool has_process, const std::string& replay) {
        if (terminal_.is_interactive()) {
            terminal_.show(
                "Type a number to take a move, 'help' for the commands, 'quit' to leave.");
        }
        if (!replay.empty()) {
            attempt([&] { return stepper_.handle(request::Replay{replay}); });
        } else if (has_process) {
            attempt([&] { return stepper_.handle(request::ShowMoves{}); });
        } else if (stepper_.has_main()) {
            attempt([&] { return stepper_.handle(request::Start{"Main"}); });
        } else {
            terminal_.show("No process is chosen yet: type 'start PROCESS'.");
        }
        while (!stepper_.is_over()) {
            attempt([&] {
                const std::optional<std::string> line =
                    terminal_.read(prompt_text(stepper_.prompt()));
                if (line) {
                    return stepper_.handle_line(*line);
                }
                const bool is_waiting = stepper_.prompt().wanted != Stepper::Prompt::For::command;
                return stepper_.handle(is_waiting ? Request(request::Cancel{}) : request::Quit{});
            });
        }
    }

private:
    /// Ctrl-C ends one command at a terminal, and the whole run in a pipe.
    void attempt(const std::function<Response()>& request) {
        const auto is_fatal = [&] {
            return ConsoleHost::interrupted && !terminal_.is_interactive();
        };
        try {
            const Response response = request();
            if (const auto* const stop =
                    response.empty() ? nullptr : std::get_if<response::Stopped>(&response.back());
                stop != nullptr && is_fatal()) {
                throw Interrupted(stop->cause);
            }
            ConsoleHost::interrupted = is_fatal();
            show(response);
        } catch (const OutputError&) {
            throw;
        } catch (const InputError& error) {
            write_report(report(error, painter(Stream::err)));
        } catch (const LimitError& limit) {
            if (is_fatal()) {
                throw;
            }
            ConsoleHost::interrupted = false;
            write_report(limit.cause().empty() ? "" : "stopped: " + in_words(limit.cause()));
            show(stepper_.handle(request::Cancel{}));
        }
    }

    /// Text is gathered, so that the pager sees all of it at once.
    void show(const Response& response) {
        std::string text;
        const auto report = [&](const std::string& problem) {
            terminal_.show(std::exchange(text, ""));
            write_report(problem);
        };
        present(response, budget_,
                {[&](const std::string& lines) { text += lines; }, report, painter(Stream::out),
                 painter(Stream::err), width_of(Stream::out)});
        terminal_.show(text);
    }

    Stepper& stepper_;
    Budget& budget_;
    Terminal terminal_;
};

}  // namespace

void run_shell(Tool& tool, const std::string& path, const std::string& process, std::uint64_t seed,
               const std::string& replay, const ProofStyle& style) {
    Stepper stepper([&] { return open_model(tool.host, path); }, path, process, tool.settings, seed,
                    tool.budget(), style);
    tool.warn(stepper.warnings());
    Shell(stepper, tool.budget()).run(!process.empty(), replay);
}

}  // namespace ccs::tools

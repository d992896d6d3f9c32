#include "common/tool.hpp"

#include <fmt/core.h>
#include <sys/resource.h>

#include <csignal>
#include <filesystem>

#include "base/system.hpp"
#include "base/text.hpp"
#include "common/console.hpp"
#include "lts/aut.hpp"

namespace ccs::tools {
namespace {

struct Amount {
    const char* option;
    std::uint64_t Limits::* field;
    const char* help;
};

constexpr std::array amounts = {
    Amount{"--max-states", &Limits::max_states, "Give up past this many states"},
    Amount{
        "--max-memory", &Limits::max_memory,
        "Give up past this much memory, such as 500M (default: half of what the process may use)"},
    Amount{"--max-nesting", &Limits::max_nesting, "Levels of nesting in the text"},
    Amount{"--max-unfolding", &Limits::max_unfolding,
           "Calls inside one another with no action between"},
    Amount{"--max-domain", &Limits::max_domain, "Values in one sum, quantifier or open input"},
    Amount{"--max-components", &Limits::max_components, "Components side by side in a state"},
};

extern "C" void on_interrupt(int /*signal*/) {
    Tool::interrupted = true;
}

void prepare_process() {
    // Without SA_RESTART, so that a read from a terminal or a pipe ends too.
    struct sigaction action{};
    action.sa_handler = on_interrupt;
    sigaction(SIGINT, &action, nullptr);
    // A closed pipe or a file too large is then an exception, and temporary files are removed.
    action.sa_handler = SIG_IGN;
    sigaction(SIGPIPE, &action, nullptr);
    sigaction(SIGXFSZ, &action, nullptr);

    // Deeply nested terms need more than the usual stack. Only what is used takes memory.
    rlimit stack{};
    getrlimit(RLIMIT_STACK, &stack);
    const rlim_t wanted =
        std::min<rlim_t>({rlim_t{512} << 20U, stack.rlim_max, usable_memory() / 8});
    stack.rlim_cur = std::max(stack.rlim_cur, wanted);
    setrlimit(RLIMIT_STACK, &stack);
}

/// Ends as the write would have ended us, so that a shell keeps quiet about it.
int die_of_closed_pipe() {
    std::signal(SIGPIPE, SIG_DFL);
    std::raise(SIGPIPE);
    // The signal may be blocked, and the first process of a container is immune to it.
    return 128 + SIGPIPE;
}

}  // namespace

bool names_a_file(const std::string& word) {
    std::error_code ignored;
    // A term does not end in a dot and a lower-case word, as a file that was mistyped does.
    const std::size_t stem = word.find_last_not_of("abcdefghijklmnopqrstuvwxyz");
    const bool has_ending = stem != std::string::npos && word[stem] == '.' &&
                            word.size() - stem > 3 &&
                            word.find_first_of(" (+|") == std::string::npos;
    return word == "-" || has_ending || std::filesystem::exists(word, ignored);
}

void keep_apart(const std::string& input, const std::string& output) {
    std::error_code ignored;
    if (std::filesystem::is_regular_file(output, ignored) &&
        std::filesystem::equivalent(input, output, ignored)) {
        throw Error(fmt::format("'{}' is the file that is being read; write to another", output));
    }
}

std::atomic<bool> Tool::interrupted = false;

std::vector<Option> Tool::system_options() {
    return {
        {"--tau", "NAMES", "Read these actions of an .aut file as silent, such as a,b",
         &silent_labels_},
        {"--no-reduce", "", "Build the full state space, not minimised parts", &no_reduce_},
        {"-v,--verbose", "", "Tell the strategy and the largest intermediate size", &is_verbose},
    };
}

std::vector<Option> Tool::common_options() {
    std::vector<Option> options = {
        {"-D", "NAME=VALUE", "Give a constant of the model another value", &constants_},
        {"--dialect", "NAME", "In caal, ? and ! are letters of a name", &dialect_, {"ccs", "caal"}},
        {"--threads", "N", "Use this many threads (default: all usable cores)",
         &amounts_["--threads"]},
    };
    for (const Amount& amount : amounts) {
        const std::uint64_t usual = Limits().*amount.field;
        options.push_back(
            {amount.option, usual == 0 ? "SIZE" : "N",
             amount.help + (usual == 0 ? "" : fmt::format(" (default: {})", grouped(usual))),
             &amounts_[amount.option]});
    }
    return options;
}

void Tool::apply_options() {
    const auto positive = [&](const std::string& option, std::uint64_t otherwise) {
        const std::string& text = amounts_[option];
        const std::uint64_t value =
            text.empty() ? otherwise : parse_amount(text, option, option == "--max-memory");
        if (value == 0 && !text.empty()) {
            throw Error(option + " must be more than 0");
        }
        return value;
    };
    Limits limits;
    for (const Amount& amount : amounts) {
        limits.*amount.field = positive(amount.option, limits.*amount.field);
    }
    limits.threads = std::min<std::uint64_t>(positive("--threads", 0), UINT16_MAX);
    for (const std::string& constant : constants_) {
        const std::size_t sign = constant.find('=');
        if (sign == std::string::npos) {
            throw Error(fmt::format("-D needs NAME=VALUE, not '{}'", constant));
        }
        settings.constants[std::string(trimmed(constant.substr(0, sign)))] =
            constant.substr(sign + 1);
    }
    if (!dialect_.empty() && dialect_ != "ccs" && dialect_ != "caal") {
        throw Error(fmt::format(
            "--dialect is ccs or caal, not '{}'; other dialects are recognised by content",
            dialect_));
    }
    settings.dialect = dialect_ == "caal" ? Dialect::caal : Dialect::native;
    settings.may_reduce = !no_reduce_;
    hiding_ = Hiding(silent_labels_);

    budget_ = std::make_unique<Budget>(limits);
    budget_->stop = &interrupted;
    if (is_verbose) {
        budget_->on_note = [](const std::string& sentence) { write_report("note: " + sentence); };
    }
    if (is_terminal(Stream::err)) {
        last_shown_ = std::chrono::steady_clock::now();
        budget_->on_progress = [this](const Progress& progress) { show_progress(progress); };
    }
}

void Tool::show_progress(const Progress& progress) {
    const auto now = std::chrono::steady_clock::now();
    const double seconds = std::chrono::duration<double>(now - last_shown_).count();
    if (seconds < 0.25) {
        return;
    }
    std::string line = fmt::format("{}: {}", progress.activity, counted(progress.states, "state"));
    if (progress.states > states_when_shown_) {
        const auto rate = static_cast<double>(progress.states - states_when_shown_) / seconds;
        line += fmt::format(", {} states/s", grouped(static_cast<std::uint64_t>(rate)));
    }
    show_status(fmt::format("{}, {}", line, byte_size(resident_memory())));
    last_shown_ = now;
    states_when_shown_ = progress.states;
}

int Tool::run(Manual manual, int argc, const char* const* argv,
              const std::function<Status()>& body) {
    prepare_process();
    Status status = Status::bad_input;
    try {
        const std::vector<Option> common = common_options();
        manual.options.insert(manual.options.end(), common.begin(), common.end());
        if (!parse_command_line(manual, argc, argv, arguments)) {
            return 0;
        }
        apply_options();
        status = body();
    } catch (const ClosedPipe&) {
        clear_status();
        return die_of_closed_pipe();
    } catch (const Error& error) {
        write_report(error.what());
    } catch (const LimitReached& limit) {
        write_report(fmt::format("{}: stopped: {}", manual.name, limit.what()));
        status = Status::unknown;
    } catch (const std::bad_alloc&) {
        write_report(manual.name +
                     ": stopped: the system has no more memory to give (--max-memory)");
        status = Status::unknown;
    } catch (const std::exception& fault) {
        write_report(fmt::format("{}: internal error: {}", manual.name, fault.what()));
        status = Status::unknown;
    }
    clear_status();
    return static_cast<int>(status);
}

bool Tool::is_aut(Input& input) {
    return input.name().ends_with(".aut") || looks_like_aut(input.start());
}

std::unique_ptr<Workspace> Tool::load(Input& input) {
    if (is_aut(input)) {
        throw Error(
            fmt::format("'{}' is a transition system, not a model; compare two with "
                        "ccs-check --relation, or convert it with ccs-lts",
                        input.name()));
    }
    auto workspace = std::make_unique<Workspace>(input, settings, budget());
    for (const std::string& warning : workspace->warnings()) {
        write_report(warning);
    }
    report_unmatched("has no effect, since no .aut file is read");
    return workspace;
}

Lts Tool::load_aut(Input& input) {
    Spellings spellings;
    Lts lts = read_system(input, spellings);
    report_unmatched("matches no label of " + input.name());
    return lts;
}

std::pair<Lts, Lts> Tool::load_aut(Input& left, Input& right) {
    Spellings spellings;
    Lts first = read_system(left, spellings);
    Lts second = read_system(right, spellings);
    report_unmatched(fmt::format("matches no label of {} or {}", left.name(), right.name()));
    return {std::move(first), std::move(second)};
}

Lts Tool::read_system(Input& input, Spellings& spellings) {
    std::vector<std::string> warnings;
    Lts lts = read_aut(input, hiding_.empty() ? nullptr : &hiding_, warnings, budget());
    spellings.add(input.name(), lts.labels, warnings, budget());
    for (const std::string& warning : warnings) {
        write_report(warning);
    }
    return lts;
}

void Tool::report_unmatched(std::string_view reason) const {
    for (const std::string& name : hiding_.unmatched()) {
        write_report(fmt::format("warning: --tau '{}' {}", name, reason));
    }
}

}  // namespace ccs::tools

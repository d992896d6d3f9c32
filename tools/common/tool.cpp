#include "common/tool.hpp"

#include <fmt/core.h>
#include <sys/resource.h>

#include <csignal>

#include "base/text.hpp"
#include "common/console.hpp"
#include "engines/portfolio.hpp"
#include "lts/aut.hpp"
#include "render/english.hpp"
#include "render/report.hpp"
#include "system/file_output.hpp"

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
    ConsoleHost::interrupted = true;
}

extern "C" void on_termination(int signal) {
    FileOutput::remove_unfinished();
    std::raise(signal);
}

/// Ends as the write would have ended us, so that a shell keeps quiet about it.
int die_of_closed_pipe() {
    std::signal(SIGPIPE, SIG_DFL);
    std::raise(SIGPIPE);
    // The signal may be blocked, and the first process of a container is immune to it.
    return 128 + SIGPIPE;
}

}  // namespace

void prepare_process() {
    // Without SA_RESTART, so that a read from a terminal or a pipe ends too.
    struct sigaction action{};
    action.sa_handler = on_interrupt;
    sigaction(SIGINT, &action, nullptr);
    // A closed pipe or a file too large is then an exception, and temporary files are removed.
    action.sa_handler = SIG_IGN;
    sigaction(SIGPIPE, &action, nullptr);
    sigaction(SIGXFSZ, &action, nullptr);
    action.sa_handler = on_termination;
    action.sa_flags = SA_RESETHAND;
    sigaction(SIGTERM, &action, nullptr);

    // Deeply nested terms need more than the usual stack. Only what is used takes memory.
    rlimit stack{};
    getrlimit(RLIMIT_STACK, &stack);
    const rlim_t wanted =
        std::min<rlim_t>({rlim_t{512} << 20U, stack.rlim_max, system_host().usable_memory() / 8});
    stack.rlim_cur = std::max(stack.rlim_cur, wanted);
    setrlimit(RLIMIT_STACK, &stack);
}

int report_failures(const std::string& name, const std::function<Status()>& body) {
    Status status = Status::unknown;
    try {
        status = body();
    } catch (const ClosedPipe&) {
        clear_status();
        return die_of_closed_pipe();
    } catch (const InputError& error) {
        write_report(report(error, painter(Stream::err)));
        status = Status::bad_input;
    } catch (const LimitError& limit) {
        write_report(fmt::format("{}: stopped: {}", name, in_words(limit.cause())));
    } catch (const std::bad_alloc&) {
        write_report(name + ": stopped: " + in_words(say(Say::out_of_memory)));
    } catch (const std::exception& fault) {
        write_report(fmt::format("{}: internal error: {}", name, fault.what()));
    }
    clear_status();
    return static_cast<int>(status);
}

std::vector<Option> Tool::system_options() {
    return {
        {"--tau", "NAMES", "Read these actions of an .aut file as silent, such as a,b",
         &silent_labels_},
        {"--no-reduce", "", "Only enumerate the states, as --engine explicit does", &no_reduce_},
        {"--engine", "NAME", "Use only this engine, and not all in turn", &settings.engine,
         engine_names()},
        {"-v,--verbose", "", "Tell which engine answered, and what the others did",
         &host.is_verbose},
    };
}

std::vector<Option> Tool::common_options() {
    std::vector<Option> options = {
        {"-D", "NAME=VALUE", "Give a constant of the model another value", &constants_},
        {"--dialect",
         "NAME",
         "The model's language, where its content does not settle that",
         &dialect_,
         {dialect_names.begin(), dialect_names.end()}},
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
            throw UsageError(option + " must be more than 0");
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
            throw UsageError(fmt::format("-D needs NAME=VALUE, not '{}'", constant));
        }
        settings.constants[std::string(trimmed(constant.substr(0, sign)))] =
            constant.substr(sign + 1);
    }
    const auto dialect = std::ranges::find(dialect_names, dialect_.empty() ? "ccs" : dialect_);
    if (dialect == dialect_names.end()) {
        throw UsageError(fmt::format("--dialect is {}, not '{}'",
                                     listed({dialect_names.begin(), dialect_names.end()}, "or"),
                                     dialect_));
    }
    settings.dialect = static_cast<Dialect>(dialect - dialect_names.begin());
    if (backend == nullptr && !settings.engine.empty() &&
        std::ranges::count(engine_names(), settings.engine) == 0) {
        throw UsageError(
            fmt::format("--engine is {}, not '{}'", listed(engine_names(), "or"), settings.engine));
    }
    if (no_reduce_ && !settings.engine.empty() && settings.engine != plain_engine) {
        throw UsageError(fmt::format("--no-reduce asks for the {} engine, and --engine for another",
                                     plain_engine));
    }
    settings.engine = no_reduce_ ? plain_engine : settings.engine;
    hiding_ = Hiding(silent_labels_);
    settings.hiding = hiding_.empty() ? nullptr : &hiding_;

    if (backend != nullptr) {
        backend->start(*this, limits, !amounts_["--max-states"].empty());
    }
    budget_ = std::make_unique<Budget>(host, limits);
}

int Tool::run(Manual manual, int argc, const char* const* argv,
              const std::function<Status()>& body) {
    prepare_process();
    std::ranges::copy(common_options(), std::back_inserter(manual.options));
    if (backend != nullptr) {
        backend->adapt(manual);
    }
    return report_failures(manual.name, [&] {
        if (!parse_command_line(manual, argc, argv, arguments)) {
            return Status::success;
        }
        apply_options();
        return body();
    });
}

void Tool::warn(const Diagnostics& found) {
    write_report(report(found, std::nullopt, painter(Stream::err)));
    warnings.insert(warnings.end(), found.begin(), found.end());
}

std::unique_ptr<Workspace> Tool::load(const std::string& path) {
    Input input = open_model(host, path);
    return load(input);
}

std::unique_ptr<Workspace> Tool::load(Input& input) {
    auto workspace = std::make_unique<Workspace>(input, settings, budget());
    warn(workspace->warnings());
    for (const std::string& name : hiding_.unmatched()) {
        const bool has_system = !workspace->script().sections[0].systems.empty();
        warn({warning(has_system ? say(Say::tau_unmatched, name, std::vector{input.name()})
                                 : say(Say::tau_without_aut, name))});
    }
    return workspace;
}

Lts Tool::load_aut(Input& input) {
    Spellings spellings;
    Lts lts = read_system(input, spellings);
    warn_of_unmatched({input.name()});
    return lts;
}

std::pair<Lts, Lts> Tool::load_aut(Input& left, Input& right) {
    Spellings spellings;
    Lts first = read_system(left, spellings);
    Lts second = read_system(right, spellings);
    warn_of_unmatched({left.name(), right.name()});
    return {std::move(first), std::move(second)};
}

Lts Tool::read_system(Input& input, Spellings& spellings) {
    Diagnostics found;
    Lts lts = read_aut(input, hiding_.empty() ? nullptr : &hiding_, found, budget());
    spellings.add(input.name(), lts.labels, found, budget());
    warn(found);
    return lts;
}

void Tool::warn_of_unmatched(const std::vector<std::string>& files) {
    for (const std::string& name : hiding_.unmatched()) {
        warn({warning(say(Say::tau_unmatched, name, files))});
    }
}

}  // namespace ccs::tools

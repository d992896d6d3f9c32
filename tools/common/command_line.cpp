#include "common/command_line.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <cmath>

#include "base/text.hpp"
#include "common/console.hpp"
#include "common/manual.hpp"
#include "render/english.hpp"

namespace ccs::tools {
namespace {

void declare(CLI::App& app, const Option& option) {
    if (bool* const* flag = std::get_if<bool*>(&option.target)) {
        app.add_flag(option.names, **flag);
    } else if (std::string* const* text = std::get_if<std::string*>(&option.target)) {
        app.add_option(option.names, **text)->take_last();
    } else {
        app.add_option(option.names, *std::get<std::vector<std::string>*>(option.target))
            ->allow_extra_args(option.is_greedy);
    }
}

[[noreturn]] void refuse(const Manual& manual, const std::string& word) {
    const std::string name = word.substr(0, word.find('='));
    if (const auto refused = manual.refused.find(name); refused != manual.refused.end()) {
        throw UsageError(refused->second);
    }
    std::vector<std::string> known;
    for (const Option& option : manual.options) {
        const std::vector<std::string> names = names_of(option);
        known.insert(known.end(), names.begin(), names.end());
    }
    const std::string hint = in_words(suggestion(name, known));
    throw UsageError(fmt::format("there is no option '{}'; {}", word,
                                 hint.empty() ? fmt::format("see {} --help", manual.name) : hint));
}

}  // namespace

bool parse_command_line(const Manual& manual, int argc, const char* const* argv,
                        std::vector<std::string>& arguments) {
    bool wants_help = false;
    bool wants_version = false;
    std::string document;
    Manual whole = manual;
    whole.options.push_back({"-h,--help", "", "Print this help", &wants_help});
    whole.options.push_back({"--version", "", "Print the version", &wants_version});

    CLI::App app;
    app.set_help_flag();
    app.allow_extras();
    for (const Option& option : whole.options) {
        declare(app, option);
    }
    app.add_option("--print-support-file", document);  // for the build: "man", "bash" or "zsh"
    app.add_option("arguments", arguments);
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& problem) {
        throw UsageError(fmt::format("{}; see {} --help", problem.what(), manual.name));
    }
    for (const std::string& word : app.remaining()) {
        if (word != "--") {
            refuse(whole, word);
        }
    }
    if (wants_help) {
        write_out(help_text(whole));
    } else if (wants_version) {
        write_out(fmt::format("{} {}\n", manual.name, CCS_VERSION));
    } else if (!document.empty()) {
        write_out(document == "man"   ? manual_page(whole)
                  : document == "zsh" ? zsh_completion(whole)
                                      : bash_completion(whole));
    }
    return !wants_help && !wants_version && document.empty();
}

std::uint64_t parse_amount(const std::string& text, const std::string& option, bool is_bytes) {
    const std::size_t digits = std::min(text.find_first_not_of("0123456789._,"), text.size());
    std::string number = text.substr(0, digits);
    std::erase_if(number, [](char letter) { return letter == '_' || letter == ','; });
    std::string unit = CLI::detail::to_lower(std::string(trimmed(text.substr(digits))));
    for (const std::string_view ending : {"ib", "b"}) {
        if (is_bytes && unit.ends_with(ending)) {
            unit.resize(unit.size() - ending.size());
        }
    }
    const std::size_t power = unit.empty() ? 0 : std::string_view("kmgt").find(unit) + 1;
    char* end = nullptr;
    const long double amount =
        std::strtold(number.c_str(), &end) * std::pow(is_bytes ? 1024.0L : 1000.0L, power);
    if (number.empty() || *end != '\0' || unit.size() > 1 || (power == 0 && !unit.empty()) ||
        (power == 0 && amount != std::floor(amount))) {
        throw UsageError(fmt::format("{} needs {}, not '{}'", option,
                                     is_bytes ? "a size such as 500M or 4G" : "a whole number",
                                     text));
    }
    return static_cast<std::uint64_t>(
        std::min(std::round(amount), static_cast<long double>(UINT64_MAX)));
}

}  // namespace ccs::tools

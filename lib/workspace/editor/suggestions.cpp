#include "workspace/editor/suggestions.hpp"

#include <algorithm>
#include <cctype>
#include <map>

#include "analysis/expectation.hpp"
#include "base/text.hpp"
#include "dialects/standard_library.hpp"
#include "syntax/recovery.hpp"
#include "syntax/words.hpp"
#include "workspace/answering.hpp"
#include "workspace/editor/program_suggestions.hpp"

namespace ccs {

namespace {

using Keywords = std::vector<std::string>;

const Keywords& statement_keywords() {
    static const Keywords words = {"assert", "const",  "type",    "set",   "fun",
                                   "prop",   "import", "program", "agent", "end"};
    return words;
}

/// The statement that a text ends in, from its first word. Nothing if it ends in a comment.
std::optional<std::string> open_statement(Document& document, const std::string& before) {
    const Span text = document.add_source("<input>", before + no_letter);
    try {
        document.parse(Goal::model, text);
    } catch (const SyntaxErrors& found) {
        const Syntax& tree = found.tree();
        if (tree.size() > 0 && tree.last().form == Form::broken) {
            const std::string_view rest = text.text().substr(tree.last().span.offset);
            const std::string_view line = rest.substr(rest.rfind('\n') + 1);
            if (line.find("//") == std::string_view::npos &&
                tree.last().text().ends_with(no_letter)) {
                return std::string(rest.substr(0, rest.size() - 1));
            }
        }
    }
    return std::nullopt;
}

/// Where the body of a definition starts, or `npos`.
std::size_t body_start(std::string_view statement) {
    for (std::size_t at = 0, depth = 0; at < statement.size(); ++at) {
        depth += statement[at] == '(' ? 1 : 0;
        depth -= statement[at] == ')' && depth > 0 ? 1 : 0;
        if (statement[at] == '=' && depth == 0) {
            return at + 1;
        }
    }
    return std::string_view::npos;
}

std::vector<Expectation> expectations_in(Document& document, const std::string& statement) {
    const std::string_view word = first_token(statement);
    if (starts_program(statement)) {
        return {expectation_in_program(statement)};
    }
    if (word == "import") {
        Keywords modules;
        std::ranges::transform(standard_library(), std::back_inserter(modules),
                               [](const StandardModule& each) { return std::string(each.name); });
        return {{{}, modules}};
    }
    const std::size_t start = word == "assert" ? word.size() : body_start(statement);
    if (start == std::string_view::npos) {
        return {{{}, word.empty() ? statement_keywords() : Keywords()}};
    }
    if (word == "set") {
        return {expectation_of(Say::expected_channel)};
    }
    const bool is_value = word == "const" || word == "type" || word == "fun";
    const Goal goal = word == "assert" ? Goal::query
                      : word == "prop" ? Goal::formula
                      : is_value       ? Goal::expression
                                       : Goal::process;
    std::vector<Say> expected = document.expected_after(goal, statement.substr(start));
    if (expected.empty()) {
        // There is a mistake further up.
        expected = {Say::expected_process, Say::expected_value, Say::expected_formula};
    }
    std::vector<Expectation> all;
    std::ranges::transform(expected, std::back_inserter(all), expectation_of);
    if (trimmed(statement) == "assert") {
        all.push_back({{}, {"not", "forall"}});
    }
    return all;
}

/// The index has nothing of a statement that does not parse, so its names are guessed at.
std::vector<Suggestion> guessed_names(std::string_view statement) {
    if (starts_program(statement)) {
        return names_in_program(statement);
    }
    const std::vector<std::string_view> tokens = tokens_of(statement);
    std::vector<Suggestion> names;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const std::string word(tokens[at]);
        const std::string_view last = at == 0 ? "" : tokens[at - 1];
        const std::string_view next = at + 1 < tokens.size() ? tokens[at + 1] : "";
        const bool is_lower = std::islower(static_cast<unsigned char>(word[0])) != 0;
        const bool is_upper = std::isupper(static_cast<unsigned char>(word[0])) != 0;
        const bool is_value = last == "?" || last == "!" || last == ":";
        if (is_upper && (at == 0 || last == "rec")) {
            names.push_back({word, NameKind::process});
        } else if (is_upper && (last == "min" || last == "max" || last == "prop")) {
            names.push_back({word, NameKind::prop});
        } else if (is_lower && !is_value && (next == "." || next == "!" || next == "?")) {
            names.push_back({word, NameKind::channel});
        } else if (is_lower && (last == "?" || last == "(" || last == "," || next == "in")) {
            names.push_back({word, NameKind::variable});
        }
    }
    return names;
}

/// Those that mean the same everywhere. Of the standard library, only its definitions.
std::vector<Suggestion> names_of_model(const Analysis& analysis) {
    std::vector<Suggestion> names;
    for (const Entity& entity : analysis.entities()) {
        const bool is_defined = std::ranges::any_of(
            definition_forms, [&](Form form) { return kind_defined_by(form) == entity.kind; });
        const bool is_global = entity.kind == NameKind::channel ||
                               entity.kind == NameKind::symbol ||
                               entity.kind == NameKind::constructor;
        const Source& source = *entity.declaration.source;

        if (is_defined || (is_global && !source.is_module())) {
            names.push_back({std::string(entity.declaration.text()), entity.kind});
        }
    }
    return names;
}

}  // namespace

std::vector<Suggestion> suggestions_after(const Analysis& analysis, const std::string& before,
                                          Host& host) {
    Budget budget(host, {.threads = 1});
    Document document(budget, analysis.dialect());
    std::map<std::string, std::optional<NameKind>> found;
    Answer trouble;
    guarded(trouble, [&] {
        const std::optional<std::string> statement = open_statement(document, before);
        if (!statement) {
            return;
        }
        const bool is_formula = statement->starts_with("assert") || statement->starts_with("prop");
        std::vector<Expectation> expected = expectations_in(document, *statement);
        if (const auto state =
                is_formula ? names_in_condition(analysis, *statement) : std::nullopt) {
            for (const auto& [word, kind] : *state) {
                found.emplace(word, kind);
            }
            expected = {statement->ends_with('.') ? Expectation()
                                                  : expectation_of(Say::expected_value)};
        }
        std::vector<Suggestion> names = names_of_model(analysis);
        std::ranges::move(guessed_names(*statement), std::back_inserter(names));
        for (const Expectation& wanted : expected) {
            for (const std::string& keyword : wanted.keywords) {
                found[keyword] = std::nullopt;
            }
            for (const auto& [word, kind] : names) {
                if (std::ranges::count(wanted.names, kind) != 0) {
                    found.emplace(word, kind);
                }
            }
        }
    });
    std::vector<Suggestion> all;
    all.reserve(found.size());
    for (const auto& [word, kind] : found) {
        all.push_back({word, kind});
    }
    return all;
}

}  // namespace ccs

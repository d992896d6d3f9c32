#pragma once

#include <map>
#include <string>
#include <unordered_set>
#include <vector>

#include "semantics/rules.hpp"
#include "syntax/document.hpp"

namespace ccs {

/// Values for constants, as given by `-D`.
using Overrides = std::map<std::string, Syntax, std::less<>>;

/// The definitions of a model with their meaning: its terms, and all that works on them.
/// A definition is resolved when it is first needed, or by `resolve_all`.
class Program {
public:
    /// The document owns the statements, and must outlive the program.
    Program(Document& document, std::span<const Syntax> statements, Overrides overrides = {});
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;

    /// Adds definitions. Other statements are only searched for the symbols that they declare.
    void declare(std::span<const Syntax> statements);
    /// Declares the new lower-case names that stand in braces. True if there were any.
    bool add_symbols(const Syntax& statement);
    /// Finds the mistakes in every definition, used or not. Throws `Error` at the first.
    void resolve_all();

    /// The closed process that a text stands for. `name` names the text in errors.
    Term parse_process(std::string_view text, const std::string& name = "<process>");

    /// Makes sure that the definition is resolved: a constant, a type, a set or a function at
    /// once, and a process or a prop by the next `finish`.
    void request(Definition& definition);
    /// Resolves what has been requested, and checks it for unguarded recursion.
    void finish();

    [[nodiscard]] bool is_symbol(Name name) const { return symbols_.contains(name); }
    [[nodiscard]] std::vector<std::string> symbol_names() const;
    /// The channels that the resolved definitions and queries write down.
    [[nodiscard]] const std::unordered_set<Name>& channel_names() const { return channel_names_; }
    void note_channel(Name name) { channel_names_.insert(name); }

    /// What has been resolved and not yet looked over for slips.
    struct Unlinted {
        std::vector<std::pair<Term, Place>> restrictions;
        /// Those that pass a channel by its name.
        std::vector<std::pair<Term, Place>> calls;
        std::vector<std::string> warnings;
    } unlinted;

    Document& document;
    Terms terms;
    Definitions definitions;
    Evaluator evaluator;
    Scopes scopes;
    Unfolder unfolder;
    Rules rules;

private:
    void add_definition(const Syntax& statement);

    void resolve(Definition& definition);
    void check_guards(const std::vector<Definition*>& processes);

    Overrides overrides_;
    std::unordered_set<Name> symbols_;
    std::unordered_set<Name> channel_names_;
    std::vector<Definition*> waiting_;
};

/// "a process", "a constant" and so on.
[[nodiscard]] std::string_view noun_for(Form definition);

}  // namespace ccs

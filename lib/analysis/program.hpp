#pragma once

#include <map>
#include <string>
#include <unordered_set>
#include <vector>

#include "analysis/mistakes.hpp"
#include "analysis/name_index.hpp"
#include "analysis/programs/parts.hpp"
#include "analysis/programs/variables.hpp"
#include "analysis/symbols.hpp"
#include "ccs/relation.hpp"
#include "dialects/script.hpp"
#include "lts/lts.hpp"
#include "semantics/rules.hpp"

namespace ccs {

class Resolver;

/// Values for constants, as given by `-D`.
using Overrides = std::map<std::string, Syntax, std::less<>>;

/// The definitions of a model with their meaning: its terms, and all that works on them.
/// A definition is resolved when it is first needed, or by `resolve_all`.
class Program {
public:
    /// The document owns the statements, and must outlive the program. `borrowed` are symbols that
    /// asserts declare and definitions need; see `borrowed_symbols`. With `gathered`, it throws no
    /// `InputError` but goes on with stand-ins, and must not be run.
    explicit Program(Document& document, const Section& model = {}, Overrides overrides = {},
                     const SymbolNames& borrowed = {}, Mistakes* gathered = nullptr);
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;

    /// Defines a further process, whose name is free. `call` has a variable for each parameter.
    void define_process(Process call, Process body);
    /// Defines further processes, which may use one another. Names mean in them what they mean to
    /// `resolver`. Throws `InputError` at a mistake, after which those names have no meaning.
    void define_processes(std::span<const Syntax> statements, const Resolver& resolver);
    /// `stem`, with underscores until no definition's name is that and a number.
    [[nodiscard]] std::string unused_stem(std::string stem);

    /// Finds the mistakes in every definition, used or not. Throws `InputError` at the first.
    void resolve_all();

    /// Does the work. If mistakes are gathered and it meets one, that is added and this is false.
    template <typename Work>
    bool attempt(const Work& work, const Definition* within = nullptr) {
        if (mistakes == nullptr) {
            work();
            return true;
        }
        try {
            work();
            return true;
        } catch (const InputError& error) {
            mistakes->add(error, within);
            return false;
        }
    }

    /// Grows with each mistake that is gathered, echo or not.
    [[nodiscard]] std::size_t mistakes_met() const {
        return mistakes != nullptr ? mistakes->met() : 0;
    }

    /// What the closed call of a prop stands for.
    Term body_of_prop(Term call) {
        return evaluator.instantiate(*definitions.find(Form::prop_definition, terms.name(call)),
                                     call);
    }

    /// The closed process that a text stands for. `name` names the text in errors.
    Process parse_process(std::string_view text, const std::string& name = "<process>");

    /// The same for a text that one of the tools has printed, in which a name that is nothing else
    /// is a symbol, and a fault is left for when it is run.
    Process parse_printed(std::string_view text, const std::string& name);

    /// What a name means in a text from `user`. A module sees only the modules. A user's definition
    /// hides a module's, except from a file that imports the module and not that definition.
    [[nodiscard]] Definition* look_up(Form form, std::string_view name, const Source& user);
    /// Makes sure that the definition is resolved: a constant, a type, a set or a function at
    /// once, and a process or a prop by the next `finish`.
    void request(Definition& definition);
    /// Resolves what has been requested, and checks it for unguarded recursion.
    void finish();

    /// Each throws `InputError` if the model would then have two kinds of tick.
    void note_delay(const Span& span);
    void note_own_tick(const Span& span);
    void note_termination();
    /// Lets `@` be what the relation takes it for, until the next call. Null is for a formula.
    void observe_by(std::optional<Relation> relation);
    /// Throws `LimitError` unless the laws of the book hold for the program.
    void require_laws() const;

    /// The channels that the resolved definitions and queries write down.
    [[nodiscard]] const std::unordered_set<Name>& channel_names() const { return channel_names_; }
    void note_channel(Name name) { channel_names_.insert(name); }

    /// What has been resolved and not yet looked over for slips.
    struct Unlinted {
        /// A restriction or a relabelling.
        struct Scope {
            Term term;
            Span span;
            /// The composition that it is an operand of, if no parentheses say that it is meant so.
            Term beside = no_term;
            /// Whether a parameter may stand for any channel in it.
            bool has_channel_parameters = false;
        };
        /// How a file uses a symbol.
        struct SymbolUse {
            /// The patterns that match it, each with its channel.
            std::vector<std::pair<Span, std::string_view>> matches;
            /// It is used after such a pattern, as a variable would be.
            bool is_echoed = false;
            /// It is used where it can only be a symbol.
            bool is_known = false;
        };

        std::vector<Scope> scopes;
        /// Those that pass a channel by its name, or a domain.
        std::vector<std::pair<Term, Span>> calls;
        /// The definitions of processes, and the processes of queries.
        std::vector<const Definition*> definitions;
        std::vector<Term> processes;
        std::vector<std::pair<Term, Span>> prefixes;
        /// By the file's name and the symbol's.
        std::map<std::pair<std::string_view, std::string_view>, SymbolUse> symbol_uses;
        /// About what is likely a slip, and about a name that may not mean what its writer thinks.
        Diagnostics slips;
        Diagnostics misreadings;
    } unlinted;

    /// The symbols that definitions have used as values, though only asserts declare them. The
    /// definitions mean them as symbols, so the program is to be made again with these.
    SymbolNames borrowed_symbols;

    /// If it is set before the definitions are resolved, each action and each branch in the user's
    /// processes is followed by a mark: a sum over one value, whose span is the part of the text
    /// that can then be reached. `marks` are these spans.
    bool marks_branches = false;
    std::vector<SpanId> marks;

    /// The locals of programs that keep their values where these no longer matter to the run, so
    /// that they can be seen. It too must be set before the definitions are resolved.
    struct Observed {
        programs::Names names = {};
        bool is_all = false;

        [[nodiscard]] bool has(std::string_view name) const {
            return is_all || names.contains(name);
        }
    } observed;

    /// If it is set, it is told what each name that is resolved stands for.
    NameIndex* index = nullptr;
    void note_use(std::string_view name, std::string_view declared) const {
        if (index != nullptr) {
            index->refer(name, declared);
        }
    }
    void note_use(std::string_view name, NameKind kind, std::string_view key) const {
        if (index != nullptr) {
            index->refer_by_key(name, kind, key);
        }
    }

    /// If not, channels may be used where the text does not show it, or its hints would be in the
    /// wrong language.
    bool lints_channels = true;

    Mistakes* const mistakes;
    Document& document;
    Terms terms;
    Definitions definitions;
    Symbols symbols;
    ImportGraph imports;
    Calculus calculus;
    Evaluator evaluator;
    Scopes scopes;
    Unfolder unfolder;
    Rules rules;
    programs::Outline outline;
    /// Their variables as formulas name them, without a domain where two programs differ on its
    /// kind.
    programs::Variables visible{terms};
    /// The channels that the encodings of programs use among themselves.
    std::set<std::string> inner_channels;
    programs::Parts parts{evaluator, definitions};

private:
    void add_definition(const Syntax& statement);
    void add_module_definition(const Syntax& statement);
    void take_setting(const Syntax& statement);

    void resolve(Definition& definition);
    void check_guards(const std::vector<Definition*>& processes);

    Overrides overrides_;

    std::unordered_set<Name> channel_names_;
    std::vector<Definition*> waiting_;
};

/// "a process", "a constant" and so on.
[[nodiscard]] Message noun_for(Form definition);

}  // namespace ccs

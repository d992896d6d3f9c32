#include "dialects/workbench.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "dialects/importer.hpp"
#include "syntax/recovery.hpp"

namespace ccs {
namespace {

/// Each command as one of our queries, with `0` for the processes that it is given. The Workbench
/// counts a state that can do nothing but silent steps as a deadlock.
constexpr auto counterparts = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"strongeq", "0 ~ 0"},
     {"dfstrong", "0 ~ 0"},
     {"df", "0 ~ 0"},
     {"eq", "0 ~~ 0"},
     {"dfweak", "0 ~~ 0"},
     {"cong", "0 == 0"},
     {"branchingeq", "0 ~[branching] 0"},
     {"mayeq", "0 ~[weak-trace] 0"},
     {"dftrace", "0 ~[weak-trace] 0"},
     {"maypre", "0 <=[weak-trace] 0"},
     {"musteq", "0 ~[must] 0"},
     {"mustpre", "0 <=[must] 0"},
     {"testeq", "0 ~[testing] 0"},
     {"testpre", "0 <=[testing] 0"},
     {"pre", "0 <=[pre] 0"},
     {"diveq", "0 ~[diveq] 0"},
     {"checkprop", "0 |= tt"},
     {"cp", "0 |= tt"},
     {"deadlocks", "0 |= deadlock-free and always <<-tau>>tt"},
     {"fd", "0 |= deadlock-free and always <<-tau>>tt"},
     {"stable", "0 |= [tau]ff"}});

/// The words that bind, unbind or read.
constexpr auto binding_words =
    std::to_array<std::string_view>({"agent", "set", "prop", "bi", "pi", "basi", "pasi", "bpsi",
                                     "ppsi", "bpi", "ppi", "relabel", "min", "input", "clear"});

/// Its other commands, none of which changes what a name means.
constexpr auto other_words = std::to_array<std::string_view>(
    {"size",          "echo",         "print",        "pe",          "pae",
     "pase",          "ppe",          "quit",         "exit",        "bye",
     "help",          "cwb",          "reduce",       "noreduce",    "localmc",
     "globalmc",      "synthesize",   "sim",          "vs",          "states",
     "statesobs",     "statesexp",    "sort",         "transitions", "tr",
     "derivatives",   "dr",           "actders",      "obs",         "init",
     "closure",       "cl",           "actcl",        "diverges",    "div",
     "deadlocksobs",  "fdobs",        "findinit",     "findinitobs", "precong",
     "strongpre",     "twothirdseq",  "twothirdspre", "contraction", "pb",
     "graph",         "save",         "savemeije",    "savefc",      "output",
     "random",        "prefixform",   "pf",           "freevars",    "fv",
     "freevariables", "checkpropold", "game"});

using Counterpart = decltype(counterparts)::value_type;

const std::vector<std::string>& all_words() {
    static const std::vector<std::string> words = [] {
        std::vector<std::string> all(binding_words.begin(), binding_words.end());
        all.insert(all.end(), other_words.begin(), other_words.end());
        for (const auto& [word, query] : counterparts) {
            all.emplace_back(word);
        }
        return all;
    }();
    return words;
}

bool is_word(std::string_view word) {
    return std::ranges::find(all_words(), word) != all_words().end();
}

Syntax as_query(Document& document, const Syntax& command) {
    const auto found = std::ranges::find(counterparts, command[0].text(), &Counterpart::first);
    if (found == counterparts.end()) {
        throw command[0].span.error(say(Say::not_a_query, command[0].text()));
    }
    const Syntax shape = document.parse(Goal::query, "<workbench>", found->second);
    std::vector<Syntax> parts(shape.children.begin(), shape.children.end());
    parts.front() = command[1];
    if (command.size() == 3) {
        parts.back() = command[2];
    }
    return document.node(Form::query, command.span, parts);
}

class ScriptRunner {
public:
    explicit ScriptRunner(Document& document) : document_(document) {}

    Script run(const Span& text) && {
        read(text);
        begin_section();
        return std::move(script_);
    }

private:
    void read(const Span& text) {
        files_.push_back(identity_of(document_.budget().host(), text.source->name()));
        const Syntax script = parse_workbench(document_, text);
        for (const auto* statement = script.children.data();
             statement != script.children.data() + script.size() && !has_quit_; ++statement) {
            if (statement->form == Form::command) {
                obey(*statement);
            } else if (statement->form == Form::unsupported) {
                pass_over(*statement);
            } else {
                bound_[{statement->form, (*statement)[0].text()}] = *statement;
                has_changed_ = true;
            }
        }
        files_.pop_back();
    }

    /// A script may use names that it never binds, as long as no command needs them.
    void begin_section() {
        if (std::exchange(has_changed_, false)) {
            document_.budget().spend(bound_.size());
            Section& section = script_.sections.emplace_back(Section{.is_strict = false});
            for (const auto& [name, statement] : bound_) {
                section.statements.push_back(statement);
            }
        }
    }

    void add(const Syntax& command, Claim::Kind kind, const Syntax& subject, Message message = {},
             Diagnostics errors = {}) {
        begin_section();
        script_.sections.back().claims.push_back({document_.plain_text(command), subject, kind,
                                                  std::move(message), std::move(errors),
                                                  command.span});
    }

    void obey(const Syntax& command) {
        const std::string_view word = command[0].text();
        if (word == "input") {
            const std::string path = file_beside(document_.budget().host(), command[1]);
            if (std::ranges::find(files_, identity_of(document_.budget().host(), path)) !=
                files_.end()) {
                throw command[1].span.error(say(Say::circular_input));
            }
            read(document_.add_source(
                path, Input(document_.budget().host(), path).read_all(document_.budget())));
        } else if (word == "size") {
            add(command, Claim::Kind::size, command[1]);
        } else if (word == "min") {
            if (command[1].form != Form::call || command[1].size() != 1) {
                throw command[1].span.error(say(Say::expected_minimal_name));
            }
            const Syntax definition = document_.node(Form::minimal_definition, command.span,
                                                     std::array{command[1][0], command[2]});
            add(command, Claim::Kind::minimise, definition);
            bound_[{Form::process_definition, command[1].text()}] = definition;
            has_changed_ = true;
        } else {
            add(command, Claim::Kind::query, as_query(document_, command),
                word == "deadlocks" || word == "fd" ? say(Say::no_deadlock) : Message());
        }
    }

    void pass_over(const Syntax& command) {
        const std::string_view word = command[0].text();
        if (word == "quit" || word == "exit" || word == "bye") {
            has_quit_ = true;
        } else if (word == "clear") {
            bound_.clear();
            has_changed_ = true;
        } else if (word != "echo") {
            const Message hint = is_word(word) ? Message() : suggestion(word, all_words());
            if (hint.empty()) {
                add(command, Claim::Kind::unsupported, {},
                    say(Say::workbench_no_counterpart, word));
            } else {
                add(command, Claim::Kind::broken, {}, {},
                    command[0].span.error(say(Say::workbench_no_command, word), hint).errors());
            }
            if (!is_word(word)) {
                forget_what_may_change(command);
            }
        }
    }

    /// After a command that we do not know, a name that it may have bound has no known meaning.
    /// `bind`, within `sim`, is such a command.
    void forget_what_may_change(const Syntax& command) {
        const std::string_view word = command[0].text();
        const bool may_change_all = !suggestion(word, {"input", "clear"}).empty();
        const bool may_bind =
            command.size() > 1 && (command.text().find('=') != std::string_view::npos ||
                                   suggestion(word, all_words()).empty() || word == "bind" ||
                                   !suggestion(word, {"min"}).empty());
        const auto forget = [&](Form form, const Syntax& name) {
            const Syntax unknown{Form::unsupported, command.span};
            bound_[{form, name.text()}] =
                document_.node(form, command.span, std::array{name, unknown});
            has_changed_ = true;
        };
        for (const auto& [key, statement] : may_change_all ? bound_ : decltype(bound_)()) {
            forget(key.first, statement[0]);
        }
        for (const Form form : {Form::process_definition, Form::set_definition,
                                Form::relabel_definition, Form::prop_definition}) {
            if (may_bind) {
                forget(form, command[1]);
            }
        }
    }

    Document& document_;
    Script script_{.is_workbench = true};
    std::map<std::pair<Form, std::string_view>, Syntax> bound_;
    bool has_changed_ = true;
    bool has_quit_ = false;
    std::vector<std::string> files_;
};

bool uses_parameter_as_action(const Syntax& definition) {
    return definition.size() == 3 && definition[1].size() != 0 &&
           nullptr != find_node(definition[2], [&](const Syntax& node) {
               return node.form == Form::channel &&
                      std::ranges::find(definition[1].children, node[0].text(), &Syntax::text) !=
                          definition[1].children.end();
           });
}

}  // namespace

Script read_workbench(Document& document, const Span& text) {
    document.set_dialect(Dialect::caal);
    return ScriptRunner(document).run(text);
}

Syntax workbench_query(Document& document, const Span& text) {
    const Syntax syntax = parse_workbench(document, text, true);
    return syntax.form == Form::command ? as_query(document, syntax) : syntax;
}

bool has_workbench_signs(const Span& text) {
    const std::string code = without_comments(text.text());
    bool has_sign = false;
    for (std::size_t start = 0; start < code.size();) {
        const std::size_t end = std::min(code.find(';', start), code.size());
        const std::string_view statement =
            trimmed(std::string_view(code).substr(start, end - start));
        const std::string_view word =
            statement.substr(0, statement.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
        const auto has = [&](std::string_view sign) {
            return statement.find(sign) != std::string_view::npos;
        };
        if (word == "assert" || word == "const" || word == "type" || word == "fun" ||
            word == "import" || word == "proc" || has(":=") || starts_program(statement)) {
            return false;
        }
        // What follows a command's word is not what follows an action or a name being defined.
        const std::string_view rest = trimmed(statement.substr(word.size()));
        const bool is_command = is_word(word) && word != "agent" && word != "set" &&
                                word != "prop" && rest.find_first_of("=?!.") != 0;
        const bool is_misspelt = !is_word(word) && word.size() > 3 && rest.starts_with('(') &&
                                 !has("=") && !suggestion(word, all_words()).empty();
        has_sign = has_sign || is_command || is_misspelt ||
                   (word == "agent" && (has("@") || has("`") || (has("||") && has(":")))) ||
                   (word == "set" && (has("{'") || has(",'") || has(" '"))) ||
                   (word == "prop" && (has("&") || has("|") || has("~") || has("max(") ||
                                       has("min(") || has("max (") || has("min (")));
        start = end + 1;
    }
    return has_sign;
}

bool is_meant_for_workbench(Document& document, const Syntax& model, bool has_its_ending) {
    std::set<std::pair<Form, std::string_view>> names;
    bool has_sign = false;
    bool has_agent = false;
    for (const Syntax& statement : model.children) {
        const bool is_agent =
            statement.form == Form::process_definition && statement.text().starts_with("agent");
        if (!is_agent && statement.form != Form::set_definition &&
            !statement.text().starts_with("prop")) {
            return false;
        }
        has_agent = has_agent || is_agent;
        has_sign = has_sign || !names.emplace(statement.form, statement[0].text()).second ||
                   uses_parameter_as_action(statement) ||
                   find_node(statement, Form::divergent) != nullptr ||
                   (statement.form == Form::prop_definition &&
                    nullptr != find_node(statement, [](const Syntax& node) {
                        return node.form == Form::channel && node.text() == "eps";
                    }));
    }
    if (const Syntax* const delay = find_node(model, Form::delay); delay != nullptr) {
        if ((has_its_ending || has_sign) && has_agent && document.dialect() != Dialect::caal) {
            throw delay->span.error(say(Say::two_readings, say(Say::script_with_delay)),
                                    say(Say::hint_script_with_delay));
        }
        return false;
    }
    if (has_its_ending && !has_sign) {
        try {
            static_cast<void>(parse_workbench(document, model.span));
            has_sign = true;
        } catch (const InputError&) {
            return false;
        }
    }
    return has_sign && has_agent && nullptr == find_node(model, [](const Syntax& node) {
                                        return node.form == Form::sent ||
                                               node.form == Form::received;
                                    });
}

}  // namespace ccs

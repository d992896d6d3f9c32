#include "query/session.hpp"

#include <fmt/core.h>

#include "base/system.hpp"
#include "base/text.hpp"
#include "logic/compile.hpp"

namespace ccs {
namespace {

/// A prop that is not monotone, or is defined by itself, shows when it is compiled.
void check_props(Program& program) {
    Formula formula;
    FormulaCompiler compiler(program, formula);
    for (const Definition& definition : program.definitions.all()) {
        if (definition.form() == Form::prop_definition && definition.parameters.empty()) {
            compiler.compile(
                program.terms.make({Kind::prop, program.terms.intern(definition.name())}));
        }
    }
}

}  // namespace

Session::Session(Input& input, Settings settings, Budget& budget)
    : settings_(std::move(settings)),
      document_(budget, settings_.dialect),
      script_(read_script(document_, input)) {
    for (const auto& [name, value] : settings_.constants) {
        overrides_[name] = document_.parse(Goal::expression, "-D " + name, value);
    }
    Program& loaded = program();
    for (const auto& [name, value] : settings_.constants) {
        if (loaded.definitions.find(Form::constant_definition, loaded.terms.intern(name)) ==
            nullptr) {
            throw Place().error(
                fmt::format("-D {0}: the model has no constant '{0}'", name),
                suggestion(name, loaded.definitions.names(Form::constant_definition)));
        }
    }
}

std::unique_ptr<Program> Session::make_program(std::span<const Syntax> statements) {
    auto program = std::make_unique<Program>(document_, statements, overrides_);
    if (script_.is_strict) {
        program->resolve_all();
        check_props(*program);
    }
    return program;
}

std::vector<std::string> Session::define(const std::string& text) {
    Input input("<input>", text);
    const Script added = read_script(document_, input);
    std::vector<Syntax> statements = script_.sections.back().statements;
    std::vector<std::string> names;
    for (const Syntax& statement : added.sections.back().statements) {
        if (statement.form != Form::assertion) {
            std::erase_if(statements, [&](const Syntax& old) {
                return old.form == statement.form && old[0].text() == statement[0].text();
            });
            statements.push_back(statement);
            names.emplace_back(statement[0].text());
        }
    }
    program_ = make_program(statements);
    section_ = script_.sections.size() - 1;
    script_.sections.back().statements = std::move(statements);
    return names;
}

Program& Session::enter(std::size_t section) {
    if (!program_ || section != section_) {
        program_.reset();
        program_ = make_program(script_.sections[section].statements);
        section_ = section;
        size_when_loaded_ = program_->terms.size();
    }
    return *program_;
}

void Session::check_all(const Listener& listener) {
    for (std::size_t section = 0; section < script_.sections.size(); ++section) {
        for (const Claim& claim : script_.sections[section].claims) {
            listener(
                claim.obstacle.empty()
                    ? check(claim.text, section, [&](Program& /*program*/) { return claim.query; })
                    : Result{.query = claim.text,
                             .verdict = Verdict::unknown,
                             .message = claim.obstacle});
        }
    }
}

Result Session::check(const std::string& query) {
    bool adds_symbols = false;
    Result result = check(decoded(query), script_.sections.size() - 1, [&](Program& program) {
        const Syntax syntax = document_.parse(Goal::query, "<query>", query);
        adds_symbols = program.add_symbols(syntax);
        return syntax;
    });
    if (adds_symbols) {
        program_.reset();
    }
    return result;
}

Result Session::check(std::string text, std::size_t section,
                      const std::function<Syntax(Program&)>& query) {
    Result result{.query = std::move(text)};
    guarded(result, [&] {
        if (document_.budget().is_stopped()) {
            throw Interrupted("interrupted");
        }
        Program& program = enter(section);
        answer(program, query(program), {settings_.may_reduce}, settings_.explains_negated, result,
               [&](const Query& holding) {
                   if (on_holds) {
                       on_holds(program, holding, result);
                   }
               });
    });
    // The terms of a large search would count against the next query's memory.
    constexpr std::size_t many = 500'000;
    if (program_ && (program_->terms.size() > 2 * size_when_loaded_ + many ||
                     result.verdict == Verdict::unknown)) {
        program_.reset();
        release_free_memory();
    }
    return result;
}

}  // namespace ccs

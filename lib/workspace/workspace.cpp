#include "workspace/workspace.hpp"

#include <fmt/core.h>

#include "algebra/equations.hpp"
#include "analysis/formula_compiler.hpp"
#include "analysis/lint.hpp"
#include "analysis/resolver.hpp"
#include "base/system.hpp"
#include "base/text.hpp"
#include "dialects/workbench_differences.hpp"
#include "equiv/bisimulation.hpp"
#include "equiv/implied_edges.hpp"
#include "workspace/construction.hpp"

namespace ccs {
namespace {

Size size_of(Program& program, const Syntax& process) {
    const Term term = Resolver(program).process(process);
    program.finish();
    StateSpace space(program, term, Generator::Keep::counts);
    space.finish();
    return {space.generator().states(), space.generator().transitions()};
}

/// A prop that is not monotone, or is defined by itself, shows when it is compiled.
void check_props(Program& program) {
    FormulaGraph formula;
    FormulaCompiler compiler(program, formula);
    for (const Definition& definition : program.definitions.all()) {
        if (definition.form() == Form::prop_definition && definition.parameters.empty()) {
            compiler.compile(program.terms.make({Kind::prop, definition.id}));
        }
    }
}

}  // namespace

Workspace::Workspace(Input& input, Settings settings, Budget& budget)
    : settings_(std::move(settings)),
      document_(budget, settings_.dialect),
      script_(read_script(document_, input)) {
    for (const auto& [name, value] : settings_.constants) {
        overrides_[name] = document_.parse(Goal::expression, "-D " + name, value);
    }
    // What is minimised becomes a definition, which later claims and any query may need.
    for (std::size_t section = 0; section < script_.sections.size(); ++section) {
        for (const Claim& claim : script_.sections[section].claims) {
            if (claim.kind == Claim::Kind::minimise) {
                minimised_[claim.subject.text().data()].first = attempt(
                    claim.text, section,
                    [&](Program& program, Result& result) { minimise(claim, program, result); });
            }
        }
    }
    Program& loaded = enter(0);
    warnings_ = take_warnings(loaded);
    for (const auto& [name, value] : settings_.constants) {
        if (loaded.definitions.find(Form::constant_definition, loaded.terms.intern(name)) ==
            nullptr) {
            throw Span().error(
                fmt::format("-D {0}: the model has no constant '{0}'", name),
                suggestion(name, loaded.definitions.names(Form::constant_definition)));
        }
    }
}

std::unique_ptr<Program> Workspace::make_program(const Section& section) {
    Section plain{{}, {}, section.is_strict, section.imports};
    std::vector<Syntax>& statements = plain.statements;
    for (const Syntax& statement : section.statements) {
        if (statement.form != Form::minimal_definition) {
            statements.push_back(statement);
            continue;
        }
        const std::vector<Syntax>& made = minimised_[statement.text().data()].second;
        statements.insert(statements.end(), made.begin(), made.end());
        if (made.empty()) {
            const Syntax unknown{Form::unsupported, statement.span};
            statements.push_back(document_.node(Form::process_definition, statement.span,
                                                std::array{statement[0], unknown}));
        }
    }
    return resolved(plain);
}

std::unique_ptr<Program> Workspace::resolved(const Section& section) {
    for (SymbolNames borrowed;;) {
        auto program = std::make_unique<Program>(document_, section, overrides_, borrowed);
        try {
            if (section.is_strict) {
                program->resolve_all();
                check_props(*program);
            }
        } catch (const Error&) {
            if (program->borrowed_symbols.empty()) {
                throw;
            }
        }
        if (program->borrowed_symbols.empty()) {
            return program;
        }
        borrowed.merge(program->borrowed_symbols);
    }
}

void Workspace::mention(const std::string& process) {
    const Syntax syntax = document_.parse(Goal::process, "<process>", process);
    if (!symbols_declared_in(syntax).empty()) {
        script_.sections.back().statements.push_back(
            document_.node(Form::assertion, syntax.span, {&syntax, 1}));
        program_.reset();
    }
}

Workspace::Defined Workspace::define(const std::string& text) {
    const Section added = native_section(document_, document_.parse(Goal::model, "<input>", text));
    Section changed = script_.sections.back();
    std::vector<Syntax>& statements = changed.statements;
    std::vector<std::string> names;
    for (const Syntax& statement : added.statements) {
        if (statement.form != Form::assertion) {
            std::erase_if(statements, [&](const Syntax& old) {
                return old.form == statement.form && old[0].text() == statement[0].text() &&
                       old.span.source->is_module() == statement.span.source->is_module();
            });
            statements.push_back(statement);
            names.emplace_back(statement[0].text());
        }
    }
    program_ = make_program(changed);
    section_ = script_.sections.size() - 1;
    script_.sections.back() = std::move(changed);
    const std::vector<std::string> before = std::exchange(warnings_, take_warnings(*program_));
    std::vector<std::string> warnings = warnings_;
    std::erase_if(warnings,
                  [&](const std::string& each) { return std::ranges::count(before, each) != 0; });
    return {names, warnings};
}

Program& Workspace::enter(std::size_t section) {
    if (!program_ || section != section_) {
        program_.reset();
        program_ = make_program(script_.sections[section]);
        section_ = section;
        size_when_loaded_ = program_->terms.size();
    }
    return *program_;
}

void Workspace::check_all(const Listener& listener) {
    for (std::size_t section = 0; section < script_.sections.size(); ++section) {
        for (const Claim& claim : script_.sections[section].claims) {
            listener(check(claim, section));
        }
    }
}

Result Workspace::check(const Claim& claim, std::size_t section) {
    switch (claim.kind) {
        case Claim::Kind::query:
            return attempt(claim.text, section, [&](Program& program, Result& result) {
                decide(program, claim.subject, result);
                if (result.verdict == Verdict::holds) {
                    result.message = claim.message;
                }
            });
        case Claim::Kind::size:
            return attempt(claim.text, section, [&](Program& program, Result& result) {
                result.sizes = {size_of(program, claim.subject)};
                result.verdict = Verdict::holds;
            });
        case Claim::Kind::minimise: return minimised_[claim.subject.text().data()].first;
        default:
            return {
                .query = claim.text,
                .verdict = claim.kind == Claim::Kind::broken ? Verdict::error : Verdict::unknown,
                .message = claim.message};
    }
}

void Workspace::minimise(const Claim& claim, Program& program, Result& result) {
    const std::string name(claim.subject[0].text());
    const Term process = Resolver(program).process(claim.subject[1]);
    program.finish();
    Construction construction(program, process,
                              settings_.may_reduce ? std::optional(Relation::weak) : std::nullopt);
    construction.finish();
    const Lts lts = without_implied_edges(
        minimize(construction.take(), Relation::weak, document_.budget()).lts, document_.budget());
    const std::string stem = fmt::format("{}#min{}#", name, minimised_.size());
    std::string text = fmt::format("{} = {}0;\n", name, stem);
    for (State state; state < lts.size(); ++state) {
        text +=
            fmt::format("{}{} = {};\n", stem, std::uint32_t{state}, expansion_of(lts, state, stem));
    }
    const Syntax model = document_.parse(Goal::model, "<min>", text);
    minimised_[claim.subject.text().data()].second.assign(model.children.begin(),
                                                          model.children.end());
    result.sizes = {{lts.size(), lts.edges.size(), true}};
    result.verdict = Verdict::holds;
}

Result Workspace::check(const std::string& query) {
    const std::size_t last = script_.sections.size() - 1;
    return attempt(decoded(query), last, [&](Program& program, Result& result) {
        decide(program, read_query(document_, script_, query), result);
    });
}

void Workspace::decide(Program& program, const Syntax& query, Result& result) {
    program.unlinted = {};
    if (script_.is_workbench) {
        result.warnings = workbench_differences(script_.sections[section_].statements, query);
    }
    answer(program, query, {settings_.may_reduce}, settings_.explains_negated, result,
           [&](const Query& holding) {
               if (on_holds) {
                   on_holds(program, holding, result);
               }
           });
    // A query may block a channel on purpose, so that is a slip only if it fails.
    std::ranges::copy(take_warnings(program, result.verdict == Verdict::fails),
                      std::back_inserter(result.warnings));
}

Result Workspace::attempt(std::string text, std::size_t section,
                          const std::function<void(Program&, Result&)>& work) {
    Result result{.query = std::move(text)};
    guarded(result, [&] {
        if (document_.budget().is_stopped()) {
            throw Interrupted("interrupted");
        }
        work(enter(section), result);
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

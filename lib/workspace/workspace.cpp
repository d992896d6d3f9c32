#include "workspace/workspace.hpp"

#include "analysis/lint.hpp"
#include "analysis/resolver.hpp"
#include "analysis/survey.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "dialects/importer.hpp"
#include "dialects/workbench_differences.hpp"
#include "equiv/bisimulation.hpp"
#include "equiv/implied_edges.hpp"
#include "evidence/state_space.hpp"
#include "workspace/standard_report.hpp"

namespace ccs {
namespace {

Extent size_of(Program& program, const Syntax& process, const std::string& engine) {
    const Process term = Resolver(program).process(process);
    program.finish();
    StateSpace space(program, term, {.keep = Generator::Keep::counts, .engine = engine});
    space.finish();
    return space.size();
}

Script script_of(Document& document, Input& input, Hiding* hiding) {
    try {
        return read_script(document, input, hiding);
    } catch (const UnreadableModel& model) {
        throw InputError(mistakes_in(document, model.rest(), {}, model.errors()));
    }
}

/// `all` has the mistake that was met first, unless a limit cut the search for them short.
[[noreturn]] void throw_all(Diagnostics all, const InputError& first) {
    throw all.empty() ? first : InputError(std::move(all));
}

}  // namespace

Workspace::Workspace(Input& input, Settings settings, Budget& budget)
    : settings_(std::move(settings)),
      name_(input.name()),
      document_(budget, settings_.dialect),
      script_(script_of(document_, input, settings_.hiding)) {
    for (const auto& [name, value] : settings_.constants) {
        overrides_[name] = document_.parse(Goal::expression, "-D " + name, value);
    }
    // What is minimised becomes a definition, which later claims and any query may need.
    for (std::size_t section = 0; section < script_.sections.size(); ++section) {
        for (const Claim& claim : script_.sections[section].claims) {
            if (claim.kind == Claim::Kind::minimise) {
                minimised_[claim.subject.text().data()].first = attempt(
                    claim.text, section,
                    [&](Program& program, Answer& result) { minimise(claim, program, result); });
            }
        }
    }
    Program& loaded = enter(0);
    warnings_ = script_.sections[0].warnings;
    add_new(warnings_, take_warnings(loaded));
    for (const auto& [name, value] : settings_.constants) {
        if (loaded.definitions.find(Form::constant_definition, loaded.terms.intern(name)) ==
            nullptr) {
            throw Span().error(
                say(Say::no_such_constant, name),
                suggestion(name, loaded.definitions.names(Form::constant_definition)));
        }
    }
}

bool Workspace::defines_main() const {
    return std::ranges::any_of(script_.sections.back().statements, [](const Syntax& statement) {
        return (statement.form == Form::process_definition ||
                statement.form == Form::minimal_definition) &&
               statement[0].text() == "Main";
    });
}

std::unique_ptr<Program> Workspace::make_program(const Section& section, const Extras& extras) {
    Section plain = section;
    for (Syntax& statement : plain.statements) {
        if (statement.form != Form::minimal_definition) {
            continue;
        }
        if (const std::shared_ptr<const Lts>& lts = minimised_[statement.text().data()].second) {
            statement = plain.add_system(document_, statement.span, statement[0], lts);
        } else {
            statement =
                document_.node(Form::process_definition, statement.span,
                               std::array{statement[0], Syntax{Form::unsupported, statement.span}});
        }
    }
    return resolved(plain, extras);
}

std::unique_ptr<Program> Workspace::resolved(const Section& section, const Extras& extras) {
    for (SymbolNames borrowed;;) {
        std::unique_ptr<Program> program;
        try {
            program = std::make_unique<Program>(document_, section, overrides_, borrowed);
            program->marks_branches = extras.marks_branches;
            program->observed = extras.observed;
            if (section.is_strict) {
                program->resolve_all();
                check_props(*program);
            }
        } catch (const InputError& first) {
            if (!program || program->borrowed_symbols.empty()) {
                throw_all(mistakes_in(document_, section, overrides_), first);
            }
        }
        if (program->borrowed_symbols.empty()) {
            return program;
        }
        borrowed.merge(program->borrowed_symbols);
    }
}

void Workspace::mention(const std::string& process) {
    const Syntax syntax =
        document_.parse_typed(Goal::process, document_.add_source("<process>", process));
    if (!symbols_declared_in(syntax).empty()) {
        script_.sections.back().statements.push_back(
            document_.node(Form::assertion, syntax.span, {&syntax, 1}));
        program_.reset();
    }
}

Workspace::Defined Workspace::define(const std::string& text) {
    const Section added = native_section(document_, document_.add_source("<input>", text));
    Section changed = script_.sections.back();
    changed.systems.insert(added.systems.begin(), added.systems.end());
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
    calculus_when_loaded_ = program_->calculus;
    section_ = script_.sections.size() - 1;
    script_.sections.back() = std::move(changed);
    const Diagnostics before = std::exchange(warnings_, take_warnings(*program_));
    Diagnostics warnings = warnings_;
    std::erase_if(warnings,
                  [&](const Diagnostic& each) { return std::ranges::count(before, each) != 0; });
    return {names, warnings};
}

Program& Workspace::enter(std::size_t section, const programs::Names& observed) {
    if (!program_ || section != section_ || observed != program_->observed.names) {
        program_.reset();
        program_ = make_program(script_.sections[section], {.observed = {observed}});
        section_ = section;
        size_when_loaded_ = program_->terms.size();
        calculus_when_loaded_ = program_->calculus;
    }
    return *program_;
}

void Workspace::undo_last_query() {
    if (program_ && program_->calculus != calculus_when_loaded_) {
        program_.reset();
    } else if (program_) {
        program_->observe_by(std::nullopt);
    }
}

Program& Workspace::unchanged_program() {
    undo_last_query();
    return program();
}

void Workspace::check_all(const Listener& listener) {
    for (const AgendaItem& item : agenda()) {
        check(item, listener);
    }
}

void Workspace::check(const AgendaItem& item, const Listener& listener) {
    if (item.claim != nullptr) {
        listener(check(*item.claim, item.section));
    } else {
        report_on(item.program, listener);
    }
}

void Workspace::report_on(const Syntax& program, const Listener& listener) {
    for (bool is_first = true; const StandardClaim& each : standard_claims(document_, program)) {
        Answer answer = check(each.claim, script_.sections.size() - 1);
        each.retell(answer);
        listener(answer);
        if (std::exchange(is_first, false) && answer.verdict != Verdict::holds &&
            answer.verdict != Verdict::unknown) {
            return;
        }
    }
}

Answer Workspace::check(const Claim& claim, std::size_t section) {
    switch (claim.kind) {
        case Claim::Kind::query:
            return attempt(claim.text, section, [&](Program& /*program*/, Answer& result) {
                decide(claim.subject, result);
                if (result.verdict == Verdict::holds) {
                    result.message = claim.message;
                }
            });
        case Claim::Kind::size:
            return attempt(claim.text, section, [&](Program& program, Answer& result) {
                result.sizes = {size_of(program, claim.subject, settings_.engine)};
                result.verdict = Verdict::holds;
            });
        case Claim::Kind::minimise: return minimised_[claim.subject.text().data()].first;
        case Claim::Kind::unsupported: return {claim.text, Verdict::unknown, claim.message};
        case Claim::Kind::broken: break;
    }
    return {claim.text, Verdict::error, {}, claim.errors};
}

void Workspace::minimise(const Claim& claim, Program& program, Answer& result) {
    result.warnings =
        workbench_differences(script_.sections[section_].statements, claim.subject[1]);
    const Process process = Resolver(program).process(claim.subject[1]);
    program.finish();
    StateSpace space(program, process, {.preserved = Relation::weak, .engine = settings_.engine});
    space.finish();
    const Lts lts = without_implied_edges(
        minimize(space.take(), Relation::weak, document_.budget()).lts, document_.budget());
    minimised_[claim.subject.text().data()].second = std::make_shared<Lts>(lts);
    result.sizes = {{lts.size(), lts.edges.size(), true}};
    result.verdict = Verdict::holds;
}

Answer Workspace::check(const std::string& query) {
    const std::size_t last = script_.sections.size() - 1;
    return attempt(decoded(query), last, [&](Program& /*program*/, Answer& result) {
        decide(read_query(document_, script_, query), result);
    });
}

Coverage Workspace::coverage(const std::vector<std::string>& queries) {
    const Section& section = script_.sections.back();
    std::vector<Syntax> subjects;
    subjects.reserve(queries.size());
    for (const std::string& query : queries) {
        subjects.push_back(read_query(document_, script_, query));
    }
    for (const AgendaItem& item : agenda()) {
        if (!queries.empty() || !is_current(item)) {
            continue;
        }
        if (const Claim claim = item.claim != nullptr
                                    ? *item.claim
                                    : standard_claims(document_, item.program)[0].claim;
            claim.kind == Claim::Kind::query) {
            subjects.push_back(claim.subject);
        }
    }
    return coverage_of(*make_program(section, {.marks_branches = true}), subjects);
}

Answer Workspace::compare(const std::string& title, const Syntax& left, Relation relation,
                          const Syntax& right) {
    return attempt(title, script_.sections.size() - 1, [&](Program& program, Answer& result) {
        Resolver resolver(program, left);
        resolver.declare_symbols(right);
        const Query query{
            .kind = is_preorder(relation) ? Query::Kind::preorder : Query::Kind::equivalence,
            .left = resolver.process(left),
            .right = resolver.process(right),
            .relation = relation};
        program.finish();
        answer(program, query, {settings_.engine}, result);
    });
}

void Workspace::decide(const Syntax& query, Answer& result) {
    Program& program =
        enter(section_, programs::locals_named_in(query, script_.sections[section_].statements));
    program.unlinted = {};
    if (script_.is_workbench) {
        result.warnings = workbench_differences(script_.sections[section_].statements, query);
    }
    const auto tell = [&](const Query& holding) {
        if (on_holds) {
            on_holds(program, holding, result);
        }
    };
    try {
        answer(program, query,
               {.engine = settings_.engine, .wants_witness = settings_.finds_witnesses},
               settings_.explains_negated, result, tell);
    } catch (const RunTimeFault&) {
        throw;
    } catch (const InputError& first) {
        const Section& section = script_.sections[section_];
        throw_all(
            section.is_strict ? mistakes_in(document_, section, overrides_, query) : Diagnostics(),
            first);
    }
    // A query may block a channel on purpose, so that is a slip only if it fails.
    std::ranges::copy(take_warnings(program, result.verdict == Verdict::fails),
                      std::back_inserter(result.warnings));
}

Answer Workspace::attempt(std::string text, std::size_t section,
                          const std::function<void(Program&, Answer&)>& work) {
    Answer result{.query = std::move(text)};
    guarded(result, [&] {
        if (document_.budget().is_stopped()) {
            throw Interrupted();
        }
        undo_last_query();
        work(enter(section), result);
    });
    // The terms of a large search would count against the next query's memory.
    constexpr std::size_t many = 500'000;
    if (program_ && (program_->terms.size() > 2 * size_when_loaded_ + many ||
                     result.verdict == Verdict::unknown)) {
        program_.reset();
        document_.budget().host().release_free_memory();
    }
    return result;
}

}  // namespace ccs

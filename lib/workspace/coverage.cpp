#include "workspace/coverage.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_set>

#include "analysis/query.hpp"
#include "analysis/resolver.hpp"
#include "base/stack.hpp"
#include "base/text.hpp"
#include "evidence/state_space.hpp"
#include "semantics/ends.hpp"
#include "semantics/time.hpp"
#include "terms/print.hpp"

namespace ccs {

namespace {

class CoverageSearch {
public:
    explicit CoverageSearch(Program& program) : program_(program), terms_(program.terms) {}

    void add_query(const Resolver& resolver, const Syntax& syntax) {
        check_stack();
        if (syntax.form == Form::negation) {
            add_query(resolver, syntax[0]);
        } else if (syntax.form == Form::for_all) {
            for (const Term value : values_of(resolver, program_, syntax)) {
                Resolver inner(resolver);
                inner.take_apart(syntax[0], value);
                add_query(inner, syntax[2]);
            }
        } else {
            // A formula's props may be those of another section.
            Resolver own(resolver);
            const bool compares = is_comparison(syntax[1].form);
            const std::array sides = {own.process(syntax[0]),
                                      compares ? own.process(syntax[2]) : no_process};
            program_.finish();
            for (const Process process : sides) {
                if (process != no_process && explored_.insert(process).second) {
                    explore(process);
                }
            }
        }
    }

    Coverage result() && {
        for (const Definition& definition : program_.definitions.all()) {
            if (definition.form() != Form::process_definition || definition.source().is_module() ||
                definition.is_generated) {
                continue;
            }
            if (reached_.contains(&definition)) {
                add_branches(definition.statement.span);
            } else {
                coverage_.definitions.push_back(
                    {std::string(definition.name()), definition.span().position()});
            }
        }
        for (const std::string& name : restricted_) {
            if (!carrying_.contains(name) && !program_.inner_channels.contains(name)) {
                coverage_.channels.push_back({name});
            }
        }
        return std::move(coverage_);
    }

private:
    void explore(Process process) {
        std::optional<StateSpace> space;
        try {
            enter(process);
            space.emplace(program_, process,
                          Task{.keep = Generator::Keep::movers,
                               .engine = std::string(plain_engine),
                               .is_aside = true});
            space->finish();
        } catch (const Exhausted&) {
            throw;
        } catch (const Failure& failure) {
            coverage_.gaps.push_back(
                say(Say::coverage_partial, print_short(terms_, process), cause_of(failure)));
        }
        if (space) {
            take_moves(*space);
        }
    }

    /// What two local states can do together does not depend on the others, so each pair is tried
    /// once.
    void take_moves(StateSpace& space) {
        Generator& generator = space.generator();
        const Lts& lts = generator.explored();
        SequenceNumbering<std::uint32_t> pairs(terms_.budget());
        for (State state; state < generator.expanded(); ++state) {
            const std::vector<Local> locals = generator.locals(state);
            for (const Edge& edge : lts.out(state)) {
                const auto [first, second] = generator.attributed()[edge.label].movers;
                if (first == none) {
                    take_tick(space.term(state));
                    continue;
                }
                const std::size_t known = pairs.size();
                if (pairs.number(std::array{first, locals[first], second,
                                            second == none ? none : locals[second]}) != known) {
                    continue;
                }
                const Positions at = space.positions(state, {first, second});
                const auto stretch = [&](std::uint32_t position, std::uint32_t component) {
                    return component == none
                               ? Stretch()
                               : Stretch{position, terms_.width(space.network().term(
                                                       component, locals[component]))};
                };
                take_moves(program_.unfolder.settle(space.term(state)),
                           {stretch(at[0], first), stretch(at[1], second)});
            }
        }
    }

    void take_tick(Process state) {
        try {
            for (const Process part : sequential_parts(terms_, program_.unfolder.settle(state))) {
                enter(after_tick(program_.unfolder, part));
            }
        } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): it is among the gaps
        }
    }

    void take_moves(Process state, const Focus& focus) {
        std::vector<Inference> derivations;
        for (const Move& move :
             program_.rules.ground(program_.rules.moves(state, focus, derivations))) {
            note_handshake(derivations, move.why);
            try {
                enter(move.target);
                enter_terminated(derivations, move.why);
            } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): it is among the gaps
            }
        }
    }

    /// A `>>` drops what follows the termination that it takes.
    void enter_terminated(const std::vector<Inference>& derivations, std::uint32_t why) {
        for (; derivations[why].premises[0] != none; why = derivations[why].premises[0]) {
            const Inference& premise = derivations[derivations[why].premises[0]];
            if (derivations[why].rule == Rule::sequence &&
                premise.action == program_.calculus.termination) {
                enter(premise.target);
            }
        }
    }

    /// Gives the channel of the handshake in a derivation as it is called at its top, or `no_term`.
    Term note_handshake(const std::vector<Inference>& derivations, std::uint32_t why) {
        check_stack();
        const Inference& inference = derivations[why];
        if (inference.rule == Rule::handshake) {
            return terms_.part(inference.cause, 0);
        }
        const Term channel = inference.premises[0] == none
                                 ? no_term
                                 : note_handshake(derivations, inference.premises[0]);
        if (channel == no_term || channel == Terms::silent || !terms_.is_scope(inference.source)) {
            return channel;
        }
        const Term image = program_.scopes.image(terms_.part(inference.source, 1), channel);
        if (image == Scopes::blocked) {
            carrying_.insert(terms_.text(channel));
        }
        return image;
    }

    /// Notes all that a process is made of before its next action.
    void enter(Process process) {
        if (terms_.kind(process) == Kind::prefix || process == Terms::nil ||
            !entered_.insert(process).second) {
            return;
        }
        check_stack();
        if (const Definition* const definition = program_.unfolder.definition_of(process)) {
            reached_.insert(definition);
        } else if (terms_.kind(process) == Kind::sum &&
                   terms_.name(process) == terms_.intern("#")) {
            passed_.insert(terms_.head(process).span);
        } else if (terms_.kind(process) == Kind::restriction) {
            for (const Term channel : terms_.parts(terms_.part(process, 1))) {
                restricted_.insert(terms_.text(channel));
            }
        }
        if (Unfolder::can_unfold(terms_.kind(process))) {
            enter(program_.unfolder.unfold(process));
            return;
        }
        const Kind kind = terms_.kind(process);
        for (const Process operand : terms_.operands(process)) {
            if (kind != Kind::delay || program_.unfolder.ticks_of(process) == 0) {
                enter(operand);
            }
            if (kind == Kind::sequence) {
                break;
            }
        }
    }

    /// The statements of a program that have a step, of which none is ever come to.
    [[nodiscard]] std::vector<Span> missed_statements(const Span& program) const {
        std::map<std::uint32_t, std::pair<Span, bool>> statements;
        for (const Definition& definition : program_.definitions.all()) {
            const programs::Part* const part = program_.parts.find(definition.id);
            if (part != nullptr && part->kind == programs::Part::Kind::thread &&
                part->statement.source == program.source &&
                part->statement.offset - program.offset < program.length && !part->is_finished) {
                statements.try_emplace(part->statement.offset, part->statement, false)
                    .first->second.second |= reached_.contains(&definition);
            }
        }
        std::vector<Span> missed;
        for (const auto& [offset, statement] : statements) {
            missed.resize(missed.size() + (statement.second ? 0 : 1), statement.first);
        }
        return missed;
    }

    void add_branches(const Span& statement) {
        std::vector<Span> missed = missed_statements(statement);
        for (const SpanId each : program_.marks) {
            if (const Span mark = terms_.span(each);
                mark.source == statement.source &&
                mark.offset - statement.offset < statement.length && !passed_.contains(each)) {
                missed.push_back(mark);
            }
        }
        std::ranges::sort(missed, {}, [](const Span& mark) {
            return std::pair(mark.offset, -std::int64_t{mark.length});
        });
        for (std::uint32_t end = 0; const Span& mark : missed) {
            if (mark.offset >= end) {
                constexpr std::size_t longest = 70;
                coverage_.branches.push_back(
                    {shortened(program_.document.plain_text(mark), longest), mark.position()});
                end = mark.offset + mark.length;
            }
        }
    }

    Program& program_;
    Terms& terms_;
    Coverage coverage_;
    std::unordered_set<Process> explored_;
    std::unordered_set<Process> entered_;
    std::unordered_set<const Definition*> reached_;
    std::unordered_set<SpanId> passed_;
    std::set<std::string> restricted_;
    std::set<std::string> carrying_;
};

}  // namespace

Coverage coverage_of(Program& program, std::span<const Syntax> queries) {
    CoverageSearch search(program);
    for (const Syntax& query : queries) {
        search.add_query(Resolver(program, query), query);
    }
    return std::move(search).result();
}

}  // namespace ccs

#include "evidence/state_labels.hpp"

#include "base/text.hpp"
#include "evidence/program_components.hpp"
#include "terms/print.hpp"

namespace ccs {

namespace {

// A name keeps its meaning under a restriction that it has already, and so does `0`.
Term shared_channels(Program& program, std::size_t count,
                     const std::function<Process(State)>& term) {
    const Terms& terms = program.terms;
    Term shared = no_term;
    std::size_t written_out = 0;
    for (State state; state < count; ++state) {
        Process process = term(state);
        written_out += terms.kind(process) == Kind::restriction ? 1 : 0;
        try {
            process = terms.kind(process) == Kind::call && terms.is_closed(process)
                          ? program.unfolder.settle(process)
                          : process;
        } catch (const InputError&) {
            return no_term;
        }
        if (process == Terms::nil) {
            continue;
        }
        if (terms.kind(process) != Kind::restriction ||
            (shared != no_term && shared != terms.part(process, 1))) {
            return no_term;
        }
        shared = terms.part(process, 1);
    }
    return written_out > 1 ? shared : no_term;
}

}  // namespace

void label_states(Program& program, std::size_t count, std::function<Process(State)> term,
                  Annotation& annotation) {
    if (count > 0 && program_state_text(program, term(State(0)))) {
        annotation.term = [&program, term = std::move(term)](State state) {
            const std::optional<std::string> text = program_state_text(program, term(state));
            return text ? *text : print_short(program.terms, term(state));
        };
        return;
    }
    const Term shared = shared_channels(program, count, term);
    annotation.shared_restriction =
        shared == no_term ? "" : std::string(trimmed(print(program.terms, shared)));
    annotation.term = [&terms = program.terms, term = std::move(term), shared](State state) {
        const Process process = term(state);
        return print(terms, shared != no_term && terms.kind(process) == Kind::restriction
                                ? terms.operand(process)
                                : process);
    };
}

}  // namespace ccs

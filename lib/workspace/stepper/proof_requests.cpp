// The requests by which the user writes a proof.

#include "algebra/backwards.hpp"
#include "algebra/shared_restriction.hpp"
#include "base/stack.hpp"
#include "base/text.hpp"
#include "terms/print.hpp"
#include "workspace/stepper/stepper.hpp"

namespace ccs {
namespace {

std::string without_blanks(std::string text) {
    std::erase(text, ' ');
    return text;
}

/// The outermost part that passes the test, from the left; or `no_process`.
Process first_part(const Terms& terms, Process term, const std::function<bool(Process)>& test) {
    check_stack();
    terms.budget().spend();
    const auto [first, last] = operand_range(terms, term);
    Process found = test(term) ? term : no_process;
    for (std::size_t part = first; part < last && found == no_process; ++part) {
        found = first_part(terms, terms.operand(term, part), test);
    }
    return found;
}

}  // namespace

Notebook& Stepper::notebook() {
    if (!notebook_) {
        auto book = std::make_unique<Notebook>(workspace_->fresh_program(), style_);
        book->start_from(
            book->program()->parse_printed(print(terms(), walk_->current()), "<process>"));
        notebook_ = std::move(book);
        is_begun_ = is_proved_ = false;
    }
    return *notebook_;
}

void Stepper::drop_derivation() {
    if (!is_proving()) {
        notebook_.reset();
    }
}

// The user points at a subterm by copying it from the screen, and it may have free variables.
bool Stepper::spells(const std::string& text, Process subterm) const {
    Terms& store = notebook_->program()->terms;
    const std::string wanted = without_blanks(text);
    const auto is_wanted = [&](Process form) {
        const std::string shown = without_blanks(print(store, form));
        return shown == wanted || "(" + shown + ")" == wanted;
    };
    return (store.kind(subterm) == Kind::call && store.text(subterm) == wanted) ||
           is_wanted(subterm) ||
           is_wanted(without_restriction(store, subterm, notebook_->reader().restriction));
}

void Stepper::add_steps(const Derivation& steps) {
    notebook().extend(steps);
    tell({Derivation(steps.begin() + (std::exchange(is_begun_, true) ? 1 : 0), steps.end())});
}

void Stepper::tell(std::vector<Proof::Part> parts) {
    Terms& store = notebook_->program()->terms;
    Term& stated = notebook_->reader().restriction;
    if (const Term shared = shared_restriction(store, notebook_->proof(), stated);
        shared != stated) {
        out_.emplace_back(shared == no_term
                              ? say(Say::restriction_written)
                              : say(Say::restriction_shared, channels_text(store, shared)));
        stated = shared;
    }
    out_.emplace_back(response::Added{&store, std::move(parts), stated});
    last_shown_ = response::Rewriting{notebook_->program(), notebook_->proof()};
    if (is_proving() && notebook_->is_proved()) {
        is_proved_ = true;
        out_.emplace_back(say(Say::proof_done, notebook_->proof().steps()));
    }
}

void Stepper::run(const request::StartProof& start) {
    if (start.equation.empty()) {
        if (!is_proving()) {
            throw InputError(say(Say::no_proof));
        }
        notebook_.reset();
        out_.emplace_back(say(Say::proof_abandoned));
        return;
    }
    auto book = std::make_unique<Notebook>(workspace_->fresh_program(), style_);
    out_.emplace_back(say(Say::proof_starts, book->set_theorem(start.equation)));
    notebook_ = std::move(book);
    is_begun_ = is_proved_ = false;
    add_steps(notebook_->steps());
}

void Stepper::run(const request::Write& write) {
    Notebook& book = notebook();
    const Notebook::Written written = book.write(write.text);
    if (written.correction) {
        out_.emplace_back(response::Refused{&book.program()->terms, *written.correction});
    } else {
        is_begun_ = is_begun_ || !written.parts.empty();
        tell(written.parts);
    }
}

void Stepper::run(const request::From& from) {
    ProofReader& reader = notebook().reader();
    Terms& store = notebook_->program()->terms;
    const Process term = reader.read_term(from.term);
    if (without_restriction(store, term, reader.restriction) != term) {
        out_.emplace_back(say(Say::restriction_applies, channels_text(store, reader.restriction)));
    }
    notebook_->start_from(term);
    is_begun_ = false;
    add_steps(notebook_->steps());
}

void Stepper::run(const request::NameTerm& naming) {
    Notebook& book = notebook();
    const Terms& store = book.program()->terms;
    const Process whole = book.steps().back().term;
    const Process part = first_part(store, whole, [&](Process each) {
        return naming.subterm.empty() ? store.is_static(each) : spells(naming.subterm, each);
    });
    if (part == no_process && !naming.subterm.empty()) {
        throw InputError(say(Say::no_such_subterm, shortened(naming.subterm, 60)));
    }
    tell({book.give_name(naming.name, part == no_process ? whole : part)});
    run(request::Fold{naming.name});
}

void Stepper::run(const request::Fold& fold) {
    Program& program = *notebook().program();
    Definition* const definition =
        program.definitions.find(Form::process_definition, program.terms.intern(fold.name));
    if (definition == nullptr) {
        throw Span().error(
            say(Say::undefined, shortened(fold.name, 40)),
            suggestion(fold.name, program.definitions.names(Form::process_definition)));
    }
    program.request(*definition);
    program.finish();
    const Process term = notebook_->steps().back().term;
    const Process result = folded(program, term, *definition);
    if (result == term) {
        throw InputError(say(Say::nothing_to_fold, fold.name));
    }
    add_steps({{term, Law::given}, {result, Law::definition}});
}

void Stepper::run(const request::Hint& /*hint*/) {
    Notebook& book = notebook();
    const Notebook::Hint hint = book.hint();
    if (!hint.added.empty()) {
        out_.emplace_back(say(Say::hint_names));
        tell(hint.added);
    }
    if (hint.steps.empty()) {
        out_.emplace_back(say(Say::nothing_to_hint));
        return;
    }
    out_.emplace_back(say(Say::hint_steps, hint.continues ? 1 : hint.steps.size() > 1 ? 2 : 0));
    out_.emplace_back(response::Suggested{&book.program()->terms, hint.steps,
                                          book.reader().restriction, hint.continues});
}

}  // namespace ccs

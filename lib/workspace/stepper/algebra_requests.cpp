// The requests that derive, and those that have the tool prove.
#include "algebra/subterms.hpp"
#include "base/text.hpp"
#include "terms/print.hpp"
#include "workspace/proofs/proving.hpp"
#include "workspace/stepper/named_move.hpp"
#include "workspace/stepper/stepper.hpp"

namespace ccs {
namespace {

using How = request::Expand::How;

}  // namespace

void Stepper::show(response::Document document) {
    last_shown_ = document;
    out_.emplace_back(std::move(document));
}

void Stepper::run(const request::Why& why) {
    const Choices choices = choices_of(*program_, walk_->current());
    if (why.move.empty() && choices.list.size() != 1) {
        throw InputError(say(Say::why_what));
    }
    const std::size_t index =
        why.move.empty() ? 0 : named_move(terms(), choices, why.move, "why").index;
    show(proof_tree(*program_, choices.derivations, choices.list[index].move.why));
}

void Stepper::list_laws() {
    constexpr std::size_t longest = 70;
    Notebook& book = notebook();
    response::Laws laws;
    for (const Expander::Option& option :
         book.expander(Expander::Grain::small).options(book.steps().back().term)) {
        laws.offers.push_back(
            {option.result.law, print_short(book.program()->terms, option.subterm, longest)});
    }
    out_.emplace_back(std::move(laws));
}

Equation Stepper::step_within(const request::Expand& expand) {
    const Process term = notebook().steps().back().term;
    Expander& expander = notebook().expander(expand.grain);
    for (const Expander::Option& option : expand.is_backwards
                                              ? expander.backwards(*expand.law, term)
                                          : expand.law ? expander.options(term)
                                                       : expander.steps_within(term)) {
        if (expand.law.value_or(option.result.law) == option.result.law &&
            (expand.subterm.empty() || spells(expand.subterm, option.subterm))) {
            return option.result;
        }
    }
    // The book states this law the other way round.
    if (expand.law == Law::tau_choice && !expand.is_backwards &&
        !expander.backwards(*expand.law, term).empty()) {
        request::Expand turned = expand;
        turned.is_backwards = true;
        return step_within(turned);
    }
    throw InputError(say(expand.is_backwards ? Say::backwards_needs_result : Say::law_does_not_fit,
                         expand.law ? say(Say::in_quotes, name_of(*expand.law)) : say(Say::a_step),
                         expand.subterm.empty()
                             ? say(Say::anywhere_in_term)
                             : say(Say::to_subterm, shortened(expand.subterm, 60))));
}

void Stepper::extend(Derivation& steps, const request::Expand& expand) {
    const Process term = steps.back().term;
    Expander& expander = notebook().expander(expand.grain);
    if (expand.how == How::to_depth) {
        expander.expand(steps, expand.number);
    } else if (expand.how == How::tidy) {
        expander.tidy(steps);
    } else if (expand.how == How::within) {
        steps.push_back(step_within(expand));
    } else if (expand.how == How::use_listed) {
        const std::vector<Expander::Option> options = expander.options(term);
        if (expand.number == 0 || expand.number > options.size()) {
            throw InputError(say(Say::no_such_entry));
        }
        steps.push_back(options[expand.number - 1].result);
    } else if (const std::optional<Equation> next = expander.step(term)) {
        steps.push_back(*next);
    }
}

void Stepper::run(const request::Expand& expand) {
    // More steps than this are only counted.
    constexpr std::size_t most_shown = 6;
    Notebook& book = notebook();
    Derivation steps = {{book.steps().back().term, Law::given}};
    if (expand.how == How::list_laws) {
        list_laws();
    } else if (expand.how == How::show) {
        show(response::Rewriting{book.program(), book.proof()});
    } else if (expand.how == How::back) {
        book.take_back();
        is_proved_ = false;
        is_begun_ = true;
        tell({Derivation{{book.steps().back().term, Law::given}}});
    } else if (extend(steps, expand); steps.size() == 1) {
        add_steps(steps);
        out_.emplace_back(say(Say::nothing_to_rewrite, expand.how == How::tidy));
    } else if (expand.how == How::to_depth && steps.size() > most_shown) {
        add_steps({steps[0]});
        book.extend(steps);
        out_.emplace_back(
            response::Skipped{steps.size() - 1, print(book.program()->terms, steps.back().term)});
        tell({});
    } else {
        add_steps(steps);
    }
}

void Stepper::run(const request::Rewrite& rewrite) {
    const Process whole = notebook().steps().back().term;
    const Subterms subterms(notebook().program()->terms, whole);
    const std::vector<Equation> ways = rewrite.subterm < subterms.size()
                                           ? notebook().rewritings_of(subterms[rewrite.subterm])
                                           : std::vector<Equation>();
    if (rewrite.way >= ways.size()) {
        throw InputError(say(Say::no_such_entry));
    }
    Equation step = ways[rewrite.way];
    step.term = subterms.replaced(rewrite.subterm, step.term);
    add_steps({{whole, Law::given}, step});
}

void Stepper::run(const request::Equations& /*equations*/) {
    show(closed_system(*program_, walk_->current()));
}

void Stepper::run(const request::Prove& prove) {
    Answer answer;
    // The proof's names become definitions, so it gets a program of its own.
    const std::shared_ptr<Program> program = workspace_->fresh_program();
    const std::optional<Proof> proof = prove_query(*program, prove.equation, style_, answer);
    if (!proof) {
        out_.emplace_back(response::Verdict{std::move(answer), true});
        return;
    }
    show(response::Rewriting{program, *proof});
    out_.emplace_back(say(Say::proved, proof->steps()));
}

void Stepper::run(const request::Save& save) {
    if (!last_shown_) {
        throw InputError(say(Say::nothing_to_save));
    }
    check_output(save.path, Say::save_where);
    out_.emplace_back(response::SaveFile{save.path, *last_shown_});
}

}  // namespace ccs

// The requests that derive and prove.
#include "base/text.hpp"
#include "terms/print.hpp"
#include "workspace/files.hpp"
#include "workspace/stepper/named_move.hpp"
#include "workspace/stepper/proof.hpp"
#include "workspace/stepper/stepper.hpp"

namespace ccs {
namespace {

using How = request::Expand::How;

std::string without_blanks(std::string text) {
    std::erase(text, ' ');
    return text;
}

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

void Stepper::list_laws(Process term) {
    constexpr std::size_t longest = 70;
    response::Laws laws;
    for (const Expander::Option& option : expander_->options(term)) {
        laws.offers.push_back({option.result.law, print_short(terms(), option.subterm, longest)});
    }
    out_.emplace_back(std::move(laws));
}

// The user points at a subterm by copying it from the screen, and it may have free variables.
Equation Stepper::step_within(Process term, const request::Expand& expand) {
    const std::string wanted = without_blanks(expand.subterm);
    for (const Expander::Option& option :
         expand.law ? expander_->options(term) : expander_->steps_within(term)) {
        const std::string text =
            wanted.empty() ? "" : without_blanks(print(terms(), option.subterm));
        const bool is_named =
            terms().kind(option.subterm) == Kind::call && terms().text(option.subterm) == wanted;
        if (expand.law.value_or(option.result.law) == option.result.law &&
            (text == wanted || "(" + text + ")" == wanted || is_named)) {
            return option.result;
        }
    }
    throw InputError(say(Say::law_does_not_fit,
                         expand.law ? say(Say::in_quotes, name_of(*expand.law)) : say(Say::a_step),
                         wanted.empty() ? say(Say::anywhere_in_term)
                                        : say(Say::to_subterm, shortened(expand.subterm, 60))));
}

void Stepper::extend(Derivation& steps, const request::Expand& expand) {
    const Process term = steps.back().term;
    if (expand.how == How::to_depth) {
        expander_->expand(steps, expand.number);
    } else if (expand.how == How::tidy) {
        expander_->tidy(steps);
    } else if (expand.how == How::within) {
        steps.push_back(step_within(term, expand));
    } else if (expand.how == How::use_listed) {
        const std::vector<Expander::Option> options = expander_->options(term);
        if (expand.number == 0 || expand.number > options.size()) {
            throw InputError(say(Say::no_such_entry));
        }
        steps.push_back(options[expand.number - 1].result);
    } else if (const std::optional<Equation> next = expander_->step(term)) {
        steps.push_back(*next);
    }
}

void Stepper::run(const request::Expand& expand) {
    Derivation steps =
        derivation_.empty() ? Derivation{{walk_->current(), Law::given}} : derivation_;
    const auto tell = [&](Derivation part) {
        out_.emplace_back(response::Document(response::Rewriting{&terms(), std::move(part)}));
    };
    if (expand.how == How::list_laws) {
        list_laws(steps.back().term);
        return;
    }
    if (expand.how == How::show) {
        tell(steps);
    } else if (expand.how == How::back) {
        steps.resize(std::max<std::size_t>(steps.size() - 1, 1));
        tell({{steps.back().term, Law::given}});
    } else {
        const std::size_t old = steps.size();
        extend(steps, expand);
        if (derivation_.empty()) {
            tell({steps[0]});
        }
        if (expand.how == How::to_depth) {
            out_.emplace_back(
                response::Expanded{steps.size() - old, print(terms(), steps.back().term)});
        } else if (steps.size() > old) {
            tell({steps.begin() + static_cast<std::ptrdiff_t>(old), steps.end()});
        } else {
            out_.emplace_back(say(Say::nothing_to_rewrite, expand.how == How::tidy));
        }
    }
    derivation_ = steps;
    last_shown_ = response::Rewriting{&terms(), std::move(steps)};
}

void Stepper::run(const request::Equations& /*equations*/) {
    show(closed_system(*program_, walk_->current()));
}

void Stepper::run(const request::Prove& prove) {
    Answer answer;
    const Derivation proof = prove_query(*program_, prove.equation, answer);
    if (proof.empty()) {
        out_.emplace_back(response::Verdict{std::move(answer), true});
        return;
    }
    show(response::Rewriting{&terms(), proof});
    out_.emplace_back(say(Say::proved, proof.size() - 1));
}

void Stepper::run(const request::Save& save) {
    if (!last_shown_) {
        throw InputError(say(Say::nothing_to_save));
    }
    if (save.path.empty()) {
        throw InputError(say(Say::save_where));
    }
    keep_apart(budget_.host(), path_, save.path);
    out_.emplace_back(response::SaveFile{save.path, *last_shown_});
}

}  // namespace ccs

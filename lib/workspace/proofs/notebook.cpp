#include "workspace/proofs/notebook.hpp"

#include <algorithm>

#include "algebra/backwards.hpp"
#include "algebra/derivations.hpp"
#include "terms/print.hpp"
#include "workspace/proofs/proving.hpp"

namespace ccs {

Notebook::Notebook(std::shared_ptr<Program> program, const ProofStyle& style)
    : program_(std::move(program)),
      style_(style),
      reader_(*program_),
      big_(*program_, Expander::Purpose::reading, Expander::Grain::big),
      small_(*program_, Expander::Purpose::reading) {}

std::string Notebook::set_theorem(const std::string& text) {
    std::string plain = reader_.read_theorem(text, proof_);
    start_from(proof_.theorem->left);
    return plain;
}

void Notebook::start_from(Process term) {
    if (!proof_.parts.empty() && steps().size() == 1) {
        proof_.parts.pop_back();
    }
    proof_.parts.emplace_back(Derivation{{term, Law::given}});
}

void Notebook::extend(const Derivation& steps) {
    const Process last = steps[0].term;
    // Only the new steps are checked, since they rest on no others.
    Proof check{proof_.processes, {}, {}};
    for (const Naming& naming : proof_.all<Naming>()) {
        check.parts.emplace_back(naming);
    }
    check.parts.emplace_back(steps);
    if (!Kernel(*program_).check(check).accepts()) {
        throw std::logic_error("the kernel refuses a step from " +
                               print_short(program_->terms, last));
    }
    append(std::get<Derivation>(proof_.parts.back()), steps);
}

void Notebook::declare(const Proof::Part& part) {
    proof_.parts.insert(proof_.parts.end() - 1, part);
    if (const auto* const range = std::get_if<Range>(&part)) {
        reader_.declare(*range);
    }
}

Notebook::Written Notebook::write(const std::string& text) {
    Proof longer = proof_;
    const std::size_t old = longer.parts.size();
    // What the text declares stays declared whatever becomes of its steps.
    const auto keep_declarations = [&] {
        proof_.processes = longer.processes;
        for (const Proof::Part& part : std::span(longer.parts).subspan(old)) {
            if (!std::holds_alternative<Derivation>(part)) {
                declare(part);
            }
        }
    };
    try {
        reader_.read("<input>", text, longer);
    } catch (const InputError&) {
        keep_declarations();
        throw;
    }
    keep_declarations();
    const Ruling ruling = Kernel(*program_).check(longer);
    if (!ruling.objections.empty()) {
        return {{}, correction_of(*program_, longer, ruling.objections[0], style_)};
    }
    proof_.theorem = longer.theorem;
    Written written{{longer.parts.begin() + static_cast<std::ptrdiff_t>(old), longer.parts.end()}};
    if (const Derivation& present = std::get<Derivation>(longer.parts[old - 1]);
        present.size() > steps().size()) {
        written.parts.insert(written.parts.begin(),
                             Derivation(present.begin() + std::ssize(steps()), present.end()));
    }
    proof_.parts.back() = longer.parts[old - 1];
    for (const Proof::Part& part : std::span(longer.parts).subspan(old)) {
        if (const auto* const added = std::get_if<Derivation>(&part)) {
            start_from(added->front().term);
            proof_.parts.back() = *added;
        }
    }
    return written;
}

Naming Notebook::give_name(const std::string& name, Process part) {
    Terms& terms = program_->terms;
    const Syntax syntax = program_->document.parse(Goal::process, "<name>", name);
    if (syntax.form != Form::call || syntax.size() > 1) {
        throw syntax.span.error(say(Say::usage_name));
    }
    const Name id = terms.intern(syntax[0].text());
    if (program_->definitions.find(Form::process_definition, id) != nullptr ||
        std::ranges::count(proof_.processes, id) != 0) {
        throw InputError(say(Say::name_taken, syntax[0].text()));
    }
    const std::vector<Name> free(terms.free_variables(part).begin(),
                                 terms.free_variables(part).end());
    std::vector<Term> parameters;
    for (const Name variable : free) {
        if (std::ranges::count(proof_.processes, variable) == 0) {
            parameters.push_back(terms.variable(variable));
        }
    }
    const Naming naming{Process(terms.make({Kind::call, id}, parameters)), part};
    program_->define_process(naming.name, naming.body);
    declare(naming);
    return naming;
}

std::vector<Equation> Notebook::rewritings_of(Process subterm) {
    std::vector<Equation> found;
    const auto add = [&](const Equation& step) {
        if (step.term != subterm && std::ranges::count(found, step.term, &Equation::term) == 0) {
            found.push_back(step);
        }
    };
    for (const auto& options : {small_.options(subterm), big_.steps_within(subterm)}) {
        for (const Expander::Option& option : options) {
            if (option.subterm == subterm) {
                add(option.result);
            }
        }
    }
    for (const Definition& definition : program_->definitions.all()) {
        if (definition.form() == Form::process_definition && definition.body != no_term &&
            !definition.source().is_module()) {
            const Process call = folded(*program_, subterm, definition);
            if (program_->terms.kind(call) == Kind::call) {
                add({call, Law::definition});
            }
        }
    }
    for (const Law law : numbered_laws) {
        if (const std::optional<Process> longer = apply_backwards(*program_, law, subterm)) {
            add({*longer, law});
        }
    }
    return found;
}

void Notebook::take_back() {
    if (steps().size() == 1) {
        const auto is_derivation = [](const Proof::Part& part) {
            return std::holds_alternative<Derivation>(part);
        };
        const auto earlier =
            std::find_if(proof_.parts.rbegin() + 1, proof_.parts.rend(), is_derivation);
        if (earlier != proof_.parts.rend()) {
            proof_.parts.back() = *earlier;
            proof_.parts.erase(earlier.base() - 1);
        }
        return;
    }
    // The solutions of a system stand or fall together.
    const auto is_solution = [](const Proof::Part& part) {
        const auto* const steps = std::get_if<Derivation>(&part);
        return steps != nullptr && steps->size() == 2 && steps->back().law == Law::unique_solution;
    };
    while (is_solution(proof_.parts.back()) && proof_.parts.size() > 1 &&
           is_solution(proof_.parts.end()[-2])) {
        proof_.parts.pop_back();
    }
    std::get<Derivation>(proof_.parts.back()).pop_back();
}

bool Notebook::is_proved() const {
    Proof copy = proof_;
    return copy.theorem && Kernel(*program_).check(copy).accepts();
}

bool Notebook::starts_from(Process term) const {
    Forms forms(*program_);
    return forms.key(steps().front().term) == forms.key(term);
}

std::optional<Notebook::Hint> Notebook::follow(const Derivation& planned) {
    Forms forms(*program_);
    const Term here = forms.key(steps().back().term);
    const auto found = std::ranges::find(
        planned, here, [&](const Equation& each) { return forms.key(each.term); });
    if (found == planned.end() || found + 1 == planned.end()) {
        return std::nullopt;
    }
    return Hint{{}, {{{steps().back().term, Law::given}, found[1]}}, true};
}

Notebook::Hint Notebook::hint() {
    const Process here = steps().back().term;
    if (!proof_.theorem) {
        Derivation next = {{here, Law::given}};
        big_.tidy(next);
        if (const std::optional<Equation> step = next.size() > 1 ? next[1] : big_.step(here)) {
            return {{}, {{next[0], *step}}, true};
        }
        return {};
    }
    Proof copy = proof_;
    Kernel kernel(*program_);
    if (kernel.check(copy).accepts()) {
        return {};
    }
    // From where the user stands, if that is on the way from the left side and not far from the
    // end.
    const Theorem& theorem = *proof_.theorem;
    if (starts_from(theorem.left)) {
        if (!follow(way_)) {
            way_ = short_derivation(*program_, {here, theorem.right, theorem.relation})
                       .value_or(Derivation());
        }
        if (std::optional<Hint> next = follow(way_)) {
            return *next;
        }
    }
    if (!plan_) {
        recall_names();
        Answer result;
        plan_ = decide_and_prove(*program_, theorem, proof_.processes, style_, result);
        if (!plan_) {
            throw InputError(say(Say::no_hint));
        }
    }
    return follow_plan(kernel);
}

// A state is called by a name that has been settled to it.
void Notebook::recall_names() {
    Terms& terms = program_->terms;
    Forms forms(*program_);
    Expansion expansion(*program_);
    for (const Derivation& derivation : proof_.all<Derivation>()) {
        for (const Equation& step : derivation) {
            with_leaves(terms, forms.ground(step.term), [&](Process leaf) {
                return terms.kind(leaf) == Kind::call ? expansion.tidied(leaf) : leaf;
            });
        }
    }
}

Notebook::Hint Notebook::follow_plan(Kernel& kernel) {
    Hint hint;
    for (const Proof::Part& part : plan_->parts) {
        const auto* const range = std::get_if<Range>(&part);
        const auto* const naming = std::get_if<Naming>(&part);
        const auto* const planned = std::get_if<Derivation>(&part);
        if (range != nullptr) {
            kernel.declare(*range);
        }
        if ((range != nullptr || naming != nullptr) && !is_plan_declared_) {
            hint.added.push_back(part);
        }
        if (planned == nullptr) {
            continue;
        }
        const bool is_solution = planned->back().law == Law::unique_solution;
        const Relation relation =
            std::ranges::count(*planned, Relation::weak, &Equation::sign) != 0 ? Relation::weak
            : proof_.theorem->relation == Relation::strong                     ? Relation::strong
                                                           : Relation::congruence;
        if (!hint.steps.empty()) {
            if (is_solution && hint.steps[0].back().law == Law::unique_solution) {
                hint.steps.push_back(*planned);
            }
        } else if (!kernel.has_equation(planned->front().term, planned->back().term, relation)) {
            const std::optional<Hint> next = starts_from(planned->front().term) && !is_solution
                                                 ? follow(*planned)
                                                 : std::nullopt;
            hint.continues = next.has_value();
            hint.steps =
                next ? next->steps
                     : std::vector<Derivation>{Derivation(planned->begin(), planned->begin() + 2)};
        }
    }
    std::ranges::for_each(hint.added, [&](const Proof::Part& part) { declare(part); });
    is_plan_declared_ = true;

    return hint;
}

}  // namespace ccs

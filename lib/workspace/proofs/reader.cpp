#include "workspace/proofs/reader.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>

#include "algebra/shared_restriction.hpp"
#include "analysis/query.hpp"
#include "base/text.hpp"

namespace ccs {
namespace {

/// The words of a reason before its colon, in lower case and without "by" and "the".
std::vector<std::string> words_of_reason(std::string_view text) {
    std::vector<std::string> words(1);
    for (const char letter : text.substr(1, std::min(text.find(':'), text.size() - 1) - 1)) {
        if (std::isspace(static_cast<unsigned char>(letter)) != 0 ||
            std::string_view("(),#").find(letter) != std::string_view::npos) {
            words.emplace_back();
        } else {
            words.back() += static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
        }
    }
    std::erase_if(words, [](const std::string& word) {
        return word.empty() || word == "by" || word == "the";
    });
    return words;
}

/// How the reasons start that name a law without a number.
constexpr auto openings = std::to_array<std::pair<std::string_view, Law>>(
    {{"expansion", Law::expansion},

     {"fold", Law::definition},         {"unfold", Law::definition},
     {"equation", Law::equation},       {"lemma", Law::equation},
     {"def", Law::definition},          {"commutativ", Law::rearrange},
     {"associativ", Law::rearrange},    {"idempoten", Law::idempotence},
     {"ufi", Law::unique_solution},     {"silent loop", Law::silent_loop},
     {"tau loop", Law::silent_loop},    {"unique", Law::unique_solution},
     {"evaluation", Law::evaluation},   {"an input is", Law::input_values},
     {"0 | p = p", Law::unit},          {"| is commutative", Law::reorder},
     {"scopes", Law::scopes},           {"tau.p ~~ p", Law::first_tau},
     {"a. p | tau.q", Law::guarded_tau}});

/// Says what a proof can do about a process that is not defined.
template <typename Work>
auto with_hints(const Work& work) {
    try {
        return work();
    } catch (const InputError& error) {
        Diagnostic first = error.errors()[0];
        const auto* const name = first.message.kind == Say::undefined
                                     ? std::get_if<std::string>(&first.message.arguments[0].value)
                                     : nullptr;
        if (name == nullptr || !first.hint.empty() ||
            std::isupper(static_cast<unsigned char>((*name)[0])) == 0) {
            throw;
        }
        first.hint = say(Say::hint_declare, *name);
        throw InputError(Diagnostics{first});
    }
}

Relation relation_of_sign(std::string_view sign) {
    return sign == "~" ? Relation::strong : sign == "~~" ? Relation::weak : Relation::congruence;
}

/// The law that a reason names, or `given` if it is only a remark. Throws `InputError` if it has a
/// number that no law has.
Law law_named_in(const Span& reason) {
    const std::vector<std::string> words = words_of_reason(reason.text());
    std::vector<Law> numbered;
    for (const std::string& word : words) {
        std::size_t number = 0;
        if (word == "law" || word == "laws" || word == "axiom" || word == "and") {
            continue;
        }
        if (std::from_chars(word.data(), word.data() + word.size(), number).ptr !=
                word.data() + word.size() ||
            (number == 0 && &word == words.data())) {
            break;
        }
        if (number == 0 || number > numbered_laws.size()) {
            throw reason.error(say(Say::no_such_law, numbered_laws.size()));
        }
        numbered.push_back(numbered_laws.at(number - 1));
    }
    // The order of summands goes without saying. Several other laws are left to be a leap.
    const bool rearranges = std::erase_if(numbered, [](Law law) {
                                return law == Law::commute || law == Law::associate;
                            }) != 0;
    if (!numbered.empty() || rearranges) {
        return numbered.empty() ? Law::rearrange : numbered.size() == 1 ? numbered[0] : Law::given;
    }
    const std::string text = joined(words, " ");
    const auto found = std::ranges::find_if(
        openings, [&](const auto& each) { return text.starts_with(each.first); });
    return found == openings.end() ? Law::given : found->second;
}

}  // namespace

void ProofReader::read(const std::string& name, std::string_view text, Proof& proof) {
    const Syntax syntax = program_.document.parse(Goal::proof, name, text);
    outer_.declare_symbols(syntax);
    declare_processes(syntax, proof);
    std::vector<Syntax> definitions;
    std::ranges::copy_if(syntax.children, std::back_inserter(definitions),
                         [](const Syntax& each) { return each.form == Form::process_definition; });
    program_.define_processes(definitions, outer_);
    for (const Syntax& each : syntax.children) {
        if (each.form == Form::theorem) {
            theorem(each, proof);
        } else if (each.form == Form::variable_range) {
            proof.parts.emplace_back(range(each));
        } else if (each.form == Form::restriction) {
            restriction = channels(each);
        } else if (each.form == Form::process_definition) {
            proof.parts.emplace_back(naming(each));
        } else if (each.form == Form::derivation) {
            Derivation steps = {{term(each[0]), Law::given}};
            if (each.size() == 1 &&
                std::ranges::count(syntax.children, Form::derivation, &Syntax::form) > 1) {
                throw each.span.error(say(Say::no_step_follows), say(Say::hint_step));
            }
            std::ranges::transform(each.children.subspan(1), std::back_inserter(steps),
                                   [&](const Syntax& next) { return step(next); });
            proof.parts.emplace_back(std::move(steps));
        } else if (each.form == Form::proof_step) {
            auto* const steps =
                proof.parts.empty() ? nullptr : std::get_if<Derivation>(&proof.parts.back());
            if (steps == nullptr) {
                throw each[0].span.error(say(Say::step_without_term));
            }
            steps->push_back(step(each));
        }
    }
}

std::string ProofReader::read_theorem(const std::string& text, Proof& proof) {
    const Syntax syntax = program_.document.parse(Goal::theorem, "<equation>", text);
    outer_.declare_symbols(syntax);
    declare_processes(syntax, proof);
    theorem(syntax, proof);
    return program_.document.plain_text(syntax);
}

Process ProofReader::read_term(const std::string& text) {
    const Syntax syntax = program_.document.parse(Goal::process, "<input>", text);
    outer_.declare_symbols(syntax);
    return term(syntax);
}

void ProofReader::declare(const Range& range) {
    redeclare(ranges_, range);
    spellings_.push_back(program_.terms.text(range.variable));
}

void ProofReader::declare_processes(const Syntax& syntax, Proof& proof) {
    for (const Syntax& each : syntax.children) {
        if (each.form == Form::theorem) {
            declare_processes(each, proof);
        }
        for (const Syntax& name :
             each.children.first(each.form == Form::process_variables ? each.size() : 0)) {
            const Name variable = program_.terms.intern(name.text());
            plain_.alias(name.text(), Sort::process, program_.terms.variable(variable));
            outer_.alias(name.text(), Sort::process, program_.terms.variable(variable));
            if (std::ranges::count(proof.processes, variable) == 0) {
                proof.processes.push_back(variable);
            }
        }
    }
}

void ProofReader::theorem(const Syntax& syntax, Proof& proof) {
    if (proof.theorem) {
        throw syntax.span.error(say(Say::second_theorem));
    }
    std::vector<Name> own;
    for (const Syntax& each : syntax.children) {
        if (each.form == Form::variable_range) {
            own.push_back(range(each).variable);
        }
    }
    Resolver resolver = with_variables(plain_);
    resolver.declare_symbols(syntax);
    const Syntax& claim = syntax.last();
    const Query query = with_hints([&] {
        return claim.form == Form::query ? resolve_query(resolver, program_, claim)
                                         : Query{.left = plain_term(resolver, claim[0]),
                                                 .right = plain_term(resolver, claim[1]),
                                                 .relation = Relation::congruence};
    });
    if (query.kind != Query::Kind::equivalence ||
        coarseness(query.relation) == proved_relations.size()) {
        throw syntax.last().span.error(say(Say::not_provable), say(Say::hint_check_instead));
    }
    std::vector<Range> ranges = ranges_;
    std::erase_if(ranges, [&](const Range& each) {
        return std::ranges::count(own, each.variable) == 0 &&
               !program_.terms.is_free_in(each.variable, query.left) &&
               !program_.terms.is_free_in(each.variable, query.right);
    });
    proof.theorem = {query.left, query.right, query.relation, ranges};
}

Range ProofReader::range(const Syntax& syntax) {
    if (values_of(outer_, program_, syntax).empty()) {
        throw syntax[1].span.error(say(Say::empty_range));
    }
    const Range declared{program_.terms.intern(syntax[0].text()),
                         program_.evaluator.evaluate(outer_.expression(syntax[1]))};
    declare(declared);
    return declared;
}

Term ProofReader::channels(const Syntax& syntax) {
    const Syntax whole = program_.document.node(Form::postfixed, syntax.span,
                                                std::array{Syntax{Form::nil, syntax.span}, syntax});
    return program_.terms.part(outer_.process(whole), 1);
}

Naming ProofReader::naming(const Syntax& syntax) {
    Terms& terms = program_.terms;
    Definition& definition =
        *program_.definitions.find(Form::process_definition, terms.intern(syntax[0].text()));
    definition.body = with_restriction(terms, Process(definition.body), restriction);
    return naming_of(terms, definition);
}

Equation ProofReader::step(const Syntax& syntax) {
    Equation equation{no_process, Law::given, {}, relation_of_sign(syntax[0].text())};
    for (const Syntax& part : syntax.children) {
        if (part.form == Form::reason) {
            equation.law = equation.law == Law::given ? law_named_in(part.span) : equation.law;
            equation.details.assign(
                equation.law == Law::given ? 1 : 0,
                say(Say::taken_as_remark,
                    shortened(printable(trimmed(part.text().substr(1, part.text().size() - 2))),
                              40)));
        } else if (part.form != Form::sign) {
            equation.term = term(part);
            equation.span = part.span;
        }
    }
    return equation;
}

Resolver ProofReader::with_variables(Resolver resolver) const {
    for (const std::string& variable : spellings_) {
        resolver.alias(variable, Sort::value,
                       program_.terms.variable(program_.terms.intern(variable)));
    }
    return resolver;
}

Process ProofReader::term(const Syntax& syntax) {
    return with_restriction(program_.terms,
                            with_hints([&] { return plain_term(with_variables(outer_), syntax); }),
                            restriction);
}

Process ProofReader::plain_term(Resolver resolver, const Syntax& syntax) {
    const Process process = resolver.process(syntax);
    program_.finish();
    return process;
}

}  // namespace ccs

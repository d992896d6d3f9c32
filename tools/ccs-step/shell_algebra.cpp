// The commands that derive and prove.

#include <fmt/core.h>

#include "base/text.hpp"
#include "common/results.hpp"
#include "render/typeset.hpp"
#include "shell.hpp"
#include "terms/print.hpp"
#include "workspace/proof.hpp"

namespace ccs::tools {
namespace {

std::string without_blanks(std::string text) {
    std::erase(text, ' ');
    return text;
}

/// The law that a request starts with, and the rest of it.
std::pair<std::optional<Law>, std::string> law_in(const std::string& request) {
    const auto [word, rest] = split_word(request);
    if (word == "unfold" || word == "theorem") {
        return {word == "unfold" ? Law::definition : Law::expansion, rest};
    }
    if (word == "on") {
        return {std::nullopt, request};
    }
    const auto [number, subterm] = split_word(rest);
    if (const std::size_t law = as_count(number).value_or(0);
        word == "law" && law >= 1 && law <= 13) {
        return {static_cast<Law>(law), subterm};
    }
    throw Error(word == "law" ? "the laws are numbered 1 to 13"
                              : fmt::format("'expand {}' has no meaning; see 'help expand'",
                                            shortened(word, 40)));
}

}  // namespace

void Shell::why(const std::string& rest) {
    const Choices choices = choices_of(*program_, walk_->current());
    std::vector<Term> actions;
    std::ranges::transform(choices.list, std::back_inserter(actions),
                           [](const Choice& choice) { return choice.move.action; });
    if (rest.empty() && actions.size() != 1) {
        throw Error("say which move: why N");
    }
    std::string text = rest.empty() ? "1" : rest;
    const ProofTree tree = proof_tree(*program_, choices.derivations,
                                      choices.list[choose(actions, text, "why ")].move.why);
    last_shown_ = [tree](bool latex) { return latex ? as_latex(tree) : as_text(tree); };
    terminal_.show(as_text(tree));
}

void Shell::list_laws() {
    constexpr std::size_t longest = 70;
    std::string text;
    const Term term = derivation_.empty() ? walk_->current() : derivation_.back().term;
    for (std::size_t number = 0; const Expander::Option& option : expander_->options(term)) {
        text += fmt::format("  [{}] {}, on {}\n", ++number, name_of(option.result.law),
                            print_short(terms(), option.subterm, longest));
    }
    terminal_.show(text.empty() ? "No law fits." : text + "Apply one with 'expand use N'.");
}

Equation Shell::chosen_step(const std::string& request) {
    const Term term = derivation_.empty() ? walk_->current() : derivation_.back().term;
    if (const auto [word, number] = split_word(request); word == "use") {
        const std::vector<Expander::Option> options = expander_->options(term);
        if (as_count(number).value_or(0) - 1 >= options.size()) {
            throw Error("give the number of an entry of 'expand laws'");
        }
        return options[std::stoul(number) - 1].result;
    }
    auto [law, subterm] = law_in(request);
    subterm = split_word(subterm).first == "on" ? split_word(subterm).second : subterm;
    const std::string wanted = without_blanks(subterm);
    for (const Expander::Option& option :
         law ? expander_->options(term) : expander_->steps_within(term)) {
        const std::string text =
            wanted.empty() ? "" : without_blanks(print(terms(), option.subterm));
        const bool is_named =
            terms().kind(option.subterm) == Kind::call && terms().text(option.subterm) == wanted;
        if (law.value_or(option.result.law) == option.result.law &&
            (text == wanted || "(" + text + ")" == wanted || is_named)) {
            return option.result;
        }
    }
    throw Error(fmt::format(
        "{} cannot be applied {}; 'expand laws' lists what can",
        law ? "'" + name_of(*law) + "'" : "a step",
        subterm.empty() ? "anywhere in this term" : "to a subterm " + shortened(subterm, 60)));
}

void Shell::expand(const std::string& rest) {
    if (rest == "all") {
        equations("");
        return;
    }
    if (rest == "laws") {
        list_laws();
        return;
    }
    Derivation steps =
        derivation_.empty() ? Derivation{{walk_->current(), Law::given}} : derivation_;
    const std::size_t old = steps.size();
    std::string text = derivation_.empty() ? as_text(terms(), steps[0]) : "";
    if (rest == "back" || rest == "show") {
        steps.resize(std::max<std::size_t>(old - (rest == "back" ? 1 : 0), 1));
        text = rest == "back" ? as_text(terms(), Equation{steps.back().term, Law::given})
                              : as_text(terms(), steps);
    } else if (const std::optional<std::size_t> depth = as_count(rest)) {
        expander_->expand(steps, *depth);
        text += fmt::format("  =   {{ {}; 'expand show' lists them }}\n    {}\n",
                            counted(steps.size() - old, "step"), print(terms(), steps.back().term));
    } else {
        if (rest == "tidy") {
            expander_->tidy(steps);
        } else if (!rest.empty()) {
            steps.push_back(chosen_step(rest));
        } else if (const std::optional<Equation> next = expander_->step(steps.back().term)) {
            steps.push_back(*next);
        }
        text += as_text(terms(),
                        Derivation(steps.begin() + static_cast<std::ptrdiff_t>(old), steps.end()));
        text += steps.size() > old ? ""
                : rest.empty()     ? "There is nothing left to expand.\n"
                                   : "There is nothing to tidy.\n";
    }
    derivation_ = steps;
    last_shown_ = [this, steps](bool latex) {
        return latex ? as_latex(terms(), steps) : as_text(terms(), steps);
    };
    terminal_.show(text);
}

void Shell::equations(const std::string& /*rest*/) {
    const ClosedSystem system = closed_system(*program_, walk_->current());
    last_shown_ = [system](bool latex) { return latex ? as_latex(system) : system.as_model(); };
    terminal_.show(system.as_model());
}

void Shell::prove(const std::string& query) {
    Result result;
    const Derivation proof = prove_query(*program_, query, result);
    if (proof.empty()) {
        terminal_.show(result_text(result, true));
        return;
    }
    last_shown_ = [this, proof](bool latex) {
        return latex ? as_latex(terms(), proof) : as_text(terms(), proof);
    };
    terminal_.show(as_text(terms(), proof) +
                   fmt::format("Proved in {}.", counted(proof.size() - 1, "step")));
}

void Shell::save(const std::string& path) {
    if (!last_shown_) {
        throw Error("there is nothing to save yet: use expand, equations, prove or why first");
    }
    if (path.empty()) {
        throw Error("name the file: save FILE, or save FILE.tex");
    }
    keep_apart(path_, path);
    FileOutput file(path);
    file.write(last_shown_(path.ends_with(".tex")));
    file.commit();
    terminal_.show(fmt::format("Saved {}.", path));
}

}  // namespace ccs::tools

#include "analysis/formula_text.hpp"

#include <fmt/core.h>

#include "analysis/formula_compiler.hpp"
#include "base/stack.hpp"
#include "base/text.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

class FormulaWriter {
public:
    explicit FormulaWriter(Program& program)
        : program_(program), terms_(program.terms), compiler_(program, graph_) {}

    /// The text binds as tightly as a modality.
    std::string write(Term term) {
        // Unfolding can make a formula exponentially longer.
        constexpr std::size_t most_parts = 10'000;
        check_stack();
        if (const auto open = std::ranges::find(open_, term); open != open_.end()) {
            return variable(open - open_.begin());
        }
        is_whole = is_whole && ++parts_ < most_parts;
        return is_whole ? anew(term) : "";
    }

    /// Empty if it has no label.
    std::string text_of(const LabelSet& set, Term written) {
        label_terms.push_back(written);
        std::vector<std::string> labels;
        std::ranges::transform(
            set.patterns, std::back_inserter(labels), [](const ActionLabel& label) {
                return label.channel().empty() && label.text() != "tau" ? in_quotes(label.text())
                                                                        : label.text();
            });
        return (set.is_complement ? "-" : "") + joined(labels, ", ");
    }

    std::string leadsto(Formula trigger, Formula response) {
        const std::string first = text_of(compiler_.labels(trigger), trigger);
        const std::string second = text_of(compiler_.labels(response), response);
        is_whole = !first.empty() && !second.empty();
        return first + " leadsto " + second;
    }

    bool is_whole = true;
    std::vector<Term> label_terms;

private:
    static std::string variable(std::size_t depth) {
        return depth == 0 ? "X" : fmt::format("X{}", depth + 1);
    }

    std::string anew(Term term) {
        const std::span<const Term> parts = terms_.parts(term);
        switch (terms_.kind(term)) {
            case Kind::boolean: return term == Terms::true_value ? "tt" : "ff";
            case Kind::conjunct: return write(parts[0]);
            case Kind::negation: return "not " + write(parts[0]);
            case Kind::always: return "always " + write(parts[0]);
            case Kind::possibly: return "possibly " + write(parts[0]);
            case Kind::eventually: return "eventually " + write(parts[0]);
            case Kind::deadlock_free: return "deadlock-free";
            case Kind::divergence_free: return "divergence-free";
            case Kind::fault_free: return "fault-free";
            case Kind::terminated: return "terminated";
            case Kind::until: return junction(parts, " until ", "");
            case Kind::conjunction: return junction(parts, " and ", "tt");
            case Kind::disjunction: return junction(parts, " or ", "ff");
            case Kind::for_all: return junction(program_.evaluator.instances(term), " and ", "tt");
            case Kind::for_some: return junction(program_.evaluator.instances(term), " or ", "ff");
            case Kind::conditional: return write(program_.evaluator.branch(term));
            case Kind::prop: return write(program_.body_of_prop(term));
            case Kind::least:
            case Kind::greatest: return fixpoint(term);
            case Kind::box:
            case Kind::diamond: return modality(term);
            default: is_whole = false; return "";
        }
    }

    std::string junction(std::span<const Term> parts, std::string_view sign, const char* empty) {
        std::vector<std::string> texts;
        std::ranges::transform(parts, std::back_inserter(texts),
                               [&](Term part) { return write(part); });
        return parts.empty() ? empty : "(" + joined(texts, sign) + ")";
    }

    std::string fixpoint(Term term) {
        open_.push_back(term);
        const std::string body =
            write(program_.evaluator.substitute(terms_.part(term, 0), {{terms_.name(term), term}}));
        open_.pop_back();
        return fmt::format("({} {}. {})", terms_.kind(term) == Kind::least ? "min" : "max",
                           variable(open_.size()), body);
    }

    std::string modality(Term term) {
        const bool is_box = terms_.kind(term) == Kind::box;
        const auto in_brackets = [&](const std::string& inside, bool is_weak) {
            return std::string(is_weak ? 2 : 1, is_box ? '[' : '<') + inside +
                   std::string(is_weak ? 2 : 1, is_box ? ']' : '>');
        };
        const Term steps = terms_.part(term, 0);
        const bool is_weak = terms_.op(term) != Op::none;
        const std::string body = write(terms_.part(term, 1));
        if (terms_.kind(steps) == Kind::ticks) {
            const auto count = [&](std::size_t end) {
                return print(terms_, program_.evaluator.evaluate(terms_.part(steps, end)));
            };
            return in_brackets(count(0) == count(1) ? count(0) : count(0) + ", " + count(1),
                               is_weak) +
                   body;
        }
        const auto [set, takes_a_silent_step] = compiler_.steps_of(term);
        const std::string labels = text_of(set, steps);
        const std::string text =
            labels.empty() ? (is_box ? "tt" : "ff") : in_brackets(labels, is_weak) + body;
        return takes_a_silent_step
                   ? fmt::format("({} {} {}{}{})", text, is_box ? "and" : "or",
                                 in_brackets("tau", false), in_brackets("tau", true), body)
                   : text;
    }

    Program& program_;
    Terms& terms_;
    FormulaGraph graph_;
    FormulaCompiler compiler_;
    std::vector<Term> open_;
    std::size_t parts_ = 0;
};

}  // namespace

std::optional<std::string> claim_text(Program& program, const Query& query,
                                      std::vector<Term>& labels) {
    const bool is_formula = query.kind == Query::Kind::formula;
    if (FormulaGraph graph; is_formula) {
        // It reports a recursion that has no meaning.
        FormulaCompiler(program, graph).compile(query.formula);
    }
    FormulaWriter writer(program);
    std::string text =
        is_formula ? writer.write(query.formula) : writer.leadsto(query.trigger, query.response);
    std::ranges::copy(writer.label_terms, std::back_inserter(labels));
    return writer.is_whole ? std::optional(std::move(text)) : std::nullopt;
}

}  // namespace ccs

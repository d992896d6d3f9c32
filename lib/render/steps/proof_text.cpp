#include "render/steps/proof_text.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "algebra/derivations.hpp"
#include "algebra/shared_restriction.hpp"
#include "base/text.hpp"
#include "render/answer_text.hpp"
#include "render/english.hpp"
#include "render/report.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

constexpr std::size_t page_width = 100;

/// With `margin` before each line but the first.
std::string hanging(std::string_view text, std::string_view margin) {
    std::string result;
    for (const char letter : text) {
        result += letter;
        result += letter == '\n' ? margin : "";
    }
    return result;
}

class ProofPrinter {
public:
    ProofPrinter(Terms& terms, Term restriction, bool is_compact)
        : terms_(terms), restriction_(restriction), is_compact_(is_compact) {}

    void operator()(const Remark& remark) {
        const std::string text = in_words(remark.text);
        const bool is_one_line = text.find('\n') == std::string::npos;
        out += fmt::format("{}// {}\n", remark.starts_section ? "\n" : "",
                           hanging(is_one_line ? wrapped(text, page_width - 3, 4) : text, "// "));
    }

    void operator()(const Range& range) {
        out += fmt::format("let {} in {}\n", print(terms_, terms_.variable(range.variable)),
                           print(terms_, range.domain));
    }

    void operator()(const Naming& naming) {
        const std::string start = "let " + print(terms_, naming.name) + " ";
        out += start + "= " +
               hanging(lines_of(naming.body, widest_sum), std::string(start.size(), ' ')) + "\n";
    }

    void operator()(const Derivation& steps) {
        if (!is_compact_) {
            between(steps);
        } else if (steps.size() > 1) {
            beside(steps);
        }
    }

    std::string out;

private:
    /// Where reasons stand beside the terms, a sum this short stays on one line.
    static constexpr std::size_t widest_sum = 50;
    static constexpr std::size_t reason_column = 48;

    std::string lines_of(Process term, std::size_t widest) {
        terms_.budget().claim(2 * out.size());
        return laid_out(terms_, without_restriction(terms_, term, restriction_), widest).text;
    }

    void between(const Derivation& steps) {
        for (const Equation& step : steps) {
            if (step.law != Law::given) {
                const std::string reason =
                    fmt::format("  {:<4}{{ {} }}", sign_of(step.sign, true), reason_of(step, true));
                out += wrapped(reason, page_width, 8) + "\n";
            }
            const bool is_sum = terms_.kind(step.term) == Kind::choice;
            out += (is_sum ? "      " : "    ") + hanging(lines_of(step.term, 0), "    ") + "\n";
        }
    }

    void beside(const Derivation& steps) {
        constexpr std::size_t longest_start = 20;

        const std::string first = lines_of(steps[0].term, page_width - 10);
        const bool shares_line = first.size() <= longest_start;
        const std::string margin(shares_line ? first.size() + 1 : 2, ' ');
        out += shares_line ? first + " " : hanging(first, "  ") + "\n";
        for (const Equation& step : std::span(steps).subspan(1)) {
            out += shares_line && &step == &steps[1] ? "" : margin;
            if (tells_each_summand(terms_, step)) {
                with_comments(step, margin);
                continue;
            }
            out += fmt::format("{} {}", sign_of(step.sign, true),
                               hanging(lines_of(step.term, widest_sum), margin));
            const std::string reason = "{ " + reason_of(step, false) + " }";
            const std::size_t used = out.size() - (out.rfind('\n') + 1);
            const std::size_t room = page_width - std::min(page_width, reason.size());
            const std::size_t column = std::max(used + 3, std::min(reason_column, room));
            out += column + reason.size() <= page_width
                       ? std::string(column - used, ' ') + reason
                       : "\n" + wrapped(margin + "    " + reason, page_width, margin.size() + 6);
            out += '\n';
        }
    }

    void with_comments(const Equation& step, const std::string& margin) {
        out += fmt::format("=   {{ {} }}\n", in_words(name_of(step.law)));
        for (std::size_t at = 0; const Process summand : summands(terms_, step.term)) {
            const std::string line =
                fmt::format("{}{} {}", margin, at == 0 ? ' ' : '+',
                            print(terms_, without_restriction(terms_, summand, restriction_)));
            out += fmt::format("{:<{}}   // {}\n", line, reason_column - 3,
                               in_words(step.details[at++]));
        }
    }

    Terms& terms_;
    Term restriction_;
    bool is_compact_;
};

std::string parts_text(Terms& terms, std::span<const Proof::Part> parts, Term restriction,
                       bool is_compact) {
    ProofPrinter printer(terms, restriction, is_compact);
    for (const Proof::Part& part : parts) {
        std::visit(printer, part);
    }
    return printer.out;
}

}  // namespace

std::string statement_of(Law law) {
    constexpr auto equations = std::to_array<std::string_view>(
        {"P + Q = Q + P", "(P + Q) + R = P + (Q + R)", "P + P = P", "P + 0 = P",
         "P + tau.P = tau.P", "a.tau.P = a.P", "a.(P + tau.Q) = a.(P + tau.Q) + a.Q", "0 \\ L = 0",
         "(P + Q) \\ L = P \\ L + Q \\ L", "(a.P) \\ L = 0 if a is in L, else a.(P \\ L)",
         "0[f] = 0", "(P + Q)[f] = P[f] + Q[f]", "(a.P)[f] = f(a).(P[f])"});
    static_assert(equations.size() == numbered_laws.size());
    const std::string name = in_words(name_of(law));
    if (law == Law::silent_loop) {
        return name + ": X = tau.X + E gives X = tau.E, if no tau law went into it";
    }
    return number_of(law) == 0 ? name
                               : fmt::format("{}: {}", name, equations.at(number_of(law) - 1));
}

std::string reason_of(const Equation& step, bool states_law) {
    constexpr std::size_t most = 6;
    if (step.details.empty() || step.law == Law::definition ||
        step.details[0].kind == Say::taken_as_remark) {
        return states_law ? statement_of(step.law) : in_words(name_of(step.law));
    }
    if (step.law != Law::whole_expansion) {
        return in_words(step.details[0]);
    }
    Equation flat{step.term, step.law};
    for (const Message& detail : step.details) {
        add_details(flat, detail.kind == Say::ways_of_summand
                              ? std::get<std::vector<Message>>(detail.arguments[0].value)
                              : std::vector{detail});
    }
    std::vector<Message> ways = flat.details;
    if (ways.size() > most + 1) {
        ways.resize(most);
        ways.push_back(say(Say::other_ways, flat.details.size() - most));
    }
    return in_words(say(Say::expansion_with, ways.size() > 1, ways));
}

bool tells_each_summand(const Terms& terms, const Equation& step) {
    return step.details.size() > 1 && step.details[0].kind == Say::ways_of_summand &&
           step.details.size() == summands(terms, step.term).size();
}

std::string as_text(Terms& terms, const Proof& proof) {
    const Term restriction = shared_restriction(terms, proof);
    std::string text;
    if (proof.theorem) {
        text = "prove " + statement_of(terms, *proof.theorem, proof.processes) + "\n";
    } else if (!proof.processes.empty()) {
        text = quantifiers_of(terms, proof.processes) + "\n";
    }
    if (restriction != no_term) {
        text += "restrict compositions by " + channels_text(terms, restriction) + "\n";
    }

    return text + parts_text(terms, proof.parts, restriction, proof.all<Derivation>().size() > 1);
}

std::string excerpt_text(Terms& terms, std::span<const Proof::Part> parts, Term restriction) {
    return parts_text(terms, parts, restriction, false);
}

std::string typed_text(Terms& terms, std::span<const Derivation> steps, Term restriction,
                       bool continues) {
    const auto text = [&](Process term) {
        return print(terms, without_restriction(terms, term, restriction));
    };
    std::vector<std::string> all;
    for (const Derivation& each : steps) {
        all.push_back(fmt::format("{}{} {}   {{ {} }}", continues ? "" : text(each[0].term) + " ",
                                  sign_of(each[1].sign, true), text(each[1].term),
                                  reason_of(each[1], true)));
    }
    return "  " + joined(all, "; ") + "\n";
}

std::string line_by_line(const Terms& terms, const Derivation& derivation) {
    std::string text;
    for (const Equation& step : derivation) {
        terms.budget().claim(text.size());
        text += step.law == Law::given ? ""
                                       : fmt::format("  {:<4}{{ {} }}\n", sign_of(step.sign, true),
                                                     reason_of(step, true));
        text += "    " + print(terms, step.term) + "\n";
    }
    return text;
}

std::string as_text(Terms& terms, const Correction& correction, Painter paint) {
    std::string text = report(correction.diagnostic, paint) + "\n";
    if (correction.refutation) {
        text += answer_text(*correction.refutation, true, paint);
    }
    if (std::optional<Proof> between = correction.steps_between) {
        between->theorem.reset();
        between->processes.clear();
        text += as_text(terms, *between);
    }
    return text;
}

std::string as_text(Terms& terms, const Marking& marking, Painter paint) {
    std::string text;
    for (const auto& [line, law, remark] : marking.laws_found) {
        text += fmt::format("line {}: {}{}\n", line, statement_of(law),
                            remark.empty() ? "" : "   (" + in_words(remark) + ")");
    }
    for (const Correction& correction : marking.corrections) {
        text += as_text(terms, correction, paint);
    }
    return text + in_words(marking.summary) + "\n";
}

}  // namespace ccs

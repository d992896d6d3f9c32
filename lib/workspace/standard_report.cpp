#include "workspace/standard_report.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "analysis/programs/outline.hpp"
#include "base/text.hpp"

namespace ccs {

namespace {

/// The name of the source that the queries are read from.
constexpr std::string_view report_source = "<report>";

/// Whether the process, or a procedure that it may call, has this statement.
bool has_keyword(const Syntax& program, const Syntax& process, std::string_view word) {
    bool is_found = false;
    programs::for_each_reached(program, process, [&](const Syntax& node) {
        is_found = is_found || (node.form == Form::keyword && programs::keyword_of(node) == word);
    });
    return is_found;
}

/// The channel of an `action` that would be taken for one of the sections' own, or nothing.
std::string_view borrowed_channel(const Syntax& program) {
    std::string_view found;
    for_each_node(program, [&](const Syntax& node) {
        const std::string_view name = node.form == Form::channel ? node[0].text() : "";
        if (name == "ask" || name == "enter" || name == "exit") {
            found = name;
        }
    });
    return found;
}

class ReportWriter {
public:
    ReportWriter(Document& document, const Syntax& program)
        : document_(document), program_(program), name_(program[0].text()) {
        bool are_places_plain = true;
        bool has_family = false;
        std::size_t place = 0;
        for (const Syntax& process : program.last().children) {
            if (process.form != Form::thread) {
                continue;
            }
            ++place;
            if (has_keyword(program, process, programs::critical_label)) {
                contenders_.push_back(process);
                places_.push_back(std::to_string(place));
                all_rest_ = all_rest_ && has_keyword(program, process, programs::resting_label);
                are_places_plain = are_places_plain && !has_family && process[1].size() == 0;
            } else {
                has_bystanders_ = true;
                all_rest_ = all_rest_ && !has_keyword(program, process, programs::resting_label);
            }
            has_family = has_family || process[1].size() > 0;
        }
        have_own_actions_ =
            all_rest_ &&
            (are_places_plain || (contenders_.size() == 1 && contenders_[0][1].size() > 0));
    }

    std::vector<StandardClaim> claims() && {
        if (!take_parameters()) {
            return {{{name_, {}, Claim::Kind::unsupported, say(Say::report_needs_arguments)}}};
        }
        add("", "", "fault-free");
        add("", "", "deadlock-free");
        if (contenders_.empty()) {
            warn_of_sections();
            return std::move(claims_);
        }
        if (const std::string_view channel = borrowed_channel(program_); !channel.empty()) {
            claims_.push_back({{name_ + ": mutual exclusion and progress",
                                {},
                                Claim::Kind::unsupported,
                                say(Say::report_channel_taken, channel)}});
            return std::move(claims_);
        }
        const std::string idle = "at(@, noncritical) or at(@, end)";
        const std::string all_idle = for_each(idle, "(forall ", ": ", ")", " and ");
        add("mutual exclusion", "", "always [enter] max X. [enter]ff and [-exit]X",
            Say::why_not_exclusive);
        add("someone can still enter", "",
            fmt::format("always possibly (<enter>tt or {})",
                        has_bystanders_
                            ? "{" + for_each("at(@, end)", "(forall ", ": ", ")", " and ") + "}"
                            : "terminated"),
            Say::why_nobody_enters);
        add("no livelock", "",
            all_rest_ ? "ask leadsto enter under weak fairness"
                      : fmt::format("always eventually {{at(critical) or {}}} under weak fairness",
                                    all_idle),
            Say::why_livelock);
        if (have_own_actions_) {
            const auto [ranges, index] = own_index();
            add("no starvation", ranges,
                fmt::format("ask[{0}] leadsto enter[{0}] under weak fairness", index),
                Say::why_starvation);
        } else {
            add("no starvation", "",
                fmt::format("always ({}) under weak fairness",
                            for_each("eventually {at(@, critical) or " + idle + "}", "(forall ",
                                     ": ", ")", " and ")),
                Say::why_starvation);
        }
        const std::string busy =
            for_each("if " + idle + " then 0 else 1", "len([0 for ", " if ", " = 1])", " + ");
        add("progress without contention", "",
            fmt::format("always ({{{} = 1}} => min X. {{at(critical) or {}}} or <-ask>X)", busy,
                        all_idle),
            Say::why_hindered);
        return std::move(claims_);
    }

private:
    void warn_of_sections() {
        Diagnostics& warnings = claims_.back().warnings;
        for_each_node(program_, [&](const Syntax& node) {
            const bool is_sign =
                node.form == Form::keyword
                    ? programs::keyword_of(node) == programs::resting_label
                    : node.form == Form::labelled &&
                          (node[0].text() == programs::critical_label || node[0].text() == "cs");
            if (is_sign && warnings.empty()) {
                warnings.push_back((node.size() > 0 ? node[0] : node)
                                       .span.warning(say(Say::no_critical_statement)));
            }
        });
    }

    /// False unless each has a domain.
    bool take_parameters() {
        std::vector<std::string> arguments;
        for (const Syntax& parameter : program_[1].children) {
            if (parameter.form != Form::typed_pattern) {
                return false;
            }
            quantifiers_ +=
                fmt::format("forall {} in {}: ", arguments.emplace_back(parameter[0].text()),
                            document_.plain_text(parameter[1]));
        }
        name_ += arguments.empty() ? "" : "(" + joined(arguments, ", ") + ")";
        return true;
    }

    /// A name that hides no parameter of the program.
    [[nodiscard]] std::string variable(std::string name) const {
        while (std::ranges::any_of(program_[1].children,
                                   [&](const Syntax& each) { return each[0].text() == name; })) {
            name += '\'';
        }
        return name;
    }

    /// The parameters of a process, and their domain.
    [[nodiscard]] std::pair<std::string, std::string> ranging(const Syntax& process) const {
        std::vector<std::string> names;
        std::vector<std::string> domains;
        for (const Syntax& range : process[1].children) {
            names.push_back(variable(std::string(range[0].text())));
            domains.push_back(document_.plain_text(range[1]));
        }
        return {joined(names, ", "),
                fmt::format(fmt::runtime(names.size() == 1 ? "{} in {}" : "({}) in ({})"),
                            joined(names, ", "), joined(domains, ", "))};
    }

    [[nodiscard]] std::pair<std::string, std::string> own_index() const {
        const auto [index, range] =
            contenders_[0][1].size() > 0
                ? ranging(contenders_[0])
                : std::pair(variable("i"),
                            fmt::format("{} in {{{}}}", variable("i"), joined(places_, ", ")));
        return {"forall " + range + ": ", index};
    }

    /// The text for each process that has a critical section, with its name for `@`. That for a
    /// family of them has its range between `open` and `middle`, and `close` after it.
    [[nodiscard]] std::string for_each(const std::string& text, std::string_view open,
                                       std::string_view middle, std::string_view close,
                                       std::string_view separator) const {
        std::vector<std::string> parts;
        for (const Syntax& process : contenders_) {
            const auto [arguments, range] = ranging(process);
            std::string own;
            for (const char letter : text) {
                own += letter != '@' ? std::string(1, letter)
                                     : std::string(process[0].text()) +
                                           (arguments.empty() ? "" : "(" + arguments + ")");
            }
            parts.push_back(arguments.empty()
                                ? "(" + own + ")"
                                : fmt::format("{}{}{}({}){}", open, range, middle, own, close));
        }
        return joined(parts, separator);
    }

    void add(const std::string& title, const std::string& ranges, const std::string& property,
             Say failure = Say::nothing) {
        const std::string query =
            fmt::format("{}{}{} |= {}", quantifiers_, ranges, name_, property);
        claims_.push_back(
            {{title.empty() ? query : fmt::format("{}{}: {}", quantifiers_, name_, title),
              document_.parse(Goal::query, std::string(report_source), query)},
             {failure}});
    }

    Document& document_;
    const Syntax& program_;
    std::string name_;
    std::string quantifiers_;
    /// The processes that have a critical section, and their places.
    std::vector<Syntax> contenders_;
    std::vector<std::string> places_;
    bool has_bystanders_ = false;
    /// Whether just these have a non-critical section, and whether no two have one `ask` or
    /// `enter`.
    bool all_rest_ = true;
    bool have_own_actions_ = false;
    std::vector<StandardClaim> claims_;
};

}  // namespace

void StandardClaim::retell(Answer& answer) const {
    std::erase_if(answer.warnings,
                  [](const Diagnostic& each) { return each.position.file == report_source; });
    add_new(answer.warnings, warnings);
    if (answer.verdict != Verdict::fails || !answer.run || failure.empty()) {
        return;
    }
    std::erase_if(answer.explanation, [](const Message& line) {
        return line.kind != Say::for_instance && line.kind != Say::maybe_not_shortest;
    });
    answer.explanation.push_back(failure);
    Story& story = *answer.run;
    story.reasons.clear();
    story.turn.reset();
    const bool is_exclusion = failure.kind == Say::why_not_exclusive;
    if (story.mark.text.kind != Say::mark_deadlock) {
        story.mark.text = !story.mark.is_step ? Message()
                          : is_exclusion      ? say(Say::mark_both_inside)
                                              : say(Say::mark_in_vain);
    }
}

std::vector<StandardClaim> standard_claims(Document& document, const Syntax& program) {
    return ReportWriter(document, program).claims();
}

}  // namespace ccs

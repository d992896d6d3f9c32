#include "analysis/model_text.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <set>

#include "base/stack.hpp"
#include "base/text.hpp"
#include "syntax/words.hpp"
#include "terms/plain_names.hpp"
#include "terms/print.hpp"

namespace ccs {

namespace {

class ModelWriter {
public:
    explicit ModelWriter(Program& program) : program_(program), terms_(program.terms) {}

    /// `main` is defined as `Main`, unless it is `no_process`.
    std::string write(std::span<const Term> used, std::span<const Name> sets, Process main) && {
        std::ranges::for_each(sets, [&](Name name) { need(Form::set_definition, name); });
        std::ranges::for_each(used, [&](Term term) { gather(term); });
        for (std::size_t next = 0; next < needed_.size();) {
            const Definition& definition = *needed_[next++];
            gather(definition.body);
            std::ranges::for_each(definition.parameters,
                                  [&](const Parameter& each) { gather(each.domain); });
        }
        std::string text = settings();
        for (const std::string& module : modules_) {
            text += fmt::format("import {};\n", module);
        }
        text += (constants_.empty()
                     ? ""
                     : fmt::format("type {} = {{{}}};\n", program_.unused_stem("Symbols"),
                                   joined({constants_.begin(), constants_.end()}, ", ")));
        if (main != no_process) {
            text += fmt::format("{} = {};\n", program_.unused_stem("Main"), print(terms_, main));
        }
        for (const Definition* const definition : needed_) {
            if (const programs::Part* const part = program_.parts.find(definition->id);
                part != nullptr && part->kind != programs::Part::Kind::store) {
                note_channels(definition->body);
            }
        }
        std::ranges::stable_sort(needed_, {},
                                 [&](const Definition* each) { return place_of(*each); });
        Place last;
        for (const Definition* const definition : needed_) {
            const Place place = place_of(*definition);
            text +=
                text.empty() || (place.rank == last.rank && place.owner == last.owner) ? "" : "\n";
            text += text_of(*definition);
            last = place;
        }
        return !program_.document.has_values() && has_caal_letter(text)
                   ? fmt::format("{}\n{}", caal_heading, text)
                   : text;
    }

private:
    enum class Rank : std::uint8_t { own, process, store, helper };
    /// The steps of a process stand together, in the order of its text.
    struct Place {
        Rank rank = Rank::own;
        std::string owner = {};
        std::uint32_t offset = 0;

        auto operator<=>(const Place&) const = default;
    };

    [[nodiscard]] std::string settings() const {
        const Calculus& calculus = program_.calculus;
        return (calculus.is_timed() ? "timed;\n" : "") +
               (calculus.terminates
                    ? fmt::format("termination {};\n", print(terms_, calculus.termination))
                    : "");
    }

    void need(Form form, Name name) {
        const Definition* const definition = program_.definitions.find(form, name);
        if (definition == nullptr || !met_.insert(definition).second) {
            return;
        }
        const std::string& source = definition->source().name();
        if (definition->source().is_module() && !definition->is_generated &&
            terms_.text(name) == definition->name()) {
            modules_.insert(source.substr(1, source.size() - 2));
        } else {
            needed_.push_back(definition);
        }
    }

    void gather(Term whole) {
        for (std::vector<Term> pending(whole == no_term ? 0 : 1, whole); !pending.empty();) {
            const Term term = pending.back();
            pending.pop_back();
            terms_.budget().spend();
            if (!seen_.insert(term).second) {
                continue;
            }
            std::span<const Term> parts = terms_.parts(term);
            const Kind kind = terms_.kind(term);
            if (kind == Kind::call || kind == Kind::application || kind == Kind::channel_set) {
                need(kind == Kind::call          ? Form::process_definition
                     : kind == Kind::application ? Form::function_definition
                                                 : Form::set_definition,
                     terms_.name(term));
            } else if (kind == Kind::type) {
                need(Form::type_definition, terms_.name(term));
            } else if (kind == Kind::symbol && !terms_.is_string(term) &&
                       terms_.text(term) != "_") {
                constants_.insert(terms_.text(term));
            } else if (kind == Kind::construction) {
                // A constructor is declared by any one of its values.
                constants_.insert(
                    fmt::format("{}({})", terms_.text(parts[0]),
                                joined(std::vector<std::string>(parts.size() - 1, "0"), ", ")));
                parts = parts.subspan(1);
            }
            pending.insert(pending.end(), parts.begin(), parts.end());
        }
    }

    void note_channels(Term process) {
        check_stack();
        if (terms_.kind(process) == Kind::channel) {
            used_.insert(terms_.name(process));
        } else if (!terms_.is_value(process)) {
            std::ranges::for_each(terms_.parts(process), [&](Term part) { note_channels(part); });
        }
    }

    [[nodiscard]] bool is_idle(Term channel) const {
        return terms_.kind(channel) == Kind::channel &&
               program_.inner_channels.contains(terms_.text(channel)) &&
               !used_.contains(terms_.name(channel));
    }

    /// A program or one of its stores without the channels that no process uses, of which whoever
    /// loads the model would be warned.
    Term pruned(Term process) {
        check_stack();
        const Kind kind = terms_.kind(process);
        std::vector<Term> parts(terms_.parts(process).begin(), terms_.parts(process).end());
        if (kind == Kind::prefix) {
            return parts[0] != Terms::silent && is_idle(terms_.part(parts[0], 0)) ? Term(Terms::nil)
                                                                                  : process;
        }
        if (kind == Kind::restriction) {
            std::vector<Term> channels(terms_.parts(parts[1]).begin(),
                                       terms_.parts(parts[1]).end());
            std::erase_if(channels, [&](Term channel) { return is_idle(channel); });
            return channels.empty()
                       ? parts[0]
                       : terms_.with_part(process, 1, terms_.make({Kind::channel_set}, channels));
        }
        if (kind != Kind::choice && kind != Kind::sum && kind != Kind::conditional) {
            return process;
        }
        const std::span<Term> branches =
            std::span(parts).subspan(kind == Kind::choice ? 0
                                     : kind == Kind::sum  ? parts.size() - 1
                                                          : 1);
        std::ranges::transform(branches, branches.begin(), [&](Term part) { return pruned(part); });
        if (std::ranges::all_of(branches, [](Term part) { return part == Terms::nil; })) {
            return Terms::nil;
        }
        if (kind != Kind::choice) {
            return terms_.make(terms_.head(process), parts);
        }
        std::erase(parts, Terms::nil);
        return terms_.join(Kind::choice, parts);
    }

    [[nodiscard]] Place place_of(const Definition& definition) const {
        const programs::Part* const part = program_.parts.find(definition.id);
        if (part != nullptr && part->statement.source != nullptr) {
            return {Rank::process, part->name, part->statement.offset};
        }
        return {part != nullptr ? Rank::store : definition.is_generated ? Rank::helper : Rank::own};
    }

    std::string text_of(const Definition& definition) {
        constexpr std::size_t widest = 80;
        const Form form = definition.form();
        const std::string& name = terms_.text(definition.id);
        if (form == Form::type_definition) {
            return fmt::format("type {} = {};\n", name,
                               print(terms_, terms_.part(definition.body, 0)));
        }
        if (form == Form::set_definition) {
            const std::string set =
                print(terms_, terms_.make({Kind::channel_set}, terms_.parts(definition.body)));
            return fmt::format("set {} = {};\n", name, set.substr(set.find('{')));
        }
        PlainNames plain(terms_);
        std::vector<std::string> formals;
        formals.reserve(definition.parameters.size());
        for (const Parameter& each : definition.parameters) {
            const bool has_capital = each.sort == Sort::process || each.sort == Sort::channel_set;
            formals.push_back((each.sort == Sort::channel   ? "chan "
                               : each.sort == Sort::process ? "agent "
                               : has_capital                ? "set "
                                                            : "") +
                              terms_.text(plain.of(each.name, has_capital)));
        }
        for (std::size_t at = 0; const Parameter& each : definition.parameters) {
            formals[at++] += each.domain == no_term
                                 ? ""
                                 : ": " + print(terms_, plain.in(terms_.part(each.domain, 0)));
        }
        // A variable that nobody uses any more is at a proper end.
        const programs::Part* const part = program_.parts.find(definition.id);
        const bool is_store = part != nullptr && part->kind == programs::Part::Kind::store;
        const bool is_end = definition.is_end() || is_store;
        const std::string head =
            fmt::format("{}{}{} =",
                        form == Form::function_definition ? "fun "
                        : is_end                          ? "end "
                                                          : "",
                        name, formals.empty() ? "" : "(" + joined(formals, ", ") + ")");
        const bool may_idle = is_store || programs::is_program(definition.statement);
        std::string body =
            laid_out(terms_, plain.in(may_idle ? pruned(definition.body) : definition.body), widest)
                .text;
        const bool is_long =
            head.size() + body.size() > widest + 16 || body.find('\n') != std::string::npos;
        for (std::size_t at = 0; (at = body.find('\n', at)) != std::string::npos;) {
            body.insert(++at, "    ");
        }
        const bool has_statement = part != nullptr && part->statement.source != nullptr;
        const std::string comment =
            has_statement
                ? fmt::format("// {}: {}\n", part->statement.position().line,
                              shortened(program_.document.plain_text(part->statement), widest))
                : "";
        const bool is_repeat = std::exchange(comment_, comment) == comment;
        return fmt::format("{}{}{}{};\n", is_repeat ? "" : comment, head, is_long ? "\n    " : " ",
                           body);
    }

    Program& program_;
    Terms& terms_;
    std::unordered_set<Term> seen_;
    std::unordered_set<const Definition*> met_;
    std::vector<const Definition*> needed_;
    std::set<std::string> modules_;
    std::set<std::string> constants_;
    /// The channels that the processes of programs use.
    std::set<Name> used_;
    std::string comment_;
};

}  // namespace

std::string model_text(Program& program, Process process) {
    return ModelWriter(program).write(
        std::array{Term(process)}, {},
        program.terms.kind(process) == Kind::call ? no_process : process);
}

std::string model_text(Program& program, std::span<const Term> used, std::span<const Name> sets) {
    return ModelWriter(program).write(used, sets, no_process);
}

}  // namespace ccs

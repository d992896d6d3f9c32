#include "workspace/conversion.hpp"

#include <fmt/core.h>

#include "analysis/formula_text.hpp"
#include "analysis/model_text.hpp"
#include "base/text.hpp"
#include "equiv/relations.hpp"
#include "terms/print.hpp"

namespace ccs {
namespace {

class Converter {
public:
    Converter(Workspace& workspace, Diagnostics& warnings)
        : workspace_(workspace), warnings_(warnings), program_(workspace.fresh_program(false)) {}

    std::string run() && {
        const Script& script = workspace_.script();
        for (const Syntax& statement : script.sections.back().statements) {
            if (statement.form == Form::process_definition ||
                statement.form == Form::minimal_definition ||
                statement.form == Form::set_definition) {
                attempt(statement[0].text(), [&] { return take_definition(statement); });
            }
        }
        const Calculus calculus = program_->calculus;
        for (const AgendaItem& item : workspace_.agenda()) {
            if (item.claim != nullptr && item.claim->kind != Claim::Kind::minimise) {
                attempt(item.text, [&] {
                    return item.claim->kind == Claim::Kind::query && workspace_.is_current(item) &&
                           take_claim(item);
                });
            }
        }
        // A claim that has a delay is timed by itself.
        program_->calculus.has_delays = calculus.has_delays;
        program_->calculus.asks_for_time = calculus.asks_for_time;
        return model_text(*program_, used_, sets_) + (rest_.empty() ? "" : "\n" + rest_);
    }

private:
    void attempt(std::string_view what, const std::function<bool()>& take) {
        try {
            if (take()) {
                return;
            }
        } catch (const Interrupted&) {
            throw;
        } catch (const Exhausted&) {
            throw;
        } catch (const InputError& error) {
            Diagnostics causes = error.errors();
            std::ranges::for_each(causes,
                                  [](Diagnostic& each) { each.severity = Severity::warning; });
            add_new(warnings_, causes);
        } catch (const Failure&) {  // NOLINT(bugprone-empty-catch): it is named below
        }
        rest_ += fmt::format("// left out: {}\n", printable(shortened(what, 200)));
    }

    bool take_definition(const Syntax& statement) {
        const Form form =
            statement.form == Form::set_definition ? statement.form : Form::process_definition;
        Definition& definition =
            *program_->look_up(form, statement[0].text(), *statement.span.source);
        if (definition.statement[1].form == Form::unsupported) {
            return false;
        }
        if (!statement.span.source->is_module()) {
            program_->request(definition);
            program_->finish();
            form == Form::set_definition ? sets_.push_back(definition.id)
                                         : used_.push_back(program_->terms.call(definition.id));
        }
        return true;
    }

    /// The props of a claim are those of its own section, which may differ from the last.
    bool take_claim(const AgendaItem& item) {
        const Section& section = workspace_.script().sections[item.section];
        const bool is_last = &section == &workspace_.script().sections.back();
        const std::unique_ptr<Program> own = is_last ? nullptr : workspace_.program_of(section);
        Program& program = is_last ? *program_ : *own;
        const bool is_negated = item.claim->subject.form == Form::negation &&
                                item.claim->subject[0].form == Form::query;
        const std::optional<std::vector<Query>> queries =
            resolve_instances(program, is_negated ? item.claim->subject[0] : item.claim->subject);
        std::string lines;
        for (const Query& query : queries.value_or(std::vector<Query>())) {
            std::vector<Term> used = {query.left};
            const std::optional<std::string> text = text_of(program, query, used);
            if (!text) {
                return false;
            }
            lines += fmt::format("assert {}{};\n", is_negated ? "not " : "", *text);
            used_.insert(used_.end(), is_last ? used.begin() : used.end(), used.end());
        }
        rest_ += lines;
        return queries.has_value();
    }

    static std::optional<std::string> text_of(Program& program, const Query& query,
                                              std::vector<Term>& used) {
        const std::string left = print(program.terms, query.left);
        if (query.right != no_process) {
            used.push_back(query.right);
            const RelationInfo& info = info_of(query.relation);
            const std::string sign =
                !info.sign.empty()
                    ? std::string(info.sign)
                    : fmt::format("{}[{}]", query.kind == Query::Kind::preorder ? "<=" : "~",
                                  info.name);
            return fmt::format("{} {} {}", left, sign, print(program.terms, query.right));
        }
        const std::optional<std::string> formula = claim_text(program, query, used);
        const char* const fairness = query.fairness == Fairness::none   ? ""
                                     : query.fairness == Fairness::weak ? " under weak fairness"
                                                                        : " under strong fairness";
        return formula ? std::optional(fmt::format("{} |= {}{}", left, *formula, fairness))
                       : std::nullopt;
    }

    Workspace& workspace_;
    Diagnostics& warnings_;
    std::unique_ptr<Program> program_;
    /// The processes and the labels whose definitions and symbols are needed.
    std::vector<Term> used_;
    std::vector<Name> sets_;
    /// The asserts and the comments.
    std::string rest_;
};

}  // namespace

Conversion converted(Workspace& workspace) {
    Conversion result;
    result.text = Converter(workspace, result.warnings).run();
    return result;
}

}  // namespace ccs

#include "syntax/workbench_differences.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/system.hpp"

namespace ccs {
namespace {

/// Unfolds a formula as both tools would, and compares them on the way.
class Comparer {
public:
    explicit Comparer(std::span<const Syntax> statements) {
        for (const Syntax& statement : statements) {
            if (statement.form == Form::prop_definition && statement.size() == 3) {
                props_[statement[0].text()] = &statement;
            }
        }
    }

    std::vector<std::string> run(const Syntax& formula) && {
        visit(formula, nullptr);
        return std::move(warnings_);
    }

private:
    /// A prop may be defined by itself, which is reported when it is compiled.
    static constexpr std::size_t deepest = 100;

    /// A name in scope, and those outside it.
    struct Scope {
        const Syntax& binder;
        const Scope* outer;
        /// For a parameter, its argument and the scope of that.
        const Syntax* argument = nullptr;
        const Scope* callers = nullptr;

        [[nodiscard]] std::string_view name() const { return binder.text(); }
    };

    static const Scope* look_up(const Scope* scope, std::string_view name) {
        while (scope != nullptr && scope->name() != name) {
            scope = scope->outer;
        }
        return scope;
    }

    void warn(const Syntax& at, const std::string& message, std::string_view hint) {
        std::string warning = at.place.report("warning", message, hint);
        if (std::ranges::find(warnings_, warning) == warnings_.end()) {
            warnings_.push_back(std::move(warning));
        }
    }

    void check_grouping(const Syntax& disjunction) {
        for (const Syntax& part : disjunction.children.first(disjunction.size() - 1)) {
            if (part.form == Form::conjunction && part.text().find('&') != std::string_view::npos) {
                warn(disjunction,
                     "'A & B | C' is read as '(A & B) | C', but version 7.0 of the Workbench reads "
                     "it as 'A & (B | C)'",
                     "add parentheses");
            }
        }
    }

    /// For a modality, or a set of actions as an argument.
    void check_parameters(const Syntax& labels, const Scope* scope, bool is_whole = true) {
        if (labels.form != Form::action && labels.form != Form::co_action) {
            check_stack();
            for (const Syntax& part : labels.children) {
                check_parameters(
                    part, scope,
                    is_whole && labels.size() == 1 && labels.form != Form::other_modality);
            }
        } else if (look_up(scope, labels[0].text()) != nullptr &&
                   (!is_whole || labels.form == Form::co_action)) {
            warn(labels,
                 fmt::format(
                     "the parameter '{}' is replaced here, but the Workbench replaces it only "
                     "where it is a whole modality",
                     labels[0].text()),
                 "so the Workbench may give another answer");
        }
    }

    void visit_call(const Syntax& call, const Scope* scope) {
        const std::string_view name = call[0].text();
        const Scope* const meant = look_up(scope, name);
        if (meant != nullptr && meant->argument != nullptr) {
            visit(*meant->argument, meant->callers);
            return;
        }
        const auto innermost =
            std::ranges::find(fixpoints_.rbegin(), fixpoints_.rend(), name, &Scope::name);
        if (innermost != fixpoints_.rend() && *innermost != meant) {
            const Place& place = (*innermost)->binder.place;
            warn(call[0],
                 fmt::format(
                     "the Workbench would let the fixpoint at {} capture this '{}', and we do not",
                     place.source->position(place.offset), name),
                 "give one of them another name, and both tools will agree");
        }
        const auto prop = props_.find(name);
        if (meant != nullptr || prop == props_.end() ||
            (*prop->second)[1].size() != call.size() - 1 || depth_ > deepest) {
            return;
        }
        std::vector<Scope> parameters;
        parameters.reserve(call.size());
        for (const Syntax& parameter : (*prop->second)[1].children) {
            const Syntax& argument = call[parameters.size() + 1];
            if (parameter.form == Form::modality_parameter) {
                check_parameters(argument, scope);
            }
            parameters.push_back(
                {parameter, parameters.empty() ? nullptr : &parameters.back(), &argument, scope});
        }
        ++depth_;
        visit(prop->second->last(), parameters.empty() ? nullptr : &parameters.back());
        --depth_;
    }

    void visit(const Syntax& formula, const Scope* scope) {
        // Props that each use the next twice unfold to an exponential size.
        if (steps_left_ == 0) {
            return;
        }
        --steps_left_;
        check_stack();
        if (formula.form == Form::call) {
            visit_call(formula, scope);
        } else if (formula.form == Form::modality || formula.form == Form::other_modality) {
            check_parameters(formula, scope);
        } else if (formula.form == Form::least || formula.form == Form::greatest) {
            const Scope inner{formula[0], scope};
            fixpoints_.push_back(&inner);
            visit(formula[1], &inner);
            fixpoints_.pop_back();
        } else {
            if (formula.form == Form::disjunction) {
                check_grouping(formula);
            }
            std::ranges::for_each(formula.children,
                                  [&](const Syntax& part) { visit(part, scope); });
        }
    }

    std::map<std::string_view, const Syntax*> props_;
    /// Those around the place in the unfolded formula, whichever prop they stand in.
    std::vector<const Scope*> fixpoints_;
    std::vector<std::string> warnings_;
    std::size_t depth_ = 0;
    std::size_t steps_left_ = 100'000;
};

}  // namespace

std::vector<std::string> workbench_differences(std::span<const Syntax> statements,
                                               const Syntax& query) {
    const bool has_formula = query.form == Form::query && query.size() == 2;
    return has_formula ? Comparer(statements).run(query[1]) : std::vector<std::string>();
}

}  // namespace ccs

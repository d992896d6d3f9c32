#include "dialects/workbench_differences.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/stack.hpp"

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

    Diagnostics run(const Syntax& formula) && {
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

    void warn(const Syntax& at, const Message& message, const Message& hint) {
        add_new(warnings_, {at.span.warning(message, hint)});
    }

    void check_grouping(const Syntax& disjunction) {
        for (const Syntax& part : disjunction.children.first(disjunction.size() - 1)) {
            if (part.form == Form::conjunction && part.text().find('&') != std::string_view::npos) {
                warn(disjunction, say(Say::workbench_precedence), say(Say::hint_parentheses));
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
            warn(labels, say(Say::workbench_parameter, labels[0].text()),
                 say(Say::hint_workbench_differs));
        }
    }

    void visit_call(const Syntax& call, const Scope* scope) {
        const std::string_view name = call[0].text();
        const Scope* const meant = look_up(scope, name);
        if ((name == "T" || name == "F") && (meant != nullptr || props_.contains(name))) {
            warn(call[0], say(Say::workbench_constant, name, name == "T"),
                 say(Say::hint_rename_to_agree));
        }
        if (const Scope* hidden = meant == nullptr ? nullptr : look_up(meant->outer, name);
            hidden != nullptr && hidden->argument != nullptr) {
            warn(call[0], say(Say::workbench_variable, name), say(Say::hint_rename_one));
        }
        if (meant != nullptr && meant->argument != nullptr) {
            visit(*meant->argument, meant->callers);
            return;
        }
        const auto innermost =
            std::ranges::find(fixpoints_.rbegin(), fixpoints_.rend(), name, &Scope::name);
        if (innermost != fixpoints_.rend() && *innermost != meant) {
            const Span& span = (*innermost)->binder.span;
            warn(call[0], say(Say::workbench_capture, span.position(), name),
                 say(Say::hint_rename_one));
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
    Diagnostics warnings_;
    std::size_t depth_ = 0;
    std::size_t steps_left_ = 100'000;
};

/// Follows `tau` from the arguments of agents to their restrictions.
class TauSearch {
public:
    explicit TauSearch(std::span<const Syntax> statements) {
        for (const Syntax& statement : statements) {
            definitions_[{statement.form, statement[0].text()}] = &statement;
        }
    }

    void run(const Syntax& query, Diagnostics& warnings) && {
        for (follow(query, ""); !pending_.empty();) {
            const auto [node, silent] = pending_.back();
            pending_.pop_back();
            if (node->form == Form::call) {
                follow_call(*node, silent);
            } else if (node->form == Form::restriction && mentions((*node)[0], silent)) {
                warnings.push_back(node->span.warning(say(Say::workbench_blocks_tau, silent),
                                                      say(Say::hint_tau_unrestricted)));
            }
            for (const Syntax& part : node->children) {
                follow(part, silent);
            }
        }
    }

private:
    /// `silent` is a parameter that stands for `tau`, or nothing.
    void follow(const Syntax& node, std::string_view silent) {
        if (seen_.emplace(&node, silent).second) {
            pending_.emplace_back(&node, silent);
        }
    }

    void follow_call(const Syntax& call, std::string_view silent) {
        const auto found = definitions_.find({Form::process_definition, call[0].text()});
        if (found == definitions_.end() || found->second->size() != 3 ||
            (*found->second)[1].size() != call.size() - 1) {
            return;
        }
        const Syntax& agent = *found->second;
        follow(agent[2], "");
        for (std::size_t at = 1; at < call.size(); ++at) {
            if (call[at].text() == "tau" || mentions(call[at], silent)) {
                follow(agent[2], agent[1][at - 1].text());
            }
        }
    }

    /// For an action, a set, or the name of a set.
    [[nodiscard]] bool mentions(const Syntax& node, std::string_view name) const {
        if (node.form == Form::upper_name) {
            const auto set = definitions_.find({Form::set_definition, node.text()});
            return set != definitions_.end() && mentions(set->second->last(), name);
        }
        if (node.form == Form::channel_set) {
            return std::ranges::any_of(node.children,
                                       [&](const Syntax& part) { return mentions(part, name); });
        }
        return (node.form == Form::action || node.form == Form::co_action) &&
               node[0].text() == name;
    }

    std::map<std::pair<Form, std::string_view>, const Syntax*> definitions_;
    std::set<std::pair<const Syntax*, std::string_view>> seen_;
    std::vector<std::pair<const Syntax*, std::string_view>> pending_;
};

}  // namespace

Diagnostics workbench_differences(std::span<const Syntax> statements, const Syntax& query) {
    const bool has_formula = query.form == Form::query && query.size() == 2;
    Diagnostics warnings = has_formula ? Comparer(statements).run(query[1]) : Diagnostics();
    TauSearch(statements).run(query, warnings);
    return warnings;
}

}  // namespace ccs

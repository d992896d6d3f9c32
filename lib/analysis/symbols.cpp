#include "analysis/symbols.hpp"

#include <unordered_map>
#include <utility>

#include "base/stack.hpp"

namespace ccs {
namespace {

class SymbolSearch {
public:
    explicit SymbolSearch(const programs::Outline& outline) : outline_(outline) {}

    std::vector<Syntax> run(const Syntax& text) && {
        visit(text);
        return std::move(found_);
    }

private:
    /// Binds the variables of a pattern or a list of parameters.
    void bind(const Syntax& binder) {
        if (binder.form == Form::lower_name) {
            ++depths_[bound_.emplace_back(binder.text())];
        } else if (binder.form == Form::typed_pattern || binder.form == Form::matching) {
            bind(binder[0]);
        } else if (binder.form == Form::application) {
            check_stack();
            std::ranges::for_each(binder.children.subspan(1),
                                  [&](const Syntax& part) { bind(part); });
        } else if (binder.form == Form::tuple || binder.form == Form::list ||
                   binder.form == Form::parameters) {
            check_stack();
            std::ranges::for_each(binder.children, [&](const Syntax& part) { bind(part); });
        }
    }

    void bind_variables_of(const Syntax& program) {
        for_each_node(program, [&](const Syntax& node) {
            constexpr std::array binders = {Form::declarator,     Form::formal,
                                            Form::reference,      Form::for_loop,
                                            Form::variable_range, Form::typed_pattern};
            if (std::ranges::count(binders, node.form) != 0) {
                bind(node[0]);
            }
        });
    }

    void visit(const Syntax& node) {
        check_stack();
        const Form form = node.form;
        const std::size_t outer = bound_.size();
        if (form == Form::program) {
            bind_variables_of(node);
        }
        // As the argument of a prop, `{a}` is a set unless it is about a program.
        if (form == Form::state && node[0].form == Form::lower_name &&
            depths_[node[0].text()] == 0 && !outline_.has(node[0].text()) && in_argument_) {
            found_.push_back(node[0]);
        }
        const bool was_in_state = std::exchange(in_state_, in_state_ || form == Form::state);
        const bool was_in_argument =
            std::exchange(in_argument_, in_argument_ || form == Form::group);
        if (form == Form::list && node.size() == 2 && node[1].form == Form::generator) {
            visit_children(node[1]);
            visit(node[0]);
        } else {
            visit_children(node);
        }
        in_state_ = was_in_state;
        in_argument_ = was_in_argument;
        for (; bound_.size() > outer; bound_.pop_back()) {
            --depths_[bound_.back()];
        }
    }

    /// What a child binds stays bound for the children after it.
    void visit_children(const Syntax& node) {
        const Form form = node.form;
        const bool ranges = form == Form::indexed_sum || form == Form::indexed_par ||
                            form == Form::for_all || form == Form::for_some ||
                            form == Form::generator || form == Form::with_value;
        for (const Syntax& child : node.children) {
            if (form == Form::set && child.form == Form::lower_name && depths_[child.text()] == 0 &&
                !(in_state_ && outline_.variables.contains(child.text()))) {
                found_.push_back(child);
            }
            visit(child);
            if (ranges && &child == &node[1]) {
                bind(node[0]);
            } else if (child.form == Form::variable_range) {
                bind(child[0]);
            } else if (child.form == Form::parameters ||
                       ((form == Form::arm || form == Form::received) && &child == &node[0])) {
                bind(child);
            } else if (form == Form::prefixed && child.size() == 2 &&
                       child[1].form == Form::received) {
                bind(child[1][0]);
            }
        }
    }

    const programs::Outline& outline_;
    bool in_state_ = false;
    bool in_argument_ = false;
    std::vector<Syntax> found_;
    std::vector<std::string_view> bound_;
    std::unordered_map<std::string_view, std::size_t> depths_;
};

}  // namespace

std::vector<Syntax> applications_listed_in(const Syntax& type) {
    std::vector<Syntax> found;
    for (std::vector<Syntax> pending = {type}; !pending.empty();) {
        const Syntax node = pending.back();
        pending.pop_back();
        for (const Syntax& child : node.children) {
            if (node.form == Form::set && child.form == Form::application) {
                found.push_back(child);
            }
            pending.push_back(child);
        }
    }
    return found;
}

std::vector<Syntax> symbols_declared_in(const Syntax& text, const programs::Outline& outline) {
    return text.text().find('{') == std::string_view::npos ? std::vector<Syntax>()
                                                           : SymbolSearch(outline).run(text);
}

void Symbols::declare(const Syntax& name, const Syntax& statement) {
    of_model_[std::string(name.text())].push_back({name.span, statement});
    terms_.declare(terms_.intern(name.text()), Use::constant);
    terms_.declare(terms_.intern(name.text()), Use::model_symbol);
}

void Symbols::allow(const Syntax& name) {
    allowed_.emplace(name.text(), name.span);
    terms_.declare(terms_.intern(name.text()), Use::constant);
}

std::span<const Symbols::Declaration> Symbols::declarations(std::string_view name) const {
    const auto found = of_model_.find(name);
    return found == of_model_.end() ? std::span<const Declaration>() : found->second;
}

std::span<const Syntax> Symbols::constructions(std::string_view name) const {
    const auto found = constructors_.find(name);
    return found == constructors_.end() ? std::span<const Syntax>() : found->second;
}

const Span* Symbols::allowance(std::string_view name) const {
    const auto found = allowed_.find(name);
    return found == allowed_.end() ? nullptr : &found->second;
}

std::vector<std::string> Symbols::names() const {
    std::vector<std::string> all;
    all.reserve(of_model_.size());
    for (const auto& [name, spans] : of_model_) {
        all.push_back(name);
    }
    return all;
}

}  // namespace ccs

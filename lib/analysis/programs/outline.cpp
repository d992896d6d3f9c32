#include "analysis/programs/outline.hpp"

#include <fmt/core.h>
#include <algorithm>

namespace ccs::programs {

std::string_view callee_of(const Syntax& invocation) {
    return invocation[0].form == Form::selection ? invocation[0][1].text() : invocation[0].text();
}

void for_each_reached(const Syntax& program, const Syntax& caller,
                      const std::function<void(const Syntax&)>& visit) {
    std::multimap<std::string_view, const Syntax*> unmet;
    for_each_node(program, [&](const Syntax& node) {
        if (node.form == Form::procedure) {
            unmet.emplace(node[0].text(), &node);
        }
    });
    for (std::vector<const Syntax*> pending = {&caller}; !pending.empty();) {
        const Syntax& body = *pending.back();
        pending.pop_back();
        for_each_node(body, [&](const Syntax& node) {
            visit(node);
            while (node.form == Form::invocation && unmet.contains(callee_of(node))) {
                pending.push_back(unmet.extract(callee_of(node)).mapped());
            }
        });
    }
}

bool has_word(const Syntax& declaration, std::string_view word) {
    return std::ranges::any_of(declaration.children, [&](const Syntax& part) {
        return part.form == Form::sign && part.text() == word;
    });
}

std::vector<Declared> declared_in(const Syntax& declaration) {
    std::vector<Declared> all;
    for (const Syntax& group : declaration.children) {
        const auto inside = [&](Form form) {
            const auto found = std::ranges::find(group.children, form, &Syntax::form);
            return found == group.children.end() ? nullptr : &(*found)[0];
        };
        for (const Syntax& each : group.children) {
            if (each.form == Form::declarator) {
                all.push_back({each[0], each.size() > 1 ? &each[1] : nullptr, inside(Form::typing),
                               inside(Form::initial)});
            }
        }
    }
    return all;
}

std::span<const Syntax> leading_declarations(const Syntax& block) {
    return {block.children.begin(), std::ranges::find_if(block.children, [](const Syntax& each) {
                return each.form != Form::declaration;
            })};
}

void Outline::add(const Syntax& program) {
    const auto declare = [&](const std::string& owner, std::span<const Syntax> members) {
        for (const Syntax& member : members) {
            if (member.form == Form::declaration && !has_word(member, "condition")) {
                for (const Declared& each : declared_in(member)) {
                    variables[owner + std::string(each.name.text())] |= each.indices != nullptr;
                }
            }
        }
    };
    declare("", program.children);
    for (const std::string_view label : own_labels) {
        labels.emplace(label);
    }
    for_each_node(program, [&](const Syntax& node) {
        if (node.form == Form::labelled) {
            labels.emplace(node[0].text());
        } else if (node.form == Form::monitor) {
            declare(fmt::format("{}.", node[0].text()), node.children);
        } else if (node.form == Form::thread) {
            const std::string owner = fmt::format("{}.", node[0].text());
            processes[std::string(node[0].text())].insert(node[1].size());
            declare(owner, leading_declarations(node[2]));
            for_each_node(node, [&](const Syntax& inner) {
                if (inner.form == Form::for_loop) {
                    variables.emplace(owner + std::string(inner[0].text()), false);
                }
            });
        }
    });
}

std::string qualified_name(const Syntax& selection) {
    const Syntax& owner = selection[0].form == Form::application ? selection[0][0] : selection[0];
    return fmt::format("{}.{}", owner.text(), selection[1].text());
}

Names locals_named_in(const Syntax& query, std::span<const Syntax> statements) {
    Names locals;
    Names called;
    if (std::ranges::none_of(statements, is_program)) {
        return locals;
    }
    for (std::vector<Syntax> pending = {query}; !pending.empty();) {
        const Syntax text = pending.back();
        pending.pop_back();
        for_each_node(text, [&](const Syntax& node) {
            if (node.form == Form::selection) {
                locals.insert(qualified_name(node));
            } else if (node.form == Form::upper_name && called.emplace(node.text()).second) {
                std::ranges::copy_if(
                    statements, std::back_inserter(pending), [&](const Syntax& each) {
                        return each.form == Form::prop_definition && each[0].text() == node.text();
                    });
            }
        });
    }
    return locals;
}

}  // namespace ccs::programs

#include "dialects/pseuco_names.hpp"

#include "base/stack.hpp"

namespace ccs {

PseucoNames::PseucoNames(const Syntax& file, Budget& budget) : budget_(&budget) {
    for (const Syntax& statement : file.children) {
        if (statement.form == Form::process_definition) {
            definitions_.emplace(statement[0].text(), &statement);
        }
    }
    for (const Syntax& statement : file.children) {
        if (statement.form == Form::process_definition) {
            visit(statement.last(), &statement);
        } else if (statement.form != Form::type_definition) {
            add(statement);
        }
    }
}

const Syntax* PseucoNames::callee_of(const Syntax& call) const {
    const auto found = definitions_.find(call[0].text());
    return found != definitions_.end() && (*found->second)[1].size() + 1 == call.size()
               ? found->second
               : nullptr;
}

bool PseucoNames::is_parameter(const Syntax* owner, std::string_view name) {
    return owner != nullptr &&
           std::ranges::any_of((*owner)[1].children, [&](const Syntax& parameter) {
               return parameter[0].text() == name;
           });
}

std::size_t PseucoNames::root(std::size_t node) const {
    for (; classes_[node].parent != node; node = classes_[node].parent) {
        budget_->spend();
    }
    return node;
}

const PseucoNames::Class* PseucoNames::find(const Syntax* owner, std::string_view name) const {
    const auto found = numbers_.find(key_of(owner, name));
    return found == numbers_.end() ? nullptr : &classes_[root(found->second)];
}

PseucoNames::Class& PseucoNames::class_of(const Syntax* owner, std::string_view name) {
    const Key key = key_of(owner, name);
    const auto [entry, is_new] = numbers_.emplace(key, classes_.size());
    if (is_new) {
        classes_.push_back({entry->second, key.first == nullptr});
    }
    return classes_[root(entry->second)];
}

bool PseucoNames::is_channel(const Syntax* owner, std::string_view name) const {
    const Class* const found = find(owner, name);
    return found != nullptr && found->is_channel && !found->is_value;
}

bool PseucoNames::has_direction(const Syntax* owner, std::string_view name) const {
    const Class* const found = find(owner, name);
    return found != nullptr && found->has_direction;
}

std::set<std::string_view> PseucoNames::channels() const {
    std::set<std::string_view> names;
    for (const auto& [key, number] : numbers_) {
        if (key.first == nullptr) {
            names.insert(key.second);
        }
    }
    return names;
}

void PseucoNames::visit_call(const Syntax& call, const Syntax* owner) {
    const Syntax* const callee = callee_of(call);
    for (std::size_t at = 1; callee != nullptr && at < call.size(); ++at) {
        const std::string_view parameter = (*callee)[1][at - 1][0].text();
        if (call[at].form != Form::lower_name ||
            std::ranges::count(received_, call[at].text()) != 0) {
            class_of(callee, parameter).is_value = true;
            visit(call[at], owner);
            continue;
        }
        const Class given = class_of(owner, call[at].text());
        Class& taken = class_of(callee, parameter);
        taken = {taken.parent, taken.is_channel || given.is_channel,
                 taken.is_value || given.is_value, taken.has_direction || given.has_direction};
        classes_[given.parent].parent = taken.parent;
    }
}

void PseucoNames::visit(const Syntax& node, const Syntax* owner) {
    check_stack();
    budget_->spend();
    const std::size_t outer = received_.size();
    std::span<const Syntax> rest = node.children;
    if (node.form == Form::call) {
        visit_call(node, owner);
        return;
    }
    if (node.form == Form::lower_name && is_parameter(owner, node.text()) &&
        std::ranges::count(received_, node.text()) == 0) {
        class_of(owner, node.text()).is_value = true;
    } else if (node.form == Form::action && node[0][0].text() != "i" && node[0][0].text() != "e") {
        if (std::ranges::count(received_, node[0][0].text()) != 0) {
            throw node[0][0].span.error(say(Say::pseuco_value_as_channel, node[0][0].text()));
        }
        Class& its = class_of(owner, node[0][0].text());
        its.is_channel = true;
        its.has_direction = its.has_direction || node.size() > 1;
    } else if (node.form == Form::channel) {
        rest = rest.subspan(1);
    } else if (node.form == Form::restriction || node.form == Form::received) {
        rest = {};
    }
    for (const Syntax& child : rest) {
        if (node.form == Form::sequence && &child != &node.last()) {
            mark_followed(child);
        }
        visit(child, owner);
        if (node.form == Form::prefixed && child.form == Form::action &&
            child.last().form == Form::received && child.last().size() == 1) {
            received_.push_back(child.last()[0][0].text());
        }
    }
    received_.resize(outer);
}

void PseucoNames::mark_followed(const Syntax& process) {
    for (std::vector<const Syntax*> pending = {&process}; !pending.empty();) {
        const Syntax& node = *pending.back();
        pending.pop_back();
        budget_->spend();
        std::ranges::transform(node.children, std::back_inserter(pending),
                               [](const Syntax& child) { return &child; });
        const Syntax* const callee = node.form == Form::call ? callee_of(node) : nullptr;
        if (callee != nullptr && followed_.insert(callee).second) {
            pending.push_back(&callee->last());
        }
    }
}

}  // namespace ccs

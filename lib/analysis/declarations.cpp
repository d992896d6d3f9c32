#include "analysis/declarations.hpp"

#include <fmt/core.h>

#include "analysis/programs/outline.hpp"
#include "analysis/symbols.hpp"

namespace ccs {

namespace {

void add_variables(const Syntax& declaration, const std::string& owner, Declaration& scope) {
    for (const programs::Declared& each : programs::declared_in(declaration)) {
        scope.members.push_back({NameKind::program_variable, each.name, declaration.span,
                                 owner + std::string(each.name.text())});
    }
}

/// A process or a procedure. No formula sees the locals of a procedure, so they have no `owner`.
Declaration routine(NameKind kind, const Syntax& syntax, const std::string& owner) {
    Declaration whole{kind, syntax[0], syntax.span, std::string(syntax[0].text())};
    for (const Syntax& parameter : syntax[1].children) {
        whole.members.push_back({NameKind::program_variable, parameter[0], parameter.span,
                                 owner + std::string(parameter[0].text())});
    }
    for_each_node(syntax, [&](const Syntax& node) {
        if (node.form == Form::declaration) {
            add_variables(node, owner, whole);
        } else if (node.form == Form::for_loop && node[0].form == Form::lower_name) {
            whole.members.push_back({NameKind::program_variable, node[0], node[0].span,
                                     owner + std::string(node[0].text())});
        } else if (node.form == Form::labelled) {
            whole.members.push_back(
                {NameKind::label, node[0], node.span, std::string(node[0].text())});
        }
    });
    return whole;
}

void add_members(const Syntax& syntax, const std::string& owner, Declaration& scope) {
    for (const Syntax& member : syntax.children) {
        const std::string own = member.size() == 0 ? "" : fmt::format("{}.", member[0].text());
        if (member.form == Form::declaration) {
            add_variables(member, owner, scope);
        } else if (member.form == Form::thread) {
            scope.members.push_back(routine(NameKind::program_part, member, own));
        } else if (member.form == Form::procedure) {
            scope.members.push_back(routine(NameKind::procedure, member, "."));
        } else if (member.form == Form::monitor) {
            scope.members.push_back(
                {NameKind::program_part, member[0], member.span, std::string(member[0].text())});
            add_members(member, own, scope.members.back());
        }
    }
}

void index_all(const Declaration& declaration, NameIndex& index) {
    index.declare(declaration.name.text(), declaration.kind);
    index.declare_key(declaration.name.text(), declaration.kind, declaration.key);
    for (const Declaration& member : declaration.members) {
        index_all(member, index);
    }
}

}  // namespace

std::optional<Declaration> declaration_of(const Syntax& statement) {
    const std::optional<NameKind> kind = kind_defined_by(statement.form);
    if (!kind) {
        return std::nullopt;
    }
    Declaration whole{*kind, statement[0], statement.span, std::string(statement[0].text())};
    if (programs::is_program(statement)) {
        add_members(statement.last(), "", whole);
    }
    return whole;
}

void index_declarations(const Section& model, NameIndex& index) {
    for (const Syntax& statement : model.statements) {
        if (const std::optional<Declaration> declaration = declaration_of(statement)) {
            index_all(*declaration, index);
        }
    }
    // A symbol's home is a type that lists it, if there is one.
    for (const bool is_type : {true, false}) {
        for (const Syntax& statement : model.statements) {
            if ((statement.form == Form::type_definition) != is_type) {
                continue;
            }
            for (const Syntax& name : symbols_declared_in(statement)) {
                index.declare_key(name.text(), NameKind::symbol, name.text());
            }
            for (const Syntax& each :
                 is_type ? applications_listed_in(statement) : std::vector<Syntax>()) {
                index.declare_key(each[0].text(), NameKind::constructor, each[0].text());
            }
        }
    }
}

}  // namespace ccs

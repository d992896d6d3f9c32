#include "dialects/script.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <map>

#include "base/encoding.hpp"
#include "base/stack.hpp"
#include "base/text.hpp"
#include "dialects/caal_project.hpp"
#include "dialects/standard_library.hpp"
#include "dialects/workbench.hpp"

namespace ccs {
namespace {

std::string with_plain_blanks(std::string_view text) {
    constexpr std::string_view no_break = "\u00A0";
    std::string plain;
    for (std::size_t at = 0; (at = text.find(no_break)) != std::string_view::npos;
         text.remove_prefix(at + no_break.size())) {
        plain.append(text.substr(0, at)).append(" ");
    }
    return plain.append(text);
}

/// Gathers the definitions of a model and of all that it imports, each file once.
class Importer {
public:
    Importer(Document& document, Diagnostics errors)
        : document_(document), errors_(std::move(errors)) {}

    Section read(const Syntax& model) && {
        seen_.emplace(identity_of(document_.budget().host(), model.span.source->name()),
                      model.span.source->name());
        add(model, true);
        if (!errors_.empty()) {
            throw UnreadableModel(std::move(errors_), std::move(section_));
        }
        return std::move(section_);
    }

private:
    void add(const Syntax& model, bool keeps_claims) {
        check_stack();
        section_.imports.add(model.span.source->name());
        for (const Syntax& statement : model.children) {
            if (statement.form == Form::import) {
                try {
                    section_.imports.add(model.span.source->name(), import_from(statement[0]));
                } catch (const InputError& error) {
                    add_new(errors_, error.errors());
                    section_.statements.push_back(statement);
                }
            } else if (statement.form == Form::least || statement.form == Form::greatest) {
                // CAAL's `X max= F` is the prop X = max X. F.
                const Syntax no_parameters{Form::parameters, {statement.span.source}};
                section_.statements.push_back(
                    document_.node(Form::prop_definition, statement.span,
                                   std::array{statement[0], no_parameters, statement}));
            } else if (statement.form != Form::assertion) {
                section_.statements.push_back(statement);
            } else if (keeps_claims) {
                section_.statements.push_back(statement);
                section_.claims.push_back({.text = document_.plain_text(statement[0]),
                                           .subject = statement[0],
                                           .statement = statement.span});
            }
        }
    }

    /// Gives the name under which the file or module was read.
    std::string import_from(const Syntax& name) {
        if (name.form == Form::quoted) {
            const std::string path = file_beside(document_.budget().host(), name);
            const auto [entry, is_new] =
                seen_.emplace(identity_of(document_.budget().host(), path), path);
            if (is_new) {
                add(read_file(path), false);
            }
            return entry->second;
        }
        std::vector<std::string> modules;
        for (const StandardModule& module : standard_library()) {
            if (modules.emplace_back(module.name) == name.text()) {
                std::string title = fmt::format("<{}>", module.name);
                if (seen_.emplace(title, title).second) {
                    add(document_.parse_native(document_.add_source(title, module.text, true)),
                        false);
                }
                return title;
            }
        }
        throw name.span.error(say(Say::unknown_module, modules, shortened(name.text(), 40)),
                              say(Say::hint_quote_file));
    }

    Syntax read_file(const std::string& path) {
        try {
            return document_.parse(
                Goal::model, path,
                Input(document_.budget().host(), path).read_all(document_.budget()));
        } catch (const SyntaxErrors& found) {
            add_new(errors_, found.errors());
            return found.tree();
        }
    }

    Document& document_;
    Diagnostics errors_;
    Section section_;
    std::map<std::string, std::string> seen_;
};

}  // namespace

std::string identity_of(Host& host, const std::string& path) {
    return host.identity(path).value_or(path);
}

std::string file_beside(Host& host, const Syntax& name) {
    const std::filesystem::path written(name.form == Form::quoted ? unquoted(name.text())
                                                                  : std::string(name.text()));
    for (const auto& path :
         {std::filesystem::path(name.span.source->name()).parent_path() / written, written}) {
        if (host.identity(path)) {
            return path;
        }
    }
    throw name.span.error(say(Say::no_such_file, shortened(name.text(), 200)));
}

Section native_section(Document& document, const Span& text) {
    try {
        return Importer(document, {}).read(document.parse(Goal::model, text));
    } catch (const SyntaxErrors& found) {
        return Importer(document, found.errors()).read(found.tree());
    }
}

Script read_script(Document& document, Input& input) {
    const std::string text = decoded(input.read_all(document.budget()));
    const Span source = document.add_source(input.name(), text);
    if (trimmed(source.text()).starts_with('{')) {
        return read_caal_project(document, input.name(), with_plain_blanks(text));
    }
    if (source.text().starts_with(caal_heading)) {
        document.set_dialect(Dialect::caal);
    }
    const bool has_its_ending = input.name().ends_with(".cwb");
    Syntax model;
    try {
        model = document.parse(Goal::model, source);
    } catch (const InputError& error) {
        if (has_workbench_signs(source) || has_its_ending) {
            return read_workbench(document, source);
        }
        if (const auto* const found = dynamic_cast<const SyntaxErrors*>(&error)) {
            return {{Importer(document, found->errors()).read(found->tree())}};
        }
        throw;
    }
    return is_meant_for_workbench(document, model, has_its_ending)
               ? read_workbench(document, source)
               : Script{{Importer(document, {}).read(model)}};
}

Syntax read_query(Document& document, const Script& script, const std::string& text) {
    const Span source = document.add_source("<query>", text);
    // `<<eps>>` reads in both spellings, and on a Workbench script means what it does there.
    if (script.is_workbench) {
        try {
            return workbench_query(document, source);
        } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): then it may be one of ours
        }
    }
    try {
        return document.parse(Goal::query, source);
    } catch (const InputError& ours) {
        // A file of nothing but `agent` definitions reads as ours, and may be the Workbench's.
        if (std::ranges::none_of(script.sections.back().statements, [](const Syntax& statement) {
                return statement.text().starts_with("agent");
            })) {
            throw;
        }
        try {
            return workbench_query(document, source);
        } catch (const InputError&) {
            throw InputError(ours);
        }
    }
}

}  // namespace ccs

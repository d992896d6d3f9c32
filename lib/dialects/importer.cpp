#include "dialects/importer.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "base/stack.hpp"
#include "base/text.hpp"
#include "dialects/standard_library.hpp"
#include "lts/aut.hpp"

namespace ccs {
namespace {

/// Gathers the definitions of a model and of all that it imports, each file once.
class Importer {
public:
    Importer(Document& document, Diagnostics errors, Hiding* hiding)
        : document_(document), errors_(std::move(errors)), hiding_(hiding) {}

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
                    if (statement.size() == 2) {
                        import_system(statement);
                    } else {
                        section_.imports.add(model.span.source->name(), import_from(statement[0]));
                    }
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

    void import_system(const Syntax& statement) {
        Host& host = document_.budget().host();
        Input input = statement[0].form == Form::quoted
                          ? Input(host, file_beside(host, statement[0]))
                          : Input("", "");
        if (!is_aut(input)) {
            throw statement[1].span.error(say(Say::import_takes_no_name));
        }
        section_.statements.push_back(
            section_.add_system(document_, statement.span, statement[1],
                                std::make_shared<Lts>(read_aut(input, hiding_, section_.warnings,
                                                               document_.budget()))));
    }

    /// Gives the name under which the file or module was read.
    std::string import_from(const Syntax& name) {
        if (name.form == Form::quoted) {
            const std::string path = file_beside(document_.budget().host(), name);
            const auto [entry, is_new] =
                seen_.emplace(identity_of(document_.budget().host(), path), path);
            if (is_new) {
                add(read_file(path, name), false);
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

    Syntax read_file(const std::string& path, const Syntax& name) {
        Input input(document_.budget().host(), path);
        if (is_aut(input)) {
            throw name.span.error(say(Say::import_needs_name, path),
                                  say(Say::hint_import_as, name.text()));
        }
        try {
            return document_.parse(Goal::model, path, input.read_all(document_.budget()));
        } catch (const SyntaxErrors& found) {
            add_new(errors_, found.errors());
            return found.tree();
        }
    }

    Document& document_;
    Diagnostics errors_;
    Hiding* hiding_;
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

Section native_section(Document& document, const Syntax& model, Diagnostics errors,
                       Hiding* hiding) {
    return Importer(document, std::move(errors), hiding).read(model);
}

Section native_section(Document& document, const Span& text, Hiding* hiding) {
    try {
        return native_section(document, document.parse(Goal::model, text), {}, hiding);
    } catch (const SyntaxErrors& found) {
        return native_section(document, found.tree(), found.errors(), hiding);
    }
}

}  // namespace ccs

#include "dialects/script.hpp"

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "dialects/caal_project.hpp"
#include "dialects/cwb_nc.hpp"
#include "dialects/importer.hpp"
#include "dialects/pseuco.hpp"
#include "dialects/workbench.hpp"
#include "lts/aut.hpp"
#include "syntax/syntax_error.hpp"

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

Script read_system(Document& document, Input& input, Hiding* hiding) {
    Section section;
    auto lts = std::make_shared<Lts>(read_aut(input, hiding, section.warnings, document.budget()));
    const Span name = document.add_source(input.name(), "Main");
    section.statements = {
        section.add_system(document, name, {Form::upper_name, name}, std::move(lts))};
    return {{std::move(section)}};
}

template <typename Parse>
std::optional<Syntax> read_as(Parse parse, Document& document, const Span& text) {
    try {
        return parse(document, text, Goal::model);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// For a text that is not a native model: the one that it is meant to be, or else `native`.
Dialect other_dialect(Document& document, const Span& text) {
    const bool has_ending = text.source->name().ends_with(".cwb");
    if (read_as(parse_cwb_nc, document, text)) {
        return Dialect::cwb_nc;
    }
    const std::optional<Syntax> pseuco =
        has_ending ? std::nullopt : read_as(parse_pseuco, document, text);
    if (pseuco && has_one_reading(*pseuco)) {
        return Dialect::pseuco;
    }
    if (has_cwb_nc_signs(text)) {
        return Dialect::cwb_nc;
    }
    if (has_ending || has_workbench_signs(text)) {
        return Dialect::workbench;
    }
    if (pseuco) {
        throw Span{text.source, 0, 0}.error(say(Say::two_readings, say(Say::bare_term)),
                                            say(Say::hint_bare_term));
    }
    return starts_as_pseuco(document, text) || looks_like_pseuco(text.text()) ? Dialect::pseuco
                                                                              : Dialect::native;
}

Script read_foreign(Document& document, const Span& text, Dialect dialect) {
    return dialect == Dialect::workbench ? read_workbench(document, text)
           : dialect == Dialect::cwb_nc  ? read_cwb_nc(document, text)
                                         : read_pseuco(document, text);
}

}  // namespace

Syntax Section::add_system(Document& document, const Span& span, const Syntax& name,
                           std::shared_ptr<const Lts> lts) {
    const auto has = [&](std::string_view label) { return lts->label_named(label) != none; };
    if (has(tick_text) && !has("0") && !has("2")) {
        warnings.push_back(warning(say(Say::one_is_action)));
    }
    systems[span.text().data()] = std::move(lts);
    return document.node(
        Form::process_definition, span,
        std::array{name, Syntax{Form::parameters, span}, Syntax{Form::system, span}});
}

Script read_script(Document& document, Input& input, Hiding* hiding) {
    if (is_aut(input)) {
        return read_system(document, input, hiding);
    }
    const std::string text = decoded(input.read_all(document.budget()));
    const Span source = document.add_source(input.name(), text);
    if (trimmed(source.text()).starts_with('{')) {
        return read_caal_project(document, input.name(), with_plain_blanks(text));
    }
    if (document.dialect() != Dialect::native && document.dialect() != Dialect::caal) {
        return read_foreign(document, source, document.dialect());
    }
    if (source.text().starts_with(caal_heading)) {
        document.set_dialect(Dialect::caal);
    }
    Syntax model;
    try {
        model = document.parse(Goal::model, source);
    } catch (const InputError& error) {
        if (const Dialect other = other_dialect(document, source); other != Dialect::native) {
            return read_foreign(document, source, other);
        }
        if (const auto* const found = dynamic_cast<const SyntaxErrors*>(&error)) {
            return {{native_section(document, found->tree(), found->errors(), hiding)}};
        }
        throw;
    }
    if (is_meant_for_workbench(document, model, input.name().ends_with(".cwb"))) {
        return read_workbench(document, source);
    }
    return {.sections = {native_section(document, model, {}, hiding)}, .is_native = true};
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
        return document.parse_typed(Goal::query, source);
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

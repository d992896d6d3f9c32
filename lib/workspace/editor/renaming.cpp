#include "workspace/editor/renaming.hpp"

#include <algorithm>
#include <cctype>
#include <ranges>

#include "analysis/programs/outline.hpp"
#include "host/overlay.hpp"

namespace ccs {

namespace {

/// The sections of a program do these actions, which its text does not name.
bool is_action_of_programs(const Analysis& analysis, std::string_view channel) {
    return std::ranges::count(programs::own_actions, channel) != 0 &&
           std::ranges::any_of(analysis.statements(), programs::is_program);
}

bool has_word(std::string_view text, std::string_view word) {
    const auto is_letter = [&](std::size_t at) {
        return at < text.size() && std::isalnum(static_cast<unsigned char>(text[at])) != 0;
    };
    std::size_t at = text.find(word);
    while (at != std::string_view::npos && (is_letter(at - 1) || is_letter(at + word.size()))) {
        at = text.find(word, at + 1);
    }
    return at != std::string_view::npos;
}

bool is_in_quotes(const Analysis& analysis, std::string_view name) {
    bool is_found = false;
    for (const Syntax& statement : analysis.statements()) {
        for_each_node(statement, [&](const Syntax& node) {
            is_found = is_found || (node.form == Form::quoted && has_word(node.text(), name));
        });
    }
    return is_found;
}

bool is_in_labels(NameKind kind) {
    return kind == NameKind::channel || kind == NameKind::symbol || kind == NameKind::constructor;
}

/// The files that mention it, as they would be.
Texts renamed(const Entity& entity, const std::string& name) {
    Texts texts;
    for (const Span& span : entity.mentions | std::views::reverse) {
        const Source& source = *span.source;
        const std::size_t from = source.as_written(span.offset);
        texts.emplace(normal_path(source.name()), source.written())
            .first->second.replace(from, source.as_written(span.offset + span.length) - from,
                                   replacement_for(span, name));
    }
    return texts;
}

}  // namespace

std::string replacement_for(const Span& mention, const std::string& name) {
    const Source& source = *mention.source;
    const bool is_barred =
        mention.offset > 0 && source.text()[mention.offset - 1] == '\'' &&
        source.as_written(mention.offset - 1) == source.as_written(mention.offset);
    return is_barred ? "'" + name : name;
}

void check_renamable(const Analysis& analysis, const Entity& entity) {
    const std::string_view name = entity.declaration.text();
    if (!analysis.is_native()) {
        throw InputError(say(Say::rename_foreign));
    }
    if (analysis.is_faulty()) {
        throw InputError(say(Say::rename_with_mistakes));
    }
    const bool is_own_label =
        entity.kind == NameKind::label && std::ranges::count(programs::own_labels, name) != 0;
    if (is_own_label ||
        (entity.kind == NameKind::channel && is_action_of_programs(analysis, name)) ||
        std::ranges::any_of(entity.mentions,
                            [](const Span& each) { return each.source->is_module(); })) {
        throw InputError(say(Say::rename_builtin, name));
    }
    if (is_in_labels(entity.kind) && is_in_quotes(analysis, name)) {
        throw InputError(say(Say::rename_quoted, name));
    }
}

void check_renaming(Host& host, const Analysis& analysis, const Entity& entity,
                    const std::string& name) {
    check_renamable(analysis, entity);
    if (is_in_labels(entity.kind) && is_in_quotes(analysis, name)) {
        throw InputError(say(Say::rename_quoted, name));
    }
    Overlay files(host, renamed(entity, name));
    const Source& source = analysis.source();
    const Texts::value_type* const changed = files.held(source.name());
    const Analysis after(files, source.name(),
                         changed != nullptr ? changed->second : source.written(),
                         analysis.dialect());
    const auto is_alike = [&](const Entity& old, const Entity& fresh) {
        const std::string_view wanted = &old == &entity ? name : old.declaration.text();
        return old.kind == fresh.kind && old.mentions.size() == fresh.mentions.size() &&
               fresh.declaration.text() == wanted;
    };
    const bool is_taken =
        (entity.kind == NameKind::channel && is_action_of_programs(analysis, name)) ||
        (entity.kind == NameKind::label && std::ranges::count(programs::own_labels, name) != 0);
    if (is_taken || after.is_faulty() || !after.is_native() ||
        !std::ranges::equal(analysis.entities(), after.entities(), is_alike)) {
        throw InputError(say(Say::rename_changes_meaning, name, entity.declaration.text(),
                             noun_for(entity.kind)));
    }
}

}  // namespace ccs

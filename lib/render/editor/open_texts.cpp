#include "render/editor/open_texts.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <set>

#include "base/encoding.hpp"
#include "render/english.hpp"
#include "workspace/editor/renaming.hpp"

namespace ccs::lsp {

namespace {

/// The file as another text calls it, or null.
const Source* source_for(const Analysis& analysis, const std::string& path) {
    return analysis.source_where([&](const Source& each) {
        return !each.is_module() && normal_path(each.name()) == normal_path(path);
    });
}

/// The same entity in another analysis, if that has read a file that names it.
const Entity* counterpart(const Entity& entity, const Analysis& other) {
    const Source* tried = nullptr;
    for (const Span& span : entity.mentions) {
        const Source* const source = std::exchange(tried, span.source) == span.source
                                         ? nullptr
                                         : source_for(other, span.source->name());
        if (source == nullptr) {
            continue;
        }
        Position position = span.position();
        position.file = source->name();
        if (const std::optional<Analysis::Mention> found = other.mention_at(position)) {
            return found->entity;
        }
    }
    return nullptr;
}

}  // namespace

void OpenTexts::open(const Json& parameters) {
    const Json& given = parameters.at("textDocument");
    const std::string uri = given.at("uri");
    std::string content = given.at("text");
    const bool is_caal = given.value("languageId", "") == "caal";
    texts_[uri] = {uri, path_of(uri), given.value("version", Json()),
                   is_caal ? Dialect::caal : usual_};
    set_text(texts_[uri], std::move(content));
}

void OpenTexts::change(const Json& parameters) {
    OpenText& text = text_in(parameters);
    text.version = parameters.at("textDocument").value("version", Json());
    for (const Json& change : parameters.at("contentChanges")) {
        set_text(text, change.at("text"));
    }
}

void OpenTexts::set_text(const OpenText& text, std::string content) {
    // The editor counts a byte-order mark that it has left in, and the reader would not.
    constexpr std::string_view mark = "\uFEFF";
    files_.texts[text.path] =
        content.starts_with(mark) ? content.replace(0, mark.size(), " ") : std::move(content);
    forget_readers_of(text.path);
}

void OpenTexts::close(const Json& parameters) {
    const OpenText closed = std::move(text_in(parameters));
    texts_.erase(closed.uri);
    files_.texts.erase(closed.path);
    forget_readers_of(closed.path);
}

void OpenTexts::forget_readers_of(const std::string& path) {
    for (auto& [uri, text] : texts_) {
        // One with a mistake may have been looking for the file.
        if (!text.analysis || text.analysis->is_faulty() ||
            source_for(*text.analysis, path) != nullptr) {
            text.forget();
        }
    }
}

bool OpenTexts::has_changed_on_disk(const Source& source) {
    if (source.is_module() || files_.held(source.name()) != nullptr ||
        !files_.identity(source.name())) {
        return false;
    }
    try {
        Budget budget(files_);
        return decoded(Input(files_, source.name()).read_all(budget)) != source.written();
    } catch (const Failure&) {
        return true;
    }
}

bool OpenTexts::forget_outdated(bool may_have_new_files) {
    bool has_forgotten = false;
    for (auto& [uri, text] : texts_) {
        if (text.analysis && ((may_have_new_files && text.analysis->is_faulty()) ||
                              text.analysis->source_where([&](const Source& each) {
                                  return has_changed_on_disk(each);
                              }) != nullptr)) {
            text.forget();
            has_forgotten = true;
        }
    }
    return has_forgotten;
}

OpenText& OpenTexts::text_in(const Json& parameters) {
    const auto found = texts_.find(parameters.at("textDocument").at("uri"));
    if (found == texts_.end()) {
        throw std::out_of_range("the document is not open");
    }
    return found->second;
}

const Analysis& OpenTexts::analysis_of(OpenText& text) {
    if (!text.analysis) {
        text.analysis =
            std::make_unique<Analysis>(files_, text.path, files_.texts[text.path], text.dialect);
    }
    return *text.analysis;
}

std::optional<Analysis::Mention> OpenTexts::mention_in(const Json& parameters) {
    const Analysis& analysis = analysis_of(text_in(parameters));
    return analysis.mention_at(position_from(parameters.at("position"), analysis.source()));
}

std::vector<std::pair<const Analysis*, const Entity*>> OpenTexts::sightings(
    const Json& parameters) {
    std::vector<std::pair<const Analysis*, const Entity*>> found;
    if (const std::optional<Analysis::Mention> mention = mention_in(parameters)) {
        found.emplace_back(&analysis_of(text_in(parameters)), mention->entity);
    }
    for (std::size_t next = 0; next < found.size(); ++next) {
        for (auto& [uri, text] : texts_) {
            const Analysis& other = analysis_of(text);
            const std::pair sighting(&other, counterpart(*found[next].second, other));
            if (sighting.second != nullptr && std::ranges::count(found, sighting) == 0) {
                found.push_back(sighting);
            }
        }
    }
    return found;
}

Json OpenTexts::location_json(const Span& span) const {
    std::string uri = uri_of(span.source->name());
    const Texts::value_type* const held = files_.held(span.source->name());
    for (const auto& [open, text] : texts_) {
        uri = held != nullptr && text.path == held->first ? open : uri;
    }
    return {{"uri", uri}, {"range", range_json(span)}};
}

// The standard library is in no file. A hover shows its definitions.
Json OpenTexts::definition(const Json& parameters) {
    const std::optional<Analysis::Mention> mention = mention_in(parameters);
    return mention && !mention->entity->declaration.source->is_module()
               ? location_json(mention->entity->declaration)
               : Json();
}

std::vector<std::pair<Span, Json>> OpenTexts::places(const Json& parameters,
                                                     bool with_declaration) {
    std::vector<std::pair<Span, Json>> all;
    std::set<std::string> seen;
    for (const auto& [analysis, entity] : sightings(parameters)) {
        for (const Span& span : entity->mentions) {
            const bool declares = entity->kind != NameKind::channel &&
                                  span.text().data() == entity->declaration.text().data();
            const Json location = location_json(span);
            if (!span.source->is_module() && (with_declaration || !declares) &&
                seen.insert(compact(location)).second) {
                all.emplace_back(span, location);
            }
        }
    }
    return all;
}

Json OpenTexts::references(const Json& parameters) {
    const Json context = parameters.value("context", Json::object());
    Json all = Json::array();
    for (const auto& [span, location] :
         places(parameters, context.value("includeDeclaration", true))) {
        all.push_back(location);
    }
    return all;
}

Json OpenTexts::highlights(const Json& parameters) {
    Json all = Json::array();
    if (const std::optional<Analysis::Mention> mention = mention_in(parameters)) {
        for (const Span& span : mention->entity->mentions) {
            if (span.source == mention->span.source) {
                all.push_back({{"range", range_json(span)}});
            }
        }
    }
    return all;
}

Json OpenTexts::hover(const Json& parameters) {
    const std::optional<Analysis::Mention> mention = mention_in(parameters);
    if (!mention) {
        return {};
    }
    const Entity& entity = *mention->entity;
    const Source& home = *entity.declaration.source;
    std::string text =
        fmt::format("{} is {}", mention->span.text(), in_words(noun_for(entity.kind)));
    if (entity.kind == NameKind::channel) {
        text += fmt::format(", named in {}", counted(entity.mentions.size(), "place"));
    } else {
        text +=
            fmt::format("{}\n\n{}", &home == mention->span.source ? "" : ", from " + home.name(),
                        analysis_of(text_in(parameters)).description_of(entity));
    }
    return {{"contents", {{"kind", "plaintext"}, {"value", text}}},
            {"range", range_json(mention->span)}};
}

Json OpenTexts::completion(const Json& parameters) {
    const Analysis& analysis = analysis_of(text_in(parameters));
    const Position position = position_from(parameters.at("position"), analysis.source());
    Json all = Json::array();
    for (const Suggestion& each :
         suggestions_after(analysis, text_before_word(analysis.source(), position), files_)) {
        all.push_back(completion_json(each));
    }
    return all;
}

Json OpenTexts::outline(const Json& parameters) {
    Json all = Json::array();
    for (const Declaration& each : analysis_of(text_in(parameters)).outline()) {
        all.push_back(symbol_json(each));
    }
    return all;
}

Json OpenTexts::prepare_rename(const Json& parameters) {
    const std::optional<Analysis::Mention> mention = mention_in(parameters);
    if (!mention) {
        throw InputError(say(Say::rename_nothing));
    }
    check_renamable(analysis_of(text_in(parameters)), *mention->entity);
    return {{"range", range_json(mention->span)}, {"placeholder", mention->span.text()}};
}

Json OpenTexts::rename(const Json& parameters) {
    prepare_rename(parameters);
    const std::string name = parameters.at("newName");
    for (const auto& [analysis, entity] : sightings(parameters)) {
        check_renaming(files_, *analysis, *entity, name);
    }
    Json changes = Json::object();
    for (const auto& [span, location] : places(parameters, true)) {
        changes[location.at("uri").get<std::string>()].push_back(
            {{"range", location.at("range")}, {"newText", replacement_for(span, name)}});
    }
    return {{"changes", changes}};
}

}  // namespace ccs::lsp

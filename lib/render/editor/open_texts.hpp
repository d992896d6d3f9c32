#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "evidence/answer.hpp"
#include "host/overlay.hpp"
#include "render/editor/protocol.hpp"

namespace ccs::lsp {

/// A text that the editor has open.
struct OpenText {
    std::string uri;
    std::string path;
    Json version = {};
    Dialect dialect = Dialect::native;
    /// Null until it is needed.
    std::unique_ptr<Analysis> analysis = {};
    /// The answers to the items of its agenda that have been checked since it last changed.
    std::map<std::size_t, std::vector<Answer>> answers = {};
    /// Whether the editor has its diagnostics as they are now.
    bool is_published = false;

    /// Drops all that was worked out from the text.
    void forget() { *this = {uri, path, version, dialect}; }
};

/// The texts of an editor, and what it asks about the names in them. Each request takes the
/// protocol's parameters, and gives its result.
class OpenTexts {
public:
    /// A text whose language is "caal" has that dialect, and any other has `usual`.
    OpenTexts(Host& host, Dialect usual) : files_(host), usual_(usual) {}

    void open(const Json& parameters);
    void change(const Json& parameters);
    void close(const Json& parameters);
    /// Drops each analysis that has read a closed file which is now different, and tells if there
    /// was one. An analysis with a mistake may also have been looking for a new file.
    bool forget_outdated(bool may_have_new_files);

    /// Throws `std::out_of_range` if it is not open.
    [[nodiscard]] OpenText& text_in(const Json& parameters);
    [[nodiscard]] std::map<std::string, OpenText>& all() { return texts_; }
    const Analysis& analysis_of(OpenText& text);
    [[nodiscard]] const Texts& contents() const { return files_.texts; }

    Json definition(const Json& parameters);
    Json references(const Json& parameters);
    Json highlights(const Json& parameters);
    Json hover(const Json& parameters);
    Json completion(const Json& parameters);
    Json outline(const Json& parameters);
    /// These two throw `InputError` with the reason for a refusal.
    Json prepare_rename(const Json& parameters);
    Json rename(const Json& parameters);

private:
    void set_text(const OpenText& text, std::string content);
    void forget_readers_of(const std::string& path);
    bool has_changed_on_disk(const Source& source);
    std::optional<Analysis::Mention> mention_in(const Json& parameters);
    /// What each open text makes of the places that name the entity, and so on from those.
    std::vector<std::pair<const Analysis*, const Entity*>> sightings(const Json& parameters);
    /// Their mentions, each once and with its location.
    std::vector<std::pair<Span, Json>> places(const Json& parameters, bool with_declaration);
    [[nodiscard]] Json location_json(const Span& span) const;

    Overlay files_;
    Dialect usual_;
    /// By their URIs.
    std::map<std::string, OpenText> texts_;
};

}  // namespace ccs::lsp

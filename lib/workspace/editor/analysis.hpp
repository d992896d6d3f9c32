#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "analysis/declarations.hpp"
#include "workspace/agenda.hpp"

namespace ccs {

/// What an editor wants to know of a text: its mistakes, its names and its claims. Any text has
/// one. It runs no query, and gives up on what would take long.
class Analysis {
public:
    /// The host has the files that the text imports.
    Analysis(Host& host, const std::string& path, const std::string& text, Dialect dialect);
    Analysis(const Analysis&) = delete;
    Analysis& operator=(const Analysis&) = delete;

    [[nodiscard]] const Diagnostics& diagnostics() const { return diagnostics_; }
    /// Whether it has found an error, or has not been able to look everywhere.
    [[nodiscard]] bool is_faulty() const { return is_faulty_; }
    /// Whether it is in the model language, and not another tool's script or project.
    [[nodiscard]] bool is_native() const;
    [[nodiscard]] Dialect dialect() const { return document_.dialect(); }

    /// The text itself.
    [[nodiscard]] const Source& source() const { return document_.sources().front(); }
    /// It, and then those that it imports.
    [[nodiscard]] const auto& sources() const { return document_.sources(); }
    /// The first that passes the test, of the text and those that it imports; or null.
    [[nodiscard]] const Source* source_where(const std::function<bool(const Source&)>& test) const;
    /// With those that are imported.
    [[nodiscard]] const std::vector<Syntax>& statements() const {
        return script_.sections.back().statements;
    }

    [[nodiscard]] const std::vector<Entity>& entities() const { return entities_; }
    struct Mention {
        const Entity* entity;
        Span span;
    };
    /// The name that a position is in, or else the one that ends there.
    [[nodiscard]] std::optional<Mention> mention_at(const Position& position) const;
    /// The text that declares it, with the comments above that.
    [[nodiscard]] std::string description_of(const Entity& entity) const;

    /// The text's own definitions.
    [[nodiscard]] std::vector<Declaration> outline() const;
    [[nodiscard]] std::vector<AgendaItem> agenda() const {
        return agenda_of(script_, source().name());
    }

private:
    void read(const std::string& path, const std::string& text);
    void look_over();

    Budget budget_;
    Document document_;
    Script script_ = {{Section()}};
    Diagnostics diagnostics_;
    std::vector<Entity> entities_;
    bool is_faulty_ = false;
};

/// The start of a line, up to a column that is counted from 1.
[[nodiscard]] std::string_view before_column(std::string_view line, std::size_t column);
/// Where it ends.
[[nodiscard]] Position end_of(const Span& span);

}  // namespace ccs

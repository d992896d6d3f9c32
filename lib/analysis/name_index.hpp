#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/document.hpp"

namespace ccs {

enum class NameKind : std::uint8_t {
    process,
    constant,
    type,
    set,
    function,
    relabelling,
    prop,
    channel,
    symbol,
    constructor,
    variable,
    channel_parameter,
    recursion_variable,
    formula_variable,
    program_variable,
    /// A process or a monitor of a program.
    program_part,
    procedure,
    label,
};

/// "a process", "a channel" and so on.
[[nodiscard]] Message noun_for(NameKind kind);
inline constexpr std::array definition_forms = {
    Form::process_definition, Form::constant_definition, Form::type_definition,
    Form::set_definition,     Form::function_definition, Form::relabel_definition,
    Form::prop_definition};
/// What a statement of this form defines, if anything.
[[nodiscard]] std::optional<NameKind> kind_defined_by(Form statement);

/// Something that has a name, and all the places that name it.
struct Entity {
    NameKind kind;
    /// For a channel, which nothing declares, it is the first mention.
    Span declaration;
    /// In the order of the sources and of their texts, with the declaration.
    std::vector<Span> mentions = {};
};

/// What each name in a model stands for. The resolver tells it as it goes, so an editor follows the
/// same rules of scope as a check does.
///
/// A name is given as a view of its source. Any other view, as of a name that was made up, is
/// passed over. What is told last of a place holds.
class NameIndex {
public:
    explicit NameIndex(const Document& document) : document_(document) {}

    void declare(std::string_view name, NameKind kind);
    void refer(std::string_view name, std::string_view declared);
    /// For what is the same wherever it is spelled `key`, as a channel is.
    void refer_by_key(std::string_view name, NameKind kind, std::string_view key);
    /// Says where that is declared. Two declarations are one thing only if a key refers to both.
    void declare_key(std::string_view name, NameKind kind, std::string_view key);

    [[nodiscard]] std::vector<Entity> entities() const;

private:
    using Key = std::pair<NameKind, std::string>;
    /// The number of a source, and an offset in it.
    using Place = std::pair<std::size_t, std::uint32_t>;
    struct Mention {
        std::uint32_t length = 0;
        NameKind kind = NameKind::variable;
        /// With neither, it is a declaration.
        std::optional<Place> declared = {};
        std::optional<Key> key = {};
    };

    [[nodiscard]] std::optional<Place> place_of(std::string_view name) const;
    void note(std::string_view name, Mention mention);

    const Document& document_;
    std::map<Place, Mention> mentions_;
    std::vector<std::pair<Place, Key>> declared_keys_;
    std::set<Key> used_keys_;
};

}  // namespace ccs

#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "dialects/import_graph.hpp"
#include "host/input.hpp"
#include "lts/hiding.hpp"
#include "lts/lts.hpp"
#include "syntax/document.hpp"

namespace ccs {

/// Something that a file asks for.
struct Claim {
    enum class Kind : std::uint8_t {
        query,
        /// The size of the process that is the subject.
        size,
        /// The subject is a `minimal_definition`, to be worked out under this section's
        /// definitions.
        minimise,
        /// It has no counterpart here, as `message` says.
        unsupported,
        /// It has `errors`.
        broken,
    };

    /// As it is to be shown.
    std::string text;
    Syntax subject = {};
    Kind kind = Kind::query;
    /// For a query, what to say if it holds.
    Message message = {};
    Diagnostics errors = {};
    /// The statement that makes it, if it has one.
    Span statement = {};
};

/// Definitions, and the claims that are made under them.
struct Section {
    std::vector<Syntax> statements = {};
    std::vector<Claim> claims = {};
    /// Whether a mistake in a definition is an error even if nothing uses it.
    bool is_strict = true;
    ImportGraph imports = {};
    /// What the statements stand for whose body is a `Form::system`, by the place of their text.
    std::map<const char*, std::shared_ptr<const Lts>> systems = {};
    /// From reading.
    Diagnostics warnings = {};

    /// Gives the statement, which is not yet among the others.
    Syntax add_system(Document& document, const Span& span, const Syntax& name,
                      std::shared_ptr<const Lts> lts);
};

/// A model with syntax errors or failed imports, and as much of it as could be read, in which
/// further mistakes can be looked for. An import that failed is a `Form::import` in it.
class UnreadableModel : public InputError {
public:
    UnreadableModel(Diagnostics errors, Section rest)
        : InputError(std::move(errors)), rest_(std::move(rest)) {}
    [[nodiscard]] const Section& rest() const { return rest_; }

private:
    Section rest_;
};

/// A model file in any dialect. There is one section unless the file can change its definitions
/// as it goes. The last section has the definitions that hold at the end.
struct Script {
    std::vector<Section> sections = {};
    bool is_workbench = false;
    /// Whether its text is in our language, so that an assert could be added to it.
    bool is_native = false;
};

/// Recognises the dialect by the content, unless the document has one. `hiding` is for .aut files.
[[nodiscard]] Script read_script(Document& document, Input& input, Hiding* hiding = nullptr);
/// Reads a query as ours or, on a Workbench script, as the Workbench's.
[[nodiscard]] Syntax read_query(Document& document, const Script& script, const std::string& text);

}  // namespace ccs

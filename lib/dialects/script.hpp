#pragma once

#include <string>
#include <vector>

#include "dialects/import_graph.hpp"
#include "host/input.hpp"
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
};

/// Recognises the dialect by the content.
[[nodiscard]] Script read_script(Document& document, Input& input);
/// Reads a query as ours or, on a Workbench script, as the Workbench's.
[[nodiscard]] Syntax read_query(Document& document, const Script& script, const std::string& text);

/// A native model, with what it imports. Throws `UnreadableModel`.
[[nodiscard]] Section native_section(Document& document, const Span& text);

/// The file that a name, quoted or not, means: beside the file that names it, or else in the
/// working folder.
[[nodiscard]] std::string file_beside(Host& host, const Syntax& name);
/// The same for all the paths to one file, and for a text that is no file, its name.
[[nodiscard]] std::string identity_of(Host& host, const std::string& path);

}  // namespace ccs

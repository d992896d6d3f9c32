#include "syntax/script.hpp"

namespace ccs {

Script read_script(Document& document, Input& input) {
    const Syntax model =
        document.parse(Goal::model, input.name(), input.read_all(document.budget()));
    Section section;
    for (const Syntax& statement : model.children) {
        section.statements.push_back(statement);
        if (statement.form == Form::assertion) {
            section.claims.push_back({document.plain_text(statement[0]), statement[0], ""});
        }
    }
    return {{std::move(section)}};
}

}  // namespace ccs

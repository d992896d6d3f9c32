#include "analysis/mistakes.hpp"

namespace ccs {

void Mistakes::add(const InputError& error, const Definition* within) {
    ++met_;
    for (const Diagnostic& each : error.errors()) {
        if (errors_.size() < most_errors && !is_echo(each, within)) {
            add_new(errors_, {each});
        }
    }
}

bool Mistakes::is_echo(const Diagnostic& error, const Definition* within) {
    const Say kind = error.message.kind;
    if (kind == Say::needs_itself) {
        return !broken.empty();
    }
    if (kind != Say::undefined && kind != Say::wrong_sort && kind != Say::wrong_arity) {
        return false;
    }
    const auto& name = std::get<std::string>(error.message.arguments[0].value);
    if (doubtful.contains(name) || kind != Say::undefined) {
        return doubtful.contains(name);
    }
    // One definition mends all the uses of a name, but a variable is bound in each place anew.
    const bool is_variable = error.hint.kind == Say::hint_bind_value;
    return lacks_import || !undefined_.emplace(name, is_variable ? within : nullptr).second;
}

}  // namespace ccs

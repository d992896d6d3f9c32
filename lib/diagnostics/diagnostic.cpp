#include "diagnostics/diagnostic.hpp"

#include <algorithm>

namespace ccs {

Diagnostic warning(Message message, Position position) {
    return {Severity::warning, std::move(message), {}, std::move(position)};
}

void add_new(Diagnostics& all, const Diagnostics& more) {
    for (const Diagnostic& each : more) {
        if (std::ranges::find(all, each) == all.end()) {
            all.push_back(each);
        }
    }
}

Diagnostics capped(Diagnostics errors) {
    if (errors.size() >= most_errors) {
        errors.resize(most_errors);
        errors.push_back({Severity::error, say(Say::too_many_errors, most_errors)});
    }
    return errors;
}

InputError::InputError(Message message) : errors_{{Severity::error, std::move(message)}} {}

Message cause_of(const Failure& failure) {
    const auto* const limit = dynamic_cast<const LimitError*>(&failure);
    return limit != nullptr ? limit->cause()
                            : dynamic_cast<const InputError&>(failure).errors()[0].message;
}

}  // namespace ccs

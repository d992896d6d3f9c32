#pragma once

#include <set>
#include <string>
#include <unordered_set>

#include "semantics/definitions.hpp"

namespace ccs {

/// Gathers the mistakes in a program that will never be run, and leaves out their echoes.
class Mistakes {
public:
    /// Work was given up because of a mistake that is known already.
    [[nodiscard]] static InputError echo() { return InputError(Diagnostics()); }

    /// `within` is the definition being resolved, or null.
    void add(const InputError& error, const Definition* within = nullptr);
    /// Grows with each `add`, echo or not.
    [[nodiscard]] std::size_t met() const { return met_; }
    [[nodiscard]] const Diagnostics& errors() const { return errors_; }

    /// Names whose definitions are unreadable or ambiguous, so that no use of them is a mistake.
    std::set<std::string> doubtful;
    /// An import has failed, and might have defined any name.
    bool lacks_import = false;
    /// Definitions that have no value, because of a mistake.
    std::unordered_set<const Definition*> broken;

private:
    [[nodiscard]] bool is_echo(const Diagnostic& error, const Definition* within);

    Diagnostics errors_;
    std::set<std::pair<std::string, const Definition*>> undefined_;
    std::size_t met_ = 0;
};

}  // namespace ccs

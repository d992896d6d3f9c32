#pragma once

#include "diagnostics/diagnostic.hpp"

namespace ccs {

/// Throws the failure in words, as the installed interface promises it.
[[noreturn]] void throw_in_words(const Failure& failure);

template <typename Work>
auto with_public_errors(const Work& work) {
    try {
        return work();
    } catch (const Failure& failure) {
        throw_in_words(failure);
    }
}

}  // namespace ccs

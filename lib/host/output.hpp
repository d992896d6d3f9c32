#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "diagnostics/diagnostic.hpp"

namespace ccs {

/// The program's own output is lost, so that there is no point in going on.
class OutputError : public InputError {
public:
    using InputError::InputError;
};

/// The reader of a pipe has left. A tool then ends without a word.
class ClosedPipe : public OutputError {
public:
    using OutputError::OutputError;
};

/// Where text goes. A failed write throws `InputError`.
class Output {
public:
    Output() = default;
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    virtual ~Output() = default;
    virtual void write(std::string_view bytes) = 0;
};

/// Its bytes count only once it is committed.
class OutputFile : public Output {
public:
    virtual void commit() = 0;
};

class StringOutput final : public Output {
public:
    void write(std::string_view bytes) override { text += bytes; }
    std::string text;
};

}  // namespace ccs

#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "ccs/error.hpp"

namespace ccs {

/// The program's own output is lost, so that there is no point in going on.
class OutputError : public Error {
public:
    using Error::Error;
};

/// The reader of a pipe has left. A tool then ends without a word.
class ClosedPipe : public OutputError {
public:
    using OutputError::OutputError;
};

/// Writes some of the bytes, as `write` does, but waits where the descriptor is non-blocking.
[[nodiscard]] std::ptrdiff_t write_some(int file, std::string_view bytes);

/// Where text goes. A failed write throws `Error`.
class Output {
public:
    Output() = default;
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    virtual ~Output() = default;
    virtual void write(std::string_view bytes) = 0;
};

class StringOutput final : public Output {
public:
    void write(std::string_view bytes) override { text += bytes; }
    std::string text;
};

/// A file that is written whole or not at all: the bytes go to a temporary file, and the
/// destination is not touched before `commit`. The temporary file then takes its place, or is
/// copied into it where a new file could not stand in for the old one. Symbolic links are followed.
///
/// Standard output ("-"), any other open descriptor, devices and pipes are written directly.
class FileOutput final : public Output {
public:
    explicit FileOutput(const std::string& path);
    ~FileOutput() override;

    void write(std::string_view bytes) override;
    void commit();

private:
    void prepare_replacement(const std::string& path);
    void create_temporary(unsigned mode);
    void remove_temporary();
    void copy_into_destination();
    void send(std::string_view bytes);
    [[noreturn]] void fail() const;

    std::string name_;
    /// Empty when `file_` is written directly.
    std::string destination_;
    /// The name of `file_` while it is meant to be renamed.
    std::string temporary_;
    std::string pending_;
    int file_ = -1;
};

}  // namespace ccs

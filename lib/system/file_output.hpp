#pragma once

#include <functional>
#include <string>

#include "host/output.hpp"

namespace ccs {

/// Writes some of the bytes, as `write` does, but waits where the descriptor is non-blocking.
[[nodiscard]] std::ptrdiff_t write_some(int file, std::string_view bytes);

/// A file that is written whole or not at all: the bytes go to a temporary file, and the
/// destination is not touched before `commit`. The temporary file then takes its place, or is
/// copied into it where a new file could not stand in for the old one. Symbolic links are followed.
///
/// Standard output ("-"), any other open descriptor, devices and pipes are written directly.
class FileOutput final : public OutputFile {
public:
    explicit FileOutput(const std::string& path);
    ~FileOutput() override;

    void write(std::string_view bytes) override;
    void commit() override;

    /// For the handler of a signal that ends the process. Most file systems let a temporary file do
    /// without a name until it is whole, and then not even a kill leaves it behind.
    static void remove_unfinished();

private:
    void prepare_replacement(const std::string& path);
    void create_temporary(unsigned mode);
    void name_temporary(const std::function<bool(const char*)>& create);
    void remove_temporary();
    void copy_into_destination();
    void send(std::string_view bytes);
    [[noreturn]] void fail() const;

    std::string name_;
    /// Empty when `file_` is written directly.
    std::string destination_;
    /// The name of `file_` while it is meant to be renamed.
    std::string temporary_;
    /// It is meant to be, but has no name yet.
    bool is_nameless_ = false;
    std::string pending_;
    int file_ = -1;
};

}  // namespace ccs

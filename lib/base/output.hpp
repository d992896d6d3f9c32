#pragma once

#include <string>
#include <string_view>

namespace ccs {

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

/// A file that is written whole or not at all: the bytes go to a temporary file beside it, which
/// takes its place on `commit`. Standard output ("-"), devices and pipes are written directly.
class FileOutput final : public Output {
public:
    explicit FileOutput(const std::string& path);
    ~FileOutput() override;

    void write(std::string_view bytes) override;
    void commit();

private:
    void send(std::string_view bytes);
    [[noreturn]] void fail() const;

    std::string name_;
    std::string destination_;
    std::string temporary_;
    std::string pending_;
    int file_ = -1;
};

}  // namespace ccs

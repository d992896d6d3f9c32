#include "support/memory_host.hpp"

namespace ccs::test {
namespace {

class TextReader final : public Reader {
public:
    explicit TextReader(std::string_view text) : rest_(text) {}
    std::size_t read(char* buffer, std::size_t size) override {
        const std::size_t count = rest_.copy(buffer, size);
        rest_.remove_prefix(count);
        return count;
    }

private:
    std::string_view rest_;
};

class TextFile final : public OutputFile {
public:
    TextFile(MemoryHost& host, std::string path) : host_(host), path_(std::move(path)) {}
    void write(std::string_view bytes) override { text_ += bytes; }
    void commit() override { host_.files[path_] = text_; }

private:
    MemoryHost& host_;
    std::string path_;
    std::string text_;
};

}  // namespace

std::unique_ptr<Reader> MemoryHost::open(const std::string& path) {
    return files.contains(path) ? std::make_unique<TextReader>(files[path]) : Host::open(path);
}

std::unique_ptr<OutputFile> MemoryHost::create(const std::string& path) {
    return std::make_unique<TextFile>(*this, path);
}

}  // namespace ccs::test

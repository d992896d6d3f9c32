#include "host/overlay.hpp"

#include <filesystem>

namespace ccs {

namespace {

class HeldReader final : public Reader {
public:
    explicit HeldReader(std::string text) : text_(std::move(text)) {}
    std::size_t read(char* buffer, std::size_t size) override {
        const std::size_t count = text_.copy(buffer, size, done_);
        done_ += count;
        return count;
    }

private:
    std::string text_;
    std::size_t done_ = 0;
};

}  // namespace

std::string normal_path(const std::string& path) {
    return std::filesystem::path(path).lexically_normal();
}

const Texts::value_type* Overlay::held(const std::string& path) const {
    if (const auto found = texts.find(normal_path(path)); found != texts.end()) {
        return &*found;
    }
    // A link may lead to one.
    const std::optional<std::string> wanted = base_.identity(path);
    for (const Texts::value_type& entry : texts) {
        if (wanted && base_.identity(entry.first) == wanted) {
            return &entry;
        }
    }
    return nullptr;
}

std::unique_ptr<Reader> Overlay::open(const std::string& path) {
    const Texts::value_type* const entry = held(path);
    return entry != nullptr ? std::make_unique<HeldReader>(entry->second) : base_.open(path);
}

std::optional<std::string> Overlay::identity(const std::string& path) {
    const Texts::value_type* const entry = held(path);
    return entry != nullptr ? entry->first : base_.identity(path);
}

}  // namespace ccs

#include "host/host.hpp"

namespace ccs {

std::unique_ptr<Reader> Host::open(const std::string& path) {
    throw InputError(say(Say::no_files_to_read, path));
}

std::unique_ptr<OutputFile> Host::create(const std::string& path) {
    throw InputError(say(Say::no_files_to_write, path));
}

std::string Host::lay_out(const std::string& /*dot*/, const std::vector<std::string>& /*options*/,
                          const std::function<void()>& /*poll*/) {
    throw InputError(say(Say::no_graphviz_here));
}

}  // namespace ccs

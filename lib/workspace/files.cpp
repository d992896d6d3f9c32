#include "workspace/files.hpp"

namespace ccs {

bool names_a_file(Host& host, const std::string& word) {
    // A term does not end in a dot and a lower-case word, as a file that was mistyped does.
    const std::size_t stem = word.find_last_not_of("abcdefghijklmnopqrstuvwxyz");
    const bool has_ending = stem != std::string::npos && word[stem] == '.' &&
                            word.size() - stem > 3 &&
                            word.find_first_of(" (+|") == std::string::npos;
    return word == "-" || has_ending || host.exists(word);
}

void keep_apart(Host& host, const std::string& input, const std::string& output) {
    if (const auto written = host.identity(output); written && written == host.identity(input)) {
        throw InputError(say(Say::output_is_input, output));
    }
}

Input open_model(Host& host, const std::string& path) {
    return path.empty() ? Input("<no file>", "") : Input(host, path);
}

}  // namespace ccs

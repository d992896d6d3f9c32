// Boost.Graph's writer of DOT names a stream for files, which the C++ library for WebAssembly
// leaves undefined. Nothing opens one, so this much lets it compile.
#pragma once

#include <ostream>

template <>
class std::basic_ofstream<char> : public std::ostream {
public:
    explicit basic_ofstream(const char* path);
};

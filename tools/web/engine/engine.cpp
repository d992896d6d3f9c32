// What the page's worker calls, and the host that a browser is.
#include <string>

#include "render/page/service.hpp"

#ifdef __wasm__
#define CCS_EXPORTED(name) __attribute__((export_name(name)))
#define CCS_IMPORTED(name) __attribute__((import_module("page"), import_name(name)))
#else
#define CCS_EXPORTED(name)
#define CCS_IMPORTED(name)
#endif

extern "C" {
CCS_IMPORTED("progress") void page_progress(double states);
CCS_IMPORTED("reply") void page_reply(const char* bytes, std::size_t size);
}

namespace {

class BrowserHost final : public ccs::Host {
public:
    /// Half of it is used, which leaves room for an array to be copied as it grows.
    [[nodiscard]] std::uint64_t usable_memory() const override { return std::uint64_t{4} << 30U; }
    /// It never falls, so the page takes a new instance after a large job.
    [[nodiscard]] std::uint64_t resident_memory() const override {
#ifdef __wasm__
        constexpr std::uint64_t page_size = 65536;
        return __builtin_wasm_memory_size(0) * page_size;
#else
        return 0;
#endif
    }
    void on_progress(const ccs::Progress& progress) override {
        page_progress(static_cast<double>(progress.states));
    }
};

std::string& request() {
    static std::string text;
    return text;
}

}  // namespace

/// Where to write a request of this many bytes.
CCS_EXPORTED("room") char* room_for(std::size_t size) {
    request().resize(size);
    return request().data();
}

CCS_EXPORTED("handle") void handle_request() {
    static BrowserHost host;
    static ccs::page::Service service(host);
    const std::string reply = service.handle(request());
    page_reply(reply.data(), reply.size());
}

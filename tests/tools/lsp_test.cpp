#include <fmt/core.h>

#include "support/fixture.hpp"
#include "support/process.hpp"

using namespace ccs::test;

namespace {

std::string framed(const std::vector<std::string>& messages) {
    std::string text;
    for (const std::string& message : messages) {
        text += fmt::format("Content-Length: {}\r\n\r\n{}", message.size(), message);
    }
    return text;
}

}  // namespace

TEST_CASE("ccs-lsp answers during a check that has no end, and stops it when it is shut down") {
    const Outcome outcome =
        run({"ccs-lsp", "--stdio"},
            framed({R"({"id": 1, "method": "initialize", "params": {}})",
                    R"({"method": "textDocument/didOpen", "params": {"textDocument": {"uri": "m",
                        "text": "C(n) = a.C(n + 1); assert C(0) |= deadlock-free;"}}})",
                    R"({"id": 2, "method": "workspace/executeCommand",
                        "params": {"command": "ccs.check", "arguments": ["m"]}})",
                    R"({"id": 3, "method": "textDocument/documentSymbol",
                        "params": {"textDocument": {"uri": "m"}}})",
                    R"({"id": 4, "method": "shutdown"})", R"({"method": "exit"})"}));
    CHECK(outcome.status == 0);
    CHECK_CONTAINS(outcome.out, R"("name":"C")");
    CHECK_CONTAINS(outcome.out, R"("verdict":"unknown")");
}

TEST_CASE("ccs-lsp says so if its input is not the protocol") {
    const Outcome outcome = run({"ccs-lsp"}, "P = a.0;\r\n\r\n");
    CHECK(outcome.status == 2);
    CHECK_CONTAINS(outcome.err, "Content-Length");
    CHECK(run({"ccs-lsp"}, "Content-Length: 99999999999\r\n\r\n{").status == 1);
}

#pragma once

#include <memory>
#include <string>

#include "render/editor/language_server.hpp"
#include "render/page/session.hpp"
#include "step/explorer.hpp"

namespace ccs::page {

/// All that the browser page asks of the library. A request and its reply are JSON, whose shapes
/// are the types in tools/web/src/engine/protocol.ts. They are no public interface.
///
/// After `open`, a request means the same whatever came before it. The rest is only kept for speed.
class Service {
public:
    explicit Service(Host& host) : files_(host), budget_(files_) {}

    /// `{value}`, or `{failure}` with the words for a mistake or a limit. It does not throw.
    [[nodiscard]] std::string handle(const std::string& request);

private:
    Json dispatch(const Json& request);
    Json open(const Json& request);
    Json survey(const Json& request);
    Json imports(const Json& request);
    Json check(const Json& request);
    Json spectrum(const Json& request);
    Json explore(const Json& request);
    Json why(const Json& request);
    Json export_graph(const Json& request);
    Json step(const Json& request);
    Json speak(const Json& request);
    Json decode(const Json& request);

    Workspace& workspace();
    Explorer& explorer_of(const Json& request);
    /// It drops all that was kept.
    void forget();

    Overlay files_;
    Budget budget_;
    std::string path_;
    Settings settings_{.finds_witnesses = true};
    std::unique_ptr<Workspace> workspace_;
    std::unique_ptr<Program> explored_program_;
    std::unique_ptr<Explorer> explorer_;
    std::string explored_;
    std::unique_ptr<Session> session_;
    /// The process and the stored run that it started with.
    Json session_start_;
    lsp::Background at_once_;
    std::vector<std::string> spoken_;
    lsp::LanguageServer language_server_{
        files_, at_once_, [this](const std::string& message) { spoken_.push_back(message); }};
};

}  // namespace ccs::page

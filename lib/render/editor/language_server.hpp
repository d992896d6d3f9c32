#pragma once

#include <functional>
#include <string>

#include "render/editor/open_texts.hpp"
#include "workspace/workspace.hpp"

namespace ccs::lsp {

/// Where checks run. This one runs each at once; another may have a thread for them.
class Background {
public:
    /// It touches nothing of the server's, and gives what is then to be done there.
    using Job = std::function<std::function<void()>(Host&)>;

    virtual ~Background() = default;
    virtual void start(const Job& job, Host& host) { job(host)(); }
    /// Asks all that have been started to end soon.
    virtual void stop() {}
};

/// The Language Server Protocol, a message at a time. It reads nothing and never waits.
class LanguageServer {
public:
    using Sender = std::function<void(const std::string&)>;

    /// The limits and the constants are for checks.
    LanguageServer(Host& host, Background& background, Sender send, const Limits& limits = {},
                   Settings settings = {});

    /// Any bytes will do.
    void receive(const std::string& message);
    /// Sends the diagnostics that have changed. It is called when no message waits, so that a burst
    /// of edits is analysed once.
    void publish();

    /// The exit status, once the editor has said to exit.
    [[nodiscard]] std::optional<int> exit_status() const { return exit_status_; }

private:
    void send(Json message) const;
    void refuse(const Json& id, int code, const std::string& reason) const;
    void notice(const std::string& method, const Json& parameters);
    void answer(const Json& id, const std::string& method, const Json& parameters);
    Json initialize(const Json& parameters);
    Json lenses(const Json& parameters);
    Json actions(const Json& parameters);
    void execute(const Json& id, const Json& parameters);
    void show(const std::string& uri, const std::map<std::size_t, std::vector<Answer>>& found);

    Host& host_;
    Background& background_;
    Sender send_;
    Limits limits_;
    Settings settings_;
    OpenTexts texts_;
    /// Counts the edits, so that an answer to an older text is not shown beside a newer one.
    std::size_t edits_ = 0;
    std::size_t requests_sent_ = 0;
    /// The requests for checks that have not been answered.
    std::vector<Json> checking_;
    bool refreshes_lenses_ = false;
    bool watches_files_ = false;
    bool is_initialized_ = false;
    bool is_shut_down_ = false;
    std::optional<int> exit_status_;
};

}  // namespace ccs::lsp

#include "render/editor/language_server.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "dialects/json_text.hpp"
#include "render/answer_text.hpp"
#include "render/english.hpp"
#include "workspace/files.hpp"

namespace ccs::lsp {

namespace {

// The protocol's codes for errors.
constexpr int parse_error = -32700;
constexpr int invalid_request = -32600;
constexpr int method_not_found = -32601;
constexpr int invalid_params = -32602;
constexpr int not_initialized = -32002;
constexpr int request_failed = -32803;

constexpr std::string_view check_command = "ccs.check";
constexpr std::string_view stop_command = "ccs.stop";

/// By the numbers of the items. Why the model did not load is under a number that no item has.
using Found = std::map<std::size_t, std::vector<Answer>>;
constexpr std::size_t no_item = SIZE_MAX;

/// The protocol's number for the severity of a diagnostic, which is also that for a message.
int severity_of(const std::vector<Answer>& answers) {
    const auto has = [&](Verdict verdict) {
        return std::ranges::count(answers, verdict, &Answer::verdict) != 0;
    };
    return has(Verdict::fails) || has(Verdict::error) ? 1 : has(Verdict::unknown) ? 2 : 3;
}

std::string summary_of(const std::vector<Answer>& answers) {
    std::vector<Verdict> verdicts;
    std::ranges::transform(answers, std::back_inserter(verdicts), &Answer::verdict);
    return answers.size() == 1 ? std::string(word_for(verdicts[0])) : summary_text(verdicts);
}

std::string whole_text(const Answer& answer) {
    return std::string(trimmed(answer_text(answer, false) + problems_text(answer)));
}

/// The items of the agenda that stand in the text itself, with their numbers.
std::vector<std::pair<std::size_t, Span>> own_items(const Analysis& analysis) {
    std::vector<std::pair<std::size_t, Span>> items;
    for (std::size_t number = 0; const AgendaItem& item : analysis.agenda()) {
        if (item.statement.source == &analysis.source()) {
            items.emplace_back(number, item.statement);
        }
        ++number;
    }
    return items;
}

/// The line is counted from 0.
std::vector<std::size_t> items_on(const Analysis& analysis, std::size_t line) {
    std::vector<std::size_t> numbers;
    for (const auto& [number, span] : own_items(analysis)) {
        if (span.position().line <= line + 1 && line + 1 <= end_of(span).line) {
            numbers.push_back(number);
        }
    }
    return numbers;
}

Json results_json(const Found& found) {
    Json all = Json::array();
    for (const auto& [number, answers] : found) {
        for (const Answer& each : answers) {
            all.push_back({{"query", each.query},
                           {"verdict", word_for(each.verdict)},
                           {"text", whole_text(each)}});
        }
    }
    return all;
}

Json command_json(const std::string& title, const Json& arguments) {
    return {{"title", title}, {"command", check_command}, {"arguments", arguments}};
}

/// Without `wanted`, all of them.
Found checked(Host& host, const Limits& limits, const std::string& path, const Settings& settings,
              const std::optional<std::vector<std::size_t>>& wanted) {
    Found found;
    Answer failure{.query = path};
    guarded(failure, [&] {
        Budget budget(host, limits);
        Input input = open_model(host, path);
        Workspace workspace(input, settings, budget);
        for (std::size_t number = 0; const AgendaItem& item : workspace.agenda()) {
            if (!wanted || std::ranges::count(*wanted, number) != 0) {
                workspace.check(item, [&](const Answer& each) { found[number].push_back(each); });
            }
            ++number;
        }
    });
    if (!failure.errors.empty() || !failure.message.empty()) {
        found[no_item] = {failure};
    }
    return found;
}

}  // namespace

LanguageServer::LanguageServer(Host& host, Background& background, Sender send,
                               const Limits& limits, Settings settings)
    : host_(host),
      background_(background),
      send_(std::move(send)),
      limits_(limits),
      settings_(std::move(settings)),
      texts_(host, settings_.dialect) {}

void LanguageServer::send(Json message) const {
    message["jsonrpc"] = "2.0";
    send_(compact(message));
}

void LanguageServer::refuse(const Json& id, int code, const std::string& reason) const {
    if (!id.is_null() || code == parse_error) {
        send({{"id", id}, {"error", {{"code", code}, {"message", reason}}}});
    }
}

void LanguageServer::receive(const std::string& message) {
    Json id;
    try {
        const Json request = parse_json(message);
        id = request.value("id", Json());
        if (!request.contains("method")) {
            return;
        }
        const Json parameters = request.value("params", Json::object());
        // Not every editor tells of changes on the disk.
        edits_ += texts_.forget_outdated(false) ? 1 : 0;
        if (id.is_null()) {
            notice(request.at("method"), parameters);
        } else {
            answer(id, request.at("method"), parameters);
        }
    } catch (const Json::parse_error& error) {
        refuse(id, parse_error, error.what());
    } catch (const Failure& failure) {
        refuse(id, request_failed, in_words(cause_of(failure)));
    } catch (const std::exception& error) {
        refuse(id, invalid_params, error.what());
    }
}

void LanguageServer::notice(const std::string& method, const Json& parameters) {
    if (method == "exit") {
        background_.stop();
        exit_status_ = is_shut_down_ ? 0 : 1;
    } else if (method == "textDocument/didOpen") {
        texts_.open(parameters);
    } else if (method == "textDocument/didChange") {
        ++edits_;
        background_.stop();
        texts_.change(parameters);
    } else if (method == "textDocument/didClose") {
        ++edits_;
        texts_.close(parameters);
        send(
            {{"method", "textDocument/publishDiagnostics"},
             {"params",
              {{"uri", parameters.at("textDocument").at("uri")}, {"diagnostics", Json::array()}}}});
    } else if (method == "textDocument/didSave" || method == "workspace/didChangeWatchedFiles") {
        texts_.forget_outdated(true);
    } else if (method == "initialized" && watches_files_) {
        const Json registration = {
            {"id", "files"},
            {"method", "workspace/didChangeWatchedFiles"},
            {"registerOptions",
             {{"watchers", Json::array({{{"globPattern", "**/*.{ccs,cwb}"}}})}}}};
        send({{"id", ++requests_sent_},
              {"method", "client/registerCapability"},
              {"params", {{"registrations", Json::array({registration})}}}});
    } else if (method == "$/cancelRequest" &&
               std::ranges::count(checking_, parameters.at("id")) != 0) {
        background_.stop();
    }
}

void LanguageServer::answer(const Json& id, const std::string& method, const Json& parameters) {
    static const std::map<std::string, Json (OpenTexts::*)(const Json&)> about_names = {
        {"textDocument/definition", &OpenTexts::definition},
        {"textDocument/references", &OpenTexts::references},
        {"textDocument/documentHighlight", &OpenTexts::highlights},
        {"textDocument/hover", &OpenTexts::hover},
        {"textDocument/completion", &OpenTexts::completion},
        {"textDocument/documentSymbol", &OpenTexts::outline},
        {"textDocument/prepareRename", &OpenTexts::prepare_rename},
        {"textDocument/rename", &OpenTexts::rename}};
    const auto reply = [&](const Json& result) { send({{"id", id}, {"result", result}}); };
    if (method == "initialize") {
        reply(initialize(parameters));
    } else if (!is_initialized_) {
        refuse(id, not_initialized, "the server has not been initialized");
    } else if (is_shut_down_) {
        refuse(id, invalid_request, "the server has been shut down");
    } else if (method == "shutdown") {
        background_.stop();
        is_shut_down_ = true;
        reply({});
    } else if (method == "textDocument/codeLens") {
        reply(lenses(parameters));
    } else if (method == "textDocument/codeAction") {
        reply(actions(parameters));
    } else if (method == "workspace/executeCommand") {
        execute(id, parameters);
    } else if (about_names.contains(method)) {
        reply((texts_.*about_names.at(method))(parameters));
    } else {
        refuse(id, method_not_found, "there is no method " + method);
    }
}

Json LanguageServer::initialize(const Json& parameters) {
    is_initialized_ = true;
    const auto can = [&](const std::string& capability) {
        const Json::json_pointer place("/capabilities/workspace/" + capability);
        return parameters.contains(place) && parameters.at(place) == true;
    };
    refreshes_lenses_ = can("codeLens/refreshSupport");
    watches_files_ = can("didChangeWatchedFiles/dynamicRegistration");
    constexpr int whole_texts = 1;
    Json offered = {
        {"textDocumentSync", {{"openClose", true}, {"change", whole_texts}, {"save", true}}},
        {"completionProvider", Json::object()},
        {"codeLensProvider", Json::object()},
        {"renameProvider", {{"prepareProvider", true}}},
        {"executeCommandProvider", {{"commands", Json::array({check_command, stop_command})}}}};
    for (const char* const provider :
         {"definitionProvider", "referencesProvider", "documentHighlightProvider", "hoverProvider",
          "documentSymbolProvider", "codeActionProvider"}) {
        offered[provider] = true;
    }
    return {{"capabilities", offered},
            {"serverInfo", {{"name", "ccs-lsp"}, {"version", CCS_VERSION}}}};
}

void LanguageServer::publish() {
    for (auto& [uri, text] : texts_.all()) {
        if (std::exchange(text.is_published, true)) {
            continue;
        }
        const Analysis& analysis = texts_.analysis_of(text);
        Json all = Json::array();
        for (const Diagnostic& each : analysis.diagnostics()) {
            all.push_back(diagnostic_json(each, analysis));
        }
        for (const auto& [number, span] : own_items(analysis)) {
            for (const Answer& each : text.answers[number]) {
                all.push_back({{"range", range_json(span)},
                               {"severity", severity_of({each})},
                               {"source", "ccs-check"},
                               {"message", whole_text(each)}});
            }
        }
        Json parameters = {{"uri", uri}, {"diagnostics", all}};
        if (text.version.is_number()) {
            parameters["version"] = text.version;
        }
        send({{"method", "textDocument/publishDiagnostics"}, {"params", parameters}});
    }
}

Json LanguageServer::lenses(const Json& parameters) {
    OpenText& text = texts_.text_in(parameters);
    Json all = Json::array();
    for (const auto& [number, span] : own_items(texts_.analysis_of(text))) {
        const std::vector<Answer>& answers = text.answers[number];
        const Json range = range_json(span);
        all.push_back(
            {{"range", {{"start", range.at("start")}, {"end", range.at("start")}}},
             {"command", command_json(answers.empty() ? "Check" : summary_of(answers),
                                      Json::array({text.uri, range.at("start").at("line")}))}});
    }
    return all;
}

Json LanguageServer::actions(const Json& parameters) {
    OpenText& text = texts_.text_in(parameters);
    const Json& line = parameters.at("range").at("start").at("line");
    Json all = Json::array();
    if (!items_on(texts_.analysis_of(text), line).empty()) {
        all.push_back(command_json("Check this claim", Json::array({text.uri, line})));
        all.push_back(command_json("Check every claim in the file", Json::array({text.uri})));
    }
    if (!checking_.empty()) {
        all.push_back({{"title", "Stop checking"}, {"command", stop_command}});
    }
    return all;
}

void LanguageServer::execute(const Json& id, const Json& parameters) {
    const std::string command = parameters.at("command");
    if (command == stop_command) {
        background_.stop();
        send({{"id", id}, {"result", nullptr}});
        return;
    }
    if (command != check_command) {
        throw std::invalid_argument("there is no command " + command);
    }
    const Json& arguments = parameters.at("arguments");
    OpenText& text = texts_.text_in({{"textDocument", {{"uri", arguments.at(0)}}}});
    std::optional<std::vector<std::size_t>> wanted;
    if (arguments.size() > 1) {
        wanted = items_on(texts_.analysis_of(text), arguments.at(1));
        if (wanted->empty()) {
            refuse(id, request_failed, "there is no claim on this line");
            return;
        }
    }
    checking_.push_back(id);
    Settings settings = settings_;
    settings.dialect = text.dialect;
    settings.explains_negated = false;
    // One server has many models, and few of them have any one constant.
    std::erase_if(settings.constants, [&](const auto& constant) {
        return std::ranges::none_of(texts_.analysis_of(text).statements(), [&](const Syntax& each) {
            return each.form == Form::constant_definition && each[0].text() == constant.first;
        });
    });
    background_.start(
        [this, id, wanted, uri = text.uri, path = text.path, settings, contents = texts_.contents(),
         limits = limits_, edits = edits_](Host& host) {
            Overlay files(host, contents);
            return [this, id, uri, edits, found = checked(files, limits, path, settings, wanted)] {
                std::erase(checking_, id);
                if (edits == edits_) {
                    show(uri, found);
                }
                send({{"id", id}, {"result", results_json(found)}});
            };
        },
        host_);
}

void LanguageServer::show(const std::string& uri, const Found& found) {
    OpenText& text = texts_.all().at(uri);
    texts_.analysis_of(text);
    std::vector<Answer> all;
    for (const auto& [number, answers] : found) {
        text.answers[number] = answers;
        all.insert(all.end(), answers.begin(), answers.end());
    }
    text.is_published = false;
    publish();
    const std::string whole = all.size() == 1 ? whole_text(all[0]) : "";
    const std::string told = all.empty()               ? "the model asserts nothing"
                             : all.size() > 1          ? summary_of(all)
                             : found.contains(no_item) ? whole
                                                       : whole.substr(0, whole.find('\n'));
    send({{"method", "window/showMessage"},
          {"params", {{"type", severity_of(all)}, {"message", told}}}});
    if (refreshes_lenses_) {
        send({{"id", ++requests_sent_}, {"method", "workspace/codeLens/refresh"}});
    }
}

}  // namespace ccs::lsp

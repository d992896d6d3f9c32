#include "render/page/service.hpp"

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "dialects/json_text.hpp"
#include "render/answer_text.hpp"
#include "render/english.hpp"
#include "render/graphs/export.hpp"
#include "render/page/answers_json.hpp"
#include "render/page/graphs_json.hpp"
#include "render/report.hpp"
#include "workspace/files.hpp"

namespace ccs::page {

namespace {

/// Where a script's `replay` finds the run that its request brings.
constexpr const char* stored_run_path = "/run.json";

Explorer::View view_in(const Json& request) {
    Explorer::View view{request.at("opened"), request.value("atLeast", std::size_t{0})};
    if (request.contains("relation")) {
        view.relation = parse_relation(request.at("relation").get<std::string>(), false);
        view.is_collapsed = request.value("isCollapsed", false);
    }
    return view;
}

}  // namespace

std::string Service::handle(const std::string& request) {
    Json reply;
    Answer trouble;
    guarded(trouble, [&] {
        try {
            Json value = dispatch(parse_json(request));
            reply["value"] = std::move(value);
        } catch (const Json::exception& error) {
            throw std::logic_error(error.what());
        }
    });
    if (!reply.contains("value")) {
        reply["failure"] = trouble.errors.empty() ? in_words(trouble.message)
                                                  : report(trouble.errors, trouble.trace);
        reply["isMistake"] = !trouble.errors.empty();
        if (trouble.errors.empty()) {
            forget();
        }
    }
    budget_.progress = {};
    return lsp::compact(reply);
}

Json Service::dispatch(const Json& request) {
    static const std::map<std::string, Json (Service::*)(const Json&)> table = {
        {"open", &Service::open},           {"survey", &Service::survey},
        {"check", &Service::check},         {"spectrum", &Service::spectrum},
        {"explore", &Service::explore},     {"why", &Service::why},
        {"export", &Service::export_graph}, {"step", &Service::step},
        {"speak", &Service::speak},         {"decode", &Service::decode},
        {"imports", &Service::imports}};
    return (this->*table.at(request.at("ask")))(request);
}

void Service::forget() {
    session_.reset();
    explorer_.reset();
    explored_program_.reset();
    workspace_.reset();
}

Json Service::open(const Json& request) {
    forget();
    files_.texts = request.at("files").get<Texts>();
    path_ = request.at("path");
    return {};
}

Workspace& Service::workspace() {
    if (!workspace_) {
        Input input = open_model(files_, path_);
        workspace_ = std::make_unique<Workspace>(input, settings_, budget_);
    }
    return *workspace_;
}

Json Service::survey(const Json& /*request*/) {
    Json told = {{"claims", Json::array()},
                 {"processes", Json::array()},
                 {"relations", Json::array()},
                 {"takesAsserts", workspace().script().is_native}};
    for (const AgendaItem& item : workspace().agenda()) {
        Json& claim = told["claims"].emplace_back(Json{{"text", item.text}});
        add_subjects(item.text, workspace().document(), claim);
        if (item.statement.source != nullptr) {
            claim["file"] = item.statement.source->name();
            claim["range"] = lsp::range_json(item.statement);
        }
    }
    Program& program = workspace().unchanged_program();
    std::set<std::string> channels;
    for (const Definition& definition : program.definitions.all()) {
        if (definition.form() != Form::process_definition || definition.source().is_module() ||
            definition.source().name() == programs::encoding_source ||
            (definition.is_generated && definition.statement.last().form == Form::system)) {
            continue;
        }
        told["processes"].push_back(
            {{"name", definition.name()}, {"hasParameters", definition.statement[1].size() != 0}});
    }
    for (const Name channel : program.channel_names()) {
        if (!program.inner_channels.contains(program.terms.text(channel))) {
            const std::string& name = program.terms.text(channel);
            channels.insert(program.terms.is_declared(name, Use::quoted_channel) ? in_quotes(name)
                                                                                 : name);
        }
    }
    told["channels"] = channels;
    for (const RelationInfo& info : all_relations()) {
        if (hides_time(info.relation) && !program.calculus.has_ticks()) {
            continue;
        }
        told["relations"].push_back({{"name", info.name},
                                     {"sign", info.sign},
                                     {"isPreorder", is_preorder(info.relation)},
                                     {"isRooted", info.is_rooted},
                                     {"isUntimed", hides_time(info.relation)}});
    }
    return told;
}

// An analysis reads on after a mistake.
Json Service::imports(const Json& /*request*/) {
    const Analysis analysis(files_, path_, files_.texts[path_], settings_.dialect);
    std::set<std::string> read;
    for (const Source& source : analysis.sources()) {
        const Texts::value_type* const file = files_.held(source.name());
        if (file != nullptr && file->first != path_ && !source.is_module()) {
            read.insert(file->first);
        }
    }
    return read;
}

Json Service::check(const Json& request) {
    Json all = Json::array();
    if (request.contains("query")) {
        const Answer answer = workspace().check(request.at("query").get<std::string>());
        all.push_back(answer_json(answer, workspace().document()));
    } else {
        const AgendaItem item = workspace().agenda().at(request.at("claim"));
        workspace().check(item, [&](const Answer& answer) {
            all.push_back(
                answer_json(answer, workspace().document(), workspace().is_current(item)));
        });
    }
    return all;
}

Json Service::spectrum(const Json& request) {
    return spectrum_json(spectrum_of(workspace(), request.at("left"), request.at("right")),
                         workspace().document());
}

Explorer& Service::explorer_of(const Json& request) {
    const std::string process = request.at("process");
    if (!explorer_ || process != explored_) {
        explorer_.reset();
        explored_program_ = workspace().fresh_program(false);
        explorer_ = std::make_unique<Explorer>(*explored_program_,
                                               explored_program_->parse_process(process));
        explored_ = process;
    }
    return *explorer_;
}

Json Service::explore(const Json& request) {
    return picture_json(explorer_of(request).picture(view_in(request)));
}

Json Service::why(const Json& request) {
    return tree_json(explorer_of(request).why(view_in(request), request.at("from"),
                                              request.at("action"), request.at("to")));
}

// An .aut file cannot say that a state has not been opened, so it gets the whole system.
Json Service::export_graph(const Json& request) {
    const Explorer::View view = view_in(request);
    StringOutput output;
    if (request.at("format") == "dot") {
        Explorer::Picture picture = explorer_of(request).picture(view);
        picture.annotation.classes = view.relation ? &picture.classes : nullptr;
        export_lts(picture.lts, picture.annotation, "dot", output, budget_);
        return output.text;
    }
    Program& program = workspace().unchanged_program();
    const std::optional<Relation> relation = view.is_collapsed ? view.relation : std::nullopt;
    StateSpace space(program, program.parse_process(request.at("process").get<std::string>()),
                     {.preserved = relation});
    space.finish();
    export_lts(relation ? minimize(space.take(), *relation, budget_).lts : space.take(), {}, "aut",
               output, budget_);
    return output.text;
}

Json Service::step(const Json& request) {
    const std::string process = request.value("process", "");
    const std::string stored = request.value("stored", "");
    const Json& script = request.at("script");
    const Json start = Json::array({process, stored});
    if (!session_ || start != session_start_ || !session_->can_follow(script)) {
        session_.reset();
        files_.texts[stored_run_path] = stored;
        session_ = std::make_unique<Session>(path_, process, settings_, budget_);
        session_start_ = start;
    }
    Json told = {{"told", session_->follow(script)}};
    const std::string wanted = request.at("show");
    told["shown"] = wanted == "walk"         ? session_->walk_json()
                    : wanted == "why"        ? session_->why_json(request.at("at"))
                    : wanted == "notebook"   ? session_->notebook_json()
                    : wanted == "rewritings" ? session_->rewritings_json(request.at("at"))
                    : wanted == "game"       ? session_->match_json()
                                             : Json();
    return told;
}

Json Service::speak(const Json& request) {
    language_server_.receive(request.at("message"));
    language_server_.publish();
    return std::exchange(spoken_, {});
}

Json Service::decode(const Json& request) {
    const std::vector<unsigned char> bytes = request.at("bytes");
    return decoded(std::string(bytes.begin(), bytes.end()));
}

}  // namespace ccs::page

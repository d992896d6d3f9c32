#include "render/editor/language_server.hpp"

#include <filesystem>

#include "base/text.hpp"
#include "support/fixture.hpp"
#include "support/memory_host.hpp"
#include "support/random_model.hpp"
#include "support/random_program.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

/// An editor with one text in front, whose cursor is the `$` in that.
class Client {
public:
    using Json = lsp::Json;

    explicit Client(const std::string& text, const std::string& path = "/m.ccs") {
        ask("initialize", {{"capabilities", Json::object()}});
        open(path, text);
    }

    void open(const std::string& path, std::string text) {
        if (const std::size_t at = text.find('$'); at != std::string::npos) {
            cursor = position_of(text.erase(at, 1), at);
        }
        uri = lsp::uri_of(path);
        text_ = text;
        send({{"method", "textDocument/didOpen"},
              {"params", {{"textDocument", {{"uri", uri}, {"text", text}}}}}});
    }

    /// Of a place in a text that is ASCII up to there on its line.
    static Json position_of(std::string_view text, std::size_t at) {
        const std::string_view before = text.substr(0, at);
        return {{"line", std::ranges::count(before, '\n')},
                {"character", at - (before.rfind('\n') + 1)}};
    }

    void send(const Json& message) {
        server.receive(lsp::compact(message));
        server.publish();
    }

    /// The whole reply.
    Json ask(const std::string& method, const Json& parameters) {
        send({{"id", 1}, {"method", method}, {"params", parameters}});
        return reply;
    }

    Json ask_here(const std::string& method, Json parameters = Json::object()) {
        parameters["textDocument"] = {{"uri", uri}};
        parameters["position"] = cursor;
        return ask("textDocument/" + method, parameters);
    }

    /// The text afterwards, or why not.
    std::string renamed(const std::string& name) {
        const Json told = ask_here("rename", {{"newName", name}});
        if (told.contains("error")) {
            return "refused: " + told["error"]["message"].get<std::string>();
        }
        std::string text = text_;
        const Json& edits = told["result"]["changes"][uri];
        for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
            const std::size_t from = offset_of((*edit)["range"]["start"]);
            text.replace(from, offset_of((*edit)["range"]["end"]) - from, name);
        }
        return text;
    }

    std::set<std::string> completions() {
        std::set<std::string> words;
        const Json told = ask_here("completion");
        for (const Json& item : told.at("result")) {
            words.insert(item["label"].get<std::string>());
        }
        return words;
    }

    MemoryHost host;
    std::string uri;
    Json cursor = {{"line", 0}, {"character", 0}};
    Json reply;
    std::map<std::string, Json> diagnostics;
    lsp::Background at_once;
    lsp::LanguageServer server{host, at_once, [this](const std::string& text) {
                                   Json message = Json::parse(text);
                                   if (!message.contains("method")) {
                                       reply = message;
                                   } else if (message["params"].contains("diagnostics")) {
                                       diagnostics[message["params"]["uri"]] =
                                           message["params"]["diagnostics"];
                                   }
                               }};

private:
    [[nodiscard]] std::size_t offset_of(const Json& position) const {
        std::size_t start = 0;
        for (int line = 0; line < position["line"]; ++line) {
            start = text_.find('\n', start) + 1;
        }
        return start + position["character"].get<std::size_t>();
    }

    std::string text_;
};

/// The name at the `$` is renamed, and must be in just the places that have an `@` before them.
void check_renaming_of(const std::string& marked, const std::string& old, const std::string& name) {
    std::string text;
    std::string wanted;
    for (std::size_t at = 0; at < marked.size(); ++at) {
        const bool is_mention = marked[at] == '$' || marked[at] == '@';
        text += marked[at] == '@' ? "" : marked.substr(at, 1);
        wanted += is_mention ? name : marked.substr(at, 1);
        text += is_mention ? old : "";
        at += is_mention ? old.size() : 0;
    }
    CHECK(Client(text).renamed(name) == wanted);
}

}  // namespace

TEST_CASE("a renaming follows the scopes") {
    check_renaming_of("@P = a.$P + rec P. b.P; set P = {a}; assert @P \\ P ~ 0;", "P", "Fresh");
    check_renaming_of("P($x) = c!@x.c?x:0..1.d!x.P(x) + sum x in 0..@x: e[x].0;", "x", "y");
    check_renaming_of("P = $a.'@a.0 \\ {@a}; Q(chan a) = a.P[b/a]; assert Q(@a) |= <@a>tt;", "a",
                      "z");
    check_renaming_of("type C = {$red, blue}; P = c?@red.red!@red.0;", "red", "pink");
    check_renaming_of("type M = {$ack(Bool)}; P = c?@ack(b).c!@ack(b).0;", "ack", "yes");
    check_renaming_of("fun @f(n) = if n == 0 then 0 else $f(n - 1); P = f!(@f(2)).0;", "f", "g");
    check_renaming_of("prop X = tt; prop Y = X and max $X. <a>@X;", "X", "Z");
    check_renaming_of(
        "program S var $n: 0..1 := 0; process A @n := 1 end process B var n := 0; n := 1 end end;"
        "assert S |= always {@n < 2};",
        "n", "count");
}

TEST_CASE("a renaming reaches unused parameters and barred names, and passes other labels") {
    check_renaming_of("program A process P($i in 1..2) critical end end;", "i", "k");
    check_renaming_of("P = $a.0; assert P |= <\"data\">ff;", "a", "z");
    Client client("P = $b.b\u0304.0;");
    const lsp::Json edits = client.ask_here("rename", {{"newName", "z"}})["result"]["changes"];
    CHECK(edits[client.uri][1]["newText"] == "'z");
    CHECK(edits[client.uri][1]["range"]["start"]["character"] == 6);
    CHECK(edits[client.uri][1]["range"]["end"]["character"] == 8);
}

TEST_CASE("a closed file that changes on the disk is read again") {
    Client client("");
    client.host.files["/lib.ccs"] = "Q = a.0;";
    client.open("/m.ccs", "import \"lib.ccs\"; assert $Q ~ a.0;");
    client.ask("workspace/executeCommand", {{"command", "ccs.check"}, {"arguments", {client.uri}}});
    CHECK(client.diagnostics[client.uri].size() == 1);
    client.host.files["/lib.ccs"] = "R = b.0;\nQ = b.0;";
    CHECK(client.ask_here("definition")["result"]["range"]["start"]["line"] == 1);
    CHECK(client.diagnostics[client.uri].empty());
    CHECK(lsp::path_of("file:/a%20b/c") == lsp::path_of("file://localhost/a b/c"));
}

TEST_CASE("other tools' files are analysed, whatever commands they have") {
    Client script("agent A = a.A;\nfoo(A);\nmin(B, A);\neq(A, B);", "/m.cwb");
    CHECK(script.ask_here("codeLens")["result"].size() == 3);
    Client minimising("agent A = a.A; min(B, A); agent C = b.B; eq(A, C);", "/m.cwb");
    CHECK(minimising.diagnostics[minimising.uri].empty());
    Client project(R"({"ccs": "P = Q;"})", "/m.caal");
    CHECK(project.diagnostics[project.uri].size() == 1);
}

TEST_CASE("a renaming that would change the meaning is refused") {
    for (const auto& [text, name] : std::vector<std::pair<std::string, std::string>>{
             {"P = $a.b.0;", "b"},
             {"P = $a.0;", "tau"},
             {"P = $a.0;", "x.y"},
             {"$P = 0; Q = 0;", "Q"},
             {"$P = 0;", "p"},
             {"P($x) = c?y:Bool.d!x.0;", "y"},
             {"type C = {red}; P = (c?$x.0) \\ {c};", "red"},
             {"$P = a.;", "Q"},
             {"P = $a.0; assert P |= <\"a\">tt;", "b"}}) {
        CHECK_CONTAINS(Client(text).renamed(name), "refused");
    }
}

TEST_CASE("a renaming of any name but an action's leaves a random model as it was") {
    std::size_t renamings = 0;
    for (unsigned seed = 0; seed < seeds(24); ++seed) {
        Random random(seed);
        const std::string text = joined(RandomModel(seed).statements(), "\n");
        MemoryHost host;
        const Analysis analysis(host, "/m.ccs", text, Dialect::native);
        Fixture model(text, {.max_states = 300});
        Lts before;
        try {
            before = model.plain_lts("Sys");
        } catch (const Failure&) {
            continue;
        }
        for (const Entity& entity : analysis.entities()) {
            const Span& span = entity.mentions[random.below(entity.mentions.size())];
            if (span.source != &analysis.source() || entity.kind == NameKind::channel ||
                entity.kind == NameKind::symbol || span.text() == "Sys" || !random.one_in(3)) {
                continue;
            }
            const bool is_capital = std::isupper(span.text()[0]) != 0;
            const std::string after = Client(std::string(text).insert(span.offset, "$"))
                                          .renamed(is_capital ? "Fresh" : "fresh");
            if (!after.starts_with("refused")) {
                ++renamings;
                REQUIRE_MESSAGE(aut_text(Fixture(after).plain_lts("Sys")) == aut_text(before),
                                after);
                REQUIRE(contains(after, "resh"));
            }
        }
    }
    CHECK(renamings > 20);
}

TEST_CASE("mistakes are placed in UTF-16 units, and go when they are mended") {
    Client client("P = a.0; // \U0001F600\nassert \u03c4.P \u2248 Qq;");
    const lsp::Json& found = client.diagnostics[client.uri];
    REQUIRE(found.size() == 1);
    CHECK(found[0]["range"] == lsp::Json::parse(R"({"start": {"line": 1, "character": 13},
                                                     "end": {"line": 1, "character": 15}})"));
    client.open("/m.ccs", "P = a.0;");
    CHECK(client.diagnostics[client.uri].empty());
}

TEST_CASE("an open file stands in for the one on the disk") {
    Client client("import \"lib.ccs\"; P = $Q;");
    CHECK(!client.diagnostics["file:///m.ccs"].empty());
    const lsp::Json use = client.cursor;
    client.open("/lib.ccs", "// Does a.\n$Q = a.0;");
    CHECK(client.diagnostics["file:///m.ccs"].empty());
    CHECK(client.ask_here("references")["result"].size() == 2);
    CHECK(client.ask_here("rename", {{"newName", "R"}})["result"]["changes"].size() == 2);
    CHECK(client.ask_here("rename", {{"newName", "P"}}).contains("error"));
    client.uri = "file:///m.ccs";
    client.cursor = use;
    CHECK(client.ask_here("definition")["result"]["uri"] == "file:///lib.ccs");
    CHECK_CONTAINS(client.ask_here("hover")["result"]["contents"]["value"].get<std::string>(),
                   "Does a.\nQ = a.0;");
}

TEST_CASE("completion offers what can stand there") {
    const std::string model = "const N = 2; Cell(size) = put.'get.0; prop Safe = tt;\n";
    const std::set<std::string> in_process = Client(model + "P = a.$").completions();
    CHECK((in_process.contains("Cell") && in_process.contains("put") && in_process.contains("if")));
    CHECK(!(in_process.contains("Safe") || in_process.contains("assert")));
    const std::set<std::string> in_formula = Client(model + "assert 0 |= al$").completions();
    CHECK((in_formula.contains("always") && in_formula.contains("Safe")));
    CHECK(!in_formula.contains("Cell"));
    CHECK(Client(model + "assert 0 ~[$").completions().contains("branching"));
    CHECK(
        Client("// ccs-dialect: caal\nCell = put!.Cell;\nP = a.$").completions().contains("Cell"));
    CHECK(Client(model + "// P = $").completions().empty());
}

TEST_CASE("completion knows the names of a program, inside it and in a formula") {
    using Words = std::set<std::string>;
    const std::string start =
        "program A var x, y: 0..1 := 0; monitor M var m := 0; procedure take(d) skip end end "
        "process P(i in 1..2) var t := 0; here: x := 1; ";
    CHECK(Client(start + "goto $").completions() == Words{"here"});
    CHECK(Client(start + "M.$").completions() == Words{"take"});
    const Words in_value = Client(start + "x := $").completions();
    CHECK(std::ranges::includes(in_value, Words{"i", "len", "t", "x", "y"}));
    CHECK(!(in_value.contains("while") || in_value.contains("here")));
    const std::string claim = start + "M.take(1) end end; assert A |= always {";
    CHECK(Client(claim + "P(1).$").completions().contains("t"));
    CHECK(Client(claim + "M.$").completions() == Words{"m"});
    const Words in_condition = Client(claim + "$").completions();
    CHECK(std::ranges::includes(in_condition, Words{"M", "P", "at", "here", "x"}));
    CHECK(!in_condition.contains("m"));
    CHECK(Client("assert 0 |= max X. <a>$").completions().contains("X"));
}

TEST_CASE("a claim is checked from its line, and its verdict goes at the next edit") {
    Client client("P = a.0;\nassert P ~ 0;\nassert P\n ~ a.0;");
    const auto check = [&](const lsp::Json& arguments) {
        return client.ask("workspace/executeCommand",
                          {{"command", "ccs.check"}, {"arguments", arguments}});
    };
    CHECK(check({client.uri, 3})["result"][0]["verdict"] == "holds");
    CHECK(check({client.uri, 0}).contains("error"));
    CHECK(check(lsp::Json::array({client.uri}))["result"].size() == 2);
    CHECK(client.ask_here("codeLens")["result"][0]["command"]["title"] == "fails");
    CHECK(client.diagnostics[client.uri].size() == 2);
    client.send({{"method", "textDocument/didChange"},
                 {"params",
                  {{"textDocument", {{"uri", client.uri}}},
                   {"contentChanges", {{{"text", "P = 0;\nassert P ~ 0;"}}}}}}});
    CHECK(client.diagnostics[client.uri].empty());
    CHECK(client.ask_here("codeLens")["result"][0]["command"]["title"] == "Check");
}

TEST_CASE("the server answers whatever it is sent") {
    Client client("P = 0;");
    for (const char* const message : {"", "{", "[1]", "\xff", R"({"id": 1, "method": 5})"}) {
        client.server.receive(message);
    }
    CHECK(client.ask("no/such", {})["error"]["code"] == -32601);
    CHECK(client.ask("textDocument/hover", {{"position", "x"}}).contains("error"));
    client.cursor = {{"line", 900}, {"character", 900}};
    CHECK(client.ask_here("hover").contains("result"));
    CHECK(client.ask_here("completion").contains("result"));
}

TEST_CASE("half-typed text gets an answer to every request") {
    for (unsigned seed = 0; seed < seeds(60); ++seed) {
        Random random(seed);
        std::string text = seed % 2 == 0 ? random_program(random).text()
                                         : joined(RandomModel(seed).statements(), "\n");
        const std::size_t at = random.below(text.size());
        Client client(text.replace(at, seed % 3 == 0 ? text.size() : random.below(12), "$"));
        for (const char* const method :
             {"completion", "hover", "definition", "references", "documentSymbol", "codeLens"}) {
            REQUIRE_MESSAGE(client.ask_here(method).contains("result"), text);
        }
    }
}

TEST_CASE("no example has a diagnostic") {
    for (const auto& file :
         std::filesystem::recursive_directory_iterator(source_path("examples"))) {
        if (file.path().extension() == ".ccs") {
            SystemHost host;
            const Analysis analysis(host, file.path(), read_file(file.path()), Dialect::native);
            CHECK_MESSAGE(analysis.diagnostics().empty(), report(analysis.diagnostics()));
        }
    }
}

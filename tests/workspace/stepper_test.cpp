// The stepper and the game as requests to the library, with no terminal, files or threads.
#include "workspace/stepper/stepper.hpp"

#include "render/answer_json.hpp"
#include "render/steps/help.hpp"
#include "render/steps/response_text.hpp"
#include "support/fixture.hpp"
#include "support/memory_host.hpp"
#include "support/proofs.hpp"
#include "terms/print.hpp"
#include "workspace/stepper/commands.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

using For = Stepper::Prompt::For;

struct Desk {
    Desk(const std::string& model, const std::string& process)
        : stepper(
              [this, model] {
                  return Input("m.ccs", host.files.emplace("m.ccs", model).first->second);
              },
              "m.ccs", process, {}, 1, budget) {}

    /// The first item of this kind in the response.
    template <typename Item>
    Item ask(const Request& request) {
        for (const response::Item& item : stepper.handle(request)) {
            if (const auto* const found = std::get_if<Item>(&item)) {
                return *found;
            }
        }
        throw std::logic_error("the response has no such item");
    }
    std::string state_after(const Request& request) {
        return ask<response::Current>(request).process;
    }
    Say error_of(const Request& request) {
        return ask<response::Problem>(request).diagnostics.at(0).message.kind;
    }
    std::string type(const std::string& line) {
        std::string text;
        present(stepper.handle_line(line), budget,
                {[&](const std::string& lines) { text += lines; },
                 [&](const std::string& problem) { text += problem + "\n"; }});
        return text;
    }

    MemoryHost host;
    Budget budget{host};
    Stepper stepper;
};

constexpr const char* machine =
    "V = coin.('tea.V + tau.0); S = (a.0 | 'a.b.0) \\ {a}; C = in?x:0..3.out!x.C;";

}  // namespace

TEST_CASE("moves are taken, listed and taken back") {
    Desk desk(machine, "V");
    CHECK(desk.ask<response::Moves>(request::ShowMoves{}).offers.at(0).prefix.text ==
          "coin.('tea.V + tau.0)");
    CHECK(desk.state_after(request::Take{"coin"}) == "'tea.V + tau.0");
    CHECK(desk.ask<response::Current>(request::Take{"1"}).first_visit == 0);
    CHECK(desk.ask<Story>(request::ShowTrace{}).steps.size() == 2);
    CHECK(desk.error_of(request::Take{"7"}) == Say::no_such_move);
    CHECK(desk.state_after(request::Back{1}) == "'tea.V + tau.0");
    CHECK(desk.state_after(request::Reset{}) == "V");
    CHECK(desk.state_after(request::RunTo{}) == "0");
    CHECK(desk.ask<Message>(request::RunTo{"tea"}).kind == Say::action_unreachable);
    CHECK(desk.state_after(request::Replay{"coin 'tea"}) == "V");
    CHECK(desk.ask<response::Steps>(request::Random{1, 5}).steps.at(0).action == "coin");
    CHECK(desk.ask<response::Moves>(request::Start{"S"}).offers.at(0).cause.channel == "a");
    CHECK(desk.ask<response::WeakMoves>(request::TakeWeak{}).offers.size() == 2);
    CHECK(desk.ask<response::Steps>(request::TakeWeak{"b"}).steps.size() == 2);
    CHECK(desk.stepper.handle(request::Nothing{}).empty());
    CHECK(desk.stepper.handle(request::Quit{}).empty());
    CHECK(desk.stepper.is_over());
}

TEST_CASE("an open input asks for its value without waiting for it") {
    Desk desk(machine, "C");
    CHECK(desk.stepper.handle(request::Take{"1"}).empty());
    CHECK(desk.stepper.prompt().wanted == For::value);
    CHECK(desk.error_of(request::GiveValue{"9"}) == Say::value_refused);
    CHECK(desk.error_of(request::GiveValue{"2"}) == Say::no_open_input);
    desk.type("in");
    CHECK(desk.ask<Message>(request::Cancel{}).kind == Say::value_not_given);
    desk.type("in");
    CHECK_CONTAINS(desk.type("trace"), "not taken.\nNo move has been taken.");
    desk.type("in");
    CHECK(desk.state_after(request::GiveValue{"1 + 1"}) == "out!2.C");
    CHECK(desk.stepper.prompt().wanted == For::command);
}

TEST_CASE("derivations, proofs and pictures go to the host's files") {
    using How = request::Expand::How;
    Desk desk(machine, "S");
    CHECK(desk.error_of(request::Save{"x.txt"}) == Say::nothing_to_save);
    CHECK(std::get<ProofTree>(desk.ask<response::Document>(request::Why{})).rule ==
          Rule::identifier);
    CHECK(desk.ask<response::Laws>(request::Expand{How::list_laws}).offers.at(0).law ==
          Law::definition);
    CHECK(
        desk.ask<response::Skipped>(
                request::Expand{.how = How::to_depth, .number = 3, .grain = Expander::Grain::small})
            .term == "tau.b.0");
    CHECK(desk.error_of(request::Expand{How::within, 0, Law::idempotence}) ==
          Say::law_does_not_fit);
    CHECK(std::get<ClosedSystem>(desk.ask<response::Document>(request::Equations{})).lines.size() ==
          3);
    CHECK(desk.type("save e.ccs") == "Saved e.ccs.\n");
    CHECK(Fixture(desk.host.files["e.ccs"]).holds("X0 ~ tau.b.0"));
    CHECK(desk.ask<Message>(request::Prove{"a.tau.0 == a.0"}).kind == Say::proved);
    desk.type("save p.tex");
    CHECK_CONTAINS(desk.host.files["p.tex"], "\\tau");
    CHECK(desk.ask<response::Verdict>(request::Prove{"tau.0 == 0"}).answer.verdict ==
          Verdict::fails);
    CHECK(desk.ask<response::DrawFile>(request::Draw{"g.dot"}).picture.lts.size() == 2);
    desk.type("draw g.dot");
    CHECK_CONTAINS(desk.host.files["g.dot"], "digraph");
    CHECK(desk.error_of(request::Save{"m.ccs"}) == Say::output_is_input);
    CHECK_THROWS_AS(desk.type("draw g.svg"), InputError);
    CHECK(!desk.host.files.contains("g.svg"));
}

TEST_CASE("the model is changed, asked and read again") {
    Desk desk(machine, "V");
    const Answer answer = desk.ask<response::Verdict>(request::Check{"V |= deadlock-free"}).answer;
    CHECK(desk.state_after(request::Replay{}) == "0");
    desk.host.files["runs.json"] = as_json(Findings{{answer}});
    CHECK(desk.ask<response::Steps>(request::Replay{"runs.json 1"}).steps.size() == 2);
    CHECK(desk.ask<Message>(request::Define{"V = coin.V"}).kind == Say::route_shortened);
    CHECK(desk.ask<response::Problem>(request::Define{"W = A + B"}).diagnostics.size() == 2);
    desk.host.files["m.ccs"] = "N = n.0;";
    CHECK(desk.ask<Message>(request::Reload{}).kind == Say::reloaded);
    CHECK(desk.state_after(request::Start{"N | V"}) == "N | V");
    CHECK(std::ranges::count(desk.stepper.completions(""), "coin") == 1);
    desk.host.stops = true;
    CHECK(desk.ask<response::Stopped>(request::Check{"V ~ N"}).cause.kind == Say::interrupted);
}

TEST_CASE("a game is played a request at a time") {
    Desk desk("P = a.(b.0 + c.0); Q = a.b.0 + a.c.0;", "P");
    CHECK(desk.error_of(request::Play{1}) == Say::no_game);
    CHECK(desk.ask<response::Plays>(request::StartGame{.right = "Q"}).offers.size() == 3);
    CHECK(desk.stepper.prompt().wanted == For::attack);
    CHECK(desk.error_of(request::Play{4}) == Say::no_such_play);
    CHECK_CONTAINS(desk.type("2"), "The tool answers: left --a-->");
    CHECK_CONTAINS(desk.type("2"), "You win: the right side cannot do c.");
    CHECK(desk.stepper.prompt().wanted == For::command);
    desk.type("game weak defend Q vs Q");
    CHECK(desk.stepper.prompt().wanted == For::answer);
    CHECK(desk.type("stop") == "The game is abandoned.\n");
}

TEST_CASE("a play is taken back, even after it has lost the game") {
    Desk desk("P = a.(b.0 + c.0); Q = a.b.0 + a.c.0;", "P");
    const std::string first = desk.type("game Q");
    CHECK(desk.type("back") == "This is the first round.\n");
    const std::string second = desk.type("2");
    CHECK_CONTAINS(desk.type("1"), "The tool wins");
    CHECK(desk.type("game back") ==
          "Round 2 is taken back.\n" + second.substr(second.find("Round 2")));
    CHECK(desk.type("back") == "Round 1 is taken back.\n" + first.substr(first.find("Round 1")));
    CHECK(desk.type("2") == second);
    CHECK_CONTAINS(desk.type("2"), "You win");
}

TEST_CASE("the book's two steps are two steps, which say who communicates") {
    Desk desk(read_file(source_path("examples/abp.ccs")), "SYST");
    const std::string first = desk.type("expand");
    CHECK_CONTAINS(first, "each composition is restricted by Media");
    CHECK_CONTAINS(
        first,
        "{ expansion: either S(1) communicates via inC or M2 communicates with R(1) on inM2 }\n"
        "      inC?x:Data.(S'(x, 1) | M1 | M2 | R(1))\n    + tau.(S(1) | M1 | ");
    CHECK_CONTAINS(desk.type("expand"), "S'(x, 1) communicates with M1 on inM1");
    desk.type("save p.txt");
    CHECK(desk.host.files["p.txt"].size() < 1200);
    CHECK_CONTAINS(Marked(desk.host.files["m.ccs"], desk.host.files["p.txt"]).report,
                   "correct. In 2 steps");
}

TEST_CASE("each law applies backwards, and a term is named and folded") {
    for (const auto& [term, command, result] : std::to_array<std::array<std::string, 3>>({
             {"a.0 + b.0 + c.0", "expand law 2 backwards", "a.0 + (b.0 + c.0)"},
             {"b.a.0", "expand law 3 backwards on a.0", "b.(a.0 + a.0)"},
             {"a.0", "expand law 4 backwards", "a.0 + 0"},
             {"tau.a.0", "expand law 5 backwards", "a.0 + tau.a.0"},
             {"a.0", "expand law 6 backwards", "a.tau.0"},
             {"a.(b.0 + tau.V)", "expand law 7 backwards", "a.(b.0 + tau.V) + a.V"},
             {"0", "= 0 \\ {a} { law 8 }", "0 \\ {a}"},
             {"V \\ {a} + b.0 + C \\ {a}", "expand law 9 backwards", "(V + C) \\ {a} + b.0"},
             {"b.V \\ {a}", "expand law 10 backwards", "(b.V) \\ {a}"},
             {"V[b/a] + C[b/a]", "expand law 12 backwards", "(V + C)[b/a]"},
             {"b.V[b/a, a/b]", "expand law 13 backwards", "(a.V)[b/a, a/b]"},
             {"a.b.0 + b.a.0", "= a.0 | b.0", "a.0 | b.0"},
             {"b.(c.0 + coin.(tau.0 + 'tea.V))", "fold V", "b.(c.0 + V)"},
             {"c?x:0..1.(d!x.0 | V) + e.(d!1.0 | V)", "name X", "c?x:0..1.X(x) + e.X(1)"},
             {"a.b.0 + c.b.0", "name B on b.0", "a.B + c.B"},
         })) {
        Desk desk(machine, term);
        const std::string said = desk.type(command);
        const auto [program, proof] = std::get<response::Rewriting>(
            desk.ask<response::SaveFile>(request::Save{"p"}).document);
        CHECK_MESSAGE(
            print(program->terms, std::get<Derivation>(proof.parts.back()).back().term) == result,
            said);
    }
    CHECK_CONTAINS(Desk(machine, "0").type("expand law 8 backwards"), "type '= TERM'");
    CHECK_CONTAINS(Desk(machine, "0").type("fold V"), "no part of the term");
    CHECK_CONTAINS(Desk(machine, "0").type("name V"), "already defined");
}

TEST_CASE("a proof is written a step at a time, and a faulty step is refused") {
    Desk desk("P = a.P; Q = a.a.Q;", "P");
    desk.type("proof P == Q");
    CHECK_CONTAINS(desk.type("= b.P"), "this step is false");
    CHECK_CONTAINS(desk.type("= a.a.a.P"), "a leap");
    CHECK_CONTAINS(desk.type("= a.P"), "{ definition }");
    desk.type("1");
    desk.type("= a.tau.P");
    CHECK(desk.type("proof back") == "    a.P\n");
    desk.type("expand");
    CHECK_CONTAINS(desk.type("P = Q"),
                   "{ unique solution }\n    Q\nThat proves the theorem, in 3 steps");
    desk.type("save p.txt");
    CHECK(Marked(desk.host.files["m.ccs"], desk.host.files["p.txt"]).marking.is_correct);
    CHECK_CONTAINS(desk.type("Q = b.0"), "Defined Q");
}

TEST_CASE("following the hints ends in a proof") {
    const std::string abp = read_file(source_path("examples/abp.ccs"));
    for (const char* const theorem :
         {"SYST_AB == C", "SYST ~~ C", "forall P, Q: P + tau.(P + Q) == tau.(P + Q)",
          "(a.b.0 | 'a.0) \\ {a} ~~ b.0", "rec C. a.C ~ rec X. a.a.X",
          "(rec X. 'm.a.X | rec X. m.X) \\ {m} ~~ rec X. a.X"}) {
        Desk desk(abp, "C");
        std::string said = desk.type(std::string("proof ") + theorem);
        for (int step = 0; step < 200 && !contains(said, "That proves") && !contains(said, "error");
             ++step) {
            const std::string hint = desk.type("hint");
            said = desk.type(hint.substr(hint.rfind('\n', hint.size() - 2) + 1));
        }
        CHECK_CONTAINS(said, "That proves");
        CHECK(desk.type("hint") == "There is nothing left to do.\n");
    }
}

TEST_CASE("an action that is named like a command for proofs is still a move") {
    Desk desk("", "hint.name.0");
    CHECK_CONTAINS(desk.type("hint"), "1. hint");
    CHECK_CONTAINS(desk.type("hint"), "nothing left");
}

TEST_CASE("a wide process is shown by who moves, what passes and what changes") {
    Desk desk(
        "Cell(i, full, last) = if not full then put[i]?x.Cell(i, true, x) + if full then put[i + "
        "1]!last.Cell(i, false, last);"
        "Source = put[0]!7.0; Row = (Source | par i in 0..5: Cell(i, false, 0)) \\ {put[0..5]};",
        "Row");
    CHECK_CONTAINS(
        desk.type("moves"),
        "  Cell(5, ...)  is  Cell(i=5, full=false, last=0)\nThe moves:\n  [1] tau   Source sends "
        "put[0]!7 to Cell(0, ...)\n"
        "              Source becomes 0\n              Cell(0, ...): full false -> "
        "true, last 0 -> 7\n");
    CHECK_CONTAINS(
        desk.type("1"),
        "Now:\n  Cell(0, ...)  is  Cell(i=0, full=true, last=7)\n  Source        is  0\nThe "
        "moves:\n  [1] tau   Cell(0, ...) sends put[1]!7 to Cell(1, ...)");
    CHECK_CONTAINS(desk.type("weak"),
                   "[1] ==put[6]!7==> with Cell(0, false, 7), Cell(1, false, 7), ");
    CHECK_CONTAINS(desk.type("moves full"), "  = [1] tau.(Cell(0, false, 7) | Cell(1, true, 7) | ");
}

TEST_CASE("completion offers only what parses there") {
    Desk desk(
        "const K = 1; set L = {a}; prop Live = <->tt; type T = {red}; P = a.'b.P; Q(n) = c!n.0;",
        "P");
    const auto offered = [&](const std::string& before) {
        std::string found;
        const std::vector<std::string> words = desk.stepper.completions(before);
        for (const char* const word : {"P", "K", "L", "Live", "red", "a", "'b", "tau", "deadlock",
                                       "weak", "on", "vs", "then"}) {
            found += std::ranges::count(words, word) != 0
                         ? std::string(found.empty() ? "" : " ") + word
                         : "";
        }
        return found;
    };
    for (const auto& [before, words] :
         std::to_array<std::pair<std::string, std::string>>({{"", "P a weak"},
                                                             {"start ", "P a 'b tau"},
                                                             {"start P ", ""},
                                                             {"start Q(", "K red"},
                                                             {"start c!", "K red"},
                                                             {"start P \\ ", "L a"},
                                                             {"start P \\ {", "a"},
                                                             {"start if true ", "then"},
                                                             {"P |= ", "Live"},
                                                             {"P |= always ", "Live"},
                                                             {"P |= <", "a 'b tau"},
                                                             {"P ~[", "weak"},
                                                             {"prove P == a.", "P a 'b tau"},
                                                             {"= ", "P a 'b tau"},
                                                             {"X = ", "P a 'b tau"},
                                                             {"run ", "a 'b tau deadlock"},
                                                             {"run a ", ""},
                                                             {"why ", "a"},
                                                             {"back ", ""},
                                                             {"expand law 6 ", "on"},
                                                             {"game ", "P a 'b tau weak"},
                                                             {"game weak P ", "vs"},
                                                             {"fold ", "P"}})) {
        CHECK_MESSAGE(offered(before) == words, before);
    }
}

TEST_CASE("every command has its help") {
    Desk desk("", "");
    for (const std::string& command : command_names()) {
        CHECK_CONTAINS(help_text(desk.ask<response::Help>(request::Help{command}).command),
                       command);
    }
    CHECK(desk.error_of(request::Help{"fly"}) == Say::no_such_command);
}

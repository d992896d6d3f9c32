// The stepper and the game as requests to the library, with no terminal, files or threads.
#include "workspace/stepper/stepper.hpp"

#include "render/answer_json.hpp"
#include "render/steps/help.hpp"
#include "render/steps/response_text.hpp"
#include "support/fixture.hpp"
#include "support/memory_host.hpp"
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
    CHECK(desk.ask<response::Steps>(request::ShowTrace{}).steps.size() == 2);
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
    CHECK(desk.ask<response::Expanded>(request::Expand{How::to_depth, 3}).term == "tau.b.0");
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

TEST_CASE("every command has its help") {
    Desk desk("", "");
    for (const std::string& command : command_names()) {
        CHECK_CONTAINS(help_text(desk.ask<response::Help>(request::Help{command}).command),
                       command);
    }
    CHECK(desk.error_of(request::Help{"fly"}) == Say::no_such_command);
}

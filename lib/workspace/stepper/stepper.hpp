#pragma once

#include <functional>
#include <memory>
#include <random>
#include <string>
#include <vector>

#include "step/choices.hpp"
#include "step/searches.hpp"
#include "workspace/proofs/notebook.hpp"
#include "workspace/stepper/match.hpp"
#include "workspace/workspace.hpp"

namespace ccs {

/// A walk through a model's processes, with its derivations and its game, driven by requests. It
/// never waits: where it needs the user, it says so in `prompt()`, and the next request goes on.
class Stepper {
public:
    /// Opens the model, at the start and for each `Reload`.
    using Opener = std::function<Input()>;

    /// Throws if the model or the process has a mistake. `process` may be empty. `path` is the
    /// model's file, if it has one, which is then never written over.
    Stepper(Opener open, std::string path, std::string process, Settings settings,
            std::uint64_t seed, Budget& budget, const ProofStyle& style = {});

    /// A request that fails has changed nothing, and its response ends with the cause.
    Response handle(const Request& request);
    /// The same for a line as it is typed at the present prompt.
    Response handle_line(const std::string& line);

    struct Prompt {
        enum class For : std::uint8_t { command, value, attack, answer };
        For wanted = For::command;
        /// The input that needs a value.
        std::string action = {};
    };
    [[nodiscard]] Prompt prompt() const;
    [[nodiscard]] bool is_over() const { return is_over_; }
    [[nodiscard]] const Diagnostics& warnings() const { return workspace_->warnings(); }
    /// Whether the model is another tool's, and has a `Main` to start from.
    [[nodiscard]] bool has_main() const {
        return !workspace_->script().is_native && workspace_->defines_main();
    }
    /// The words that can follow this text at the prompt.
    [[nodiscard]] std::vector<std::string> completions(const std::string& before);

    // For whoever shows how things stand, and not only what each request has done.

    [[nodiscard]] Walk& walk() const { return *walk_; }
    /// Starts a derivation from the present process if there is none.
    Notebook& notebook();
    [[nodiscard]] bool is_proved() const { return is_proved_; }
    /// The game that is being played or has just ended, or null.
    [[nodiscard]] const Match* match() const { return (match_ ? match_ : finished_match_).get(); }

private:
    // stepper.cpp
    Response respond(const std::function<void()>& work);
    [[nodiscard]] Request read(const std::string& line) const;
    [[nodiscard]] bool has_move_on(std::string_view channel) const;
    void dispatch(const Request& request);
    void cancel();
    /// Throws `InputError` if the path is empty, or is that of the model.
    void check_output(const std::string& path, Say if_empty) const;
    void run(const request::Nothing& /*request*/) {}
    void run(const request::Cancel& /*request*/) {}
    void run(const request::Quit& /*request*/) { is_over_ = true; }
    void run(const request::Help& help);
    void run(const request::StartGame& game);
    void run(const request::Play& play);
    void run(const request::TakeBackPlay& back);

    // model_requests.cpp
    void run(const request::Start& start);
    void run(const request::Define& define);
    void run(const request::Check& check);
    void run(const request::Reload& reload);
    [[nodiscard]] std::unique_ptr<Workspace> load() const;
    /// Moves to a fresh program of the workspace, and follows the route again as far as it goes.
    void rebuild(Workspace& workspace);

    // move_requests.cpp
    void run(const request::ShowMoves& show);
    void run(const request::Take& take);
    void run(const request::GiveValue& given);
    void run(const request::Back& back);
    void run(const request::Reset& reset);
    void run(const request::ShowTrace& show);
    void run(const request::TakeWeak& weak);
    void run(const request::Random& random);
    void run(const request::RunTo& goal);
    void run(const request::Replay& wanted);
    void run(const request::Draw& draw);
    void run(const request::DrawChart& draw);
    void start_replay(const std::string& process, const Route& route);
    void take_with(const Choice& choice, const std::string& value);
    void go(const Route& route);
    void show_moves(bool as_terms, const std::optional<std::vector<Component>>& before);
    [[nodiscard]] Answer runs_in(const std::string& source) const;

    // algebra_requests.cpp
    void run(const request::Why& why);
    void run(const request::Expand& expand);
    void run(const request::Rewrite& rewrite);
    void run(const request::Equations& equations);
    void run(const request::Prove& prove);
    void run(const request::Save& save);
    void list_laws();
    void extend(Derivation& steps, const request::Expand& expand);
    Equation step_within(const request::Expand& expand);
    void show(response::Document document);

    // proof_requests.cpp
    void run(const request::StartProof& start);
    void run(const request::Write& write);
    void run(const request::From& from);
    void run(const request::NameTerm& naming);
    void run(const request::Fold& fold);
    void run(const request::Hint& hint);

    [[nodiscard]] bool is_proving() const {
        return notebook_ && notebook_->proof().theorem && !is_proved_;
    }
    /// A proof that is under way outlasts a move.
    void drop_derivation();
    /// Whether the text is the subterm as it is shown.
    [[nodiscard]] bool spells(const std::string& text, Process subterm) const;
    void add_steps(const Derivation& steps);
    /// Shows parts that have been added, and notes what follows from that.
    void tell(std::vector<Proof::Part> parts);

    [[nodiscard]] Terms& terms() const { return program_->terms; }

    Opener open_;
    std::string path_;
    std::string process_;
    Settings settings_;
    Budget& budget_;
    ProofStyle style_;
    Response out_;
    std::vector<std::string> typed_definitions_;
    std::unique_ptr<Workspace> workspace_;
    std::unique_ptr<Program> program_;
    std::unique_ptr<Walk> walk_;
    /// Whether its moves are listed by who makes them. Once they are, they stay so.
    bool is_wide_ = false;
    std::unique_ptr<Notebook> notebook_;
    /// Whether the first term of its derivation has been shown, and its theorem been proved.
    bool is_begun_ = false;
    bool is_proved_ = false;
    std::optional<response::Document> last_shown_;
    Answer last_answer_;
    std::optional<Choice> open_input_;
    std::unique_ptr<Match> match_;
    std::unique_ptr<Match> finished_match_;
    std::mt19937_64 random_;
    bool is_over_ = false;
};

}  // namespace ccs

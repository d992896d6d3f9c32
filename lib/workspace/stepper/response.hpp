#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "algebra/equations.hpp"
#include "algebra/proof_tree.hpp"
#include "evidence/answer.hpp"
#include "kernel/laws.hpp"
#include "step/interactions.hpp"
#include "step/walk.hpp"
#include "workspace/proofs/marking.hpp"

// What the stepper answers. An item that refers to terms is good until the next request.

namespace ccs::response {

/// Errors or warnings. If a process ran into the fault, `trace` leads there.
struct Problem {
    Diagnostics diagnostics;
    std::optional<Trace> trace = {};
};
/// A limit was reached, or the user asked to stop.
struct Stopped {
    Message cause;
};

struct Steps {
    Trace steps;
    std::size_t first_number = 1;
};
struct Current {
    std::string process;
    /// After how many moves of this route the state was first reached, if not just now.
    std::optional<std::size_t> first_visit = {};
    bool was_on_other_route = false;
    /// For a wide process: its components, or only those that the last moves have changed.
    std::optional<std::vector<Component>> components = {};
    bool has_only_changes = false;
};
struct Moves {
    struct Offer {
        Printed prefix;
        Cause cause;
    };
    std::vector<Offer> offers;
    bool is_proper_end = false;
};
/// The moves of a wide process.
struct Interactions {
    Trace offers;
    bool is_proper_end = false;
};
struct WeakMoves {
    /// The action of each, and its state or what is new in that.
    std::vector<std::pair<std::string, Message>> offers;
    bool is_complete = true;
};
struct Laws {
    struct Offer {
        Law law;
        std::string subterm;
    };
    std::vector<Offer> offers;
};
struct Plays {
    std::vector<Message> offers;
};
/// A whole derivation or proof.
struct Rewriting {
    std::shared_ptr<Program> program;
    Proof proof;
};
/// What has just been added to one, under the restriction that has been stated.
struct Added {
    Terms* terms;
    std::vector<Proof::Part> parts;
    Term restriction;
};
/// The last term of a derivation, after steps that are not shown.
struct Skipped {
    std::size_t steps;
    std::string term;
};
/// Steps that the user could type next.
struct Suggested {
    Terms* terms;
    std::vector<Derivation> steps;
    Term restriction;
    /// Whether they go on from the present term.
    bool continues;
};
struct Refused {
    Terms* terms;
    Correction correction;
};
struct Verdict {
    Answer answer;
    bool with_evidence = false;
};
struct Help {
    std::string command;
};

using Document = std::variant<Rewriting, ClosedSystem, ProofTree>;
/// These three are yet to be written, since that takes rendering.
struct SaveFile {
    std::string path;
    Document document;
};
struct DrawFile {
    std::string path;
    Walk::Picture picture;
};

struct ChartFile {
    std::string path;
    Story story;
};

using Item = std::variant<Message, Problem, Stopped, Steps, Current, Moves, Interactions, WeakMoves,
                          Laws, Plays, Document, Added, Skipped, Suggested, Refused, Verdict, Help,
                          SaveFile, DrawFile, ChartFile, Story>;

}  // namespace ccs::response

namespace ccs {

using Response = std::vector<response::Item>;

}  // namespace ccs

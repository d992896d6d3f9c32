#pragma once

#include <memory>
#include <optional>
#include <unordered_map>

#include "analysis/programs/outline.hpp"
#include "semantics/evaluator.hpp"

namespace ccs::programs {

/// What a step does, beyond what its statement and the changed variables show. Its message takes
/// the subject and the value that passes.
struct Deed {
    Say what = Say::nothing;
    std::string subject = {};
};

/// What one definition of an encoding stands for in its program. Its terms are over the
/// definition's parameters.
struct Part {
    enum class Kind : std::uint8_t {
        /// A process before one of its steps, or at its end.
        thread,
        /// Local work that several steps lead to. No state stands there.
        passage,
        /// It holds variables or a queue.
        store,
        /// It holds the processes back until each `any` has its value. Its one datum is the number
        /// of steps that this still takes.
        starter,
    };
    struct Datum {
        /// As a formula writes it, and as a scenario does.
        std::string name;
        std::string shown;
        /// `no_term` until an `any` has been chosen.
        Term value;
        /// If the value is the list of an array's cells, their domain.
        Term indices = no_term;
    };
    /// The calls that a recursive procedure has yet to return from, and the labels round each site.
    struct Stack {
        Term frames;
        std::vector<Names> labels;
    };

    Kind kind;
    std::string name;
    /// Those of the process, or the index of the one cell.
    std::vector<Term> arguments = {};
    std::vector<Datum> data = {};

    bool is_semaphore = false;
    /// 0 for the process itself, and another number for each branch of a `cobegin`.
    Term branch = no_term;
    /// Its number in a queue, and the list of those that a store has waiting, perhaps in lists.
    Term identity = no_term;
    Term waiting = no_term;
    /// What a process holds in the middle of a statement.
    std::vector<Term> registers = {};
    Span statement = {};
    Names labels = {};
    /// The last of them that the user gave.
    std::string innermost = {};
    /// How many other steps of its line come before it.
    std::size_t ordinal = 0;
    /// It is between `enter` and `exit`; it has run to its end.
    bool is_inside = false;
    bool is_finished = false;
    /// All that the process has.
    std::shared_ptr<const Names> known_labels = {};
    std::vector<Stack> stacks = {};
    /// By the channel of the step.
    std::map<Name, Deed> deeds = {};
};

/// A sequential component of a state, as a part of a program.
struct Sighting {
    struct Cell {
        const Part::Datum* datum;
        /// `no_term` for a variable that is no array.
        Term index;
        Term value;
    };

    const Part* part;
    std::vector<Term> arguments = {};
    std::int64_t branch = 0;
    std::vector<Cell> cells = {};
    Names labels = {};
    std::vector<Term> registers = {};
    /// `no_term` unless the process has a use for it.
    Term identity = no_term;
    std::vector<Term> waiting = {};

    /// "P(1)", "P(1)/2" for a branch, or "q[1]".
    [[nodiscard]] std::string title(const Terms& terms) const;
};

/// "x" or "a[1]".
[[nodiscard]] std::string subscripted(const Terms& terms, const std::string& name, Term index);

/// The way back from the encodings in a model to its programs.
class Parts {
public:
    Parts(Evaluator& evaluator, const Definitions& definitions)
        : evaluator_(evaluator), definitions_(definitions) {}

    void add(Name definition, Part part) { parts_.insert_or_assign(definition, std::move(part)); }
    [[nodiscard]] bool empty() const { return parts_.empty(); }
    /// Null for a definition that is none.
    [[nodiscard]] const Part* find(Name definition) const;
    /// Nothing unless the component is a call of such a definition, with values.
    [[nodiscard]] std::optional<Sighting> sight(Process component) const;

private:
    void add_cells(const Part::Datum& datum, const Bindings& bindings, Sighting& seen) const;

    Evaluator& evaluator_;
    const Definitions& definitions_;
    std::unordered_map<Name, Part> parts_;
};

}  // namespace ccs::programs

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "kernel/expansion.hpp"
#include "lts/lts.hpp"
#include "prover/patterns.hpp"

namespace ccs {

/// The states of some processes as a proof speaks of them: each has a name, and an equation that
/// expansion gives. States that differ only in values that were received make a family, with one
/// name such as `X2(x)`.
class StateGraph {
public:
    /// A summand. For a part that cannot be expanded, such as a variable, the label is that part
    /// and the target is `0`.
    struct Arc {
        Term label;
        State target;

        bool operator==(const Arc&) const = default;
    };
    using Arcs = std::vector<Arc>;

    struct Node {
        /// A call, or a term that is its own equation, as `0` and `out.R` are.
        Process name;
        Process process;
        Arcs arcs = {};
        /// For each arc, who communicates in it. The further values of an input have nothing here.
        std::vector<std::vector<Message>> causes = {};
    };
    struct Family {
        std::vector<Range> ranges;
        /// For each valuation of the ranges.
        std::vector<State> members;
        /// Unless the model has a name for it.
        std::optional<Naming> naming = {};
    };

    /// Unless `is_symbolic`, each state is a family. `variables` are those already declared. Throws
    /// `LimitError` when it needs more than `most_names`.
    StateGraph(Program& program, Forms& forms, Patterns& patterns, bool is_symbolic,
               std::uint64_t most_names, std::vector<Range> variables);

    /// Adds all that the process can become. Gives its state for each valuation of those variables.
    std::vector<State> add_root(Process process, const std::vector<Range>& ranges);

    [[nodiscard]] const Node& operator[](State state) const { return nodes_[state]; }
    [[nodiscard]] std::size_t size() const { return nodes_.size(); }
    [[nodiscard]] const std::vector<Family>& families() const { return families_; }
    [[nodiscard]] const std::vector<Range>& variables() const { return variables_; }
    /// The state with this name, or `no_state`.
    [[nodiscard]] State named(Process name) const;
    /// The sum of the arcs, with `name_of` each target after its prefix.
    [[nodiscard]] Process sum(std::span<const Arc> arcs,
                              const std::function<Process(State)>& name_of) const;
    [[nodiscard]] Process sum(std::span<const Arc> arcs) const;
    /// The label of a summand of such a sum.
    Term label_of(Process summand);
    [[nodiscard]] Lts system() const;

private:
    std::vector<State> add(const std::vector<Process>& processes, const std::vector<Bindings>& rows,
                           const std::vector<Range>& ranges);
    Process add_family(Process pattern, const std::vector<Range>& ranges);
    void expand(const std::vector<State>& members, const std::vector<Range>& ranges);
    void follow(const std::vector<State>& members, const Expansion::Summands& summands,
                std::vector<Range> ranges);
    void add_arc(Node& node, const Arc& arc, const std::vector<Message>& causes);
    void declare_binders(Term pattern, std::vector<Range>& ranges);
    Process presented(Process process);
    bool needs_no_name(Process process);

    Program& program_;
    Terms& terms_;
    Forms& forms_;
    Patterns& patterns_;
    Expansion expansion_;
    bool is_symbolic_;
    std::uint64_t most_names_;
    std::vector<Range> variables_;
    std::string stem_;
    std::vector<Node> nodes_;
    std::vector<Family> families_;
    std::size_t expanded_ = 0;
    std::size_t names_ = 0;
    std::size_t equations_ = 0;
    std::unordered_map<Term, State> by_name_;
    /// The name of each family, by its pattern and its domains.
    std::unordered_map<Term, Name> by_pattern_;
    std::unordered_map<Term, Term> labels_;
    std::unordered_map<Process, bool> is_plain_;
};

/// The first of the letters that the model has no numbered name with, if there is one.
[[nodiscard]] std::string free_stem(Program& program, std::string_view letters);

/// For a proof of more than so many steps.
[[nodiscard]] LimitError too_long(std::uint64_t steps);

}  // namespace ccs

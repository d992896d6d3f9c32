#pragma once

#include <set>

#include "analysis/programs/maker.hpp"
#include "analysis/programs/parts.hpp"

namespace ccs::programs {

/// The number of a node.
using Point = Id<struct PointSort>;
using Live = std::set<Name>;

/// One way on from a node. It binds its sums, needs its guard, does its action, and then makes all
/// its assignments at once.
struct Way {
    Point next;
    Term guard = Terms::true_value;
    Term action = no_term;
    Bindings assigns = {};
    /// Each variable with its domain.
    Bindings sums = {};
    Deed deed = {};
};

struct Node {
    enum class Kind : std::uint8_t {
        /// It goes the first way whose guard is true, and takes no step.
        local,
        /// It offers all its ways.
        step,
        /// It goes all its ways side by side.
        fork,
        fault,
        /// The end of the process, and that of a branch.
        finish,
        vanish,
    };

    Kind kind = Kind::local;
    std::vector<Way> ways = {};
    /// For a fault, the expression that has it.
    Term fault = no_term;
    /// Its statement, or the first line of that, and the labelled ones that it is in.
    Span statement = {};
    std::vector<std::size_t> labels = {};
    /// It starts a loop that may go round for ever.
    bool is_loop = false;
    /// The step by which a process leaves its critical section.
    bool is_critical = false;
    /// A step that only chooses a first value, and is left out if nothing reads that.
    bool is_optional = false;
    /// A step that takes its values of the shared variables all at once.
    bool is_atomic = false;
    /// It is in an atomic step that writes, and so will be part of an expression.
    bool is_inner = false;
    /// What it needs, besides what its ways do.
    std::vector<Name> uses = {};
};

/// How often loops may go round within one step.
inline constexpr std::int64_t most_rounds = 4096;

/// The control flow of one process, with its procedures put in.
class Flow {
public:
    struct Label {
        std::string name;
        /// A local node that only the start of the statement passes, or `none` if it is sure of a
        /// step.
        Point entry;
    };
    /// A recursive call. The variables that are needed after it are kept on a stack.
    struct Site {
        Name stack;
        std::size_t number;
        Point push;
        Point pop;
        std::vector<Name> overwritten = {};
    };

    Flow(Evaluator& evaluator, Variables& variables)
        : terms_(evaluator.terms()), make_(evaluator), variables_(variables) {}

    Point add(Node node = {});
    Node& operator[](Point point) { return nodes_[point]; }
    const Node& operator[](Point point) const { return nodes_[point]; }
    [[nodiscard]] std::size_t size() const { return nodes_.size(); }

    /// Adds the silent steps that labels and endless local loops need, and finds what is live.
    void complete();

    /// The variables whose values may yet make a difference.
    [[nodiscard]] const Live& live(Point point) const { return live_[point]; }
    /// The first node from here on that is more than a jump.
    [[nodiscard]] Point landing(Point point) const;
    /// The nodes that can be reached from one, along the ways of those that `passes`.
    [[nodiscard]] std::vector<Point> reached_from(Point start,
                                                  const std::function<bool(Point)>& passes) const;

    Point entry{none};
    std::vector<Label> labels;
    std::vector<Site> sites;
    /// These are live at every step.
    std::vector<Name> kept;

private:
    void find_live();
    [[nodiscard]] Live needed_by(const Way& way) const;
    [[nodiscard]] Live needed_at(Point point) const;
    void save_frames();
    void drop_idle_choices();
    void give_step(std::size_t label);
    void guard_loop(Point head, const Variable& rounds);
    void guard_loops();
    Point silent_step(Point like, Way way);

    Terms& terms_;
    Maker make_;
    Variables& variables_;
    std::deque<Node> nodes_;
    std::vector<Live> live_;
};

}  // namespace ccs::programs

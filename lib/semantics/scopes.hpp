#pragma once

#include <map>
#include <unordered_map>
#include <vector>

#include "semantics/evaluator.hpp"

namespace ccs {

/// What restrictions and relabellings do to channels. Both are functions that send a channel to a
/// channel or a co-name, to `Terms::silent` or to `Scopes::blocked`. Such functions compose, and so
/// a stack of them that grows with each recursive call can be swapped for an equal one seen before.
class Scopes {
public:
    static constexpr Term blocked = no_term;

    explicit Scopes(Evaluator& evaluator);

    /// The image of a channel under a closed channel set or renaming.
    Term image(Term scope, Term channel) { return image(map_of(scope), channel); }

    /// The process inside `scope`, merged with the restrictions and relabellings at its top.
    Process wrap(Process process, Term scope);

private:
    struct Map {
        /// For a family's name, the channel that its members' indices are appended to.
        std::map<Name, Term> families;
        /// Exceptions to `families`.
        std::map<Term, Term> members;
    };

    const Map& map_of(Term scope);
    void enter_all(Map& map, Term old, Term fresh, Term scope);
    void enter(Map& map, Term old, Term fresh, Term scope);
    Term family_image(const Map& map, Term channel);
    Term image(const Map& map, Term channel);
    Map compose(const Map& first, const Map& second);
    void check_growth(const Map& map, Term scope) const;
    std::uint32_t number_of(const Map& map, std::span<const Term> stack);

    Evaluator& evaluator_;
    Terms& terms_;
    std::unordered_map<Term, Map> maps_;
    SequenceNumbering<Term> stacks_;
    SequenceNumbering<std::uint64_t> functions_;
    /// For each stack and each function, the first stack that was seen to compute the same.
    Array<std::uint32_t> first_like_stack_;
    Array<std::uint32_t> first_for_function_;
};

/// Whether the restrictions and relabellings at the top of a process have no free variable.
[[nodiscard]] bool has_closed_scopes(const Terms& terms, Process process);

/// Throws `InputError` if an action with a value has come to be on a co-name, by an argument or by
/// a relabelling. The error has the place of `cause`.
void check_direction(const Terms& terms, Action action, Term cause = no_term);

}  // namespace ccs

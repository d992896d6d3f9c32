#pragma once

#include <unordered_set>
#include <vector>

#include "analysis/program.hpp"

namespace ccs {

/// Finds in which directions a process may use a channel, by its text. It follows the channel's
/// name into calls and back through relabellings, and where it cannot tell, says anything.
class UseSearch {
public:
    static constexpr unsigned receives = 1;
    static constexpr unsigned sends = 2;
    static constexpr unsigned receives_value = 4;
    static constexpr unsigned sends_value = 8;
    static constexpr unsigned side_by_side = 16;
    static constexpr unsigned any_use = receives | sends | receives_value | sends_value;
    static constexpr unsigned anything = any_use | side_by_side;

    explicit UseSearch(Program& program) : program_(program), terms_(program.terms) {}

    /// Why a channel with these uses has no handshake, or nothing if it may have one.
    [[nodiscard]] static Message obstacle(unsigned uses);

    /// The uses of the channel, or enough of them to show that it may have a handshake.
    unsigned uses(Term process, Name channel);
    /// Whether the channel that is this argument of the call ends up under a scope that names it.
    bool captures(Term call, std::size_t argument);

private:
    [[nodiscard]] const Definition& callee_of(Term call) const;
    void enter(Term call, std::size_t argument);
    /// Takes the next term and name to look at.
    std::pair<Term, Name> next();
    /// Whether a restriction or a relabelling takes away the whole family of this name.
    [[nodiscard]] bool covers(Term scope, Name name) const;
    /// `turns` says that an input there is an output here.
    void follow(Term term, Name name, bool turns = false);
    /// A channel's own name, or that of the parameter that it is.
    [[nodiscard]] Name name_of(Term channel) const;
    [[nodiscard]] bool is_whole_family(Term channel, Name name) const;
    void visit(Term term, Name name);
    void visit_call(Term call, Name name);

    Program& program_;
    const Terms& terms_;
    std::size_t visits_left_ = 1'000'000;
    std::unordered_set<std::uint64_t> seen_;
    std::vector<std::tuple<Term, Name, bool>> pending_;
    /// For the term being looked at.
    bool is_turned_ = false;
    unsigned found_ = 0;
};

}  // namespace ccs

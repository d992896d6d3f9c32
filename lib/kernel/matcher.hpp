#pragma once

#include <map>
#include <set>
#include <vector>

#include "kernel/expansion.hpp"
#include "kernel/facts.hpp"

namespace ccs {

/// Finds whether one law gives a term from another. The law may be used in either direction and in
/// any number of places, and summands and components may stand in any order.
///
/// Every law is seen as turning one summand into some summands. Laws 5 and 7 keep the summand and
/// add others beside it.
class Matcher {
public:
    /// `relation` says which of the facts may be used. Where `is_ground`, the terms are in ground
    /// form, and so what a law gives is brought to it.
    Matcher(Program& program, Forms& forms, Facts& facts, Expansion& expansion, Law law,
            Relation relation, bool is_ground)
        : program_(program),
          terms_(program.terms),
          forms_(forms),
          facts_(facts),
          expansion_(expansion),
          law_(law),
          relation_(relation),
          is_ground_(is_ground) {}

    bool relates(Process one, Process other);

private:
    using Bag = std::vector<Process>;
    /// The search for a way from the operands of a sum or a composition to those of another.
    struct Search {
        Kind kind;
        Bag from;
        Bag to;
        /// How many of `from` had been dealt with, and what was left of `to`.
        std::set<std::pair<std::size_t, Bag>> failures = {};
    };

    bool leads_to(Process from, Process to);
    bool in_operands(Kind kind, Process from, Process to);
    bool gives(Search& search, std::size_t done, const Bag& rest);
    bool within(Process from, Process to);
    bool in_groups(Process from, Process to);
    Process opened(Process binder, Process operand, std::size_t first_variable);
    /// What the law turns the term into, at its top.
    std::vector<Process> results(Process process);
    /// Whether the law can add all of `spare` beside `kept`.
    bool adds(const Bag& kept, const Bag& spare);
    std::optional<Bag> without(Bag bag, const Bag& some);

    std::optional<Bag> without_expansion(const Search& search, Process process, const Bag& rest);
    std::vector<Term> moves_in(Process summand, std::size_t depth);
    Process state(Process process, std::size_t depth);

    Program& program_;
    Terms& terms_;
    Forms& forms_;
    Facts& facts_;
    Expansion& expansion_;
    Law law_;
    Relation relation_;
    bool is_ground_;
    std::map<std::pair<Process, Process>, bool> known_;
    std::map<Process, std::vector<Process>> results_;
    std::size_t variables_ = 0;
};

}  // namespace ccs

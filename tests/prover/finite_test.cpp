#include "prover/finite.hpp"

#include <algorithm>
#include <set>

#include "kernel/kernel.hpp"
#include "prover/prover.hpp"
#include "support/fixture.hpp"
#include "support/random.hpp"
#include "terms/print.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

/// Decides whether one term follows from another by a law, used in any number of places and with
/// summands in any order. It is written from the book's equations and uses nothing in algebra/.
class Referee {
public:
    explicit Referee(Program& program) : program_(program), terms_(program.terms) {}

    bool follows(Term from, Term to, Law law) {
        return rewrites(from, to, law) || rewrites(to, from, law);
    }

private:
    using Bag = std::vector<Term>;

    Bag flat(Term term) {
        Bag bag;
        for (const Term part :
             terms_.kind(term) == Kind::choice ? terms_.parts(term) : std::span<const Term>()) {
            std::ranges::copy(flat(part), std::back_inserter(bag));
        }
        return bag.empty() ? Bag{term} : bag;
    }
    Term canonical(Term term) {
        Bag parts = terms_.kind(term) == Kind::choice
                        ? flat(term)
                        : Bag(terms_.parts(term).begin(), terms_.parts(term).end());
        std::ranges::transform(parts, parts.begin(), [&](Term part) { return canonical(part); });
        if (terms_.kind(term) == Kind::choice) {
            std::ranges::sort(parts, std::less<>());
        }
        return terms_.make(terms_.head(term), parts);
    }
    Term sum(const Bag& bag) { return terms_.join(Kind::choice, bag); }
    bool is_prefix(Term term, Term action = no_term) {
        return terms_.kind(term) == Kind::prefix &&
               (action == no_term || terms_.part(term, 0) == action);
    }
    static bool take_out(Bag& bag, const Bag& some) {
        return std::ranges::all_of(some, [&](Term each) {
            const auto found = std::ranges::find(bag, each);
            return found != bag.end() && (bag.erase(found), true);
        });
    }

    /// What the law makes of a sum as a whole.
    Bag on_sum(Term term, Law law) {
        const Bag all = flat(canonical(term));
        Bag results;
        const auto without = [&](const Bag& some) {
            if (Bag rest = all; take_out(rest, some)) {
                results.push_back(sum(rest));
            }
        };
        for (const Term each : all) {
            if ((law == Law::idempotence && std::ranges::count(all, each) > 1) ||
                (law == Law::zero && each == Terms::nil && all.size() > 1)) {
                without({each});
            } else if (law == Law::tau_sum && is_prefix(each, Terms::silent)) {
                without(flat(terms_.part(each, 1)));
            } else if (law == Law::tau_choice && is_prefix(each) &&
                       flat(terms_.part(each, 1)).size() > 1) {
                for (const Term inner : flat(terms_.part(each, 1))) {
                    if (is_prefix(inner, Terms::silent)) {
                        without({terms_.prefix(terms_.action(Process(each)),
                                               terms_.continuation(Process(inner)))});
                    }
                }
            }
        }
        return results;
    }

    /// What the law makes of a term that is not a sum, or `no_term`.
    Term on_operator(Term subterm, Law law) {
        const Process term(subterm);
        const Kind kind = terms_.kind(term);
        const int number = static_cast<int>(law) - (kind == Kind::relabelling ? 3 : 0);
        const Term inner = terms_.is_scope(term) ? terms_.part(term, 0) : no_term;
        Bag bag;
        if (law == Law::tau_prefix && is_prefix(term) &&
            is_prefix(terms_.part(term, 1), Terms::silent)) {
            return terms_.prefix(terms_.action(term),
                                 terms_.continuation(terms_.continuation(term)));
        }
        if (law == Law::definition && kind == Kind::call) {
            return program_.unfolder.unfold(term);
        }
        if (inner != no_term && number == 9) {
            std::ranges::transform(flat(inner), std::back_inserter(bag),
                                   [&](Term each) { return terms_.with_part(term, 0, each); });
            return sum(bag);
        }
        // For these laws the right-hand side is the sum of the moves that the rules give the left.
        const auto is_guarded_sum = [&](Term operand) {
            return operand == Terms::nil ||
                   std::ranges::all_of(flat(operand), [&](Term each) { return is_prefix(each); });
        };
        if ((inner == Terms::nil && number == 8) ||
            (inner != no_term && number == 10 && is_prefix(inner)) ||
            (law == Law::expansion && kind == Kind::parallel &&
             std::ranges::all_of(terms_.parts(term), is_guarded_sum))) {
            std::vector<Inference> derivations;  // with these kept, no repeated move is left out
            for (const Move& move : program_.rules.moves(term, &derivations)) {
                bag.push_back(terms_.prefix(move.action, move.target));
            }
            return sum(bag);
        }
        return no_term;
    }

    bool rewrites(Term from, Term to, Law law) {
        if (canonical(from) == canonical(to)) {
            return true;
        }
        if (const Term result = on_operator(from, law);
            result != no_term && canonical(result) == canonical(to)) {
            return true;
        }
        if (std::ranges::any_of(on_sum(from, law), [&](Term result) {
                return flat(result).size() >= flat(to).size() && rewrites(result, to, law);
            })) {
            return true;
        }
        const Kind kind = terms_.kind(from);
        if (kind == Kind::choice || kind == Kind::parallel) {
            return terms_.kind(to) == kind && in_operands(from, to, law);
        }
        return terms_.head(from) == terms_.head(to) &&
               std::ranges::equal(terms_.parts(from), terms_.parts(to),
                                  [&](Term one, Term other) { return rewrites(one, other, law); });
    }

    /// A first operand that has become a sum or a composition is spliced into the whole.
    bool in_operands(Term from, Term to, Law law) {
        const std::span<const Term> mine = terms_.parts(from);
        const std::span<const Term> theirs = terms_.parts(to);
        if (theirs.size() < mine.size()) {
            return false;
        }
        const std::size_t spliced = theirs.size() - mine.size() + 1;
        Bag paired = {terms_.join(terms_.kind(to), theirs.first(spliced))};
        paired.insert(paired.end(), theirs.begin() + static_cast<std::ptrdiff_t>(spliced),
                      theirs.end());
        if (std::ranges::equal(mine, paired,
                               [&](Term one, Term other) { return rewrites(one, other, law); })) {
            return true;
        }
        // In a sum the one summand that changes may also have changed its place.
        Bag left = flat(canonical(from));
        Bag right = flat(canonical(to));
        std::erase_if(left, [&](Term each) { return take_out(right, {each}); });
        return terms_.kind(from) == Kind::choice && left.size() == 1 && right.size() == 1 &&
               rewrites(left[0], right[0], law);
    }

    Program& program_;
    Terms& terms_;
};

constexpr ProofStyle small_steps{Expander::Grain::small, UINT64_MAX};

/// A finite process with many silent steps.
std::string silent_tree(Random& random, int depth) {
    std::string text = "0";
    for (std::size_t summand = depth == 0 ? 0 : 1 + random.below(2); summand > 0; --summand) {
        const std::string action = random.pick({"tau", "tau", "a", "b"});
        text += " + " + action + "." + silent_tree(random, static_cast<int>(random.below(depth)));
    }
    return "(" + text + ")";
}

/// The same process with some of its weak moves added as summands, and silent steps after prefixes.
std::string padded(Fixture& model, Random& random, Process process) {
    Program& program = model.program();
    std::string text = "0";
    const auto add = [&](const Move& move) {
        text += " + " + print(program.terms, move.action) + (random.one_in(4) ? ".tau." : ".") +
                padded(model, random, move.target);
    };
    for (Move move : program.rules.moves(process)) {
        add(move);
        while (random.one_in(2)) {
            const Moves next = program.rules.moves(move.target);
            const Move* step = next.empty() ? nullptr : &next[random.below(next.size())];
            if (step == nullptr ||
                (step->action != Terms::silent && move.action != Terms::silent)) {
                break;
            }
            move = {move.action == Terms::silent ? step->action : move.action, step->target};
        }
        if (random.one_in(3)) {
            add(move);
        }
    }
    return "(" + text + ")";
}

}  // namespace

TEST_CASE("a proof is found exactly when the congruence holds, and each step is its law") {
    std::set<Law> used;
    int proved = 0;
    for (unsigned seed = 0; seed < 900; ++seed) {
        Random random(seed);
        Fixture model("N = " + random.process(2) + ";");
        const std::string left =
            seed % 3 == 0 ? random.process(3) + " + N" : silent_tree(random, 4);
        const std::string right =
            seed % 4 == 0 ? silent_tree(random, 3) : padded(model, random, model.term(left));
        INFO(left, " == ", right);
        const bool holds = model.holds(left + " == " + right);
        Program& program = model.program();
        const std::optional<Proof> whole =
            prove(program, {model.term(left), model.term(right)}, {}, small_steps);
        REQUIRE(whole.has_value() == holds);
        if (!holds) {
            continue;
        }
        const Derivation* const proof = &std::get<Derivation>(whole->parts.at(0));
        ++proved;
        REQUIRE(print(model.program().terms, proof->front().term) == model.reprinted(left));
        REQUIRE(print(model.program().terms, proof->back().term) == model.reprinted(right));
        for (std::size_t at = 1; at < proof->size(); ++at) {
            const Process term = (*proof)[at].term;
            const Law law = (*proof)[at].law;
            const Term before = (*proof)[at - 1].term;
            used.insert(law);
            REQUIRE_MESSAGE(Referee(program).follows(before, term, law),
                            print(program.terms, before), " = ", print(program.terms, term), " by ",
                            name_of(law));
        }
    }
    CHECK(proved > 600);
    CHECK(proved < 850);
    for (int law = 2; law <= 13; ++law) {
        CHECK_MESSAGE(used.contains(static_cast<Law>(law)), law);
    }
}

TEST_CASE("the kernel finds a law wherever the referee does, and only for a true step") {
    int found = 0;
    for (unsigned seed = 0; seed < 400; ++seed) {
        Random random(seed);
        Fixture model;
        Program& program = model.program();
        const Process from = model.term(seed % 2 == 0 ? random.process(3) : silent_tree(random, 3));
        Expander expander(program, Expander::Purpose::reading);
        std::vector<Expander::Option> options = expander.options(from);
        std::ranges::copy(expander.backwards(numbered_laws.at(random.below(13)), from),
                          std::back_inserter(options));
        const Equation step = options.empty() ? Equation{from, Law::zero}
                                              : options[random.below(options.size())].result;
        // Half of the steps are damaged in one letter.
        std::string text = print(program.terms, step.term);
        if (const std::size_t at = text.find("b.", random.below(text.size()));
            at != std::string::npos && seed % 4 < 2) {
            text.replace(at, 1, text[at - (at > 0 ? 1 : 0)] == '\'' ? "a" : "tau");
        }
        INFO(print(program.terms, from), " = ", text);
        const Process to = model.term(text);
        const bool has_law =
            Kernel(program).law_between(from, to, Relation::congruence) != Law::given;
        REQUIRE((has_law || !Referee(program).follows(from, to, step.law)));
        REQUIRE((!has_law || model.holds(print(program.terms, from) + " == " + text)));
        found += has_law ? 1 : 0;
    }
    CHECK(found > 250);
    CHECK(found < 380);
}

TEST_CASE("the referee of these tests refuses a wrong law") {
    Fixture model;
    Referee referee(model.program());
    CHECK(referee.follows(model.term("b.a.tau.0"), model.term("b.a.0"), Law::tau_prefix));
    CHECK_FALSE(referee.follows(model.term("b.a.tau.0"), model.term("b.a.0"), Law::tau_sum));
    CHECK_FALSE(referee.follows(model.term("tau.a.0"), model.term("a.0"), Law::tau_prefix));
    CHECK_FALSE(referee.follows(model.term("a.0 + b.0"), model.term("a.0"), Law::idempotence));
}

TEST_CASE("equations with values are proved, and recursion is found") {
    Fixture model("P(n) = c!n.0; Q = a.R; R = b.Q;");
    Program& program = model.program();
    CHECK(prove(program,
                {model.term("(P(1) | c?x.if x > 0 then d?y:Bool.e!y.0) \\ {c}"),
                 model.term("tau.(d?true.e!true.0 + d?false.e!false.0)")},
                {}, small_steps));
    CHECK_FALSE(has_recursion(program, model.term("P(1) | P(1)")));
    CHECK(has_recursion(program, model.term("c.Q")));
    CHECK(has_recursion(program, model.term("rec X. a.X")));
}

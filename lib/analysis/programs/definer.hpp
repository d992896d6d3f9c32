#pragma once

#include "analysis/program.hpp"
#include "analysis/programs/maker.hpp"

namespace ccs::programs {

/// Adds the definitions and the channels of one encoding to a model, under names that are free.
class Definer {
public:
    explicit Definer(Program& program)
        : program_(program), terms_(program.terms), make_(program.evaluator) {}

    /// The stem, with a letter or a number after it if that is needed to make it new.
    [[nodiscard]] std::string fresh(const std::string& stem);
    /// An ending that makes new channels of all the verbs.
    [[nodiscard]] std::string tag_for(std::string name);
    /// It will be restricted.
    Name channel(std::string_view verb, const std::string& tag);
    [[nodiscard]] bool has_channel(std::string_view verb, const std::string& tag);
    [[nodiscard]] Term channel_set();

    /// Defines processes that are as idle as those of the standard library, or functions.
    std::vector<Definition*> add_text(const std::string& text);

    enum class Role : std::uint8_t { process, end, idle_process, function };
    /// A definition whose body is to come. Until then its parameters are these variables.
    Definition& reserve(Role role, const std::string& stem,
                        std::span<const Variable* const> parameters);
    /// The definition's call or application, with its own parameters for arguments.
    Term use(const Definition& definition, std::span<const Variable* const> parameters);
    /// Gives its variables their plain names, also in the part that it is.
    void complete(Definition& definition, Term body, std::optional<Part> part = {});

    /// The same three at once, for a body that does not call itself. Its parameters are its free
    /// variables and those of the part.
    Term define(Role role, const std::string& stem, Term body, const Part& part,
                const Variables& variables);

    /// With all that is constant in it worked out, now that the functions have their bodies.
    /// Otherwise one state could be two terms.
    Term worked_out(Term term);

    /// All the values that a variable or a whole array can have.
    Term values_of(const Variable& variable);
    /// The lists in a list, one after another.
    Term flattened(Term lists);

private:
    [[nodiscard]] bool is_taken(const std::string& name);
    std::vector<Definition*> declare(const std::string& text, bool is_module);

    Program& program_;
    Terms& terms_;
    Maker make_;
    std::unordered_map<Term, Term> worked_out_;
    Names names_;
    Names tags_;
    std::vector<Term> channels_;
    Name lists_ = no_name;
    Name flattened_ = no_name;
};

}  // namespace ccs::programs

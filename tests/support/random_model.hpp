#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "support/random.hpp"

namespace ccs::test {

/// A seeded value-passing model with channel parameters, `let`, `rec` and few names. It is kept as
/// a tree in which each use knows its binder, so it can be written in several ways that must all
/// mean the same. Its process is `Sys`.
class RandomModel {
public:
    explicit RandomModel(unsigned seed);

    /// The imports and the type, and then one statement for each definition.
    [[nodiscard]] std::vector<std::string> statements() const;
    /// With some bound names changed, where that captures nothing.
    [[nodiscard]] std::vector<std::string> renamed();
    /// With some calls replaced by the bodies of their definitions.
    [[nodiscard]] std::vector<std::string> inlined();
    /// Declarations that the model does not use, under names that it and its modules bind.
    [[nodiscard]] std::string unrelated();

    enum class Sort : std::uint8_t { number, colour, signal, wire, process };
    struct Binder {
        Sort sort;
        std::string name;
        bool is_in_pattern = false;
    };
    struct Node {
        enum class Kind : std::uint8_t {
            /// `text`, and then the parts.
            text,
            /// A name that no binder of its sort may hide.
            global,
            use,
            /// The name of a binder, where it is bound.
            binding,
            /// The parts, with `binders` in scope.
            scope,
            /// The co-name of its part.
            complement,
            /// A restriction of its part, which may be `tau` or a co-name.
            restricted,
            /// Of the definition `index`, with the parts for arguments.
            call,
        };
        Kind kind;
        std::string text = {};
        std::vector<Node> parts = {};
        std::size_t index = 0;
        std::vector<std::size_t> binders = {};
    };
    struct Definition {
        std::string name;
        std::vector<std::size_t> parameters;
        Node body = {};
    };

private:
    std::size_t new_binder(Sort sort, bool is_in_pattern = false);
    std::optional<Node> variable(Sort sort);
    Node global(Sort sort, const std::vector<std::string>& names);
    template <typename Make>
    Node under(const std::vector<std::size_t>& binders, Make make);
    Node number(int depth);
    Node value(Sort sort);
    Node input(int depth);
    Node call();
    Node process(int depth, bool is_guarded);

    Random random_;
    /// Whether the channels with values are restricted, so that their inputs need no types.
    bool is_closed_;
    std::vector<Binder> binders_;
    std::vector<std::size_t> scope_;
    std::vector<Definition> definitions_;
};

}  // namespace ccs::test

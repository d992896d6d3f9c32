#pragma once

#include <string_view>
#include <tao/pegtl.hpp>
#include <utility>
#include <vector>

#include "syntax/document.hpp"
#include "syntax/syntax_error.hpp"

// The PEGTL control that turns any of our grammars into the one syntax tree. What a rule
// contributes is said by specialising `role`, so the grammars hold rules and nothing else.

namespace ccs {

enum class Recovery : std::uint8_t { none, at_next_statement, by_skipping };

/// What is being read. Each has the signs of the one before it, and more.
enum class Mode : std::uint8_t { plain, program, state };

struct Role {
    /// The node that the rule makes of the nodes made inside it.
    Form form = Form::none;
    /// What to tell the user was expected, when the rule fails where the parse got furthest.
    Say expected = Say::nothing;
    /// With one child, the rule is that child.
    bool collapses = false;
    /// The rule counts as a level of nesting.
    bool nests = false;
    /// Alternatives to the rule that fail at the same place are not worth naming.
    bool dominates = false;
    /// It is only a guess, so nothing that fails inside it is told to the user.
    bool is_quiet = false;
    bool is_comment = false;
    bool is_gap = false;
    bool only_in_caal = false;
    /// The least mode in which the rule matches, and the mode that it reads its inside in.
    Mode needs = Mode::plain;
    Mode enters = Mode::plain;
    /// Where lines matter, it fails at the start of one.
    bool continues_line = false;
    Recovery recovers = Recovery::none;
};

template <typename Rule>
inline constexpr Role role = {};

class TreeBuilder {
public:
    enum class Layout : std::uint8_t {
        free,
        /// As in a proof.
        lines_matter,
        /// The text is another tool's, to which the hints for our slips do not apply.
        foreign,
    };
    struct Mark {
        std::size_t nodes;
        std::size_t comments;
        const char* token_end;
        const char* gap_end;
    };

    TreeBuilder(Document& document, const Span& text, Layout layout);

    [[nodiscard]] Mark mark() const {
        return {nodes_.size(), comments_.size(), token_end_, gap_end_};
    }
    void rewind(const Mark& mark) {
        nodes_.resize(mark.nodes);
        comments_.resize(mark.comments);
        token_end_ = mark.token_end;
        gap_end_ = mark.gap_end;
    }
    void add_node(Form form, std::size_t first_child, const char* begin, const char* end);
    void add_comment(const char* begin, const char* end) { comments_.push_back(span(begin, end)); }
    void add_gap(const char* begin, const char* end) {
        token_end_ = begin == gap_end_ ? token_end_ : begin;
        gap_end_ = end;
    }
    [[nodiscard]] std::size_t nodes() const { return nodes_.size(); }

    void enter(const char* at);
    void leave() { --depth_; }

    /// How many expectations stand at `at` already.
    [[nodiscard]] std::size_t expectations(const char* at) const {
        return at == furthest_ ? expected_.size() : 0;
    }
    /// A rule failed at `at`. It speaks for the rules inside it: all after the first `older`.
    void expect(const Role& failed, const char* at, std::size_t older);

    /// Gives the old value.
    bool set_quiet(bool is_quiet) { return std::exchange(is_quiet_, is_quiet); }

    [[nodiscard]] bool may_continue(const char* at) const;
    [[nodiscard]] Dialect dialect() const { return document_.dialect(); }
    [[nodiscard]] Mode mode() const { return mode_; }
    /// Gives the old one.
    Mode set_mode(Mode mode) { return std::exchange(mode_, mode); }
    /// Records the syntax error, and gives the number of bytes to skip from `at`; or does nothing,
    /// if this way of going on does not fit.
    std::optional<std::size_t> recover(Recovery how, const char* at);

    /// The tree, or the syntax errors thrown.
    [[nodiscard]] Syntax finish(bool matched);

private:
    [[nodiscard]] Span span(const char* begin, const char* end) const;
    [[nodiscard]] ParseFailure failure() const;

    Document& document_;
    Span text_;
    Layout layout_;
    bool is_quiet_ = false;
    Mode mode_ = Mode::plain;
    Mode furthest_mode_ = Mode::plain;
    Diagnostics errors_;
    std::vector<Syntax> nodes_;
    std::vector<Span> comments_;
    const char* token_end_ = nullptr;
    const char* gap_end_ = nullptr;
    std::size_t depth_ = 0;
    const char* furthest_;
    const char* before_furthest_;
    std::vector<const Role*> expected_;
};

template <typename Rule>
struct BuildTree : tao::pegtl::normal<Rule> {
    /// Rewinding after a failure is always right, and with one mode each rule is compiled less
    /// often.
    template <tao::pegtl::apply_mode Apply, tao::pegtl::rewind_mode, template <typename...> class,
              template <typename...> class, typename Text>
    [[nodiscard]] static bool match(Text& in, TreeBuilder& tree) {
        constexpr const Role& its = role<Rule>;
        if constexpr (its.needs != Mode::plain) {
            return tree.mode() >= its.needs && match_and_build<Apply>(in, tree);
        } else if constexpr (its.enters != Mode::plain) {
            const Mode outer = tree.set_mode(its.enters);
            const bool matched = match_and_build<Apply>(in, tree);
            tree.set_mode(outer);
            return matched;
        } else if constexpr (its.is_quiet) {
            const bool outer = tree.set_quiet(true);
            const bool matched = match_and_build<Apply>(in, tree);
            tree.set_quiet(outer);
            return matched;
        } else {
            return match_and_build<Apply>(in, tree);
        }
    }

private:
    template <tao::pegtl::apply_mode Apply, typename Text>
    [[nodiscard]] static bool match_and_build(Text& in, TreeBuilder& tree) {
        constexpr const Role& its = role<Rule>;
        // Looking ahead builds nothing.
        constexpr bool builds = Apply == tao::pegtl::apply_mode::action;
        constexpr bool is_leaf = std::is_same_v<typename Rule::subs_t, tao::pegtl::empty_list>;
        const auto inner = [&] {
            return tao::pegtl::normal<Rule>::template match<
                Apply, tao::pegtl::rewind_mode::required, tao::pegtl::nothing, BuildTree>(in, tree);
        };
        if constexpr (its.only_in_caal) {
            return tree.dialect() == Dialect::caal && inner();
        } else if constexpr (its.continues_line) {
            return tree.may_continue(in.current());
        } else if constexpr (its.recovers != Recovery::none) {
            const std::optional<std::size_t> skipped = tree.recover(its.recovers, in.current());
            in.bump(skipped.value_or(0));
            return skipped.has_value();
        } else if constexpr (is_leaf && its.form == Form::none && its.expected == Say::nothing) {
            return inner();
        } else {
            const char* const begin = in.current();
            const TreeBuilder::Mark mark = tree.mark();
            const std::size_t older = its.expected == Say::nothing ? 0 : tree.expectations(begin);
            if constexpr (its.nests) {
                tree.enter(begin);
            }
            const bool matched = inner();
            if constexpr (its.nests) {
                tree.leave();
            }
            if (!matched) {
                tree.rewind(mark);
                if constexpr (builds && its.expected != Say::nothing) {
                    tree.expect(its, begin, older);
                }
            } else if constexpr (builds && its.is_comment) {
                tree.add_comment(begin, in.current());
            } else if constexpr (builds && its.is_gap) {
                tree.add_gap(begin, in.current());

            } else if constexpr (builds && its.form != Form::none) {
                if (!its.collapses || tree.nodes() != mark.nodes + 1) {
                    tree.add_node(its.form, mark.nodes, begin, in.current());
                }
            }
            return matched;
        }
    }
};

template <typename Rule>
[[nodiscard]] Syntax parse_as(Document& document, const Span& text,
                              TreeBuilder::Layout layout = TreeBuilder::Layout::free) {
    TreeBuilder tree(document, text, layout);
    const std::string_view bytes = text.text();
    tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy> in(bytes.data(), bytes.size(), "");
    return tree.finish(tao::pegtl::parse<Rule, tao::pegtl::nothing, BuildTree>(in, tree));
}

}  // namespace ccs

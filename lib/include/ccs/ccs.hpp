#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "ccs/error.hpp"
#include "ccs/limits.hpp"
#include "ccs/relation.hpp"
#include "ccs/result.hpp"

// The installed interface: load a model, run a query, build a transition system, minimise it.
//
// Functions that give a `Result` report faults and limits in it. The others throw `Error` or
// `LimitReached`. The library prints nothing and has no global state; one `Model` must not be used
// by two threads at once.

namespace ccs {

[[nodiscard]] std::string_view version();

struct Options {
    Limits limits;
    /// Values for the model's constants, as `-D` gives them: {"N", "5"}.
    std::map<std::string, std::string> constants;
    /// Whether a query may be decided without enumerating every state.
    bool reduce = true;
};

/// A labelled transition system. It never changes, and copies share it.
class TransitionSystem {
public:
    struct Transition {
        /// "tau" for a silent step.
        std::string label;
        std::uint64_t target;
    };

    [[nodiscard]] static TransitionSystem read_aut(const std::string& path,
                                                   const Limits& limits = {});

    [[nodiscard]] std::uint64_t states() const;
    [[nodiscard]] std::uint64_t transitions() const;
    [[nodiscard]] std::uint64_t initial() const;
    [[nodiscard]] std::vector<Transition> outgoing(std::uint64_t state) const;

    /// The smallest system related to this one by a bisimilarity or the congruence.
    [[nodiscard]] TransitionSystem minimized(Relation relation) const;
    /// For a preorder: whether every behaviour of this system is one of `other`.
    [[nodiscard]] Result compare(const TransitionSystem& other, Relation relation) const;

    /// The format follows the ending: .aut, .json, .svg, .pdf or .png, and otherwise DOT.
    void write(const std::string& path) const;

private:
    friend class Model;
    struct Data;
    explicit TransitionSystem(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

    std::shared_ptr<const Data> data_;
};

class Model {
public:
    [[nodiscard]] static Model load(const std::string& path, const Options& options = {});
    [[nodiscard]] static Model parse(std::string_view text, const Options& options = {});

    Model(Model&& other) noexcept;
    Model& operator=(Model&& other) noexcept;
    Model(const Model&) = delete;
    Model& operator=(const Model&) = delete;
    ~Model();

    /// A query such as "Impl ~~ Spec".
    [[nodiscard]] Result check(const std::string& query);
    /// The model's own asserts, in order.
    [[nodiscard]] std::vector<Result> check_all();
    /// The full state space of any process term.
    [[nodiscard]] TransitionSystem lts(std::string_view process);

private:
    struct Data;
    explicit Model(std::unique_ptr<Data> data);

    std::unique_ptr<Data> data_;
};

}  // namespace ccs

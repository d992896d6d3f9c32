#pragma once

#include <map>

#include "analysis/programs/encoding.hpp"

namespace ccs::programs {

/// Walks a flow as a tree. A node that several ways lead to, or that lies deep in the tree, gets a
/// definition of its own, whose body is made later.
class Joints {
public:
    Joints(Encoding& encoding, const Flow& flow);

    struct Joint {
        Point point;
        Definition* definition;
        std::vector<const Variable*> parameters;
    };

    [[nodiscard]] bool is_joint(Point landing, std::size_t depth) const;
    /// The use of the node's definition, which is reserved the first time.
    Term use(Point landing, Definer::Role role, const std::string& stem, const Live& parameters);
    /// One whose body is yet to be made.
    std::optional<Joint> next();

    /// What a way leads to, after its assignments.
    Term after(const Way& way, Term next);
    /// A local node as conditionals over what its ways lead to.
    Term decision(const Node& node, const std::function<Term(Point)>& follow);

private:
    Encoding& out_;
    const Flow& flow_;
    std::vector<std::uint32_t> arrivals_;
    std::map<Point, Joint> joints_;
    std::deque<Point> waiting_;
};

}  // namespace ccs::programs

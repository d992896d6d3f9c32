#pragma once

#include "engines/cluster/order.hpp"
#include "engines/cluster/ranks.hpp"
#include "engines/portfolio.hpp"

namespace ccs::cluster {

inline constexpr std::string_view engine_name = "cluster";

/// The engine as its leader has it, for `Host::own_engine`.
///
/// It counts a system, and decides what is `Watched` as it goes. For any other task it builds a
/// quotient, which must fit the leader. `Keep::counts` with a relation counts the quotient.
class Leader {
public:
    explicit Leader(Ranks& its_ranks);
    Leader(const Leader&) = delete;
    Leader& operator=(const Leader&) = delete;

    /// Whether it can count and write the quotient by a relation, or without one the system, even
    /// if that does not fit the leader.
    [[nodiscard]] static bool can_stream(std::optional<Relation> relation);

    Ranks& ranks;
    Settings settings;
    const Entrant entrant;
    /// If there is one, a system that is counted is also written to it as an .aut file.
    Output* output = nullptr;
    bool is_for_cadp = false;
};

}  // namespace ccs::cluster

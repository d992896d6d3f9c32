#pragma once

#include "engines/cluster/parcel.hpp"

namespace ccs::cluster {

/// The transport between some processes, as one of them sees it. `ccs-cluster` has MPI here, and
/// the tests have threads. All ranks make the same calls in the same order, with one element for
/// each rank.
class Ranks {
public:
    struct Header {
        std::uint64_t words = 0;
        std::uint64_t value = 0;
        std::uint64_t flags = 0;
    };

    virtual ~Ranks() = default;

    [[nodiscard]] virtual std::size_t count() const = 0;
    [[nodiscard]] virtual std::size_t own() const = 0;

    virtual void trade(std::span<const Header> out, std::span<Header> in) = 0;
    /// Fills the parcels of `in`, which have the right sizes. It leaves out the rank's own.
    virtual void deliver(std::span<const Parcel> out, std::span<Parcel> in) = 0;
};

}  // namespace ccs::cluster

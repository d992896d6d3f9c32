#pragma once

#include <mpi.h>

#include "engines/cluster/ranks.hpp"
#include "system/system_host.hpp"

namespace ccs::tools {

/// All the processes of an MPI job, from its start to its end. If the transport fails or a process
/// is lost, MPI ends the job.
class MpiRanks final : public cluster::Ranks {
public:
    MpiRanks();
    MpiRanks(const MpiRanks&) = delete;
    MpiRanks& operator=(const MpiRanks&) = delete;
    ~MpiRanks() override;

    [[nodiscard]] std::size_t count() const override { return count_; }
    [[nodiscard]] std::size_t own() const override { return own_; }
    [[nodiscard]] SystemHost::Sharers sharers() const { return sharers_; }

    void trade(std::span<const Header> out, std::span<Header> in) override;
    void deliver(std::span<const cluster::Parcel> out, std::span<cluster::Parcel> in) override;

private:
    void count_sharers();
    void wait();

    int count_ = 1;
    int own_ = 0;
    SystemHost::Sharers sharers_;
    std::vector<MPI_Request> requests_;
};

}  // namespace ccs::tools

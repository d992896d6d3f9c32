#include "ccs-cluster/mpi_ranks.hpp"

#include <sched.h>

#include <chrono>
#include <thread>

namespace ccs::tools {

MpiRanks::MpiRanks() {
    // Only the main thread calls MPI.
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_size(MPI_COMM_WORLD, &count_);
    MPI_Comm_rank(MPI_COMM_WORLD, &own_);
    requests_.reserve(2 * count());
    count_sharers();
}

MpiRanks::~MpiRanks() {
    MPI_Finalize();
}

void MpiRanks::count_sharers() {
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    int neighbours = 1;
    MPI_Comm_size(machine, &neighbours);
    sharers_.memory = neighbours;

    cpu_set_t allowed{};
    sched_getaffinity(0, sizeof allowed, &allowed);
    std::vector<unsigned> users(CPU_SETSIZE);
    for (std::size_t core = 0; core < users.size(); ++core) {
        users[core] = CPU_ISSET(core, &allowed) ? 1 : 0;
    }
    MPI_Allreduce(MPI_IN_PLACE, users.data(), CPU_SETSIZE, MPI_UNSIGNED, MPI_SUM, machine);
    for (std::size_t core = 0; core < users.size(); ++core) {
        sharers_.cores = std::max(sharers_.cores, CPU_ISSET(core, &allowed) ? users[core] : 0);
    }
    MPI_Comm_free(&machine);
}

// MPI's own wait spins, which would take cores from the leader while it works alone.
void MpiRanks::wait() {
    using namespace std::chrono_literals;
    const auto start = std::chrono::steady_clock::now();
    for (int is_done = 0;;) {
        MPI_Testall(static_cast<int>(requests_.size()), requests_.data(), &is_done,
                    MPI_STATUSES_IGNORE);
        if (is_done != 0) {
            break;
        }
        const auto waited = std::chrono::steady_clock::now() - start;
        if (waited > 20ms) {
            std::this_thread::sleep_for(200us);
        } else if (waited > 20us) {
            std::this_thread::yield();
        }
    }
    requests_.clear();
}

void MpiRanks::trade(std::span<const Header> out, std::span<Header> in) {
    MPI_Ialltoall(out.data(), sizeof(Header), MPI_BYTE, in.data(), sizeof(Header), MPI_BYTE,
                  MPI_COMM_WORLD, &requests_.emplace_back());
    wait();
}

void MpiRanks::deliver(std::span<const cluster::Parcel> out, std::span<cluster::Parcel> in) {
    // MPI counts in an `int`.
    constexpr std::size_t most_words = std::size_t{1} << 27U;
    const auto in_pieces = [&](auto& parcel, int rank, auto start) {
        for (std::size_t at = 0; at < parcel.size(); at += most_words) {
            start(parcel.data() + at, static_cast<int>(std::min(most_words, parcel.size() - at)),
                  MPI_UINT64_T, rank, 0, MPI_COMM_WORLD, &requests_.emplace_back());
        }
    };
    // Each rank starts with another, so that no one gets all the first parcels.
    for (int step = 1; step < count_; ++step) {
        const int source = (own_ + count_ - step) % count_;
        const int target = (own_ + step) % count_;
        in_pieces(in[source], source, MPI_Irecv);
        in_pieces(out[target], target, MPI_Isend);
    }
    wait();
}

}  // namespace ccs::tools

#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

#include "engines/cluster/cluster.hpp"
#include "engines/cluster/engine.hpp"
#include "evidence/state_space.hpp"
#include "support/fixture.hpp"

namespace ccs::test {

/// A cluster whose ranks are threads. The one that makes it is the leader.
class ThreadCluster {
public:
    /// One rank's host, which can be made to run out of memory.
    class RankHost final : public SystemHost {
    public:
        [[nodiscard]] const Entrant* own_engine() const override { return engine; }
        [[nodiscard]] std::uint64_t resident_memory() const override {
            return readings_left-- <= 0 ? UINT64_MAX / 2 : 0;
        }

        const Entrant* engine = nullptr;
        mutable std::atomic<std::int64_t> readings_left = INT64_MAX;
    };

    explicit ThreadCluster(std::size_t count) : hosts(count), headers_(count), parcels_(count) {
        while (ranks_.size() < count) {
            ranks_.emplace_back(*this, ranks_.size());
        }
        hosts[0].engine = &leader.emplace(ranks_[0]).entrant;
        // The ordinary algorithm would hide a fault in the one under test.
        leader->settings = {.threads = 1, .patience = UINT64_MAX};
        for (std::size_t rank = 1; rank < count; ++rank) {
            threads_.emplace_back(
                [this, rank] { std::ignore = cluster::serve(ranks_[rank], hosts[rank]); });
        }
    }
    ThreadCluster(const ThreadCluster&) = delete;
    ThreadCluster& operator=(const ThreadCluster&) = delete;
    ~ThreadCluster() { cluster::dismiss(ranks_[0], 0); }

    [[nodiscard]] Fixture load(const std::string& model, const Limits& limits = {},
                               const std::map<std::string, std::string>& constants = {}) {
        leader->settings.max_states = limits.max_states;
        return Fixture(model, limits,
                       {.constants = constants, .engine = std::string(cluster::engine_name)},
                       hosts[0]);
    }

    /// The .aut text of a system or its quotient.
    std::string exported(Fixture& model, const std::string& process,
                         std::optional<Relation> relation = {}) {
        StringOutput output;
        leader->output = &output;
        const std::unique_ptr<Output*, void (*)(Output**)> lent(
            &leader->output, [](Output** each) { *each = nullptr; });
        StateSpace(model.program(), model.term(process),
                   {relation, Generator::Keep::counts, std::string(cluster::engine_name)})
            .finish();
        return output.text;
    }

    std::deque<RankHost> hosts;
    std::optional<cluster::Leader> leader;

private:
    class Rank final : public cluster::Ranks {
    public:
        Rank(ThreadCluster& all, std::size_t own) : all_(all), own_(own) {}

        [[nodiscard]] std::size_t count() const override { return all_.hosts.size(); }
        [[nodiscard]] std::size_t own() const override { return own_; }
        void trade(std::span<const Header> out, std::span<Header> in) override {
            all_.headers_[own_] = out;
            all_.meet();
            std::ranges::transform(all_.headers_, in.begin(),
                                   [&](auto theirs) { return theirs[own_]; });
            all_.meet();
        }
        void deliver(std::span<const cluster::Parcel> out, std::span<cluster::Parcel> in) override {
            all_.parcels_[own_] = out;
            all_.meet();
            for (std::size_t rank = 0; rank < count(); ++rank) {
                if (rank != own_) {
                    std::ranges::copy(all_.parcels_[rank][own_], in[rank].begin());
                }
            }
            all_.meet();
        }

    private:
        ThreadCluster& all_;
        std::size_t own_;
    };

    /// `std::barrier` yields as it waits, which is very slow on a busy machine.
    void meet() {
        std::unique_lock lock(mutex_);
        const std::size_t round = arrivals_++ / hosts.size();
        if (arrivals_ % hosts.size() == 0) {
            all_met_.notify_all();
        }
        all_met_.wait(lock, [&] { return arrivals_ / hosts.size() > round; });
    }

    std::vector<std::span<const cluster::Ranks::Header>> headers_;
    std::vector<std::span<const cluster::Parcel>> parcels_;
    std::mutex mutex_;
    std::condition_variable all_met_;
    std::size_t arrivals_ = 0;
    std::deque<Rank> ranks_;
    std::deque<std::jthread> threads_;
};

}  // namespace ccs::test

#include "workspace/lockstep.hpp"

#include <algorithm>

namespace ccs {

bool build_until(const std::vector<StateSpace*>& spaces, unsigned growth,
                 std::vector<Extent>& sizes, const std::function<bool()>& is_decided) {
    // Small systems are finished before the first look, so their faults are always reported.
    constexpr std::uint64_t first_look = 200'000;
    for (std::uint64_t next_look = first_look;;) {
        StateSpace* behind = nullptr;
        std::uint64_t work = 0;
        sizes.clear();
        for (StateSpace* each : spaces) {
            sizes.push_back(each->size());
            work += each->work();
            if (!each->is_done() && (behind == nullptr || each->work() < behind->work())) {
                behind = each;
            }
        }
        if (behind == nullptr) {
            return false;
        }
        if (work >= next_look) {
            next_look = work * growth;
            if (is_decided()) {
                return true;
            }
        }
        try {
            const bool was_free = behind->can_advance();
            behind->advance();
            // What there is will not grow, however long other engines go on.
            next_look = was_free && !behind->can_advance() && !behind->is_done() ? 0 : next_look;
        } catch (const Exhausted&) {
            std::ranges::transform(spaces, sizes.begin(), &StateSpace::size);
            throw;
        } catch (const LimitError&) {
            for (StateSpace* each : spaces) {
                for (const std::uint64_t start = each->work();
                     each != behind && each->can_advance() && each->work() - start < first_look;) {
                    each->advance();
                }
            }
            std::ranges::transform(spaces, sizes.begin(), &StateSpace::size);
            if (is_decided()) {
                return true;
            }
            throw;
        }
    }
}

}  // namespace ccs

#pragma once

#include <exception>
#include <memory>
#include <optional>

#include "ccs/result.hpp"
#include "engines/compositional/composer.hpp"
#include "evidence/state_space.hpp"

namespace ccs {

/// Builds a system for a process, either in full or reduced by a relation.
///
/// Nothing tells in advance whether composing reduced parts will pay. So the composer and plain
/// generation take turns, with equal shares of work, and the first to finish gives the result.
/// That costs at most about twice the better of the two.
class Construction {
public:
    /// Without `relation`, only the full system will do. A unit of the composer's work counts as
    /// `composing_weight` of plain generation; the usual weight is about what it costs in time.
    Construction(Program& program, Term process, std::optional<Relation> relation,
                 unsigned composing_weight = 2);

    void advance();
    void finish();
    [[nodiscard]] bool is_done() const { return is_reduced() || space_->generator().is_complete(); }
    [[nodiscard]] bool can_advance() const { return !is_done() && !plain_failure_; }
    [[nodiscard]] bool is_reduced() const { return reduced_.has_value(); }
    [[nodiscard]] std::uint64_t work() const { return plain_work_ + composing_work_; }

    /// What there is so far. The states from `known()` on have not been expanded.
    const Lts& system();
    [[nodiscard]] std::size_t known() const;
    [[nodiscard]] Size size() const { return size_; }
    /// The finished system. If it is not reduced, `space` still knows its states.
    Lts take();
    [[nodiscard]] StateSpace& space() { return *space_; }

private:
    void advance_plainly();
    void advance_composer();
    void give_up(const std::string& reason);

    Program& program_;
    Budget& budget_;
    std::unique_ptr<StateSpace> space_;
    unsigned composing_weight_;
    std::optional<Relation> reduction_;
    std::unique_ptr<TermNetwork> leaves_;
    std::unique_ptr<Composer> composer_;
    std::optional<Lts> reduced_;
    std::exception_ptr plain_failure_;
    std::uint64_t plain_work_ = 0;
    std::uint64_t composing_work_ = 0;
    Size size_{1, 0, false, true};
};

/// Advances the constructions evenly until all are done, or `is_decided` says that what there is
/// will do; true in that case. It is asked each time the work has grown by the factor `growth`,
/// and once more if a limit is reached. `sizes` is kept up to date.
bool build_until(const std::vector<Construction*>& constructions, unsigned growth,
                 std::vector<Size>& sizes, const std::function<bool()>& is_decided);

}  // namespace ccs

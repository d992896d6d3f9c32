#include "engines/compositional/engine.hpp"

#include "engines/compositional/composer.hpp"
#include "engines/judge.hpp"

namespace ccs {
namespace {

class CompositionalEngine final : public Engine {
public:
    CompositionalEngine(const Job& job, Relation reduction)
        : network_(std::make_unique<TermNetwork>(job.program(), job.process())),
          components_(network_->size()),
          reduction_(reduction),
          composer_(std::make_unique<Composer>(*network_, reduction, job.budget())) {
        network_->hide([&job](const ActionLabel& label) { return job.hides(label); });
    }

    void advance() override {
        composer_->advance();
        largest_ = composer_->largest();
        products_ = composer_->products();
        if (composer_->has_result()) {
            lts_ = composer_->take();
            size_ = {lts_.size(), lts_.edges.size(), true, false};
            composer_.reset();
            network_.reset();
        }
    }
    [[nodiscard]] Standing standing() const override {
        return !composer_                  ? Standing::done
               : composer_->has_given_up() ? Standing::given_up
                                           : Standing::running;
    }
    [[nodiscard]] Message report() const override {
        if (composer_) {
            return say(Say::composition_stopped, composer_->has_given_up(), largest_);
        }
        return say(Say::composed, name_of(reduction_), components_, products_, largest_,
                   size_.states, size_.transitions);
    }

    [[nodiscard]] Extent size() const override { return size_; }
    [[nodiscard]] std::uint64_t patience() const override { return 6'000'000; }
    [[nodiscard]] std::size_t known() const override { return size_.states; }

private:
    std::unique_ptr<TermNetwork> network_;
    std::size_t components_;
    Relation reduction_;
    /// Null once there is a result.
    std::unique_ptr<Composer> composer_;
    std::size_t largest_ = 0;
    std::size_t products_ = 0;
    Extent size_;
};

}  // namespace

std::unique_ptr<Engine> compositional_engine(const Job& job) {
    if (!job.task.preserved || job.task.want != Task::Want::verdict ||
        (job.network.size() < 2 && !job.is_forced())) {
        return nullptr;
    }
    return judged(
        std::make_unique<CompositionalEngine>(job, info_of(*job.task.preserved).reduction), job);
}

}  // namespace ccs

#include "engines/compositional/engine.hpp"

#include "engines/compositional/composer.hpp"

namespace ccs {
namespace {

class CompositionalEngine final : public Engine {
public:
    CompositionalEngine(const Job& job, Relation reduction)
        : network_(job.make_network()),
          components_(network_->size()),
          reduction_(reduction),
          composer_(std::make_unique<Composer>(*network_, reduction, job.budget)) {}

    void advance() override {
        composer_->advance();
        largest_ = composer_->largest();
        products_ = composer_->products();
        if (composer_->has_result()) {
            result_ = composer_->take();
            size_ = {result_.size(), result_.edges.size(), true, false};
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

    [[nodiscard]] Size size() const override { return size_; }
    const Lts& system() override { return result_; }
    [[nodiscard]] std::size_t known() const override { return size_.states; }
    Lts take() override { return std::move(result_); }

private:
    std::unique_ptr<Network> network_;
    std::size_t components_;
    Relation reduction_;
    /// Null once there is a result.
    std::unique_ptr<Composer> composer_;
    std::size_t largest_ = 0;
    std::size_t products_ = 0;
    Lts result_;
    Size size_;
};

}  // namespace

std::unique_ptr<Engine> compositional_engine(const Job& job) {
    if (!job.task.preserved || job.network.size() < 2) {
        return nullptr;
    }
    return std::make_unique<CompositionalEngine>(job, info_of(*job.task.preserved).reduction);
}

}  // namespace ccs

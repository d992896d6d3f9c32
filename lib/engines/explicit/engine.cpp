#include "engines/explicit/engine.hpp"

#include "engines/explicit/watcher.hpp"

namespace ccs {
namespace {

class ExplicitEngine final : public Engine {
public:
    explicit ExplicitEngine(const Job& job) : generator_(job.network, job.task.keep) {}

    void advance() override { generator_.advance(); }
    [[nodiscard]] Standing standing() const override {
        return generator_.is_complete() ? Standing::done : Standing::running;
    }
    [[nodiscard]] Message report() const override { return generator_.report(); }

    [[nodiscard]] Extent size() const override { return generator_.size(); }
    const Lts& system() override { return generator_.explored(); }
    [[nodiscard]] std::size_t known() const override { return generator_.expanded(); }
    Lts take() override { return generator_.take(); }
    [[nodiscard]] Generator* generator() override { return &generator_; }

private:
    Generator generator_;
};

}  // namespace

std::unique_ptr<Engine> explicit_engine(const Job& job) {
    if (job.task.keep == Generator::Keep::batch) {
        return watching_engine(job);
    }
    return std::make_unique<ExplicitEngine>(job);
}

}  // namespace ccs

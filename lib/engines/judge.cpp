#include "engines/judge.hpp"

#include "logic/counterexample.hpp"

namespace ccs {
namespace {

class Judge final : public Engine {
public:
    Judge(std::unique_ptr<Engine> builder, const Job& job)
        : builder_(std::move(builder)), job_(job), question_(*job.task.question) {}

    void advance() override {
        constexpr std::size_t growth = 4;
        const bool had_outgrown = builder_->outgrows_enumeration();
        builder_->advance();
        const bool is_whole = builder_->standing() == Standing::done;
        if (is_whole || builder_->known() >= next_look_ ||
            builder_->outgrows_enumeration() != had_outgrown) {
            next_look_ = builder_->known() * growth;
            look(is_whole);
        }
    }
    [[nodiscard]] Standing standing() const override {
        return is_unfair_ ? Standing::given_up : finding_ ? Standing::done : builder_->standing();
    }
    [[nodiscard]] Message report() const override {
        return is_unfair_ ? say(Say::needs_fairness, builder_->report()) : builder_->report();
    }
    [[nodiscard]] Extent size() const override { return builder_->size(); }
    [[nodiscard]] bool outgrows_enumeration() const override {
        return builder_->outgrows_enumeration();
    }
    [[nodiscard]] std::uint64_t patience() const override { return builder_->patience(); }
    const Lts& system() override { return builder_->system(); }

private:
    void look(bool is_whole) {
        PartialModel model(builder_->system(), job_.budget(), builder_->known());
        Checker checker(question_.formula, model);
        if (checker.holds(question_.root, model.lts.initial)) {
            if (is_whole) {
                finding_.emplace().holds = true;
            }
            return;
        }
        // A reduced system does not say who could have moved.
        is_unfair_ = question_.is_fair();
        if (is_unfair_) {
            return;
        }
        Finding finding{false};
        if (job_.task.want != Task::Want::verdict) {
            const Counterexample found =
                find_counterexample(checker, question_.root, model.lts.initial);
            finding.run = builder_->lift(found.stem(), found.loop);
            finding.run.value().is_shortest = job_.task.want == Task::Want::shortest_run;
        }
        finding_ = std::move(finding);
    }

    std::unique_ptr<Engine> builder_;
    const Job& job_;
    const Question& question_;
    /// Small systems are finished before the first look, so their faults are always reported.
    std::size_t next_look_ = 4096;
    bool is_unfair_ = false;
};

}  // namespace

std::unique_ptr<Engine> judged(std::unique_ptr<Engine> builder, const Job& job) {
    return job.task.question == nullptr ? std::move(builder)
                                        : std::make_unique<Judge>(std::move(builder), job);
}

}  // namespace ccs

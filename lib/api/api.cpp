#include "api/errors.hpp"
#include "ccs/ccs.hpp"
#include "equiv/bisimulation.hpp"
#include "evidence/state_space.hpp"
#include "lts/aut.hpp"
#include "render/answer_text.hpp"
#include "render/graphs/export.hpp"
#include "system/system_host.hpp"
#include "workspace/comparison.hpp"
#include "workspace/workspace.hpp"

namespace ccs {

std::string_view version() {
    return CCS_VERSION;
}

struct TransitionSystem::Data {
    Lts lts;
    Limits limits;
};

TransitionSystem TransitionSystem::read_aut(const std::string& path, const Limits& limits) {
    return with_public_errors([&] {
        Budget budget(system_host(), limits);
        Input input(system_host(), path);
        Diagnostics warnings;
        return TransitionSystem(
            std::make_shared<Data>(Data{ccs::read_aut(input, {}, warnings, budget), limits}));
    });
}

std::uint64_t TransitionSystem::states() const {
    return data_->lts.size();
}

std::uint64_t TransitionSystem::transitions() const {
    return data_->lts.edges.size();
}

std::uint64_t TransitionSystem::initial() const {
    return data_->lts.initial;
}

std::vector<TransitionSystem::Transition> TransitionSystem::outgoing(std::uint64_t state) const {
    if (state >= states()) {
        throw Error("there is no state " + std::to_string(state));
    }
    std::vector<Transition> result;
    for (const Edge& edge : data_->lts.out(State(state))) {
        result.push_back({data_->lts.labels[edge.label].text(), edge.target});
    }
    return result;
}

TransitionSystem TransitionSystem::minimized(Relation relation) const {
    return with_public_errors([&] {
        Budget budget(system_host(), data_->limits);
        const Relation equivalence = parse_relation(name_of(relation), false);
        return TransitionSystem(std::make_shared<Data>(
            Data{minimize(copy_of(data_->lts, budget), equivalence, budget).lts, data_->limits}));
    });
}

Result TransitionSystem::compare(const TransitionSystem& other, Relation relation) const {
    Budget budget(system_host(), data_->limits);
    Answer result{.query = relation_query("left", relation, "right")};
    guarded(result, [&] {
        compare_systems(copy_of(data_->lts, budget), copy_of(other.data_->lts, budget), relation,
                        {say(Say::left_side), say(Say::right_side)}, budget, result);
    });
    return in_words(result);
}

void TransitionSystem::write(const std::string& path) const {
    with_public_errors([&] {
        Budget budget(system_host(), data_->limits);
        const std::unique_ptr<OutputFile> output = system_host().create(path);
        export_lts(data_->lts, {}, format_for(path), *output, budget);
        output->commit();
    });
}

struct Model::Data {
    Data(Input&& input, const Options& options)
        : budget(system_host(), options.limits),
          workspace(input,
                    {.constants = options.constants,
                     .engine = std::string(options.reduce ? "" : plain_engine)},
                    budget) {}
    Budget budget;
    Workspace workspace;
};

Model::Model(std::unique_ptr<Data> data) : data_(std::move(data)) {}
Model::Model(Model&& other) noexcept = default;
Model& Model::operator=(Model&& other) noexcept = default;
Model::~Model() = default;

Model Model::load(const std::string& path, const Options& options) {
    return with_public_errors(
        [&] { return Model(std::make_unique<Data>(Input(system_host(), path), options)); });
}

Model Model::parse(std::string_view text, const Options& options) {
    return with_public_errors(
        [&] { return Model(std::make_unique<Data>(Input("<text>", std::string(text)), options)); });
}

Result Model::check(const std::string& query) {
    return in_words(data_->workspace.check(query));
}

std::vector<Result> Model::check_all() {
    std::vector<Result> results;
    data_->workspace.check_all([&](const Answer& answer) { results.push_back(in_words(answer)); });
    return results;
}

TransitionSystem Model::lts(std::string_view process) {
    return with_public_errors([&] {
        Program& program = data_->workspace.unchanged_program();
        StateSpace space(program, program.parse_process(process));
        space.finish();
        return TransitionSystem(std::make_shared<TransitionSystem::Data>(
            TransitionSystem::Data{space.take(), data_->budget.limits()}));
    });
}

}  // namespace ccs

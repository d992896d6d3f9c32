#include "ccs/ccs.hpp"
#include "equiv/bisimulation.hpp"
#include "lts/aut.hpp"
#include "render/export.hpp"
#include "workspace/comparison.hpp"
#include "workspace/construction.hpp"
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
    Budget budget(limits);
    Input input(path);
    std::vector<std::string> warnings;
    return TransitionSystem(
        std::make_shared<Data>(Data{ccs::read_aut(input, {}, warnings, budget), limits}));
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
        result.push_back({data_->lts.labels[edge.label], edge.target});
    }
    return result;
}

TransitionSystem TransitionSystem::minimized(Relation relation) const {
    Budget budget(data_->limits);
    relation = parse_relation(name_of(relation), false);
    return TransitionSystem(std::make_shared<Data>(
        Data{minimize(copy_of(data_->lts, budget), relation, budget).lts, data_->limits}));
}

Result TransitionSystem::compare(const TransitionSystem& other, Relation relation) const {
    Budget budget(data_->limits);
    Result result{.query = relation_query("left", relation, "right")};
    guarded(result, [&] {
        compare_systems(copy_of(data_->lts, budget), copy_of(other.data_->lts, budget), relation,
                        {"the left side", "the right side"}, budget, result);
    });
    return result;
}

void TransitionSystem::write(const std::string& path) const {
    Budget budget(data_->limits);
    FileOutput output(path);
    export_lts(data_->lts, {}, format_for(path), output, budget);
    output.commit();
}

struct Model::Data {
    Data(Input&& input, const Options& options)
        : budget(options.limits),
          workspace(input, {.constants = options.constants, .may_reduce = options.reduce}, budget) {
    }
    Budget budget;
    Workspace workspace;
};

Model::Model(std::unique_ptr<Data> data) : data_(std::move(data)) {}
Model::Model(Model&& other) noexcept = default;
Model& Model::operator=(Model&& other) noexcept = default;
Model::~Model() = default;

Model Model::load(const std::string& path, const Options& options) {
    return Model(std::make_unique<Data>(Input(path), options));
}

Model Model::parse(std::string_view text, const Options& options) {
    return Model(std::make_unique<Data>(Input("<text>", std::string(text)), options));
}

Result Model::check(const std::string& query) {
    return data_->workspace.check(query);
}

std::vector<Result> Model::check_all() {
    std::vector<Result> results;
    data_->workspace.check_all([&](const Result& result) { results.push_back(result); });
    return results;
}

TransitionSystem Model::lts(std::string_view process) {
    Program& program = data_->workspace.program();
    Construction construction(program, program.parse_process(process), std::nullopt);
    construction.finish();
    return TransitionSystem(std::make_shared<TransitionSystem::Data>(
        TransitionSystem::Data{construction.take(), data_->budget.limits()}));
}

}  // namespace ccs

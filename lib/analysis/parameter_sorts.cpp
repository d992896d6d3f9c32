#include "analysis/parameter_sorts.hpp"

#include <set>

#include "analysis/resolver.hpp"

namespace ccs {
namespace {

/// Follows a parameter through the calls that pass it on.
class SortSearch {
public:
    explicit SortSearch(Program& program) : program_(program) {}

    std::set<Sort> run(const Definition& definition, std::size_t index) && {
        for (follow(&definition, index); !pending_.empty();) {
            const auto [node, name] = pending_.back();
            pending_.pop_back();
            program_.terms.budget().spend();
            visit(*node, name);
        }
        return std::move(found_);
    }

private:
    void follow(const Definition* callee, std::size_t index) {
        if (callee != nullptr && index < callee->statement[1].size() &&
            seen_.emplace(callee, index).second) {
            pending_.emplace_back(&callee->statement.last(), callee->statement[1][index].text());
        }
    }

    void visit(const Syntax& node, std::string_view name) {
        const auto is_it = [&](const Syntax& each) {
            return each.form == Form::call && each.text() == name;
        };
        if (is_it(node)) {
            found_.insert(Sort::process);
        } else if (node.form == Form::restriction && node[0].text() == name) {
            found_.insert(Sort::channel_set);
        }
        for (std::size_t at = 0; at < node.size(); ++at) {
            if (node.form == Form::call && is_it(node[at])) {
                follow(
                    program_.look_up(Form::process_definition, node[0].text(), *node.span.source),
                    at - 1);
            } else {
                pending_.emplace_back(&node[at], name);
            }
        }
    }

    Program& program_;
    std::vector<std::pair<const Syntax*, std::string_view>> pending_;
    std::set<std::pair<const Definition*, std::size_t>> seen_;
    std::set<Sort> found_;
};

}  // namespace

std::optional<Sort> sort_of_parameter(Program& program, const Definition& definition,
                                      std::size_t index) {
    const Syntax& parameter = definition.statement[1][index];
    switch (parameter.form) {
        case Form::channel_parameter:
        case Form::action_parameter: return Sort::channel;
        case Form::modality_parameter: return Sort::modality;
        case Form::agent_parameter: return Sort::process;
        case Form::set_parameter: return Sort::channel_set;
        case Form::upper_name: break;
        default: return Sort::value;
    }
    if (definition.form() != Form::process_definition) {
        return Sort::formula;
    }
    const std::set<Sort> sorts = SortSearch(program).run(definition, index);
    if (sorts.size() > 1) {
        throw no_counterpart(parameter.span, say(Say::agent_and_set));
    }
    return sorts.empty() ? std::nullopt : std::optional(*sorts.begin());
}

}  // namespace ccs

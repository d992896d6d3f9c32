#include "network/tokens.hpp"

#include <algorithm>

#include "base/stack.hpp"

namespace ccs {

Tokens::Tokens(Program& program, Process process, Topology::Leaves leaves)
    : network_(program, process, leaves),
      keys_(program.terms.budget()),
      questions_(program.terms.budget()),
      answer_ends_(1, 0) {}

Token Tokens::token_at(std::size_t component, Local local) {
    const Token token(keys_.number(pack(component, local)));
    entries_.resize(keys_.size());
    return token;
}

const std::vector<Token>& Tokens::parts(Token whole) {
    Entry& entry = entries_[whole];
    if (entry.is_split) {
        return entry.parts;
    }
    check_stack();
    const Terms& terms = network_.program().terms;
    std::vector<Token> found;
    if (terms.kind(term(whole)) == Kind::parallel) {
        for (const Process operand : terms.operands(term(whole))) {
            const Token part = token(component(whole), operand);
            std::ranges::copy(parts(part), std::back_inserter(found));
        }
    } else if (term(whole) != Terms::nil) {
        found = {whole};
    }
    entry.is_split = true;
    return entry.parts = std::move(found);
}

const Tokens::Moves& Tokens::describe(Token source) {
    Behaviour behaviour;
    network_.describe(component(source), low_half(keys_[source]), behaviour);
    for (Offer& offer : behaviour.offers) {
        offer.target = token_at(component(source), offer.target);
    }
    make_set(behaviour.listens);
    entries_[source].is_described = true;
    return entries_[source].moves = {std::move(behaviour.offers), std::move(behaviour.listens)};
}

std::span<const Token> Tokens::answers(Token listener, Packet message) {
    std::uint32_t question = questions_.find(pack(listener, message));
    if (question == none) {
        std::vector<Local> targets;
        network_.receive(component(listener), low_half(keys_[listener]), message, targets);
        for (const Local target : targets) {
            answers_.push_back(token_at(component(listener), target));
        }
        answer_ends_.push_back(answers_.size());
        question = questions_.number(pack(listener, message));
    }
    return answers_.slice(answer_ends_[question], answer_ends_[question + 1]);
}

}  // namespace ccs

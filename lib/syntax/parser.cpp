#include "syntax/document.hpp"
#include "syntax/roles.hpp"

namespace ccs {

Syntax Document::parse(Goal goal, const Place& place) {
    switch (goal) {
        case Goal::model: return parse_as<grammar::model>(*this, place);
        case Goal::query: return parse_as<grammar::only<grammar::query>>(*this, place);
        case Goal::process: return parse_as<grammar::only<grammar::process>>(*this, place);
        case Goal::formula: return parse_as<grammar::only<grammar::formula>>(*this, place);
        case Goal::labels: return parse_as<grammar::only<grammar::labels>>(*this, place);
        case Goal::action: return parse_as<grammar::only<grammar::action>>(*this, place);
        case Goal::expression: break;
    }
    return parse_as<grammar::only<grammar::domain>>(*this, place);
}

}  // namespace ccs

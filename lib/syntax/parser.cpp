#include "syntax/document.hpp"
#include "syntax/roles.hpp"

namespace ccs {

Syntax Document::parse(Goal goal, const Span& span) {
    switch (goal) {
        case Goal::model: return parse_as<grammar::model>(*this, span);
        case Goal::query: return parse_as<grammar::only<grammar::query>>(*this, span);
        case Goal::process: return parse_as<grammar::only<grammar::process>>(*this, span);
        case Goal::formula: return parse_as<grammar::only<grammar::formula>>(*this, span);
        case Goal::labels: return parse_as<grammar::only<grammar::labels>>(*this, span);
        case Goal::action: return parse_as<grammar::only<grammar::action>>(*this, span);
        case Goal::channels: return parse_as<grammar::only<grammar::channel_set>>(*this, span);
        case Goal::theorem: return parse_as<grammar::only<grammar::theorem>>(*this, span);
        case Goal::proof:
            return parse_as<grammar::proof>(*this, span, TreeBuilder::Layout::lines_matter);
        case Goal::expression: break;
    }
    return parse_as<grammar::only<grammar::domain>>(*this, span);
}

}  // namespace ccs

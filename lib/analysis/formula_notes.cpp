#include "analysis/formula_notes.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "terms/print.hpp"

namespace ccs {

std::size_t FormulaNotes::place(Node user, Node part) const {
    return std::ranges::find(formula_[user].parts, part) - formula_[user].parts.begin();
}

std::string FormulaNotes::conjunct(Node user, Node part) const {
    const Terms& terms = program_.terms;
    const auto found = junctions_.find(user);
    if (found == junctions_.end() || terms.kind(found->second) != Kind::conjunction ||
        formula_[user].form != FormulaGraph::Form::all) {
        return "";
    }
    constexpr std::size_t longest = 300;
    return shortened(
        program_.document.plain_text(terms.span(terms.part(found->second, place(user, part)))),
        longest);
}

Message FormulaNotes::call_of(Term call) const {
    const Terms& terms = program_.terms;
    const Definition& prop = *program_.definitions.find(Form::prop_definition, terms.name(call));
    std::vector<std::string> arguments;
    for (const Parameter& parameter : prop.parameters) {
        const bool is_printable = parameter.sort == Sort::value || parameter.sort == Sort::channel;
        arguments.push_back(is_printable ? print_short(terms, terms.part(call, arguments.size()))
                                         : "...");
    }
    return arguments.empty() ? say(Say::verbatim, prop.name())
                             : say(Say::prop_with, prop.name(), arguments);
}

// A way that goes round a fixpoint meets the same things again, and the last time counts.
std::vector<Message> FormulaNotes::along(std::span<const Node> way) const {
    Terms& terms = program_.terms;
    std::vector<std::pair<Name, Message>> found;
    const auto note = [&](Name key, const Message& message) {
        const auto old = std::ranges::find(found, key, &std::pair<Name, Message>::first);
        (old == found.end() ? found.emplace_back() : *old) = {key, message};
    };
    std::string part;
    for (std::size_t at = 0; at < way.size(); ++at) {
        if (const auto prop = props_.find(way[at]); prop != props_.end()) {
            note(terms.name(prop->second), call_of(prop->second));
            part.clear();
        }
        const auto junction = junctions_.find(way[at]);
        if (junction == junctions_.end() || at + 1 == way.size()) {
            continue;
        }
        const Term term = junction->second;
        if (terms.kind(term) == Kind::conjunction) {
            part = terms.span(terms.part(term, 0)).source->is_module()
                       ? part
                       : conjunct(way[at], way[at + 1]);
            continue;
        }
        Bindings bindings;
        bind_member(terms, term,
                    members(terms, program_.evaluator.evaluate(terms.part(term, 0)), term)
                        .at(place(way[at], way[at + 1])),
                    bindings);
        for (const auto& [name, value] : bindings) {
            note(name, say(Say::instance_with, terms.stem(name), print_short(terms, value)));
        }
    }
    std::vector<Message> notes;
    std::ranges::transform(found, std::back_inserter(notes), &std::pair<Name, Message>::second);
    for (std::size_t at = notes.size(); at-- > 1;) {
        if (notes[at].kind == Say::instance_with && notes[at - 1].kind == Say::instance_with) {
            notes[at].kind = Say::further_instance;
        }
    }
    if (!part.empty()) {
        notes.push_back(say(Say::the_part, part));
    }
    return notes;
}

}  // namespace ccs

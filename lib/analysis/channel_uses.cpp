#include "analysis/channel_uses.hpp"

#include <algorithm>

namespace ccs {

Message UseSearch::obstacle(unsigned uses) {
    const auto has = [&](unsigned all) { return (uses & all) == all; };
    if ((uses & any_use) == 0) {
        return say(Say::unused_inside);
    }
    if ((uses & (receives | receives_value)) == 0) {
        return say(Say::no_receiver_inside);
    }
    if ((uses & (sends | sends_value)) == 0) {
        return say(Say::no_sender_inside);
    }
    if (!has(receives | sends) && !has(receives_value | sends_value)) {
        return say(Say::value_on_one_side);
    }
    return has(side_by_side) ? Message() : say(Say::no_parallel_inside);
}

unsigned UseSearch::uses(Term process, Name channel) {
    seen_.clear();
    pending_.clear();
    is_turned_ = false;
    found_ = 0;
    for (follow(process, channel); !pending_.empty() && !obstacle(found_).empty();) {
        // A warning is not worth a long wait.
        if (visits_left_ == 0) {
            return anything;
        }
        --visits_left_;
        const auto [term, name] = next();
        visit(term, name);
    }
    return found_;
}

bool UseSearch::captures(Term call, std::size_t argument) {
    const Name channel = terms_.name(terms_.part(call, argument));
    seen_.clear();
    pending_.clear();
    is_turned_ = false;
    for (enter(call, argument); !pending_.empty() && visits_left_ > 0; --visits_left_) {
        const auto [term, parameter] = next();
        const std::span<const Term> parts = terms_.parts(term);
        if (terms_.is_scope(term) && terms_.is_free_in(parameter, parts[0]) &&
            covers(term, channel)) {
            return true;
        }
        for (std::size_t at = 0; at < parts.size(); ++at) {
            if (terms_.is_free_in(parameter, parts[at])) {
                terms_.kind(term) == Kind::call ? enter(term, at) : follow(parts[at], parameter);
            }
        }
    }
    return false;
}

const Definition& UseSearch::callee_of(Term call) const {
    return *program_.definitions.find(Form::process_definition, terms_.name(call));
}

void UseSearch::enter(Term call, std::size_t argument) {
    const Definition& callee = callee_of(call);
    follow(callee.body, callee.parameters[argument].name,
           terms_.is_complement(terms_.part(call, argument)));
}

bool UseSearch::covers(Term scope, Name name) const {
    const std::span<const Term> channels = terms_.parts(terms_.part(scope, 1));
    for (std::size_t at = 0; at < channels.size(); ++at) {
        if ((terms_.kind(scope) == Kind::restriction || at % 2 == 1) &&
            is_whole_family(channels[at], name)) {
            return true;
        }
    }
    return false;
}

void UseSearch::follow(Term term, Name name, bool turns) {
    const bool is_turned = is_turned_ != turns;
    if (seen_.insert(pack(term, 2 * name + (is_turned ? 1 : 0))).second) {
        pending_.emplace_back(term, name, is_turned);
    }
}

std::pair<Term, Name> UseSearch::next() {
    const auto [term, name, is_turned] = pending_.back();
    pending_.pop_back();
    is_turned_ = is_turned;
    return {term, name};
}

Name UseSearch::name_of(Term channel) const {
    return terms_.name(terms_.kind(channel) == Kind::member ? terms_.part(channel, 0) : channel);
}

bool UseSearch::is_whole_family(Term channel, Name name) const {
    return terms_.kind(channel) == Kind::channel && terms_.parts(channel).empty() &&
           terms_.name(channel) == name;
}

void UseSearch::visit(Term term, Name name) {
    const std::span<const Term> parts = terms_.parts(term);
    const Kind kind = terms_.kind(term);
    found_ |= kind == Kind::parallel || kind == Kind::par ? side_by_side : 0;
    if ((kind == Kind::input || kind == Kind::output) && name_of(parts[0]) == name) {
        const bool is_output = (kind == Kind::output) != is_turned_;
        found_ |= parts.size() == 1 ? (is_output ? sends : receives)
                                    : (is_output ? sends_value : receives_value);
    } else if (kind == Kind::call) {
        visit_call(term, name);
    } else if (terms_.is_scope(term)) {
        const std::span<const Term> channels = terms_.parts(parts[1]);
        for (std::size_t at = 0; at < channels.size(); ++at) {
            if (kind == Kind::relabelling && at % 2 == 0 && name_of(channels[at]) == name) {
                follow(
                    parts[0], name_of(channels[at + 1]),
                    terms_.is_complement(channels[at]) != terms_.is_complement(channels[at + 1]));
            }
        }
        if (!covers(term, name)) {
            follow(parts[0], name);
        }
    } else if (kind == Kind::delay) {
        follow(parts[0], name);
    } else if (category_of(kind) == Category::process || kind == Kind::conditional) {
        // A condition or a domain comes first, and is passed over, so any variable met is a
        // process.
        const bool starts_with_value =
            kind == Kind::conditional || kind == Kind::sum || kind == Kind::par;
        std::ranges::for_each(parts.subspan(starts_with_value ? 1 : 0),
                              [&](Term part) { follow(part, name); });
    } else if (kind == Kind::variable) {
        found_ = anything;  // a `rec` from outside the restriction
    }
}

void UseSearch::visit_call(Term call, Name name) {
    const Definition& callee = callee_of(call);
    follow(callee.body, name);
    for (std::size_t at = 0; at < callee.parameters.size(); ++at) {
        const Term argument = terms_.part(call, at);
        if (callee.parameters[at].sort == Sort::channel && name_of(argument) == name) {
            enter(call, at);
        }
    }
}

}  // namespace ccs

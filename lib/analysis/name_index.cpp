#include "analysis/name_index.hpp"
#include "analysis/programs/outline.hpp"

#include <algorithm>
#include <functional>

namespace ccs {

Message noun_for(NameKind kind) {
    switch (kind) {
        case NameKind::process: return say(Say::a_process);
        case NameKind::constant: return say(Say::a_constant);
        case NameKind::type: return say(Say::a_type);
        case NameKind::set: return say(Say::a_channel_set);
        case NameKind::function: return say(Say::a_function);
        case NameKind::relabelling: return say(Say::a_relabelling);
        case NameKind::prop: return say(Say::a_prop);
        case NameKind::channel: return say(Say::a_channel);
        case NameKind::symbol: return say(Say::a_symbol);
        case NameKind::constructor: return say(Say::a_constructor);
        case NameKind::variable: return say(Say::a_variable);
        case NameKind::channel_parameter: return say(Say::a_channel_parameter);
        case NameKind::recursion_variable: return say(Say::a_recursion_variable);
        case NameKind::formula_variable: return say(Say::a_formula_variable);
        case NameKind::program_variable: return say(Say::a_program_variable);
        case NameKind::program_part: return say(Say::a_program_part);
        case NameKind::procedure: return say(Say::a_procedure);
        case NameKind::label: break;
    }
    return say(Say::a_label);
}

std::optional<NameKind> kind_defined_by(Form statement) {
    switch (statement) {
        case Form::process_definition:
        case Form::minimal_definition: return NameKind::process;
        case Form::constant_definition: return NameKind::constant;
        case Form::type_definition: return NameKind::type;
        case Form::set_definition: return NameKind::set;
        case Form::function_definition: return NameKind::function;
        case Form::relabel_definition: return NameKind::relabelling;
        case Form::prop_definition: return NameKind::prop;
        default: return std::nullopt;
    }
}

std::optional<NameIndex::Place> NameIndex::place_of(std::string_view name) const {
    for (std::size_t number = 0; const Source& source : document_.sources()) {
        const char* const start = source.text().data();
        if (source.name() != programs::encoding_source && !std::less<>()(name.data(), start) &&
            std::less<>()(name.data(), start + source.text().size())) {
            return Place(number, name.data() - start);
        }
        ++number;
    }
    return std::nullopt;
}

void NameIndex::note(std::string_view name, Mention mention) {
    if (const std::optional<Place> place = place_of(name); place && name != "_") {
        mention.length = static_cast<std::uint32_t>(name.size());
        mentions_[*place] = std::move(mention);
    }
}

void NameIndex::declare(std::string_view name, NameKind kind) {
    note(name, {.kind = kind});
}

void NameIndex::refer(std::string_view name, std::string_view declared) {
    const std::optional<Place> place = place_of(declared);
    if (place && name.data() != declared.data()) {
        mentions_.emplace(*place, Mention{static_cast<std::uint32_t>(declared.size())});
        note(name, {.declared = place});
    }
}

void NameIndex::refer_by_key(std::string_view name, NameKind kind, std::string_view key) {
    note(name, {.kind = kind, .key = *used_keys_.emplace(kind, key).first});
}

void NameIndex::declare_key(std::string_view name, NameKind kind, std::string_view key) {
    if (const std::optional<Place> place = place_of(name)) {
        declared_keys_.emplace_back(*place, Key(kind, key));
    }
}

std::vector<Entity> NameIndex::entities() const {
    std::map<Place, Mention> all = mentions_;
    std::map<Key, Place> homes;
    for (const auto& [place, key] : declared_keys_) {
        const auto found = all.find(place);
        if (found != all.end() && used_keys_.contains(key) && !found->second.declared &&
            found->second.kind == key.first) {
            found->second.key = key;
            homes.emplace(key, place);
        }
    }
    const auto span_of = [&](const Place& place) {
        return Span{&document_.sources()[place.first], place.second, all.at(place).length};
    };
    std::vector<Entity> found;
    std::map<Place, std::size_t> numbers;
    for (const auto& [place, mention] : all) {
        Place home = place;
        // The variable of an input may stand for one of a program, which makes a second step.
        for (int steps = 0; steps < 2; ++steps) {
            home = all.at(home).declared.value_or(home);
        }
        const Mention& declaration = all.at(home);
        home = declaration.key ? homes.emplace(*declaration.key, home).first->second : home;
        const auto [entry, is_new] = numbers.emplace(home, found.size());
        if (is_new) {
            found.push_back({declaration.kind, span_of(home)});
        }
        found[entry->second].mentions.push_back(span_of(place));
    }
    return found;
}

}  // namespace ccs

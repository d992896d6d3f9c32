#include "dialects/pseuco.hpp"

#include <fmt/core.h>

#include "base/stack.hpp"
#include "dialects/importer.hpp"
#include "dialects/pseuco_names.hpp"
#include "dialects/pseuco_values.hpp"

namespace ccs {
namespace {

bool is_pseuco_term(const Syntax& statement) {
    return statement.form != Form::process_definition && statement.form != Form::type_definition;
}

/// `a!` is `'a` and `a?` is `a`. A plain `a` meets nothing, so where the channel also has actions
/// with a direction, it is the further member `a[plain]` of its family.
class PseucoTranslator {
public:
    PseucoTranslator(Document& document, const Syntax& file)
        : document_(document),
          file_(file),
          names_(file, document.budget()),
          is_told_(document.dialect() == Dialect::pseuco),
          compares_texts_(has_numeral_strings(file)) {}

    Span model() {
        const bool has_main = file_.size() != 0 && is_pseuco_term(file_.last());
        if (const Syntax* const sequence = has_main ? nullptr : find_node(file_, Form::sequence)) {
            throw(*sequence)[1].span.error(say(Say::pseuco_no_main), say(Say::hint_pseuco_no_main));
        }
        is_main_taken_ = has_main && (file_.last().text() != "Main" ||
                                      names_.callee_of(file_.last()) == nullptr);
        out_.emplace(document_, file_.span);
        for (const Syntax& statement : file_.children) {
            if (statement.form == Form::type_definition) {
                ranges_.insert_or_assign(statement[0].text(), bounds_of(statement[1]));
            } else if (statement.form == Form::process_definition) {
                define(statement);
            } else if (is_main_taken_) {
                out_->write(statement, "Main = ");
                process(statement, false);
                out_->write(";\n");
            }
        }
        // For queries in our language.
        for (const auto& [name, bounds] : ranges_) {
            if (bounds[0].form == Form::number && !names_.is_defined(name) && name != "Main" &&
                name != "Bool") {
                out_->write(bounds,
                            fmt::format("type {} = {};\n", process_name(name), bounds.text()));
            }
        }
        out_->write(fmt::format("termination e;\ntype Plain' = {{plain}};\n{}", pseuco_functions));
        return std::move(*out_).finish();
    }

    /// It is called on a copy, since the text adds to what is known of the names.
    Span typed(Goal goal, const Span& text) && {
        const Syntax syntax = parse_pseuco(document_, text, goal);
        names_.add(syntax);
        for (const auto& [owner, name] : bare_) {
            if (names_.has_direction(owner, name)) {
                throw syntax.span.error(say(Say::pseuco_plain_and_directed, name));
            }
        }
        for (const Syntax* const owner : ending_in_nil_) {
            if (names_.is_followed(owner)) {
                throw syntax.span.error(say(Say::pseuco_ends_in_nil, (*owner)[0].text()),
                                        say(Say::hint_pseuco_ends_in_nil));
            }
        }
        compares_texts_ = compares_texts_ || has_numeral_strings(syntax);
        is_typed_ = true;
        out_.emplace(document_, text);
        out_->typed(goal, syntax, [&](const Syntax& each) { process(each, false); });
        return std::move(*out_).finish();
    }

    /// For a typed text in our language. A restriction with `*` lists the channels of the file.
    void check_channels(const Syntax& text) const {
        if (find_node(file_, Form::wildcard) == nullptr) {
            return;
        }
        const std::set<std::string_view> known = names_.channels();
        static_cast<void>(find_node(text, [&](const Syntax& node) {
            const Syntax* const callee = node.form == Form::call ? names_.callee_of(node) : nullptr;
            for (std::size_t at = 1; callee != nullptr && at < node.size(); ++at) {
                if (names_.is_channel(callee, (*callee)[1][at - 1][0].text()) &&
                    !known.contains(node[at].text())) {
                    throw node[at].span.error(say(Say::pseuco_new_channel, node[at].text()));
                }
            }
            return false;
        }));
    }

    Diagnostics warnings;

private:
    [[nodiscard]] std::string process_name(std::string_view name) const {
        std::string text(name);
        std::ranges::replace(text, '$', '#');
        return text == "Main" && is_main_taken_ && !is_typed_ ? "Main'" : text;
    }

    [[nodiscard]] Syntax bounds_of(const Syntax& range) const {
        if (range.form == Form::range) {
            const auto size = [](const Syntax& end) {
                return end.form == Form::number
                           ? std::strtoll(std::string(end.text()).c_str(), nullptr, 10)
                           : static_cast<long long>(end.text().size());
            };
            if (size(range[1]) < size(range[0])) {
                throw range.span.error(say(Say::reversed_range));
            }
            return range;
        }
        if (!ranges_.contains(range.text())) {
            throw range.span.error(say(Say::undefined, range.text()));
        }
        return ranges_.at(range.text());
    }

    /// That the variable is in its range.
    [[nodiscard]] std::string range_test(const Syntax& variable) const {
        const Syntax bounds = bounds_of(variable[1]);
        const std::string name = pseuco_variable(variable[0].text());
        return bounds[0].form == Form::number
                   ? fmt::format("{} in {}", name, bounds.text())
                   : fmt::format("len(text({})) in {}..{}", name, bounds[0].text().size(),
                                 bounds[1].text().size());
    }

    void define(const Syntax& definition) {
        owner_ = &definition;
        const std::span<const Syntax> parameters = definition[1].children;
        const auto is_channel = [&](const Syntax& each) {
            return names_.is_channel(owner_, each[0].text());
        };
        out_->write(definition[0],
                    process_name(definition[0].text()) + (parameters.empty() ? "" : "("));
        out_->list(parameters, ", ", [&](const Syntax& each) {
            out_->write(each, is_channel(each) ? "chan " + channel_name(each[0])
                                               : pseuco_variable(each[0].text()));
        });
        out_->write(parameters.empty() ? " = " : ") = ");
        for (const Syntax& each : parameters) {
            if (each.size() == 2 && !is_channel(each)) {
                out_->write(each, fmt::format("if {} then ", range_test(each)));
            }
        }
        operand(definition.last(), names_.is_followed(owner_));
        out_->write(";\n");
        owner_ = nullptr;
    }

    [[nodiscard]] std::string literal_channel(const Syntax& name) const {
        if (!is_told_) {
            check_visible_tau(Dialect::pseuco, name);
        }
        return name.text() == "tau" ? "tau#" : std::string(name.text());
    }

    /// An argument is not put into a restriction, so a parameter gets a name that none can have.
    [[nodiscard]] std::string channel_name(const Syntax& name) const {
        if (!PseucoNames::is_parameter(owner_, name.text())) {
            return literal_channel(name);
        }
        if (!names_.is_channel(owner_, name.text())) {
            throw name.span.error(say(Say::pseuco_value_as_channel, name.text()));
        }
        const bool may_be_caught = find_node(*owner_, Form::restriction) != nullptr;
        return pseuco_variable(name.text()) + (may_be_caught || name.text() == "e" ? "'" : "");
    }

    void value(const Syntax& expression) { write_pseuco_value(*out_, expression, compares_texts_); }

    void action(const Syntax& syntax) {
        const Syntax& name = syntax[0][0];
        if (const bool ends = name.text() == "e";
            ends || name.text() == "i" || is_greek_tau(name)) {
            if (syntax.size() > 1 || syntax[0].size() > 1) {
                throw syntax.span.error(say(Say::pseuco_plain_only, name.text(), ends));
            }
            out_->write(syntax, ends ? "e" : "tau");
            return;
        }
        const Syntax& last = syntax.last();
        const bool is_plain = syntax.size() == 1;
        const bool is_marked = is_plain && names_.has_direction(owner_, name.text());
        if (is_plain && !is_marked) {
            bare_.emplace(owner_, name.text());
        }
        out_->write(syntax, last.form == Form::sent && last.size() == 0 ? "'" : "");
        out_->write(name, channel_name(name));
        if (syntax[0].size() > 1) {
            out_->write("[");
            value(syntax[0][1]);
        }
        out_->write(syntax[0].size() > 1 ? (is_marked ? ", plain]" : "]")
                    : is_marked          ? "[plain]"
                                         : "");
        if (!is_plain && last.size() == 1) {
            payload(last);
        }
    }

    void payload(const Syntax& syntax) {
        const Syntax& part = syntax[0];
        if (syntax.form == Form::received) {
            out_->write(part, "?" + pseuco_variable(part[0].text()));
            if (part.size() == 2) {
                const Syntax bounds = bounds_of(part[1]);
                out_->write(part[1], bounds[0].form == Form::number
                                         ? fmt::format(":{}", bounds.text())
                                         : " when " + range_test(part));
            }
            return;
        }
        // A match on anything but a literal takes the one member of a list.
        const bool is_set =
            syntax.form == Form::matching && (part.size() != 0 || part.form == Form::lower_name);
        out_->write(syntax, syntax.form == Form::sent ? "!" : is_set ? "?_:[" : "?");
        value(part);
        out_->write(is_set ? "]" : "");
    }

    void call(const Syntax& syntax) {
        const Syntax* const callee = names_.callee_of(syntax);
        if (callee == nullptr && !is_typed_) {
            add_new(warnings, {syntax.span.warning(
                                  say(Say::missing_process, syntax[0].text(), syntax.size() - 1))});
            out_->write(syntax, "0");
            return;
        }
        out_->write(syntax, process_name(syntax[0].text()) + (syntax.size() == 1 ? "" : "("));
        for (std::size_t at = 1; at < syntax.size(); ++at) {
            const Syntax& argument = syntax[at];
            out_->write(at == 1 ? "" : ", ");
            if (callee == nullptr || argument.form != Form::lower_name ||
                !names_.is_channel(callee, (*callee)[1][at - 1][0].text())) {
                value(argument);
            } else if (argument.text() == "e" && !PseucoNames::is_parameter(owner_, "e")) {
                throw argument.span.error(say(Say::pseuco_plain_only, argument.text(), true));
            } else {
                out_->write(argument, channel_name(argument));
            }
        }
        out_->write(syntax.size() == 1 ? "" : ")");
    }

    void restriction(const Syntax& syntax) {
        const bool is_all_but = syntax.size() != 0 && syntax[0].form == Form::wildcard;
        std::set<std::string_view> channels =
            is_all_but ? names_.channels() : std::set<std::string_view>();
        for (const Syntax& name : syntax.children) {
            is_all_but ? void(channels.erase(name.text())) : void(channels.insert(name.text()));
        }
        out_->write(syntax, " \\ {");
        for (const char* comma = ""; const std::string_view name : channels) {
            if (name != "e" && name[0] != '_' && name.find('$') == std::string_view::npos) {
                out_->write(fmt::format("{}{}{}", std::exchange(comma, ", "), name,
                                        name == "tau" ? "#" : ""));
            }
        }
        out_->write("}");
    }

    void operand(const Syntax& syntax, bool is_followed) {
        const bool is_bare = syntax.form == Form::call || syntax.form == Form::nil;
        out_->write(syntax, is_bare ? "" : "(");
        process(syntax, is_followed);
        out_->write(is_bare ? "" : ")");
    }

    void prefixed(std::span<const Syntax> parts, bool is_followed) {
        for (const Syntax& part : parts) {
            if (part.form == Form::conditional) {
                out_->write(part, "if ");
                value(part[0]);
                out_->write(" then ");
            } else if (part.form == Form::action) {
                action(part);
                if (&part == &parts.back() && !is_followed && owner_ != nullptr) {
                    ending_in_nil_.insert(owner_);
                }
                out_->write(&part != &parts.back() ? " . " : is_followed ? " . e.0" : " . 0");
            } else {
                operand(part, is_followed);
            }
        }
    }

    void process(const Syntax& syntax, bool is_followed) {
        check_stack();
        const auto each = [&](const Syntax& part) {
            operand(part,
                    is_followed || (syntax.form == Form::sequence && &part != &syntax.last()));
        };
        switch (syntax.form) {
            case Form::nil: out_->write(syntax, "0"); break;
            case Form::keyword: out_->write(syntax, "e.0"); break;
            case Form::call: call(syntax); break;
            case Form::action: prefixed({&syntax, 1}, is_followed); break;
            case Form::prefixed: prefixed(syntax.children, is_followed); break;
            case Form::choice: out_->list(syntax.children, " + ", each); break;
            case Form::parallel: out_->list(syntax.children, " | ", each); break;
            case Form::sequence: out_->list(syntax.children, " >> ", each); break;
            default: each(syntax[0]); restriction(syntax[1]);
        }
    }

    Document& document_;
    Syntax file_;
    PseucoNames names_;
    bool is_told_;
    bool compares_texts_;
    /// The main term is more than a call of the file's own `Main`, which is then `Main'`.
    bool is_main_taken_ = false;
    bool is_typed_ = false;
    std::map<std::string_view, Syntax> ranges_;
    /// The channels whose plain actions have been written as inputs.
    std::set<std::pair<const Syntax*, std::string_view>> bare_;
    /// The definitions in which an action without a process has been given `0`.
    std::set<const Syntax*> ending_in_nil_;
    const Syntax* owner_ = nullptr;
    std::optional<Translation> out_;
};

/// `i` and `c(1)` read as ours too, but as a visible action and as Milner's input.
bool is_pseuco_action(const Syntax& node) {
    return node.form == Form::action &&
           (node.text() == "i" ||
            (node.last().form == Form::received && node.last().text().starts_with('(')));
}

}  // namespace

Script read_pseuco(Document& document, const Span& text) {
    const auto translator =
        std::make_shared<PseucoTranslator>(document, parse_pseuco(document, text, Goal::model));
    const Span ours = translator->model();
    read_typed_texts(document, Dialect::pseuco, is_pseuco_action,
                     [translator](Goal goal, const Span& typed) {
                         return PseucoTranslator(*translator).typed(goal, typed);
                     });
    document.typed_reader = [translator, read = document.typed_reader](Goal goal,
                                                                       const Span& typed) {
        const Syntax syntax = read(goal, typed);
        translator->check_channels(syntax);
        return syntax;
    };
    Section section = native_section(document, ours);
    section.warnings = translator->warnings;
    return {{std::move(section)}};
}

bool has_one_reading(const Syntax& file) {
    const bool mixes =
        find_node(file, Form::choice) != nullptr && find_node(file, Form::parallel) != nullptr;
    const bool reads_alike =
        !mixes && nullptr == find_node(file, [](const Syntax& node) {
                      return node.form == Form::restriction || node.form == Form::call ||
                             (node.form == Form::channel &&
                              (node.size() > 1 || node.text() == "i" || node.text() == "e"));
                  });
    return reads_alike || nullptr != find_node(file, [](const Syntax& node) {
                              constexpr std::array signs = {Form::process_definition,
                                                            Form::type_definition,
                                                            Form::sent,
                                                            Form::received,
                                                            Form::matching,
                                                            Form::sequence,
                                                            Form::keyword,
                                                            Form::conditional,
                                                            Form::wildcard};
                              return std::ranges::count(signs, node.form) != 0;
                          });
}

}  // namespace ccs

#include "dialects/cwb_nc.hpp"

#include <fmt/core.h>

#include <cctype>
#include <deque>
#include <set>

#include "base/stack.hpp"
#include "base/text.hpp"
#include "dialects/importer.hpp"
#include "dialects/translation.hpp"
#include "syntax/recovery.hpp"

namespace ccs {
namespace {

/// The local definitions that are in force, by their names.
using Frame = std::map<std::string_view, const Syntax*>;

/// A name is looked up when it is used, so a `where` also reaches into the definitions that its
/// process calls. Each definition is therefore written once for each frame that makes a difference
/// to it: first `X`, and then `X#1`, `X#2` and so on.
class CwbNcTranslator {
public:
    CwbNcTranslator(Document& document, const Syntax& file)
        : document_(document), file_(file), is_told_(document.dialect() == Dialect::cwb_nc) {
        for (const Syntax& statement : file.children) {
            Frame& bound = statement.form == Form::set_definition ? sets_ : globals_;
            if (!bound.insert_or_assign(statement[0].text(), &statement).second) {
                warnings.push_back(
                    statement[0].span.warning(say(Say::bound_again, statement[0].text())));
            }
        }
    }

    Span model() {
        out_.emplace(document_, file_.span);
        for (const Syntax& statement : file_.children) {
            if (statement.form == Form::process_definition &&
                globals_[statement[0].text()] == &statement) {
                instances_.emplace(Instance{&statement, {}},
                                   capitalised(statement[0].text(), globals_));
                pending_.push_back({&statement, {}});
            } else if (statement.form == Form::set_definition &&
                       sets_[statement[0].text()] == &statement) {
                out_->write(statement, "set ");
                out_->write(statement[0], capitalised(statement[0].text(), sets_) + " = ");
                channel_set(statement[1]);
                out_->write(";\n");
            }
        }
        for (; !pending_.empty(); pending_.pop_front()) {
            define(pending_.front());
        }
        is_finished_ = true;
        return std::move(*out_).finish();
    }

    Span typed(Goal goal, const Span& text) {
        const Syntax syntax = parse_cwb_nc(document_, text, goal);
        out_.emplace(document_, text);
        out_->typed(goal, syntax, [&](const Syntax& each) { process(each, {}); });
        return std::move(*out_).finish();
    }

    Diagnostics warnings;

private:
    /// A definition or an automaton, and the frame in which it is used.
    using Instance = std::pair<const Syntax*, Frame>;

    /// `spec` is `Spec`, or `Spec^` if that is another's name.
    static std::string capitalised(std::string_view name, const Frame& bound) {
        std::string text(name);
        text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
        return text != name && bound.contains(text) ? text + "^" : text;
    }

    /// A use of a name. In the file, a `Spec` that is not bound must not come to mean `spec`.
    [[nodiscard]] std::string used(std::string_view name, const Frame& bound) const {
        std::string twin(name);
        twin[0] = static_cast<char>(std::tolower(static_cast<unsigned char>(twin[0])));
        return !is_finished_ && !bound.contains(name) && bound.contains(twin)
                   ? std::string(name) + "^"
                   : capitalised(name, bound);
    }

    static std::string_view state_of(const Syntax& number) {
        return number.text().substr(
            std::min(number.text().find_first_not_of('0'), number.text().size() - 1));
    }

    [[nodiscard]] const Syntax* binding_of(std::string_view name, const Frame& frame) const {
        const Frame& holder = frame.contains(name) ? frame : globals_;
        return holder.contains(name) ? holder.at(name) : nullptr;
    }

    /// The part of the frame that the definition may come to use.
    [[nodiscard]] Frame relevant(const Syntax& definition, const Frame& frame) const {
        Frame part;
        std::set<const Syntax*> seen = {&definition};
        for (std::vector<const Syntax*> pending(frame.empty() ? 0 : 1, &definition);
             !pending.empty();) {
            const Syntax& node = *pending.back();
            pending.pop_back();
            document_.budget().spend();
            std::ranges::transform(node.children, std::back_inserter(pending),
                                   [](const Syntax& child) { return &child; });
            const Syntax* const callee =
                node.form == Form::call ? binding_of(node[0].text(), frame) : nullptr;
            if (callee != nullptr && frame.contains(node[0].text())) {
                part.emplace(node[0].text(), callee);
            }
            if (callee != nullptr && seen.insert(callee).second) {
                pending.push_back(callee);
            }
        }
        return part;
    }

    const std::string& name_for(const Instance& instance, std::string_view stem,
                                const Syntax& user) {
        if (!instances_.contains(instance)) {
            if (is_finished_) {
                throw user.span.error(say(Say::local_in_query));
            }
            instances_.emplace(instance, fmt::format("{}#{}", capitalised(stem, {}), ++copies_));
            pending_.push_back(instance);
        }
        return instances_.at(instance);
    }

    void define(const Instance& instance) {
        const Syntax& definition = *instance.first;
        const std::string& name = instances_.at(instance);
        if (definition.form != Form::system) {
            out_->write(definition[0], name + " = ");
            process(definition[1], instance.second);
            out_->write(";\n");
            return;
        }
        // A state may be listed twice, and a target not at all.
        std::map<std::string_view, std::vector<std::pair<const Syntax*, std::string_view>>> moves =
            {{state_of(definition[0]), {}}};
        for (const Syntax& state : definition.children.subspan(1)) {
            for (std::size_t at = 1; at < state.size(); at += 2) {
                for (const Syntax& target : state[at + 1].children) {
                    moves[state_of(state[0])].emplace_back(&state[at], state_of(target));
                    moves.try_emplace(state_of(target));
                }
            }
        }
        for (const auto& [state, own] : moves) {
            out_->write(definition, fmt::format("{}#{} = {}", name, state, own.empty() ? "0" : ""));
            for (const auto& move : own) {
                out_->write(&move == own.data() ? "" : " + ");
                action(*move.first);
                out_->write(fmt::format(".{}#{}", name, move.second));
            }
            out_->write(";\n");
        }
    }

    void channel(const Syntax& name) {
        const std::string text(name.text());
        if (text == "t" || is_greek_tau(name)) {
            out_->write(name, "tau");
            return;
        }
        if (!is_told_) {
            check_visible_tau(Dialect::cwb_nc, name);
        }
        out_->write(name, text == "tau"                                            ? "tau#"
                          : std::isupper(static_cast<unsigned char>(text[0])) != 0 ? in_quotes(text)
                                                                                   : text);
    }

    void action(const Syntax& syntax) {
        out_->write(syntax, syntax.form == Form::co_action ? "'" : "");
        channel(syntax[0]);
    }

    void channel_set(const Syntax& names) {
        out_->write(names, "{");
        out_->list(names.children, ", ", [&](const Syntax& name) { channel(name); });
        out_->write("}");
    }

    void postfix(const Syntax& syntax) {
        out_->write(syntax, syntax.form == Form::restriction ? " \\ " : "[");
        if (syntax.form == Form::restriction) {
            syntax[0].form == Form::channel_set
                ? channel_set(syntax[0])
                : out_->write(syntax[0], used(syntax[0].text(), sets_));
            return;
        }
        for (std::size_t at = 0; at < syntax.size(); ++at) {
            out_->write(at == 0 ? "" : at % 2 == 1 ? "/" : ", ");
            action(syntax[at]);
        }
        out_->write("]");
    }

    void call(const Syntax& syntax, const Frame& frame) {
        const std::string_view name = syntax[0].text();
        const Syntax* const callee = binding_of(name, frame);
        out_->write(syntax, callee == nullptr
                                ? used(name, globals_)
                                : name_for({callee, relevant(*callee, frame)}, name, syntax));
    }

    void with_locals(const Syntax& syntax, Frame frame) {
        for (std::size_t at = syntax.size(); at-- > 1;) {
            for (const Syntax& binding : syntax[at].children) {
                frame[binding[0].text()] = &binding;
            }
        }
        process(syntax[0], frame);
    }

    void process(const Syntax& syntax, const Frame& frame) {
        check_stack();
        const auto operand = [&](const Syntax& part) {
            const bool is_bare = part.form == Form::call || part.form == Form::nil ||
                                 (part.form == Form::prefixed && syntax.form != Form::postfixed);
            out_->write(part, is_bare ? "" : "(");
            process(part, frame);
            out_->write(is_bare ? "" : ")");
        };
        switch (syntax.form) {
            case Form::nil: out_->write(syntax, "0"); break;
            case Form::divergent: out_->write(syntax, "@"); break;
            case Form::call: call(syntax, frame); break;
            case Form::let: with_locals(syntax, frame); break;
            case Form::system:
                out_->write(syntax, fmt::format("{}#{}", name_for({&syntax, {}}, "Aut", syntax),
                                                state_of(syntax[0])));
                break;
            case Form::choice: out_->list(syntax.children, " + ", operand); break;
            case Form::parallel: out_->list(syntax.children, " | ", operand); break;
            case Form::prefixed:
                out_->list(syntax.children, ".", [&](const Syntax& part) {
                    &part == &syntax.last() ? operand(part) : action(part);
                });
                break;
            default:
                out_->list(syntax.children, "", [&](const Syntax& part) {
                    &part == &syntax[0] ? operand(part) : postfix(part);
                });
        }
    }

    Document& document_;
    Syntax file_;
    bool is_told_;
    Frame globals_;
    Frame sets_;
    std::map<Instance, std::string> instances_;
    std::deque<Instance> pending_;
    std::size_t copies_ = 0;
    bool is_finished_ = false;
    std::optional<Translation> out_;
};

}  // namespace

Script read_cwb_nc(Document& document, const Span& text) {
    const auto translator =
        std::make_shared<CwbNcTranslator>(document, parse_cwb_nc(document, text, Goal::model));
    const Span ours = translator->model();
    read_typed_texts(
        document, Dialect::cwb_nc,
        [](const Syntax& node) { return node.form == Form::channel && node.text() == "t"; },
        [translator](Goal goal, const Span& typed) { return translator->typed(goal, typed); });
    Section section = native_section(document, ours);
    section.is_strict = false;
    section.warnings = translator->warnings;
    return {{std::move(section)}};
}

bool has_cwb_nc_signs(const Span& text) {
    const std::string code = without_comments(text.text());
    if (const std::string_view first = first_token(trimmed(code));
        first != "proc" && first != "set") {
        return false;
    }
    for (std::size_t start = 0; start < code.size();) {
        const std::size_t end = std::min(code.find('\n', start), code.size());
        const std::string_view line = trimmed(std::string_view(code).substr(start, end - start));
        const std::string_view rest = trimmed(line.substr(first_token(line).size()));
        if (first_token(line) == "proc" && !rest.empty() &&
            std::isalpha(static_cast<unsigned char>(rest[0])) != 0) {
            return true;
        }
        start = end + 1;
    }
    return false;
}

}  // namespace ccs

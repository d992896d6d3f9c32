#include "workspace/editor/analysis.hpp"

#include <algorithm>

#include "analysis/survey.hpp"
#include "base/text.hpp"
#include "workspace/workspace.hpp"

namespace ccs {

namespace {

/// About a second's worth, for a model whose constants take no end of computing.
constexpr std::uint64_t most_work = 10'000'000;

bool is_error(const Diagnostic& diagnostic) {
    return diagnostic.severity == Severity::error;
}

bool is_comment_line(std::string_view line) {
    return trimmed(line).starts_with("//") || trimmed(line).starts_with('*');
}

/// The section with `0` for each agent that a script minimises. Nothing if an unknown command may
/// have bound a name in it.
std::optional<Section> resolvable(Document& document, Section section) {
    for (Syntax& statement : section.statements) {
        if (statement.form == Form::minimal_definition) {
            const std::array parts = {statement[0], Syntax{Form::parameters, statement.span},
                                      Syntax{Form::nil, statement.span}};
            statement = document.node(Form::process_definition, statement.span, parts);
        } else if (kind_defined_by(statement.form) && statement[1].form == Form::unsupported) {
            return std::nullopt;
        }
    }
    return section;
}

}  // namespace

std::string_view before_column(std::string_view line, std::size_t column) {
    std::size_t end = 0;
    for (; end < line.size(); ++end) {
        if (!is_continuation(line[end]) && column-- <= 1) {
            break;
        }
    }
    return line.substr(0, end);
}

Position end_of(const Span& span) {
    return span.source->position(span.offset + span.length);
}

Analysis::Analysis(Host& host, const std::string& path, const std::string& text, Dialect dialect)
    : budget_(host, {.threads = 1}), document_(budget_, dialect) {
    const Budget::Allowance allowance(budget_, most_work);
    Answer trouble;
    guarded(trouble, [&] {
        read(path, text);
        look_over();
        // Warnings are about a model that loads. A script may minimise as it loads.
        if (diagnostics_.empty() && !script_.is_workbench && budget_.work() < most_work) {
            Input input(path, text);
            diagnostics_ = Workspace(input, {.dialect = dialect}, budget_).warnings();
        }
    });
    add_new(diagnostics_, trouble.errors);
    is_faulty_ = std::ranges::any_of(diagnostics_, is_error);
    if (budget_.work() >= most_work || !trouble.message.empty()) {
        diagnostics_.push_back(
            warning(budget_.work() >= most_work ? say(Say::analysis_cut_short) : trouble.message));
        is_faulty_ = true;
    }
    if (document_.sources().empty()) {
        document_.add_source(path, "");
    }
}

void Analysis::read(const std::string& path, const std::string& text) {
    Input input(path, text);
    try {
        Script script = read_script(document_, input);
        script_ = std::move(script);
    } catch (const UnreadableModel& model) {
        script_ = {.sections = {model.rest()}, .is_native = true};
        diagnostics_ = model.errors();
    }
}

void Analysis::look_over() {
    NameIndex index(document_);
    for (const Section& section : script_.sections) {
        const std::optional<Section> plain = resolvable(document_, section);
        Diagnostics found = plain ? mistakes_in(document_, *plain, {}, {}, &index) : Diagnostics();
        index_declarations(section, index);
        if (section.is_strict) {
            add_new(diagnostics_, found);
        } else if (script_.is_workbench && &section == &script_.sections.back()) {
            // There a definition with a mistake is allowed, as long as nothing uses it.
            std::ranges::for_each(found,
                                  [](Diagnostic& each) { each.severity = Severity::warning; });
            add_new(diagnostics_, found);
        }
        for (const Claim& claim : section.claims) {
            add_new(diagnostics_, claim.errors);
        }
    }
    entities_ = index.entities();
}

bool Analysis::is_native() const {
    return script_.is_native;
}

const Source* Analysis::source_where(const std::function<bool(const Source&)>& test) const {
    const auto found = std::ranges::find_if(document_.sources(), test);
    return found == document_.sources().end() ? nullptr : &*found;
}

std::optional<Analysis::Mention> Analysis::mention_at(const Position& position) const {
    const Source* const source =
        source_where([&](const Source& each) { return each.name() == position.file; });
    if (source == nullptr || source->line(position.line).data() == nullptr) {
        return std::nullopt;
    }
    const std::string_view line = source->line(position.line);
    const std::size_t at =
        line.data() - source->written().data() + before_column(line, position.column).size();
    std::optional<Mention> ending;
    for (const Entity& entity : entities_) {
        for (const Span& span : entity.mentions) {
            if (span.source != source || source->as_written(span.offset) > at) {
                continue;
            }
            const std::size_t end = source->as_written(span.offset + span.length);
            if (at < end) {
                return Mention{&entity, span};
            }
            if (at == end) {
                ending = Mention{&entity, span};
            }
        }
    }
    return ending;
}

std::string Analysis::description_of(const Entity& entity) const {
    constexpr std::size_t most_lines = 12;
    constexpr std::size_t widest = 160;
    const Source& source = *entity.declaration.source;
    std::size_t first = source.line_of(entity.declaration.offset);
    std::size_t last = first;
    for (const Syntax& statement : statements()) {
        if (kind_defined_by(statement.form) &&
            statement[0].text().data() == entity.declaration.text().data()) {
            last = end_of(statement.span).line;
            for (std::size_t above = 0;
                 above < most_lines / 2 && is_comment_line(source.line(first - 1)); ++above) {
                --first;
            }
        }
    }
    if (first == last) {
        return shortened(trimmed(source.line(first)), widest);
    }
    std::vector<std::string> lines;
    for (; first <= last && lines.size() < most_lines; ++first) {
        lines.push_back(shortened(source.line(first), widest));
    }
    return joined(lines, "\n") + (first <= last ? "\n..." : "");
}

std::vector<Declaration> Analysis::outline() const {
    std::map<std::uint32_t, Declaration> by_offset;
    for (const Section& section : script_.sections) {
        for (const Syntax& statement : section.statements) {
            if (statement.span.source == &source() && kind_defined_by(statement.form) &&
                !by_offset.contains(statement.span.offset)) {
                by_offset.emplace(statement.span.offset, *declaration_of(statement));
            }
        }
    }
    std::vector<Declaration> all;
    all.reserve(by_offset.size());
    for (auto& [offset, declaration] : by_offset) {
        all.push_back(std::move(declaration));
    }
    return all;
}

}  // namespace ccs

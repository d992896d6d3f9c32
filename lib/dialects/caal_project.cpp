#include "dialects/caal_project.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include "base/text.hpp"
#include "dialects/importer.hpp"
#include "dialects/json_text.hpp"

namespace ccs {
namespace {

using Json = nlohmann::json;

/// A missing or null field is empty.
std::string text_in(const Json& object, const char* key) {
    const auto field = object.find(key);
    return field == object.end() || field->is_null() ? "" : field->get<std::string>();
}

class ProjectReader {
public:
    ProjectReader(Document& document, std::string name)
        : document_(document), name_(std::move(name)) {}

    Script read(const Json& project) && {
        if (!project.is_object() || !project.contains("ccs")) {
            throw InputError(say(Say::caal_without_text, name_));
        }
        base_ = native_section(document_,
                               document_.add_source(name_ + " (ccs)", text_in(project, "ccs")));
        is_timed_ = text_in(project, "inputMode") == "TCCS" ||
                    std::ranges::any_of(base_.statements, [](const Syntax& each) {
                        return find_node(each, Form::delay) != nullptr;
                    });
        if (is_timed_) {
            base_.statements.push_back(
                document_.parse(Goal::model, name_ + " (inputMode)", "timed")[0]);
        }
        script_.sections.push_back(base_);
        base_.claims.clear();
        base_.is_strict = false;
        Section last = base_;
        std::size_t number = 0;
        const Json no_properties = Json::array();
        const auto properties = project.find("properties");
        for (const Json& property : properties == project.end() ? no_properties : *properties) {
            document_.budget().spend(base_.statements.size());
            // Each property has its own variables.
            Section& section = script_.sections.emplace_back(base_);
            section.claims.push_back(
                claim_of(property, fmt::format("{} (property {})", name_, ++number), section));
            for (const Syntax& prop :
                 std::span(section.statements).subspan(base_.statements.size())) {
                if (std::ranges::none_of(last.statements, [&](const Syntax& old) {
                        return old.form == prop.form && old[0].text() == prop[0].text();
                    })) {
                    last.statements.push_back(prop);
                }
            }
        }
        script_.sections.push_back(std::move(last));
        return std::move(script_);
    }

private:
    Claim claim_of(const Json& property, const std::string& title, Section& section) {
        // Strong and weak, and then the same untimed.
        static const std::map<std::string, std::array<const char*, 4>> signs = {
            {"Bisimulation", {"~", "~~", "~[untimed-strong]", "~[untimed-weak]"}},
            {"Simulation", {"<=[sim]", "<=[weak-sim]", "<=[untimed-sim]", "<=[untimed-weak-sim]"}},
            {"SimulationEquivalence",
             {"~[sim]", "~[weak-sim]", "~[untimed-sim]", "~[untimed-weak-sim]"}},
            {"TraceEquivalence",
             {"~[trace]", "~[weak-trace]", "~[untimed-trace]", "~[untimed-weak-trace]"}},
            {"TraceInclusion",
             {"<=[trace]", "<=[weak-trace]", "<=[untimed-trace]", "<=[untimed-weak-trace]"}}};
        const std::string kind = text_in(property, "className");
        const Json& options = property.at("options");
        const std::string strength = text_in(options, "type");
        Claim claim;
        if (kind == "HML") {
            claim.text = fmt::format("{} |= {}", text_in(options, "process"),
                                     trimmed(text_in(options, "topFormula")));
        } else if (signs.contains(kind) && (strength == "strong" || strength == "weak")) {
            claim.text = fmt::format(
                "{} {} {}", text_in(options, "firstProcess"),
                signs.at(kind).at((strength == "weak" ? 1 : 0) +
                                  (is_timed_ && text_in(options, "time") == "untimed" ? 2 : 0)),
                text_in(options, "secondProcess"));
        } else {
            return {kind, {}, Claim::Kind::unsupported, say(Say::caal_property, kind, strength)};
        }
        try {
            const Span definitions = document_.add_source(title, text_in(options, "definitions"));
            std::ranges::copy_if(
                native_section(document_, definitions).statements,
                std::back_inserter(section.statements),
                [](const Syntax& statement) { return statement.form == Form::prop_definition; });
            claim.subject = document_.parse(Goal::query, title, claim.text);
            claim.text = document_.plain_text(claim.subject);
        } catch (const InputError& error) {
            claim.kind = Claim::Kind::broken;
            claim.errors = error.errors();
        }
        return claim;
    }

    Document& document_;
    std::string name_;
    Section base_;
    bool is_timed_ = false;
    Script script_;
};

}  // namespace

Script read_caal_project(Document& document, const std::string& name, const std::string& text) {
    document.set_dialect(Dialect::caal);
    try {
        return ProjectReader(document, name).read(parse_json(text));
    } catch (const Json::exception& problem) {
        const std::string_view cause = problem.what();
        throw InputError(
            say(Say::caal_incomplete, name, shortened(cause.substr(cause.find(' ') + 1), 300)));
    }
}

}  // namespace ccs

#include "ccs-lts/export.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <optional>

#include "analysis/model_text.hpp"
#include "base/text.hpp"
#include "common/console.hpp"
#include "equiv/bisimulation.hpp"
#include "evidence/state_labels.hpp"
#include "lts/aut.hpp"
#include "render/english.hpp"
#include "render/graphs/export.hpp"
#include "semantics/ends.hpp"
#include "terms/print.hpp"
#include "workspace/conversion.hpp"
#include "workspace/lockstep.hpp"

namespace ccs::tools {
namespace {

/// A picture is labelled by terms unasked only while they stay readable.
constexpr std::size_t most_states_by_term = 40;
constexpr std::size_t most_letters = 800;
constexpr std::size_t most_letters_of_program = 2400;

void check_choice(const std::string& option, const std::string& value,
                  const std::vector<std::string>& choices) {
    if (!value.empty() && std::ranges::find(choices, value) == choices.end()) {
        throw UsageError(fmt::format("{} is {}, not '{}'", option, listed(choices, "or"), value));
    }
}

std::vector<std::string> formats() {
    std::vector<std::string> all = export_formats();
    all.emplace_back("ccs");
    return all;
}

std::optional<Relation> bisimilarity(const std::string& name) {
    return name.empty() ? std::nullopt : std::optional(parse_relation(name, false));
}

class Export {
public:
    explicit Export(Backend* backend) : tool_(backend) {}

    int run(int argc, const char* const* argv) {
        Manual manual{
            "ccs-lts",
            "build, minimise, draw and convert transition systems",
            {{"[FILE] PROCESS [--minimize RELATION] [-o OUT]",
              "Write the transition system of a process term, by default of the file's Main."},
             {"IN.aut [--minimize RELATION] [-o OUT]", "Minimise, draw or convert an .aut file."},
             {"[FILE] PROCESS --stats", "Only count the states and the transitions."},
             {"FILE [PROCESS] --format ccs",
              "Print a model of any dialect, or the encoding of a program, in our language."}},
            {{"-o,--output", "OUT", "Write to this file, whose ending gives the format", &output_},
             {"--format", "NAME", "The format, by default dot", &format_, formats()},
             {"--minimize,--minimise", "NAME", "Merge related states", &minimize_,
              relation_names(false)},
             {"--cadp", "", "In an .aut file, write the silent action as i", &is_for_cadp_},
             {"--stats", "", "Print the numbers of states and transitions", &wants_stats_},
             {"--labels", "KIND", "What states show (default: terms in a small picture)", &labels_,
              label_kinds_},
             {"--color,--colour", "NAME", "Give related states one colour", &colour_,
              relation_names(false)}}};
        std::ranges::copy(tool_.system_options(), std::back_inserter(manual.options));
        return tool_.run(manual, argc, argv, [&] { return work(); });
    }

private:
    Status work() {
        check_choice("--format", format_, formats());
        check_choice("--labels", labels_, label_kinds_);
        relation_ = bisimilarity(minimize_);
        colouring_ = bisimilarity(colour_);
        const std::string ending = std::filesystem::path(output_).extension();
        if (format_.empty() && format_for(output_) == "dot" && !ending.empty() &&
            ending != ".dot" && ending != ".gv") {
            write_report(fmt::format("note: '{}' gets DOT text; the formats are {}", output_,
                                     listed(export_formats(), "and")));
        }
        format_ = !format_.empty()                  ? format_
                  : is_for_cadp_ && output_.empty() ? "aut"
                                                    : format_for(output_);
        if (is_for_cadp_ && format_ != "aut") {
            throw UsageError("--cadp is for the format aut");
        }
        if ((format_ == "png" || format_ == "pdf") && output_.empty() && is_terminal(Stream::out)) {
            throw UsageError(
                fmt::format("a {0} file cannot be shown on a terminal; add -o out.{0}", format_));
        }
        if (format_ == "ccs" && (wants_stats_ || relation_ || colouring_)) {
            throw UsageError(
                "--format ccs builds no transition system to count, minimise or colour");
        }
        const std::vector<std::string>& words = tool_.arguments;
        if (words.empty() || words.size() > 2) {
            throw UsageError(
                "give a model file and a process, or an .aut file; see ccs-lts --help");
        }
        // An .aut file may be minimised in place.
        if (words.size() == 2 || format_ != "aut") {
            keep_apart(tool_.host, words[0], output_);
        }
        // A place that cannot be written to is reported before the work, not after it.
        std::unique_ptr<OutputFile> file;
        if (!wants_stats_ || !output_.empty()) {
            file = tool_.host.create(output_.empty() ? "-" : output_);
        }
        const bool has_file = words.size() == 2 || names_a_file(tool_.host, words[0]);
        Input input = open_model(tool_.host, has_file ? words[0] : "");
        if (words.size() == 2 || !has_file) {
            from_model(*tool_.load(input), words.back(), file.get());
        } else if (format_ == "ccs") {
            const Conversion ours = converted(*tool_.load(input));
            tool_.warn(ours.warnings);
            file->write(ours.text);
            file->commit();
        } else if (is_aut(input)) {
            from_aut(input, file.get());
        } else {
            keep_apart(tool_.host, words[0], output_);
            const std::unique_ptr<Workspace> workspace = tool_.load(input);
            if (!workspace->defines_main()) {
                throw UsageError(
                    fmt::format("name the process to build: ccs-lts {} PROCESS", words[0]));
            }
            from_model(*workspace, "Main", file.get());
        }
        return Status::success;
    }

    void from_aut(Input& input, OutputFile* file) {
        if (tool_.backend != nullptr) {
            throw UsageError("ccs-cluster cannot share out an .aut file; use ccs-lts");
        }
        if (labels_ == "term") {
            throw UsageError("the states of an .aut file have no terms to be labelled with");
        }
        finish(tool_.load_aut(input), nullptr, file);
    }

    void from_model(Workspace& workspace, const std::string& text, OutputFile* file) {
        Program& program = workspace.program();
        const Process process = program.parse_process(text);
        if (format_ == "ccs") {
            file->write(model_text(program, process));
            file->commit();
            return;
        }
        program.observe_by(relation_ ? relation_ : colouring_);
        if (is_done_by_backend(program, process, file)) {
            return;
        }
        if (file == nullptr && !relation_) {
            StateSpace space(program, process,
                             {.keep = Generator::Keep::counts, .engine = tool_.settings.engine});
            space.finish();
            print_stats(space.size());
            return;
        }
        Task task{.preserved = labels_ == "term" ? std::nullopt : relation_,
                  .engine = tool_.settings.engine};
        // The whole system is then needed on one machine.
        if (tool_.backend != nullptr && !task.preserved) {
            task.engine = plain_engine;
        }
        StateSpace space(program, process, task);
        space.finish();
        finish(space.take(), space.is_reduced() ? nullptr : &space, file);
    }

    bool is_done_by_backend(Program& program, Process process, OutputFile* file) {
        if (tool_.backend == nullptr || (file != nullptr && format_ != "aut")) {
            return false;
        }
        const std::optional<Extent> size =
            tool_.backend->stream(program, process, relation_, file, is_for_cadp_);
        if (size && file != nullptr) {
            file->commit();
        }
        if (size && wants_stats_) {
            print_stats(*size);
        }
        return size.has_value();
    }

    void finish(Lts lts, const StateSpace* space, OutputFile* file) {
        Budget& budget = tool_.budget();
        Array<State> class_of;
        if (relation_) {
            Reduction reduction = minimize(std::move(lts), *relation_, budget);
            lts = std::move(reduction.lts);
            class_of = std::move(reduction.class_of);
        }
        if (file != nullptr) {
            Annotation annotation;
            Partition classes;
            if (space != nullptr && format_ != "aut") {
                annotate(lts, class_of, *space, annotation);
            }
            if (colouring_ && format_ != "aut") {
                classes = classes_of(lts, *colouring_, budget);
                annotation.classes = &classes;
            }
            is_for_cadp_ ? write_aut(lts, *file, budget, true)
                         : export_lts(lts, annotation, format_, *file, budget);
            clear_status();
            file->commit();
        }
        if (wants_stats_) {
            print_stats({lts.size(), lts.edges.size()});
        }
    }

    /// A class shows the term of its first state.
    void annotate(const Lts& lts, const Array<State>& class_of, const StateSpace& space,
                  Annotation& annotation) const {
        Program& program = space.program();
        std::vector<State> members(class_of.empty() ? 0 : lts.size());
        for (std::size_t state = class_of.size(); state-- > 0;) {
            members[class_of[state]] = State(state);
        }
        const auto term = [&space, members = std::move(members)](State state) {
            return space.shown(members.empty() ? state : members[state]);
        };
        if (class_of.empty() && program.definitions.has_ends()) {
            annotation.is_proper_end = [&program, term](State state) {
                return Ends(program.terms, program.unfolder).is_proper(term(state));
            };
        }
        const bool only_if_readable = labels_.empty() && format_ != "json";
        if (labels_ == "number" || (only_if_readable && lts.size() > most_states_by_term)) {
            return;
        }
        if (format_ == "json") {
            annotation.term = [&program, term](State state) {
                return print(program.terms, term(state));
            };
            return;
        }
        label_states(program, lts.size(), term, annotation);
        std::size_t letters = 0;
        for (State state; only_if_readable && state < lts.size(); ++state) {
            letters += annotation.term(state).size();
        }
        if (letters > (program.parts.empty() ? most_letters : most_letters_of_program)) {
            annotation.term = nullptr;
        }
    }

    static void print_stats(const Extent& size) {
        write_out(fmt::format("states: {}\ntransitions: {}\n", size.states_text(),
                              size.transitions_text()));
    }

    const std::vector<std::string> label_kinds_ = {"term", "number"};
    Tool tool_;
    std::string output_;
    std::string format_;
    std::string minimize_;
    std::string labels_;
    std::string colour_;
    bool wants_stats_ = false;
    bool is_for_cadp_ = false;
    std::optional<Relation> relation_;
    std::optional<Relation> colouring_;
};

}  // namespace

int run_export(int argc, const char* const* argv, Backend* backend) {
    return Export(backend).run(argc, argv);
}

}  // namespace ccs::tools

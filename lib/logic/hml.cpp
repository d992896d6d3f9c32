#include "logic/hml.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/stack.hpp"
#include "base/text.hpp"

namespace ccs {
namespace {

using Shape = HmlStore::Shape;

class HmlPrinter {
public:
    HmlPrinter(const HmlStore& store, const std::function<std::string(Label)>& spell)
        : formulas_(store), spell_(spell) {}

    std::string print(Hml root) && {
        constexpr std::size_t worth_a_name = 5;
        count_uses(root);
        // A part has a lower number than its users, so this names each before it is used.
        for (const auto& [hml, uses] : uses_) {
            if (uses > 1 && formulas_.size(hml) >= worth_a_name) {
                std::string name = fmt::format("F{}", names_.size() + 1);
                out_ += "let " + name + " = ";
                write(hml, Context::alone);
                out_ += " in ";
                names_.emplace(hml, std::move(name));
            }
        }
        write(root, Context::alone);
        return std::move(out_);
    }

private:
    enum class Context : std::uint8_t { alone, in_disjunction, in_conjunction, after_modality };

    void count_uses(Hml hml) {
        check_stack();
        if (uses_[hml]++ == 0) {
            std::ranges::for_each(formulas_.parts(hml), [&](Hml part) { count_uses(part); });
        }
    }

    void write(Hml hml, Context context) {
        check_stack();
        if (const auto named = names_.find(hml); named != names_.end()) {
            out_ += named->second;
            return;
        }
        const bool is_dual = HmlStore::is_negated(hml);
        const Shape shape = formulas_.shape(hml);
        const std::vector<Hml> parts = formulas_.parts(hml);
        if (parts.empty()) {
            out_ += is_dual ? "ff" : "tt";
        } else if (shape == Shape::weak_step && !formulas_.silent().empty()) {
            const auto rest = [&] {
                after_silence(is_dual, [&] { write(parts[0], Context::after_modality); });
            };
            formulas_.label(hml) == tau ? rest() : after_silence(is_dual, [&] {
                modality(formulas_.label(hml), is_dual, false);
                rest();
            });
        } else if (shape == Shape::step || shape == Shape::weak_step) {
            modality(formulas_.label(hml), is_dual, shape == Shape::weak_step);
            write(parts[0], Context::after_modality);
        } else {
            const bool is_junction = shape == Shape::conjunction;
            const bool wraps =
                context > (is_junction && !is_dual ? Context::in_conjunction : Context::alone);
            out_ += wraps ? "(" : "";
            is_junction ? junction(parts, is_dual) : fixpoint(hml, parts, is_dual);
            out_ += wraps ? ")" : "";
        }
    }

    void modality(Label label, bool is_box, bool is_weak) {
        const std::size_t times = is_weak ? 2 : 1;
        out_.append(times, is_box ? '[' : '<')
            .append(spell_(label))
            .append(times, is_box ? ']' : '>');
    }

    std::string next_variable() { return depth_++ == 0 ? "X" : "X" + std::to_string(depth_); }

    void after_silence(bool is_dual, const std::function<void()>& inside) {
        const std::string variable = next_variable();
        std::vector<std::string> labels;
        std::ranges::transform(formulas_.silent(), std::back_inserter(labels), spell_);
        out_ += fmt::format("({} {}. ", is_dual ? "max" : "min", variable);
        inside();
        out_ += fmt::format(fmt::runtime(is_dual ? " and [{}]{})" : " or <{}>{})"),
                            joined(labels, ", "), variable);
        --depth_;
    }

    void junction(const std::vector<Hml>& parts, bool is_dual) {
        for (const Hml& part : parts) {
            out_ += &part == parts.data() ? "" : is_dual ? " or " : " and ";
            write(part, is_dual ? Context::in_disjunction : Context::in_conjunction);
        }
    }

    // The parts are closed, so the variables differ only for the reader's sake.
    void fixpoint(Hml hml, const std::vector<Hml>& parts, bool is_dual) {
        const bool is_until = formulas_.shape(hml) == Shape::until;
        const bool ends_silently = is_until && formulas_.label(hml) == tau;
        const char* const both = is_dual ? " or " : " and ";
        const char* const either = is_dual ? " and " : " or ";
        const bool has_guard = !formulas_.parts(parts[0]).empty();
        const std::string variable = next_variable();
        out_.append(is_until != is_dual ? "min " : "max ").append(variable).append(". ");
        if (ends_silently) {
            write(parts[1], Context::after_modality);
            out_.append(either).append(has_guard ? "(" : "");
        }
        if (has_guard) {
            write(parts[0], Context::after_modality);
            out_.append(both).append(is_until && !ends_silently ? "(" : "");
        }
        if (is_until && !ends_silently) {
            modality(formulas_.label(hml), is_dual, false);
            write(parts[1], Context::after_modality);
            out_ += either;
        }
        modality(tau, is_dual, false);
        out_.append(variable).append(is_until && has_guard ? ")" : "");
        --depth_;
    }

    const HmlStore& formulas_;
    const std::function<std::string(Label)>& spell_;
    std::map<Hml, std::size_t> uses_;
    std::map<Hml, std::string> names_;
    std::string out_;
    /// The fixpoints that are being written.
    std::size_t depth_ = 0;
};

}  // namespace

Hml HmlStore::make(Shape shape, Label label, std::vector<Hml> parts) {
    constexpr std::size_t largest = 1'000'000;
    if (shape == Shape::conjunction) {
        make_set(parts);
        std::erase(parts, truth);
        if (parts.size() == 1) {
            return parts[0];
        }
    }
    std::vector<std::uint32_t> key = {static_cast<std::uint32_t>(shape), label};
    Measure measure{1, 1};
    const std::size_t levels = shape == Shape::weak_step && !silent_.empty() ? 5 : 1;
    for (const Hml part : parts) {
        key.push_back(part);
        measure = {static_cast<std::uint32_t>(std::min(measure.size + size(part), largest)),
                   static_cast<std::uint32_t>(
                       std::max<std::size_t>(measure.height, height(part) + levels))};
    }
    budget_.spend(8 + parts.size());
    const std::uint32_t id = store_.number(key);
    measures_.grow_to(id, measure);
    return Hml(2 * id);
}

std::vector<Hml> HmlStore::parts(Hml hml) const {
    std::vector<Hml> result;
    for (const std::uint32_t part : store_[hml / 2].subspan(2)) {
        result.emplace_back(part ^ (hml & 1U));
    }
    return result;
}

FormulaGraph::Node HmlStore::node(Hml hml) {
    if (const auto known = nodes_.find(hml); known != nodes_.end()) {
        return known->second;
    }
    check_stack();
    const FormulaGraph::Node made = make_node(hml);
    nodes_.emplace(hml, made);
    return made;
}

FormulaGraph::Node HmlStore::after_silence(FormulaGraph::Node node, bool is_dual) {
    using Form = FormulaGraph::Form;
    LabelSet steps;
    std::ranges::transform(silent_, std::back_inserter(steps.patterns),
                           [&](Label label) { return ActionLabel(labels_[label].text()); });
    const FormulaGraph::Node fixpoint =
        formula_.add({FormulaGraph::either(Form::greatest, is_dual)});
    const FormulaGraph::Node again = formula_.modal(is_dual, false, std::move(steps), fixpoint);
    const FormulaGraph::Node body =
        formula_.add({FormulaGraph::either(Form::all, is_dual), {node, again}});
    formula_[fixpoint].parts = {body};
    return fixpoint;
}

FormulaGraph::Node HmlStore::make_node(Hml hml) {
    using Form = FormulaGraph::Form;
    const bool is_dual = is_negated(hml);
    std::vector<FormulaGraph::Node> inner;
    for (const Hml part : parts(hml)) {
        inner.push_back(node(part));
    }
    const auto join = [&](bool is_all, std::vector<FormulaGraph::Node> nodes) {
        return formula_.add({FormulaGraph::either(Form::all, is_all != is_dual), std::move(nodes)});
    };
    if (shape(hml) == Shape::conjunction) {
        return join(true, inner);
    }
    if (shape(hml) == Shape::weak_step && !silent_.empty()) {
        const FormulaGraph::Node after = after_silence(inner[0], is_dual);
        return label(hml) == tau
                   ? after
                   : after_silence(formula_.modal(is_dual, false, only(label_text(hml)), after),
                                   is_dual);
    }
    if (shape(hml) == Shape::step || shape(hml) == Shape::weak_step) {
        return formula_.modal(is_dual, shape(hml) == Shape::weak_step, only(label_text(hml)),
                              inner[0]);
    }
    const bool is_until = shape(hml) == Shape::until;
    const FormulaGraph::Node fixpoint =
        formula_.add({FormulaGraph::either(Form::greatest, is_until == is_dual)});
    FormulaGraph::Node next = formula_.modal(is_dual, false, only("tau"), fixpoint);
    if (is_until && label(hml) != tau) {
        next = join(false, {formula_.modal(is_dual, false, only(label_text(hml)), inner[1]), next});
    }
    FormulaGraph::Node body = join(true, {inner[0], next});
    if (is_until && label(hml) == tau) {
        body = join(false, {inner[1], body});
    }
    formula_[fixpoint].parts = {body};
    return fixpoint;
}

std::string HmlStore::print(Hml hml, const std::function<std::string(Label)>& spell) const {
    return HmlPrinter(*this, spell).print(hml);
}

}  // namespace ccs

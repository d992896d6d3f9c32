#include "logic/reason.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/system.hpp"
#include "base/text.hpp"

namespace ccs {
namespace {

using Shape = Reasons::Shape;

class ReasonPrinter {
public:
    ReasonPrinter(const Reasons& reasons,
                  const std::function<std::string(const std::string&)>& spell)
        : reasons_(reasons), spell_(spell) {}

    std::string print(Reason root) && {
        constexpr std::size_t worth_a_name = 5;
        count_uses(root);
        // A part has a lower number than its users, so this names each before it is used.
        for (const auto& [reason, uses] : uses_) {
            if (uses > 1 && reasons_.size(reason) >= worth_a_name) {
                std::string name = fmt::format("F{}", names_.size() + 1);
                out_ += "let " + name + " = ";
                write(reason, Context::alone);
                out_ += " in ";
                names_.emplace(reason, std::move(name));
            }
        }
        write(root, Context::alone);
        return std::move(out_);
    }

private:
    enum class Context : std::uint8_t { alone, in_disjunction, in_conjunction, after_modality };

    void count_uses(Reason reason) {
        check_stack();
        if (uses_[reason]++ == 0) {
            std::ranges::for_each(reasons_.parts(reason), [&](Reason part) { count_uses(part); });
        }
    }

    void write(Reason reason, Context context) {
        check_stack();
        if (const auto named = names_.find(reason); named != names_.end()) {
            out_ += named->second;
            return;
        }
        const bool is_dual = Reasons::is_negated(reason);
        const Shape shape = reasons_.shape(reason);
        const std::vector<Reason> parts = reasons_.parts(reason);
        if (parts.empty()) {
            out_ += is_dual ? "ff" : "tt";
        } else if (shape == Shape::step || shape == Shape::weak_step) {
            modality(reasons_.label_text(reason), is_dual, shape == Shape::weak_step);
            write(parts[0], Context::after_modality);
        } else {
            const bool is_junction = shape == Shape::conjunction;
            const bool wraps =
                context > (is_junction && !is_dual ? Context::in_conjunction : Context::alone);
            out_ += wraps ? "(" : "";
            is_junction ? junction(parts, is_dual) : fixpoint(reason, parts, is_dual);
            out_ += wraps ? ")" : "";
        }
    }

    void modality(const std::string& label, bool is_box, bool is_weak) {
        const std::size_t times = is_weak ? 2 : 1;
        out_.append(times, is_box ? '[' : '<')
            .append(spell_(label))
            .append(times, is_box ? ']' : '>');
    }

    void junction(const std::vector<Reason>& parts, bool is_dual) {
        for (const Reason& part : parts) {
            out_ += &part == parts.data() ? "" : is_dual ? " or " : " and ";
            write(part, is_dual ? Context::in_disjunction : Context::in_conjunction);
        }
    }

    // The parts are closed, so the variables differ only for the reader's sake.
    void fixpoint(Reason reason, const std::vector<Reason>& parts, bool is_dual) {
        const bool is_until = reasons_.shape(reason) == Shape::until;
        const bool ends_silently = is_until && reasons_.label(reason) == tau;
        const char* const both = is_dual ? " or " : " and ";
        const char* const either = is_dual ? " and " : " or ";
        const bool has_guard = !reasons_.parts(parts[0]).empty();
        const std::string variable = depth_++ == 0 ? "X" : "X" + std::to_string(depth_);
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
            modality(reasons_.label_text(reason), is_dual, false);
            write(parts[1], Context::after_modality);
            out_ += either;
        }
        modality("tau", is_dual, false);
        out_.append(variable).append(is_until && has_guard ? ")" : "");
        --depth_;
    }

    const Reasons& reasons_;
    const std::function<std::string(const std::string&)>& spell_;
    std::map<Reason, std::size_t> uses_;
    std::map<Reason, std::string> names_;
    std::string out_;
    /// The fixpoints that are being written.
    std::size_t depth_ = 0;
};

}  // namespace

Reason Reasons::make(Shape shape, Label label, std::vector<Reason> parts) {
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
    for (const Reason part : parts) {
        key.push_back(part);
        measure = {
            static_cast<std::uint32_t>(std::min(measure.size + size(part), largest)),
            static_cast<std::uint32_t>(std::max<std::size_t>(measure.height, height(part) + 1))};
    }
    budget_.spend(8 + parts.size());
    const std::uint32_t id = store_.number(key);
    measures_.grow_to(id, measure);
    return Reason(2 * id);
}

std::vector<Reason> Reasons::parts(Reason reason) const {
    std::vector<Reason> result;
    for (const std::uint32_t part : store_[reason / 2].subspan(2)) {
        result.emplace_back(part ^ (reason & 1U));
    }
    return result;
}

Formula::Node Reasons::node(Reason reason) {
    if (const auto known = nodes_.find(reason); known != nodes_.end()) {
        return known->second;
    }
    check_stack();
    const Formula::Node made = make_node(reason);
    nodes_.emplace(reason, made);
    return made;
}

Formula::Node Reasons::make_node(Reason reason) {
    using Form = Formula::Form;
    const bool is_dual = is_negated(reason);
    std::vector<Formula::Node> inner;
    for (const Reason part : parts(reason)) {
        inner.push_back(node(part));
    }
    const auto join = [&](bool is_all, std::vector<Formula::Node> nodes) {
        return formula_.add({Formula::either(Form::all, is_all != is_dual), std::move(nodes)});
    };
    if (shape(reason) == Shape::conjunction) {
        return join(true, inner);
    }
    if (shape(reason) == Shape::step || shape(reason) == Shape::weak_step) {
        return formula_.modal(is_dual, shape(reason) == Shape::weak_step, only(label_text(reason)),
                              inner[0]);
    }
    const bool is_until = shape(reason) == Shape::until;
    const Formula::Node fixpoint =
        formula_.add({Formula::either(Form::greatest, is_until == is_dual)});
    Formula::Node next = formula_.modal(is_dual, false, only("tau"), fixpoint);
    if (is_until && label(reason) != tau) {
        next =
            join(false, {formula_.modal(is_dual, false, only(label_text(reason)), inner[1]), next});
    }
    Formula::Node body = join(true, {inner[0], next});
    if (is_until && label(reason) == tau) {
        body = join(false, {inner[1], body});
    }
    formula_[fixpoint].parts = {body};
    return fixpoint;
}

std::string Reasons::print(Reason reason,
                           const std::function<std::string(const std::string&)>& spell) const {
    return ReasonPrinter(*this, spell).print(reason);
}

}  // namespace ccs

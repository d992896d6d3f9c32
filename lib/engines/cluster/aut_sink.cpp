#include "engines/cluster/aut_sink.hpp"

#include <fmt/format.h>

#include "lts/aut.hpp"

namespace ccs::cluster {

void AutSink::start(const Size& size, const Arcs& code) {
    code_ = code;
    middles_ = aut_middles(network_.labels(), is_for_cadp_);
    output_.write(aut_header(0, size.transitions, size.states));
}

void AutSink::take(std::span<const Word> arcs) {
    const fmt::format_int source(state_++);
    text_.clear();
    for (const Word arc : arcs) {
        if (is_for_cadp_ && network_.label(code_.label(arc)).text() == "i") {
            throw InputError(say(Say::visible_i));
        }
        const fmt::format_int target(code_.target(arc));
        text_.append("(").append(source.data(), source.size()).append(middles_[code_.label(arc)]);
        text_.append(target.data(), target.size()).append(")\n");
    }
    output_.write(text_);
}

}  // namespace ccs::cluster

#include "terms/kind.hpp"

namespace ccs {

Category category_of(Kind kind) {
    switch (kind) {
        case Kind::integer:
        case Kind::boolean:
        case Kind::symbol:
        case Kind::tuple:
        case Kind::list:
        case Kind::construction:
        case Kind::filter:
        case Kind::probe:
        case Kind::set:
        case Kind::range:
        case Kind::type:
        case Kind::operation:
        case Kind::application:
        case Kind::quantified:
        case Kind::comprehension:
        case Kind::guarded:
        case Kind::variable:
        case Kind::conditional:
        case Kind::binder: return Category::value;
        case Kind::silent:
        case Kind::channel:
        case Kind::member:
        case Kind::input:
        case Kind::output: return Category::action;
        case Kind::nil:
        case Kind::prefix:
        case Kind::delay:
        case Kind::divergent:
        case Kind::sequence:
        case Kind::choice:
        case Kind::parallel:
        case Kind::restriction:
        case Kind::relabelling:
        case Kind::channel_set:
        case Kind::renamings:
        case Kind::call:
        case Kind::sum:
        case Kind::par:
        case Kind::recursion:
        case Kind::highlight: return Category::process;
        case Kind::labels:
        case Kind::ticks:
        case Kind::no_step:
        case Kind::quoted:
        case Kind::diamond:
        case Kind::box:
        case Kind::negation:
        case Kind::conjunction:
        case Kind::disjunction:
        case Kind::least:
        case Kind::greatest:
        case Kind::for_all:
        case Kind::for_some:
        case Kind::prop:
        case Kind::always:
        case Kind::eventually:
        case Kind::until:
        case Kind::conjunct:
        case Kind::fault_free:
        case Kind::terminated:
        case Kind::state:
        case Kind::possibly:
        case Kind::deadlock_free:
        case Kind::divergence_free: break;
    }
    return Category::formula;
}

}  // namespace ccs

#include "api/errors.hpp"

#include "ccs/result.hpp"
#include "render/english.hpp"
#include "render/report.hpp"
#include "render/trace_text.hpp"

namespace ccs {

RuntimeError::RuntimeError(const Error& cause, std::vector<Step> trace)
    : Error(cause.message(), cause.what() + way_to_fault(trace)), trace_(std::move(trace)) {}

void throw_in_words(const Failure& failure) {
    const std::string cause = in_words(cause_of(failure));
    if (const auto* const fault = dynamic_cast<const RunTimeFault*>(&failure)) {
        throw RuntimeError(Error(cause, report(fault->errors())), in_words(fault->trace()));
    }
    if (const auto* const error = dynamic_cast<const InputError*>(&failure)) {
        throw Error(cause, report(*error));
    }
    throw LimitReached(cause);
}

}  // namespace ccs

#pragma once

#include <functional>
#include <string>

#include "host/output.hpp"
#include "lts/annotation.hpp"

namespace ccs {

void write_dot(const Lts& lts, const Annotation& annotation, Output& output, Budget& budget);
void write_json(const Lts& lts, const Annotation& annotation, Output& output, Budget& budget);

}  // namespace ccs

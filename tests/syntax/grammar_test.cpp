#include <doctest/doctest.h>

#include <tao/pegtl/contrib/analyze.hpp>

#include "grammar/proof.hpp"
#include "grammar/workbench.hpp"

TEST_CASE("no rule of the grammar can loop without reading") {
    using namespace ccs::grammar;
    CHECK(analyze<model>() == 0);
    CHECK(analyze<workbench::script>() == 0);
    CHECK(analyze<only<query>>() == 0);
    CHECK(analyze<proof>() == 0);
}

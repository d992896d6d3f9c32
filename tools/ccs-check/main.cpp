#include "ccs-check/check.hpp"

int main(int argc, char** argv) {
    return ccs::tools::run_check(argc, argv);
}

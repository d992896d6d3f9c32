#include "ccs-lts/export.hpp"

int main(int argc, char** argv) {
    return ccs::tools::run_export(argc, argv);
}

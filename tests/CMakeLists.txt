find_package(doctest REQUIRED)

add_library(ccs_test_support STATIC EXCLUDE_FROM_ALL)
file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
target_sources(ccs_test_support PRIVATE ${support})
target_include_directories(ccs_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(ccs_test_support PUBLIC ccs_api ccs_render_steps doctest::doctest)
ccs_compile_as_one(ccs_test_support OFF)
# ThreadSanitizer's program is linked without the layers that the second needs.
set_source_files_properties(support/main.cpp support/proofs.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_options(ccs_test_support PUBLIC -O1)  # quicker to compile, and quick enough to run
target_compile_definitions(ccs_test_support PUBLIC
  CCS_SOURCE_DIR="${PROJECT_SOURCE_DIR}" CCS_BIN_DIR="$<TARGET_FILE_DIR:ccs-check>"
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS )

# The threaded code has a program of its own, so that ThreadSanitizer needs to build no more.
add_executable(ccs-thread-tests EXCLUDE_FROM_ALL threads.cpp)
target_link_libraries(ccs-thread-tests PRIVATE ccs_test_support)
ccs_link_layers(ccs-thread-tests api)
add_test(NAME threads COMMAND ccs-thread-tests)
set_tests_properties(threads PROPERTIES
  ENVIRONMENT "TSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/tsan.supp")

# One test for each file in a folder, which selects its cases from the one program.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
if(NOT MPI_FOUND)
  list(FILTER sources EXCLUDE REGEX "^cluster/")
endif()
add_executable(ccs-tests EXCLUDE_FROM_ALL ${sources})
target_link_libraries(ccs-tests PRIVATE ccs_test_support)
ccs_link_layers(ccs-tests api render_page)
ccs_compile_as_one(ccs-tests OFF)
set_target_properties(ccs-tests PROPERTIES UNITY_BUILD_BATCH_SIZE 8)
set_source_files_properties(syntax/grammar_test.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_dependencies(ccs-tests ccs-thread-tests ccs-check ccs-lts ccs-step ccs-lsp)
if(MPI_FOUND)
  foreach(program ccs-tests ccs-thread-tests)
    ccs_link_layers(${program} engines_cluster)
    target_compile_definitions(${program} PRIVATE CCS_MPIEXEC="${MPIEXEC_EXECUTABLE}")
  endforeach()
  add_dependencies(ccs-tests ccs-cluster)
endif()
foreach(source ${sources})
  string(REPLACE "_test.cpp" "" name ${source})
  add_test(NAME ${name} COMMAND ccs-tests --source-file=*/${source})
  set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()

# Every assert in every model holds.
file(GLOB_RECURSE models CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
  ${PROJECT_SOURCE_DIR}/examples/*.ccs ${CMAKE_CURRENT_SOURCE_DIR}/models/*.ccs
  ${PROJECT_SOURCE_DIR}/tools/bench/models/*.ccs)
foreach(model ${models})
  add_test(NAME ${model} COMMAND ccs-check ${PROJECT_SOURCE_DIR}/${model})
  if(model MATCHES "^examples")
    set_tests_properties(${model} PROPERTIES FAIL_REGULAR_EXPRESSION "warning:")
  endif()
endforeach()

# A sanitized library links only into a sanitized program, so installing is checked without.
if(CCS_INSTALL AND NOT CCS_SANITIZE)
  find_program(CCS_SHLIBDEPS dpkg-shlibdeps)
  foreach(part prefix package fetch)
    if(CCS_SHLIBDEPS OR NOT part STREQUAL package)
      add_test(NAME install/${part} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/install/check.sh
        ${part} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
    endif()
  endforeach()
  set_tests_properties(install/fetch PROPERTIES COST 100)
endif()

# Without CCS_FUZZ the source is only listed, for clang-tidy.
add_library(ccs_fuzz OBJECT EXCLUDE_FROM_ALL fuzz/fuzz.cpp)
target_link_libraries(ccs_fuzz PUBLIC ccs_api ccs_render_page)
if(CCS_FUZZ)
  foreach(reader model query workbench project pseuco cwbnc aut witness proof editor)
    add_executable(fuzz-${reader})
    target_link_libraries(fuzz-${reader} PRIVATE ccs_fuzz)
    ccs_link_layers(fuzz-${reader} api render_page)
    target_link_options(fuzz-${reader} PRIVATE -fsanitize=fuzzer)
    file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/found/${reader})
    set(runs 5000)
    set(corpora ${reader})
    if(reader STREQUAL editor)
      set(runs 1500)  # each asks for several analyses
      set(corpora model workbench project pseuco cwbnc)
    endif()
    list(TRANSFORM corpora PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/corpus/)
    add_test(NAME fuzz/${reader} COMMAND fuzz-${reader} -seed=1 -runs=${runs} -max_len=1000
      -dict=${CMAKE_CURRENT_SOURCE_DIR}/fuzz/words.dict found/${reader} ${corpora})
  endforeach()
endif()

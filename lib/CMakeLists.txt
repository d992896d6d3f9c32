# The standard library is built in, so that an import needs no file.
file(GLOB module_files CONFIGURE_DEPENDS std/*.ccs)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${module_files})
set(modules "")
foreach(module_file ${module_files})
  get_filename_component(name ${module_file} NAME_WE)
  file(READ ${module_file} text)
  string(APPEND modules "        {\"${name}\", R\"module(${text})module\"},\n")
endforeach()
configure_file(dialects/standard_library.cpp.in standard_library.cpp @ONLY)

# From the bottom up. A layer has the headers of those that it uses, and of those that they use.
ccs_layer(diagnostics COLD NEEDS fmt::fmt)
ccs_layer(host USES diagnostics)
target_include_directories(ccs_host PUBLIC include)
ccs_layer(base USES host NEEDS Boost::headers)
ccs_layer(syntax COLD USES base NEEDS taocpp::pegtl)
ccs_lend_headers(ccs_syntax ${PROJECT_SOURCE_DIR}/grammar)
ccs_layer(lts USES base)
ccs_layer(dialects COLD USES syntax lts NEEDS nlohmann_json::nlohmann_json
  SOURCES ${CMAKE_CURRENT_BINARY_DIR}/standard_library.cpp)
ccs_layer(terms USES syntax lts)
ccs_layer(semantics USES terms)
ccs_layer(equiv USES lts)
ccs_layer(logic USES equiv)
ccs_layer(analysis COLD USES semantics dialects logic)
ccs_layer(network USES analysis)
ccs_layer(engines USES network)
ccs_layer(evidence COLD USES engines)
ccs_layer(workspace COLD USES evidence WITHOUT proofs stepper editor)
ccs_layer(render COLD USES workspace WITHOUT graphs steps editor page)
ccs_layer(render/graphs USES render)
# ccs-check needs none of the rest.
ccs_layer(kernel COLD USES analysis)
ccs_layer(algebra COLD USES evidence kernel)
ccs_layer(prover COLD USES algebra)
ccs_layer(step COLD USES algebra)
ccs_layer(workspace/proofs COLD USES workspace prover)
ccs_layer(workspace/stepper COLD USES workspace step workspace_proofs)
ccs_layer(render/steps COLD USES render_graphs workspace_stepper)
ccs_layer(workspace/editor COLD USES workspace)
ccs_layer(render/editor COLD USES render workspace_editor)
target_compile_definitions(ccs_render_editor PRIVATE CCS_VERSION="${PROJECT_VERSION}")
ccs_layer(render/page COLD USES render_steps render_editor)
target_compile_definitions(ccs_base PUBLIC BOOST_ALLOW_DEPRECATED_HEADERS)
if(CCS_WASM)
  return()
endif()

ccs_layer(system COLD USES base NEEDS TBB::tbb)
ccs_layer(api COLD USES render_graphs system)
target_compile_definitions(ccs_api PRIVATE CCS_VERSION="${PROJECT_VERSION}")

# The installed library has the layers that its interface needs.
ccs_layers_under(installed api)
list(TRANSFORM installed REPLACE ".+" "$<TARGET_OBJECTS:\\0>")
add_library(ccs STATIC ${installed})
add_library(ccs::ccs ALIAS ccs)
target_compile_features(ccs PUBLIC cxx_std_20)
target_include_directories(ccs PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(ccs PRIVATE fmt::fmt TBB::tbb)

if(CCS_SANITIZE STREQUAL "thread")
  set_source_files_properties(system/thread_pool.cpp PROPERTIES
    COMPILE_OPTIONS -fno-sanitize=thread COMPILE_DEFINITIONS CCS_THREAD_SANITIZER
    SKIP_PRECOMPILE_HEADERS ON)
endif()

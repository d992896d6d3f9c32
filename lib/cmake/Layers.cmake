# ccs_layer(FOLDER [COLD] [USES LAYER...] [NEEDS TARGET...] [SOURCES FILE...] [WITHOUT FOLDER...])
# makes a folder a target. Its headers are reached through a link in a folder of their own, so it can
# include only those of the layers that it uses. A COLD layer has no loop over states, and is
# optimised less. WITHOUT names the subfolders that are targets of their own.
function(ccs_layer folder)
  cmake_parse_arguments(layer "COLD" "" "USES;NEEDS;SOURCES;WITHOUT" ${ARGN})
  string(REPLACE "/" "_" target ccs_${folder})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  foreach(part ${layer_WITHOUT})
    list(FILTER sources EXCLUDE REGEX "/${folder}/${part}/[^/]*$")
  endforeach()
  add_library(${target} OBJECT EXCLUDE_FROM_ALL ${sources} ${layer_SOURCES})
  if(NOT folder MATCHES "/")
    ccs_lend_headers(${target} ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  endif()
  list(TRANSFORM layer_USES PREPEND ccs_)
  target_link_libraries(${target} PUBLIC ${layer_USES} ${layer_NEEDS})
  set_property(TARGET ${target} PROPERTY CCS_USES ${layer_USES})
  ccs_build_quickly(${target} ${layer_COLD})
endfunction()

# The targets of these layers and of all that they use.
function(ccs_layers_under result)
  set(linked "")
  set(pending ${ARGN})
  list(TRANSFORM pending PREPEND ccs_)
  while(pending)
    list(POP_FRONT pending layer)
    if(NOT layer IN_LIST linked)
      list(APPEND linked ${layer})
      get_property(uses TARGET ${layer} PROPERTY CCS_USES)
      list(APPEND pending ${uses})
    endif()
  endwhile()
  set(${result} ${linked} PARENT_SCOPE)
endfunction()

# Links a program with those, so that it waits for no others.
function(ccs_link_layers target)
  ccs_layers_under(layers ${ARGN})
  target_link_libraries(${target} PRIVATE ${layers})
endfunction()

function(ccs_lend_headers target folder)
  get_filename_component(name ${folder} NAME)
  set(root ${CMAKE_CURRENT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${root})
  file(CREATE_LINK ${folder} ${root}/${name} SYMBOLIC)
  target_include_directories(${target} PUBLIC ${root})
endfunction()

# Most of a file's time goes to the headers of the standard library. So a target is compiled as one.
function(ccs_compile_as_one target is_cold)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${CCS_UNITY} UNITY_BUILD_BATCH_SIZE 0
    UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
  if(NOT CCS_WASM)
    target_compile_options(${target} PRIVATE -fPIC -fno-semantic-interposition)
  endif()
  if(is_cold AND CCS_WASM)
    target_compile_options(${target} PRIVATE -Oz)  # the page has to download it
  elseif(is_cold)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endfunction()

# GCC also reads those headers only once for all such targets.
function(ccs_build_quickly target is_cold)
  ccs_compile_as_one(${target} ${is_cold})
  if(NOT CCS_UNITY OR NOT CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    return()
  endif()
  # A precompiled header fits only one level of optimisation, so the first of each sort makes one.
  get_property(first GLOBAL PROPERTY CCS_HEADERS_${is_cold})
  if(first)
    target_precompile_headers(${target} REUSE_FROM ${first})
  else()
    set_property(GLOBAL PROPERTY CCS_HEADERS_${is_cold} ${target})
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <deque> <functional> <map>
      <memory> <optional> <ranges> <set> <span> <string> <unordered_map> <unordered_set> <variant>
      <vector> <fmt/core.h>)
  endif()
endfunction()

# ccs_layer(NAME [COLD] [USES LAYER...] [NEEDS TARGET...] [SOURCES FILE...]) makes the folder NAME a
# target. Its headers are reached through a link in a folder of their own, so it can include only
# those of the layers that it uses. A COLD layer has no loop over states, and is optimised less.
function(ccs_layer name)
  cmake_parse_arguments(layer "COLD" "" "USES;NEEDS;SOURCES" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_library(ccs_${name} OBJECT ${sources} ${layer_SOURCES})
  ccs_lend_headers(ccs_${name} ${CMAKE_CURRENT_SOURCE_DIR}/${name})
  list(TRANSFORM layer_USES PREPEND ccs_)
  target_link_libraries(ccs_${name} PUBLIC ${layer_USES} ${layer_NEEDS})
  target_compile_options(ccs_${name} PRIVATE -fno-semantic-interposition)
  set_target_properties(ccs_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  ccs_build_quickly(ccs_${name} ${layer_COLD})
  target_sources(ccs PRIVATE $<TARGET_OBJECTS:ccs_${name}>)
  target_link_libraries(ccs_private INTERFACE ccs_${name})
endfunction()

function(ccs_lend_headers target folder)
  get_filename_component(name ${folder} NAME)
  set(root ${CMAKE_CURRENT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${root})
  file(CREATE_LINK ${folder} ${root}/${name} SYMBOLIC)
  target_include_directories(${target} PUBLIC ${root})
endfunction()

# Most of a file's time goes to the headers of the standard library, so a target is compiled as one.
function(ccs_build_quickly target is_cold)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${CCS_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  if(is_cold)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endfunction()

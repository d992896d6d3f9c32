file(GLOB sources CONFIGURE_DEPENDS common/*.cpp)
find_package(CLI11 REQUIRED)
add_library(ccs_tool_support STATIC ${sources})
target_include_directories(ccs_tool_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(ccs_tool_support PUBLIC ccs ccs_private PRIVATE CLI11::CLI11)
ccs_build_quickly(ccs_tool_support TRUE)

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/support)
foreach(tool ccs-check ccs-lts ccs-step)
  file(GLOB sources CONFIGURE_DEPENDS ${tool}/*.cpp)
  add_executable(${tool} ${sources})
  target_link_libraries(${tool} PRIVATE ccs_tool_support)
  ccs_build_quickly(${tool} TRUE)
  # Each tool writes its own manual page and completions, from the options that it parses.
  foreach(kind man bash zsh)
    add_custom_command(TARGET ${tool} POST_BUILD
      COMMAND ${tool} --print-support-file ${kind} > ${PROJECT_BINARY_DIR}/support/${tool}.${kind})
  endforeach()
endforeach()

find_library(CCS_LIBEDIT edit REQUIRED)
target_link_libraries(ccs-step PRIVATE ${CCS_LIBEDIT})

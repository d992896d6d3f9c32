file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/support)
foreach(tool ccs-check ccs-lts ccs-step ccs-lsp)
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

ccs_link_layers(ccs-check system render_graphs)
ccs_link_layers(ccs-lts system render_graphs)
ccs_link_layers(ccs-step system render_steps)
ccs_link_layers(ccs-lsp system render_editor)

add_subdirectory(web/engine)

find_library(CCS_LIBEDIT edit REQUIRED)
target_link_libraries(ccs-step PRIVATE ${CCS_LIBEDIT})

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/support)

# A tool's folder, but for its main.cpp, is a target of its own, since ccs-cluster runs two of them.
function(ccs_tool tool)
  file(GLOB sources CONFIGURE_DEPENDS ${tool}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(${tool}-parts OBJECT ${sources})
  add_executable(${tool} ${tool}/main.cpp)
  ccs_layers_under(layers system ${ARGN})
  foreach(target ${tool}-parts ${tool})
    target_link_libraries(${target} PRIVATE ccs_tool_support ${layers})
    ccs_build_quickly(${target} TRUE)
  endforeach()
  target_link_libraries(${tool} PRIVATE ${tool}-parts)
  # Each tool writes its own manual page and completions, from the options that it parses.
  foreach(kind man bash zsh)
    add_custom_command(TARGET ${tool} POST_BUILD
      COMMAND ${tool} --print-support-file ${kind} > ${PROJECT_BINARY_DIR}/support/${tool}.${kind})
  endforeach()
endfunction()

ccs_tool(ccs-check render_graphs)
ccs_tool(ccs-lts render_graphs)
ccs_tool(ccs-step render_steps)
ccs_tool(ccs-lsp render_editor)

find_library(CCS_LIBEDIT edit REQUIRED)
target_link_libraries(ccs-step PRIVATE ${CCS_LIBEDIT})

if(MPI_FOUND)
  ccs_tool(ccs-cluster render_graphs engines_cluster)
  target_link_libraries(ccs-cluster-parts PUBLIC MPI::MPI_CXX)
  target_link_libraries(ccs-cluster PRIVATE ccs-check-parts ccs-lts-parts)
endif()

add_subdirectory(web/engine)

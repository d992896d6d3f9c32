# The library's dependencies for WebAssembly. All are headers, which are reached through links,
# since the folder that they are in has the machine's C library too.

set(borrowed ${PROJECT_BINARY_DIR}/borrowed)
file(MAKE_DIRECTORY ${borrowed})
foreach(folder boost fmt nlohmann tao)
  if(NOT EXISTS /usr/include/${folder})
    message(FATAL_ERROR "The headers in /usr/include/${folder} are missing.")
  endif()
  file(CREATE_LINK /usr/include/${folder} ${borrowed}/${folder} SYMBOLIC)
endforeach()
foreach(library Boost::headers fmt::fmt nlohmann_json::nlohmann_json taocpp::pegtl)
  add_library(${library} INTERFACE IMPORTED)
  target_include_directories(${library} INTERFACE ${borrowed})
endforeach()
add_compile_definitions(FMT_HEADER_ONLY BOOST_NO_CXX98_FUNCTION_BASE)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
# The standard library is built in, so that an import needs no file.
file(GLOB module_files CONFIGURE_DEPENDS std/*.ccs)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${module_files})
set(modules "")
foreach(module_file ${module_files})
  get_filename_component(name ${module_file} NAME_WE)
  file(READ ${module_file} text)
  string(APPEND modules "        {\"${name}\", R\"module(${text})module\"},\n")
endforeach()
configure_file(syntax/standard_library.cpp.in standard_library.cpp @ONLY)

add_library(ccs STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/standard_library.cpp)
add_library(ccs::ccs ALIAS ccs)
set_target_properties(ccs PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(ccs PRIVATE -fno-semantic-interposition)
target_compile_features(ccs PUBLIC cxx_std_20)
target_compile_definitions(ccs PRIVATE CCS_VERSION="${PROJECT_VERSION}")
target_include_directories(ccs PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

# The private headers and what they need, for the library itself, the tools and the tests.
add_library(ccs_private INTERFACE)
target_include_directories(ccs_private INTERFACE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR})
target_compile_definitions(ccs_private INTERFACE BOOST_ALLOW_DEPRECATED_HEADERS)
target_link_libraries(ccs_private INTERFACE
  Boost::headers fmt::fmt nlohmann_json::nlohmann_json taocpp::pegtl)
target_link_libraries(ccs PRIVATE $<BUILD_INTERFACE:ccs_private> fmt::fmt TBB::tbb)

if(CCS_SANITIZE STREQUAL "thread")
  set_source_files_properties(base/thread_pool.cpp PROPERTIES
    COMPILE_OPTIONS -fno-sanitize=thread COMPILE_DEFINITIONS CCS_THREAD_SANITIZER)
endif()

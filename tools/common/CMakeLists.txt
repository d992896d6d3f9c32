file(GLOB sources CONFIGURE_DEPENDS *.cpp)
find_package(CLI11 REQUIRED)
add_library(ccs_tool_support OBJECT ${sources})
target_include_directories(ccs_tool_support PUBLIC ${PROJECT_SOURCE_DIR}/tools)
target_link_libraries(ccs_tool_support PUBLIC ccs_render ccs_system PRIVATE CLI11::CLI11)
target_compile_definitions(ccs_tool_support PRIVATE CCS_VERSION="${PROJECT_VERSION}")
ccs_compile_as_one(ccs_tool_support TRUE)


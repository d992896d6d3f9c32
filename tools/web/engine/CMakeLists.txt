# The page's engine: the library as one WebAssembly module.

if(NOT CCS_WASM)
  # The source is only listed, for clang-tidy.
  add_library(ccs_engine OBJECT EXCLUDE_FROM_ALL engine.cpp runtime.cpp)
  target_link_libraries(ccs_engine PRIVATE ccs_render_page)
  return()
endif()

# Debian's libc++abi for WebAssembly cannot throw. These files of LLVM's add that, from the copy in
# Debian's emscripten package.
set(CCS_RUNTIME_SOURCES /usr/share/emscripten/system/lib CACHE PATH "The folder with libcxxabi and libunwind")
set(sources cxa_exception cxa_personality cxa_exception_storage cxa_aux_runtime)
list(TRANSFORM sources REPLACE ".+" "${CCS_RUNTIME_SOURCES}/libcxxabi/src/\\0.cpp")
add_library(ccs_exceptions OBJECT ${sources} ${CCS_RUNTIME_SOURCES}/libunwind/src/Unwind-wasm.c)
file(CONFIGURE OUTPUT __threading_support CONTENT "")
target_include_directories(ccs_exceptions PRIVATE ${CMAKE_CURRENT_BINARY_DIR}
  ${CCS_RUNTIME_SOURCES}/libcxxabi/include ${CCS_RUNTIME_SOURCES}/libunwind/include)
target_compile_definitions(ccs_exceptions PRIVATE __USING_WASM_EXCEPTIONS__ _LIBCXXABI_HAS_NO_THREADS
  _LIBCXXABI_BUILDING_LIBRARY _LIBCPP_BUILDING_LIBRARY _LIBCPP_SAFE_STATIC= _LIBCPP_INLINE_VISIBILITY=
  $<$<COMPILE_LANGUAGE:C>:__ELF__>)
target_compile_options(ccs_exceptions PRIVATE -w)

target_compile_options(ccs_render_graphs PRIVATE -include ${CMAKE_CURRENT_SOURCE_DIR}/no_files.hpp)

add_executable(ccs-engine engine.cpp runtime.cpp)
set_target_properties(ccs-engine PROPERTIES SUFFIX .wasm)
ccs_link_layers(ccs-engine render_page)
target_link_libraries(ccs-engine PRIVATE ccs_exceptions)
# The stack comes first, so that running over it is a trap and spoils no data. With -O0, Clang
# does not run Binaryen itself.
target_link_options(ccs-engine PRIVATE -mexec-model=reactor -O0
  LINKER:--stack-first,-z,stack-size=8388608,--max-memory=4294967296,--strip-all)
# Binaryen takes a quarter off its size.
add_custom_command(TARGET ccs-engine POST_BUILD
  COMMAND wasm-opt -Os --enable-exception-handling --enable-bulk-memory --enable-sign-ext
    --enable-nontrapping-float-to-int --enable-reference-types
    $<TARGET_FILE:ccs-engine> -o $<TARGET_FILE:ccs-engine>)

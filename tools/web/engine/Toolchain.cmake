# Compiles to WebAssembly with Debian's Clang, libc++ and wasi-libc.

set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR wasm32)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(CMAKE_C_COMPILER clang-19)
set(CMAKE_CXX_COMPILER clang++-19)
set(CMAKE_C_COMPILER_TARGET wasm32-wasi)
set(CMAKE_CXX_COMPILER_TARGET wasm32-wasi)

# Left to itself, Clang would also search the headers of the machine that it runs on.
set(features "-fwasm-exceptions -mbulk-memory -mnontrapping-fptoint -nostdlibinc")
set(CMAKE_C_FLAGS_INIT "${features} -idirafter /usr/include/wasm32-wasi")
set(CMAKE_CXX_FLAGS_INIT
  "${CMAKE_C_FLAGS_INIT} -isystem /usr/lib/llvm-19/include/wasm32-wasi/c++/v1")

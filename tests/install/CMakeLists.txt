# A user's project, which takes the library from an installation or from a git repository.
cmake_minimum_required(VERSION 3.21)
project(example CXX)

if(CCS_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(ccs GIT_REPOSITORY ${CCS_REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(ccs)
else()
  find_package(ccs 1.0 REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE ccs::ccs)

# What tests/project/portability builds with MinGW: a user's project, unoptimised, in both modes.
# Its flags put the headers of the other libraries on the path.
cmake_minimum_required(VERSION 3.21)
project(on_windows LANGUAGES CXX)

foreach(library IN ITEMS fmt::fmt Eigen3::Eigen tomlplusplus::tomlplusplus)
  add_library(${library} INTERFACE IMPORTED)
endforeach()
add_subdirectory(../../.. caudal)

add_executable(compatibility ${TESTS} ../../support/main.cpp)
target_compile_definitions(compatibility PRIVATE CAUDAL_SOURCE_DIR="${caudal_SOURCE_DIR}")
target_include_directories(compatibility PRIVATE ../../.. ../.. ../../../examples)
target_link_libraries(compatibility PRIVATE caudal::system)

add_executable(header_only ../consumer/network.cpp ../consumer/second_file.cpp)
target_link_libraries(header_only PRIVATE caudal::caudal)

cmake_minimum_required(VERSION 3.21...3.31)

file(STRINGS include/caudal/core/version.hpp version_line REGEX "version = ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(caudal VERSION ${version} DESCRIPTION "Flow in pipes" LANGUAGES CXX)

option(CAUDAL_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(CAUDAL_BUILD_EXAMPLES "Build the examples and the caudal program" ${PROJECT_IS_TOP_LEVEL})
option(CAUDAL_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(CAUDAL_INSTALL "Add the rules to install and package caudal" ${PROJECT_IS_TOP_LEVEL})
option(CAUDAL_WARNINGS_AS_ERRORS "Fail on a warning in the tests or examples" OFF)

# The library. Those who link just caudal::core do not need fmt and Eigen, and only caudal::system
# needs toml++. Users may bring their own.
set(find_dependencies [[
if(NOT TARGET fmt::fmt)
  find_package(fmt QUIET)
endif()
if(NOT TARGET Eigen3::Eigen)
  find_package(Eigen3 QUIET NO_MODULE)
endif()
if(NOT TARGET tomlplusplus::tomlplusplus)
  find_package(tomlplusplus QUIET)
endif()
find_package(Threads QUIET)
]])
cmake_language(EVAL CODE "${find_dependencies}")

add_library(caudal_core INTERFACE)
add_library(caudal::core ALIAS caudal_core)
target_compile_features(caudal_core INTERFACE cxx_std_20)
target_include_directories(caudal_core INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
# Unoptimised, a network has more functions than a plain object file of Windows has sections.
target_compile_options(caudal_core INTERFACE
                       $<$<AND:$<PLATFORM_ID:Windows>,$<COMPILE_LANG_AND_ID:CXX,GNU>>:-Wa,-mbig-obj>)

add_library(caudal_caudal INTERFACE)
add_library(caudal::caudal ALIAS caudal_caudal)
target_link_libraries(caudal_caudal INTERFACE caudal::core fmt::fmt Eigen3::Eigen Threads::Threads)

include(include/caudal/compiled.cmake)
caudal_add_compiled()

if(CAUDAL_INSTALL)
  include(GNUInstallDirs)
  include(CMakePackageConfigHelpers)
  set(package ${PROJECT_BINARY_DIR}/package)
  set(config_destination ${CMAKE_INSTALL_DATADIR}/cmake/caudal)

  set_target_properties(caudal_core PROPERTIES EXPORT_NAME core)
  set_target_properties(caudal_caudal PROPERTIES EXPORT_NAME caudal)
  install(TARGETS caudal_core caudal_caudal EXPORT caudal
          INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT caudal NAMESPACE caudal:: FILE caudal-targets.cmake
          DESTINATION ${config_destination})
  install(DIRECTORY include/caudal TYPE INCLUDE PATTERN page EXCLUDE)
  install(FILES LICENSE TYPE DOC)

  file(WRITE ${package}/caudal-config.cmake "${find_dependencies}" [[
include("${CMAKE_CURRENT_LIST_DIR}/caudal-targets.cmake")

if(NOT TARGET caudal::compiled AND CMAKE_CXX_COMPILER_LOADED AND CMAKE_VERSION VERSION_GREATER_EQUAL 3.21)
  get_target_property(caudal_INCLUDE_DIR caudal::core INTERFACE_INCLUDE_DIRECTORIES)
  include("${caudal_INCLUDE_DIR}/caudal/compiled.cmake")
  caudal_add_compiled()
endif()

# A component is a target, and is found only with what it needs.
foreach(caudal_component IN LISTS caudal_FIND_COMPONENTS)
  set(caudal_needs caudal::${caudal_component})
  if(caudal_component MATCHES "^(caudal|compiled|system)$")
    list(APPEND caudal_needs fmt::fmt Eigen3::Eigen Threads::Threads)
  endif()
  if(caudal_component STREQUAL "system")
    list(APPEND caudal_needs tomlplusplus::tomlplusplus)
  endif()
  set(caudal_${caudal_component}_FOUND TRUE)
  foreach(caudal_need IN LISTS caudal_needs)
    if(NOT TARGET ${caudal_need})
      set(caudal_${caudal_component}_FOUND FALSE)
      if(caudal_FIND_REQUIRED_${caudal_component})
        set(caudal_FOUND FALSE)
        set(caudal_NOT_FOUND_MESSAGE
            "There is no target ${caudal_need} for the component '${caudal_component}'. The components are core; with fmt and Eigen also caudal and compiled; and with toml++ too, system.")
      endif()
    endif()
  endforeach()
endforeach()
]])
  write_basic_package_version_file(${package}/caudal-config-version.cmake
                                   COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
  install(FILES ${package}/caudal-config.cmake ${package}/caudal-config-version.cmake
          DESTINATION ${config_destination})

  # Paths are relative to the .pc file, so that the package can be moved.
  file(RELATIVE_PATH headers ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  set(about "Description: ${PROJECT_DESCRIPTION}\nVersion: ${PROJECT_VERSION}")
  file(WRITE ${package}/caudal-core.pc
       "Name: caudal-core\n${about}\nCflags: -I\${pcfiledir}/${headers}\n")
  file(WRITE ${package}/caudal.pc
       "Name: caudal\n${about}\nRequires: caudal-core, fmt >= 9, eigen3 >= 3.4\nLibs: -pthread\n")
  install(FILES ${package}/caudal-core.pc ${package}/caudal.pc
          DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)
endif()

if(CAUDAL_INSTALL AND PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/[.]git/" "/__pycache__/" "/node_modules/" "/[.](mypy_)?cache/"
                                "^${PROJECT_SOURCE_DIR}/build[^/]*/")
  set(CPACK_VERBATIM_VARIABLES ON)
  include(CPack)
endif()

if(NOT (CAUDAL_BUILD_TESTS OR CAUDAL_BUILD_EXAMPLES OR CAUDAL_BUILD_BENCHMARKS))
  return()
endif()

# The project's own programs. Nothing below reaches those who use the library.
set(needed fmt::fmt Eigen3::Eigen)
if(CAUDAL_BUILD_TESTS OR CAUDAL_BUILD_EXAMPLES)
  find_package(CLI11 QUIET)
  list(APPEND needed CLI11::CLI11 tomlplusplus::tomlplusplus)
endif()
if(CAUDAL_BUILD_TESTS)
  find_package(Catch2 QUIET)
  list(APPEND needed Catch2::Catch2)
endif()
foreach(target IN LISTS needed)
  if(NOT TARGET ${target})
    string(REGEX REPLACE "::.*" "" name ${target})
    message(SEND_ERROR "${name} is missing. Install it, or name its prefix in CMAKE_PREFIX_PATH. "
                       "For the library alone: -DCAUDAL_BUILD_TESTS=OFF -DCAUDAL_BUILD_EXAMPLES=OFF")
  endif()
endforeach()

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release, RelWithDebInfo or MinSizeRel" FORCE)
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bin)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
if(NOT MSVC)
  add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow
                      $<$<BOOL:${CAUDAL_WARNINGS_AS_ERRORS}>:-Werror>)
  set(CAUDAL_TEST_FLAGS -O0 CACHE STRING
      "Last flags of the tests and small examples, which take longer to optimise than to run")
endif()

get_directory_property(warnings COMPILE_OPTIONS)
target_compile_options(caudal_compiled PRIVATE ${warnings})
target_compile_options(caudal_system PRIVATE ${warnings})
set_target_properties(caudal_compiled caudal_system PROPERTIES CXX_EXTENSIONS OFF CXX_SCAN_FOR_MODULES OFF)
if(NOT MSVC AND NOT CAUDAL_BUILD_BENCHMARKS)  # only the solver's loops repay the time that -O3 takes
  set(units ${PROJECT_BINARY_DIR}/caudal-compiled)
  set_source_files_properties(${units}/core.cpp ${units}/format.cpp
                              PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
  set_source_files_properties(${units}/design.cpp ${units}/plot.cpp ${units}/system.cpp ${units}/package.cpp
                              PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
endif()

# How the tests and examples use the library. The option is for trying the other mode.
set(CAUDAL_LIBRARY caudal::compiled CACHE STRING "caudal::compiled or caudal::caudal")
set(system_files caudal::system)
if(CAUDAL_LIBRARY STREQUAL "caudal::caudal")
  set(system_files caudal::caudal tomlplusplus::tomlplusplus)
endif()

# Precompiles headers in a target of their own, so that those who reuse them wait for nothing else.
function(precompile target)
  file(CONFIGURE OUTPUT empty.cpp CONTENT "")
  add_library(${target} OBJECT EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
  target_precompile_headers(${target} PRIVATE ${ARGN})
endfunction()

enable_testing()
if(CAUDAL_BUILD_TESTS OR CAUDAL_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
if(CAUDAL_BUILD_TESTS)
  add_subdirectory(tests)
endif()
if(CAUDAL_BUILD_BENCHMARKS)
  add_subdirectory(tests/benchmarks)
endif()

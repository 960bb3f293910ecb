# Adds caudal::compiled and caudal::system to the present project, be caudal its subproject or an
# installed package. Each is made from the list in a compiled.hpp, and is built only if something links it.
cmake_policy(VERSION 3.21)

# Adds the static library caudal::NAME. Each further argument is a pattern for the layers of one source,
# which takes the files of the list that no earlier source has.
function(caudal_add_library name list_file)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${list_file})
  file(STRINGS ${list_file} remaining REGEX "^#include")
  set(sources "")
  foreach(layers IN LISTS ARGN)
    set(includes ${remaining})
    list(FILTER includes INCLUDE REGEX "<caudal/(${layers})[/_]")
    list(FILTER remaining EXCLUDE REGEX "<caudal/(${layers})[/_]")
    list(JOIN includes "\n" text)
    string(REGEX MATCH "^[a-z]+" unit ${layers})
    set(source ${CMAKE_CURRENT_BINARY_DIR}/caudal-compiled/${unit}.cpp)
    file(CONFIGURE OUTPUT ${source} CONTENT "${text}\n")
    list(APPEND sources ${source})
  endforeach()

  add_library(caudal_${name} STATIC EXCLUDE_FROM_ALL ${sources})
  add_library(caudal::${name} ALIAS caudal_${name})
  target_compile_definitions(caudal_${name} PUBLIC CAUDAL_COMPILED)
  if(MINGW AND NOT CMAKE_CXX_FLAGS MATCHES "-O")  # or its names overflow the assembler's table
    target_compile_options(caudal_${name} PRIVATE $<$<OR:$<CONFIG:Debug>,$<CONFIG:>>:-Og>)
  endif()
  # A missing library is an error only for those who link this, as with caudal::caudal.
  target_link_libraries(caudal_${name} PRIVATE caudal::core)
  foreach(library IN ITEMS fmt::fmt Eigen3::Eigen)
    target_link_libraries(caudal_${name} PRIVATE $<BUILD_INTERFACE:$<TARGET_NAME_IF_EXISTS:${library}>>)
  endforeach()
endfunction()

function(caudal_add_compiled)
  # Each source pays again for the layers below it, so there are few, the costly ones first.
  caudal_add_library(compiled ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/compiled.hpp
                     "solver|simulation" "format|io" "core|units|fluids|friction|catalog|elements|lines|network"
                     surge design "plot|report")
  target_link_libraries(caudal_compiled INTERFACE caudal::caudal)

  set(toml tomlplusplus::tomlplusplus)
  caudal_add_library(system ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/system/compiled.hpp
                     "package|system/detail/package" system)
  target_link_libraries(caudal_system INTERFACE caudal::compiled $<LINK_ONLY:${toml}>
                        PRIVATE $<BUILD_INTERFACE:$<TARGET_NAME_IF_EXISTS:${toml}>>)
endfunction()

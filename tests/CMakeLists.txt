add_library(test_settings INTERFACE)
target_link_libraries(test_settings INTERFACE Catch2::Catch2 ${CAUDAL_LIBRARY})
target_include_directories(test_settings INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_options(test_settings INTERFACE ${CAUDAL_TEST_FLAGS})
target_compile_definitions(test_settings INTERFACE CAUDAL_CATCH_MAJOR=${Catch2_VERSION_MAJOR}
                                                   CAUDAL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_library(test_main STATIC support/main.cpp)
target_link_libraries(test_main PUBLIC test_settings)

precompile(test_headers support/test.hpp <caudal/caudal.hpp>)
target_link_libraries(test_headers PRIVATE test_settings)

# The *_test.cpp of each folder compile as one unit, so that the headers are parsed once.
add_custom_target(unit_tests)
file(GLOB all_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM all_tests REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  file(GLOB sources ${folder}/*_test.cpp)
  add_executable(test_${folder} ${sources})
  set_target_properties(test_${folder} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_link_libraries(test_${folder} PRIVATE test_main)
  target_precompile_headers(test_${folder} REUSE_FROM test_headers)
  add_dependencies(unit_tests test_${folder})
  add_test(NAME ${folder} COMMAND test_${folder})
  set_tests_properties(${folder} PROPERTIES LABELS unit)
endforeach()
target_link_libraries(test_cli PRIVATE caudal_commands)
foreach(folder IN ITEMS compatibility jobs system textbook)
  if(TARGET test_${folder})
    target_link_libraries(test_${folder} PRIVATE ${system_files})
  endif()
endforeach()

# The code of the README and the manual. A page names values for its reader, and may leave them unused.
file(GLOB pages CONFIGURE_DEPENDS ../README.md ../docs/*.md)
add_custom_command(OUTPUT manual.cpp DEPENDS ${pages} docs/extract_code.cmake
                   COMMAND ${CMAKE_COMMAND} -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/manual.cpp
                           -P ${CMAKE_CURRENT_SOURCE_DIR}/docs/extract_code.cmake)
add_executable(test_manual manual.cpp)
target_link_libraries(test_manual PRIVATE test_main ${system_files})
target_precompile_headers(test_manual REUSE_FROM test_headers)
if(NOT MSVC)
  target_compile_options(test_manual PRIVATE -Wno-unused -Wno-unused-variable -Wno-shadow)
endif()
add_test(NAME manual COMMAND test_manual)
add_custom_target(reference COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/docs/reference USES_TERMINAL)

add_test(NAME layering COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/project/layering.cmake)
find_package(Python3 3.9 QUIET COMPONENTS Interpreter)
if(Python3_FOUND)
  add_test(NAME headers COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/project/headers.py)
endif()
if(Python3_FOUND AND TARGET caudal AND NOT CMAKE_CROSSCOMPILING)
  add_test(NAME example_systems COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/jobs/systems.py
                                        $<TARGET_FILE:caudal>)
  add_test(NAME manual_commands COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/docs/commands.py
                                        $<TARGET_FILE:caudal>)
  if(Python3_VERSION VERSION_GREATER_EQUAL 3.11)  # for tomllib
    add_test(NAME saved_systems COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/compatibility/saved.py
                                        $<TARGET_FILE:caudal>)
  endif()
endif()
add_test(NAME page_text COMMAND ${CMAKE_COMMAND} -DCHECK=ON
                                -P ${PROJECT_SOURCE_DIR}/include/caudal/report/detail/page/embed.cmake)
if(UNIX AND TARGET caudal)
  add_test(NAME program COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/cli/program $<TARGET_FILE:caudal>)
endif()

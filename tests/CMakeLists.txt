find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# Public data and reference values lie beside the checkout. Tests that need them skip without.
set(MIDTONE_SHARED ${PROJECT_SOURCE_DIR}/../shared CACHE PATH "Folder of public test data")

function(midtone_discover tests)
  gtest_discover_tests(${tests} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES
    ENVIRONMENT MIDTONE_SHARED=${MIDTONE_SHARED})
endfunction()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS engine/*_test.cpp)
list(FILTER sources EXCLUDE REGEX /parallel_test.cpp$)
add_executable(engine_tests ${sources})
target_link_libraries(engine_tests PRIVATE
  midtone_engine hwy::hwy nlohmann_json::nlohmann_json rapidcheck GTest::gmock GTest::gmock_main)
target_precompile_headers(engine_tests PRIVATE <gmock/gmock.h>)
midtone_discover(engine_tests)

if(MIDTONE_GDAL)
  # All that runs on several threads is here, for TSan.
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS renderer/gdal/*_test.cpp)
  add_executable(gdal_tests
    ${sources} engine/base/parallel_test.cpp fuzz/inputs_test.cpp fuzz/targets.cpp)
  target_compile_definitions(gdal_tests PRIVATE
    MIDTONE_FUZZ_INPUTS="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/inputs")
  target_link_libraries(gdal_tests PRIVATE midtone_gdal GTest::gmock GTest::gmock_main)
  midtone_discover(gdal_tests)
else()
  target_sources(engine_tests PRIVATE engine/base/parallel_test.cpp)
endif()

add_executable(c_tests plugin/c/interface_test.cpp)
target_link_libraries(c_tests PRIVATE
  midtone_c nlohmann_json::nlohmann_json Threads::Threads GTest::gmock GTest::gmock_main)
# Windows looks for a library beside the program.
set_target_properties(c_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/plugin/c)
midtone_discover(c_tests)

# scripts/test-on compares the file that this writes with that of another build.
add_executable(print_pixels engine/print_pixels.cpp)
target_link_libraries(print_pixels PRIVATE midtone_engine hwy::hwy)
add_custom_target(pixels COMMAND print_pixels pixels.txt
  $<$<STREQUAL:${CMAKE_SYSTEM_PROCESSOR},aarch64>:NEON> COMMAND_EXPAND_LISTS)

# For the compiler's warnings and the linters. A host test builds it against the installed engine.
add_library(engine_example OBJECT ${PROJECT_SOURCE_DIR}/examples/engine/color_numbers.cpp)
target_link_libraries(engine_example PRIVATE midtone_engine)

find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# Public data and reference values lie beside the checkout. Tests that need them skip without.
set(MIDTONE_SHARED ${PROJECT_SOURCE_DIR}/../shared CACHE PATH "Folder of public test data")

add_executable(engine_tests
  engine/cell_format_test.cpp
  engine/classed_test.cpp
  engine/color_test.cpp
  engine/comparison_test.cpp
  engine/continuous_test.cpp
  engine/distribution_test.cpp
  engine/fit_properties_test.cpp
  engine/hexagons_test.cpp
  engine/labels_test.cpp
  engine/legend_test.cpp
  engine/number_text_test.cpp
  engine/options_test.cpp
  engine/painter_test.cpp
  engine/palette_test.cpp
  engine/round_test.cpp
  engine/sample_test.cpp
  engine/scale_test.cpp
  engine/tables_test.cpp
)
target_link_libraries(engine_tests PRIVATE
  midtone_engine hwy::hwy nlohmann_json::nlohmann_json rapidcheck GTest::gmock GTest::gmock_main)
target_precompile_headers(engine_tests PRIVATE <gmock/gmock.h>)

# All that runs on several threads is here, for TSan.
add_executable(gdal_tests
  engine/parallel_test.cpp
  fuzz/inputs_test.cpp
  fuzz/targets.cpp
  gdal/pixel_function_test.cpp
  gdal/threads_test.cpp
)
target_compile_definitions(gdal_tests PRIVATE
  MIDTONE_FUZZ_INPUTS="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/inputs")
target_link_libraries(gdal_tests PRIVATE midtone_gdal GTest::gmock GTest::gmock_main)

foreach(tests engine_tests gdal_tests)
  gtest_discover_tests(${tests} DISCOVERY_MODE PRE_TEST PROPERTIES
    ENVIRONMENT MIDTONE_SHARED=${MIDTONE_SHARED})
endforeach()

# For the compiler's warnings and the linters. A host test builds it against the installed engine.
add_library(engine_example OBJECT ${PROJECT_SOURCE_DIR}/examples/engine/color_numbers.cpp)
target_link_libraries(engine_example PRIVATE midtone_engine)

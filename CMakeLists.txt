cmake_minimum_required(VERSION 3.25)

file(STRINGS metadata.txt version_line REGEX "^version=")
string(REPLACE "version=" "" version "${version_line}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS metadata.txt)
project(Midtone VERSION ${version} LANGUAGES CXX)

include(CMakeDependentOption)
option(MIDTONE_GDAL "Build the command and the GDAL plugin" ON)
cmake_dependent_option(MIDTONE_QGIS "Build the QGIS plugin" ON MIDTONE_GDAL OFF)
option(MIDTONE_JOINED "Compile several sources as one text, which is faster" ON)
option(MIDTONE_TESTS "Build the C++ tests" OFF)
option(MIDTONE_BENCHMARKS "Build the benchmark of a slider's move" OFF)
option(MIDTONE_FUZZER "Build the fuzzer, which needs Clang" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
# QGIS can load both plugins at once, each with its own copy of the engine.
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

if(WIN32)
  # QGIS's headers use M_PI, and windows.h would define min and max.
  add_compile_definitions(_USE_MATH_DEFINES NOMINMAX)
endif()
if(MSVC)
  # Labels hold signs such as − and ≤.
  add_compile_options(/utf-8 /permissive- /Zc:__cplusplus /bigobj)
elseif(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # Fused multiply-add would make breaks depend on the CPU.
  add_compile_options(-Wall -Wextra -Wshadow -Wconversion -ffp-contract=off)
endif()

include(GNUInstallDirs)
list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(HostPlugin)
include(JoinSources)

set(MIDTONE_PYTHON_FOLDER ${CMAKE_INSTALL_DATADIR}/qgis/python/plugins/midtone CACHE STRING
  "Where the Python package is installed, below the prefix")
# As Python's platform module spells it.
string(TOLOWER ${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR} MIDTONE_PLATFORM)

find_package(Threads REQUIRED)
find_package(FastFloat REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Utf8proc REQUIRED)
find_package(pugixml REQUIRED)
add_subdirectory(engine)
add_subdirectory(plugin/c)
add_subdirectory(plugin/python)

if(MIDTONE_GDAL)
  find_package(GDAL REQUIRED)
  find_package(PROJ REQUIRED)
  find_package(EXPAT REQUIRED)
  find_package(Iconv REQUIRED)
  find_package(CLI11 REQUIRED)
  find_package(Cairo REQUIRED)
  find_package(Leaflet REQUIRED)
  add_subdirectory(renderer/gdal)
  add_subdirectory(plugin/gdal)
  add_subdirectory(plugin/cli)
endif()

if(MIDTONE_QGIS)
  find_package(QGIS 3.22 REQUIRED)
  add_subdirectory(renderer/qgis)
  add_subdirectory(ui)
  add_subdirectory(plugin/qgis)
endif()

if(MIDTONE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(MIDTONE_BENCHMARKS)
  add_subdirectory(tests/bench)
endif()

if(MIDTONE_FUZZER)
  add_subdirectory(tests/fuzz)
endif()

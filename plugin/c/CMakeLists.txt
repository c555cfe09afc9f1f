file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(midtone_c SHARED ${sources})
set_target_properties(midtone_c PROPERTIES
  PREFIX lib OUTPUT_NAME midtone SOVERSION 1 DEFINE_SYMBOL MIDTONE_BUILDS_C)
target_include_directories(midtone_c INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(midtone_c PRIVATE midtone_engine nlohmann_json::nlohmann_json)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # A C++ library that is linked in must not take the place of the host's own.
  target_link_options(midtone_c PRIVATE LINKER:--no-undefined LINKER:--gc-sections
    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()
install(TARGETS midtone_c COMPONENT gdal)
install(FILES midtone.h TYPE INCLUDE COMPONENT gdal)

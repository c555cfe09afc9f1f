add_executable(midtone commands.cpp inputs.cpp interruption.cpp main.cpp messages.cpp)
target_link_libraries(midtone PRIVATE midtone_gdal CLI11::CLI11)
set_source_files_properties(main.cpp PROPERTIES
  COMPILE_DEFINITIONS MIDTONE_VERSION="${PROJECT_VERSION}")
install(TARGETS midtone)

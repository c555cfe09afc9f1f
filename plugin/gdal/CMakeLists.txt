add_library(gdal_midtone MODULE register.cpp raster_command.cpp)
set_target_properties(gdal_midtone PROPERTIES PREFIX "")
target_link_libraries(gdal_midtone PRIVATE midtone_gdal)
midtone_stay_loaded(gdal_midtone)
install(TARGETS gdal_midtone
  LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/gdalplugins COMPONENT gdal)

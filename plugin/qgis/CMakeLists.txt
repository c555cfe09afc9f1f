qt5_add_resources(icons icons.qrc)
add_library(midtone_plugin MODULE
  entry_points.cpp
  expressions.cpp
  processing/algorithm.cpp
  processing/apply.cpp
  processing/fit.cpp
  processing/hexbin.cpp
  processing/hexgrid.cpp
  processing/option_parameters.cpp
  processing/raster_files.cpp
  ${icons}
)
set_target_properties(midtone_plugin PROPERTIES PREFIX "" OUTPUT_NAME midtone_native)
target_link_libraries(midtone_plugin PRIVATE midtone_ui midtone_gdal)
midtone_stay_loaded(midtone_plugin)

set(folder ${CMAKE_INSTALL_DATADIR}/qgis/python/plugins/midtone)
install(TARGETS midtone_plugin LIBRARY DESTINATION ${folder})
install(FILES midtone/__init__.py midtone/_native.py ${PROJECT_SOURCE_DIR}/metadata.txt
  DESTINATION ${folder})
install(FILES icons/midtone_diverging.svg DESTINATION ${folder} RENAME icon.svg)

qt_add_resources(icons icons.qrc)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
midtone_join(sources)
add_library(midtone_plugin MODULE ${sources} ${icons})
# The ZIP brings the libraries that QGIS does not, and they lie beside this one.
set_target_properties(midtone_plugin PROPERTIES
  PREFIX "" OUTPUT_NAME midtone_native INSTALL_RPATH "$ORIGIN;${CMAKE_INSTALL_RPATH}")
target_link_libraries(midtone_plugin PRIVATE midtone_ui midtone_gdal)
midtone_stay_loaded(midtone_plugin)

set(folder ${MIDTONE_PYTHON_FOLDER})
install(TARGETS midtone_plugin
  LIBRARY DESTINATION ${folder}/native/${QGIS_VERSION}-${MIDTONE_PLATFORM} COMPONENT qgis)
install(FILES ${PROJECT_SOURCE_DIR}/metadata.txt DESTINATION ${folder} COMPONENT qgis)
install(FILES icons/midtone_diverging.svg RENAME icon.svg DESTINATION ${folder} COMPONENT qgis)

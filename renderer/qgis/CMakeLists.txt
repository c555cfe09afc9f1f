file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(midtone_qgis STATIC ${sources})
target_link_libraries(midtone_qgis PUBLIC midtone_gdal QGIS::core)
target_precompile_headers(midtone_qgis PRIVATE <qgsrasterlayer.h> <qgsvectorlayer.h>)

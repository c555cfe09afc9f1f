add_library(midtone_qgis STATIC
  block_format.cpp
  feature_value.cpp
  gather.cpp
  grib_no_data.cpp
  raster_renderer.cpp
  registry.cpp
  stock_shader.cpp
  style_xml.cpp
  style_layer.cpp
  vector_renderer.cpp
)
target_link_libraries(midtone_qgis PUBLIC midtone_engine QGIS::core PRIVATE midtone_gdal)
target_precompile_headers(midtone_qgis PRIVATE <qgsrasterlayer.h> <qgsvectorlayer.h>)

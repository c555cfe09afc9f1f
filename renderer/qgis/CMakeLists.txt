add_library(midtone_qgis STATIC
  band_facts.cpp
  damaged_style.cpp
  data_mark.cpp
  drawn_hexagons.cpp
  feature_value.cpp
  hexagon_renderer.cpp
  job.cpp
  layer_source.cpp
  layer_style.cpp
  legend_nodes.cpp
  live_layer.cpp
  mesh.cpp
  missed_no_data.cpp
  point_bins.cpp
  published_scales.cpp
  raster_cells.cpp
  raster_renderer.cpp
  raster_source.cpp
  reading.cpp
  registry.cpp
  stock_shader.cpp
  style_layer.cpp
  style_xml.cpp
  switching.cpp
  vector_renderer.cpp
  vector_source.cpp
)
target_link_libraries(midtone_qgis PUBLIC midtone_gdal QGIS::core)
target_precompile_headers(midtone_qgis PRIVATE <qgsrasterlayer.h> <qgsvectorlayer.h>)

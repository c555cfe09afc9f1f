add_library(midtone_gdal STATIC
  band.cpp
  band_reader.cpp
  dataset.cpp
  feature_values.cpp
  gather.cpp
  hexagon_files.cpp
  image.cpp
  mosaic_cover.cpp
  painted_features.cpp
  painted_tiles.cpp
  pixel_arguments.cpp
  pixel_function.cpp
  staged_output.cpp
  table_file.cpp
  thumbnail.cpp
  true_area.cpp
  vector_file.cpp
  vrt.cpp
)
target_link_libraries(midtone_gdal PUBLIC midtone_engine GDAL::GDAL PRIVATE PROJ::proj)

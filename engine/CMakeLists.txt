add_library(midtone_engine STATIC
  cells/bucket_search.cpp
  cells/cell_format.cpp
  cells/cell_runs.cpp
  cells/cell_type.cpp
  cells/painter.cpp
  cells/tally.cpp
  color/color.cpp
  color/color_space.cpp
  color/palettes.cpp
  color/ramp.cpp
  distribution.cpp
  fit.cpp
  json_values.cpp
  labels.cpp
  legend_rows.cpp
  methods/classes.cpp
  methods/continuous.cpp
  methods/round.cpp
  methods/sample.cpp
  number_text.cpp
  options.cpp
  recipe.cpp
  scale.cpp
  scale_json.cpp
  style.cpp
  text.cpp
)
target_include_directories(midtone_engine PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(midtone_engine
  PUBLIC fmt::fmt
  PRIVATE hwy::hwy hwy::hwy_contrib nlohmann_json::nlohmann_json
)

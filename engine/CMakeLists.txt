add_library(midtone_engine STATIC
  cells/cell_counter.cpp
  cells/cell_format.cpp
  cells/cell_runs.cpp
  cells/cell_type.cpp
  cells/painter.cpp
  cells/pool_counts.cpp
  cells/tally.cpp
  cells/vector_loops.cpp
  color/color.cpp
  color/color_space.cpp
  color/cpt_file.cpp
  color/palette_file.cpp
  color/palette_lines.cpp
  color/palettes.cpp
  color/ramp.cpp
  color/spline.cpp
  comparison.cpp
  comparison_page.cpp
  cumulative.cpp
  distribution.cpp
  edits.cpp
  export/export.cpp
  export/maplibre.cpp
  export/qml.cpp
  export/rules.cpp
  export/sld.cpp
  export/steps.cpp
  fit.cpp
  hexagons/bins.cpp
  hexagons/grid.cpp
  hexagons/lattice.cpp
  json_values.cpp
  labels.cpp
  legend/bar_axis.cpp
  legend/layout.cpp
  legend/rows.cpp
  legend/svg.cpp
  legend/ticks.cpp
  methods/classes.cpp
  methods/continuous.cpp
  methods/curves.cpp
  methods/cutters.cpp
  methods/least_squares.cpp
  methods/manual.cpp
  methods/natural.cpp
  methods/quantile.cpp
  methods/ranks.cpp
  methods/round.cpp
  methods/run_errors.cpp
  methods/sample.cpp
  methods/start_windows.cpp
  number_format.cpp
  number_text.cpp
  option_ranges.cpp
  options.cpp
  parallel.cpp
  recipe.cpp
  recipe_colors.cpp
  scale.cpp
  scale_json.cpp
  style.cpp
  summary.cpp
  tables/field_names.cpp
  tables/number_column.cpp
  tables/records.cpp
  tables/table_text.cpp
  text.cpp
  text_encoding.cpp
  text_file.cpp
  warnings.cpp
)
# midtone.h, and what it includes.
target_sources(midtone_engine PUBLIC FILE_SET HEADERS BASE_DIRS ${PROJECT_SOURCE_DIR} FILES
  cells/cell_counter.h cells/cell_format.h cells/cell_type.h cells/key_rule.h cells/painter.h
  cells/tally.h cells/vector_loops.h color/color.h color/color_space.h color/ramp.h distribution.h
  errors.h fit.h fitting.h hexagons/hexagon_options.h legend/legend_options.h midtone.h
  number_format.h options.h recipe.h scale.h scale_json.h selection.h wide_number.h
)
target_compile_features(midtone_engine PUBLIC cxx_std_20)
target_link_libraries(midtone_engine
  PUBLIC fmt::fmt
  PRIVATE hwy::hwy hwy::hwy_contrib Threads::Threads
          $<BUILD_INTERFACE:FastFloat::fast_float> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
)
include(InstallEngine)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(midtone_engine STATIC ${sources})
# midtone.h, and what it includes.
target_sources(midtone_engine PUBLIC FILE_SET HEADERS BASE_DIRS ${PROJECT_SOURCE_DIR} FILES
  cells/cell_counter.h cells/cell_format.h cells/cell_type.h cells/key_rule.h cells/painter.h
  cells/tally.h cells/simd_loops.h color/color.h color/color_space.h color/ramp.h distribution/distribution.h
  base/errors.h fit/fit.h options/refit_options.h options/hexagon_options.h options/legend_options.h midtone.h
  base/number_format.h options/options.h recipe/recipe.h scale/scale.h formats/scale_json.h options/value_options.h base/wide_number.h
)
target_compile_features(midtone_engine PUBLIC cxx_std_20)
target_link_libraries(midtone_engine
  PUBLIC fmt::fmt
  PRIVATE hwy::hwy hwy::hwy_contrib Threads::Threads
          $<BUILD_INTERFACE:FastFloat::fast_float> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
)
include(InstallEngine)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
midtone_join(sources)
add_library(midtone_engine STATIC ${sources})
file(GLOB_RECURSE headers CONFIGURE_DEPENDS *.h)
target_sources(midtone_engine PUBLIC
  FILE_SET HEADERS BASE_DIRS ${PROJECT_SOURCE_DIR} FILES ${headers})
target_compile_features(midtone_engine PUBLIC cxx_std_20)
target_link_libraries(midtone_engine
  PUBLIC fmt::fmt
  PRIVATE hwy::hwy hwy::hwy_contrib Utf8proc::Utf8proc pugixml::pugixml Threads::Threads
          $<BUILD_INTERFACE:FastFloat::fast_float> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
)
include(InstallEngine)

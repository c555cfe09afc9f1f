file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
midtone_join(sources)
add_library(midtone_gdal STATIC ${sources})
target_link_libraries(midtone_gdal PUBLIC midtone_engine GDAL::GDAL
  PRIVATE PROJ::proj EXPAT::EXPAT Iconv::Iconv)

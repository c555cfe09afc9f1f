# Installs what find_package(Midtone) needs.
include(CMakePackageConfigHelpers)

set(folder ${CMAKE_INSTALL_LIBDIR}/cmake/Midtone)
set_target_properties(midtone_engine PROPERTIES EXPORT_NAME engine)
install(TARGETS midtone_engine EXPORT MidtoneTargets
  ARCHIVE COMPONENT gdal
  FILE_SET HEADERS DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/midtone COMPONENT gdal)
install(EXPORT MidtoneTargets NAMESPACE Midtone:: DESTINATION ${folder} COMPONENT gdal)
write_basic_package_version_file(MidtoneConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES
  ${CMAKE_CURRENT_LIST_DIR}/MidtoneConfig.cmake
  ${CMAKE_CURRENT_LIST_DIR}/FindUtf8proc.cmake
  ${CMAKE_CURRENT_BINARY_DIR}/MidtoneConfigVersion.cmake
  DESTINATION ${folder} COMPONENT gdal)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
midtone_join(sources)
add_executable(midtone ${sources})
target_link_libraries(midtone PRIVATE midtone_gdal CLI11::CLI11 Cairo::Cairo)
target_compile_definitions(midtone PRIVATE MIDTONE_VERSION="${PROJECT_VERSION}")
install(TARGETS midtone COMPONENT gdal)
install(FILES completion.bash RENAME midtone
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions COMPONENT gdal)

if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(TARGET midtone POST_BUILD BYPRODUCTS midtone.1
    COMMAND midtone --manual-page > midtone.1)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/midtone.1
    DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT gdal)
endif()

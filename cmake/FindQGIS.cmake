# Defines the targets QGIS::core and QGIS::gui, and QGIS_VERSION.
find_package(Qt5 REQUIRED COMPONENTS Core Gui Widgets Xml Network Svg)
find_path(QGIS_INCLUDE_DIR qgsapplication.h PATH_SUFFIXES qgis)
find_library(QGIS_CORE_LIBRARY qgis_core)
find_library(QGIS_GUI_LIBRARY qgis_gui)
if(QGIS_INCLUDE_DIR)
  set(config ${QGIS_INCLUDE_DIR}/qgsconfig.h)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${config})
  file(STRINGS ${config} version_line REGEX "^#define VERSION ")
  string(REGEX MATCH "[0-9.]+" QGIS_VERSION "${version_line}")
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(QGIS
  REQUIRED_VARS QGIS_CORE_LIBRARY QGIS_GUI_LIBRARY QGIS_INCLUDE_DIR
  VERSION_VAR QGIS_VERSION
  REASON_FAILURE_MESSAGE "Install libqgis-dev, or configure with -DMIDTONE_QGIS=OFF.")

if(QGIS_FOUND AND NOT TARGET QGIS::core)
  add_library(QGIS::core UNKNOWN IMPORTED)
  set_target_properties(QGIS::core PROPERTIES IMPORTED_LOCATION ${QGIS_CORE_LIBRARY})
  target_include_directories(QGIS::core INTERFACE ${QGIS_INCLUDE_DIR})
  target_link_libraries(QGIS::core INTERFACE
    Qt5::Core Qt5::Gui Qt5::Widgets Qt5::Xml Qt5::Network Qt5::Svg)

  add_library(QGIS::gui UNKNOWN IMPORTED)
  set_target_properties(QGIS::gui PROPERTIES IMPORTED_LOCATION ${QGIS_GUI_LIBRARY})
  target_link_libraries(QGIS::gui INTERFACE QGIS::core)
  if(NOT EXISTS ${QGIS_INCLUDE_DIR}/ui_widget_set_dd_value.h)
    target_include_directories(QGIS::gui INTERFACE ${CMAKE_CURRENT_LIST_DIR}/qgis_stand_ins)
  endif()
endif()

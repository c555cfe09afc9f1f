# Defines the targets QGIS::core and QGIS::gui, and QGIS_VERSION. Also finds the Qt that this QGIS
# was built with. Set QGIS_QT_MAJOR to 5 or 6 where its library does not tell.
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
  if(NOT QGIS_QT_MAJOR)
    # The name of a library that it needs. An import library on Windows has none.
    file(STRINGS ${QGIS_CORE_LIBRARY} needed LIMIT_COUNT 1
      REGEX "Qt[56]Core[.]|QtCore[.]framework/Versions/")
    if(needed MATCHES "Qt6|Versions/A" OR QGIS_VERSION VERSION_GREATER_EQUAL 4)
      set(QGIS_QT_MAJOR 6)
    else()
      set(QGIS_QT_MAJOR 5)
    endif()
  endif()
  set(qt_parts Core Gui Widgets Xml Network Svg)
  if(QGIS_QT_MAJOR EQUAL 6)
    list(APPEND qt_parts Core5Compat)
  endif()
  find_package(Qt${QGIS_QT_MAJOR} REQUIRED COMPONENTS ${qt_parts})
  list(TRANSFORM qt_parts PREPEND Qt${QGIS_QT_MAJOR}::)

  add_library(QGIS::core UNKNOWN IMPORTED)
  set_target_properties(QGIS::core PROPERTIES IMPORTED_LOCATION ${QGIS_CORE_LIBRARY})
  target_include_directories(QGIS::core INTERFACE ${QGIS_INCLUDE_DIR})
  target_link_libraries(QGIS::core INTERFACE ${qt_parts})

  add_library(QGIS::gui UNKNOWN IMPORTED)
  set_target_properties(QGIS::gui PROPERTIES IMPORTED_LOCATION ${QGIS_GUI_LIBRARY})
  target_link_libraries(QGIS::gui INTERFACE QGIS::core)
  if(NOT EXISTS ${QGIS_INCLUDE_DIR}/ui_widget_set_dd_value.h)
    target_include_directories(QGIS::gui INTERFACE ${CMAKE_CURRENT_LIST_DIR}/qgis_stand_ins)
  endif()
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(midtone_ui STATIC ${sources})
target_link_libraries(midtone_ui PUBLIC midtone_qgis QGIS::gui)
target_precompile_headers(midtone_ui PRIVATE <qgsrasterlayer.h> <qgsvectorlayer.h> <QtWidgets> <qgsmapcanvas.h>)

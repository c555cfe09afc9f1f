add_library(midtone_ui STATIC
  number_box.cpp
  ramp_colors.cpp
  raster_widget.cpp
  recipe_form.cpp
  style_editor.cpp
  vector_widget.cpp
)
target_link_libraries(midtone_ui PUBLIC midtone_qgis QGIS::gui)
target_precompile_headers(midtone_ui PRIVATE <qgsrasterlayer.h> <qgsvectorlayer.h> <QtWidgets>)

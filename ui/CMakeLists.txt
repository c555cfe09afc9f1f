add_library(midtone_ui STATIC
  canvas_view.cpp
  class_table.cpp
  distribution_plot.cpp
  hexagon_hover.cpp
  hexagon_widget.cpp
  method_gallery.cpp
  number_box.cpp
  option_groups.cpp
  option_rows.cpp
  plot_axis.cpp
  ramp_colors.cpp
  ramp_control.cpp
  range_editor.cpp
  raster_widget.cpp
  sharing_rows.cpp
  style_draft.cpp
  style_editor.cpp
  vector_widget.cpp
)
target_link_libraries(midtone_ui PUBLIC midtone_qgis QGIS::gui)
target_precompile_headers(midtone_ui PRIVATE <qgsrasterlayer.h> <qgsvectorlayer.h> <QtWidgets> <qgsmapcanvas.h>)

# The Python package, which is also the QGIS plugin's folder.
install(DIRECTORY midtone/ DESTINATION ${MIDTONE_PYTHON_FOLDER} COMPONENT qgis
  PATTERN __pycache__ EXCLUDE)
# Without its link, which neither a wheel nor a ZIP can hold.
set(folder ${MIDTONE_PYTHON_FOLDER}/engine/${MIDTONE_PLATFORM})
install(TARGETS midtone_c
  LIBRARY DESTINATION ${folder} COMPONENT qgis NAMELINK_SKIP
  RUNTIME DESTINATION ${folder} COMPONENT qgis
  ARCHIVE COMPONENT gdal)

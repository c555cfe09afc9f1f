# Debian's libjs-leaflet, or npm's package below a prefix.
find_path(Leaflet_FOLDER leaflet.css PATH_SUFFIXES share/javascript/leaflet lib/node_modules/leaflet/dist)
find_file(Leaflet_SCRIPT NAMES leaflet.min.js leaflet.js PATHS ${Leaflet_FOLDER} NO_DEFAULT_PATH)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Leaflet REQUIRED_VARS Leaflet_FOLDER Leaflet_SCRIPT)

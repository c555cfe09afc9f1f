# What Midtone needs to build, run and test, from conda-forge. scripts/install-packages adds Leaflet
# from npm. The scripts read this list too, so keep its headings, and one package a line.
name: midtone
channels:
  - conda-forge
  - nodefaults
dependencies:
  - qgis=3.44
  # Or else the solver may take an old one, which overwrites the library that QGIS uses.
  - sqlite>=3.40
  # For the demo's geoid, and datum shifts without a network.
  - proj-data
  # To build
  - cxx-compiler
  - binutils
  - cmake
  - ninja
  - ccache
  - cairo
  - cli11
  - expat
  - fast_float
  - fmt
  - libgl-devel
  - libhwy
  - libiconv
  - libutf8proc
  - nlohmann_json
  - pugixml
  # To test
  - gtest
  - gmock
  - rapidcheck
  - pytest
  - pytest-xvfb
  - pytest-xdist
  - numpy
  - make
  - matplotlib-base
  # To test more. The tests that need these skip without.
  - xorg-xvfb-server
  - distributed
  - geopandas-base
  - rio-tiler>=7
  - xarray
  - netcdf4
  - zarr
  - pip
  - scikit-build-core

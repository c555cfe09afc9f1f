"""Where this host has the EGM96 geoid, which comes with PROJ's data."""

from pathlib import Path

from osgeo import osr

# As Debian and as conda-forge name it.
NAMES = ("egm96_15.gtx", "us_nga_egm96_15.tif")


def find_geoid() -> str:
    for folder in osr.GetPROJSearchPaths():
        for name in NAMES:
            if Path(folder, name).exists():
                return str(Path(folder, name))
    raise FileNotFoundError("PROJ's data have no EGM96 geoid. Install the package proj-data.")

import numpy as np
import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsMeshLayer

import midtone


@pytest.mark.parametrize(
    "places, values, means",
    [("Face", [0, 1], [0, 1]), ("Vertex", [0, 0, 0, 0, 1, 1], [0, 0.5])],
)
def test_a_mesh_is_weighted_by_true_area(qgis, places, values, means):
    latitudes = [40, 41, 50]
    vertices = "\n".join(f"{x}, {y}" for y in latitudes for x in (0, 1))
    layer = QgsMeshLayer(f"{vertices}\n---\n0, 1, 3, 2\n2, 3, 5, 4", "mesh", "mesh_memory")
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    numbers = "\n".join(map(str, values))
    assert layer.addDatasets(f"{places} scalar v\n---\na: b\n---\n0\n{numbers}")
    on_a_sphere = np.diff(np.sin(np.radians(latitudes)))
    scale = midtone.style(layer, field="v", center="mean", weight="area")
    assert scale["center"] == pytest.approx(np.average(means, weights=on_a_sphere), rel=1e-3)
    with pytest.raises(ValueError, match="no fields"):
        midtone.style(layer, field="v", method="quantile", weight="v")

"""Heads the stock legend of one step of a series with its date, where QGIS writes time=1339."""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsProject

# On the layer, the heading that its style has. On its node, the one that was last put there, by
# which the native plugin knows it too.
PROPERTY = "midtone/heading"
_LABEL = "legend/label-0"


def show_heading(layer: QgsMapLayer, is_styled: bool) -> None:
    """Takes it away again once the style is no longer Midtone's. The user's own label stays."""
    node = QgsProject.instance().layerTreeRoot().findLayer(layer.id())
    wanted = layer.customProperty(PROPERTY, "") if is_styled else ""
    shown = node.customProperty(PROPERTY, "") if node is not None else wanted
    if shown == wanted or node.customProperty(_LABEL, "") != shown:
        return
    for key in (PROPERTY, _LABEL):
        node.setCustomProperty(key, wanted) if wanted else node.removeCustomProperty(key)
    layer.legendChanged.emit()

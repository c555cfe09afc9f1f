"""Sorts the options into those that choose values and those that fit them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.core import QgsFeedback, QgsMapLayer, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QLocale

from ... import _engine
from ..._engine import Json
from .stock import install
from .values import Cells, Features

RECIPE_GROUPS = ("breaks", "labels", "colors")


def sorted_options(options: Mapping[str, object]) -> tuple[Json, Json]:
    """The arguments of `values_of`, and the recipe."""
    chosen, recipe = {}, {}
    for name, row in _engine.option_table(options).items():
        if row["value"] is not None and row["group"] in RECIPE_GROUPS:
            recipe[name] = row["value"]
        elif row["value"] is not None and row["group"] == "values":
            chosen[name] = row["value"]
        elif row["value"] is not None:
            raise ValueError(
                f"{name} needs the native plugin, and this is portable mode. Leave it out."
            )
    weight = recipe.get("weight")
    return {"options": chosen, "weight": weight if weight != "distinct" else None}, recipe


def values_of(layer: QgsMapLayer, options: Json, weight: str | None) -> Any:
    if not isinstance(layer, (QgsRasterLayer, QgsVectorLayer)):
        raise ValueError("Portable mode styles raster and vector layers, and this is neither.")
    if not layer.isValid():
        raise ValueError("The layer cannot be read. Check its data source.")
    kind: Any = Cells if isinstance(layer, QgsRasterLayer) else Features
    return kind(layer, options, weight)


def separators() -> Json:
    """The option that has labels written as QGIS writes numbers."""
    locale = QLocale()
    omits = locale.numberOptions() & QLocale.NumberOption.OmitGroupSeparator
    group = "" if omits or locale.language() == QLocale.Language.C else locale.groupSeparator()
    return {"separators": {"decimal": locale.decimalPoint(), "group": group}}


def style(
    layer: QgsMapLayer, scale: Any, options: Mapping[str, object], feedback: Any = None
) -> tuple[Json, list[str]]:
    choice, recipe = sorted_options(options)
    if scale and recipe:
        raise ValueError(f"{min(recipe)} cannot change a finished scale. Use one or the other.")
    values, feedback = values_of(layer, **choice), feedback or QgsFeedback()
    if scale:
        values.check(feedback)
        table = install(layer, values, _engine.read_scale(scale))
        is_shaded = table["recipe"].get("shade") and isinstance(values, Cells)
        return table, ["Portable mode draws the colors without their shading."] * bool(is_shaded)
    fitted, notes = values.fit(recipe | separators(), feedback)
    return install(layer, values, fitted), notes

"""Sorts the options into those that choose values and those that fit them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.core import QgsFeedback, QgsMapLayer, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QLocale

from ... import _engine
from ..._engine import Json
from .cells import Cells, bands_in_file, metadata_of, refuse_color_image
from .features import Features, file_of
from .stock import install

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
    return {
        "options": chosen,
        "weight": weight if weight not in ("distinct", "none") else None,
    }, recipe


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


def _with_remembered(layer: QgsMapLayer, given: Json, scale: object) -> Json:
    dataset, bands = bands_in_file(layer) if isinstance(layer, QgsRasterLayer) else (None, [])
    question = {
        "options": given,
        "of": "cells" if isinstance(layer, QgsRasterLayer) else "features",
        **metadata_of(dataset, bands),
        "file": dataset.GetDescription() if dataset else file_of(layer),
    }
    options: Json = _engine.ask("midtoneRemembered", scale, question)
    # An expression says itself what it divides and multiplies by.
    if isinstance(layer, QgsVectorLayer) and "field" in given:
        if layer.fields().lookupField(given["field"]) < 0:
            own = {"divide-by", "times"} - given.keys()
            return {name: value for name, value in options.items() if name not in own}
    return options


def style(
    layer: QgsMapLayer, scale: Any, options: Mapping[str, object], feedback: Any = None
) -> tuple[Json, list[str]]:
    choice, recipe = sorted_options(options)
    if scale and recipe:
        raise ValueError(f"{min(recipe)} cannot change a finished scale. Use one or the other.")
    finished, feedback = scale and _engine.read_scale(scale), feedback or QgsFeedback()
    if finished:
        choice["options"] = _with_remembered(layer, choice["options"], finished)
    values = values_of(layer, **choice)
    if isinstance(values, Features):
        values.choose_field(recipe, feedback)
    elif not finished and "band" not in choice["options"]:
        refuse_color_image(layer)
    if finished:
        facts = {"options": values.options, "lacks": values.lacks_values(feedback)}
        table = install(layer, values, _engine.fit("midtoneForLayer", finished, facts)[0])
        is_shaded = table["recipe"].get("shade") and isinstance(values, Cells)
        notes = ["Portable mode draws the colors without their shading."] * bool(is_shaded)
    else:
        fitted, notes = values.fit(recipe | separators(), feedback)
        table = install(layer, values, fitted)
    return table, [note["text"] for note in values.notes] + notes

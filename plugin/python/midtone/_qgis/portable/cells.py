"""A snapshot of a raster layer's cells, which any thread can read and hand to the engine."""

from __future__ import annotations

from math import inf
from typing import Any

from osgeo import gdal
from qgis.core import Qgis, QgsFeedback, QgsRaster, QgsRasterLayer, QgsRectangle

from ... import _engine
from ..._engine import Json

# QGIS's name for each type of cell, with the engine's, and its code in Python's buffers.
_TYPES = {"Byte": "uint8 B", "Int8": "int8 b", "UInt16": "uint16 H", "Int16": "int16 h"}
_TYPES |= {"UInt32": "uint32 I", "Int32": "int32 i", "Float32": "float32 f", "Float64": "float64 d"}
_SIDE = 1024


def report(feedback: QgsFeedback, share: float) -> None:
    if feedback.isCanceled():
        raise ValueError("The reading was canceled.")
    feedback.setProgress(100 * share)


def bands_in_file(layer: QgsRasterLayer) -> tuple[Any, list[Any]]:
    """The dataset, which must be held for as long as its bands are used, and those."""
    is_file = layer.providerType() == "gdal"
    dataset = gdal.Open(layer.source().split("|")[0]) if is_file else None
    count = dataset.RasterCount if dataset else 0
    return dataset, [dataset.GetRasterBand(number + 1) for number in range(count)]


def metadata_of(dataset: Any, bands: list[Any]) -> Json:
    """All that a file says of some of its bands, for the engine."""
    driver = dataset.GetDriver().ShortName if dataset else ""
    is_zarr3 = driver == "Zarr" and (dataset.GetFileList() or [""])[0].endswith("zarr.json")
    return {
        "shared": _items_of(dataset) if dataset else {},
        "bands": [
            {
                "driver": "Zarr3" if is_zarr3 else driver,
                "own": _items_of(band),
                "description": _text_of(band.GetDescription()),
                "unit": _text_of(band.GetUnitType()),
            }
            for band in bands
        ],
    }


def _text_of(item: str | bytes) -> str:
    raw = item if isinstance(item, bytes) else item.encode(errors="surrogateescape")
    return raw.decode(errors="replace")


def _items_of(owner: Any) -> dict[str, str]:
    return {_text_of(key): _text_of(text) for key, text in owner.GetMetadata().items()}


def _meaning_of(dataset: Any, band: Any) -> Json:
    """What the file means by the cells, as QGIS hands them over."""
    (own,), shared = (metadata_of(dataset, [band])[key] for key in ("bands", "shared"))
    kind = _TYPES.get(gdal.GetDataTypeName(band.DataType), "float64").split()[0]
    cells = {"type": kind, "fill": band.GetNoDataValue(), "unpacked": True}
    cells |= {"scale": band.GetScale() or 1, "offset": band.GetOffset()}
    question = {"band": own, "shared": shared, "cells": cells}
    meaning: Json = _engine.ask("midtoneMeaning", question)
    low, high = map(float, meaning["valid"])
    # The NetCDF driver then gives 0 for whatever lies outside the range.
    hides_zeros = (
        own["driver"] == "netCDF" and cells["fill"] is None and -inf < low <= 0 < high < inf
    )
    if meaning["is-misread"] or hides_zeros:
        raise ValueError(
            "GDAL reads these cells otherwise than the file means them, and portable mode cannot "
            "mend that. Use the native plugin, or color the file with `midtone paint`."
        )
    return meaning


def _signs_of(band: Any) -> set[str]:
    meaning = band.GetColorInterpretation()
    seen = {
        "picture": gdal.GCI_RedBand <= meaning <= gdal.GCI_BlueBand,
        "color-table": meaning == gdal.GCI_PaletteIndex,
        "category-names": len(band.GetCategoryNames() or []) > 1,
    }
    return {sign for sign, is_seen in seen.items() if is_seen}


def refuse_color_image(layer: QgsRasterLayer) -> None:
    _, bands = bands_in_file(layer)
    colors = [band for band in bands[:16] if "picture" in _signs_of(band)]
    if len({bytes(band.ReadRaster(buf_xsize=64, buf_ysize=64)) for band in colors}) > 1:
        raise ValueError(
            "This is a color image, and portable mode shows one band. Set band to the one that "
            "you mean."
        )


class Cells:
    def __init__(self, layer: QgsRasterLayer, options: Json, weight: str | None) -> None:
        if other := options.keys() - {"band", "times", "nodata"}:
            raise ValueError(f"{other.pop()} is for vector layers. Use band.")
        if weight:
            raise ValueError(
                "Portable mode gives cells no weights. Fit with `midtone fit`, and use its file."
            )
        self._provider = layer.dataProvider().clone()
        self._provider.enableProviderResampling(False)
        self._size = layer.width() or _SIDE, layer.height() or _SIDE
        last, band = layer.bandCount(), options.get("band", 1)
        takes_all, name = band == "all", band if isinstance(band, str) else None
        dataset, in_file = bands_in_file(layer)
        if name and not takes_all:
            band = _engine.ask("midtoneBandNamed", metadata_of(dataset, in_file) | {"name": name})
        band = (
            [*(layer.renderer().usesBands() if layer.renderer() else []), 1][0]
            if takes_all
            else band
        )
        if not 1 <= band <= last:
            raise ValueError(f"The layer has no band {band}. Choose a band from 1 to {last}.")
        # QGIS shows a dataset's mask as one more band, marked as alpha.
        is_alpha = (
            self._provider.colorInterpretation(last) == QgsRaster.ColorInterpretation.AlphaBand
        )
        self.mask_band = last if is_alpha and band != last else None
        self._bands = {*range(1, last + 1)} - {self.mask_band} if takes_all else {band}
        self.value = str(band)
        self.options = {k: v for k, v in options.items() if k != "band" or takes_all}
        self._tally = None
        self._origin: Json = {"band": name or band if last > 1 or takes_all else None}
        self._origin |= {"band-number": band} if name and not takes_all else {}
        read = [own for number, own in enumerate(in_file, 1) if number in self._bands]
        meanings = {own.GetBand(): _meaning_of(dataset, own) for own in read}
        meant = {number: own["values"] for number, own in meanings.items()}
        own = meanings.get(band, {})
        title = own.get("bare-title" if "times" in options else "title")
        self.heading = f"{title}, {own['step']}".lstrip(", ") if own.get("step") else ""
        # With GDAL 3.6, QGIS misses the no-data value of a GRIB file's later bands.
        self._unseen = {
            number: [own.GetNoDataValue()] * 2
            for number, own in enumerate(in_file, 1)
            if number in self._bands
            and not self._provider.sourceHasNoDataValue(number)
            and "GRIB_ELEMENT" in own.GetMetadata()
            and own.GetNoDataValue() is not None
        }
        for number, values in meant.items():
            self._unseen.setdefault(number, []).extend(values["cells"][0].get("invalid", []))
        self.target = {"band": band, "cells": self._format(band)}
        self._origin["units"] = sorted({u for own in meant.values() for u in own.get("units", [])})
        signs = [*map(_signs_of, read), *(own.get("signs", []) for own in meant.values())]
        self._origin["signs"] = sorted({sign for own in signs for sign in own})
        self._origin["file"] = dataset and dataset.GetDescription()
        kind = _TYPES.get(gdal.GetDataTypeName(read[0].DataType)) if len(read) == 1 else None
        if kind and (self._provider.bandScale(band), self._provider.bandOffset(band)) != (1, 0):
            # QGIS unpacks the cells to a wider type.
            stored = {"type": kind.split()[0], "unpacked": False, "nodata": None, "invalid": []}
            self._origin["cells"] = [
                self._format(band) | stored | {"fill": read[0].GetNoDataValue()}
            ]
        self.notes: list[Json] = []

    def _type(self, band: int) -> list[str]:
        for name, spellings in _TYPES.items():
            if self._provider.dataType(band) == getattr(Qgis.DataType, name, None):
                return spellings.split()
        raise ValueError("QGIS gives no real numbers for this band. Choose one that holds them.")

    def _format(self, band: int) -> Json:
        source = self._provider
        has_fill = source.sourceHasNoDataValue(band) and source.useSourceNoDataValue(band)
        return {
            "type": self._type(band)[0],
            "fill": source.sourceNoDataValue(band) if has_fill else None,
            "scale": source.bandScale(band),
            "offset": source.bandOffset(band),
            "unpacked": True,
            "invalid": [*self._unseen.get(band, [])],
            **{name: self.options.get(name) for name in ("times", "nodata")},
        }

    def _read(
        self, band: int, column: int, row: int, size: tuple[int, int] = (_SIDE, _SIDE)
    ) -> memoryview:
        whole, (columns, rows) = self._provider.extent(), self._size
        width, height = min(size[0], columns - column), min(size[1], rows - row)
        xs = [whole.xMinimum() + whole.width() * x / columns for x in (column, column + width)]
        ys = [whole.yMaximum() - whole.height() * y / rows for y in (row + height, row)]
        block = self._provider.block(band, QgsRectangle(xs[0], ys[0], xs[1], ys[1]), width, height)
        if not block.isValid() or block.isEmpty():
            raise ValueError("Part of the layer cannot be read. Check its data source.")
        code: Any = self._type(band)[1]
        return memoryview(bytes(block.data())).cast(code)

    def _collar_signs(self) -> list[str]:
        band, (columns, rows) = min(self._bands), self._size
        some = [self._read(band, 0, int(tenth / 10 * rows), (columns, 1)) for tenth in range(1, 10)]
        layout = {"format": self._format(band), "shape": (1, len(some), columns)}
        return list(_engine.ask("midtoneCollarSigns", layout, b"".join(some), None))

    def fit(self, recipe: Json, feedback: QgsFeedback) -> tuple[Any, list[str]]:
        if self._tally is None:
            tally = _engine.new_tally()
            xs, ys = (range(0, size, _SIDE) for size in self._size)
            parts = [(band, x, y) for band in sorted(self._bands) for y in ys for x in xs]
            for done, (band, x, y) in enumerate(parts):
                report(feedback, done / len(parts))
                hidden = self._provider.userNoDataValues(band)
                stored = self._format(band)
                stored["invalid"] += [end for each in hidden for end in (each.min(), each.max())]
                cells, mask = self._read(band, x, y), None
                if self.mask_band:
                    mask = bytes(map(bool, self._read(self.mask_band, x, y)))
                _engine.call("midtoneCount", tally, stored, cells.obj, len(cells), mask, None)
            self._origin["signs"] += [] if self.mask_band else self._collar_signs()
            self._tally = tally
        return _engine.fit("midtoneFit", self._tally, recipe | {"values": self._origin})

    def lacks_values(self, feedback: QgsFeedback) -> bool:
        """Missing cells get no gray, so there is no need to look."""
        return False

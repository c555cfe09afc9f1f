"""Puts one request to every host that can take it."""

import json
import re
import subprocess
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis_support import style_and_notes
from support import flags_of, without_values


def by_command(source, options):
    result = subprocess.run(
        ["midtone", "fit", source, *map(str, flags_of(options))], capture_output=True, text=True
    )
    words = re.sub("^midtone: (note: |hint: )?", "", result.stderr, flags=re.M).strip()
    return json.loads(result.stdout) if result.returncode == 0 else None, words


def by_processing(source, options):
    algorithm = QgsApplication.processingRegistry().algorithmById("midtone:fit")
    context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
    parameters = {"INPUT": [layer_of(source)], "OUTPUT": "processed.json", **options}
    try:
        algorithm.run(parameters, context, feedback, {}, False)
    except QgsProcessingException as stop:
        return None, str(stop)
    return json.loads(Path("processed.json").read_text()), feedback.textLog().strip()


def by_plugin(source, options):
    try:
        return style_and_notes(layer_of(source), **options)
    except ValueError as stop:
        return None, str(stop)


def by_portable_mode(source, options):
    from midtone._qgis import portable

    try:
        scale, notes = portable.style(layer_of(source), None, options)
    except ValueError as stop:
        return None, str(stop)
    return scale, "\n".join(notes)


def layer_of(source):
    is_raster = Path(source).suffix not in (".geojson", ".gpkg", ".zip")
    return (QgsRasterLayer if is_raster else QgsVectorLayer)(str(source))


NATIVE = [by_processing, by_plugin]


def in_every_host(source, hosts=(*NATIVE, by_portable_mode), **options):
    """The scale, or None after a stop, and what was said. All the hosts must agree on both."""
    scale, words = by_command(source, options)
    for host in hosts:
        other, said = host(source, options)
        assert (other and without_values(other)) == (scale and without_values(scale)), (host, said)
        assert sorted(said.splitlines()) == sorted(words.splitlines()), host
    return scale, words


def advice_in(words, option="nodata"):
    """Each value that a message says to give the option, in its order."""
    return re.findall(rf"set {option} to (\S+)\.(?:\s|$)", words)

"""The native library, whose functions answer with text."""

import ctypes
from pathlib import Path

from qgis.core import Qgis


def _load() -> ctypes.PyDLL:
    folder = Path(__file__).parent
    path = next(folder.glob("midtone_native.*"), folder / "midtone_native.so")
    try:
        # PyDLL keeps the interpreter's lock, which expressions with Python functions need.
        library = ctypes.PyDLL(str(path))
    except OSError as error:
        raise ImportError(
            f"Midtone's library does not load in QGIS {Qgis.version()}: {error}. "
            "Build and install Midtone against this QGIS."
        ) from error
    return library


_library = _load()


def call(name: str, *arguments: object) -> str:
    function = getattr(_library, name)
    function.restype = ctypes.c_char_p
    has_failed = ctypes.c_bool()
    text: str = function(ctypes.byref(has_failed), *arguments).decode(errors="replace")
    if has_failed:
        raise ValueError(text)
    return text

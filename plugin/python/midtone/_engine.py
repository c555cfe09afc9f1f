"""Calls the engine's C interface. Python's lock is released during each call."""

from __future__ import annotations

import ctypes
import functools
import json
import os
import weakref
from collections.abc import Iterable, Mapping
from typing import Any, SupportsFloat

from ._libraries import FOLDER, PLATFORM, SYSTEM, loadable

Json = dict[str, Any]


@functools.cache
def library() -> ctypes.CDLL:
    # Windows calls x86_64 AMD64, and ARM64 where it runs such a program on that.
    found = [*FOLDER.glob(f"engine/{PLATFORM}/lib*"), *FOLDER.glob(f"engine/{SYSTEM}-*/lib*")]
    try:
        if not found:
            raise OSError(f"there is none for {PLATFORM}")
        return ctypes.CDLL(str(loadable(found[0])))
    except OSError as error:
        raise ImportError(
            f"Midtone's engine does not load: {error}. Build Midtone on this machine, as its "
            "docs/setup.md describes."
        ) from error


def plain(value: object) -> object:
    """The value in JSON's terms. Numbers go as text, since JSON has no infinity."""
    if value is None or isinstance(value, (bool, str)):
        return value
    if hasattr(value, "getRgb"):
        return "#{:02x}{:02x}{:02x}{:02x}".format(*value.getRgb())
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    if isinstance(value, Mapping):
        return {name: plain(item) for name, item in value.items()}
    if isinstance(value, Iterable):
        return [plain(item) for item in value]
    if isinstance(value, int):
        return str(value)
    return repr(float(value)) if isinstance(value, SupportsFloat) else str(value)


class _Text(ctypes.c_char_p):
    def take(self) -> str:
        text = (self.value or b"").decode(errors="replace")
        library().midtoneFree(self)
        return text


def call(name: str, *arguments: object) -> None:
    """Mappings go as JSON, and whole numbers as sizes or addresses. Raises ValueError."""

    def converted(argument: object) -> object:
        if isinstance(argument, Mapping):
            return json.dumps(plain(argument)).encode()

        return ctypes.c_size_t(argument) if isinstance(argument, int) else argument

    function = getattr(library(), name)
    function.restype = _Text
    if error := function(*map(converted, arguments)).take():
        raise ValueError(error)


def ask(name: str, *arguments: object) -> Any:
    """Calls a function whose last argument takes JSON."""
    call(name, *arguments, ctypes.byref(answer := _Text()))
    return json.loads(answer.take())


def _owned(kind: str, name: str, *arguments: object, then: Iterable[object] = ()) -> Any:
    call(name, *arguments, ctypes.byref(handle := ctypes.c_void_p()), *then)
    free = getattr(library(), "midtoneFree" + kind)
    # At the exit, a task's thread may still be using it.
    weakref.finalize(handle, free, ctypes.c_void_p(handle.value)).atexit = False
    return handle


def new_tally() -> Any:
    return _owned("Tally", "midtoneNewTally")


def fit(name: str, *arguments: object) -> tuple[Any, list[str]]:
    """Calls a function that gives a scale and its warnings."""
    scale = _owned("Scale", name, *arguments, then=[ctypes.byref(notes := _Text())])
    return scale, notes.take().splitlines()


def summary(name: str, *arguments: object) -> Any:
    """Calls a function that gives a summary."""
    return _owned("Summary", name, *arguments)


def summary_bytes(handle: object) -> bytes:
    start, size = ctypes.c_void_p(), ctypes.c_size_t()
    call("midtoneSummaryBytes", handle, ctypes.byref(start), ctypes.byref(size))
    try:
        return ctypes.string_at(start, size.value)
    finally:
        library().midtoneFree(start)


def with_colormap(options: Json) -> Json:
    """The options with the colors of a matplotlib Colormap in place of that."""
    given = [name for name in ("palette", "colors") if hasattr(options.get(name), "set_under")]
    if not given:
        return options
    from . import _matplotlib

    others = {name: value for name, value in options.items() if name != given[0]}
    if others.keys() & {"palette", "colors"}:
        raise ValueError("colors and palette both give the ramp. Use one or the other.")
    return _matplotlib.options_of(options[given[0]]) | others


def file_name(path: os.PathLike[str] | str) -> bytes:
    if b"\0" in (name := os.fsencode(path)):
        raise ValueError(f"{path!r} has a null character, which no file's name can.")
    return name


def read_scale(source: Mapping[str, Any] | os.PathLike[str] | str) -> Any:
    if isinstance(source, Mapping):
        return _owned("Scale", "midtoneScaleFromText", json.dumps(dict(source)).encode())
    return _owned("Scale", "midtoneReadScale", file_name(source))


def export(scale: object, target: Json) -> str:
    call("midtoneExport", scale, target, ctypes.byref(text := _Text()), None)
    return text.take()


def option_table(options: Mapping[str, object]) -> dict[str, Json]:
    """Each option's row by its name, with its `value` among these, and whether it `applies`."""
    return {row["name"]: row for row in ask("midtoneListOptions", options)}

"""Turn raw values into options, or into a message that names each fault and its nearest fix."""

import difflib
import re
from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from mcmd_geo.config.maps import Config, MapConfig
from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.solve import GROWTHS
from mcmd_geo.config.style import THEME_NAMES, StyleOptions
from mcmd_geo.errors import InputError

Model = TypeVar("Model", bound=BaseModel)

# Pydantic names the branches of a union in an error's location.
_BRANCH = re.compile(r"(bool|str|int|float|datetime|constrained-\w+)$|.*\[.*\]$")
# These keys are gone by the time that the models see a config.
_WRITTEN_OUT: dict[type[BaseModel], list[str]] = {Config: ["defaults"], MapConfig: ["each"]}
_MAP = re.compile(r"^map ('[^']*'|\d+)")


def validated(model: type[Model], values: Any, origin: str = "", flags: bool = False) -> Model:
    """Build options. `origin` heads the message, and `flags` spells keys as on the command line."""
    try:
        return model.model_validate(values)
    except ValidationError as error:
        faults: dict[str, str] = {}
        # Of the branches of a union, the one that got farthest has the useful complaint.
        for detail in sorted(error.errors(), key=lambda detail: -len(detail["loc"])):
            path = [part for part in detail["loc"][1:] if not _BRANCH.match(str(part))]
            place = _place([*detail["loc"][:1], *path], values, flags)
            if not any(known == place or known.startswith(place + ".") for known in faults):
                faults[place] = _complaint(model, detail)
        lines = _lines(faults)
        head = f"{origin}:" + ("\n  " if len(lines) > 1 else " ") if origin else ""
        raise InputError(head + "\n  ".join(lines)) from None


def _lines(faults: dict[str, str]) -> list[str]:
    """Name a fault once, however many maps have it from `defaults` or `each`."""
    places: dict[tuple[str, str], list[str]] = {}
    for place, text in faults.items():
        places.setdefault((_MAP.sub("", place), text), []).append(place)
    lines = []
    for (_, text), (place, *others) in places.items():
        more = f" (and in {len(others)} more)" if others else ""
        lines.append(f"{place}{more}: {text}" if place else text)
    return lines


def _place(path: list[int | str], values: Any, flags: bool) -> str:
    if flags and path:
        return "--" + str(path[0]).replace("_", "-")
    if path[:1] == ["maps"] and len(path) > 1 and isinstance(path[1], int):
        entry = values["maps"][path[1]]
        name = entry.get("name") if isinstance(entry, Mapping) else None
        head = f"map {name!r}" if name else f"map {path[1] + 1}"
        return f"{head}, {'.'.join(map(str, path[2:]))}" if path[2:] else head
    return ".".join(map(str, path))


def _complaint(model: type[BaseModel], detail: ErrorDetails) -> str:
    kind, location, value = detail["type"], detail["loc"], detail["input"]
    if kind == "extra_forbidden":
        if model is Config and len(location) > 1:
            model = MapConfig if location[0] == "maps" else OsmOptions
        if model is Config and location[0] in (*MapConfig.model_fields, "each"):
            return "unknown key here. It belongs to a map, in the list under maps, or to defaults."
        if len(location) == 1 and location[0] in StyleOptions.model_fields:
            return "unknown key here. It belongs to plot."
        word = "theme" if location[-1] in ("color", "colour", "cmap", "palette") else location[-1]
        keys = [*model.model_fields, *_WRITTEN_OUT.get(model, [])]
        return "unknown key." + (nearest(word, keys) or f" The keys are: {', '.join(keys)}.")
    if kind == "missing":
        return "too few values." if isinstance(location[-1], int) else "this key is required."
    if value is None and any(":" in str(part) for part in location):
        return "put a space after the colon."
    text = detail["msg"].removeprefix("Value error, ").replace("Input should be", "expected")
    text = re.sub(r"a valid dictionary( or instance of \w+)?", "keys with values", text)
    if isinstance(value, Mapping) and kind == "value_error":
        return f"{text}."
    choices = re.findall(r"'([^']+)'", text) if kind == "literal_error" else []
    choices += list(GROWTHS) * ("growth" in location) + ["auto"] * (
        bool({"radius", "spacing"} & set(location))
    )
    choices += list(THEME_NAMES) * ("theme" in location)
    return f"{text}, not {repr(value)[:80]}.{nearest(value, choices)}"


def nearest(word: object, choices: list[str]) -> str:
    """Return a sentence that suggests the choice most like a word, if one is like it."""
    close = difflib.get_close_matches(str(word).lower().replace("-", "_"), choices, 1, 0.5)
    return f" Did you mean {close[0]}?" if close else ""

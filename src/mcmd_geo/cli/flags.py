"""Flags made from the config's models, so that the two cannot drift apart."""

import argparse
import re
from collections.abc import Iterator
from functools import cache
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel

from mcmd_geo.config.maps import GROUPS, OutputOptions, WorkflowOptions, own_fields
from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.solve import PaperOptions, SweepOptions
from mcmd_geo.config.source import is_extract
from mcmd_geo.config.spaced import StatisticOptions
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.config.web_page import PageOptions
from mcmd_geo.errors import InputError

_MODELS: tuple[type[BaseModel], ...] = (*GROUPS, OsmOptions)
_METAVARS = {
    "annotations": "AT=TEXT",
    "basemap": "SOURCE",
    "bbox": "DEGREES",
    "periods": "PERIOD",
    "radius_table": "VALUE=LENGTH",
    "rename": "LABEL=TEXT",
    "where": "CONDITION",
}
# A comma in a name, a sentence or a condition parts no items.
_WHOLE = ("where", "pin", "highlight", "annotations")
_SKIPPED = {
    "solve": (WorkflowOptions, StyleOptions, PageOptions),
    "map": (WorkflowOptions,),
    "sweep": (WorkflowOptions, PaperOptions, StatisticOptions, OutputOptions, PageOptions),
}


def add_flags(parser: argparse.ArgumentParser, command: str) -> None:
    """Add a flag for each option that the command uses."""
    # Before Python 3.14, argparse takes `-74.1,40.6` for a flag, and has no public way to differ.
    parser._negative_number_matcher = re.compile(r"-\.?\d")
    for model in _MODELS:
        if model in _SKIPPED[command]:
            continue
        group = parser.add_argument_group((model.__doc__ or "").rstrip("."))
        for key, field in own_fields(model).items():
            if key == "file":
                continue
            text = (field.description or "").replace("`", "").replace("%", "%%")
            if field.default not in (None, False, [], {}):
                text += f" (default: {field.default})"
            flag, forms = key.replace("_", "-"), _forms()[key]
            group.add_argument(f"--{flag}", help=text, **_shape(key, forms))
            if {False, str} <= forms:
                group.add_argument(
                    f"--no-{flag}", dest=key, action=_TurnOff, nargs=0, help="Leave it out."
                )


def as_config(values: dict[str, Any]) -> dict[str, Any]:
    """Give the flags' values the shapes that they have in a config."""
    return {key: _value(key, given) for key, given in values.items()}


class _TurnOff(argparse.Action):
    """Acts as the word `false` does, in a form that a later flag can add to."""

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        setattr(namespace, self.dest, ["false"])


@cache
def _forms() -> dict[str, set[Any]]:
    """Return, for each key, the types and the fixed values that it accepts."""
    models: list[type[BaseModel]] = [*_MODELS, SweepOptions]
    return {
        key: set(_branches(field.annotation)) - {type(None)}
        for model in models
        for key, field in model.model_fields.items()
    }


def _branches(annotation: Any) -> Iterator[Any]:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        yield from _branches(arguments[0])
    elif origin in (Union, UnionType):
        for argument in arguments:
            yield from _branches(argument)
    elif origin is Literal:
        yield from arguments
    elif annotation is bool:
        yield from (True, False)
    else:
        yield list if origin in (tuple, set, frozenset) else origin or annotation


def _shape(key: str, forms: set[Any]) -> dict[str, Any]:
    if forms == {True, False}:
        return {"action": argparse.BooleanOptionalAction}
    if forms & {list, dict}:
        metavar = _METAVARS.get(key, "KEY=VALUE" if dict in forms else "VALUE")
        return {"nargs": "+", "action": "store" if key == "bbox" else "extend", "metavar": metavar}
    bare = {"nargs": "?", "const": "true"} if True in forms and str not in forms else {}
    return {"metavar": key.split("_")[-1].upper(), **bare}


def _value(key: str, given: Any) -> Any:
    forms = _forms().get(key, set())
    words = [given] if isinstance(given, str) else given
    if not isinstance(words, list):
        return given
    if len(words) == 1:
        fixed = {"true": True, "false": False}.get(words[0], words[0])
        if fixed in forms:
            return fixed
    if key == "tags":
        return _tags(words)
    if key == "basemap":
        bare = [word.removeprefix("from=") for word in words]
        words = [f"from={word}" if is_extract(word) or "=" not in word else word for word in bare]
        pairs = _pairs(key, words, "osm, an extract or LAYER=FILE")
        return pairs["from"] if list(pairs) == ["from"] else pairs
    if key == "periods" and any("=" in word for word in words):
        return _pairs(key, words, "PERIOD=FILE for each period")
    if key == "bbox":
        return re.findall(r"[^\s,\[\]]+", " ".join(words))
    if str in forms or key in _WHOLE:
        return words[0] if len(words) == 1 and str in forms else words
    if list in forms:
        return [part.strip() for word in words for part in word.split(",")]
    return _pairs(key, words, _METAVARS.get(key, "KEY=VALUE")) if dict in forms else given


def _tags(words: list[str]) -> dict[str, Any]:
    tags: dict[str, Any] = {}
    for key, _, value in (word.partition("=") for word in words):
        wanted = [*tags.get(key, []), *value.split(",")] if tags.get(key) is not True else ["*"]
        tags[key] = True if {"", "*"} & set(wanted) else wanted
    return tags


def _pairs(key: str, words: list[str], expected: str) -> dict[str, str]:
    if bad := [word for word in words if not re.match(".+=.", word)]:
        raise InputError(f"--{key.replace('_', '-')}: expected {expected}, not {bad[0]!r}.")
    return dict(word.split("=", 1) for word in words)

"""Read a config file, however it was saved."""

import logging
import re
from collections.abc import Mapping, Sequence
from importlib.resources.abc import Traversable
from pathlib import Path
from typing import Any

import yaml

from mcmd_geo.config.many_maps import written_out
from mcmd_geo.config.maps import Config
from mcmd_geo.config.validate import validated
from mcmd_geo.errors import InputError
from mcmd_geo.runtime.encoding import decode

log = logging.getLogger(__name__)

MOST_BYTES = 5_000_000
_SHAPE = "a config starts with `maps:` and a list of maps"
_SCALARS = {
    "bool": "true|True|TRUE|false|False|FALSE",
    "null": "~|null|Null|NULL|",
    "merge": "<<",
    "int": r"-?(0|[1-9][0-9]*)",
    "float": r"-?(0|[1-9][0-9]*)\.[0-9]*[1-9]",
}


class _Loader(yaml.SafeLoader):
    """Keeps `yes`, `no`, `010` and `1:5000` as text, and refuses a key that is given twice.

    YAML 1.1 would make the tag `wheelchair: no` false, and the scale `1:50` the number 110.
    """

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode):
                if key.value in seen:
                    problem = f"the key {key.value} is given twice"
                    raise yaml.MarkedYAMLError(None, None, problem, key.start_mark, "Keep one.")
                seen.add(key.value)
        return super().construct_mapping(node, deep)


_Loader.yaml_implicit_resolvers = {}
for _kind, _pattern in _SCALARS.items():
    _Loader.add_implicit_resolver(f"tag:yaml.org,2002:{_kind}", re.compile(f"({_pattern})$"), None)


def read_yaml(path: Path, shape: str = "expected keys with values") -> dict[str, Any]:
    """Return a YAML file's keys and values; `shape` is the complaint if it has none."""
    try:
        with path.open("rb") as stream:
            data = stream.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot read the file: {error.strerror}.") from None
    if len(data) > MOST_BYTES:
        raise InputError(f"{path}: a YAML file may have at most {MOST_BYTES:,} bytes. Is it one?")
    try:
        text, encoding = decode(data)
    except InputError:
        raise InputError(f"{path}: its encoding is unclear. Save it as UTF-8.") from None
    if not encoding.startswith("utf"):
        log.warning("%s was read as %s. If its text looks wrong, save it as UTF-8.", path, encoding)
    try:
        values = yaml.load(text.replace("\xa0", " "), _Loader)
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        advice = "Indent with spaces, and quote text that holds a colon or starts with a sign."
        raise InputError(f"{path}{line}: {error.problem}. {error.note or advice}") from None
    except yaml.YAMLError:
        raise InputError(f"{path}: it is not text. Save it as UTF-8 YAML.") from None
    if not isinstance(values, dict):
        raise InputError(f"{path}: {shape}.")
    return values


def read_shipped(file: Traversable) -> dict[str, Any]:
    """Return a YAML file of the package's own, with every value as text."""
    # These files need no checks, and libyaml reads them several times as fast.
    return dict(yaml.load(file.read_text("utf-8"), getattr(yaml, "CBaseLoader", yaml.BaseLoader)))


def load_config(paths: Sequence[str | Path], overrides: Mapping[str, Any] | None = None) -> Config:
    """Read and check config files. Later ones, and then `overrides`, replace earlier keys."""
    values: dict[str, Any] = {}
    for layer in [*(read_yaml(Path(path), _SHAPE) for path in paths), overrides or {}]:
        for key, value in layer.items():
            both = isinstance(value, Mapping) and isinstance(values.get(key), Mapping)
            values[key] = {**values[key], **value} if both else value
    origin = ", ".join(Path(path).name for path in paths) or "config"
    try:
        values = written_out(values)
    except InputError as error:
        raise InputError(f"{origin}: {error}") from None
    return validated(Config, values, origin)

"""Write the config reference from the models: `make docs`."""

import sys
from pathlib import Path
from typing import Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from mcmd_geo.config.maps import GROUPS, own_fields
from mcmd_geo.config.services import OsmOptions

_INTRODUCTION = """\
<!-- Generated from src/mcmd_geo/config by `make docs`. -->
# Config reference

A config has a list of `maps`, and may have `defaults` and an `osm` section.

```yaml
maps:
  - name: munich-schools
    place: Munich, Germany
    tags: {amenity: school}
    spacing: 600 m
osm:
  contact: https://example.org/who-we-are
```

- `mcmd-geo map` takes these keys as flags, with hyphens: `time_limit: 30` is `--time-limit 30`. The
  exceptions are `file`, which is its first argument, and the keys under "In the workflow". `solve`
  and `sweep` take the flags that apply to them.
- As flags, lists and tables are written `--zoom-levels 20 80`, `--tags amenity=cafe,bar shop`
  and `--basemap water=lakes.gpkg`.
- A map is spaced unless its file holds radii, or you give a key of the paper's rule: `rule`,
  `method`, `spacing: false`, or one under "Radii and growth" other than `zoom_levels: auto`. The
  log names the key that chose.
- A length is metres, or has a unit: `m`, `km`, `ft` or `mi`.
- Paths start from the working folder. A file that is not there is looked for beside the config, and
  then beside the Snakefile.
- `defaults` holds keys for all maps, and `each` makes [many maps of one entry](workflow.md).
- Only `true` and `false` are switches. `yes` and `no` stay text, as OSM tags need.
- `snakemake --configfile FILE` draws that file's maps alone. Snakemake opens that file itself, and
  only as UTF-8. `config/config.yaml`, `snakemake --config use=FILE` and `make maps CONFIG=FILE`
  take any encoding.
"""


def reference() -> str:
    """Return the page as Markdown."""
    sections = [_section((model.__doc__ or "").rstrip("."), model) for model in GROUPS]
    return "\n".join([_INTRODUCTION, *sections, _section("The `osm` section", OsmOptions)])


def _section(title: str, model: type[BaseModel]) -> str:
    rows = [
        f"| `{key}` | {_default(field)} | {_meaning(field)} |"
        for key, field in own_fields(model).items()
    ]
    return "\n".join([f"## {title}", "", "| Key | Default | Meaning |", "|---|---|---|", *rows, ""])


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    if isinstance(field.default, bool):
        return f"`{str(field.default).lower()}`"
    return "" if field.default in (None, [], {}) else f"`{field.default}`"


def _meaning(field: FieldInfo) -> str:
    kinds = [field.annotation, *get_args(field.annotation)]
    kinds += [inner for kind in kinds for inner in get_args(kind)]
    choices = [c for kind in kinds if get_origin(kind) is Literal for c in get_args(kind)]
    text = field.description or ""
    if all(f"`{choice}`" in text for choice in choices):
        return text
    return f"{text} Choices: {', '.join(f'`{choice}`' for choice in dict.fromkeys(choices))}."


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(reference(), encoding="utf-8")

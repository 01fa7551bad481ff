"""What a program can rely on in the package, as lines of `kind subject: words`.

In the checkout of a release, this writes the list that all later code is held to:
`python -m tests.workflow.interface . > tests/workflow/released/COMMIT.txt`.
"""

import argparse
import ast
import csv
import inspect
import json
import re
import sys
import tempfile
from pathlib import Path
from pkgutil import resolve_name

import mcmd_geo
from mcmd_geo import flow
from mcmd_geo.cli import parser
from mcmd_geo.config.maps import Config, MapConfig
from mcmd_geo.config.services import OsmOptions
from tests.samples import frame, town_table

IMPORT = re.compile(r"from (mcmd_geo\S*) import (\([^)]*\)|.*)")
STATISTICS = {"category": "kind", "shares": ["cafe"], "mean_columns": ["staff"]}
MAPS = {
    "plain": {},
    "radius": {"radius": 10},
    "spaced": {"spacing": 200},
    "radius-statistics": {"radius": 10, **STATISTICS},
    "spaced-statistics": {"spacing": 200, "sum_columns": ["reach"], **STATISTICS},
    "separate": {"spacing": 200, "category": "kind", "category_mode": "separate"},
}


def modules(checkout):
    """Yield each module, with the public functions and classes that it defines."""
    for path in sorted((checkout / "src/mcmd_geo").rglob("*.py")):
        if path.stem != "__main__" and path.parent.name != "data":
            name = ".".join(path.relative_to(checkout / "src").with_suffix("").parts)
            nodes = ast.parse(path.read_text()).body
            names = [
                node.name for node in nodes if isinstance(node, ast.FunctionDef | ast.ClassDef)
            ]
            yield name.removesuffix(".__init__"), [name for name in names if name[0] != "_"]


def public(checkout):
    """Return the promised names by module: the API's, and those that a workflow imports."""
    names = {each.__name__: set(getattr(each, "__all__", ())) for each in (mcmd_geo, flow)}
    for path in checkout.glob("workflow/*/*"):
        for module, listed in IMPORT.findall(path.read_text()):
            names.setdefault(module, set()).update(re.findall(r"\w+", listed))
    names["mcmd_geo.MapResult"] = {name for name in members(mcmd_geo.MapResult) if name[0] != "_"}
    return {owner: sorted(found) for owner, found in sorted(names.items()) if found}


def members(kind):
    """Return a class's attributes, with the fields that have no default."""
    return {*dir(kind), *(name for base in kind.__mro__ for name in inspect.get_annotations(base))}


def parameters(function):
    """Return the names of the parameters, with `*` before the keywords, and `=` for a default."""
    words = []
    for name, each in inspect.signature(function).parameters.items():
        if each.kind in (each.VAR_POSITIONAL, each.KEYWORD_ONLY) and "*" not in words:
            words.append("*")
        if each.kind == each.VAR_KEYWORD:
            words.append("**")
        elif each.kind != each.VAR_POSITIONAL:
            words.append(name + "=" * (each.default is not each.empty))
    return words


def keys():
    """Yield the config's keys, by the place where they stand."""
    for place, model in (("top", Config), ("map", MapConfig), ("osm", OsmOptions)):
        yield place, list(model.model_fields)


def flags():
    """Yield each command, with its flags."""
    for name in parser.COMMANDS:
        command = argparse.ArgumentParser()
        parser._add_arguments(command, name)
        yield name, [flag for action in command._actions for flag in action.option_strings]


def outputs():
    """Yield each file of some small results, with its columns or keys."""
    for name, options in MAPS.items():
        if set(options) <= set(MapConfig.model_fields):
            with tempfile.TemporaryDirectory() as folder:
                mcmd_geo.merge_points(frame(town_table(30)), **options).save(Path(folder, name))
                for path in sorted(Path(folder, name).iterdir()):
                    yield f"{name}/{path.name}", _fields(path)


def _fields(path):
    if path.suffix == ".csv":
        return next(csv.reader(path.read_text("utf-8-sig").splitlines()))
    if path.suffix == ".geojson":
        return list(json.loads(path.read_text())["features"][0]["properties"])
    return list(json.loads(path.read_text())) if path.suffix == ".json" else []


def calls(promised):
    """Yield each function and method of the API and of `flow`, with its parameters."""
    for owner in ("mcmd_geo", "mcmd_geo.MapResult", "mcmd_geo.flow"):
        for name in promised.get(owner, ()):
            found = getattr(resolve_name(owner), name, None)
            if inspect.isfunction(inspect.unwrap(found)):
                yield f"{owner}.{name}", parameters(found)


def read(path):
    """Return a stored list, by kind and subject."""
    facts = {}
    for line in path.read_text().splitlines():
        kind, subject, *words = line.split()
        facts.setdefault(kind, {})[subject.removesuffix(":")] = words
    return facts


if __name__ == "__main__":
    root = Path(sys.argv[1])
    kinds = {"public": public(root).items(), "call": calls(public(root)), "keys": keys()}
    kinds |= {"flags": flags(), "output": outputs(), "module": modules(root)}
    for kind, lines in kinds.items():
        for subject, words in lines:
            sys.stdout.write(" ".join([kind, f"{subject}:", *words]) + "\n")

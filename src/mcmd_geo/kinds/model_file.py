"""Save an integer programme as LP or MPS, for other solvers."""

from dataclasses import replace
from pathlib import Path

from mcmd_geo.config.solve import SolverOptions
from mcmd_geo.errors import InputError
from mcmd_geo.merge.ilp.backends import to_pulp
from mcmd_geo.merge.ilp.model import Model
from mcmd_geo.model.instance import Instance
from mcmd_geo.runtime.atomic import atomic_path


def check_model_path(path: Path) -> None:
    """Refuse a name that says neither LP nor MPS."""
    if path.suffix.lower() not in (".lp", ".mps"):
        raise InputError(f"--write-model: {path.name} must end in .lp or .mps.")


def save_model(model: Model, names: list[str], path: Path) -> None:
    """Write a programme with these names for its variables, in the format of the path's suffix."""
    mps = path.suffix.lower() == ".mps"
    # MPS has no portable way to say "maximise", so that file minimises the negated count.
    problem, variables = to_pulp(replace(model, gain=-model.gain) if mps else model)
    for variable, name in zip(variables, names, strict=True):
        variable.name = name
    with atomic_path(path) as staged:
        if mps:
            problem.sense = 1
            problem.writeMPS(str(staged))
        else:
            problem.writeLP(str(staged))


def write_model(instance: Instance, options: SolverOptions, path: Path) -> None:
    """Save the whole map's programme."""
    check_model_path(path)
    instance.kind.write_model(instance, options, path)

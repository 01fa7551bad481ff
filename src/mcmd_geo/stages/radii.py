"""Give each point its size: a radius under the paper's rule, or a weight on a spaced map."""

import logging
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.config.files import DecimalMark
from mcmd_geo.config.solve import PaperOptions, SizeOptions, growth_name, refuse_both_kinds
from mcmd_geo.config.spaced import StatisticOptions
from mcmd_geo.errors import InputError
from mcmd_geo.kinds.paper.kind import Labelled, PaperRule
from mcmd_geo.merge.deadline import clock
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.model.instance import Instance
from mcmd_geo.model.periods import FIRST
from mcmd_geo.model.result import PLANE
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.files import column_numbers
from mcmd_geo.stages.attributes import refuse_values, with_categories, with_statistics
from mcmd_geo.stages.spacing import with_spacing

log = logging.getLogger(__name__)

# Squares of lengths must neither overflow nor vanish.
SMALLEST, LARGEST = 1e-100, 1e100


def assign_radii(
    instance: Instance,
    options: SizeOptions,
    seconds: float,
    mark: DecimalMark | None = None,
    peers: Sequence[Instance] = (),
    kind_key: str | None = None,
) -> Instance:
    """Settle the kind of map, with its spacing or its radii. Choosing may take some of `seconds`.

    `kind_key` is that of the map's whole options, if these are only a part of them.
    """
    if options.labels:
        instance = _named_only(instance)
    if options.category_mode == "separate":
        instance = with_categories(instance, options)
    if isinstance(options, StatisticOptions):  # Their faults then show before any solving.
        instance = with_statistics(instance, options, mark)
    if not np.abs(instance.xy).max() < LARGEST:
        raise InputError(f"Coordinates above {LARGEST:g} cannot be measured. Rescale them.")
    key = kind_key or options.kind_key
    refuse_both_kinds(["periods"] * (FIRST in instance.points), options.paper_keys)
    if is_spaced(instance.dataset, options):
        log.info("The map is spaced, %s.", f"because of {key}" if key else "which is the default")
        return with_spacing(instance, options, mark, peers)
    log.info("The map follows the paper's rule, because of %s.", key or "the radii in its file")
    return _under_the_papers_rule(instance, options, seconds, mark)


def is_spaced(dataset: Dataset, options: SizeOptions) -> bool:
    """Say whether a map is spaced, as it is unless the options or the file give radii or a rule."""
    return bool(options.spaced_keys or FIRST in dataset.points) or not (
        options.paper_keys or "radius_column" in dataset.source
    )


def _under_the_papers_rule(
    instance: Instance, options: PaperOptions, seconds: float, mark: DecimalMark | None
) -> Instance:
    levels = tuple(sorted(set(map(float, options.zoom_levels))))
    radii = None if options.labels else _given_radii(instance.dataset, options, mark)
    if radii is not None:
        instance = replace(instance, kind=PaperRule(options.growth or 1.0, levels))
        return _with_radii(instance, radii).warned(*_unused_values(instance.dataset, options))
    from mcmd_geo.kinds.paper.auto_radius import choose_radius
    from mcmd_geo.merge.paper.warm import warm_up

    warm_up()
    began = clock()
    if options.labels:
        instance = _with_labels(instance, options, seconds)
    else:
        radius, growth, warnings = choose_radius(instance, options.growth, seconds)
        log.info("Chose --radius %.12g --growth %s.", radius, growth_name(growth))
        chosen = ("radius",) if options.growth else ("radius", "growth")
        instance = replace(instance, kind=PaperRule(growth, levels), chosen=chosen)
        instance = _with_radii(instance, radius).warned(*warnings)
    return replace(instance, seconds=clock() - began)


def _with_radii(instance: Instance, radii: NDArray[np.float64] | float) -> Instance:
    if not SMALLEST < np.min(radii) <= np.max(radii) < LARGEST:
        raise InputError(f"Radii must lie between {SMALLEST:g} and {LARGEST:g}. Rescale them.")
    points = instance.points.assign(radius=radii)
    return replace(instance, points=points)


def _unused_values(dataset: Dataset, options: PaperOptions) -> tuple[str, ...]:
    """Warn of entries in the table of radii that match no point, as a misspelt one would."""
    present = set(dataset.text(options.radius_by, "radius_by")) if options.radius_by else set()
    if not (unused := [repr(value) for value in options.radius_table if value not in present]):
        return ()
    return (f"radius_table lists {first_few(unused)}, but no point has that {options.radius_by}.",)


def _given_radii(
    dataset: Dataset, options: PaperOptions, mark: DecimalMark | None
) -> NDArray[np.float64] | float | None:
    if options.radius_by:
        values = dataset.text(options.radius_by, "radius_by")
        radii = values.map(options.radius_table).to_numpy(float, na_value=np.nan)
        if options.radius is None and np.isnan(radii).any():
            missing = first_few([repr(value) for value in values[np.isnan(radii)].unique()])
            raise InputError(
                f"radius_table has no radius for {options.radius_by} = {missing}. "
                "Add them, or give a radius for all other values."
            )
        return np.where(np.isnan(radii), float(options.radius or 0), radii)
    if options.radius is not None:
        return None if options.radius == "auto" else float(options.radius)
    column = options.radius_column or dataset.source.get("radius_column")
    if not column:
        return None
    numbers = column_numbers(dataset, column, "radius_column", mark)
    radii = numbers.values
    log.info("%s", numbers.describe(column))
    for doubt in numbers.warnings:
        log.warning("%s", doubt)
    way_out = "give one --radius (radius) for all points"
    refuse_values(dataset, column, ~(radii > 0), "a radius must be a number above 0", way_out)
    return radii


def _named_only(instance: Instance) -> Instance:
    named = (instance.points["name"].str.strip() != "").to_numpy()
    if not named.any():
        raise InputError("No point has a name to label. Name the column with --name-column.")
    if not named.all():
        log.info("Left out %s points with no name.", f"{int((~named).sum()):,}")
    points = instance.points[named].reset_index(drop=True)
    return replace(instance, dataset=instance.dataset.keep(named, "no name"), points=points)


def _with_labels(instance: Instance, options: PaperOptions, seconds: float) -> Instance:
    from mcmd_geo.kinds.paper.auto_radius import choose_label_scale
    from mcmd_geo.typography import labels

    names = instance.points["name"].tolist()
    on_paper = labels.reach(names, options.label_size) * labels.METRES_PER_POINT
    scale = options.label_scale
    if scale is None:
        scale = choose_label_scale(_with_radii(instance, on_paper), seconds)
        log.info("Chose --label-scale %.12g%s.", scale, " (in metres)" * (instance.crs == PLANE))
    described = {"scale": scale, "size": options.label_size}
    return replace(
        _with_radii(instance, on_paper * scale),
        kind=Labelled(labels=described | labels.describe(names, options.label_size)),
        chosen=() if options.label_scale else ("label_scale",),
    )

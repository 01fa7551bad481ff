"""Prepare a spaced map: its weights, and a spacing that is given or suits the picture."""

import logging
import math
from collections.abc import Sequence
from dataclasses import replace

from mcmd_geo.config.districts import NEEDS_DISTRICTS
from mcmd_geo.config.files import DecimalMark
from mcmd_geo.config.solve import SizeOptions
from mcmd_geo.config.style import PictureSize
from mcmd_geo.errors import InputError
from mcmd_geo.kinds.extent import district_gap, map_side, round_numbers
from mcmd_geo.kinds.spaced.kind import Spaced
from mcmd_geo.kinds.spaced.user_pins import ids_of
from mcmd_geo.model.instance import Instance
from mcmd_geo.model.periods import FIRST, MOST_PANELS, timeline_of
from mcmd_geo.model.result import PLANE, SPHERE
from mcmd_geo.runtime.progress import step
from mcmd_geo.stages.attributes import with_weights

log = logging.getLogger(__name__)

# So many spacings fit the longer side of a map in a picture of the usual width in inches.
SPACINGS_ACROSS, USUAL_WIDTH = 36, 9.0
# The world is drawn wider, and its equator is the side that counts.
WORLD_SPACINGS, WORLD_WIDTH = 52, 13.0
# A smaller picture gets fewer disks, and also somewhat smaller ones.
_SIZE_EXPONENT = 0.6
_FOR_PIES = 1.3
# One disk a district needs no thinning. The spacing only nudges close neighbours apart.
_FOR_ONE_EACH = 3.0
# Small districts hold the spacing to so many of their gaps, and make it at most so much finer.
_GAPS, _FINEST = 1.5, 6.0
_WORLD_SIDE = 2e7


@step("Choosing the spacing")
def with_spacing(
    instance: Instance,
    options: SizeOptions,
    mark: DecimalMark | None,
    peers: Sequence[Instance] = (),
) -> Instance:
    """Make an instance a spaced map's. Maps that are `peers` get one automatic spacing."""
    if options.one_per_district and instance.districts is None:
        raise InputError(f"--one-per-district (one_per_district) {NEEDS_DISTRICTS}")
    if options.weight_column:
        instance = with_weights(instance, options.weight_column, mark)
    chosen = ["unit_radius"] * (options.unit_radius is None)
    if not isinstance(spacing := options.spacing, float):
        pies = bool(options.category) and not peers
        finer = _FOR_ONE_EACH if options.one_per_district else 1.0
        spacing = max(choose_spacing(each, options, pies, finer) for each in peers or [instance])
        chosen = ["spacing", *chosen]
        log.info("Chose --spacing %.12g.", spacing)
    if not 1e-90 < spacing < 1e100:
        raise InputError("The spacing must lie between 1e-90 and 1e+100. Rescale the points.")
    sizes = options.weight_column, options.overlap, options.unit_radius
    kind = Spaced(
        *(spacing, *sizes),
        nested=options.zoom_levels == "auto",
        # A length keeps the meaning that it had before there were hot spots.
        hot_spots=options.hot_spots
        if options.hot_spots is not None
        else "spacing" in chosen
        or "district" in instance.points
        or FIRST in instance.points
        or None,
        pins=ids_of(instance.points, options.pin),
        one_per_district=options.one_per_district,
    )
    return replace(instance, kind=kind, chosen=tuple(chosen))


def choose_spacing(
    instance: Instance, size: PictureSize, pies: bool = False, finer: float = 1.0
) -> float:
    """Return a round spacing that leaves disks large enough to read in the picture."""
    side = map_side(instance)
    if side < 1e-6 * (instance.crs != PLANE) + 1e-80:
        return 1.0 if instance.crs == PLANE else 100.0
    world = instance.crs == SPHERE and side > _WORLD_SIDE
    across, usual = (WORLD_SPACINGS, WORLD_WIDTH) if world else (SPACINGS_ACROSS, USUAL_WIDTH)
    height = size.picture_height and size.picture_height * (2 if world else 1)
    inches = min(filter(None, [size.picture_width, height]), default=usual)
    wanted = side / across / (inches / usual) ** _SIZE_EXPONENT
    if instance.separate:
        # Each category gets a panel, and the picture has so many side by side.
        wanted *= min(math.ceil(math.sqrt(instance.points["category"].nunique())), 4) ** 0.85
    if timeline := timeline_of(instance.points):
        # Each period gets a panel too. The view plays no part, so that both have the same disks.
        periods = len(timeline.labels)
        columns = 2 if periods > MOST_PANELS else min(periods, 3 + (periods > 9))
        wanted *= 1 if instance.separate else columns**_SIZE_EXPONENT
    if pies and not instance.separate:
        wanted *= _FOR_PIES
    # Each district needs a centre, and at too wide a spacing most would find no room for it.
    wanted = min(wanted / finer, max(_GAPS * district_gap(instance), wanted / _FINEST))
    near = (next(round_numbers(wanted, step)) for step in (1, -1))
    return min(near, key=lambda spacing: abs(math.log(spacing / wanted)))

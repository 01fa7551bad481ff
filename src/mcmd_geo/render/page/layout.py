"""The whole picture, top to bottom: title, subtitle, warning, key, maps, notes and source line."""

from functools import partial

import numpy as np

from mcmd_geo.render.keys.key import key_row
from mcmd_geo.render.keys.ranking import ranking_block
from mcmd_geo.render.marks.disks import dotted
from mcmd_geo.render.marks.map_drawing import draw_maps
from mcmd_geo.render.page.facets import Facets, plan_facets
from mcmd_geo.render.surface.canvas import Block, Canvas, TextStyle, stack
from mcmd_geo.symbols.description import ring_note
from mcmd_geo.symbols.ground.frame import within
from mcmd_geo.symbols.renaming import check_renaming
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.symbols.words.captions import Captions, captions
from mcmd_geo.symbols.words.nouns import counted

# Of the height within the margins, so that the map has two thirds of a narrow picture.
_MAP_SHARE = 0.725
_LOWEST_MAP = 50.0


def lay_out_picture(
    scene: Scene, canvas: Canvas, width: float, height: float | None = None, exact: bool = True
) -> Block:
    """Lay out a picture of a width, and of a height, or of at most that unless it is `exact`."""
    check_renaming(scene)
    return fit_picture(scene, canvas, width, height, exact)[0]


def fit_picture(
    scene: Scene, canvas: Canvas, width: float, height: float | None, exact: bool = True
) -> tuple[Block, Facets]:
    """Return that picture, and the plan of its maps."""
    facets = plan_facets(scene, canvas, width)
    picture = _picture(scene, canvas, facets, width)
    narrow = canvas.sizes.narrow and not scene.periods
    if height is None and narrow and facets.height < _MAP_SHARE * picture.height:
        height = (picture.height - facets.height) / (1 - _MAP_SHARE)
    if height is None or (picture.height <= height and not exact):
        return picture, facets
    # Another scale has another key and other notes, so the first guess may be a line out.
    for attempt in range(6):
        room = max(height - (picture.height - facets.height), _LOWEST_MAP)
        facets = plan_facets(scene, canvas, width, room)
        picture = _picture(scene, canvas, facets, width)
        if height - (0.5 if attempt < 2 else height) <= picture.height <= height + 0.01:
            break
    return picture, facets


def lay_out_page(canvas: Canvas, words: Captions, body: list[Block], width: float) -> Block:
    """Set the words above and below the blocks that make a picture's body."""
    theme, sizes = canvas.theme, canvas.sizes
    gap, small = sizes.subtitle - 4, TextStyle(sizes.small, theme.muted)
    title = TextStyle(sizes.title, theme.ink, family=theme.title_font)
    warning = TextStyle(sizes.label + 1, theme.warning, bold=True)
    head = [
        (0, canvas.paragraph(words.title, title, width, 3)),
        (1.5, canvas.paragraph(words.subtitle, TextStyle(sizes.subtitle, theme.ink), width, 6)),
        (gap / 2, canvas.paragraph(words.warning, warning, width)),
    ]
    foot = [
        (gap, canvas.paragraph(words.notes, small, width, 20)),
        (gap / 4, canvas.paragraph(words.credit, small, width, 100)),
    ]
    return stack(
        [
            (0, canvas.layered("title", stack(head))),
            *((gap * (1 if i or sizes.narrow else 1.5), block) for i, block in enumerate(body)),
            (0, canvas.layered("notes", stack(foot))),
        ]
    )


def _picture(scene: Scene, canvas: Canvas, facets: Facets, width: float) -> Block:
    remarks = _remarks(scene, facets)
    words = captions(scene.result, scene.style, scene.credits, remarks, canvas.sizes.narrow)
    maps = Block(width, facets.height, partial(draw_maps, scene, facets, canvas))
    key = [] if facets.keys else [key_row(scene, canvas, width, facets.scale, facets.least)]
    return lay_out_page(canvas, words, [*key, maps, ranking_block(scene, canvas, width)], width)


def _remarks(scene: Scene, facets: Facets) -> list[str]:
    """Own up to each way in which the picture departs from the result, or may be misread."""
    summary, radii, language = scene.result.summary, scene.disks.radii, scene.language
    say, remarks = language.say, []
    if (
        scene.districts
        and scene.districts.places
        and scene.style.place_names
        and not scene.separate
    ):
        whole = "district_changes" if scene.symbols.signed else "district_totals"
        remarks.append(say("district_figures" if scene.symbols.shading else whole))
    if scene.view.name:
        remarks.append(say("projection_world" if scene.view.world else "projection_azimuthal"))
    each = scene.periods or (scene,)
    drawn = np.concatenate([then.disks.radii[then.counts > 0] for then in each])
    if ((drawn > 0) & (drawn * facets.scale < facets.least)).any():
        remarks.append(say("enlarged"))
    if rings := ring_note(scene):
        remarks.append(rings)
    if not drawn.all() and not scene.symbols.signed:
        remarks.append(say("zero_rings"))
    if (dotted(scene, facets.scale) & (scene.counts > 1)).any():
        remarks.append(say("member_dots"))
    if radii.max() * facets.scale > max(facets.width, facets.map_height) / 2:
        remarks.append(say("beyond_map", radius=language.length(radii.max(), summary.crs)))
    beyond = ~within(facets.frame, scene.points)
    if summary.periods:
        remarks += [say("some_outside")] * bool(scene.counts[beyond].any())
    elif outside := int(scene.counts[beyond].sum() if scene.traits.symbolic else beyond.sum()):
        remarks.append(say("outside", count=outside))
    if facets.categories and (left_out := summary.categories.keys() - set(facets.categories)):
        points = sum(summary.categories[name]["points"] for name in left_out)
        remarks.append(
            say(
                "categories_shown" if summary.periods else "categories_left_out",
                shown=len(facets.categories),
                categories=len(summary.categories),
                points=counted(points, scene.noun, language),
            )
        )
    return remarks

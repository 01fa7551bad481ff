"""Keep the imports of earlier releases working. No other module knows an earlier name."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any


def _into(earlier: str, now: str, modules: str) -> dict[str, str]:
    return {f"{earlier}{name}": f"{now}{name}" for name in modules.split()}


# Each earlier module, and the modules that now hold its names. It may still exist, with the rest.
MOVED = {
    **_into("", "model.", "dataset disk_table instance result verify"),
    **_into("", "stages.", "assemble auto_radius collapse model_file pipeline preflight"),
    **_into("", "stages.", "radii sweep tiles time_share"),
    "atomic": "runtime.atomic",
    "config.groups": "config.maps",
    "config.load": "config.yaml_file",
    "folder.outlines": "model.outlines",
    "folder.write": "folder.target",
    "folder.sheets": "folder.csv_files",
    "labels": "typography.labels symbols.words.captions",
    "project": "cli.init",
    "projection": "stages.project",
    "publish": "stages.publish symbols.words.nouns",
    "reporting": "runtime.reporting",
    "short_process": "runtime.reporting",
    # The kinds of map.
    "flow.setup": "flow.stamps",
    "model.levels": "model.totals kinds.spaced.levels kinds.spaced.sizes",
    "stages.assemble": "kinds.paper.assembly",
    "stages.auto_radius": "kinds.paper.auto_radius kinds.extent",
    "stages.collapse": "kinds.paper.collapse",
    "stages.model_file": "kinds.model_file",
    "stages.nest": "kinds",
    "stages.spaced_result": "kinds.spaced.sizes",
    "stages.attributes": "kinds.tabulate",
    "stages.tabulate": "kinds.tabulate",
    "stages.tiles": "kinds.tiling kinds.spaced.tiles",
    # The solver.
    "merge.problem": "merge.paper.answer",
    **_into(
        "merge.", "merge.paper.", "bounds chains collinear conflicts filtering frontier groups"
    ),
    **_into("merge.", "merge.paper.", "hard islands probe progress proper schedule solver tree"),
    **_into("merge.", "merge.paper.", "warm lp relaxed"),
    **_into("merge.lp.", "merge.paper.lp.", "branching conflict_graph cuts primal_dual relaxation"),
    **_into("merge.relaxed.", "merge.paper.relaxed.", "construct kinds prices search slots"),
    **_into("merge.relaxed.", "merge.paper.relaxed.", "state work"),
    **_into("merge.ilp.", "merge.paper.ilp.", "chain_model relaxed_model runs textbook_model"),
    "merge.spaced.selection": "merge.spaced.parts",
    "merge.relaxed.layout": "merge.paper.relaxed.state",
    # Users' files.
    **_into("sources.files.", "sources.files.readers.", "delimited gdal geojson geonames markup"),
    **_into("sources.files.", "sources.files.readers.", "json_dialects json_records parquet plain"),
    **_into("sources.files.", "sources.files.readers.", "record_table unpack workbook"),
    **_into("sources.files.", "sources.files.layout.", "quotes rows"),
    **_into("sources.files.", "sources.files.coordinates.", "angles axis_columns cells"),
    **_into("sources.files.", "sources.files.coordinates.", "companions crs positions shapes"),
    **_into("sources.files.", "runtime.", "code_pages encoding"),
    "sources.files.assemble": "sources.files.records",
    "sources.files.columns": "sources.files.coordinates.columns sources.files.identity",
    "sources.files.excel": "sources.files.readers.workbook",
    "sources.files.formats": "sources.files.readers.detect",
    "sources.files.header": "sources.files.layout.header sources.files.layout.rows",
    "sources.files.numbers": "sources.files.coordinates.angles sources.files.values.column",
    "sources.files.read": "sources.files.reader",
    # OpenStreetMap.
    "sources.osm.extent": "sources.osm.viewport",
    "sources.osm.outlines": "sources.osm.rings",
    # Pictures and pages.
    **_into("render.", "symbols.", "categories colour_scale disk_names scene style_checks"),
    **_into("render.", "symbols.", "theme_file"),
    **_into("render.", "symbols.ground.", "footprints frame gazetteer land places view"),
    **_into("render.", "symbols.words.", "credits language nouns"),
    **_into("render.", "render.keys.", "colour_key key size_key"),
    **_into("render.", "render.marks.", "counts insets map_drawing"),
    **_into("render.", "render.names.", "callouts free_space"),
    **_into("render.", "render.page.", "bearings facets label_window layout"),
    **_into("render.", "render.surface.", "canvas export panel"),
    "render.basemap": "symbols.basemap render.surface.panel",
    "render.captions": "symbols.words.captions symbols.words.nouns",
    "render.conformal": "symbols.ground.view",
    "render.disks": "render.marks.disks",
    "render.figure": "api.plotting",
    "render.fonts": "typography.fonts",
    "render.lettering": "render.names.lettering render.marks.counts",
    "render.pen": "render.surface.canvas",
    "render.sweep": "render.sweep_plot",
    "render.symbols": "render.marks.disks",
    "render.theme": "symbols.theme symbols.categories",
    "render.window": "render.page.label_window",
    "web.ground": "web.base_layers",
    "web.sheet": "web.page_sheet",
}


class _Forwarder:
    """Loads an earlier module, and has it look up each name that it lacks where that is now."""

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: Any = None
    ) -> ModuleSpec | None:
        package, _, inner = name.partition(".")
        if package != "mcmd_geo" or inner not in MOVED:
            return None
        spec = PathFinder.find_spec(name, path)
        if spec is None or spec.origin is None:  # A folder of stale bytecode is no module.
            spec = ModuleSpec(name, None, is_package=True)
        spec.loader_state, spec.loader = spec.loader, self  # type: ignore[assignment]
        return spec

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        homes = MOVED[module.__name__.partition(".")[2]].split()

        def find(name: str) -> Any:
            for home in homes if name[:2] != "__" else ():
                if hasattr(found := import_module(f"mcmd_geo.{home}"), name):
                    return getattr(found, name)
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

        vars(module)["__getattr__"] = find
        if module.__spec__ and (own := module.__spec__.loader_state):
            module.__loader__ = module.__spec__.loader = own
            own.exec_module(module)


def forward_moved_modules() -> None:
    """Serve the earlier names to any import that asks for them."""
    sys.meta_path.insert(0, _Forwarder())

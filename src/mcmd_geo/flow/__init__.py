"""All that a Snakefile, its rules and its scripts import. docs/code.md describes each name.

A project holds its own copy of the workflow, so these names keep working in later releases.
"""

from mcmd_geo.runtime.lazy import lazy_names

HOMES = {
    "config.maps": "NAME_PATTERN OutputOptions",
    "config.web_page": "PageOptions",
    "config.services": "OsmOptions",
    "config.solve": "RadiusOptions SizeOptions SolverOptions SweepOptions",
    "config.spaced": "StatisticOptions",
    "stages.attributes": "with_statistics",
    "config.source": "SourceOptions",
    "config.style": "StyleOptions",
    "errors": "InputError",
    "flow.ending": "account_of_failures last_words",
    "flow.freshness": "Freshness made_from record_inputs",
    "flow.warm": "hand_over start_warm_process",
    "flow.jobs": "job load save",
    "flow.plan": "TILE_SIZE job_needs read_needs save_plan",
    "flow.stamps": "code_stamp font_stamp stage_stamp",
    "flow.sweeps": "drawing_sweep",
    "flow.setup": "download_count drawing_count group_of result_files workflow_config",
    "sources.load": "load_dataset",
    "sources.shared_view": "widened",
    "stages.assemble": "assemble",
    "stages.compare": "on_one_scale",
    "stages.preflight": "input_files",
    "stages.project": "project",
    "stages.publish": "publish_map",
    "stages.radii": "assign_radii is_spaced",
    "stages.sweep": "save_sweep sweep",
    "stages.tiles": "plan_tiles solve_tile",
    "symbols.style_checks": "style_files",
    "web.index": "save_index",
}
__all__ = sorted(" ".join(HOMES.values()).split())
__getattr__ = lazy_names(__name__, HOMES)

import json

import pandas as pd
import pytest

from mcmd_geo import flow, load_result
from mcmd_geo.config.maps import MapConfig
from tests.osm import town
from tests.osm.server import OsmServer
from tests.periods.tables import shops


def test_the_view_only_draws_again_and_the_order_of_files_reads_again():
    def groups(**keys):
        entry = MapConfig(name="a", **keys)
        models = flow.SourceOptions, flow.SizeOptions, flow.SolverOptions, flow.StyleOptions
        assert flow.input_files(entry) == list(keys["periods"].values())
        assert flow.SourceOptions(**flow.group_of(entry, models[0])).periods == entry.periods
        return [json.dumps(flow.group_of(entry, model), sort_keys=True) for model in models]

    files = {"before": "a.csv", "after": "b.csv"}
    plain = groups(periods=files)
    for other, same in (
        (groups(periods=files, period_view="change"), [True, True, True, False]),
        (groups(periods=dict(reversed(files.items()))), [False, True, True, True]),
    ):
        assert [a == b for a, b in zip(plain, other, strict=True)] == same


@pytest.mark.slow
def test_the_workflow_follows_each_file_and_downloads_each_date_once(snakemake, tmp_path):
    def totals(name):
        table = pd.read_csv(tmp_path / "results" / name / "periods.csv")
        return table.groupby("period")["count"].sum().to_dict()

    for name, count in ("old", 20), ("new", 30):
        shops(count=count).to_csv(tmp_path / f"{name}.csv", index=False)
    wanted = {"files": ["periods.csv", "map.png"], "dpi": 40}
    files = {"name": "files", "periods": {2015: "old.csv", 2025: "new.csv"}} | wanted
    place = {"name": "place", "place": "Testville", "tags": {"amenity": "school"}} | wanted
    with OsmServer() as server:
        server.serve_town()
        server.serve_data(town.POINTS, {"2013-01-01": town.POINTS[:1], "2018": town.POINTS[:2]})
        config = {"maps": [files, place | {"periods": [2015, 2020]}], "osm": server.config()}
        snakemake(config)
        assert (totals("files"), totals("place")) == ({2015: 20, 2025: 30}, {2015: 1, 2020: 2})

        shops(count=25).to_csv(tmp_path / "old.csv", index=False)
        config["maps"][1]["periods"] = [2015, 2017, 2020]
        snakemake(config)
        assert (totals("files")[2015], totals("place")[2017]) == (25, 1)
        assert [each.date[:4] for each in server.asked("points")] == ["2015", "2020", "2017"]

        files["period_view"] = "change"
        said = snakemake(config)
        assert ("render" in said, "assemble" in said) == (True, False)
    assert load_result(tmp_path / "results/files").summary.periods == ["2015", "2025"]

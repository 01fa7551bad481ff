import shutil

import geopandas as gpd
import pandas as pd
import pyogrio
import pytest

from mcmd_geo import InputError, VerificationError, load_result
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.symbols.period_scenes import picture_scene
from tests.periods.tables import by_year, shop_map, shops


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("periods")
    options = {"mean_columns": ["staff"], "district_column": "side", "zoom_levels": "auto"}
    result = shop_map(weight_column="staff", **options)
    result.save(folder)
    return result, folder


def test_a_stored_result_opens_whole(saved, cli):
    result, folder = saved
    loaded = load_result(folder)
    pd.testing.assert_frame_equal(loaded.periods, result.periods)
    pd.testing.assert_frame_equal(loaded.district_periods, result.district_periods)
    assert list(pd.read_csv(folder / "periods.csv"))[:4] == ["disk", "period", "count", "weight"]
    status, said = cli("verify", folder)
    assert (status, "over 3 periods" in said) == (0, True)


def test_the_geopackage_has_each_period_at_its_own_size(saved):
    result, folder = saved
    layer = pyogrio.read_dataframe(folder / "disks.gpkg", layer="periods")
    true = by_year(shops()).groupby("year")["staff"].sum()
    assert layer.groupby("period")["weight"].sum().tolist() == true.tolist()
    areas = layer.area / layer["weight"] / result.summary.unit_radius**2
    assert areas.tolist() == pytest.approx([3.14] * len(layer), 0.01)


@pytest.mark.parametrize(
    ("name", "column", "value", "words"),
    [
        ("periods.csv", "count", "99", "wrong count"),
        ("periods.csv", "weight", "0.5", "wrong weight"),
        ("periods.csv", "mean_staff", "0.5", "wrong mean_staff"),
        ("periods.csv", "period", "2010", "one row for each disk and period"),
        ("district_periods.csv", "count", "0", "wrong count for district"),
        ("disks.csv", "change", "0.5", "wrong change"),
        ("disks.csv", "period", "2000", "wrong period"),
        ("assignment.csv", "first_period", "1999", "its periods do not fit"),
    ],
)
def test_an_edited_figure_is_found(saved, tmp_path, name, column, value, words):
    folder = shutil.copytree(saved[1], tmp_path / "edited")
    table = pd.read_csv(folder / name, dtype=str)
    table.loc[0, column] = value
    table.to_csv(folder / name, index=False)
    with pytest.raises(VerificationError, match=words):
        load_result(folder)


def test_a_file_for_each_period_may_have_its_own_crs_and_header(tmp_path, cli):
    table = shops(count=20)
    table[:12].rename(columns={"staff": "STAFF"}).to_csv(tmp_path / "old.csv", index=False)
    places = gpd.points_from_xy(table.pop("lon"), table.pop("lat"), crs=4326).to_crs(25832)
    gpd.GeoDataFrame(table, geometry=places).to_file(tmp_path / "new.gpkg")
    files = f"before={tmp_path}/old.csv", f"after={tmp_path}/new.gpkg"
    out = tmp_path / "out"
    assert cli("solve", "--periods", *files, "--weight-column", "staff", "--out", out)[0] == 0
    result = load_result(out)
    sums = result.periods.groupby("period", sort=False)["weight"].sum().to_dict()
    assert sums == {"before": table["staff"][:12].sum(), "after": table["staff"].sum()}
    assert (result.disks["change"] >= 0).all()


def test_the_statistics_of_every_period_outlast_a_second_saving(saved, tmp_path):
    result, folder = saved
    load_result(folder).save(tmp_path)
    pd.testing.assert_frame_equal(load_result(tmp_path).periods, result.periods)


def test_without_the_points_numbers_no_period_shows_anothers_statistic(saved, tmp_path):
    saved[0].save(tmp_path, files=["disks.csv", "districts.csv"])
    loaded = load_result(tmp_path)
    assert picture_scene(loaded, StyleOptions(period_view="change")).symbols.signed
    with pytest.raises(InputError, match="saved without its points' numbers"):
        loaded.explore(colour_by="mean_staff")
    assert saved[0].explore(colour_by="mean_staff", page_points=False).html

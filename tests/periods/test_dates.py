import pandas as pd
import pytest

from mcmd_geo import InputError, read_points
from mcmd_geo.config.periods import PeriodOptions
from mcmd_geo.sources.dates import read_dates


def read(*cells, **options):
    dates = read_dates(pd.Series(cells), "'day'", PeriodOptions(**options))
    return [str(dates.floored(unit)[k]) for k, unit in enumerate(dates.precision)]


def test_dates_are_read_as_people_write_them():
    written = {
        "2020": ["2020", "2020.0", " 2020 ", "2020年"],
        "2020-03": ["2020-03", "3/2020", "202003", "March 2020", "mars 2020", "marzo de 2020"],
        "2020-03-14": [
            *("2020-03-14", "2020/3/14", "20200314", "14.03.2020", "14. 3. 2020", "14/03/20"),
            *("14 March 2020", "March 14th, 2020", "Sat, 14 Mar 2020", "14-Mar-20", "43904"),
            *("14. März 2020", "14 de marzo de 2020", "samedi 14 mars 2020", "2020年3月14日"),
        ],
        "2020-03-14T15:09": ["2020-03-14 15:09", "14.03.2020, 15:09 Uhr", "Mar 14, 2020 3:09 PM"],
        "2020-03-14T00:09": ["2020-03-14 12:09 am"],
        "2020-03-14T18:00:00": [
            *("2020-03-14T18:00:00.123Z", "2020/03/14 18:00:00+00", "20200314T180000Z"),
            *("43904.75", "1584208800", "1584208800000", "Sat, 14 Mar 2020 18:00:00 GMT"),
        ],
        "NaT": ["2021-02-29", "2020-13-01", "soon", "14 Smarch 2020", "0", "2020-03-14 25:00"],
    }
    texts = [text for own in written.values() for text in own]
    wanted = {text: date for date, own in written.items() for text in own}
    assert dict(zip(texts, read(*texts), strict=True)) == wanted


def test_the_whole_column_tells_day_from_month():
    assert read("03/04/2020", "13/04/2020")[0] == read("03.04.2020")[0] == "2020-04-03"
    assert read("03/04/2020", "04/13/2020")[0] == "2020-03-04"
    assert read("03/04/2020", date_order="mdy") == ["2020-03-04"]
    with pytest.raises(InputError, match=r"cannot be told apart, as in 03/04/2020.*--date-order"):
        read("03/04/2020", "05/06/2021")
    with pytest.raises(InputError, match="day first in 13/04/2020, and the month first"):
        read("13/04/2020", "04/13/2020")
    with pytest.raises(InputError, match="13/04/2020, which is not mdy"):
        read("13/04/2020", date_order="mdy")


def test_times_keep_one_zone_and_several_are_converted():
    winter, summer = "2020-01-01T00:30+01:00", "2020-07-01 00:30 CEST"
    assert read(winter) == ["2020-01-01T00:30"]
    assert read(winter, summer) == ["2019-12-31T23:30", "2020-06-30T22:30"]
    assert read(winter, summer, time_zone="Europe/Berlin")[1] == "2020-07-01T00:30"
    doubts = read_dates(pd.Series([winter, summer]), "'day'", PeriodOptions()).warnings
    assert "--time-zone" in doubts[0]
    local = pd.to_datetime(["2020-01-01 00:30", "2020-07-01 00:30"]).tz_localize("Europe/Berlin")
    assert read(*local) == ["2020-01-01T00:30:00", "2020-07-01T00:30:00"]


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "parquet"])
def test_where_compares_dates(tmp_path, suffix):
    days = pd.to_datetime(["2019-03-14", "2020-01-01 09:00", "2020-12-31", None], format="ISO8601")
    table = pd.DataFrame({"name": list("ABCD"), "lat": 50.8, "lon": 4.3, "opened": days})
    path = tmp_path / f"shops.{suffix}"
    getattr(table, {"xlsx": "to_excel"}.get(suffix, f"to_{suffix}"))(path, index=False)
    for condition, names in {
        "opened>=2020-01-01": "BC",
        "opened<=1 January 2020": "AB",
        "opened>2020-01": "C",
        "opened<=2020": "ABC",
        "opened=2020": "BC",
        "opened!=14.03.2019": "BCD",
    }.items():
        assert "".join(read_points(path, where=condition)["name"]) == names, condition
    with pytest.raises(InputError, match="2020-02-30 is no date"):
        read_points(path, where="opened>2020-02-30")

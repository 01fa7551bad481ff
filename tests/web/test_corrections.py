"""An editor's corrections on the page."""

import pytest

from mcmd_geo import merge_points, read_points
from mcmd_geo.kinds import with_levels
from tests.web.browser import WIDE

ODD = "<img src=x onerror=alert(1)> & co"


@pytest.mark.parametrize("points", [True, pytest.param(False, marks=pytest.mark.slow)])
def test_rings_labels_notes_and_alt_text_are_on_the_page(visit, points):
    towns = read_points("data/towns.csv.gz", where="country=AT", basemap=False)
    result = with_levels(merge_points(towns, spacing="60 km", hot_spots=True))
    rows = {name: result.disk_row[row] for row, name in enumerate(result.points["name"])}
    seen = visit(
        result,
        WIDE,
        {"page_points": points},
        highlight=["Villach"],
        rename={"Munich": "München", "Brno": False, result.disks["id"].iloc[rows["Linz"]]: "Mine"},
        annotations=[{"at": "Graz", "text": ODD}, {"at": [13.0, 47.2], "text": "High Alps"}],
        alt_text=ODD,
    )
    assert seen.page.text_content("#alt") == ODD
    assert seen.page.get_attribute("#map canvas", "aria-describedby") == "alt"
    assert seen.text("#rings").endswith("Villach.")
    seen.settle()
    names = set(seen.page.evaluate("explorer.overlay.names.map(({ name }) => name)"))
    assert {ODD, "High Alps", "Mine", "München"} <= names
    assert not {"Munich", "Brno"} & names
    (x, y, radius), top = seen.page.evaluate(
        """() => {
            const { scene, data } = explorer;
            const [disk] = scene.shown.filter((each) => data.corrections.ringed.includes(each));
            const { top } = explorer.map.getContainer().getBoundingClientRect();
            return [Object.values(scene.place(disk)), top];
        }"""
    )
    colour = seen.colours()
    assert min(colour((x, top + y + radius + gap)).max() for gap in (2, 3, 4)) < 110
    if points:
        assert abs(seen.where(result.disks["name"].iloc[rows["Villach"]])[0] - x) < 1

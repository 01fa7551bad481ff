import re
from dataclasses import replace

import numpy as np
import pytest
import shapely
from pyproj import Transformer

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.config.yaml_file import read_yaml
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import Backdrop, PlaceName
from mcmd_geo.symbols.words.language import SHIPPED, load_language
from mcmd_geo.web.page import page_html
from mcmd_geo.web.page_words import check_page_words, page_words
from tests.conftest import ROOT
from tests.labels.maps import CRS, overlapping_pairs
from tests.web.town import city

ALL_TEXT = """() => [...document.querySelectorAll("body *:not(script)")].flatMap((one) => [
    ...[...one.childNodes].filter(({ nodeType }) => nodeType === 3).map(({ data }) => data),
    ...["title", "aria-label", "placeholder"].map((name) => one.getAttribute(name) ?? ""),
]).join(" ")"""


def named_city(**options):
    """Lay quarters over the city: one on its largest disk, the others in a grid, and a river."""
    result = city(**options)
    to_degrees = Transformer.from_crs(CRS, 4326, always_xy=True).transform
    x, y = result.disks.nlargest(1, "count")[["x", "y"]].iloc[0]

    def place(name, kind, shape, **more):
        return PlaceName(
            name, kind, shapely.transform(shape, to_degrees, interleaved=False), **more
        )

    steps = [(east, north) for east in range(-3, 4) for north in range(-3, 4) if east or north]
    names = [
        place("Old Town", "quarter", shapely.Point(x, y), translations={"de": "Altstadt"}),
        *(
            place(f"Viertel {i}", "quarter", shapely.Point(x + 900 * e, y + 900 * n))
            for i, (e, n) in enumerate(steps)
        ),
        place("Isar", "river", shapely.LineString([(x + 3500, y - 3000), (x + 4000, y + 3000)])),
    ]
    return replace(
        result, backdrop=Backdrop(None, {}, "© OpenStreetMap contributors", tuple(names))
    )


@pytest.mark.parametrize("code", SHIPPED[1:])
def test_each_language_has_every_phrase_with_its_fields(code):
    english, own = (
        read_yaml(ROOT / f"src/mcmd_geo/web/phrases/{name}.yaml") for name in ("en", code)
    )
    assert {key: set(re.findall(r"\{\w+\}", text)) for key, text in own.items()} == {
        key: set(re.findall(r"\{\w+\}", text)) for key, text in english.items()
    }


def test_a_german_page_has_no_english_and_german_numbers(visit):
    result = named_city(category="kind", weight_column="seats")
    seen = visit(result, language="de", noun="Gaststätten")
    x, y, *_ = seen.disks()[0]
    seen.page.mouse.click(x, y + seen.boxes("#map")[0][1])
    text = seen.page.evaluate(ALL_TEXT)
    assert seen.page.get_attribute("html", "lang") == "de"
    assert "Vergrößern" in text
    assert f"{result.disks['weight'].max():,.0f}".replace(",", ".") in seen.text("#disk-facts")
    english = (
        r"the|of|to|and|with|maps?|zoom|north|points?|circles?|disks?|more|close|data|contributors"
    )
    assert re.findall(rf"\b({english})\b", text, re.I) == []
    assert "ODbL" in seen.text("#credit a[href='https://www.openstreetmap.org/copyright']")


def test_names_avoid_each_other_and_the_disks_and_the_largest_disk_says_where_it_is(visit):
    seen = visit(named_city(), language="de")
    drawn = set()
    for bearing, steps in ((0, 0), (200, 1)):
        seen.page.fill("#bearing", str(bearing))
        seen.zoom_by(steps)
        names = seen.page.evaluate("explorer.overlay.names")
        drawn |= {each["name"] for each in names}
        level = [each["boxes"][0] for each in names if len(each["boxes"]) == 1]
        assert len(level) > 5
        assert overlapping_pairs(level) == 0
        boxes = shapely.box(*np.transpose([box for each in names for box in each["boxes"]]))
        disks = seen.disks()
        assert (shapely.distance(boxes[:, None], shapely.points(disks[:, :2])) >= disks[:, 2]).all()
    assert {"Gruppe nahe Altstadt", "Isar"} <= drawn
    seen.page.click("#home")
    seen.settle()
    x, y, *_ = seen.disks()[0]
    seen.page.mouse.move(x, y + seen.boxes("#map")[0][1])
    assert seen.text("#tip bdi") == "Gruppe nahe Altstadt"


def test_a_theme_file_and_a_statistic_colour_the_disks_as_the_key_says(visit, tmp_path):
    theme = tmp_path / "house.yaml"
    theme.write_text('paper: "#fff1e5"\ncounts: ["#00c0c0", "#002060"]\ntitle_font: DejaVu Sans\n')
    style = {"theme": theme, "colour_by": "mean_price", "colour_breaks": [20]}
    seen = visit(
        city(mean_columns=("price",)), **style, subtitle=False, notes="Our <b>own</b> note."
    )
    assert seen.text("#key b") == "Average price"
    assert seen.page.locator("#legend li").all_inner_texts() == ["under 20", "20 or more"]
    assert seen.page.is_hidden("#line")
    assert seen.text("#method") == "Our <b>own</b> note."
    colour_at, top = seen.colours(), seen.boxes("#map")[0][1]
    assert colour_at((2, 2)).tolist() == [0xFF, 0xF1, 0xE5]
    disks = seen.disks()
    plain = disks[(disks[:, 2] > 3) & (disks[:, 2] < 7)]
    west, east = plain[plain[:, 0].argmin()], plain[plain[:, 0].argmax()]
    low, high = (colour_at(np.add(box[:2], 5)) for box in seen.boxes("#legend .swatch"))
    assert low.tolist() == [0x00, 0xC0, 0xC0]
    assert high[1] < 0xC0 - 40
    assert colour_at((west[0], west[1] + top)) == pytest.approx(low, abs=22)
    assert colour_at((east[0], east[1] + top)) == pytest.approx(high, abs=22)
    assert "Map Title" in seen.page.evaluate(
        "[...document.fonts].map((font) => font.family).join()"
    )


def test_a_language_file_gives_the_page_its_words(tmp_path, caplog):
    path = tmp_path / "it.yaml"
    path.write_text("language: it\npage: {find: Cerca un nome}\n")
    page = page_html(city(), StyleOptions(language=path))
    assert 'lang="it"' in page
    assert 'placeholder="Cerca un nome"' in page
    check_page_words(load_language(str(path)))
    assert "stay English: matches" in caplog.text

    path.write_text("language: it\npage: {fnd: Cerca}\n")
    with pytest.raises(InputError, match="Did you mean find"):
        page_words(load_language(str(path)))

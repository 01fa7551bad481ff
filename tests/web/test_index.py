import json
from dataclasses import asdict
from html.parser import HTMLParser
from urllib.parse import unquote

import pandas as pd
import pytest

from mcmd_geo.config.yaml_file import read_yaml
from mcmd_geo.errors import InputError
from mcmd_geo.model.result import Summary
from mcmd_geo.web.index import save_index
from tests.conftest import ROOT


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.words = set(), set(), []
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        if tag in {"a", "img"}:
            links = {value for name, value in attrs if name in {"href", "src"}}
            self.links |= {link for link in links if link[0] != "#"}

    def handle_data(self, data):
        self.words.append(data.strip())


def result_folder(folder, files, title=None, rule="mixed", **figures):
    folder.mkdir()
    summary = Summary(1200, 900, 1000, "feasible", rule, 2.0, "EPSG:32632", **figures)
    content = asdict(summary) | {"title": title, "noun": "cafés", "files": files}
    (folder / "summary.json").write_text(json.dumps(content))
    for name in files:
        (folder / name).touch()
    return folder


def test_each_map_shows_its_figures_and_links_the_files_that_it_has(tmp_path):
    folders = [
        result_folder(tmp_path / "a #1?", ["map.png", "map.html", "sweep.png"], radius=50.0),
        result_folder(tmp_path / "b", ["map.svg", "disks.gpkg"], labels={"scale": 2500}),
    ]
    files = {tmp_path / "index.csv", *(file for folder in folders for file in folder.iterdir())}
    for other in ("notes.csv", "map.kept-1.png", "map.pdf"):
        (folders[0] / other).touch()
    save_index(folders, tmp_path / "index.html")
    page = Page(tmp_path / "index.html")
    assert {tmp_path / unquote(link) for link in page.links} == files
    assert not any(set(link) & set("#?") for link in page.links)
    line = "1,200 cafés. The map shows 900 {}; these rules allow 1,000 at most."
    assert {line.format("circles"), line.format("labels"), "50 m", "1:2,500", "b"} <= set(
        page.words
    )


def test_a_spaced_map_with_few_files_shows_its_spacing_and_the_odbl(tmp_path):
    source = {"credit": "© OpenStreetMap contributors"}
    folder = result_folder(
        tmp_path / "a", ["disks.pmtiles"], rule="spaced", spacing=1500.0, source=source
    )
    save_index([folder], tmp_path / "index.html")
    page = Page(tmp_path / "index.html")
    assert page.links == {"index.csv", "a/disks.pmtiles", "a/summary.json"}
    assert {"Spacing", "1.5 km"} <= set(page.words)
    assert not {"Radius", "Growth"} & set(page.words)
    assert any("ODbL" in words for words in page.words)


def test_titles_and_warnings_stay_text(tmp_path):
    hostile = '"><script>alert(1)</script>'
    folder = result_folder(tmp_path / "a", ["map.png"], hostile, warnings=[hostile])
    save_index([folder], tmp_path / "index.html")
    page = Page(tmp_path / "index.html")
    assert "script" not in page.tags
    assert page.words.count(hostile) == 3


@pytest.mark.parametrize("content", [None, "{", "[]", "{}"])
def test_a_folder_without_a_sound_summary_is_named(tmp_path, content):
    if content is not None:
        (tmp_path / "summary.json").write_text(content)
    with pytest.raises(InputError, match=r"summary\.json"):
        save_index([tmp_path], tmp_path / "index.html")


def test_the_table_is_also_a_csv_file_that_names_failed_maps(tmp_path):
    folders = [
        result_folder(tmp_path / "a", [], "=1+1", radius=50.0, dropped={"x": 2, "y": 3}),
        result_folder(tmp_path / "b", [], "Köln, 2024", rule="spaced", spacing=1500.0),
    ]
    save_index(folders, tmp_path / "index.html", failed=["c"])
    table = pd.read_csv(tmp_path / "index.csv", dtype=str, keep_default_na=False)
    assert table[
        ["map", "title", "status", "upper_bound", "spacing", "dropped"]
    ].values.tolist() == [
        ["a", "'=1+1", "feasible", "1000", "", "5"],
        ["b", "Köln, 2024", "feasible", "1000", "1500", "0"],
        ["c", "", "failed", "", "", ""],
    ]
    assert any("Not made: c." in words for words in Page(tmp_path / "index.html").words)


@pytest.mark.parametrize(("code", "bound"), [("de", "1.000"), ("fr", "1\xa0000"), ("es", "1.000")])
def test_the_index_is_in_the_language_of_most_maps_and_explains_its_terms(tmp_path, code, bound):
    english, own = (
        read_yaml(ROOT / f"src/mcmd_geo/web/index_phrases/{name}.yaml") for name in ("en", code)
    )
    assert own.keys() == english.keys()
    folder = result_folder(tmp_path / "a", ["map.html"], radius=50.0)
    save_index([folder], tmp_path / "index.html", ["en", code, code])
    words = set(Page(tmp_path / "index.html").words)
    assert {own["growth_means"], own["rule_means"], own["area"], own["mixed"], bound} <= words
    assert not words & {
        text for key, text in english.items() if text != own[key] and key != "heading"
    }

import subprocess
import sys
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib.image import imread

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.errors import InputError
from mcmd_geo.render.figure import save_pictures
from mcmd_geo.render.marks import disks as disks
from mcmd_geo.typography import fonts
from tests.conftest import ROOT
from tests.render.results import make_result, town

SMALL = {"dpi": 40, "land": False}
SVG = "{http://www.w3.org/2000/svg}"
# With NumPy before 2.4, pyproj itself warns of any array of one element.
pytestmark = pytest.mark.filterwarnings(
    "error", "ignore:Conversion of an array with ndim:DeprecationWarning:pyproj.transformer"
)


def save(result, folder, suffixes=("png", "svg", "pdf"), **style):
    paths = [folder / f"map.{suffix}" for suffix in suffixes]
    return paths, save_pictures(result, StyleOptions(**SMALL | style), paths)


def named(name):
    return make_result([(11.5, 48.1)], names=[name])


def test_the_bytes_do_not_depend_on_the_run_or_on_matplotlibs_settings(tmp_path):
    first, _ = save(town(8), tmp_path / "a")
    with matplotlib.rc_context({"savefig.bbox": "tight", "font.weight": "bold"}):
        second, _ = save(town(8), tmp_path / "b")
        assert matplotlib.rcParams["savefig.bbox"] == "tight"
        assert matplotlib.rcParams["svg.hashsalt"] is None
    assert [path.read_bytes()[:4] for path in first] == [b"\x89PNG", b"<?xm", b"%PDF"]
    assert [path.read_bytes() for path in first] == [path.read_bytes() for path in second]


def test_saving_needs_no_pyplot():
    code = "import sys, mcmd_geo.render.sweep_plot; sys.exit('matplotlib.pyplot' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0


def test_width_resolution_and_theme_reach_the_png(tmp_path):
    (path,), _ = save(town(8), tmp_path, ["png"], picture_width=5, dpi=60, theme="dark")
    image = imread(path)
    assert image.shape[1] == 300
    assert image[0, 0, :3].max() < 0.1


def test_an_unknown_suffix_is_refused_before_anything_is_written(tmp_path):
    with pytest.raises(InputError, match=r"map\.gif.*\.png, \.svg or \.pdf"):
        save(town(8), tmp_path, ["png", "gif"])
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("text", ["Cash $$ Store $x^$", '</text><script>"&', "Москва القاهرة"])
def test_text_stays_text(tmp_path, text):
    (_, svg, _), warnings = save(named(text + "\x00"), tmp_path, title=text, credit=text)
    root = ElementTree.parse(svg).getroot()
    written = [element.text for element in root.iter(f"{SVG}text")]
    assert written.count(text) == 2
    assert f"Data: {text}" in written
    assert "data:font/woff" in root.find(f".//{SVG}style").text
    assert warnings == []


def test_missing_fonts_give_one_warning_and_boxes(tmp_path, monkeypatch):
    monkeypatch.setattr(fonts, "_installed_families", set)
    (_, svg, _), (warning,) = save(named("札幌市"), tmp_path, title="서울")
    assert "5 of the characters" in warning
    assert "fonts-noto-cjk" in warning
    assert ">□□□<" in svg.read_text(encoding="utf-8")


def test_an_installed_font_fills_in(tmp_path, monkeypatch):
    # matplotlib ships this one, so the test needs nothing from the machine.
    monkeypatch.setattr(fonts, "_installed_families", lambda: {"STIXGeneral"})
    (_, svg, _), warnings = save(named("\N{MATHEMATICAL FRAKTUR CAPITAL A}"), tmp_path)
    assert warnings == []
    assert "font-family:'STIXGeneral'" in svg.read_text(encoding="utf-8")


def test_japanese_prefers_japanese_letter_forms():
    if "Noto Sans CJK JP" not in fonts._installed_families():
        pytest.skip("needs the Noto CJK fonts")
    assert fonts.choose_fonts(["札幌さ"]).families == (fonts.REGULAR, "Noto Sans CJK JP")


def test_a_crowd_of_disks_becomes_an_image_in_vector_files(tmp_path, monkeypatch):
    result = make_result(np.random.default_rng(0).random((600, 2)), crs="plane", radius=0.004)
    (plain,), _ = save(result, tmp_path / "a", ["svg"])
    monkeypatch.setattr(disks, "VECTOR_LIMIT", 500)
    (crowded,), _ = save(result, tmp_path / "b", ["svg"])
    counts = [
        [path.read_text(encoding="utf-8").count(tag) for tag in ("<image", "<use")]
        for path in (plain, crowded)
    ]
    assert counts == [[0, 600], [1, 100]]

import shutil

import numpy as np
import pytest
from matplotlib.colors import to_rgba_array
from matplotlib.font_manager import findfont

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.errors import InputError
from mcmd_geo.render.figure import save_pictures
from mcmd_geo.symbols.style_checks import check_style, style_files
from mcmd_geo.symbols.theme import THEMES, text_colour_on
from mcmd_geo.symbols.theme_file import load_theme
from tests.render.pictures import colours_at, draw, looks_like, printed
from tests.render.results import city, spaced

# Weights of red, green and blue light: normal sight, and roughly with no red or no green cones.
EYES = [(0.2126, 0.7152, 0.0722), (0.11, 0.81, 0.08), (0.29, 0.65, 0.06)]


def luminance(colours, eye=EYES[0]):
    return to_rgba_array(colours)[:, :3] ** 2.2 @ eye


@pytest.mark.parametrize("eye", EYES)
@pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)
def test_more_members_always_stand_out_more_from_the_ground(theme, eye):
    contrast = np.abs(luminance(theme.counts, eye) ** 0.45 - luminance([theme.land], eye) ** 0.45)
    assert contrast[0] > 0.15
    assert (np.diff(contrast) > 0.04).all()


@pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)
def test_counts_are_legible_on_every_class(theme):
    for colour in theme.counts:
        dark, light = sorted(luminance([colour, text_colour_on(colour)]))
        assert (light + 0.05) / (dark + 0.05) > 3.8


def theme_of(folder, text):
    (folder / "house.yaml").write_text(text)
    return str(folder / "house.yaml")


def test_a_file_of_one_colour_and_a_paper_gives_a_whole_look(tmp_path):
    theme = theme_of(tmp_path, 'paper: "#fff1e5"\ndisk: teal\n')
    ax = draw(spaced([(0, 0), (90, 0)], [9, 9], 50.0, 3.0, crs="plane"), theme=theme)
    assert looks_like(colours_at(ax, [(0, -7)]), "teal", 0.01).all()
    assert (np.diff(luminance(load_theme(theme).counts)) < 0).all()
    assert load_theme(theme).paper == "#fff1e5"


def test_a_dark_paper_brings_light_type(tmp_path):
    assert load_theme(theme_of(tmp_path, "paper: black")).ink == THEMES["dark"].ink


@pytest.mark.parametrize("font", ["DejaVu Serif", "fonts/house.ttf"])
def test_a_house_font_sets_all_the_words_and_goes_into_the_svg(tmp_path, font):
    (tmp_path / "fonts").mkdir()
    shutil.copy(findfont("DejaVu Serif"), tmp_path / "fonts/house.ttf")
    style = StyleOptions(theme=theme_of(tmp_path, f"font: {font}"), picture_width="85mm")
    picture = printed(city(), style)
    assert {text.get_fontfamily()[0][:12] for text in picture.texts} == {"DejaVu Serif"}
    assert picture.collisions == picture.strays == []
    save_pictures(city(), style, [tmp_path / "map.svg"])
    assert "@font-face{font-family:'DejaVu Serif'" in (tmp_path / "map.svg").read_text("utf-8")
    assert style_files(style) == [style.theme] + [str(tmp_path / font)] * font.endswith("ttf")


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("paper: reddish", "paper: 'reddish' is not a colour"),
        ("paper: #fff\nink: red", "paper: the colour is missing. Put it in quotes"),
        ("papr: red", "Did you mean paper"),
        ("counts: red", "counts: expected two or more colours"),
        ("counts: [red, 7]", "7 is not a colour"),
        ("base: sepia", "expected light or dark"),
        (
            "font: DejaVu Serf",
            "no font named 'DejaVu Serf' is installed. Did you mean DejaVu Serif",
        ),
        ("font: gone.ttf", "gone.ttf cannot be read as a font"),
    ],
)
def test_a_bad_theme_is_refused_by_its_file_and_key(tmp_path, text, complaint):
    with pytest.raises(InputError, match=f"house.yaml: .*{complaint}"):
        check_style(StyleOptions(theme=theme_of(tmp_path, text)))


def test_a_missing_theme_file_is_refused():
    with pytest.raises(InputError, match=r"--theme \(theme\): gone.yaml: no such file"):
        check_style(StyleOptions(theme="gone.yaml"))

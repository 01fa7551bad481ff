"""The manual's examples run, its links lead somewhere, and its pages stay short."""

import re

import pytest
import yaml

from mcmd_geo import __version__
from scripts.doc_examples import PICTURED, run_page
from tests.conftest import ROOT

PAGES = sorted(
    path
    for pattern in ("*.md", "docs/*.md", "config/*.md", "data/*.md")
    for path in ROOT.glob(pattern)
)


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)


LONG = {"docs/gallery.md", "docs/corrections.md"}


@pytest.mark.parametrize(
    ("name", "flags"),
    [
        *[
            (name, "")
            for name in (*PICTURED, "docs/api.md", "docs/districts.md")
            if name not in LONG
        ],
        ("docs/gallery.md", "--dpi 40 --files map.png"),
        *[pytest.param(name, "", marks=pytest.mark.slow) for name in sorted(LONG)],
    ],
)
def test_the_examples_run_and_make_their_pictures(name, flags, tmp_path):
    pictures = run_page(ROOT / name, tmp_path, flags)
    assert any(tmp_path.glob("results/*/summary.json"))
    assert [made for made in pictures.values() if not made.is_file()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_and_length(page):
    for link in re.findall(r"\]\((?!https?:)([^) ]+)", prose(page)) + re.findall(
        r'src="([^":]+)"', prose(page)
    ):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), link
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", prose(target))
            assert anchor in [
                re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings
            ], link
    if page.name != "config.md":
        assert len(re.findall(r"[A-Za-z]\S*", prose(page))) <= 1250


def test_every_page_and_picture_is_linked():
    text = "".join(page.read_text() for page in PAGES)
    assert [path.name for path in ROOT.glob("docs/**/*.*") if path.name not in text] == []


def test_the_citation_and_the_changelog_name_this_version():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == __version__
    assert f"## {__version__}\n" in (ROOT / "CHANGELOG.md").read_text()

"""What makes the workflow run a job again."""

import shutil
from pathlib import Path

import mcmd_geo
from mcmd_geo import flow
from mcmd_geo.config.maps import MapConfig


def test_the_solvers_stamp_follows_the_fonts(tmp_path, monkeypatch):
    def stamps():
        flow.code_stamp.cache_clear()
        entry = MapConfig(name="a", file="a.csv", labels=True)
        return flow.code_stamp("render", "web", "cli"), flow.font_stamp(entry)

    shutil.copytree(Path(mcmd_geo.__file__).parent, tmp_path / "copy")
    monkeypatch.setattr(mcmd_geo, "__file__", str(tmp_path / "copy/__init__.py"))
    code, fonts = stamps()
    (tmp_path / "copy/render/key.py").write_text("")
    assert stamps() == (code, fonts)
    (tmp_path / "copy/typography/fonts.py").write_text("")
    monkeypatch.setattr("matplotlib.font_manager.findSystemFonts", lambda: [__file__])
    assert not {code, fonts} & set(stamps())

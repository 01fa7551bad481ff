from tests.web.town import town


def test_zooming_switches_between_the_levels_and_keeps_the_chosen_point(visit):
    seen = visit(town(zoom_levels=[2, 400]))
    assert "in 4 disks" in seen.text("#line")
    seen.search("Birch")
    assert "in 6 disks" in seen.text("#line")
    assert seen.members() == ["Birch"]

    seen.page.click("#home")
    seen.settle()
    assert "in 4 disks" in seen.text("#line")
    assert sorted(seen.members()) == ["Alder", "Birch", "Linden"]

    seen.zoom_by(-10)
    assert f"in {seen.result.levels[-1].summary.disks} disk" in seen.text("#line")
    assert seen.text("#members [aria-current] bdi") == "Birch"


def test_a_level_that_the_reader_picks_holds_at_every_zoom(visit):
    seen = visit(town(zoom_levels=[2, 50]))
    assert seen.page.locator("#level option").all_inner_texts() == ["by zoom (50 m)", "2 m", "50 m"]
    seen.page.select_option("#level", "50 m")
    seen.zoom_by(5)
    assert "in 4 disks" in seen.text("#line")
    seen.page.select_option("#level", index=0)
    seen.settle()
    assert "in 6 disks" in seen.text("#line")

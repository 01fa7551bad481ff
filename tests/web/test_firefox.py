from tests.web.browser import program
from tests.web.firefox import firefox
from tests.web.market import KINDS, counted

LEFT, ENTER = "\ue012", "\ue007"


def test_firefox_draws_the_page_counts_it_again_and_keeps_it_in_the_address(market_page, tmp_path):
    program("xvfb-run", package="xvfb xauth")
    with firefox(program("firefox-esr", "firefox"), tmp_path) as seen:
        seen.call("Navigate", url=f"{market_page.as_uri()}#off={KINDS[1]}")
        seen.wait_for("document.body.dataset.state")
        assert seen.evaluate("document.body.dataset.state") == "ready"
        seen.type("#period", LEFT)
        shown = counted(2000, [KINDS[1]])
        assert seen.text("#line").startswith(f"2000: {len(shown)} of {len(counted(2000))} shops")
        seen.click("#list-tool")
        seen.click("#list-disks button")
        members = seen.evaluate("document.querySelectorAll('#members li').length")
        assert seen.text("#disk-facts").startswith(f"2000: {members} shops")
        seen.type("#search", f"hofbraeuhaus{ENTER}")
        assert seen.text("#members [aria-current] bdi") == "Hofbräuhaus"
        seen.wait_for("/period=2000.*member=key-5/.test(location.hash)")

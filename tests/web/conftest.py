import pytest

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.config.web_page import PageOptions
from mcmd_geo.web.page import save_page
from tests.web.browser import DESKTOP, FLAGS, WIDE, Visit, program
from tests.web.market import STYLE, market


@pytest.fixture(scope="package")
def browser():
    path = program("chromium", "chromium-browser", "google-chrome")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=path, args=FLAGS)
        yield launched
        launched.close()


@pytest.fixture
def tab(browser):
    """Open a tab. Any error in it, or any request to elsewhere, fails the test."""
    visits = []

    def open_tab(result=None, device=DESKTOP):
        visits.append(Visit(browser, result, device))
        return visits[-1]

    yield open_tab
    for each in visits:
        each.page.context.close()
        assert each.problems == []


@pytest.fixture
def visit(tab, tmp_path):
    """Open a result's page with no network."""

    def open_page(result, device=DESKTOP, page=None, **style):
        path = tmp_path / f"map-{len(list(tmp_path.iterdir()))}.html"
        save_page(result, StyleOptions(**style), path, PageOptions(**page or {}))
        seen = tab(result, device)
        seen.open(path.as_uri())
        return seen

    return open_page


@pytest.fixture(scope="package")
def market_page(tmp_path_factory):
    path = tmp_path_factory.mktemp("market") / "map.html"
    save_page(market(), StyleOptions(**STYLE), path)
    return path


@pytest.fixture(scope="package")
def desk(browser, market_page):
    seen = Visit(browser, market(), WIDE)
    seen.open(market_page.as_uri())
    yield seen
    seen.page.context.close()


@pytest.fixture
def at_desk(desk):
    """The market's page as it opens. Tests share its tab, since a new one takes seconds."""
    desk.page.evaluate(
        """() => {
            document.activeElement.blur();
            history.replaceState(null, "", location.pathname);
            explorer.choose(null);
            explorer.pilot.goHome(false);
            dispatchEvent(new Event("hashchange"));
        }"""
    )
    yield desk
    problems, desk.problems[:] = list(desk.problems), []
    assert problems == []

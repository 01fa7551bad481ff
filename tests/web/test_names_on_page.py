from mcmd_geo.kinds import with_levels
from tests.labels.maps import at_degrees

AIRPORTS = {
    "Turnhouse": (-3.37, 55.95),
    "Abbotsinch": (-4.43, 55.87),
    "Leuchars": (-2.87, 56.37),
    "Heathrow": (-0.46, 51.47),
    "Barajas": (-3.56, 40.47),
    "Fiumicino": (12.25, 41.8),
    "Pudahuel": (-70.79, -33.39),
}


def test_the_page_says_where_a_point_is_and_keeps_the_bound_in_its_about(visit):
    options = {"spacing": 750_000, "crs": "sphere", "pin": ["Turnhouse"]}
    seen = visit(with_levels(at_degrees(list(AIRPORTS.values()), AIRPORTS, **options)))
    assert seen.page.evaluate("explorer.data.titles[explorer.scene.large[0]]") == "United Kingdom"
    seen.page.fill("#search", "Heathrow")
    assert "Near London" in seen.page.inner_text("[role=option]")
    assert "proved" in seen.page.text_content("#about #method")

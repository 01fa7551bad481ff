import pytest

from mcmd_geo import NoProperAssignmentError, solve
from tests.exhaustive import Search, small_case


def proper_count(xy, radii, growth, method):
    try:
        summary = solve(xy, radii, growth=growth, rule="proper", method=method).summary
    except NoProperAssignmentError as error:
        if not error.proved:
            raise
        return None
    assert (summary.status, summary.rule) == ("optimal", "proper")
    return summary.disks


@pytest.mark.parametrize(
    ("method", "line", "cases"),
    [
        ("auto", False, 100),
        ("collinear", True, 80),
        ("ilp", False, 40),
        ("ilp", True, 25),
        ("textbook", False, 12),
        pytest.param("auto", False, 300, marks=pytest.mark.slow),
        pytest.param("collinear", True, 250, marks=pytest.mark.slow),
        pytest.param("textbook", False, 25, marks=pytest.mark.slow),
        pytest.param("textbook", True, 25, marks=pytest.mark.slow),
    ],
)
def test_proper_optimum(method, line, cases):
    answers = []
    for seed in range(cases):
        xy, radii, growth = small_case(seed, most=11, line=line)
        answers.append(Search(xy, radii, growth).best())
        assert proper_count(xy, radii, growth, method) == answers[-1], seed
    assert None in answers
    assert len(set(answers)) > 4


def test_relaxed_optimum():
    gains = 0
    for seed in range(70):
        xy, radii, growth = small_case(seed, most=8)
        search = Search(xy, radii, growth)
        summary = solve(xy, radii, growth=growth, rule="relaxed").summary
        assert (summary.disks, summary.status) == (search.best(relaxed=True), "optimal"), seed
        gains += summary.disks > (search.best() or 0)
    assert gains > 5


def test_auto_is_proper_exactly_where_that_exists():
    for seed in range(100, 160):
        xy, radii, growth = small_case(seed, most=8)
        search = Search(xy, radii, growth)
        summary = solve(xy, radii, growth=growth).summary
        if search.best() is not None:
            assert (summary.rule, summary.disks) == ("proper", search.best()), seed
        else:
            assert summary.disks <= search.best(relaxed=True) <= summary.upper_bound, seed
            assert list(summary.relaxed_disks) == ["no proper assignment exists"]

"""Each release's own list of names, held against today's package. See `interface.py`."""

from importlib import import_module
from itertools import takewhile
from pathlib import Path
from pkgutil import resolve_name

import pytest

from tests.workflow import interface

FOLDER = Path(__file__).with_name("released")
RELEASES = {
    path.stem: interface.read(path.with_suffix(".txt")) for path in sorted(FOLDER.glob("*.zip"))
}
RETIRED = interface.read(FOLDER / "retired.txt")["module"]


def released(kind):
    """Return the subjects of one kind, each with the words that any release gave it."""
    merged = {}
    for facts in RELEASES.values():
        for subject, words in facts[kind].items():
            merged.setdefault(subject, set()).update(words)
    return merged


def lacking(owner, names):
    """Return the names that a module lacks. `*` stands for the module itself."""
    try:
        found = import_module(owner)
    except ImportError:
        return {"*", *names}
    return {name for name in names if not hasattr(found, name)}


def assert_none(lost, advice):
    lines = [f"{subject}: {' '.join(sorted(words))}" for subject, words in lost.items() if words]
    if lines:
        pytest.fail("\n".join([advice, *lines]), pytrace=False)


def test_the_public_names_import():
    promised = released("public")
    result = "mcmd_geo.MapResult"
    lost = {result: promised.pop(result) - interface.members(resolve_name(result))}
    lost |= {module: lacking(module, names) for module, names in promised.items()}
    assert_none(lost, "These public names are lost. Forward them in compat.py:")


def test_every_other_name_imports_unless_it_is_retired():
    lost = {
        f"module {module}": lacking(module, names) - set(RETIRED.get(module, ()))
        for module, names in released("module").items()
    }
    advice = "Forward these in compat.py. Only what has no successor goes in released/retired.txt:"
    assert_none(lost, advice)


def test_only_inner_names_that_are_gone_are_retired():
    promised, known = released("public"), released("module")
    public = {
        name for owner in promised.keys() - {"mcmd_geo.MapResult"} for name in promised[owner]
    }
    wrong = {
        module: set(names) & {*public, *["*"] * (module in promised)}
        for module, names in RETIRED.items()
    }
    assert_none(wrong, "These are public, and cannot be retired:")
    stale = {
        module: set(names) - lacking(module, known[module]) for module, names in RETIRED.items()
    }
    assert_none(stale, "These are not lost. Take them out of released/retired.txt:")


def broken_calls(before, now, keys):
    """Return the parameters by which a call that was once valid can now fail."""
    old, new = ([word.rstrip("=") for word in words] for words in (before, now))
    in_order = [[*takewhile(str.isidentifier, names)] for names in (old, new)]
    moved = {name for place, name in enumerate(in_order[0]) if in_order[1][place:][:1] != [name]}
    gone = set(old) - set(new) - {"*"} - (keys if "**" in new else set())
    return moved | gone | {word for word in now if word.isidentifier() and word not in before}


@pytest.mark.parametrize("release", RELEASES)
def test_public_functions_take_the_same_arguments(release):
    keys = set(dict(interface.keys())["map"])
    broken = {
        name: broken_calls(before, interface.parameters(resolve_name(name)), keys)
        for name, before in RELEASES[release]["call"].items()
    }
    for facts in RELEASES.values():  # Where a release spelled the keywords out, its list counts.
        for name in broken.keys() & facts["call"].keys():
            if "**" not in facts["call"][name]:
                broken[name].discard("**")
    assert_none(broken, "These parameters are lost, moved or newly required:")


@pytest.mark.parametrize(
    ("kind", "describe"),
    [("keys", interface.keys), ("flags", interface.flags), ("output", interface.outputs)],
)
def test_keys_flags_and_columns_stay(kind, describe):
    today = dict(describe())
    lost = {
        subject: words - set(today[subject]) if subject in today else {"*"}
        for subject, words in released(kind).items()
    }
    assert_none(lost, "These are lost:")

"""Every released name, argument, command and flag is still there. New ones may join them."""

import json
import subprocess
import sys

import pytest
from places import FROZEN
from surface import surface

RELEASED = json.loads((FROZEN / "surface.json").read_text())


def accepts_old_calls(old, new):
    def positional(arguments):
        return [argument[:2] for argument in arguments if "POSITIONAL" in argument[1]]

    now = {name: default for name, _, *default in new}
    before = {name: default for name, _, *default in old}
    optional = {name for name, kind, *default in new if default or kind.startswith("VAR")}
    return (
        positional(new)[: len(positional(old))] == positional(old)
        and all(name in now and default in ([], now[name]) for name, default in before.items())
        and now.keys() - before.keys() <= optional
    )


def broken(released, today):
    for name, facts in released.items():
        if name not in today:
            yield name
            continue
        for fact, old in facts.items():
            new = today[name].get(fact, [])
            if fact == "arguments":
                kept = accepts_old_calls(old, new)
            elif fact in ("bases", "choices"):
                kept = set(old) <= set(new)
            else:
                kept = old == new
            if not kept:
                yield f"{name}: {fact}"


def test_the_released_surface_is_kept():
    assert list(broken(RELEASED, surface())) == []


def test_a_break_would_be_seen():
    selection, *keywords = RELEASED["ddgsat.classify"]["arguments"]
    for name, fact, value in (
        ("ddgsat.classify", "arguments", [selection, *keywords[1:]]),
        ("ddgsat.classify", "arguments", [selection, *keywords, ["new", "KEYWORD_ONLY"]]),
        ("ddgsat.Case", "tuple", ["parameters", "matrix", "more"]),
        ("ddgsat enumerate --format", "choices", ["graph6"]),
    ):
        today = RELEASED | {name: RELEASED[name] | {fact: value}}
        assert list(broken(RELEASED, today)) == [f"{name}: {fact}"]


@pytest.mark.parametrize("module", ["ddgsat", "ddgsat.catalogue.build"])
def test_the_entry_points_run(module):
    done = subprocess.run([sys.executable, "-m", module, "--help"], capture_output=True, check=True)
    assert done.stdout.startswith(b"Usage:")

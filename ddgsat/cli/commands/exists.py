"""`ddgsat exists`: whether a parameter set has a graph."""

import json
from collections import Counter

import click

from ddgsat.cli.columns import wrapped
from ddgsat.cli.options import time_limit_option
from ddgsat.errors import Incomplete

_WIDTH = 26
_WORDS = {True: "yes", False: "no", None: "open"}


@click.command(short_help="Decide whether a parameter set has a graph.")
@click.argument("selection", metavar="P|RANGE", nargs=-1, required=True)
@click.option("--json", "as_json", is_flag=True, help="One JSON object a parameter set.")
@time_limit_option
def command(selection: tuple[str, ...], as_json: bool, time_limit: float | None) -> None:
    """Answer yes with a verified graph in graph6 and how it was made, no with the reason, or open.

    The sets of a range share the time limit. Without one, each gets a minute. The exit status is 3
    if some set stays open. The limit is 128 vertices.
    """
    from ddgsat.cli.progress import watching
    from ddgsat.existence.api import exists

    counts: Counter[bool | None] = Counter()
    with watching(time_limit) as watch:
        for answer in exists(" ".join(selection), time_limit=time_limit):
            watch.clear()
            counts[answer.exists] += 1
            if as_json:
                click.echo(json.dumps(answer.as_json()))
                continue
            text = f"{_WORDS[answer.exists]}: {answer.reason}"
            click.echo("\n".join(wrapped(text, f"{answer.parameters} ".ljust(_WIDTH), _WIDTH)))
            for graph in answer.graphs:
                click.echo(" " * _WIDTH + graph.graph6)
    summary = ", ".join(f"{counts[answer]} {word}" for answer, word in _WORDS.items())
    if counts[None]:
        raise Incomplete(f"{summary}; a longer --time-limit may decide more")
    click.echo(summary, err=True)

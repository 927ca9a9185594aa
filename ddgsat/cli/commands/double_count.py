"""`ddgsat double-count`: check the cube search by orbit and stabiliser."""

import json

import click

from ddgsat.errors import CheckFailed


@click.command("double-count")
@click.argument("selection", metavar="P|RANGE", nargs=-1, required=True)
@click.option("--trivial", is_flag=True, help="Include the trivial families of a range.")
@click.option("--json", "as_json", is_flag=True, help="One JSON object a case and depth.")
def command(selection: tuple[str, ...], trivial: bool, as_json: bool) -> None:
    """Count each depth of the cube search in two ways.

    The labelled extensions of the cubes at one depth must be just those that the cubes kept at the
    next depth account for. Exit status 1 if they are not.
    """
    from ddgsat.cubes.double_count import double_count

    checked = failed = 0
    for count in double_count(" ".join(selection), trivial=trivial):
        p, matrix = count.case
        if as_json:
            fields = {
                "parameters": p,
                "matrix": matrix,
                "depth": count.depth,
                "cubes": count.cubes,
                "labelled": str(count.labelled),
                "accounted": str(count.accounted),
                "agrees": count.agrees,
            }
            click.echo(json.dumps(fields))
        else:
            verdict = "agrees" if count.agrees else f"DIFFERS: they account for {count.accounted}"
            click.echo(
                f"{p} depth {count.depth} to {count.depth + 1}: {count.labelled} labelled "
                f"extensions, {count.cubes} kept; {verdict}"
            )
        checked += 1
        failed += not count.agrees
    if failed:
        raise CheckFailed(f"the two counts differ at {failed} of {checked} depths")
    click.echo(f"the two counts agree at all {checked} depths", err=True)

"""`ddgsat construct`."""

import sys

import click

from ddgsat.reports.graph_formats import GRAPH_FORMATS, write_graphs


def _overview() -> str:
    from ddgsat.constructions.ingredients.names import GRAPHS, MATRICES, described
    from ddgsat.constructions.limits import MAX_ORDER
    from ddgsat.constructions.recipes import RECIPES

    recipes = [
        (
            f"{name} {recipe.arguments}",
            f"{recipe.claim.splitlines()[0]} Try: {name} {recipe.example}",
        )
        for name, recipe in RECIPES.items()
    ]
    page = click.HelpFormatter()
    for title, rows in (
        ("Constructions", recipes),
        ("A GRAPH is a file, - for standard input, or", described(GRAPHS)),
        ("A MATRIX is a file, - for standard input, or", described(MATRICES)),
    ):
        with page.section(title):
            page.write_dl(rows)
    page.write_paragraph()
    page.write_text(
        "Put complement: before a GRAPH or MATRIX for its complement, J − N or −H. A SET is a list "
        "of vertices such as 0,1,5, and IMAGES lists the image of each vertex. Graphs and matrices "
        f"have at most {MAX_ORDER} vertices or rows."
    )
    return page.getvalue()


@click.command(short_help="Build DDGs by the known constructions.")
@click.argument("name", required=False)
@click.argument("arguments", nargs=-1)
@click.option(
    "--format",
    "form",
    type=click.Choice(GRAPH_FORMATS),
    help="How to print the graphs.  [default: graph6]",
)
@click.option("--claim", is_flag=True, help="Print what the construction NAME states.")
def command(name: str | None, arguments: tuple[str, ...], form: str | None, claim: bool) -> None:
    """Print the different DDGs that the construction NAME gives, verified and in canonical form.

    Without NAME, list the constructions, their ARGUMENTS, and the ingredients that ddgsat can make.
    A file may hold many ingredients; each is tried.

    \b
      ddgsat construct c16 triangular:8
      ddgsat construct c13 6 | ddgsat construct c14 -
    """
    from ddgsat.constructions.recipes import RECIPES, recipe_name, run

    if name is None:
        click.echo(_overview(), nl=False)
    elif claim:
        click.echo(RECIPES[recipe_name(name)].claim)
    else:
        graphs = run(name, arguments, lambda note: click.echo(note, err=True))
        write_graphs(graphs, form or "graph6", sys.stdout)

"""The lines of the table: a result's rows, with all that qualifies their counts."""

from dataclasses import dataclass, replace

from ddgsat.comparison.paper import difference
from ddgsat.results.result import Result, Row


@dataclass(frozen=True)
class Line(Row):
    """A row, with its share of the result's `unlisted` graphs, its filter and its reason."""

    unlisted: int = 0
    only: str | None = None
    reason: str | None = None
    argument: str | None = None

    @property
    def count(self) -> int:
        return len(self.graphs) + self.unlisted

    @property
    def difference(self) -> str | None:
        """How the table as printed differs. Some of a row's graphs are only a bound for it."""
        return difference(replace(self, complete=False) if self.only or self.unlisted else self)


def lines(result: Result) -> list[Line]:
    """Unlisted graphs of unknown spectrum make one line of all the rows that they may belong to."""
    shares = dict(result.unlisted_by_spectrum)
    made = [
        Line(
            row.parameters,
            row.spectrum,
            row.graphs,
            row.complete,
            row.walk_regular,
            shares.get(row.spectrum, 0) if row.spectrum else 0,
            result.only,
            result.reason,
            result.argument,
        )
        for row in result.rows()
    ]
    if not (rest := result.unlisted - sum(line.unlisted for line in made)):
        return made
    possible = [line for line in made if not line.complete] or made
    joined = replace(possible[0], unlisted=rest + sum(line.unlisted for line in possible))
    if possible[1:]:
        graphs = tuple(graph for line in possible for graph in line.graphs)
        answers = {graph.walk_regular for graph in graphs}
        walk_regular = answers.pop() if len(answers) == 1 else None
        joined = replace(joined, spectrum=None, graphs=graphs, walk_regular=walk_regular)
    return [*(line for line in made if line not in possible), joined]

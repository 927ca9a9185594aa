"""The cactus plot: how many instances each solver finishes within a given time."""

from collections.abc import Sequence
from itertools import cycle
from typing import BinaryIO

from matplotlib import colormaps, rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullFormatter, StrMethodFormatter

from ddgsat.bench.runs import Score

_SHORTEST = 0.001
"""A logarithmic axis has no place for zero."""

_LONGEST_LABEL = 40

# Solvers' names are users' text: a dollar sign in one must not start a formula.
_STYLE = {
    "text.parse_math": False,
    "text.usetex": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "ddgsat",
}


def cactus(scores: Sequence[Score], time_limit: float, caption: str) -> Figure:
    """One panel a task. A solver has the same colour and marker in each."""
    tasks = list(dict.fromkeys(score.task for score in scores))
    solvers = sorted({score.solver for score in scores})
    colours = cycle(colormaps["tab10"](i) for i in range(10))
    looks = dict(zip(solvers, zip(colours, cycle("os^vDPX")), strict=False))
    with rc_context(_STYLE):  # type: ignore[arg-type]
        height = max(4, 0.8 + 0.4 * len(solvers))
        figure = Figure(figsize=(9.5, height * len(tasks) + 0.6), layout="constrained")
        figure.supxlabel(caption, fontsize=8, color="0.35")
        for task, (axes,) in zip(tasks, figure.subplots(len(tasks), squeeze=False), strict=True):
            panel = [score for score in scores if score.task == task]
            lines = []
            for score in panel:
                colour, marker = looks[score.solver]
                lines += axes.plot(
                    range(1, len(score.times) + 1),
                    [max(seconds, _SHORTEST) for seconds in score.times],
                    color="none" if score.par2 is None else colour,
                    marker=marker,
                    markersize=3.5,
                    linewidth=1.2,
                )
            labels = [_label(score) for score in panel]
            axes.legend(lines, labels, loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
            _frame(axes, panel, time_limit)
    return figure


def write_svg(figure: Figure, out: BinaryIO) -> None:
    with rc_context(_STYLE):  # type: ignore[arg-type]
        figure.savefig(out, format="svg", metadata={"Date": None})


def _label(score: Score) -> str:
    name = score.solver
    if len(name) > _LONGEST_LABEL:
        name = f"{name[: _LONGEST_LABEL // 2]}…{name[-_LONGEST_LABEL // 2 :]}"
    if score.par2 is None:
        return f"{name}\nwrong answers: not drawn"
    return f"{name}\n{score.solved} solved, PAR-2 {score.par2:.2f} s"


def _frame(axes: Axes, panel: Sequence[Score], time_limit: float) -> None:
    fastest = min((score.times[0] for score in panel if score.times), default=time_limit)
    axes.set(
        title=f"{panel[0].task}: {panel[0].instances} instances",
        xlabel="instances solved",
        ylabel="processor seconds for each",
        xlim=(0, panel[0].instances + 0.5),
        ylim=(min(max(fastest, _SHORTEST), time_limit / 10) / 1.5, time_limit * 1.5),
    )
    axes.set_yscale("log")
    axes.axhline(time_limit, color="0.4", linestyle=":", linewidth=1)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.yaxis.set_minor_formatter(NullFormatter())
    axes.grid(color="0.9")

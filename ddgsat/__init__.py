"""Enumerate divisible design graphs.

The names in `__all__`, with those of `ddgsat.catalogue` and `ddgsat.constructions`, are the whole
public interface: see docs/library.md. Each is imported when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ddgsat.atlas.site import write_atlas
    from ddgsat.bench.api import run_bench
    from ddgsat.bench.suites import bench_suite, write_suite
    from ddgsat.comparison.run import crosscheck
    from ddgsat.cubes.double_count import double_count
    from ddgsat.errors import CheckFailed, DdgsatError, Incomplete, InputError
    from ddgsat.files.graphs import read_graphs
    from ddgsat.graphs.ddg import DDG
    from ddgsat.graphs.graph import Graph
    from ddgsat.instances.decode import decode
    from ddgsat.instances.encode import encode
    from ddgsat.parameters.assessment import parameter_sets
    from ddgsat.parameters.core import Parameters
    from ddgsat.parameters.spectrum import Spectrum
    from ddgsat.proofs.checker.certificate import check_proof
    from ddgsat.proofs.prover.certificate import prove
    from ddgsat.quotients.case import Case
    from ddgsat.quotients.search import quotient_matrices
    from ddgsat.reports.check import Verdict, check
    from ddgsat.reports.graph_formats import write_graphs
    from ddgsat.reports.table import write_table
    from ddgsat.search.api import classify, enumerate
    from ddgsat.search.estimate import estimate
    from ddgsat.search.results import Result, Row
    from ddgsat.store.merging import merge
    from ddgsat.store.records import read_results

__all__ = [
    "DDG",
    "Case",
    "CheckFailed",
    "DdgsatError",
    "Graph",
    "Incomplete",
    "InputError",
    "Parameters",
    "Result",
    "Row",
    "Spectrum",
    "Verdict",
    "bench_suite",
    "check",
    "check_proof",
    "classify",
    "crosscheck",
    "decode",
    "double_count",
    "encode",
    "enumerate",
    "estimate",
    "merge",
    "parameter_sets",
    "prove",
    "quotient_matrices",
    "read_graphs",
    "read_results",
    "run_bench",
    "write_atlas",
    "write_graphs",
    "write_suite",
    "write_table",
]

_HOMES = {
    "atlas.site": ("write_atlas",),
    "bench.api": ("run_bench",),
    "bench.suites": ("bench_suite", "write_suite"),
    "comparison.run": ("crosscheck",),
    "cubes.double_count": ("double_count",),
    "errors": ("CheckFailed", "DdgsatError", "Incomplete", "InputError"),
    "files.graphs": ("read_graphs",),
    "graphs.ddg": ("DDG",),
    "graphs.graph": ("Graph",),
    "instances.decode": ("decode",),
    "instances.encode": ("encode",),
    "parameters.assessment": ("parameter_sets",),
    "parameters.core": ("Parameters",),
    "parameters.spectrum": ("Spectrum",),
    "proofs.checker.certificate": ("check_proof",),
    "proofs.prover.certificate": ("prove",),
    "quotients.case": ("Case",),
    "quotients.search": ("quotient_matrices",),
    "reports.check": ("Verdict", "check"),
    "reports.graph_formats": ("write_graphs",),
    "reports.table": ("write_table",),
    "search.api": ("classify", "enumerate"),
    "search.estimate": ("estimate",),
    "search.results": ("Result", "Row"),
    "store.merging": ("merge",),
    "store.records": ("read_results",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        if name in ("catalogue", "constructions"):
            return import_module(f"{__name__}.{name}")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "catalogue", "constructions"]

"""One case as a file for an outside solver."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TextIO

from ddgsat.encodings.cardinality import clausal
from ddgsat.encodings.edges import encode_edges
from ddgsat.encodings.formula import Formula
from ddgsat.encodings.pairs import EdgeEncoding
from ddgsat.encodings.plain import encode_plain
from ddgsat.graphs.ddg import DDG, verify
from ddgsat.instances import formats
from ddgsat.quotients.case import Case


@dataclass(frozen=True)
class Instance:
    case: Case
    encoding: str = "edges"
    format: str = "dimacs"
    cardinality: str | None = None
    symmetry_breaking: bool = True

    @cached_property
    def _encoded(self) -> EdgeEncoding:
        encode = encode_plain if self.encoding == "plain" else encode_edges
        return encode(self.case, symmetry_breaking=self.symmetry_breaking)

    @cached_property
    def formula(self) -> Formula:
        """The formula as it is written: of clauses alone, if the format has nothing else."""
        if self.format in formats.CLAUSAL_FORMATS:
            return clausal(self._encoded.formula, self.cardinality or "seqcounter")
        return self._encoded.formula

    def graph(self, model: Iterable[int]) -> DDG:
        """The graph of a model, or CheckFailed if it is no DDG with the case's parameters."""
        return verify(self._encoded.graph(model), self.case.parameters)

    def write(self, out: TextIO) -> None:
        writer = {"dimacs": formats.dimacs, "opb": formats.opb, "cpsat": formats.cpsat}
        out.writelines(f"{line}\n" for line in writer[self.format](self.formula, self._comments()))

    def _comments(self) -> Iterator[str]:
        yield f"parameters {json.dumps(self.case.parameters)}"
        yield f"matrix {json.dumps(self.case.matrix)}"
        for name, meaning, variables in self.formula.blocks:
            yield f"variables {variables.start}-{variables.stop - 1} {name}: {meaning}"

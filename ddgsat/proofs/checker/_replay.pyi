from collections.abc import Callable

def extend(
    p: tuple[int, int, int, int, int, int],
    spectrum: tuple[int, int, int, int],
    trace: int,
    given: bytes,
    scope: bytes,
    node: bytes,
    automorphisms: bytes,
    added: int,
    probe: int,
    kind: str,
    tick: Callable[[], None],
    /,
) -> bytes:
    """The survivors of one step. `given` is the values of R(i,i), or, with `trace` −1, R.

    `scope` is the classes that a cube may get vertices in.
    """

def refutes(variables: int, clauses: bytes, proof: bytes, /) -> bool:
    """Whether the LRAT proof shows that the clauses have no model."""

"""Gates and counters over literals that may be constants. Equal gates are made only once."""

from collections import Counter
from collections.abc import Iterable, Sequence

from ddgsat.encodings.formula import Formula

TRUE = 1 << 40
FALSE = -TRUE


class Circuit:
    """Adds to a formula. Every variable that it makes is a function of the earlier ones."""

    def __init__(self, formula: Formula) -> None:
        self.formula = formula
        self._gates: dict[object, int] = {}
        self._equations: set[object] = set()

    def _fresh(self, size: int = 1) -> range:
        return self.formula.block("common", "gates that count common neighbours", size)

    def clause(self, *literals: int) -> None:
        if TRUE not in literals:
            self.formula.clauses.append([x for x in literals if x != FALSE])

    def both(self, a: int, b: int) -> int:
        """A literal for a ∧ b."""
        a, b = sorted((a, b))
        if a == FALSE or a == -b:
            return FALSE
        if b in (TRUE, a):
            return a
        if (a, b) not in self._gates:
            gate = self._gates[a, b] = self._fresh()[0]
            self.formula.clauses += [(-gate, a), (-gate, b), (gate, -a, -b)]
        return self._gates[a, b]

    def same(self, a: int, b: int) -> int:
        """A literal for a = b."""
        sign = 1 if (a > 0) == (b > 0) else -1
        a, b = sorted((abs(a), abs(b)))
        if a == b or b == TRUE:
            return sign * (TRUE if a == b else a)
        if ("=", a, b) not in self._gates:
            gate = self._gates["=", a, b] = self._fresh()[0]
            self.formula.clauses += [(gate, a, b), (gate, -a, -b), (-gate, a, -b), (-gate, -a, b)]
        return sign * self._gates["=", a, b]

    def select(self, choice: Sequence[int], values: Sequence[int], exclusive: bool) -> int:
        """The value at the one true literal of `choice`; `exclusive` says the same of `values`."""
        if TRUE in choice:
            return values[choice.index(TRUE)]
        if len(choice) == 2 and values[0] == -values[1]:
            return self.same(choice[0], values[0])
        gate = self._fresh()[0]
        for a, b in zip(choice, values, strict=True):
            self.clause(-a, -b, gate)
            self.clause(-a, b, -gate)
            if exclusive:
                self.clause(a, -b, -gate)
        return gate

    def unary(self, literals: Sequence[int], most: int) -> list[int]:
        """A totaliser: output i says that more than i literals are true. At most `most` may be."""
        if len(literals) <= 1 and most >= len(literals):
            return list(literals)
        if most == 0:
            self.formula.clauses += [(-x,) for x in literals]
            return []
        half = len(literals) // 2
        left = [TRUE, *self.unary(literals[:half], most), FALSE]
        right = [TRUE, *self.unary(literals[half:], most), FALSE]
        outputs = self._fresh(min(most, len(left) + len(right) - 4))
        total = [TRUE, *outputs, FALSE]
        for i in range(len(left) - 1):
            for j in range(min(len(right) - 1, len(total) - i)):
                self.clause(-left[i], -right[j], total[i + j])
                if i + j < len(outputs):
                    self.clause(left[i + 1], right[j + 1], -total[i + j + 1])
        return list(outputs)

    def exactly(self, literals: Iterable[int], count: int) -> None:
        """As Formula.exactly, but literals may be constant, repeated or opposite."""
        times = Counter(literals)
        count -= times.pop(TRUE, 0)
        times.pop(FALSE, 0)
        for x in [x for x in times if x > 0 and -x in times]:
            opposite = min(times[x], times[-x])
            times.subtract({x: opposite, -x: opposite})
            count -= opposite
        terms = sorted(times.elements(), key=abs)
        if terms and terms[0] < 0:
            terms, count = [-x for x in terms], len(terms) - count
        if (key := (tuple(terms), count)) not in self._equations:
            self._equations.add(key)
            copies = [self._copy(x) if i and terms[i - 1] == x else x for i, x in enumerate(terms)]
            self.formula.exactly(copies, count)

    def _copy(self, x: int) -> int:
        copy = self._fresh()[0]
        self.formula.clauses += [(-copy, x), (copy, -x)]
        return copy

"""Our text as LaTeX that plain pdflatex compiles, with no package but longtable."""

import re

_SIGNS = {
    **{sign: "\\" + sign for sign in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\^{}",
    "~": r"\~{}",
    "[": "{[}",
    "]": "{]}",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
    "λ": r"$\lambda$",
    "θ": r"$\theta$",
    "ρ": r"$\rho$",
    "×": r"$\times$",
    "·": r"$\cdot$",
    "−": "$-$",
    "≠": r"$\neq$",
    "≤": r"$\leq$",
    "≥": r"$\geq$",
    "√": r"$\surd$",
    "²": "$^2$",
    "′": "$'$",
    "⊗": r"$\otimes$",
    "–": "--",
}

HEADINGS = (
    r"\#",
    *["$v$", "$k$", "$\\lambda_1$", "$\\lambda_2$", "$m$", "$n$"],
    *(rf"$\theta_{i}^{{{times}}}$" for i, times in enumerate(("f_1", "f_2", "g_1", "g_2"), 1)),
    "WR",
)


def escape(text: str) -> str:
    r"""`text`, so that it prints as itself. A sign that pdflatex lacks prints as its code point.

    >>> print(escape("4×2 & 50%"))
    4$\times$2 \& 50\%
    """
    return "".join(
        _SIGNS.get(sign) or (sign if sign.isascii() or sign in "äöüéè" else f"U+{ord(sign):04X}")
        for sign in text
    )


def cell(text: str) -> str:
    r"""An entry of the table, with eigenvalues set as mathematics.

    >>> print(cell("-√12^8"))
    $-\sqrt{12}^{8}$
    """
    if match := re.fullmatch(r"(-?)(√?)([0-9]+)\^([0-9]+)", text):
        sign, root, value, times = match.groups()
        value = rf"\sqrt{{{value}}}" if root else value
        return f"${sign}{value}^{{{times}}}$"
    return "--" if text == "-" else escape(text)

"""The pieces of HTML that all pages share."""

from html import escape

# The pages need nothing from the network, and so may load nothing from it.
_POLICY = "default-src 'none'; style-src 'self' file:; script-src 'self' file:; img-src data:"


def eigenvalue(cell: str) -> str:
    """A cell of the table's spectrum.

    >>> eigenvalue("-√5^3")
    '−√5<sup>3</sup>'
    """
    value, _, times = escape(cell).replace("-", "−").partition("^")
    return f"{value}<sup>{times}</sup>" if times else value.replace("−", "–")


def notes(sentences: list[str]) -> str:
    """Where the table as printed differs."""
    items = "".join(f"<li>{escape(sentence)}</li>" for sentence in sentences)
    heading = "<h2>Differences from the table as printed</h2>"
    return f'<section class="notes">{heading}<ul>{items}</ul></section>' if items else ""


def page(title: str, body: str, root: str = "") -> str:
    """A whole document. `root` leads from its folder to the atlas's."""
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{escape(title)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="{root}atlas.css">
</head>
<body>
{body}
<footer>Made by ddgsat. The table as printed is Table 1 of Panasenko and Shalaginov,
<cite>Classification of divisible design graphs with at most 39 vertices</cite>. In the names of
constructions, c8 is its Construction 8 and p7 its Proposition 7; DSS is dual Seidel switching, PC
the partial complement, and GK the construction of Gavrilyuk and Kabanov.</footer>
</body>
</html>
"""

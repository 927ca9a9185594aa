"""The readings that `--input-format` can choose. Every other layout says itself what it is."""

INPUT_FORMATS = ("graph6", "matrix", "neighbours", "edges", "edges-header", "edges-counts")

REFERENCE_FORMATS = (*INPUT_FORMATS, "counts")

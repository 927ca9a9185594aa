"""Users' files: text in any common encoding, and the graphs and matrices in it."""

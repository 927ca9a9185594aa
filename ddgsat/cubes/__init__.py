"""The Gram search: subgraphs on whole classes, one for each isomorphism class."""

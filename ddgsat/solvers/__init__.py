"""Back ends that list the models of a formula."""

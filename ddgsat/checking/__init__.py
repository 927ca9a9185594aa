"""Judge a user's graphs: what `ddgsat check` does."""

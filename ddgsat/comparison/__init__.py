"""Compare the graphs of several engines with each other, and with someone else's result."""

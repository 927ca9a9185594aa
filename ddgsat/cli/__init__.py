"""The command line. It only parses and prints: all that it does is a library call."""

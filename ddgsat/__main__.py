"""`python -m ddgsat` is the same as the `ddgsat` command."""

from ddgsat.cli.main import main

if __name__ == "__main__":
    main()

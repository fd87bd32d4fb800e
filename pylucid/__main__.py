"""`python -m pylucid` is the `pylucid` command."""

from pylucid.cli import main

if __name__ == "__main__":
    main()

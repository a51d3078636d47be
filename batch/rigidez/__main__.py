"""`python -m rigidez` is the `rigidez` command."""

from rigidez.cli import main

if __name__ == "__main__":
    main()

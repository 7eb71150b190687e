"""`python -m tradecredit` is the `tradecredit` command."""

from tradecredit.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
